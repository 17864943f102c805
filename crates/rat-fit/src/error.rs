//! The error type.

use std::fmt;

use rat_arith::{Error, Rational};

use crate::digits::exponent_of;
use crate::float_format::FloatFormat;
use crate::limits::MAX_DEGREE;
use crate::series::Obstacle;

/// Why a fit or a bound was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FitError {
    /// The range does not start below its end.
    #[error("the range is empty: it must start below its end, but runs from {} to {}", Place(.from), Place(.to))]
    #[non_exhaustive]
    EmptyRange {
        /// The start.
        from: Rational,
        /// The end.
        to: Rational,
    },

    /// A degree is past [`MAX_DEGREE`].
    #[error("the degree {degree} is past the limit of {MAX_DEGREE}")]
    #[non_exhaustive]
    DegreeTooHigh {
        /// The degree.
        degree: usize,
    },

    /// A series is too short for the degrees.
    #[error("these degrees need {needed} terms of the series, but there are {given}")]
    #[non_exhaustive]
    TooFewTerms {
        /// The sum of the degrees, and one.
        needed: usize,
        /// The length of the series.
        given: usize,
    },

    /// The function has a pole, or a division by zero whose limit could not be proven.
    #[error("the function has a pole, or divides by zero, at x = {}", Place(.at))]
    #[non_exhaustive]
    Pole {
        /// The place.
        at: Rational,
    },

    /// The function has no value at a point, or on one side of it.
    #[error("the function is undefined at or next to x = {}: {cause}", Place(.at))]
    #[non_exhaustive]
    Undefined {
        /// The place.
        at: Rational,
        /// What the function returned there.
        cause: Error,
    },

    /// The function's value at a break is neither one of its limits in the range nor between them.
    #[error("the function jumps at x = {}, to a value that it has nowhere near in the range", Place(.at))]
    #[non_exhaustive]
    Isolated {
        /// The place.
        at: Rational,
    },

    /// The function has a value but no Taylor series, as √x at 0.
    #[error("the function has no Taylor series at x = {}", Place(.at))]
    #[non_exhaustive]
    NoSeries {
        /// The place.
        at: Rational,
    },

    /// The error is relative, and the function has a zero that the approximant does not share. A fit
    /// can share only a zero of a whole order at a rational x.
    #[error("the function is zero at x = {}, where a relative error has no meaning", Place(.at))]
    #[non_exhaustive]
    Zero {
        /// The place.
        at: Rational,
    },

    /// The approximant's denominator has a zero in the range.
    #[error("the denominator is zero at x = {}", Place(.at))]
    #[non_exhaustive]
    DenominatorZero {
        /// The place.
        at: Rational,
    },

    /// No fit within 1% of the best was found, within the limit on work.
    #[error(
        "the fit does not converge, and its error stays largest at x = {}: \
         try other degrees or a shorter range", Place(.at)
    )]
    #[non_exhaustive]
    NoConvergence {
        /// Where the error of the best attempt is largest.
        at: Rational,
    },

    /// The function could not be enclosed closely enough, within the limit on work.
    #[error("the function varies too fast near x = {} for a bound to be proven", Place(.at))]
    #[non_exhaustive]
    Unproven {
        /// The place.
        at: Rational,
    },

    /// A coefficient is too large for its format.
    #[error("the coefficient of x^{power} is too large for an {format}")]
    #[non_exhaustive]
    FloatOverflow {
        /// The power of x that it multiplies.
        power: usize,
        /// The format.
        format: FloatFormat,
    },

    /// A setting is past its limit, or contradicts another or the function's zeros.
    #[error("{cause}")]
    #[non_exhaustive]
    Settings {
        /// Which, and why.
        cause: String,
    },

    /// The weight is below zero.
    #[error("the weight is negative at x = {}", Place(.at))]
    #[non_exhaustive]
    NegativeWeight {
        /// The place.
        at: Rational,
    },

    /// The weight has a pole, or no value.
    #[error("the weight cannot be used: {cause}")]
    #[non_exhaustive]
    Weight {
        /// What the weight would get as a function to be fitted.
        cause: Box<FitError>,
    },

    /// No bound on the roundings of a kernel's code could be proven.
    #[error(
        "in floats the code may overflow, divide by zero or miss a zero of the function near x = {}",
        Place(.at)
    )]
    #[non_exhaustive]
    CodeUnbounded {
        /// A float at or near the place.
        at: Rational,
    },

    /// No fit that was tried has an error as small as the one asked for.
    #[error(
        "the error asked for is out of reach {}: the least is {least:.1e}, at the degrees {}/{}",
        .format.map_or("of the degrees allowed".into(), |format| format!("with {format} coefficients")),
        .degrees.0, .degrees.1
    )]
    #[non_exhaustive]
    OutOfReach {
        /// About the least error that was found.
        least: Rational,
        /// The degrees that gave it.
        degrees: (usize, usize),
        /// The coefficients' format, if that is what stands in the way.
        format: Option<FloatFormat>,
    },

    /// The function's result depends on a value that it read by `to_rational`, as when it goes through
    /// floats or branches on that value.
    #[error(
        "the function's result near x = {} depends on a value read by to_rational, which no proof can \
         follow: compute on the series itself and branch with compare, or fit it as a black box", Place(.at)
    )]
    #[non_exhaustive]
    ReadsValue {
        /// A point at which the function is not where its series says.
        at: Rational,
    },

    /// An error that has no place, such as one in an end of the range.
    #[error(transparent)]
    Arithmetic(#[from] Error),
}

impl FitError {
    /// The value of x that the error names, if it names one. An irrational place is given by a
    /// fraction very near it.
    pub fn place(&self) -> Option<&Rational> {
        match self {
            Self::Pole { at }
            | Self::Undefined { at, .. }
            | Self::Isolated { at }
            | Self::NoSeries { at }
            | Self::Zero { at }
            | Self::DenominatorZero { at }
            | Self::NoConvergence { at }
            | Self::ReadsValue { at }
            | Self::CodeUnbounded { at }
            | Self::NegativeWeight { at }
            | Self::Unproven { at } => Some(at),
            Self::Weight { cause } => cause.place(),
            _ => None,
        }
    }

    pub(crate) fn settings(cause: impl Into<String>) -> Self {
        Self::Settings { cause: cause.into() }
    }

    /// What it means that the weight returned `cause` at a point.
    pub(crate) fn of_weight(cause: Obstacle, at: Rational) -> Self {
        Self::Weight { cause: Box::new(Self::of_function(cause, at)) }
    }

    /// What it means that the function returned `cause` at a point.
    pub(crate) fn of_function(cause: Obstacle, at: Rational) -> Self {
        match cause {
            Obstacle::PossiblePole | Obstacle::Other(Error::DivisionByZero) => Self::Pole { at },
            Obstacle::PastLimit(cause) | Obstacle::Other(cause) => Self::Undefined { at, cause },
        }
    }
}

pub(crate) fn check_degrees((m, n): (usize, usize)) -> Result<(), FitError> {
    let degree = m.max(n);
    if degree > MAX_DEGREE { Err(FitError::DegreeTooHigh { degree }) } else { Ok(()) }
}

/// Prints a short fraction as it is, and a long one to about ten digits.
pub(crate) struct Place<'a>(pub(crate) &'a Rational);

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (x, (numer, denom)) = (self.0, self.0.lengths());
        match exponent_of(x) {
            _ if numer <= 10 && denom <= 3 => write!(f, "{x}"),
            exponent @ -3..=8 => {
                let decimal = format!("{x:.*}", (9 - exponent) as usize);
                f.write_str(decimal.trim_end_matches('0').trim_end_matches('.'))
            }
            _ => write!(f, "{x:.9e}"),
        }
    }
}
