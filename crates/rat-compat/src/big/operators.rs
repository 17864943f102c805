//! The operators. The right operand is a number of the same type or a `BigInt`, owned or borrowed.

use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use num_bigint::BigInt;
use rat_arith::{Approx, Rational, Rounding};

use super::{BigApprox, is_exact};

/// The panics have num-rational's words, which a caller's tests may expect.
impl<R: Rounding + Clone + Default + 'static> BigApprox<R> {
    #[inline]
    fn plus(a: &Rational, b: &Rational) -> Self {
        Self::of(if is_exact::<R>() { a + b } else { R::default().add(a, b) })
    }

    #[inline]
    fn minus(a: &Rational, b: &Rational) -> Self {
        Self::of(if is_exact::<R>() { a - b } else { R::default().sub(a, b) })
    }

    #[inline]
    fn times(a: &Rational, b: &Rational) -> Self {
        Self::of(if is_exact::<R>() { a * b } else { R::default().mul(a, b) })
    }

    #[inline]
    #[track_caller]
    fn over(a: &Rational, b: &Rational) -> Self {
        match if is_exact::<R>() { a.checked_div(b) } else { R::default().div(a, b) } {
            Ok(quotient) => Self::of(quotient),
            Err(_) if a.is_zero() => panic!("attempt to divide by zero"),
            Err(_) => panic!("denominator == 0"),
        }
    }

    #[track_caller]
    fn modulo(a: &Rational, b: &Rational) -> Self {
        let Ok(exact) = a.checked_rem(b) else { panic!("attempt to divide by zero") };
        Self::rounded(exact)
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $apply:ident) => {
        operator!($Op $op, $Assign $assign, $apply, BigApprox<R>, |x| x.value());
        operator!($Op $op, $Assign $assign, $apply, &BigApprox<R>, |x| x.value());
        operator!($Op $op, $Assign $assign, $apply, BigInt, |n| &n.into());
        operator!($Op $op, $Assign $assign, $apply, &BigInt, |n| &n.into());
    };
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $apply:ident, $Right:ty, |$x:ident| $value:expr) => {
        impl<R: Rounding + Clone + Default + 'static> $Op<$Right> for &BigApprox<R> {
            type Output = BigApprox<R>;

            #[inline]
            #[track_caller]
            fn $op(self, $x: $Right) -> BigApprox<R> {
                BigApprox::$apply(self.value(), $value)
            }
        }

        impl<R: Rounding + Clone + Default + 'static> $Op<$Right> for BigApprox<R> {
            type Output = Self;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Right) -> Self {
                $Op::$op(&self, other)
            }
        }

        impl<R: Rounding + Clone + Default + 'static> $Assign<$Right> for BigApprox<R> {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = $Op::$op(&*self, other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, plus);
operator!(Sub sub, SubAssign sub_assign, minus);
operator!(Mul mul, MulAssign mul_assign, times);
operator!(Div div, DivAssign div_assign, over);
operator!(Rem rem, RemAssign rem_assign, modulo);

impl<R> Neg for BigApprox<R> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::of(-self.into_value())
    }
}

impl<R> Neg for &BigApprox<R> {
    type Output = BigApprox<R>;

    #[inline]
    fn neg(self) -> BigApprox<R> {
        BigApprox::of(-self.value())
    }
}

macro_rules! fold {
    ($Fold:ident $fold:ident) => {
        fold!($Fold $fold, Self);
        fold!($Fold $fold, &'a Self, 'a);
    };
    ($Fold:ident $fold:ident, $Item:ty $(, $life:lifetime)?) => {
        impl<$($life,)? R: Rounding + Clone + Default + 'static> $Fold<$Item> for BigApprox<R> {
            fn $fold<I: Iterator<Item = $Item>>(items: I) -> Self {
                let values = items.map(Rational::from);
                if is_exact::<R>() {
                    Self::of(values.$fold())
                } else {
                    values.map(Approx::<R>::from).$fold::<Approx<R>>().into()
                }
            }
        }
    };
}

fold!(Sum sum);
fold!(Product product);
