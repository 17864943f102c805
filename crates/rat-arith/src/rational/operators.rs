//! The operators of [`Rational`].

use core::iter::{Product, Sum};
use core::ops::Neg;

use super::Rational;
use crate::error::or_panic;
use crate::macros::operator;

operator!([] Rational: Add add, AddAssign add_assign, plus |_, a, b| a.exact_sum(b, false));
operator!([] Rational: Sub sub, SubAssign sub_assign, minus |_, a, b| a.exact_sum(b, true));
operator!([] Rational: Mul mul, MulAssign mul_assign, times |_, a, b| a.exact_product(b, false));
operator!([] Rational: Div div, DivAssign div_assign, over |_, a, b| or_panic(a.checked_div(b)));
operator!([] Rational: Rem rem, RemAssign rem_assign, modulo |_, a, b| or_panic(a.checked_rem(b)));

impl Neg for Rational {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        let negative = !self.is_negative();
        self.with_sign(negative)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl<T: Into<Rational>> Sum<T> for Rational {
    fn sum<I: Iterator<Item = T>>(items: I) -> Self {
        Self::combine_by_halves(items.map(Into::into), |a, b| a + b).unwrap_or(Self::ZERO)
    }
}

impl<T: Into<Rational>> Product<T> for Rational {
    fn product<I: Iterator<Item = T>>(items: I) -> Self {
        Self::combine_by_halves(items.map(Into::into), |a, b| a * b).unwrap_or(Self::ONE)
    }
}
