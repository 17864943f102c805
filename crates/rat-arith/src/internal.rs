//! What the crates above this one need for speed. They pin its exact version, and nothing here is
//! public API.

use alloc::borrow::Cow;

pub use rat_limbs::Leading;
use rat_limbs::{FixedPoint, Nat};

use crate::functions::Function;
use crate::rational::Rational;
pub use crate::rational::{Operation, Parts, distance, leading};
use crate::rounding::Tolerance;
pub use crate::rounding::{enclosure_places, round_enclosure};

/// The parts, in lowest terms.
#[inline]
pub fn parts(x: &Rational) -> Cow<'_, Parts<Nat>> {
    x.limbs()
}

/// The parts, if they fit single words.
#[inline]
pub fn words(x: &Rational) -> Option<&Parts<u64>> {
    x.words()
}

/// The fraction with these parts, which are in lowest terms.
#[inline]
pub fn from_coprime(x: Parts<Nat>) -> Rational {
    Rational::from_coprime(x.negative, x.numer, x.denom)
}

/// The fraction with these parts, in any terms.
pub fn reduced(x: Parts<Nat>) -> Rational {
    Rational::reduced(x.negative, x.numer, x.denom)
}

/// `x` to `places` bits after the point.
pub fn to_fixed(x: &Rational, places: usize) -> FixedPoint {
    x.to_fixed(places)
}

/// `mantissa * 2^exponent`.
pub fn dyadic(mantissa: u64, exponent: i64) -> Rational {
    Rational::dyadic(false, &mantissa.into(), exponent)
}

/// The exponent of a root or a power. A root's degree is not zero.
pub fn exponent(function: &Function) -> Option<Rational> {
    function.exponent()
}

/// The absolute and the relative error that a tolerance allows. `None` is infinity.
pub fn limits(tolerance: &Tolerance) -> [Option<Rational>; 2] {
    tolerance.limits()
}
