//! The flags of `sweep`.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, value_parser};
use rat_arith::Rational;

use crate::output::{TableFormat, digit_range, svg_path};
use crate::strategy::{digit_count, error};

#[derive(Args)]
pub struct SweepFlags {
    /// The program, in one word or many
    #[arg(required_unless_present = "file")]
    pub program: Option<String>,

    /// Read the program from a file, or with - from the standard input
    #[arg(long, value_name = "FILE", conflicts_with = "program")]
    pub file: Option<PathBuf>,

    /// The range of N
    #[arg(long, value_name = "FROM..=TO", default_value = "16..=36", value_parser = digit_range)]
    pub digits: RangeInclusive<usize>,

    /// The step of N
    #[arg(long, default_value = "1")]
    pub step: NonZeroUsize,

    /// Name the least N at which each arithmetic has at most this true error
    #[arg(long, value_name = "Δ", allow_hyphen_values = true, value_parser = error)]
    pub target: Option<Rational>,

    /// The tolerances keep a fraction whose parts have at most M digits
    #[arg(long, value_name = "M", default_value_t = 9, value_parser = digit_count(0))]
    pub threshold: usize,

    /// Give up on the true value at this many digits past those needed [default: 10000]
    #[arg(long, value_name = "N", value_parser = digit_count(0))]
    pub extra_digits: Option<usize>,

    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "T", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,

    /// Print one JSON object for each run
    #[arg(long, conflicts_with = "csv")]
    json: bool,

    /// Print CSV
    #[arg(long)]
    csv: bool,

    /// Draw the true errors against N
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    pub plot: Option<PathBuf>,
}

impl SweepFlags {
    pub fn format(&self) -> TableFormat {
        match (self.json, self.csv) {
            (true, _) => TableFormat::Json,
            (_, true) => TableFormat::Csv,
            _ => TableFormat::Table,
        }
    }
}
