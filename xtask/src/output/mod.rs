//! Where a command's results go: a table on stdout, a plot in a file, and progress on stderr.

mod plot;
mod table;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub use plot::{Axis, Plot};
pub use table::{Cell, Format, Table};

/// The options that every table takes.
#[derive(clap::Args)]
pub struct Output {
    /// How to print the table
    #[arg(long, value_enum, default_value_t = Format::Table)]
    pub format: Format,

    /// Also draw a plot, into this SVG file
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    plot: Option<PathBuf>,
}

impl Output {
    /// Does both even if one fails, so that a long run is not lost.
    pub fn emit(&self, table: &Table, plot: &Plot) -> Result<()> {
        let printed = std::io::stdout().write_all(table.render(self.format)?.as_bytes());
        if let Some(path) = &self.plot {
            std::fs::write(path, plot.render()?)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(printed?)
    }
}

fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let is_svg = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    is_svg.then_some(path).ok_or("plots are SVG, so the name must end in .svg")
}

/// A bar that shows only when stderr is a terminal, and leaves nothing behind.
pub fn progress(steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} {elapsed} {msg}");
    let bar = ProgressBar::new(steps as u64).with_finish(ProgressFinish::AndClear);
    bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
