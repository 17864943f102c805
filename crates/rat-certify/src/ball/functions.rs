//! Elementary functions of balls: the rounded value at the midpoint, and the domain.

use rat_arith::{Error, Function, Rational, Rounding, TrueValue};

use super::growth::Growth;
use super::{Ball, Step, spread};
use crate::magnitude::Magnitude;

/// The rounded value, its error, and at least the size of the true one.
fn round(
    value: &TrueValue,
    strategy: &impl Rounding,
) -> Result<(Rational, Magnitude, Magnitude), Error> {
    let (middle, enclosure) = value.round_and_enclose(strategy)?;
    let ends = [enclosure.start(), enclosure.end()];
    let [error, other_error] = ends.map(|end| Magnitude::between(&middle, end));
    let [size, other_size] = ends.map(Magnitude::above);
    Ok((middle, error.max(other_error), size.max(other_size)))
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
        let (middle, error, size) =
            Growth::of_function(function, self).guard(|| round(&value, strategy))?;
        let spread = match self.radius {
            radius if radius.is_zero() || radius.is_unbounded() => radius,
            _ => spread::of_function(function, self, size).ok_or_else(outside_domain)?,
        };
        Ok(Step::new(middle, error, spread))
    }

    /// The angle of the point (`x`, `self`).
    pub(crate) fn atan2(&self, x: &Self, strategy: &impl Rounding) -> Result<Step, Error> {
        let open =
            || Error::undecided("the angle of a point so near the origin or the negative x axis");
        let spread = spread::of_angle(self, x).ok_or_else(open)?;
        let value = TrueValue::atan2(&self.middle, &x.middle)
            .map_err(|error| if spread.is_zero() { error } else { open() })?;
        let (middle, error, _) = round(&value, strategy)?;
        Ok(Step::new(middle, error, spread))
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
        if !is_clear(self) {
            return Err(outside_domain());
        }
        if self.middle.is_negative() {
            return Err(Error::domain("a power with an inexact exponent", "x >= 0"));
        }
        let value = TrueValue::of(&function, &self.middle)?;
        let (middle, error, size) =
            Growth::of_power(self, exponent).guard(|| round(&value, strategy))?;
        Ok(Step::new(middle, error, spread::of_power(self, exponent, size)))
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
