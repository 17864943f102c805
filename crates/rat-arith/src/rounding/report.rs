//! What one rounding did.

use crate::rational::Rational;

/// What one rounding did, from [`Rounding::report`](crate::Rounding::report).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Report {
    value: Rational,
    error: Rational,
    order: Option<usize>,
}

impl Report {
    pub(super) fn new(x: &Rational, value: Rational, order: Option<usize>) -> Self {
        Self { error: &value - x, value, order }
    }

    /// The rounded value.
    pub fn value(&self) -> &Rational {
        &self.value
    }

    /// The rounded value, owned.
    pub fn into_value(self) -> Rational {
        self.value
    }

    /// The rounded value minus the true one, exactly.
    pub fn error(&self) -> &Rational {
        &self.error
    }

    /// Whether the value was kept as it was.
    pub fn is_exact(&self) -> bool {
        self.error.is_zero()
    }

    /// The order k of the convergent of |x| that was chosen, from 0.
    ///
    /// It is `None` where a threshold kept the value, and for strategies other than
    /// [`Tolerance`](crate::Tolerance), the two slashes and their type-level forms.
    pub fn order(&self) -> Option<usize> {
        self.order
    }
}
