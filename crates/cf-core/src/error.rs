//! The error type.

/// Why a call was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A fraction's denominator is zero.
    #[error("the denominator is zero")]
    ZeroDenominator,

    /// A continued fraction has no terms.
    #[error("a continued fraction needs at least one term")]
    NoTerms,

    /// A term after the first is zero or negative.
    #[error("term {index} is not positive, and only term 0 may be zero or negative")]
    #[non_exhaustive]
    TermNotPositive {
        /// The term's place, from 0.
        index: usize,
    },

    /// No finite order reaches an error of zero.
    #[error("the tolerance is zero, so the order has no bound")]
    ZeroTolerance,

    /// A number or a digit count is past [`MAX_DIGITS`](crate::MAX_DIGITS).
    #[error("the size limit of {} digits is exceeded", crate::MAX_DIGITS)]
    TooLarge,

    /// Text is not a continued fraction.
    #[error("expected {expected} at byte {position}")]
    #[non_exhaustive]
    Parse {
        /// The offset of the fault in bytes, from 0.
        position: usize,
        /// What should stand there.
        expected: &'static str,
    },
}
