//! The rounded value of a function at the midpoints of its operands.

use rat_arith::{Error, Rounding, TrueValue};

use crate::short::{Ball, Magnitude, RoundedBall};

/// A bound is tight if it is within one part in 2 to this of the least that holds.
const TIGHTNESS: i64 = 4;

/// A function's result before the operands' radii are counted.
pub(super) struct CentreValue<'a> {
    /// The rounded value, with the error of that rounding as the radius.
    pub(super) ball: Ball,
    strategy: &'a dyn Rounding,
}

impl<'a> CentreValue<'a> {
    /// The true value lies in the enclosure that decided its rounding, so the farther end of that
    /// bounds the error.
    pub(super) fn of(value: &TrueValue, strategy: &'a dyn Rounding) -> Result<Self, Error> {
        let (middle, enclosure) = value.round_and_enclose(strategy)?;
        let ends = [enclosure.start(), enclosure.end()];
        let [error, other_error] = ends.map(|end| Magnitude::between(&middle, end));
        Ok(Self { ball: Ball { middle, radius: error.max(other_error) }, strategy })
    }

    /// The result, for operands whose radii add up to `reach`. `radius` is asked only if that is
    /// neither zero nor unbounded, and gives `None` if they may leave the domain.
    pub(super) fn widened(
        self,
        reach: Magnitude,
        radius: impl FnOnce(&Self) -> Option<Magnitude>,
    ) -> Option<RoundedBall> {
        let error = self.ball.radius;
        let radius = if reach.is_zero() || reach.is_unbounded() { reach } else { radius(&self)? };
        Some(RoundedBall { ball: Ball { radius: radius.max(error), ..self.ball }, error })
    }

    /// Whether `most` will do for a radius that must be at least `least`. This only chooses among
    /// bounds that all hold.
    pub(super) fn is_tight(&self, least: Magnitude, most: Magnitude) -> bool {
        let least = least.max(self.ball.radius);
        most <= least + least.scaled(-TIGHTNESS) || most.log2_above() < -self.finest_bits()
    }

    /// No radius is refined past this many places, which is far past what the strategy tells apart.
    pub(super) fn finest_bits(&self) -> i64 {
        let scale = if self.ball.middle.is_zero() { 0 } else { self.ball.scale() };
        let bits = self.strategy.deciding_bits(scale).unwrap_or(0).min(1 << 24);
        2 * bits as i64 + 4096
    }
}
