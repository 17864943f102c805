//! Exponentials and powers that are far from 1, at the cost of their leading digits.
//!
//! A tolerance keeps every digit of a large value's integer part, and of a small one's first term. A
//! run seldom needs them, so it takes e^t as 2^k e^(t - k ln 2).

use std::sync::atomic::Ordering::Relaxed;

use rat_arith::internal::{self, Operation};
use rat_arith::{Error, Exact, Function, Rational, Rounding, Tolerance, TrueValue};

use super::Watch;
use crate::ball::{Ball, Growth, Step};
use crate::magnitude::{Magnitude, RATIONAL_RANGE};
use crate::span::is_odd;

impl Watch {
    pub(crate) fn apply(
        &self,
        function: &Function,
        x: &Ball,
        strategy: &impl Rounding,
    ) -> Result<Step, Error> {
        let far = match function {
            Function::Exp if self.is_far(&Growth::of_function(function, x)) => self.exp(x)?,
            Function::Sinh | Function::Cosh if self.is_far(&Growth::of_function(function, x)) => {
                self.half_exp(x, *function == Function::Sinh)?
            }
            // A whole turn is in doubt, so the digits of a long argument decide nothing.
            Function::Sin | Function::Cos | Function::Tan
                if x.scale() > self.plan.ordinary_bits() && x.radius.log2_above() > 3 =>
            {
                let step = Ball::around_zero(x.radius).apply(function, strategy)?;
                Some(Step { error: step.ball.radius, ..step })
            }
            _ => match internal::exponent(function) {
                Some(p) => self.far_power(x, &Ball::exact(p))?,
                None => None,
            },
        };
        self.reviewed(far, || x.apply(function, strategy))
    }

    pub(crate) fn power(
        &self,
        x: &Ball,
        y: &Ball,
        strategy: &impl Rounding,
    ) -> Result<Step, Error> {
        self.reviewed(self.far_power(x, y)?, || x.power(y, strategy))
    }

    fn reviewed(
        &self,
        far: Option<Step>,
        usual: impl FnOnce() -> Result<Step, Error>,
    ) -> Result<Step, Error> {
        match far {
            Some(step) if step.ball.middle.is_zero() => Ok(step),
            Some(step) => Ok(self.review(step)),
            None => Ok(self.review(usual()?)),
        }
    }

    fn is_far(&self, growth: &Growth) -> bool {
        let plan = &self.plan;
        let applies =
            if growth.is_upward { plan.shortens_large_values } else { plan.keeps_small_values };
        applies && growth.least > Magnitude::from_parts(plan.ordinary_bits() as u64, 0)
    }

    /// A tolerance with `more` bits than the run has, and enough for a multiple of ln 2.
    fn fine(&self, more: i64) -> Result<Tolerance, Error> {
        Tolerance::absolute(internal::dyadic(1, -(self.plan.bits() + 32 + more.max(0))))
    }

    /// sinh or cosh. Their other exponential is nothing beside the radius of this one.
    fn half_exp(&self, x: &Ball, is_odd: bool) -> Result<Option<Step>, Error> {
        let size = Ball { middle: x.middle.abs(), radius: x.radius };
        Ok(self.exp(&size)?.map(|Step { ball, .. }| {
            let half = ball.middle / if is_odd && x.middle.is_negative() { -2 } else { 2 };
            Step::new(half, ball.radius.scaled(-1) + Magnitude::ONE, Magnitude::ZERO)
        }))
    }

    fn far_power(&self, x: &Ball, y: &Ball) -> Result<Option<Step>, Error> {
        let has_root = x.middle.is_positive() || (y.is_exact() && y.middle.denom().bit(0));
        if !has_root || x.clearance().is_zero() || !self.is_far(&Growth::of_power(x, y)) {
            return Ok(None);
        }
        let fine = self.fine(Magnitude::above(&y.middle).log2_above())?;
        let size = Ball { middle: x.middle.abs(), radius: x.radius };
        let log = size.apply(&Function::Ln, &fine)?.ball.combine(Operation::Mul, y, &fine).ball;
        // A rational power stays exact, unless it is too small to keep.
        let is_rational = || {
            let value = TrueValue::of(&Function::Pow(y.middle.clone()), &x.middle);
            value.and_then(|value| value.round(&Exact)).is_ok()
        };
        if x.is_exact() && y.is_exact() && self.underflow(&log).is_none() && is_rational() {
            return Ok(None);
        }
        let is_negative = x.middle.is_negative() && is_odd(&y.middle);
        let signed = |step: Step| Step { ball: step.ball.negated(), ..step };
        Ok(self.exp(&log)?.map(|step| if is_negative { signed(step) } else { step }))
    }

    /// At least e^t, if that is too small to keep.
    fn underflow(&self, t: &Ball) -> Option<Magnitude> {
        Some(t.span().image(&Function::Exp)?.size())
            .filter(|size| size.log2_above() < -self.plan.depth())
    }

    /// e^t, or `None` where the usual way has the error to give. All of the radius counts as this
    /// operation's own.
    fn exp(&self, t: &Ball) -> Result<Option<Step>, Error> {
        if let Some(size) = self.underflow(t) {
            // A radius that small would make long fractions of the ends.
            self.note_underflow(size);
            let radius = Magnitude::power_of_two(-self.plan.depth());
            return Ok(Some(Step::new(Rational::ZERO, radius, Magnitude::ZERO)));
        }
        let Some(size) = t.span().image(&Function::Exp).map(|span| span.size()) else {
            return Ok(None);
        };
        if t.radius > Magnitude::ONE && t.middle.is_negative() {
            return Ok(Some(Step::new(Rational::ZERO, size, Magnitude::ZERO)));
        }
        let k = size.log2_above();
        if t.radius > Magnitude::ONE || k > RATIONAL_RANGE {
            return Ok(None);
        }
        self.has_shortened.fetch_or(k > 0, Relaxed);
        let fine = self.fine(0)?;
        let ln_2 = Ball::exact(2.into()).apply(&Function::Ln, &fine)?.ball;
        let whole = ln_2.combine(Operation::Mul, &Ball::exact(k.into()), &fine).ball;
        let rest = t.combine(Operation::Sub, &whole, &fine).ball.apply(&Function::Exp, &fine)?.ball;
        let middle = rest.middle * internal::dyadic(1, k);
        Ok(Some(Step::new(middle, rest.radius.scaled(k), Magnitude::ZERO)))
    }
}
