//! A signed pair of integers in any of the engine's widths, and its arithmetic without a gcd.

use cf_core::internal::{Nat, Unsigned};

/// ±`numer / denom`, in any terms. The denominator is not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<I> {
    pub negative: bool,
    pub numer: I,
    pub denom: I,
}

/// One of the four operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// `a + b`
    Add,
    /// `a - b`
    Sub,
    /// `a * b`
    Mul,
    /// `a / b`, where `b` is not zero.
    Div,
}

impl<I: Unsigned> Fraction<I> {
    #[inline]
    pub(crate) fn widen(self) -> Fraction<Nat> {
        Fraction { negative: self.negative, numer: self.numer.into(), denom: self.denom.into() }
    }

    /// The same fraction in single words, if it fits them.
    #[inline]
    pub(crate) fn to_words(&self) -> Option<Fraction<u64>> {
        let (numer, denom) = (self.numer.to_word()?, self.denom.to_word()?);
        Some(Fraction { negative: self.negative, numer, denom })
    }
}

#[inline]
pub(crate) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The sum of two values given as (negative, magnitude), or `None` if it overflows.
#[inline]
pub(crate) fn signed_sum(a: (bool, u128), b: (bool, u128)) -> Option<(bool, u128)> {
    if a.0 == b.0 {
        Some((a.0, a.1.checked_add(b.1)?))
    } else {
        Some((a.0 ^ (a.1 < b.1), a.1.abs_diff(b.1)))
    }
}

impl Operation {
    /// The unreduced result in two words for each part, or `None` if a sum overflows them.
    #[inline]
    pub(crate) fn on_words(self, a: &Fraction<u64>, b: &Fraction<u64>) -> Option<Fraction<u128>> {
        let negative = a.negative ^ b.negative;
        let ((negative, numer), denom) = match self {
            Self::Mul => ((negative, wide(a.numer, b.numer)), wide(a.denom, b.denom)),
            Self::Div => ((negative, wide(a.numer, b.denom)), wide(a.denom, b.numer)),
            Self::Add | Self::Sub => {
                let right = (b.negative ^ (self == Self::Sub), wide(b.numer, a.denom));
                (signed_sum((a.negative, wide(a.numer, b.denom)), right)?, wide(a.denom, b.denom))
            }
        };
        Some(Fraction { negative, numer, denom })
    }

    /// The unreduced result.
    pub(crate) fn on_limbs(self, a: &Fraction<Nat>, b: &Fraction<Nat>) -> Fraction<Nat> {
        let negative = a.negative ^ b.negative;
        let ((negative, numer), denom) = match self {
            Self::Mul => ((negative, &a.numer * &b.numer), &a.denom * &b.denom),
            Self::Div => ((negative, &a.numer * &b.denom), &a.denom * &b.numer),
            Self::Add | Self::Sub => {
                let right = (b.negative ^ (self == Self::Sub), &b.numer * &a.denom);
                (Nat::signed_sum((a.negative, &a.numer * &b.denom), right), &a.denom * &b.denom)
            }
        };
        Fraction { negative, numer, denom }
    }
}
