//! The `num-traits` traits, but for `Num` and `Pow`, which are with the text and the powers.

use num_rational::Ratio;
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, ConstOne, ConstZero, FromPrimitive, Inv, One,
    Signed, ToPrimitive, Zero,
};
use rat_arith::{Rational, Rounding};

use super::BigApprox;

impl<R: Rounding + Clone + Default + 'static> Zero for BigApprox<R> {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.ask(Rational::is_zero, Ratio::is_zero)
    }
}

impl<R: Rounding + Clone + Default + 'static> One for BigApprox<R> {
    #[inline]
    fn one() -> Self {
        Self::ONE
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.ask(|value| *value == Rational::ONE, Ratio::is_one)
    }
}

impl<R: Rounding + Clone + Default + 'static> ConstZero for BigApprox<R> {
    const ZERO: Self = Self::ZERO;
}

impl<R: Rounding + Clone + Default + 'static> ConstOne for BigApprox<R> {
    const ONE: Self = Self::ONE;
}

impl<R: Rounding + Clone + Default + 'static> Signed for BigApprox<R> {
    #[inline]
    fn abs(&self) -> Self {
        Self::of(self.value().abs())
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::ZERO }
    }

    #[inline]
    fn signum(&self) -> Self {
        Self::of(self.value().signum())
    }

    #[inline]
    fn is_positive(&self) -> bool {
        self.ask(Rational::is_positive, Ratio::is_positive)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.ask(Rational::is_negative, Ratio::is_negative)
    }
}

macro_rules! checked {
    ($Trait:ident $name:ident |$a:ident, $b:ident| $result:expr) => {
        impl<R: Rounding + Clone + Default + 'static> $Trait for BigApprox<R> {
            #[inline]
            fn $name(&self, $b: &Self) -> Option<Self> {
                let $a = self;
                $result
            }
        }
    };
}

checked!(CheckedAdd checked_add |a, b| Some(a + b));
checked!(CheckedSub checked_sub |a, b| Some(a - b));
checked!(CheckedMul checked_mul |a, b| Some(a * b));
checked!(CheckedDiv checked_div |a, b| (!b.is_zero()).then(|| a / b));

macro_rules! inv {
    ($($Operand:ty),*) => {$(
        impl<R: Rounding + Clone + Default + 'static> Inv for $Operand {
            type Output = BigApprox<R>;

            #[track_caller]
            fn inv(self) -> BigApprox<R> {
                self.recip()
            }
        }
    )*};
}

inv!(BigApprox<R>, &BigApprox<R>);

macro_rules! integers {
    ($($from:ident $to:ident $Integer:ty),*) => {
        /// Floats convert exactly.
        impl<R> FromPrimitive for BigApprox<R> {
            $(#[inline]
            fn $from(n: $Integer) -> Option<Self> {
                Some(Self::of(n.into()))
            })*

            fn from_f32(float: f32) -> Option<Self> {
                Self::from_float(float)
            }

            fn from_f64(float: f64) -> Option<Self> {
                Self::from_float(float)
            }
        }

        /// Conversions to integers truncate. As in num-rational, `to_f32` rounds the nearest `f64` again.
        impl<R> ToPrimitive for BigApprox<R> {
            $(fn $to(&self) -> Option<$Integer> {
                self.value().$to()
            })*

            fn to_f64(&self) -> Option<f64> {
                self.ask(ToPrimitive::to_f64, Ratio::to_f64)
            }
        }
    };
}

integers!(from_i64 to_i64 i64, from_u64 to_u64 u64, from_i128 to_i128 i128, from_u128 to_u128 u128);
