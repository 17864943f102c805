//! The methods that [`Approx`] shares with [`Rational`].

use alloc::string::String;

use cf_core::{IBig, Terms, UBig};

use super::Approx;
use crate::direction::Direction;
use crate::error::Error;
use crate::rational::Rational;
use crate::rounding::Rounding;

/// Methods that read the value, or with a leading `exact`, that give a result which is not rounded.
macro_rules! of_the_value {
    (exact $($name:ident),*) => {$(
        #[doc = concat!("[`Rational::", stringify!($name), "`] of the value, not rounded further.")]
        #[must_use]
        pub fn $name(&self) -> Self {
            self.with(self.value.$name())
        }
    )*};
    ($($name:ident($($argument:ident: $Argument:ty)?) -> $Output:ty;)*) => {$(
        #[doc = concat!("[`Rational::", stringify!($name), "`] of the value.")]
        pub fn $name(&self $(, $argument: $Argument)?) -> $Output {
            self.value.$name($($argument)?)
        }
    )*};
}

impl<R> Approx<R> {
    of_the_value! {
        numer() -> IBig;
        denom() -> UBig;
        lengths() -> (usize, usize);
        is_zero() -> bool;
        is_negative() -> bool;
        is_positive() -> bool;
        is_integer() -> bool;
        terms() -> Terms;
        convergents() -> impl Iterator<Item = Rational> + Clone + use<R>;
        limit_denominator(max_denom: impl Into<UBig>) -> Result<Rational, Error>;
        farey_neighbors(max_denom: impl Into<UBig>) -> Result<(Rational, Rational), Error>;
        to_integer() -> IBig;
        to_f64() -> f64;
        to_f32() -> f32;
        to_f64_toward(direction: Direction) -> f64;
        to_f32_toward(direction: Direction) -> f32;
        to_decimal(places: usize) -> Result<String, Error>;
        to_mixed() -> String;
        to_exact_decimal() -> Option<String>;
        to_repeating_decimal(max_places: usize) -> Option<String>;
    }
}

impl<R: Rounding + Clone> Approx<R> {
    of_the_value!(exact abs, signum, floor, ceil, trunc, round, round_ties_even);

    /// [`Rational::nearest_multiple`] of the value, not rounded further.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`].
    pub fn nearest_multiple(&self, step: &Self) -> Result<Self, Error> {
        Ok(self.with(self.value.nearest_multiple(&step.value)?))
    }

    /// `self - self.trunc()`, rounded.
    #[must_use]
    pub fn fract(&self) -> Self {
        self.with_rounded(&self.value.fract())
    }

    /// `self / divisor`, rounded.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`].
    #[inline]
    pub fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        Ok(self.with(self.strategy.div(&self.value, &divisor.value)?))
    }

    /// `self % divisor`, rounded.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`].
    pub fn checked_rem(&self, divisor: &Self) -> Result<Self, Error> {
        Ok(self.with_rounded(&self.value.checked_rem(&divisor.value)?))
    }

    /// `1 / self`, rounded.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`].
    pub fn recip(&self) -> Result<Self, Error> {
        Ok(self.with_rounded(&self.value.recip()?))
    }

    /// The exact integer power, rounded once. A long power is not multiplied out, so only the result
    /// needs to be within the size limit.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] for a negative power of zero, and [`Error::TooLarge`].
    ///
    /// ```
    /// use rat_arith::{Abs, Approx};
    ///
    /// let x: Approx<Abs<12>> = "1.000000001".parse()?;
    /// assert_eq!(format!("{:.10}", x.checked_pow(1_000_000_000)?), "2.7182818271");
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn checked_pow(&self, exponent: impl Into<IBig>) -> Result<Self, Error> {
        let exponent = exponent.into();
        match u8::try_from(&exponent).ok().and_then(|count| self.value.small_power(count)) {
            Some(exact) => Ok(self.with(self.strategy.round(&exact).check_size()?)),
            None => self.pow_rational(&exponent.into()),
        }
    }
}
