//! The flags of `pade` and `fit`.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};

#[derive(Args)]
pub struct PadeFlags {
    #[command(flatten)]
    pub request: Request,

    /// The point of the series, a rational number
    #[arg(long, value_name = "X", default_value = "0", allow_hyphen_values = true)]
    pub at: String,

    /// Significant digits of a coefficient that is irrational
    #[arg(long, value_name = "D", default_value_t = 20, value_parser = value_parser!(u16).range(1..=1000))]
    pub digits: u16,

    /// The start of a range on which to bound the error [default with --plot: 1 below the point]
    #[arg(long, value_name = "A", requires = "to", allow_hyphen_values = true)]
    pub from: Option<String>,

    /// The end of that range [default with --plot: 1 above the point]
    #[arg(long, value_name = "B", requires = "from", allow_hyphen_values = true)]
    pub to: Option<String>,
}

#[derive(Args)]
pub struct FitFlags {
    #[command(flatten)]
    pub request: Request,

    /// The start of the range, as an expression
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    pub from: String,

    /// The end of the range
    #[arg(long, value_name = "B", allow_hyphen_values = true)]
    pub to: String,
}

/// What both commands take.
#[derive(Args)]
pub struct Request {
    /// The function, as an expression in x
    pub function: String,

    /// The degrees of the numerator and the denominator. M alone is a polynomial
    #[arg(long, value_name = "M/N", allow_hyphen_values = true, value_parser = degrees)]
    pub degrees: (usize, usize),

    /// Measure the error in proportion to the function
    #[arg(long)]
    pub relative: bool,

    /// Make each coefficient an f64, and bound the error for those
    #[arg(long)]
    f64: bool,

    /// Print a function in Horner form, with f64 coefficients
    #[arg(long, value_name = "LANGUAGE")]
    pub code: Option<Language>,

    /// Draw the error curve
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    pub plot: Option<PathBuf>,

    /// Print a JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Language {
    Rust,
}

impl Request {
    pub fn is_in_floats(&self) -> bool {
        self.f64 || self.code.is_some()
    }
}

fn degrees(text: &str) -> Result<(usize, usize), &'static str> {
    let (m, n) = text.split_once('/').unwrap_or((text, "0"));
    let degrees = m.trim().parse().ok().zip(n.trim().parse().ok());
    degrees.ok_or("expected two whole numbers, such as 3/2")
}

fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let is_svg = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    if is_svg { Ok(path) } else { Err("the plot is an SVG, so its name must end in .svg") }
}
