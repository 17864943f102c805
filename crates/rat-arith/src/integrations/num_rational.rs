//! Conversions to and from `num-rational`.

use cf_core::{IBig, UBig};
use num_bigint::{BigInt, Sign};
use num_rational::{BigRational, Ratio};
use rat_limbs::Nat;

use crate::approx::Approx;
use crate::error::Error;
use crate::rational::Rational;

fn ours(n: BigInt) -> IBig {
    let magnitude = IBig::from(UBig::from_le_bytes(&n.magnitude().to_bytes_le()));
    if n.sign() == Sign::Minus { -magnitude } else { magnitude }
}

fn theirs(negative: bool, magnitude: &Nat) -> BigInt {
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    BigInt::from_bytes_le(sign, &UBig::from(magnitude).to_le_bytes())
}

/// A `Ratio` made by `new_raw` can have a zero denominator, which gives [`Error::ZeroDenominator`].
impl<T: Clone + Into<BigInt>> TryFrom<&Ratio<T>> for Rational {
    type Error = Error;

    fn try_from(x: &Ratio<T>) -> Result<Self, Error> {
        Self::new(ours(x.numer().clone().into()), ours(x.denom().clone().into()))
    }
}

impl<T: Clone + Into<BigInt>> TryFrom<Ratio<T>> for Rational {
    type Error = Error;

    fn try_from(x: Ratio<T>) -> Result<Self, Error> {
        Self::try_from(&x)
    }
}

impl<T: Clone + Into<BigInt>, R: Default> TryFrom<Ratio<T>> for Approx<R> {
    type Error = Error;

    fn try_from(x: Ratio<T>) -> Result<Self, Error> {
        Rational::try_from(x).map(Self::from)
    }
}

impl From<&Rational> for BigRational {
    fn from(x: &Rational) -> Self {
        let x = x.limbs();
        Self::new_raw(theirs(x.negative, &x.numer), theirs(false, &x.denom))
    }
}

impl From<Rational> for BigRational {
    fn from(x: Rational) -> Self {
        Self::from(&x)
    }
}

impl<R> From<Approx<R>> for BigRational {
    fn from(x: Approx<R>) -> Self {
        x.value().into()
    }
}
