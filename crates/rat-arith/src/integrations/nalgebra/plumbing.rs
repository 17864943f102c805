//! The supertraits of a field: one SIMD lane, conversions and approximate equality.

use approx::{AbsDiffEq, RelativeEq, UlpsEq};
use simba::scalar::{Field, SubsetOf};

use super::TypedTolerance;
use crate::approx::Approx;
use crate::error::or_panic;
use crate::rational::Rational;

impl<R: TypedTolerance> Field for Approx<R> {}

/// Implements `SimdValue` for a number that is its own single lane.
macro_rules! one_lane {
    ([$($generics:tt)*] $Type:ty) => {
        impl<$($generics)*> simba::simd::SimdValue for $Type {
            const LANES: usize = 1;
            type Element = Self;
            type SimdBool = bool;

            fn splat(value: Self) -> Self {
                value
            }

            fn extract(&self, _: usize) -> Self {
                self.clone()
            }

            #[expect(unsafe_code, reason = "simba fixes the signature; the body is safe")]
            unsafe fn extract_unchecked(&self, lane: usize) -> Self {
                self.extract(lane)
            }

            fn replace(&mut self, _: usize, value: Self) {
                *self = value;
            }

            #[expect(unsafe_code, reason = "simba fixes the signature; the body is safe")]
            unsafe fn replace_unchecked(&mut self, lane: usize, value: Self) {
                self.replace(lane, value);
            }

            fn select(self, condition: bool, other: Self) -> Self {
                if condition { self } else { other }
            }
        }
    };
}

pub(crate) use one_lane;

one_lane!([R: TypedTolerance] Approx<R>);

impl<R: TypedTolerance> SubsetOf<Self> for Approx<R> {
    fn to_superset(&self) -> Self {
        self.clone()
    }

    fn from_superset_unchecked(x: &Self) -> Self {
        x.clone()
    }

    fn is_in_subset(_: &Self) -> bool {
        true
    }
}

macro_rules! float_subset {
    ($($Float:ty: $to_float:ident),*) => {$(
        /// Exact, and a panic for NaN or an infinity. The way back rounds to nearest, as simba's does
        /// from `f64` to `f32`.
        impl<R: TypedTolerance> SubsetOf<Approx<R>> for $Float {
            fn to_superset(&self) -> Approx<R> {
                or_panic(Approx::try_from(*self))
            }

            fn from_superset_unchecked(x: &Approx<R>) -> Self {
                x.$to_float()
            }

            fn is_in_subset(x: &Approx<R>) -> bool {
                x.$to_float().is_finite()
            }
        }
    )*};
}

float_subset!(f32: to_f32, f64: to_f64);

/// The default epsilon is 10^-(N - 2) for `Rel<N>`, and 10^-(N / 2) for `Abs<N>`. Differences are exact.
impl<R: TypedTolerance> AbsDiffEq for Approx<R> {
    type Epsilon = Self;

    fn default_epsilon() -> Self {
        R::epsilon().into()
    }

    fn abs_diff_eq(&self, other: &Self, epsilon: Self) -> bool {
        (self.value() - other.value()).abs() <= epsilon
    }
}

impl<R: TypedTolerance> RelativeEq for Approx<R> {
    fn default_max_relative() -> Self {
        Self::default_epsilon()
    }

    fn relative_eq(&self, other: &Self, epsilon: Self, max_relative: Self) -> bool {
        let size: Rational = self.value().abs().max(other.value().abs());
        self.abs_diff_eq(other, epsilon.max((size * max_relative.value()).into()))
    }
}

/// A fraction has no last place, so one unit is the default epsilon times the larger size.
impl<R: TypedTolerance> UlpsEq for Approx<R> {
    fn default_max_ulps() -> u32 {
        4
    }

    fn ulps_eq(&self, other: &Self, epsilon: Self, max_ulps: u32) -> bool {
        self.relative_eq(other, epsilon, (R::epsilon() * max_ulps).into())
    }
}
