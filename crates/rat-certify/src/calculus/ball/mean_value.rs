//! The radius of a function's result, by the mean value theorem.
//!
//! If S holds the slope at every point within r of a, then |f(x) - f(a)| ≤ r max |S| there. With two
//! operands, each adds such a term. On a narrow ball the slope hardly varies, and this is tight.
//!
//! `None` means that it is not tight, or that a slope may be infinite. A finite slope also proves that
//! the ball stays in the domain. At an edge of a domain, or at a power's pole, the formula for the slope
//! divides by zero. A pole of tan is ruled out with the guess that the values stay bounded.

use rat_arith::Function;
use rat_arith::internal::functions::{Derivative, facts};

use super::centre::CentreValue;
use super::operand::BallOperand;
use crate::calculus::slope::{self, SlopeOperand};
use crate::short::{Ball, Magnitude, ShortInterval};

/// Most slopes are written in terms of the function's values, which are what is sought.
///
/// So guess that the values stay within g of f(a), and let S hold the slope for all such values. If
/// r max |S| < g, the guess holds: at the first x where f had moved by g, the mean value theorem would
/// say that it had moved by less. Any g is sound, so the choice of g needs no proof.
pub(super) fn of_function(
    centre: &CentreValue<'_>,
    function: &Function,
    x: &Ball,
) -> Option<Magnitude> {
    use Derivative::*;
    let (argument, value, r) = (BallOperand::of(x), BallOperand::of(&centre.ball), x.radius);
    let slope = |y: BallOperand<'_>| slope::of_function(function, &argument, &y);
    let can_turn = match facts(function).derivative {
        // These do not read the value.
        Exponential | Reciprocal | ReciprocalOfOnePlus | Over(_) | OverRoot(_)
        | MinusOverRoot(_) | Gaussian | MinusGaussian => {
            return if_tight(centre, &[(slope(value)?, x)]);
        }
        Cosine | MinusSine | HyperbolicSine => true,
        Undefined | Power(_) | HalfOverValue | Value | HyperbolicCosine | OfValue(_) => false,
    };
    let within = |guess: Magnitude| {
        let slope = slope(value.widened(guess)).filter(|slope| slope.size() * r < guess)?;
        if_tight(centre, &[(slope, x)])
    };
    // A radius made of roundings seldom moves the value's 30th bit, so that is the first guess.
    let quick = (r.log2_above() < -36).then(|| within(value.range().size().scaled(-30)));
    quick.flatten().or_else(|| {
        // The second is 5/4 of the first-order move. At a turning point that is zero, and 4r² is added.
        let first_order = slope(value)?.size() * r;
        let second_order = if can_turn { r * r } else { Magnitude::ZERO };
        within(first_order + first_order.scaled(-2) + second_order.scaled(2))
    })
}

/// The slopes exist only away from the origin. A box that misses the origin can meet the jump only if
/// y varies about zero and x is negative throughout.
pub(super) fn of_angle(centre: &CentreValue<'_>, y: &Ball, x: &Ball) -> Option<Magnitude> {
    if !y.is_exact() && y.size_below().is_zero() && !x.middle.is_positive() {
        return None;
    }
    let [by_y, by_x] = slope::of_angle(&BallOperand::of(y), &BallOperand::of(x))?;
    if_tight(centre, &[(by_y, y), (by_x, x)])
}

/// x^y, for an x whose midpoint is above zero. Its slopes are those of its logarithm, times itself.
///
/// The logarithm moves by at most u. For u ≤ 1, both e^u and e^-u are within 2u of 1, and so the power
/// stays within that factor of its value at the midpoints.
pub(super) fn of_power(centre: &CentreValue<'_>, x: &Ball, y: &Ball) -> Option<Magnitude> {
    debug_assert!(x.middle.is_positive());
    let [by_x, by_y] = slope::of_log_power(&BallOperand::of(x), &BallOperand::of(y))?;
    let u = by_x.size() * x.radius + by_y.size() * y.radius;
    let factor = (u <= Magnitude::ONE).then(|| ShortInterval::ONE.widened(u.scaled(1)))?;
    let power = factor * centre.ball.to_short();
    if_tight(centre, &[(by_x * power, x), (by_y * power, y)])
}

/// The rounding plus Σ max |slope| × radius, if the least slopes would give nearly as much.
fn if_tight(centre: &CentreValue<'_>, operands: &[(ShortInterval, &Ball)]) -> Option<Magnitude> {
    let radius = |size: fn(ShortInterval) -> Magnitude| {
        operands.iter().fold(centre.ball.radius, |sum, (slope, x)| sum + size(*slope) * x.radius)
    };
    let most = radius(ShortInterval::size);
    centre.is_tight(radius(ShortInterval::rough_least_size), most).then_some(most)
}
