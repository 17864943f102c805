//! The calculator's functions that [`Elementary`] lacks, for any number that can be compared.

use std::cmp::Ordering::{Equal, Greater, Less};

use rat_arith::{Elementary, Error, Rational, Rounding, exact};
use rat_certify::{Traced, Trial};

/// A number type that expressions run on.
pub trait Arithmetic: Elementary {
    /// Whether a value is only a midpoint and a radius, which knows nothing of where it came from.
    const IS_BALL: bool = false;

    fn check_size(&self) -> Result<(), Error> {
        self.to_rational()?.check_size().map(drop)
    }
}

impl Arithmetic for Rational {}

impl<R: Rounding> Arithmetic for Traced<'_, R> {}

impl Arithmetic for Trial {
    const IS_BALL: bool = true;
}

/// A rounding to an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Whole {
    Floor,
    Ceil,
    /// With ties to even.
    Round,
}

impl Whole {
    pub(super) fn of<T: Elementary>(self, x: &T) -> Result<Rational, Error> {
        let middle = x.to_rational()?;
        // The values in the open range from `low` to `low + 1` all give `whole`.
        let (whole, low) = match self {
            Self::Floor => (middle.floor(), middle.floor()),
            Self::Ceil => (middle.ceil(), middle.ceil() - 1),
            Self::Round => (middle.round_ties_even(), middle.round_ties_even() - Rational::ONE / 2),
        };
        let order = |end: &Rational| x.compare(&x.constant(end));
        if order(&middle) == Some(Equal)
            || (order(&low), order(&(low + 1))) == (Some(Greater), Some(Less))
        {
            Ok(whole)
        } else {
            Err(Error::undecided("to which whole number the argument rounds"))
        }
    }
}

/// The value, if it is known exactly.
fn known<T: Elementary>(x: &T) -> Option<Rational> {
    x.to_rational().ok().filter(|middle| x.compare(&x.constant(middle)) == Some(Equal))
}

/// `value` as the result of an operation, which a strategy rounds.
fn result<T: Elementary>(value: Rational, like: &T) -> T {
    like.constant(value) * like.constant(1)
}

pub(super) fn abs<T: Arithmetic>(x: &T) -> Result<T, Error> {
    let is_negative = match x.compare(&x.constant(0)) {
        Some(order) => order == Less,
        // |x| is no farther from the size of the midpoint than x is from the midpoint.
        None if T::IS_BALL => x.to_rational()?.is_negative(),
        None => return Err(Error::undecided("the sign of the argument of abs")),
    };
    Ok(if is_negative { -x.clone() } else { x.clone() })
}

pub(super) fn factorial<T: Elementary>(x: &T) -> Result<T, Error> {
    let undecided = || Error::undecided("whether the argument of a factorial is a whole number");
    let argument = match known(x) {
        Some(argument) => argument,
        // The midpoint of a value that is clear of every whole number is refused as the value would be.
        None if Whole::Floor.of(x).is_ok() => x.to_rational()?,
        None => return Err(undecided()),
    };
    Ok(result(exact::factorial(&argument)?, x))
}

pub(super) fn log<T: Elementary>(x: &T, base: &T) -> Result<T, Error> {
    match known(x).zip(known(base)).map(|(x, base)| exact::log(&x, &base)) {
        None | Some(Err(Error::Irrational)) => x.ln()?.checked_div(&base.ln()?),
        Some(value) => Ok(result(value?, x)),
    }
}
