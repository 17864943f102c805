//! All that a tolerance allows one rounding to do.

use rat_arith::{Rational, Tolerance, internal};

use crate::magnitude::Magnitude;
use crate::span::Span;

#[derive(Clone, Copy)]
pub(super) struct Charge {
    absolute: Magnitude,
    relative: Magnitude,
}

impl Charge {
    /// Finer than any tolerance, and not zero.
    pub(super) const LEAST: Self =
        Self { absolute: Magnitude::power_of_two(-(1 << 24)), relative: Magnitude::UNBOUNDED };

    pub(super) fn of(tolerance: &Tolerance) -> Self {
        let [absolute, relative] = internal::limits(tolerance);
        let above = |limit: Option<Rational>| limit.as_ref().map(Magnitude::above);
        // No convergent is as much as 1 off, whatever the tolerance.
        Self {
            absolute: above(absolute).unwrap_or(Magnitude::ONE).min(Magnitude::ONE),
            relative: above(relative).unwrap_or(Magnitude::UNBOUNDED),
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.absolute.is_zero() || self.relative.is_zero()
    }

    /// The error as a part of the value, if it is the relative limit that binds on `exact`.
    pub(super) fn share(&self, exact: Span) -> Option<Magnitude> {
        (self.relative * exact.size() < self.absolute).then_some(self.relative)
    }

    /// At least the error of rounding a point of `exact`, and a span that holds the points and their
    /// roundings. A convergent lies between the integers next to its value, so it keeps its sign.
    pub(super) fn round(&self, exact: Span) -> (Magnitude, Span) {
        let error = self.absolute.min(self.relative * exact.size());
        let error = if self.is_zero() { Magnitude::ZERO } else { error };
        let mut range = exact.widened(error).clamped(Span::outward(|up| exact.end(up).whole(up)));
        if self.relative < Magnitude::ONE {
            range = range.clamped(exact * Span::ONE.widened(self.relative));
        }
        (error, range)
    }
}
