//! Every function in terms of the kernels.

use super::Function;
use super::ball::Ball;
use super::kernels::{angle, exp, ln, ln_of, sin_cos};
use super::pi::pi;
use crate::Rational;

/// `function` of `x`, for a function that is no power, inside its domain.
pub(super) fn evaluate(function: &Function, x: &Rational, places: usize) -> Option<Ball> {
    let one = || Ball::one(places);
    let size = || Ball::of(&x.abs(), places);
    let leg = || Ball::sqrt_of(&((1 - x) * (1 + x)), places);
    let odd = |ball: Ball| Some(ball.negated_if(x.is_negative()));
    match function {
        Function::Exp => exp(Ball::of(x, places)),
        Function::Ln => ln_of(x, places),
        Function::Sin => Some(sin_cos(Ball::of(x, places))?.0),
        Function::Cos => Some(sin_cos(Ball::of(x, places))?.1),
        Function::Tan => sin_cos(Ball::of(x, places)).and_then(|(sin, cos)| sin.over(&cos)),
        Function::Asin => odd(angle(&size(), &leg())?),
        Function::Acos => angle(&leg(), &Ball::of(x, places)),
        Function::Atan => atan2(x, &Rational::ONE, places),
        Function::Sinh | Function::Cosh => {
            let rising = exp(size())?;
            let falling = one().over(&rising)?;
            match function {
                Function::Sinh => odd(rising.minus(falling).scaled(-1)),
                _ => Some(rising.plus(falling).scaled(-1)),
            }
        }
        Function::Tanh => {
            let falling = exp(size().scaled(1).negated_if(true))?;
            odd(one().minus(falling.clone()).over(&one().plus(falling))?)
        }
        Function::Asinh => odd(ln(&size().plus(Ball::sqrt_of(&(x * x + 1), places)))?),
        Function::Acosh => ln(&size().plus(Ball::sqrt_of(&(x * x - 1), places))),
        Function::Atanh => Some(ln_of(&((1 + x) / (1 - x)), places)?.scaled(-1)),
        Function::Sqrt | Function::Root(_) | Function::Pow(_) => {
            power(x, &function.exponent()?, places)
        }
    }
}

/// |base|^exponent, for a base that is not zero.
pub(super) fn power(base: &Rational, exponent: &Rational, places: usize) -> Option<Ball> {
    if exponent.words().is_some_and(|half| !half.negative && (half.numer, half.denom) == (1, 2)) {
        return Some(Ball::sqrt_of(base, places));
    }
    let wide = places + exponent.log2().max(0) as usize;
    if let Some(count) = exponent.words().filter(|whole| whole.denom == 1) {
        let base =
            Ball::of(&if count.negative { base.recip().ok()? } else { base.clone() }.abs(), wide);
        let step = |power: Ball, bit: u32| {
            let square = power.times(&power);
            if (count.numer >> bit) & 1 == 1 { square.times(&base) } else { square }
        };
        let bits = u64::BITS - count.numer.leading_zeros();
        return Some((0..bits).rev().fold(Ball::one(wide), step).at(places));
    }
    exp(ln_of(&base.abs(), wide)?.times(&Ball::of(exponent, wide)).at(places))
}

/// The angle of a point that is not the origin.
pub(super) fn atan2(y: &Rational, x: &Rational, places: usize) -> Option<Ball> {
    if y.is_zero() && x.is_negative() {
        return Some(pi(places));
    }
    let size = if y.cmp_abs(x).is_gt() { y.log2() } else { x.log2() };
    let scale = Rational::dyadic(false, &1_u64.into(), -size);
    let near_one = |part: Rational| Ball::of(&(part * &scale), places);
    Some(angle(&near_one(y.abs()), &near_one(x.clone()))?.negated_if(y.is_negative()))
}
