//! A function of balls: its domain, its rounded value and its radius.
//!
//! An error is [`Error::Undecided`] if narrower balls might cure it, and lasting only if it holds for
//! every point of the operands.

use rat_arith::internal::functions::{Domain, facts};
use rat_arith::{Error, Function, Rational, Rounding, TrueValue};

use super::centre::CentreValue;
use super::log_size::LogSize;
use super::{extremes, mean_value};
use crate::short::{Ball, Magnitude, RoundedBall};

fn outside_domain() -> Error {
    Error::undecided("whether the argument is in the function's domain")
}

pub(crate) fn of_function(
    function: &Function,
    x: &Ball,
    strategy: &dyn Rounding,
) -> Result<RoundedBall, Error> {
    let value = TrueValue::of(function, &x.middle).map_err(|error| refusal(function, x, error))?;
    let centre = LogSize::of_function(function, x).guard(|| CentreValue::of(&value, strategy))?;
    let radius = |centre: &_| {
        mean_value::of_function(centre, function, x)
            .or_else(|| extremes::of_function(centre, function, x))
    };
    centre.widened(x.radius, radius).ok_or_else(outside_domain)
}

/// The angle of the point (`x`, `y`).
pub(crate) fn of_angle(y: &Ball, x: &Ball, strategy: &dyn Rounding) -> Result<RoundedBall, Error> {
    let open =
        || Error::undecided("the angle of a point so near the origin or the negative x axis");
    let reach = y.radius + x.radius;
    let value = TrueValue::atan2(&y.middle, &x.middle)
        .map_err(|error| if reach.is_zero() { error } else { open() })?;
    let radius = |centre: &_| {
        mean_value::of_angle(centre, y, x).or_else(|| extremes::of_angle(centre, y, x))
    };
    CentreValue::of(&value, strategy)?.widened(reach, radius).ok_or_else(open)
}

/// x^y. An exact y makes it a function of x alone. For any other y:
///
/// | x | Result |
/// |---|---|
/// | Exactly 0, with a y that keeps its sign | That of y's midpoint: 0, or a division by zero |
/// | Below 0, with a y of radius 1 or more | A domain error: such a y is a range by intent |
/// | Below 0, with a narrower y | Undecided |
/// | Around or at 0 otherwise | Undecided |
/// | At least 0, with a midpoint above 0 | e^(y ln x) |
pub(crate) fn of_power(x: &Ball, y: &Ball, strategy: &dyn Rounding) -> Result<RoundedBall, Error> {
    let function = Function::Pow(y.middle.clone());
    if y.is_exact() || (x.is_exact() && x.middle.is_zero() && !y.size_below().is_zero()) {
        return of_function(&function, x, strategy);
    }
    check_exponent_of_negative_base(x, y).map_err(|undecided| {
        let is_range = y.radius >= Magnitude::ONE;
        if is_range {
            Error::domain("a power with an inexact exponent", "x >= 0")
        } else {
            undecided
        }
    })?;
    if !x.middle.is_positive() || x.radius > Magnitude::above(&x.middle) {
        return Err(outside_domain());
    }
    let value = TrueValue::of(&function, &x.middle)?;
    let centre = LogSize::of_power(x, y).guard(|| CentreValue::of(&value, strategy))?;
    let radius = |centre: &_| {
        mean_value::of_power(centre, x, y).or_else(|| extremes::of_power(centre, x, y))
    };
    // The radius of x is bounded, so that of y alone says whether their sum is zero or unbounded.
    centre.widened(y.radius, radius).ok_or_else(outside_domain)
}

/// A negative base has a power only if the exponent is a fraction with an odd denominator, which more
/// digits may show an inexact one to be.
pub(crate) fn check_exponent_of_negative_base(x: &Ball, y: &Ball) -> Result<(), Error> {
    if !y.is_exact() && x.middle.is_negative() && !x.size_below().is_zero() {
        return Err(Error::undecided(
            "whether the exponent of a negative base has an odd denominator",
        ));
    }
    Ok(())
}

/// The error for a ball whose midpoint was refused with `error`.
///
/// A domain is an interval. So the ball misses it exactly if the ball's point that is nearest to some
/// point of the domain does.
fn refusal(function: &Function, x: &Ball, error: Error) -> Error {
    use Domain::*;
    // 1 is no pole.
    let inside = match facts(function).domain {
        ClosedUnit | OpenUnit => Rational::ZERO,
        Empty | Line | AboveMinusOne | FromZero | AboveZero | FromOne => Rational::ONE,
    };
    let nearest = x.ends().map(|ends| inside.clamp(ends.start().clone(), ends.end().clone()));
    match nearest.map(|x| TrueValue::of(function, &x)) {
        Ok(Err(_)) => error,
        Ok(Ok(_)) | Err(_) => outside_domain(),
    }
}
