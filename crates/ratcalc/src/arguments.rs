//! The command line.

use clap::{Args, Parser, Subcommand, value_parser};

use crate::strategy::{Strategy, digit_count};

const EXAMPLES: &str = "\
Examples:
  ratcalc eval \"10^100 + 1 - 10^100\"                exact
  ratcalc eval --digits 60 \"exp(pi*sqrt(163))\"      60 proven places
  ratcalc eval --abs 1e-8 \"sqrt(2) * sqrt(3)\"       every operation rounded, with a bound
  ratcalc round --abs 1e-3 pi                       333/106
  ratcalc round --max-den 100 pi                    311/99
  ratcalc cf --terms 10 \"sqrt(2)\"                   terms and convergents
  ratcalc eval --json < expressions.txt             one answer for each line

Numbers:    3/2  1.25e-3  1_000  8 1/2  1½  0.1(6)
Operators:  + - * / ^ ( )
Names:      pi e sqrt root(x, n) exp ln sin cos tan asin acos atan atan2(y, x)
            sinh cosh tanh asinh acosh atanh

The exit status is 0, or 1 after any bad input, or 2 for bad usage.";

/// A calculator for exact fractions, proven decimals, best approximations and continued fractions
#[derive(Parser)]
#[command(name = "ratcalc", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Evaluate exactly, or to proven places. With a strategy, round every operation
    #[command(after_help = EXAMPLES)]
    Eval {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        strategy: Strategy,
    },
    /// Round the true value once, by a strategy
    #[command(after_help = EXAMPLES)]
    Round {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        strategy: Strategy,
    },
    /// Expand into a continued fraction, with the convergents and their errors
    #[command(after_help = EXAMPLES)]
    Cf {
        /// The most terms to show [default: 20, or 1000 for an exact value]
        #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=10_000))]
        terms: Option<u16>,
        #[command(flatten)]
        common: Common,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Common {
    /// The expression. Without one, each line of the standard input is one
    #[arg(allow_hyphen_values = true, value_parser = not_a_flag)]
    pub expression: Option<String>,

    /// Decimal places to print
    #[arg(long, value_name = "D", default_value_t = 30, value_parser = digit_count(0))]
    pub digits: usize,

    /// Give up on an open question at this many digits past those asked for
    #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = digit_count(0))]
    pub extra_digits: usize,

    /// Print one JSON object for each expression
    #[arg(long)]
    pub json: bool,
}

/// An expression may start with a minus, but a mistyped flag is still bad usage.
fn not_a_flag(text: &str) -> Result<String, &'static str> {
    match text.strip_prefix("--") {
        Some(name) if name.starts_with(char::is_alphabetic) => Err("this command has no such flag"),
        _ => Ok(text.into()),
    }
}
