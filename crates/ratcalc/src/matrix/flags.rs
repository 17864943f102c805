//! The flags of `solve` and `matrix`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum, value_parser};
use rat_linalg::MAX_ORDER;

use super::precision::ResultPrecision;
use super::read::{DecimalMark, ReadingHints};
use crate::answer::MAX_SIGNIFICANT;
use crate::strategy::{Strategy, digit_count};

const FILES: &str = "\
A file holds rows of numbers, separated by commas, tabs, spaces or semicolons, or is in Matrix
Market's format. A decimal is exact. A title, a header, empty rows and comments (#, %, //) are
skipped and counted on stderr, as is a column of words. Any other bad cell is an error.

Examples:
  ratcalc solve system.csv                        the last column is the right side
  ratcalc solve --degree 2 --y height data.csv    a parabola, with its standard errors
  ratcalc solve --intercept --columns a,b,y file  a plane, whatever the other columns hold
  ratcalc solve --exact --right b.txt a.mtx       fractions
  ratcalc matrix null-space atoms.csv             vectors of coprime integers";

#[derive(Subcommand)]
pub enum MatrixCommand {
    /// Solve the linear system in a file, or fit its columns by least squares
    #[command(after_help = FILES)]
    Solve(SolveFlags),
    /// Find the determinant, the inverse, the rank or the null space of the matrix in a file
    #[command(after_help = FILES)]
    Matrix {
        /// What to find
        property: MatrixProperty,
        #[command(flatten)]
        table: TableFlags,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MatrixProperty {
    #[value(alias = "det")]
    Determinant,
    Inverse,
    Rank,
    #[value(alias = "nullspace")]
    NullSpace,
}

#[derive(Args)]
pub struct SolveFlags {
    /// The column of the right side, by its name or its number from 1 [default: the last]
    #[arg(long, value_name = "COLUMN")]
    pub y: Option<String>,

    /// Take the right side from another file, of one column or one row
    #[arg(long, value_name = "FILE", conflicts_with = "y")]
    pub right: Option<PathBuf>,

    /// Fit a polynomial in the other column. The constant term comes first
    #[arg(long, value_name = "D", value_parser = value_parser!(u16).range(..MAX_ORDER as i64))]
    pub degree: Option<u16>,

    /// Fit a constant beside the columns. It comes first
    #[arg(long, conflicts_with = "degree")]
    pub intercept: bool,

    #[command(flatten)]
    pub table: TableFlags,
}

#[derive(Args)]
pub struct TableFlags {
    /// The file, or - for the standard input
    pub file: PathBuf,

    /// Skip the first N lines of the file, whatever they hold
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip: usize,

    /// Read only these columns, in this order: names or numbers from 1, between commas
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    columns: Vec<String>,

    /// The decimal mark, where the file does not show it. The other mark then groups thousands
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalMark>,

    /// Print exact fractions
    #[arg(long, conflicts_with_all = ["tolerance", "other"])]
    exact: bool,

    /// Significant digits of each decimal
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = digit_count(1).range(1..=MAX_SIGNIFICANT as u64))]
    significant: usize,

    /// Print one JSON object
    #[arg(long)]
    pub json: bool,

    #[command(flatten)]
    strategy: Strategy,
}

impl TableFlags {
    pub fn hints(&self) -> ReadingHints<'_> {
        ReadingHints { skip: self.skip, mark: self.decimal, columns: &self.columns }
    }

    /// Bad usage ends the program.
    pub fn precision(&self) -> ResultPrecision {
        let strategy = self.strategy.build();
        ResultPrecision { digits: self.significant, is_exact: self.exact, strategy }
    }
}
