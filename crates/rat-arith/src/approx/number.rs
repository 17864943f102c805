//! [`Approx`] as a [`Number`] with the elementary functions.

use core::cmp::Ordering;

use super::Approx;
use crate::elementary::Elementary;
use crate::error::Error;
use crate::functions::Function;
use crate::number::Number;
use crate::rational::Rational;
use crate::rounding::Rounding;

impl<R: Rounding + Clone> Number for Approx<R> {
    fn constant(&self, value: impl Into<Rational>) -> Self {
        self.with(value.into())
    }

    fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        Approx::checked_div(self, divisor)
    }

    fn compare(&self, other: &Self) -> Option<Ordering> {
        self.partial_cmp(other)
    }

    fn to_rational(&self) -> Result<Rational, Error> {
        Ok(self.value().clone())
    }
}

impl<R: Rounding + Clone> Elementary for Approx<R> {
    fn apply(&self, function: &Function) -> Result<Self, Error> {
        Approx::apply(self, function)
    }

    fn atan2(&self, x: &Self) -> Result<Self, Error> {
        Approx::atan2(self, x)
    }
}
