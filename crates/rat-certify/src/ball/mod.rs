//! A midpoint with a radius, and its four operations. Intervals and tapes are both built on it.

mod functions;
mod growth;
mod spread;

use std::ops::RangeInclusive;

use rat_arith::internal::Operation;
use rat_arith::{Error, Rational, Rounding};

use crate::magnitude::Magnitude;

/// The real numbers within `radius` of `middle`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) middle: Rational,
    pub(crate) radius: Magnitude,
}

/// The result of an operation, which holds its exact result for every point of the operands.
pub(crate) struct Step {
    pub(crate) ball: Ball,
    /// The part of the radius that this operation's own rounding made.
    pub(crate) error: Magnitude,
}

impl Step {
    /// `spread` is how far the exact result can move as the operands move within their radii.
    #[inline]
    fn new(middle: Rational, error: Magnitude, spread: Magnitude) -> Self {
        Self { ball: Ball { middle, radius: spread + error }, error }
    }
}

impl Ball {
    pub(crate) fn exact(middle: Rational) -> Self {
        Self { middle, radius: Magnitude::ZERO }
    }

    pub(crate) fn uncertain(middle: Rational, uncertainty: &Rational) -> Result<Self, Error> {
        if uncertainty.is_negative() {
            return Err(Error::NegativeTolerance);
        }
        Ok(Self { middle, radius: Magnitude::above(uncertainty) })
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// At least the size of every point.
    #[inline]
    pub(crate) fn size(&self) -> Magnitude {
        Magnitude::above(&self.middle) + self.radius
    }

    /// At most the size of every point.
    #[inline]
    pub(crate) fn clearance(&self) -> Magnitude {
        Magnitude::below(&self.middle).minus_down(self.radius)
    }

    pub(crate) fn ends(&self) -> Result<RangeInclusive<Rational>, Error> {
        let radius = self.radius.to_rational()?;
        Ok(&self.middle - &radius..=&self.middle + radius)
    }

    pub(crate) fn negated(self) -> Self {
        Self { middle: -self.middle, ..self }
    }

    /// Refuses a divisor that is or may be zero.
    #[inline]
    pub(crate) fn check_divisor(&self) -> Result<(), Error> {
        match (self.is_exact(), &self.middle) {
            (true, middle) if middle.is_zero() => Err(Error::DivisionByZero),
            (false, _) if self.clearance().is_zero() => {
                Err(Error::undecided("the divisor from zero"))
            }
            _ => Ok(()),
        }
    }

    /// One of the four operations. A divisor that may be zero gives an unbounded result.
    #[inline]
    pub(crate) fn combine(
        &self,
        operation: Operation,
        other: &Self,
        strategy: &impl Rounding,
    ) -> Step {
        let (a, b) = (&self.middle, &other.middle);
        let middle = match operation {
            Operation::Add => strategy.add(a, b),
            Operation::Sub => strategy.sub(a, b),
            Operation::Mul => strategy.mul(a, b),
            Operation::Div => match strategy.div(a, b) {
                Ok(quotient) => quotient,
                Err(_) => return Step::new(Rational::ZERO, Magnitude::ZERO, Magnitude::UNBOUNDED),
            },
        };
        let error = Magnitude::of_error(operation, a, b, &middle);
        let (r, s) = (self.radius, other.radius);
        let spread = match operation {
            Operation::Add | Operation::Sub => r + s,
            Operation::Mul => r * other.size() + s * Magnitude::above(a),
            Operation::Div => (r + s * (Magnitude::above(&middle) + error)) / other.clearance(),
        };
        Step::new(middle, error, spread)
    }
}
