//! Conversions between [`Rational`] and integers.

use cf_core::ibig::ops::UnsignedAbs;
use cf_core::{IBig, UBig};
use rat_limbs::Nat;

use super::Rational;
use crate::error::Error;
use crate::macros::for_integers;

/// A primitive integer, `IBig` or `UBig`, owned or borrowed.
///
/// Operators take these through one generic impl, so that the type of `x + 1` is known at once.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not mix with this number type",
    label = "expected the same number type, or an integer",
    note = "convert a float with `try_from` (exact) or `simplest_from_f64`, or parse decimal text",
    note = "to mix strategies, move the value over with `Approx::new(x, strategy)`"
)]
pub trait Integer: Into<Rational> + Clone {}

pub(super) fn sign_and_magnitude(n: IBig) -> (bool, Nat) {
    (n < IBig::from(0), Nat::from(&n.unsigned_abs()))
}

macro_rules! from_integer {
    ($($Integer:ty),* => |$n:ident| $value:expr) => {$(
        impl From<$Integer> for Rational {
            #[inline]
            fn from($n: $Integer) -> Self {
                let (negative, magnitude) = $value;
                Self::from_whole(negative, magnitude)
            }
        }
    )*};
}

from_integer!(u8, u16, u32, u64, u128, usize => |n| (false, n as u128));
from_integer!(i8, i16, i32, i64, i128, isize => |n| (n < 0, (n as i128).unsigned_abs()));

impl From<UBig> for Rational {
    #[inline]
    fn from(n: UBig) -> Self {
        u64::try_from(&n).map_or_else(|_| Self::from_whole(false, Nat::from(&n)), Self::from)
    }
}

impl From<IBig> for Rational {
    #[inline]
    fn from(n: IBig) -> Self {
        let negative = n < IBig::from(0_u8);
        Self::from(n.unsigned_abs()).with_sign(negative)
    }
}

macro_rules! conversions {
    ($Integer:ty) => {
        impl Integer for $Integer {}

        impl Integer for &$Integer {}

        impl From<&$Integer> for Rational {
            fn from(n: &$Integer) -> Self {
                <$Integer>::clone(n).into()
            }
        }

        /// Fails with [`Error::NotAnInteger`] or [`Error::OutOfRange`]: nothing is truncated.
        impl TryFrom<&Rational> for $Integer {
            type Error = Error;

            fn try_from(x: &Rational) -> Result<Self, Error> {
                if !x.is_integer() {
                    return Err(Error::NotAnInteger);
                }
                Self::try_from(x.numer()).or(Err(Error::OutOfRange))
            }
        }

        impl TryFrom<Rational> for $Integer {
            type Error = Error;

            fn try_from(x: Rational) -> Result<Self, Error> {
                Self::try_from(&x)
            }
        }
    };
}

for_integers!(conversions!());
