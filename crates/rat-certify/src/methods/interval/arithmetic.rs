//! The operations of intervals.

use std::cmp::Ordering;
use std::ops::Neg;
use std::sync::Arc;

use rat_arith::internal::operations::Operation;
use rat_arith::{Elementary, Error, Function, Number, Rational, Rounding};

use super::value::Interval;
use crate::calculus::ball;
use crate::methods::operators::{operators, refuse_zero};
use crate::methods::scaling::{SizeMonitor, reduction};
use crate::short::{Magnitude, RoundedBall};

/// Outside a certifier's run, a midpoint is given up only past 2 to the plus or minus this.
const ESCAPE_BITS: i64 = 1 << 18;

/// Each operation gives its result, and the error of its own rounding.
impl<R: Rounding + Clone> Interval<R> {
    #[inline]
    fn monitor_with<'a>(&'a self, other: &'a Self) -> Option<&'a Arc<SizeMonitor>> {
        self.monitor.as_ref().or(other.monitor.as_ref())
    }

    #[inline]
    fn after(&self, other: &Self, mut result: RoundedBall) -> (Self, Magnitude) {
        if result.ball.has_escaped(ESCAPE_BITS) {
            result = result.without_middle();
        }
        let monitor = self.monitor_with(other).cloned();
        (Self { ball: result.ball, strategy: self.strategy.clone(), monitor }, result.error)
    }

    #[inline]
    #[track_caller]
    pub(crate) fn combined(&self, operation: Operation, other: &Self) -> (Self, Magnitude) {
        refuse_zero(operation, &other.ball);
        let mut result = self.ball.combine(operation, &other.ball, &self.strategy);
        if let Some(monitor) = self.monitor_with(other) {
            monitor.note_factors(operation, &self.ball, &other.ball, &result.ball);
            result = monitor.review(result);
        }
        self.after(other, result)
    }

    pub(crate) fn applied(&self, function: &Function) -> Result<(Self, Magnitude), Error> {
        let result = match &self.monitor {
            Some(monitor) => reduction::of_function(monitor, function, &self.ball, &self.strategy),
            None => ball::of_function(function, &self.ball, &self.strategy),
        };
        Ok(self.after(self, result?))
    }

    pub(crate) fn angle(&self, x: &Self) -> Result<(Self, Magnitude), Error> {
        let mut result = ball::of_angle(&self.ball, &x.ball, &self.strategy)?;
        if let Some(monitor) = self.monitor_with(x) {
            result = monitor.review(result);
        }
        Ok(self.after(x, result))
    }

    pub(crate) fn raised(&self, exponent: &Self) -> Result<(Self, Magnitude), Error> {
        let result = match self.monitor_with(exponent) {
            Some(monitor) => {
                reduction::of_power(monitor, &self.ball, &exponent.ball, &self.strategy)
            }
            None => ball::of_power(&self.ball, &exponent.ball, &self.strategy),
        };
        Ok(self.after(exponent, result?))
    }

    #[inline]
    #[track_caller]
    fn combine(&self, operation: Operation, other: &Self) -> Self {
        self.combined(operation, other).0
    }
}

operators!([R: Rounding + Clone] Interval<R>);

impl<R> Neg for Interval<R> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { ball: self.ball.negated(), ..self }
    }
}

impl<R: Clone> Neg for &Interval<R> {
    type Output = Interval<R>;

    fn neg(self) -> Interval<R> {
        -self.clone()
    }
}

impl<R: Rounding + Clone> Number for Interval<R> {
    fn constant(&self, value: impl Into<Rational>) -> Self {
        Self { monitor: self.monitor.clone(), ..Self::new(value, self.strategy.clone()) }
    }

    fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        divisor.ball.check_divisor().map(|()| self / divisor)
    }

    /// There is no `<` or `==`, which would turn "unknown" into `false`.
    ///
    /// ```
    /// use rat_arith::{Exact, Number};
    /// use rat_certify::Interval;
    ///
    /// let rough = Interval::with_uncertainty(10, 2, Exact)?;
    /// assert_eq!(rough.compare(&rough.constant(13)), Some(std::cmp::Ordering::Less));
    /// assert_eq!(rough.compare(&rough.constant(11)), None);
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    fn compare(&self, other: &Self) -> Option<Ordering> {
        self.compare_within(other, self.ball.radius + other.ball.radius)
    }

    fn to_rational(&self) -> Result<Rational, Error> {
        Ok(self.value().clone())
    }
}

impl<R: Rounding + Clone> Elementary for Interval<R> {
    fn apply(&self, function: &Function) -> Result<Self, Error> {
        Ok(self.applied(function)?.0)
    }

    fn atan2(&self, x: &Self) -> Result<Self, Error> {
        Ok(self.angle(x)?.0)
    }

    fn power(&self, exponent: &Self) -> Result<Self, Error> {
        Ok(self.raised(exponent)?.0)
    }
}
