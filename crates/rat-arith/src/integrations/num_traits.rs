//! The `num-traits` traits, for [`Rational`] and for [`Approx`].

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedNeg, CheckedRem, CheckedSub, FromPrimitive, Inv,
    Num, One, Pow, Signed, ToPrimitive, Zero,
};

use crate::approx::Approx;
use crate::error::{Error, ParseCause, or_panic};
use crate::rational::{Integer, Rational};
use crate::rounding::Rounding;

/// `$any` bounds the impls that start from a value, and `$default` those that make one from nothing.
macro_rules! num_traits {
    ($Type:ty, [$($any:tt)*], [$($default:tt)*]) => {
        impl<$($default)*> Zero for $Type {
            fn zero() -> Self {
                0.into()
            }

            fn is_zero(&self) -> bool {
                self.as_ref().is_zero()
            }
        }

        impl<$($default)*> One for $Type {
            fn one() -> Self {
                1.into()
            }
        }

        /// Reads radix 10 only.
        impl<$($default)*> Num for $Type {
            type FromStrRadixErr = Error;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
                if radix == 10 { text.parse() } else { Err(Error::Parse { position: 0, cause: ParseCause::Radix }) }
            }
        }

        impl<$($default)*> Signed for $Type {
            fn abs(&self) -> Self {
                <$Type>::abs(self)
            }

            fn abs_sub(&self, other: &Self) -> Self {
                if self > other { self - other } else { Self::zero() }
            }

            fn signum(&self) -> Self {
                <$Type>::signum(self)
            }

            fn is_positive(&self) -> bool {
                self.as_ref().is_positive()
            }

            fn is_negative(&self) -> bool {
                self.as_ref().is_negative()
            }
        }

        /// Floats convert exactly.
        impl<$($default)*> FromPrimitive for $Type {
            num_traits!(@from from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128);

            fn from_f64(float: f64) -> Option<Self> {
                float.try_into().ok()
            }
        }

        /// Conversions to integers truncate, as the trait specifies.
        impl<$($any)*> ToPrimitive for $Type {
            num_traits!(@to to_i64 i64, to_u64 u64, to_i128 i128, to_u128 u128);

            fn to_f32(&self) -> Option<f32> {
                Some(self.as_ref().to_f32())
            }

            fn to_f64(&self) -> Option<f64> {
                Some(self.as_ref().to_f64())
            }
        }

        impl<$($any)*> CheckedNeg for $Type {
            fn checked_neg(&self) -> Option<Self> {
                Some(-self)
            }
        }

        num_traits!(@checked $Type, [$($any)*], CheckedAdd checked_add |a, b| Some(a + b));
        num_traits!(@checked $Type, [$($any)*], CheckedSub checked_sub |a, b| Some(a - b));
        num_traits!(@checked $Type, [$($any)*], CheckedMul checked_mul |a, b| Some(a * b));
        num_traits!(@checked $Type, [$($any)*], CheckedDiv checked_div |a, b| <$Type>::checked_div(a, b).ok());
        num_traits!(@checked $Type, [$($any)*], CheckedRem checked_rem |a, b| <$Type>::checked_rem(a, b).ok());
        num_traits!(@operators $Type, $Type, [$($any)*]);
        num_traits!(@operators $Type, &$Type, [$($any)*]);
    };
    (@from $($name:ident $Integer:ty),*) => {$(
        fn $name(n: $Integer) -> Option<Self> {
            Some(n.into())
        }
    )*};
    (@to $($name:ident $Integer:ty),*) => {$(
        fn $name(&self) -> Option<$Integer> {
            self.as_ref().trunc().try_into().ok()
        }
    )*};
    (@checked $Type:ty, [$($any:tt)*], $Trait:ident $name:ident |$a:ident, $b:ident| $result:expr) => {
        impl<$($any)*> $Trait for $Type {
            fn $name(&self, $b: &Self) -> Option<Self> {
                let $a = self;
                $result
            }
        }
    };
    (@operators $Type:ty, $Operand:ty, [$($any:tt)*]) => {
        /// Panics on zero. `recip` returns an error.
        impl<$($any)*> Inv for $Operand {
            type Output = $Type;

            #[track_caller]
            fn inv(self) -> $Type {
                or_panic(self.recip())
            }
        }

        /// Panics where `checked_pow` returns an error.
        impl<T: Integer, $($any)*> Pow<T> for $Operand {
            type Output = $Type;

            #[track_caller]
            fn pow(self, exponent: T) -> $Type {
                or_panic(self.checked_pow(exponent.into().numer()))
            }
        }
    };
}

num_traits!(Rational, [], []);
num_traits!(Approx<R>, [R: Rounding + Clone], [R: Rounding + Clone + Default]);
