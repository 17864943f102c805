//! The two field traits.

use simba::scalar::{ComplexField, RealField};

use super::TypedTolerance;
use crate::functions::{Ball, ln_of, pi};
use crate::operator::or_panic;
use crate::{Approx, Rational};

/// Methods that take `self` by value, each from one expression.
macro_rules! methods {
    ($x:ident; $($name:ident($($argument:ident: $Argument:ty),*) => $result:expr;)*) => {$(
        #[track_caller]
        fn $name(self $(, $argument: $Argument)*) -> Self {
            let $x = self;
            $result
        }
    )*};
}

/// Methods whose checked twin on `Approx` has the same name.
macro_rules! unchecked {
    ($($name:ident),*) => {
        methods! { x; $($name() => or_panic(Approx::$name(&x));)* }
    };
}

macro_rules! constants {
    ($zero:ident; $($name:ident => $result:expr;)*) => {$(
        fn $name() -> Self {
            let $zero = Self::default();
            or_panic($result)
        }
    )*};
}

/// Every function is rounded once, correctly.
///
/// # Panics
///
/// These signatures leave no room for an error, and there is no NaN. So a function panics outside its
/// domain, or on a result past the size limit. The methods of [`Approx`] itself return errors.
impl<R: TypedTolerance> ComplexField for Approx<R> {
    type RealField = Self;

    unchecked!(
        recip, sqrt, exp, ln, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh,
        atanh
    );

    methods! { x;
        real() => x;
        conjugate() => x;
        imaginary() => x.with(Rational::ZERO);
        argument() => if x.is_negative() { <Self as RealField>::pi() } else { Self::default() };
        abs() => Approx::abs(&x);
        modulus() => Approx::abs(&x);
        norm1() => Approx::abs(&x);
        modulus_squared() => &x * &x;
        // As for floats, zero counts as positive. A Householder reflection depends on it.
        signum() => Self::from(1).copysign(x);
        scale(factor: Self) => x * factor;
        unscale(factor: Self) => x / factor;
        floor() => Approx::floor(&x);
        ceil() => Approx::ceil(&x);
        round() => Approx::round(&x);
        trunc() => Approx::trunc(&x);
        fract() => Approx::fract(&x);
        mul_add(a: Self, b: Self) => x.with_rounded(&(x.value() * a.value() + b.value()));
        hypot(y: Self) => x.with(x.value() * x.value() + y.value() * y.value()).sqrt();
        cbrt() => or_panic(x.root(3));
        powi(n: i32) => or_panic(x.checked_pow(n));
        powf(n: Self) => or_panic(x.pow_rational(n.value()));
        powc(n: Self) => x.powf(n);
        exp2() => Self::from(2).powf(x);
        exp_m1() => or_panic(x.exp_less_one());
        ln_1p() => x.with(x.value() + 1).ln();
        log(base: Self) => or_panic(x.logarithm(base.value()));
        log2() => x.log(2.into());
        log10() => x.log(10.into());
    }

    fn from_real(real: Self) -> Self {
        real
    }

    fn sin_cos(self) -> (Self, Self) {
        (self.clone().sin(), self.cos())
    }

    fn is_finite(&self) -> bool {
        true
    }

    fn try_sqrt(self) -> Option<Self> {
        Approx::sqrt(&self).ok()
    }
}

/// There is no least or greatest value, and the angle of the origin is zero, as for floats.
impl<R: TypedTolerance> RealField for Approx<R> {
    methods! { x;
        copysign(sign: Self) => x.with(x.value().clone().with_sign(sign.is_negative()));
        max(other: Self) => Ord::max(x, other);
        min(other: Self) => Ord::min(x, other);
        clamp(min: Self, max: Self) => Ord::min(Ord::max(x, min), max);
        atan2(other: Self) => if x.is_zero() && other.is_zero() { x } else { or_panic(Approx::atan2(&x, &other)) };
    }

    constants! { zero;
        pi => zero.with_pi_times(1, 1);
        two_pi => zero.with_pi_times(2, 1);
        frac_pi_2 => zero.with_pi_times(1, 2);
        frac_pi_3 => zero.with_pi_times(1, 3);
        frac_pi_4 => zero.with_pi_times(1, 4);
        frac_pi_6 => zero.with_pi_times(1, 6);
        frac_pi_8 => zero.with_pi_times(1, 8);
        frac_1_pi => zero.with_constant(|places| Ball::one(places).over(&pi(places)));
        frac_2_pi => zero.with_constant(|places| Ball::one(places).scaled(1).over(&pi(places)));
        frac_2_sqrt_pi => zero.with_constant(|places| Ball::one(places).scaled(1).over(&pi(places).sqrt()?));
        e => crate::Elementary::e(&zero);
        log2_e => zero.with_constant(|places| Ball::one(places).over(&ln_of(&2.into(), places)?));
        log10_e => zero.with_constant(|places| Ball::one(places).over(&ln_of(&10.into(), places)?));
        ln_2 => zero.with_constant(|places| ln_of(&2.into(), places));
        ln_10 => zero.with_constant(|places| ln_of(&10.into(), places));
    }

    fn is_sign_positive(&self) -> bool {
        !self.is_negative()
    }

    fn is_sign_negative(&self) -> bool {
        self.is_negative()
    }

    fn min_value() -> Option<Self> {
        None
    }

    fn max_value() -> Option<Self> {
        None
    }
}
