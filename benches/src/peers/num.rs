//! `num-rational`.

use testkit::{BigInt, BigRational, BigUint, Integer, Signed};

use super::{Fraction, Natural, Parts, operators};

impl Natural for BigUint {
    fn bits(&self) -> u64 {
        self.bits()
    }

    fn divide(&mut self, divisor: &Self, quotient: &mut Self) {
        (*quotient, *self) = self.div_rem(divisor);
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if a.bits() == 1 { *self += b } else { *self += a * b }
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

impl Fraction for BigRational {
    const PEER: &'static str = "num-rational";
    type Natural = BigUint;

    operators!(std::convert::identity);

    fn into_parts(self) -> Parts<BigUint> {
        let (numer, denom) = self.into_raw();
        (numer.is_negative(), numer.into_parts().1, denom.into_parts().1)
    }

    fn from_parts((negative, numer, denom): Parts<BigUint>) -> Self {
        let numer = BigInt::from(numer);
        Self::new_raw(if negative { -numer } else { numer }, denom.into())
    }
}
