//! Text. num-rational prints the parts and makes the errors, so that both are its own to the letter.

use core::fmt;
use core::str::FromStr;

use num_bigint::BigInt;
use num_rational::{ParseRatioError, Ratio};
use num_traits::{Num, Zero};
use rat_arith::Rounding;

use super::BigApprox;

macro_rules! formats {
    ($($Format:ident),*) => {$(
        impl<R> fmt::$Format for BigApprox<R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Format::fmt(&*self.ratio(), f)
            }
        }
    )*};
}

formats!(Debug, Display, Binary, Octal, LowerHex, UpperHex);

impl<R> BigApprox<R> {
    /// The quotient of two integers' texts, or `None` where num-rational gives an error. Its own
    /// parser would spend nearly all of its time on the gcd.
    fn read((numer, denom): (&str, &str), radix: u32) -> Option<Self> {
        let part = |text| BigInt::from_str_radix(text, radix).ok();
        let (numer, denom) = (part(numer)?, part(denom)?);
        (!denom.is_zero()).then(|| Self::new(numer, denom))
    }
}

/// Reads `p/q` or `p`, where each part is the text of a `BigInt`.
impl<R> FromStr for BigApprox<R> {
    type Err = ParseRatioError;

    fn from_str(text: &str) -> Result<Self, ParseRatioError> {
        Self::read(text.split_once('/').unwrap_or((text, "1")), 10)
            .map_or_else(|| Ratio::from_str(text).map(Self::from), Ok)
    }
}

/// Reads `p/q`, and not `p` alone. A radix outside 2 to 36 panics.
impl<R: Rounding + Clone + Default + 'static> Num for BigApprox<R> {
    type FromStrRadixErr = ParseRatioError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseRatioError> {
        text.split_once('/')
            .and_then(|parts| Self::read(parts, radix))
            .map_or_else(|| Ratio::from_str_radix(text, radix).map(Self::from), Ok)
    }
}
