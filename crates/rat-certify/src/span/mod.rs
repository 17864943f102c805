//! Intervals with two short ends, for slopes and for whole ranges of inputs.
//!
//! A ball is for a value with many known digits. A span has 62 bits at any size, costs a few
//! nanoseconds, and stays clear of zero however wide it is.

mod float;
mod image;
mod quarters;
mod series;
mod values;

use std::ops::{Add, Mul, Neg, RangeInclusive, Sub};

use rat_arith::{Rational, internal};

pub(crate) use float::Float;
pub(crate) use image::turning_values;
pub(crate) use quarters::Quarters;
pub(crate) use values::is_odd;

use crate::magnitude::Magnitude;

/// The real numbers from `low` to `high`. Each operation rounds outward, and only if it must.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) low: Float,
    pub(crate) high: Float,
}

impl Span {
    pub(crate) const ZERO: Self = Self::point(Float::ZERO);
    pub(crate) const ONE: Self = Self::point(Float::ONE);

    pub(crate) const fn point(x: Float) -> Self {
        Self { low: x, high: x }
    }

    /// The span whose ends `end` gives when it rounds down and up.
    #[inline]
    pub(crate) fn outward(end: impl Fn(bool) -> Float) -> Self {
        Self { low: end(false), high: end(true) }
    }

    pub(crate) fn integer(n: i64) -> Self {
        Self::outward(|up| Float::rounded(n.into(), 0, up))
    }

    #[inline]
    pub(crate) fn of(x: &Rational) -> Self {
        let [numer, denom] = internal::leading(x);
        let [(p, i), (q, j)] = [numer, denom].map(|part| {
            let zeros = (part.word | 1).leading_zeros();
            (u128::from(part.word << zeros), part.shift as i64 - i64::from(zeros))
        });
        // The quotient is below 2^64, so the bits cut from either part move it by under two units.
        let quotient = (p << 63) / q;
        let below = 2 * i128::from(denom.shift > 0);
        let above = 2 * i128::from(numer.shift > 0) + i128::from(quotient * q != p << 63);
        let size = Self::outward(|up| {
            Float::rounded(quotient as i128 + if up { above } else { -below }, i - j - 63, up)
        });
        if x.is_negative() { -size } else { size }
    }

    pub(crate) fn of_range(range: &RangeInclusive<Rational>) -> Self {
        Self { low: Self::of(range.start()).low, high: Self::of(range.end()).high }
    }

    #[inline]
    pub(crate) fn end(self, up: bool) -> Float {
        if up { self.high } else { self.low }
    }

    /// With `radius` more on each side.
    #[inline]
    pub(crate) fn widened(self, radius: Magnitude) -> Self {
        let radius = Float::above(radius);
        self + Self { low: -radius, high: radius }
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// Each end, moved into `limits`.
    pub(crate) fn clamped(self, limits: Self) -> Self {
        Self::outward(|up| self.end(up).clamp(limits.low, limits.high))
    }

    #[inline]
    pub(crate) fn holds_zero(self) -> bool {
        !self.low.is_positive() && !self.high.is_negative()
    }

    #[inline]
    pub(crate) fn abs(self) -> Self {
        let high = self.high.max(-self.low);
        Self { low: self.low.max(-self.high).max(Float::ZERO), high }
    }

    /// At least the size of every point.
    #[inline]
    pub(crate) fn size(self) -> Magnitude {
        self.low.size().max(self.high.size())
    }

    /// About the least size of a point. It judges how tight a bound is, and proves nothing.
    pub(crate) fn least_size(self) -> Magnitude {
        self.abs().low.size()
    }

    /// At least the distance between the ends.
    pub(crate) fn width(self) -> Magnitude {
        self.high.plus(-self.low, true).size()
    }

    /// This times 2^`bits`.
    pub(crate) fn scaled(self, bits: i64) -> Self {
        Self::outward(|up| self.end(up).scaled(bits, up))
    }

    /// `None` if the span holds zero.
    #[inline]
    pub(crate) fn recip(self) -> Option<Self> {
        let size = (!self.holds_zero()).then(|| self.abs())?;
        let size = Self::outward(|up| size.end(!up).recip(up));
        Some(if self.low.is_negative() { -size } else { size })
    }

    pub(crate) fn square(self) -> Self {
        let size = self.abs();
        size * size
    }

    /// The roots of the points that have one.
    pub(crate) fn sqrt(self) -> Self {
        Self::outward(|up| self.end(up).max(Float::ZERO).sqrt(up))
    }
}

impl Neg for Span {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Span {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { low: self.low.plus(other.low, false), high: self.high.plus(other.high, true) }
    }
}

impl Sub for Span {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Span {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        // An end of the product is an end of `other` times the end of this that its sign picks.
        let by = |factor: Float, up: bool| self.end(up != factor.is_negative()).times(factor, up);
        if !self.low.is_negative() {
            return Self { low: by(other.low, false), high: by(other.high, true) };
        }
        Self {
            low: by(other.low, false).min(by(other.high, false)),
            high: by(other.low, true).max(by(other.high, true)),
        }
    }
}

#[cfg(test)]
mod tests;
