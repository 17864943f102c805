//! The operators of [`Array`], and their checked twins.

use std::ops::Neg;

use rat_arith::internal::operations::{Operation, operators};
use rat_arith::{IBig, Rational, Rounding, UBig};

use crate::array::Array;
use crate::elements::Side;
use crate::error::ArrayError;

/// What may stand on the right of an array. It cannot be named outside this crate.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not mix with this array",
    label = "expected an array with the same type of strategy, an integer or a `Rational`",
    note = "convert a float with `Rational::try_from`, or many with `Array::round_f64`"
)]
pub trait Operand<R> {
    #[doc(hidden)]
    fn with_side<T>(self, then: impl FnOnce(Side<'_>) -> T) -> T;
}

impl<R> Operand<R> for &Array<R> {
    fn with_side<T>(self, then: impl FnOnce(Side<'_>) -> T) -> T {
        then(Side::Each(&self.elements))
    }
}

impl<R> Operand<R> for Array<R> {
    fn with_side<T>(self, then: impl FnOnce(Side<'_>) -> T) -> T {
        then(Side::Each(&self.elements))
    }
}

impl<R, X: Into<Rational>> Operand<R> for X {
    fn with_side<T>(self, then: impl FnOnce(Side<'_>) -> T) -> T {
        then(Side::All(self.into()))
    }
}

impl<R: Rounding + Clone> Array<R> {
    /// `self + other`, for an array, an integer or a [`Rational`].
    ///
    /// # Errors
    ///
    /// [`ArrayError::UnequalLengths`].
    pub fn checked_add(&self, other: impl Operand<R>) -> Result<Self, ArrayError> {
        self.with_right(Operation::Add, other)
    }

    /// `self - other`, as in [`Self::checked_add`].
    pub fn checked_sub(&self, other: impl Operand<R>) -> Result<Self, ArrayError> {
        self.with_right(Operation::Sub, other)
    }

    /// `self * other`, as in [`Self::checked_add`].
    pub fn checked_mul(&self, other: impl Operand<R>) -> Result<Self, ArrayError> {
        self.with_right(Operation::Mul, other)
    }

    /// `self / other`, for an array, an integer or a [`Rational`].
    ///
    /// # Errors
    ///
    /// [`ArrayError::UnequalLengths`] and [`ArrayError::DivisionByZero`].
    ///
    /// ```
    /// use rat_arith::Abs;
    /// use rat_array::Array;
    ///
    /// // To check `6 / &a`, make an array of the number.
    /// let a = Array::new([3, 0], Abs::<9>);
    /// let error = Array::new([6; 2], Abs::<9>).checked_div(&a).unwrap_err();
    /// assert_eq!(error.to_string(), "division by zero at index 1");
    /// ```
    pub fn checked_div(&self, other: impl Operand<R>) -> Result<Self, ArrayError> {
        self.with_right(Operation::Div, other)
    }

    fn with_right(&self, operation: Operation, right: impl Operand<R>) -> Result<Self, ArrayError> {
        right.with_side(|right| self.operate(operation, [Side::Each(&self.elements), right]))
    }

    fn with_left(&self, operation: Operation, left: Rational) -> Result<Self, ArrayError> {
        self.operate(operation, [Side::All(left), Side::Each(&self.elements)])
    }

    fn operate(&self, operation: Operation, sides: [Side<'_>; 2]) -> Result<Self, ArrayError> {
        let elements = self.elements.operate(&self.strategy, operation, sides)?;
        Ok(Self { elements, strategy: self.strategy.clone() })
    }
}

#[track_caller]
fn or_panic<T>(result: Result<T, ArrayError>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

operators! {
    impl[R: Rounding + Clone] Array<R>;
    let operation = { Add: Operation::Add, Sub: Operation::Sub, Mul: Operation::Mul, Div: Operation::Div };
    right[X: Operand<R>] X, |a, b| or_panic(a.with_right(operation, b));
    left[integers, IBig, UBig, Rational, &Rational] |a, b| or_panic(b.with_left(operation, Into::into(a)));
}

impl<R> Neg for Array<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.elements.negate();
        self
    }
}

impl<R: Clone> Neg for &Array<R> {
    type Output = Array<R>;

    fn neg(self) -> Array<R> {
        -self.clone()
    }
}
