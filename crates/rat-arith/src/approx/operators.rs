//! The operators of [`Approx`].

use core::borrow::Borrow;
use core::iter::{Product, Sum};
use core::ops::Neg;

use super::Approx;
use crate::error::or_panic;
use crate::macros::operator;
use crate::rational::Rational;
use crate::rounding::Rounding;

/// The forms of `operator!`, and a `Rational` on the right.
macro_rules! rounded {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $apply:ident |$r:ident, $a:ident, $b:ident| $value:expr) => {
        operator!([R: Rounding + Clone] Approx<R>: $Op $op, $Assign $assign, $apply |host, $a, $b| {
            let $r = &host.strategy;
            host.with($value)
        });
        operator!(@right [R: Rounding + Clone] Approx<R>, $Op $op, $Assign $assign, $apply, Rational, |x| x);
        operator!(@right [R: Rounding + Clone] Approx<R>, $Op $op, $Assign $assign, $apply, &Rational, |x| x);
    };
}

rounded!(Add add, AddAssign add_assign, plus |r, a, b| r.add(a, b));
rounded!(Sub sub, SubAssign sub_assign, minus |r, a, b| r.sub(a, b));
rounded!(Mul mul, MulAssign mul_assign, times |r, a, b| r.mul(a, b));
rounded!(Div div, DivAssign div_assign, over |r, a, b| or_panic(r.div(a, b)));
rounded!(Rem rem, RemAssign rem_assign, modulo |r, a, b| r.round(&(a % b)));

impl<R> Neg for Approx<R> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl<R: Clone> Neg for &Approx<R> {
    type Output = Approx<R>;

    #[inline]
    fn neg(self) -> Approx<R> {
        -self.clone()
    }
}

macro_rules! fold {
    ($Fold:ident $fold:ident, $start:expr, $op:tt) => {
        /// Rounds each partial result, from the left. Rounded operations are not associative, so under
        /// rayon the result depends on the count of threads. That of [`Approx::sum_once`] does not.
        impl<R: Rounding + Clone + Default, T: Borrow<Self>> $Fold<T> for Approx<R> {
            fn $fold<I: Iterator<Item = T>>(mut items: I) -> Self {
                let first = items.next().map_or_else(|| $start.into(), |first| first.borrow().clone());
                items.fold(first, |total: Self, item| total $op item.borrow())
            }
        }
    };
}

fold!(Sum sum, Rational::ZERO, +);
fold!(Product product, Rational::ONE, *);
