//! The standard traits of [`Approx`], which see only its value.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use super::Approx;
use crate::error::Error;
use crate::macros::{for_integers, order};
use crate::rational::{Integer, Rational};

order!([R] Approx<R>, Rational, |a, b| a.value.partial_cmp(b));
order!([R] Approx<R>, f64, |a, b| a.value.partial_cmp(b));
order!([R] Approx<R>, f32, |a, b| a.value.partial_cmp(b));
order!([R, T: Integer] Approx<R>, T, |a, b| a.value.partial_cmp(b));
order!([R] Rational, Approx<R>, |a, b| a.partial_cmp(&b.value));

impl<R> PartialEq for Approx<R> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<R> Eq for Approx<R> {}

impl<R> PartialOrd for Approx<R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<R> Ord for Approx<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }
}

impl<R> Hash for Approx<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

macro_rules! text {
    ($($Format:ident),*) => {$(
        impl<R> fmt::$Format for Approx<R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Format::fmt(&self.value, f)
            }
        }
    )*};
}

text!(Debug, Display, LowerExp, UpperExp);

impl<R: Default> FromStr for Approx<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<Rational>().map(Self::from)
    }
}

impl<R: Default> From<Rational> for Approx<R> {
    fn from(value: Rational) -> Self {
        Self { value, strategy: R::default() }
    }
}

impl<R: Default> From<&Rational> for Approx<R> {
    fn from(value: &Rational) -> Self {
        value.clone().into()
    }
}

impl<R> From<&Approx<R>> for Rational {
    fn from(x: &Approx<R>) -> Self {
        x.value.clone()
    }
}

impl<R> From<Approx<R>> for Rational {
    fn from(x: Approx<R>) -> Self {
        x.value
    }
}

impl<R> AsRef<Rational> for Approx<R> {
    fn as_ref(&self) -> &Rational {
        &self.value
    }
}

macro_rules! integer_conversions {
    ($Integer:ty) => {
        impl<R: Default> From<$Integer> for Approx<R> {
            fn from(n: $Integer) -> Self {
                Rational::from(n).into()
            }
        }

        impl<R> TryFrom<&Approx<R>> for $Integer {
            type Error = Error;

            fn try_from(x: &Approx<R>) -> Result<Self, Error> {
                Self::try_from(&x.value)
            }
        }

        impl<R> TryFrom<Approx<R>> for $Integer {
            type Error = Error;

            fn try_from(x: Approx<R>) -> Result<Self, Error> {
                Self::try_from(&x)
            }
        }
    };
}

for_integers!(integer_conversions!());

macro_rules! from_float {
    ($($Float:ty),*) => {$(
        /// The float's exact value, or [`Error::NotFinite`].
        impl<R: Default> TryFrom<$Float> for Approx<R> {
            type Error = Error;

            fn try_from(float: $Float) -> Result<Self, Error> {
                Rational::try_from(float).map(Self::from)
            }
        }
    )*};
}

from_float!(f32, f64);
