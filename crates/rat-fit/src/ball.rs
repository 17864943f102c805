//! The intervals that every proof here is made of, and a few powers of ten.

use std::cmp::Ordering;
use std::rc::Rc;

use rat_arith::{Elementary, Error, Function, Number, Rational, Tolerance, internal};
use rat_certify::Interval;

/// An interval whose midpoint is rounded to a count of significant digits, or not at all.
pub(crate) type Ball = Interval<Rc<Tolerance>>;

/// Values stay within 10 to the plus or minus this, so that no operation is slow.
const MAX_EXPONENT: i32 = 5000;

/// An exact value with a longer denominator is refused, so that a rounded run takes over.
const MAX_LENGTH: usize = 40_000;

/// e to this power is just within that.
const MAX_GROWTH: i32 = 11_500;

/// e to this power has about a hundred digits.
const LONG_GROWTH: i32 = 230;

/// 10^`exponent`.
pub(crate) fn power_of_ten(exponent: i32) -> Rational {
    internal::power_of_ten(exponent.into())
}

/// 10^-`digits`.
pub(crate) fn epsilon(digits: usize) -> Rational {
    power_of_ten(-(digits as i32))
}

/// log10 |x|, to within 1.
pub(crate) fn exponent_of(x: &Rational) -> i32 {
    let (numer, denom) = x.lengths();
    numer as i32 - denom as i32
}

/// The strategy that keeps `digits` significant digits.
pub(crate) fn significant(digits: usize) -> Tolerance {
    Tolerance::relative(epsilon(digits)).expect("the tolerance is positive and short")
}

/// Zero, in an arithmetic of so many digits. `None` is exact arithmetic.
pub(crate) fn zero(digits: Option<usize>) -> Ball {
    let exact = || Tolerance::relative(Rational::ZERO).expect("zero is a tolerance");
    Ball::new(0, Rc::new(digits.map_or_else(exact, significant)))
}

/// The numbers within `radius` of `middle`, in the arithmetic of `like`.
pub(crate) fn around(middle: Rational, radius: Rational, like: &Ball) -> Result<Ball, Error> {
    Ball::with_uncertainty(middle, radius, like.strategy().clone())
}

/// Whether the ball is proven to be `value`.
pub(crate) fn is_exactly(ball: &Ball, value: i32) -> bool {
    ball.is_exact() && *ball.value() == value
}

/// The sign, if all of the ball has the same.
pub(crate) fn sign(ball: &Ball) -> Option<Ordering> {
    ball.compare(&ball.constant(0))
}

pub(crate) fn may_be_zero(ball: &Ball) -> bool {
    sign(ball).is_none_or(Ordering::is_eq)
}

/// The error for a divisor that cannot be told from zero. If it lasts, it is reported as a pole.
/// It is known by its words, which no other crate's error has.
pub(crate) fn possible_pole() -> Error {
    Error::undecided("whether the function has a pole")
}

pub(crate) fn check_divisor(divisor: &Ball) -> Result<(), Error> {
    match sign(divisor) {
        Some(Ordering::Equal) => Err(Error::DivisionByZero),
        Some(_) => Ok(()),
        None => Err(possible_pole()),
    }
}

fn too_large() -> Error {
    Error::domain("a fit", "values below 1e5000, in each step of the function")
}

fn too_long() -> Error {
    Error::domain("a fit", "fractions of up to 40,000 digits, in each step of the function")
}

/// Refuses a huge or long ball, and widens a tiny one to a ball around zero.
pub(crate) fn tamed(ball: Ball) -> Result<Ball, Error> {
    match exponent_of(ball.value()) {
        exponent if exponent > MAX_EXPONENT && may_be_zero(&ball) => Err(too_rough()),
        exponent if exponent > MAX_EXPONENT => Err(too_large()),
        exponent if exponent < -MAX_EXPONENT => {
            around(Rational::ZERO, ball.error_bound()? + power_of_ten(-MAX_EXPONENT), &ball)
        }
        _ if ball.is_exact() && ball.value().lengths().1 > MAX_LENGTH => Err(too_long()),
        _ => Ok(ball),
    }
}

fn too_rough() -> Error {
    Error::undecided("the size of a value")
}

/// `function` of a ball. An exponential that [`tamed`] would not keep is not computed.
pub(crate) fn apply(function: &Function, x: &Ball) -> Result<Ball, Error> {
    let grows = matches!(function, Function::Exp | Function::Sinh | Function::Cosh);
    if grows && x.value().abs() + x.error_bound()? > MAX_GROWTH {
        let top = x.enclosure()?.into_inner().1;
        if *function == Function::Exp && !top.is_positive() {
            // log10 e is above 0.43.
            let tens = (top.max((-MAX_GROWTH).into()) * 43 / 100).ceil();
            return around(Rational::ZERO, Rational::from(10).checked_pow(tens.to_integer())?, x);
        }
        let is_certain = x.value().abs() - x.error_bound()? > MAX_GROWTH;
        return Err(if is_certain { too_large() } else { too_rough() });
    }
    if *function == Function::Exp && x.value().abs() > LONG_GROWTH {
        // Rounding a huge or tiny value takes all of its digits, so a power of ten is taken out.
        let tens = (x.value() * 43 / 99).round();
        let rest = x - x.constant(10).ln()? * &tens;
        return tamed(rest.exp()? * Rational::from(10).checked_pow(tens.to_integer())?);
    }
    match x.apply(function) {
        Err(Error::Undecided { .. }) if *function == Function::Tan => Err(possible_pole()),
        result => tamed(result?),
    }
}
