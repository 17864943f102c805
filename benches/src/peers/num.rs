//! `num-rational`.

use testkit::{BigRational, BigUint, Integer};

use super::{Fraction, Natural, operators};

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

    fn of_words(numer: i64, denom: u64) -> Self {
        Self::new(numer.into(), denom.into())
    }
}
