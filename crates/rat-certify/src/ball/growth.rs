//! Whether an exponential or a power is long because the true value is, or only its midpoint.
//!
//! A result past the size limit is a lasting error. One that only a rough midpoint takes there, or
//! near there, is a reason for more digits.

use rat_arith::{Error, Function, MAX_DIGITS, Rational, internal};

use super::Ball;
use crate::magnitude::Magnitude;

/// A result above e to this power is not worth computing if none of its bits would be known.
const COSTLY: u32 = 1 << 15;

/// The natural logarithm of the size of a result.
pub(crate) struct Growth {
    /// Whether it is positive at the midpoint.
    pub(crate) is_upward: bool,
    /// Its absolute value at the midpoint, from below.
    pub(crate) least: Magnitude,
    /// How far the radii can move it.
    doubt: Magnitude,
}

impl Growth {
    /// For a midpoint in the domain.
    pub(crate) fn of_function(function: &Function, x: &Ball) -> Self {
        let (least, doubt) = (Magnitude::below(&x.middle), x.radius);
        match (function, internal::exponent(function).filter(|_| !x.is_exact())) {
            (_, Some(exponent)) => Self::of_power(x, &Ball::exact(exponent)),
            (Function::Exp, _) => Self { is_upward: x.middle.is_positive(), least, doubt },
            (Function::Sinh | Function::Cosh, _) => Self { is_upward: true, least, doubt },
            _ => Self { is_upward: false, least: Magnitude::ZERO, doubt: Magnitude::ZERO },
        }
    }

    pub(crate) fn of_power(base: &Ball, exponent: &Ball) -> Self {
        // |ln a| is at least |a - 1| / max(a, 1), and half of |log2 a|.
        let a = base.middle.abs();
        let size = Magnitude::above(&a);
        let near_one = Magnitude::below(&(&a - 1)) / size.max(Magnitude::ONE);
        let by_bits = Rational::from((size.log2_above().abs() - 2).max(0) / 2);
        let log = near_one.max(Magnitude::below(&by_bits));
        // |y ln x - b ln a| ≤ |y| |ln(x / a)| + |y - b| |ln a|.
        let most = (Magnitude::between(&a, &Rational::ONE)
            / Magnitude::below(&a).min(Magnitude::ONE))
        .min(Magnitude::above(&(size.log2_above().abs() + 2).into()));
        Self {
            is_upward: (a > 1) == exponent.middle.is_positive(),
            least: log.times_down(Magnitude::below(&exponent.middle)),
            doubt: exponent.size() * (base.radius / base.clearance()) + exponent.radius * most,
        }
    }

    /// Runs `evaluate` on the midpoint, unless that is slow and tells nothing.
    pub(super) fn guard<T>(&self, evaluate: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        // ln 10 is under 3.
        let limit = Magnitude::above(&(3 * MAX_DIGITS).into());
        if self.doubt <= Magnitude::ONE || self.least.minus_down(self.doubt) >= limit {
            return evaluate();
        }
        let open = Error::undecided("the size of the result from so rough an argument");
        if self.is_upward && self.least > Magnitude::above(&COSTLY.into()) {
            return Err(open);
        }
        evaluate().map_err(|error| if error == Error::TooLarge { open } else { error })
    }
}
