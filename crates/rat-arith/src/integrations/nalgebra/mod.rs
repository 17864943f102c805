//! simba's `RealField` and `ComplexField`, which nalgebra's solvers ask for.
//!
//! Their methods cannot return an error, so they are operators: outside its domain a function panics,
//! and the method of the same name on [`Approx`](crate::Approx) is its checked twin.

mod fields;
mod plumbing;

pub(super) use plumbing::one_lane;

use crate::rational::Rational;
use crate::rounding::{Abs, Rel, Rounding};

/// A tolerance in the type, which gives nalgebra its epsilon.
#[diagnostic::on_unimplemented(
    message = "nalgebra needs a tolerance in the type, and `{Self}` is not one",
    note = "use `Approx<Rel<N>>` or `Approx<Abs<N>>`"
)]
pub trait TypedTolerance: Rounding + Copy + Default + Send + Sync + 'static {
    /// The epsilon is 10^-PLACES.
    const PLACES: usize;

    fn epsilon() -> Rational {
        Rational::from_coprime(false, 1_u64.into(), rat_limbs::Nat::power_of_ten(Self::PLACES))
    }
}

impl<const N: usize, const M: usize> TypedTolerance for Abs<N, M> {
    /// The square of anything smaller rounds to zero. An iteration that chased such entries would
    /// divide by their norm, or never converge.
    const PLACES: usize = N / 2;
}

impl<const N: usize, const M: usize> TypedTolerance for Rel<N, M> {
    /// A hundred rounding errors, or fewer for a tiny N. What should vanish in a singular matrix is
    /// left as a few of them, and an iteration that took those for data would return nonsense.
    const PLACES: usize = if N < 4 { N / 2 } else { N - 2 };
}
