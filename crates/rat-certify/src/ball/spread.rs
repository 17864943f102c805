//! The radius of a function's result: how far the function gets from its rounded value at the
//! midpoint, as the operands move within their balls.
//!
//! On a narrow ball the slope hardly varies, and the radius times the slope is tight. That takes no
//! second evaluation. Where the slope does vary, `extremes` evaluates the function at the ends.
//! `None` means that a ball may leave the domain.

use rat_arith::{Function, Rounding};

use super::{Ball, Near};
use crate::magnitude::Magnitude;
use crate::slope::{self, Operand};
use crate::span::Span;

/// A bound is tight if it is within one part in 2 to this of the truth.
pub(super) const TIGHTNESS: i64 = 4;

/// For operands with bounded radii, not all zero, and midpoints in the domain.
pub(super) struct Spread<'a, R> {
    /// The rounded value at the midpoints, with its error as the radius.
    pub(super) value: &'a Ball,
    strategy: &'a R,
}

impl<'a, R: Rounding> Spread<'a, R> {
    pub(super) fn new(value: &'a Ball, strategy: &'a R) -> Self {
        Self { value, strategy }
    }

    pub(super) fn of_function(&self, function: &Function, x: &Ball) -> Option<Magnitude> {
        self.narrow_function(function, x).or_else(|| self.wide_function(function, x))
    }

    pub(super) fn of_angle(&self, y: &Ball, x: &Ball) -> Option<Magnitude> {
        let may_jump = !y.is_exact() && y.clearance().is_zero() && !x.middle.is_positive();
        let slopes = slope::of_angle(&Near::of(y), &Near::of(x)).filter(|_| !may_jump);
        let narrow = slopes.and_then(|[by_y, by_x]| self.if_tight(&[(by_y, y), (by_x, x)]));
        narrow.or_else(|| self.wide_angle(y, x))
    }

    /// For a base whose midpoint is above zero.
    pub(super) fn of_power(&self, x: &Ball, y: &Ball) -> Option<Magnitude> {
        let narrow = slope::of_log_power(&Near::of(x), &Near::of(y)).and_then(|[by_x, by_y]| {
            // The logarithm moves by at most u, and e^u ≤ 1 + 2u up to 1.
            let u = by_x.size() * x.radius + by_y.size() * y.radius;
            let power = (u <= Magnitude::ONE).then(|| Span::ONE.widened(u.scaled(1)))?;
            let power = power * self.value.span();
            self.if_tight(&[(by_x * power, x), (by_y * power, y)])
        });
        narrow.or_else(|| self.wide_power(x, y))
    }

    /// A slope may depend on the function's values, which are what is sought. So guess how far they
    /// reach. If the slopes within that reach cannot take the function to its edge, the guess holds.
    fn narrow_function(&self, function: &Function, x: &Ball) -> Option<Magnitude> {
        use Function::*;
        let (near, value, r) = (Near::of(x), Near::of(self.value), x.radius);
        let slope = |y: Near<'_>| slope::of_function(function, &near, &y);
        let within = |guess: Magnitude| {
            let slope = slope(value.widened(guess)).filter(|slope| slope.size() * r < guess)?;
            self.if_tight(&[(slope, x)])
        };
        if matches!(function, Ln | Asin | Acos | Atan | Asinh | Acosh | Atanh) {
            return self.if_tight(&[(slope(value)?, x)]);
        }
        // A radius made of roundings seldom reaches the value's 30th bit.
        let quick = (r.log2_above() < -36).then(|| within(value.range().size().scaled(-30)));
        quick.flatten().or_else(|| {
            let reach = slope(value)?.size() * r;
            // These three move even where their slope starts at zero.
            let bend = if matches!(function, Sin | Cos | Cosh) { r * r } else { Magnitude::ZERO };
            within(reach + reach.scaled(-2) + bend.scaled(2))
        })
    }

    /// The radius by the mean value theorem, from each operand and the slope along it.
    fn if_tight(&self, operands: &[(Span, &Ball)]) -> Option<Magnitude> {
        let radius = |size: fn(Span) -> Magnitude| {
            operands.iter().fold(self.value.radius, |sum, (slope, x)| sum + size(*slope) * x.radius)
        };
        let most = radius(Span::size);
        self.is_tight(radius(Span::least_size), most).then_some(most)
    }

    /// Whether `most` will do for a radius that must be at least `least`.
    pub(super) fn is_tight(&self, least: Magnitude, most: Magnitude) -> bool {
        let least = least.max(self.value.radius);
        most <= least + least.scaled(-TIGHTNESS) || most.log2_above() < -self.finest_bits()
    }

    /// No radius is refined past this many places, which is far past what the strategy tells apart.
    pub(super) fn finest_bits(&self) -> i64 {
        let scale = if self.value.middle.is_zero() { 0 } else { self.value.scale() };
        let bits = self.strategy.deciding_bits(scale).unwrap_or(0).min(1 << 24);
        2 * bits as i64 + 4096
    }
}
