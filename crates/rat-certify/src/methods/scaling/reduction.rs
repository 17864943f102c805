//! The functions of a certifier's run. One whose value is far from 1 is reduced to an exponential.
//!
//! Each reduction is an identity in ball arithmetic, with a bound on what it leaves out. It gives
//! `None` where it does not apply, and the function is then computed in the usual way.

use rat_arith::internal::functions::{Asymptotics, FunctionKind, Parity, facts};
use rat_arith::internal::operations::Operation;
use rat_arith::{Error, Exact, Function, Rounding, TrueValue};

use super::exponential::{exp, size_of, underflow};
use super::monitor::SizeMonitor;
use crate::calculus::ball::{self, LogSize};
use crate::short::{Ball, Magnitude, RoundedBall};

pub(crate) fn of_function(
    monitor: &SizeMonitor,
    function: &Function,
    x: &Ball,
    strategy: &dyn Rounding,
) -> Result<RoundedBall, Error> {
    use Asymptotics::*;
    let (facts, is_far) = (facts(function), || is_far(monitor, &LogSize::of_function(function, x)));
    let reduced = match (facts.kind, facts.asymptotics) {
        (FunctionKind::Power(p), _) => power(monitor, x, &Ball::exact(p))?,
        (_, Exponential) if is_far() => exp(monitor, x)?,
        // e^x - 1 is within 1 of e^x.
        (_, ExponentialLessOne) if is_far() => exp(monitor, x)?.map(within_one),
        (_, Hyperbolic) if is_far() => hyperbolic(monitor, x, facts.parity)?,
        // erfc is bounded, but not of a quotient that may not exist.
        (FunctionKind::Erfc, _) if is_far() && !x.radius.is_unbounded() => {
            erfc(monitor, function, x)?
        }
        // A radius of 8 or more holds a whole period, so the digits of a long midpoint decide nothing.
        (_, Periodic) if x.scale() > monitor.plan.ordinary_bits() && x.radius.log2_above() > 3 => {
            Some(ball::of_function(function, &Ball::around_zero(x.radius), strategy)?.ball)
        }
        (_, Exponential | ExponentialLessOne | Hyperbolic | GaussianTail | Periodic) => None,
        (_, Level | Logarithmic | Algebraic) => None,
    };
    reviewed(monitor, reduced, || ball::of_function(function, x, strategy))
}

/// x^y.
pub(crate) fn of_power(
    monitor: &SizeMonitor,
    x: &Ball,
    y: &Ball,
    strategy: &dyn Rounding,
) -> Result<RoundedBall, Error> {
    // In a run, an exponent of any width may be one that has only lost its digits.
    ball::check_exponent_of_negative_base(x, y)?;
    reviewed(monitor, power(monitor, x, y)?, || ball::of_power(x, y, strategy))
}

fn reviewed(
    monitor: &SizeMonitor,
    reduced: Option<Ball>,
    usual: impl FnOnce() -> Result<RoundedBall, Error>,
) -> Result<RoundedBall, Error> {
    Ok(match reduced.map(RoundedBall::enclosing) {
        // Its underflow, if it is one, has been noted with its true size.
        Some(result) if result.ball.middle.is_zero() => result,
        Some(result) => monitor.review(result),
        None => monitor.review(usual()?),
    })
}

/// Whether the usual way would spend more digits on a result's size than the run has.
fn is_far(monitor: &SizeMonitor, log: &LogSize) -> bool {
    let plan = &monitor.plan;
    let applies =
        if log.is_positive { plan.shortens_large_values } else { plan.keeps_small_values };
    applies && log.least > Magnitude::from_parts(plan.ordinary_bits() as u64, 0)
}

fn within_one(ball: Ball) -> Ball {
    Ball { radius: ball.radius + Magnitude::ONE, ..ball }
}

/// sinh or cosh, whose size is within 1 of e^|x| / 2. `exp` takes a positive midpoint only with a
/// radius of at most 1, so all of x has the midpoint's sign.
fn hyperbolic(monitor: &SizeMonitor, x: &Ball, parity: Parity) -> Result<Option<Ball>, Error> {
    let divisor = match parity {
        Parity::Odd if x.middle.is_negative() => -2,
        Parity::Odd | Parity::Even => 2,
        Parity::Neither => return Ok(None),
    };
    let half = |y: Ball| Ball { middle: y.middle / divisor, radius: y.radius.scaled(-1) };
    Ok(exp(monitor, &Ball { middle: x.middle.abs(), radius: x.radius })?.map(half).map(within_one))
}

/// x^y = ±e^(y ln |x|), for an x that keeps its sign.
fn power(monitor: &SizeMonitor, x: &Ball, y: &Ball) -> Result<Option<Ball>, Error> {
    let has_root = x.middle.is_positive() || (y.is_exact() && y.middle.denom().bit(0));
    if !has_root || x.size_below().is_zero() || !is_far(monitor, &LogSize::of_power(x, y)) {
        return Ok(None);
    }
    let fine = monitor.plan.inner_tolerance(Magnitude::above(&y.middle).log2_above())?;
    let size = Ball { middle: x.middle.abs(), radius: x.radius };
    let log = ball::of_function(&Function::Ln, &size, &fine)?.ball;
    let log = log.combine(Operation::Mul, y, &fine).ball;
    // A rational power stays exact, unless it is too small to keep.
    let is_rational = || {
        let value = TrueValue::of(&Function::Pow(y.middle.clone()), &x.middle);
        value.and_then(|value| value.round(&Exact)).is_ok()
    };
    let is_kept = || !monitor.plan.is_too_small(size_of(&Function::Exp, &log));
    if x.is_exact() && y.is_exact() && is_kept() && is_rational() {
        return Ok(None);
    }
    let is_negative = x.middle.is_negative() && y.middle.numer() % 2 != 0;
    Ok(exp(monitor, &log)?.map(|size| if is_negative { size.negated() } else { size }))
}

/// erfc x = exp(-x² + ln(S / (x √π))), for a large positive midpoint.
///
/// S is the asymptotic series Σ (-1)ⁿ (2n - 1)!! / (2x²)ⁿ. For x > 0, a partial sum is off by less
/// than the first term left out. Here x² is over four times the bits of the run, so each term that is
/// needed is under a quarter of the one before.
fn erfc(monitor: &SizeMonitor, function: &Function, x: &Ball) -> Result<Option<Ball>, Error> {
    use Operation::{Add, Div, Mul, Sub};
    let size = size_of(function, x);
    if let Some(tiny) = underflow(monitor, size) {
        return Ok(Some(tiny));
    }
    let fine = monitor.plan.inner_tolerance(0)?;
    let combine = |a: &Ball, operation, b: &Ball| a.combine(operation, b, &fine).ball;
    let ln = |a: &Ball| ball::of_function(&Function::Ln, a, &fine).map(|result| result.ball);
    let exact = |n: i64| Ball::exact(n.into());

    let square = combine(x, Mul, x);
    if square.radius > Magnitude::ONE {
        return Ok(Some(Ball::around_zero(size)));
    }
    debug_assert!(x.middle.is_positive() && !x.size_below().is_zero());
    let (twice_square, bits) = (combine(&square, Add, &square), monitor.plan.bits() + 16);
    let (mut sum, mut term, mut n) = (exact(0), exact(1), 0);
    while term.size().log2_above() > -bits && n < bits {
        sum = combine(&sum, Add, &term);
        n += 1;
        term = combine(&combine(&term, Mul, &exact(1 - 2 * n)), Div, &twice_square);
    }
    sum.radius = sum.radius + term.size();

    let pi = ball::of_angle(&exact(0), &exact(-1), &fine)?.ball;
    let ln_divisor = combine(&ln(&combine(&square, Mul, &pi))?, Div, &exact(2));
    exp(monitor, &combine(&combine(&ln(&sum)?, Sub, &ln_divisor), Sub, &square))
}
