//! Conversions to and from `num-rational`, and from its integers.

use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::{BigRational, Ratio};
use rat_limbs::{Nat, Unsigned};

use crate::approx::Approx;
use crate::error::Error;
use crate::rational::Rational;

#[inline]
fn big_integer(negative: bool, magnitude: impl Into<BigUint>) -> BigInt {
    BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude.into())
}

/// `num-bigint` is built from 32-bit digits, whatever the size of its own.
fn big_natural(n: &Nat) -> BigUint {
    n.to_word().map_or_else(
        || {
            let halves = n.limbs().iter().map(|&limb| [limb as u32, (limb >> 32) as u32]);
            BigUint::new(halves.collect::<Vec<_>>().into_flattened())
        },
        BigUint::from,
    )
}

impl From<&BigInt> for Rational {
    #[inline]
    fn from(n: &BigInt) -> Self {
        let (negative, mut limbs) = (n.sign() == Sign::Minus, n.iter_u64_digits());
        if limbs.len() <= 1 {
            return Self::from_whole(negative, limbs.next().unwrap_or(0));
        }
        Self::from_whole(negative, Nat::from_limbs(&limbs.collect::<Vec<_>>()))
    }
}

impl From<BigInt> for Rational {
    #[inline]
    fn from(n: BigInt) -> Self {
        Self::from(&n)
    }
}

/// A `Ratio` made by `new_raw` can have a zero denominator, which gives [`Error::ZeroDenominator`].
impl<T: Clone + Into<BigInt>> TryFrom<&Ratio<T>> for Rational {
    type Error = Error;

    fn try_from(x: &Ratio<T>) -> Result<Self, Error> {
        let [numer, denom] = [x.numer(), x.denom()].map(|n| Self::from(n.clone().into()));
        numer.checked_div(&denom).or(Err(Error::ZeroDenominator))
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
    #[inline]
    fn from(x: &Rational) -> Self {
        if let Some(x) = x.words() {
            return Self::new_raw(big_integer(x.negative, x.numer), x.denom.into());
        }
        let x = x.limbs();
        Self::new_raw(big_integer(x.negative, big_natural(&x.numer)), big_natural(&x.denom).into())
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
