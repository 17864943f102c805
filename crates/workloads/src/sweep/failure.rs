//! How a run fails.

use rat_arith::Error;

/// Why a [`SweepRun`](super::SweepRun) has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SweepError {
    /// An operation failed, as by dividing by a value that rounded to zero.
    #[error("{}", brief(.0))]
    Arithmetic(Error),

    /// The fractions grew without end.
    #[error("stopped at the size cap of {digits} digits")]
    #[non_exhaustive]
    SizeCap {
        /// The most digits in both parts together.
        digits: usize,
    },

    /// One result was asked of a computation that has many, or none.
    #[error("the run does not have exactly one result")]
    NotOneResult,
}

/// The advice to use another strategy is no use in a sweep.
fn brief(error: &Error) -> String {
    match error {
        Error::Irrational => "cannot round an irrational number".into(),
        _ => error.to_string(),
    }
}
