//! The elementary functions of [`Approx`].

use super::Approx;
use crate::elementary::named_functions;
use crate::error::Error;
use crate::functions::{Function, TrueValue, round_function};
use crate::rational::Rational;
use crate::rounding::Rounding;

/// Each function gives what the strategy would make of the true value.
///
/// ```
/// use rat_arith::{Abs, Approx};
///
/// assert_eq!(Approx::<Abs<8>>::from(2).sqrt()?.to_string(), "19601/13860");
/// # Ok::<(), rat_arith::Error>(())
/// ```
impl<R: Rounding + Clone> Approx<R> {
    /// `function` of this value.
    ///
    /// # Errors
    ///
    /// Those of [`TrueValue::of`] and [`TrueValue::round`].
    pub fn apply(&self, function: &Function) -> Result<Self, Error> {
        Ok(self.with(round_function(function, &self.value, &self.strategy)?))
    }

    /// The angle of the point (`x`, `self`), in (-π, π].
    ///
    /// # Errors
    ///
    /// As for [`Self::apply`]. The origin has no angle.
    pub fn atan2(&self, x: &Self) -> Result<Self, Error> {
        self.with_true(&TrueValue::atan2(&self.value, &x.value)?)
    }

    named_functions!(pub fn);

    pub(crate) fn with_true(&self, value: &TrueValue) -> Result<Self, Error> {
        Ok(self.with(value.round(&self.strategy)?))
    }
}

impl<R: Rounding + Clone + Default> Approx<R> {
    /// π, rounded. For a run-time strategy see [`Elementary::pi`](crate::Elementary::pi).
    ///
    /// # Errors
    ///
    /// Those of [`TrueValue::round`].
    pub fn pi() -> Result<Self, Error> {
        Self::default().with_true(&TrueValue::pi())
    }

    /// e, rounded. For a run-time strategy see [`Elementary::e`](crate::Elementary::e).
    ///
    /// # Errors
    ///
    /// Those of [`TrueValue::round`].
    pub fn e() -> Result<Self, Error> {
        Self::from(1).exp()
    }
}
