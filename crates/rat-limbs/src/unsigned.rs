//! Unsigned integers in the three widths that the engine runs on.

use core::fmt::Debug;

use crate::nat::division;
use crate::{Estimate, Nat};

/// What Euclid's algorithm and its stop rules need from an unsigned integer.
///
/// No operation overflows or goes below zero in the engine: every value that it makes is a
/// remainder or part of a convergent, and so at most the larger input.
pub trait Unsigned: Clone + Debug + Ord + From<u64> + Into<Nat> {
    /// The number of binary digits. Zero has none.
    fn bit_len(&self) -> usize;

    /// The number of decimal digits. Zero has one.
    fn decimal_len(&self) -> usize;

    /// Whether this is at least 2^bits.
    #[inline]
    fn reaches(&self, bits: usize) -> bool {
        self.bit_len() > bits
    }

    /// Whether this is zero.
    fn is_zero(&self) -> bool;

    /// The value, if it fits one word.
    fn to_word(&self) -> Option<u64>;

    /// `n`, or the largest value of this type if `n` does not fit.
    fn saturating_from(n: &Nat) -> Self;

    /// The leading bits as a float.
    fn estimate(&self) -> Estimate;

    /// Leaves the remainder in `self` and returns the quotient. The divisor is not zero.
    fn divide(&mut self, divisor: &Self) -> Self;

    /// `self += a * b`.
    fn add_product(&mut self, a: &Self, b: &Self);

    /// `self -= a * b`.
    fn sub_product(&mut self, a: &Self, b: &Self);

    /// `self - other`.
    fn minus(&self, other: &Self) -> Self;
}

pub(crate) const POWERS_OF_TEN: [u128; 39] = {
    let mut powers = [1; 39];
    let mut i = 1;
    while i < powers.len() {
        powers[i] = powers[i - 1] * 10;
        i += 1;
    }
    powers
};

macro_rules! unsigned_word {
    ($word:ty, $estimate:path, $divide:path) => {
        impl Unsigned for $word {
            #[inline]
            fn bit_len(&self) -> usize {
                (Self::BITS - self.leading_zeros()) as usize
            }

            #[inline]
            fn decimal_len(&self) -> usize {
                // Setting the low bit gives zero one digit and crosses no power of ten.
                let odd = self | 1;
                // 1233 / 4096 is just under log10(2): the length is this or one more.
                let at_least = (odd.bit_len() * 1233) >> 12;
                at_least + usize::from(odd >= POWERS_OF_TEN[at_least] as Self)
            }

            #[inline]
            fn reaches(&self, bits: usize) -> bool {
                bits < Self::BITS as usize && self >> bits != 0
            }

            #[inline]
            fn is_zero(&self) -> bool {
                *self == 0
            }

            #[inline]
            fn to_word(&self) -> Option<u64> {
                u64::try_from(*self).ok()
            }

            #[inline]
            fn saturating_from(n: &Nat) -> Self {
                n.to_double().and_then(|n| Self::try_from(n).ok()).unwrap_or(Self::MAX)
            }

            #[inline]
            fn estimate(&self) -> Estimate {
                $estimate(*self)
            }

            #[inline]
            fn divide(&mut self, divisor: &Self) -> Self {
                let quotient;
                (quotient, *self) = $divide(*self, *divisor);
                quotient
            }

            #[inline]
            fn add_product(&mut self, a: &Self, b: &Self) {
                *self += a * b;
            }

            #[inline]
            fn sub_product(&mut self, a: &Self, b: &Self) {
                *self -= a * b;
            }

            #[inline]
            fn minus(&self, other: &Self) -> Self {
                self - other
            }
        }
    };
}

unsigned_word!(u64, Estimate::of_word, division::of_words);
unsigned_word!(u128, Estimate::of_double, division::of_doubles);
