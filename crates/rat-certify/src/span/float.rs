//! Short signed numbers with directed rounding. They are integers inside, and so the same everywhere.

use std::cmp::Ordering;
use std::ops::Neg;

use rat_arith::{Rational, internal};

use crate::magnitude::{Magnitude, RANGE};

/// `mantissa * 2^exponent`. Each operation rounds toward plus infinity if `up`, and else toward minus.
///
/// Infinity has an exponent so far out of range that a result made from it overflows again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Float {
    /// Of exactly `BITS` bits, but for zero.
    mantissa: i64,
    exponent: i64,
}

const BITS: u32 = 62;

impl Float {
    pub(crate) const ZERO: Self = Self { mantissa: 0, exponent: -8 * RANGE };
    pub(crate) const ONE: Self = Self::power_of_two(0);
    pub(crate) const INFINITY: Self = Self::power_of_two(4 * RANGE);

    pub(crate) const fn power_of_two(exponent: i64) -> Self {
        Self::normal(1 << (BITS - 1), exponent + 1 - BITS as i64)
    }

    /// For a mantissa that has its 62 bits already.
    pub(super) const fn normal(mantissa: i64, exponent: i64) -> Self {
        Self { mantissa, exponent }
    }

    /// `value * 2^exponent`, rounded.
    #[inline]
    pub(crate) fn rounded(value: i128, exponent: i64, up: bool) -> Self {
        if value == 0 {
            return Self::ZERO;
        }
        let (is_away, zeros) = (up == (value > 0), value.unsigned_abs().leading_zeros());
        let wide = value.unsigned_abs() << zeros;
        let size = (wide >> (128 - BITS)) as i64 + i64::from(is_away & (wide << BITS != 0));
        let overflow = size >> BITS;
        let exponent = exponent + i64::from(128 - BITS) - i64::from(zeros) + overflow;
        let size = if (-RANGE..=RANGE).contains(&exponent) {
            Self { mantissa: size >> overflow, exponent }
        } else {
            Self::out_of_range(exponent > 0, is_away)
        };
        if value < 0 { -size } else { size }
    }

    #[cold]
    fn out_of_range(is_large: bool, is_away: bool) -> Self {
        match (is_large, is_away) {
            (true, true) => Self::INFINITY,
            (true, false) => Self { exponent: RANGE, ..Self::ONE },
            (false, true) => Self { exponent: -RANGE, ..Self::ONE },
            (false, false) => Self::ZERO,
        }
    }

    #[inline]
    pub(crate) fn above(x: Magnitude) -> Self {
        let (mantissa, exponent) = x.parts();
        Self::rounded(mantissa.into(), exponent, true)
    }

    /// At least |x|.
    #[inline]
    pub(crate) fn size(self) -> Magnitude {
        Magnitude::from_parts(self.mantissa.unsigned_abs(), self.exponent)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    pub(crate) fn is_negative(self) -> bool {
        self.mantissa < 0
    }

    pub(crate) fn is_positive(self) -> bool {
        self.mantissa > 0
    }

    pub(crate) fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    /// The least n with |x| below 2^n. That of zero is below any other.
    pub(crate) fn log2_above(self) -> i64 {
        self.exponent + i64::from(BITS)
    }

    /// For a size that a fraction can afford.
    pub(crate) fn to_rational(self) -> Rational {
        let exponent = if self.is_zero() { 0 } else { self.exponent };
        let size = internal::dyadic(self.mantissa.unsigned_abs(), exponent);
        if self.is_negative() { -size } else { size }
    }

    /// This in whole units of 2^`exponent`, rounded, for a count below 2^126.
    #[inline]
    pub(crate) fn in_units(self, exponent: i64, up: bool) -> i128 {
        let wide = i128::from(self.mantissa) << 64;
        let shift = (exponent + 64 - self.exponent).clamp(0, 127);
        if up { -(-wide >> shift) } else { wide >> shift }
    }

    /// The next integer.
    pub(crate) fn whole(self, up: bool) -> Self {
        if self.exponent >= 0 { self } else { Self::rounded(self.in_units(0, up), 0, up) }
    }

    /// This times 2^`bits`.
    pub(crate) fn scaled(self, bits: i64, up: bool) -> Self {
        Self::rounded(self.mantissa.into(), self.exponent + bits, up)
    }

    /// The operands are not opposite infinities.
    #[inline]
    pub(crate) fn plus(self, other: Self, up: bool) -> Self {
        let unit = self.exponent.max(other.exponent) - 64;
        Self::rounded(self.in_units(unit, up) + other.in_units(unit, up), unit, up)
    }

    #[inline]
    pub(crate) fn times(self, other: Self, up: bool) -> Self {
        let product = i128::from(self.mantissa) * i128::from(other.mantissa);
        Self::rounded(product, self.exponent + other.exponent, up)
    }

    /// For a value above zero.
    #[inline]
    pub(crate) fn recip(self, up: bool) -> Self {
        let (one, divisor) = (1_u128 << 124, u128::from(self.mantissa.unsigned_abs()));
        let quotient = one / divisor;
        let carry = up & (quotient * divisor != one);
        Self::rounded((quotient + u128::from(carry)) as i128, -124 - self.exponent, up)
    }

    /// For a value of at least zero.
    pub(crate) fn sqrt(self, up: bool) -> Self {
        let wide = u128::from(self.mantissa.unsigned_abs()) << (62 + self.exponent.rem_euclid(2));
        let root = floor_sqrt(wide);
        let carry = up & (root * root != wide);
        Self::rounded((root + u128::from(carry)) as i128, self.exponent.div_euclid(2) - 31, up)
    }
}

/// For zero, or n from 2^123 to 2^125. Floats guess, which takes no long division, and integers decide.
fn floor_sqrt(n: u128) -> u128 {
    let rough = (((n >> 64) as i64) as f64).sqrt() * (1_u64 << 32) as f64;
    let guess = i128::from(rough as i64);
    let lacking = ((n as i128 - guess * guess) >> 32) as i64 as f64 * (1_u64 << 31) as f64;
    let mut root = (guess + i128::from((lacking / rough) as i64)) as u128;
    while root * root > n {
        root -= 1;
    }
    while (root + 1) * (root + 1) <= n {
        root += 1;
    }
    root
}

impl Neg for Float {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl Ord for Float {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |x: &Self| (x.mantissa.signum() * (x.exponent - Self::ZERO.exponent), x.mantissa);
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Float {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
