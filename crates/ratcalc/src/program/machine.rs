//! A program's variables, in any arithmetic.

use rat_arith::{Approx, Error, Rational, Rounding};
use workloads::Swept;

use crate::expression::{Action, Arithmetic, Expression, Stop};

/// The value in each slot, once it has one.
pub type Variables<E> = Vec<Option<<E as Evaluator>::Value>>;

/// An arithmetic that programs run in.
pub trait Evaluator {
    /// A number of this arithmetic.
    type Value: Clone;

    /// A number that is taken as it is.
    fn input(&self, number: Rational) -> Self::Value;

    /// The result of any action but a variable.
    fn perform(&mut self, action: &Action, operands: &[Self::Value]) -> Result<Self::Value, Error>;

    /// Ends a step of a `repeat`. The next one reads and changes the slots in `carried`.
    fn end_step(&self, _variables: &mut Variables<Self>, _carried: &[usize]) {}

    /// Whether a value has no digit left, so that the run is not worth finishing.
    fn is_lost(&self, _value: &Self::Value) -> bool {
        false
    }

    fn evaluate(
        &mut self,
        expression: &Expression,
        variables: &[Option<Self::Value>],
    ) -> Result<Self::Value, Box<Stop<Self::Value>>> {
        expression.reduce(|action, operands| match action {
            Action::Variable(slot) => variables[*slot].clone().ok_or_else(unassigned),
            _ => self.perform(action, operands),
        })
    }
}

/// The parser refuses any other variable that has no value.
pub fn unassigned() -> Error {
    Error::domain("a variable that only a loop assigns", "a count above 0")
}

/// The arithmetic of a value: every operation is rounded as that value's are.
pub struct EveryOperation<'a, T>(pub &'a T);

impl<T: Arithmetic> Evaluator for EveryOperation<'_, T> {
    type Value = T;

    fn input(&self, number: Rational) -> T {
        self.0.constant(number)
    }

    fn perform(&mut self, action: &Action, operands: &[T]) -> Result<T, Error> {
        action.perform(operands, self.0)
    }
}

impl Arithmetic for Approx<&dyn Rounding> {}

impl Arithmetic for Swept {}
