//! The proofs. They trust nothing of how a fit was found.
//!
//! `cover` encloses the function in polynomials, piece by piece, and is the only step that rounds.
//! `upper` bounds the error on each piece in integers. `lower` bounds every other fit from below.

mod cover;
mod lower;
mod piece;
mod upper;

pub(crate) use cover::{cover, survey};
pub(crate) use lower::lower_bound;
pub(crate) use upper::upper_bound;

use rat_arith::Rational;

use crate::ball::{exponent_of, power_of_ten};

/// A bound as a decimal of five significant digits, by `Rational::floor` or `Rational::ceil`.
fn decimal(bound: &Rational, round: fn(&Rational) -> Rational) -> Rational {
    let unit = power_of_ten(exponent_of(bound) - 5);
    let unit = if *bound >= &unit * 100_000 { unit * 10 } else { unit };
    round(&(bound / &unit)) * unit
}

#[cfg(test)]
mod tests;
