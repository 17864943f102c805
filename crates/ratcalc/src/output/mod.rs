//! Where the results of many runs go: a table on stdout, a plot in a file, and progress on stderr.

mod parallel;
mod plot;
mod table;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub use parallel::{digit_range, progress, thread_pool};
pub use plot::{Plot, PlotAxis, log10};
pub use table::{Cell, ResultTable, TableFormat};

/// The options that every table of `cargo xtask` takes.
#[derive(clap::Args, Debug)]
pub struct Output {
    /// How to print the table
    #[arg(long, value_enum, default_value_t = TableFormat::Table)]
    pub format: TableFormat,

    /// Also draw a plot, into this SVG file
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    plot: Option<PathBuf>,
}

impl Output {
    /// Prints the table, and draws the plot if one was asked for.
    pub fn emit(&self, table: &ResultTable, plot: &Plot) -> io::Result<()> {
        emit(&table.render(self.format)?, plot, self.plot.as_deref())
    }
}

/// Prints and draws. It does both even if one fails, so that a long run is not lost.
pub(crate) fn emit(text: &str, plot: &Plot, path: Option<&Path>) -> io::Result<()> {
    let printed = io::stdout().write_all(text.as_bytes());
    if let Some(path) = path {
        std::fs::write(path, plot.render()?).map_err(|error| {
            io::Error::other(format!("cannot write {}: {error}", path.display()))
        })?;
    }
    printed
}

pub(crate) fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let is_svg = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    is_svg.then_some(path).ok_or("plots are SVG, so the name must end in .svg")
}
