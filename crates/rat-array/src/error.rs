//! The error type.

/// Why an operation on arrays was refused. An index counts from 0, and is that of the first fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ArrayError {
    /// Two arrays differ in length.
    #[error("the lengths are {left} and {right}, so index {} is in one array only", left.min(right))]
    #[non_exhaustive]
    UnequalLengths {
        /// The length of the left array.
        left: usize,
        /// The length of the right array.
        right: usize,
    },

    /// A divisor is zero.
    #[error("division by zero at index {index}")]
    #[non_exhaustive]
    DivisionByZero {
        /// Where it is.
        index: usize,
    },

    /// A float is NaN or infinite.
    #[error("the float at index {index} is NaN or infinite")]
    #[non_exhaustive]
    NotFinite {
        /// Where it is.
        index: usize,
    },
}
