//! Elementary functions of balls: the rounded value at the midpoint, and the domain.

use rat_arith::{Error, Function, Rational, Rounding, TrueValue};

use super::growth::Growth;
use super::spread::Spread;
use super::{Ball, Step};
use crate::magnitude::Magnitude;

/// The rounded value, with its error as the radius.
fn round(value: &TrueValue, strategy: &impl Rounding) -> Result<Ball, Error> {
    let (middle, enclosure) = value.round_and_enclose(strategy)?;
    let ends = [enclosure.start(), enclosure.end()];
    let [error, other_error] = ends.map(|end| Magnitude::between(&middle, end));
    Ok(Ball { middle, radius: error.max(other_error) })
}

fn outside_domain() -> Error {
    Error::undecided("whether the argument is in the function's domain")
}

impl Ball {
    pub(crate) fn apply(
        &self,
        function: &Function,
        strategy: &impl Rounding,
    ) -> Result<Step, Error> {
        let value =
            TrueValue::of(function, &self.middle).map_err(|error| self.refusal(function, error))?;
        let value = Growth::of_function(function, self).guard(|| round(&value, strategy))?;
        let radius = match self.radius {
            radius if radius.is_zero() || radius.is_unbounded() => Some(radius + value.radius),
            _ => Spread::new(&value, strategy).of_function(function, self),
        };
        Ok(value.with_radius(radius.ok_or_else(outside_domain)?))
    }

    /// The angle of the point (`x`, `self`).
    pub(crate) fn atan2(&self, x: &Self, strategy: &impl Rounding) -> Result<Step, Error> {
        let open =
            || Error::undecided("the angle of a point so near the origin or the negative x axis");
        let reach = self.radius + x.radius;
        let value = TrueValue::atan2(&self.middle, &x.middle)
            .map_err(|error| if reach.is_zero() { error } else { open() })?;
        let value = round(&value, strategy)?;
        let radius = match reach {
            reach if reach.is_zero() || reach.is_unbounded() => Some(reach + value.radius),
            _ => Spread::new(&value, strategy).of_angle(self, x),
        };
        Ok(value.with_radius(radius.ok_or_else(open)?))
    }

    pub(crate) fn power(&self, exponent: &Self, strategy: &impl Rounding) -> Result<Step, Error> {
        let function = Function::Pow(exponent.middle.clone());
        if exponent.is_exact() {
            return self.apply(&function, strategy);
        }
        let is_clear = |ball: &Self| !ball.clearance().is_zero();
        if self.is_exact() && self.middle.is_zero() && is_clear(exponent) {
            return self.apply(&function, strategy);
        }
        if self.middle.is_negative() && is_clear(self) {
            let is_range = exponent.radius >= Magnitude::ONE;
            return Err(if is_range { Self::range_of_powers() } else { Self::open_power() });
        }
        if !self.middle.is_positive() || self.radius > Magnitude::above(&self.middle) {
            return Err(outside_domain());
        }
        let value = TrueValue::of(&function, &self.middle)?;
        let value = Growth::of_power(self, exponent).guard(|| round(&value, strategy))?;
        let radius = match exponent.radius {
            radius if radius.is_unbounded() => Some(radius),
            _ => Spread::new(&value, strategy).of_power(self, exponent),
        };
        Ok(value.with_radius(radius.ok_or_else(outside_domain)?))
    }

    /// A negative base has a power only if the exponent is a fraction with an odd denominator, which
    /// more digits may show it to be.
    pub(crate) fn open_power() -> Error {
        Error::undecided("whether the exponent of a negative base has an odd denominator")
    }

    /// The refusal of a negative base with a whole range of exponents.
    pub(crate) fn range_of_powers() -> Error {
        Error::domain("a power with an inexact exponent", "x >= 0")
    }

    /// The step whose rounded value and error are this ball.
    fn with_radius(self, radius: Magnitude) -> Step {
        Step { error: self.radius, ball: Self { radius: radius.max(self.radius), ..self } }
    }

    /// The midpoint is outside the domain. That is certain for the true value only if it holds for
    /// the point of the ball that is nearest to the inside.
    fn refusal(&self, function: &Function, error: Error) -> Error {
        let inside = match function {
            Function::Asin | Function::Acos | Function::Atanh => Rational::ZERO,
            _ => Rational::ONE,
        };
        let nearest =
            self.ends().map(|ends| inside.clamp(ends.start().clone(), ends.end().clone()));
        match nearest.map(|x| TrueValue::of(function, &x)) {
            Ok(Err(_)) => error,
            _ => outside_domain(),
        }
    }
}
