//! Short non-negative numbers with directed rounding, for radii and error bounds.

use std::ops::{Add, Div, Mul};

use rat_arith::internal::{self, Leading};
use rat_arith::{Error, MAX_DIGITS, Rational};

/// `mantissa * 2^exponent`, or zero, or unbounded.
///
/// The operators round up, and the methods named `_down` round down. Unbounded absorbs everything,
/// zero included, because it also stands for a quotient that may not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Magnitude {
    exponent: i64,
    /// In 2^30..=2^31 - 1, but for zero, so that the derived order is the numeric one.
    mantissa: u64,
}

const BITS: u32 = 31;

/// Exponents stay within this, so that their sums do not overflow.
pub(crate) const RANGE: i64 = 1 << 40;

/// A magnitude within 2 to the plus or minus this makes a fraction within the size limit.
pub(crate) const RATIONAL_RANGE: i64 = MAX_DIGITS as i64 * 33_219 / 10_000;

impl Magnitude {
    pub(crate) const ZERO: Self = Self { exponent: -4 * RANGE, mantissa: 0 };
    pub(crate) const ONE: Self = Self::power_of_two(0);
    pub(crate) const UNBOUNDED: Self = Self { exponent: 4 * RANGE, ..Self::ONE };

    pub(crate) const fn power_of_two(exponent: i64) -> Self {
        Self { exponent: exponent + 1 - BITS as i64, mantissa: 1 << (BITS - 1) }
    }

    /// At least `value * 2^exponent`.
    #[inline]
    pub(crate) fn from_parts(value: u64, exponent: i64) -> Self {
        Self::rounded(value, exponent, true, false)
    }

    /// The mantissa and the exponent.
    #[inline]
    pub(crate) fn parts(self) -> (u64, i64) {
        (self.mantissa, self.exponent)
    }

    /// `value * 2^exponent`, rounded. With `up`, `is_cut` says that the true value is a little more.
    #[inline]
    fn rounded(value: u64, exponent: i64, up: bool, is_cut: bool) -> Self {
        if value == 0 {
            return Self::ZERO;
        }
        let zeros = value.leading_zeros();
        let carry = up & (is_cut | (value << zeros << BITS != 0));
        let mantissa = (value << zeros >> (64 - BITS)) + u64::from(carry);
        let overflow = mantissa >> BITS;
        let exponent = exponent + i64::from(64 - BITS) - i64::from(zeros) + overflow as i64;
        if (-RANGE..=RANGE).contains(&exponent) {
            Self { exponent, mantissa: mantissa >> overflow }
        } else {
            Self::out_of_range(exponent > 0, up)
        }
    }

    #[cold]
    fn out_of_range(is_large: bool, up: bool) -> Self {
        match (is_large, up) {
            (true, true) => Self::UNBOUNDED,
            (true, false) => Self { exponent: RANGE, ..Self::ONE },
            (false, true) => Self { exponent: -RANGE, ..Self::ONE },
            (false, false) => Self::ZERO,
        }
    }

    /// `numer / (divisor * 2^exponent)`, rounded, for a divisor in 2^31..=2^32.
    #[inline]
    fn ratio(numer: Leading, (divisor, exponent): (u64, i64), up: bool) -> Self {
        let zeros = (numer.word | 1).leading_zeros();
        let (wide, exponent) =
            (numer.word << zeros, numer.shift as i64 - i64::from(zeros) - exponent);
        Self::rounded(wide / divisor, exponent, up, (numer.shift > 0) | (wide % divisor != 0))
    }

    /// At least |x|.
    #[inline]
    pub(crate) fn above(x: &Rational) -> Self {
        let [numer, denom] = internal::leading(x);
        Self::ratio(numer, top_half(denom.word, denom.shift as i64), true)
    }

    /// At most |x|.
    #[inline]
    pub(crate) fn below(x: &Rational) -> Self {
        let [numer, denom] = internal::leading(x);
        let (top, exponent) = top_half(denom.word, denom.shift as i64);
        let is_cut = (denom.shift > 0) | (exponent > i64::from(denom.word.trailing_zeros()));
        Self::ratio(numer, (top + u64::from(is_cut), exponent), false)
    }

    /// At least the distance from `rounded` to the exact result of an operation.
    #[inline]
    pub(crate) fn of_error(
        operation: internal::Operation,
        a: &Rational,
        b: &Rational,
        rounded: &Rational,
    ) -> Self {
        let [gap, factors @ ..] = internal::distance(operation, a, b, rounded);
        let [(p, i), (q, j)] = factors.map(|factor| top_half(factor.word, factor.shift as i64));
        Self::ratio(gap, top_half(p * q, i + j), true)
    }

    /// At least |a - b|.
    pub(crate) fn between(a: &Rational, b: &Rational) -> Self {
        Self::of_error(internal::Operation::Mul, a, &Rational::ONE, b)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    pub(crate) fn is_unbounded(self) -> bool {
        self.exponent > RANGE
    }

    /// The least n with this below 2^n, for a value that is not zero.
    pub(crate) fn log2_above(self) -> i64 {
        self.exponent + i64::from(BITS)
    }

    /// This times 2^`bits`, rounded up.
    pub(crate) fn scaled(self, bits: i64) -> Self {
        if self.is_unbounded() {
            return self;
        }
        Self::rounded(self.mantissa, self.exponent + bits.clamp(-8 * RANGE, 8 * RANGE), true, false)
    }

    #[inline]
    pub(crate) fn times_down(self, other: Self) -> Self {
        Self::rounded(self.mantissa * other.mantissa, self.exponent + other.exponent, false, false)
    }

    /// This in units of 2^(`exponent` - 32), for an exponent of at least its own, and whether bits
    /// were cut off.
    #[inline]
    fn aligned(self, exponent: i64) -> (u64, bool) {
        let (wide, shift) = (self.mantissa << 32, (exponent - self.exponent).min(63));
        (wide >> shift, wide >> shift << shift != wide)
    }

    /// `self - other` rounded down, or zero if that is negative.
    #[inline]
    pub(crate) fn minus_down(self, other: Self) -> Self {
        if self <= other {
            return Self::ZERO;
        }
        let (b, is_cut) = other.aligned(self.exponent);
        Self::rounded(
            (self.mantissa << 32) - b - u64::from(is_cut),
            self.exponent - 32,
            false,
            false,
        )
    }

    /// This, raised to the size limit if it is smaller than that and not zero.
    pub(crate) fn within_limit(self) -> Self {
        if self.is_zero() {
            self
        } else {
            self.max(Self { exponent: -RATIONAL_RANGE, ..Self::ONE })
        }
    }

    /// [`Self::within_limit`] as a fraction.
    pub(crate) fn to_rational(self) -> Result<Rational, Error> {
        if self.exponent > RATIONAL_RANGE {
            let question = "any bound on the error: it grew too large, or a divisor may be zero";
            return Err(Error::undecided(question));
        }
        let Self { mantissa, exponent } = self.within_limit();
        Ok(if self.is_zero() { Rational::ZERO } else { internal::dyadic(mantissa, exponent) })
    }
}

/// `word * 2^exponent`, which is not zero, rounded down to 32 bits and their exponent.
#[inline]
fn top_half(word: u64, exponent: i64) -> (u64, i64) {
    let zeros = word.leading_zeros();
    (word << zeros >> 32, exponent + 32 - i64::from(zeros))
}

impl Add for Magnitude {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        // At most one of the two is cut.
        let exponent = self.exponent.max(other.exponent);
        let ((a, a_is_cut), (b, b_is_cut)) = (self.aligned(exponent), other.aligned(exponent));
        Self::rounded(a + b, exponent - 32, true, a_is_cut | b_is_cut)
    }
}

impl Mul for Magnitude {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.is_unbounded() || other.is_unbounded() {
            return Self::UNBOUNDED;
        }
        Self::rounded(self.mantissa * other.mantissa, self.exponent + other.exponent, true, false)
    }
}

/// The divisor is a lower bound, and so not unbounded. One of zero gives an unbounded quotient.
impl Div for Magnitude {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Self) -> Self {
        if divisor.is_zero() {
            return Self::UNBOUNDED;
        }
        let (wide, exponent) = (self.mantissa << 33, self.exponent - 33 - divisor.exponent);
        Self::rounded(wide / divisor.mantissa, exponent, true, wide % divisor.mantissa != 0)
    }
}

#[cfg(test)]
mod tests;
