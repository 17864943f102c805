//! Bounds that are known before the run, for every input in given ranges.

mod charge;
mod functions;
mod model;
mod ranged;
mod search;
mod sheet;

use std::ops::RangeInclusive;
use std::panic::Location;

use rat_arith::{Direction, Error, MAX_DIGITS, Rational, Tolerance, internal};

pub use ranged::Ranged;

use crate::magnitude::Magnitude;
use charge::Charge;

/// Why a formula has no bound over some ranges.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RangeError {
    /// An argument was refused, or the formula returned this error.
    #[error(transparent)]
    Arithmetic(#[from] Error),

    /// A divisor can be zero or an argument can leave its domain, exactly or through rounding. It is
    /// also the error if the cap on the work ends the proof that it cannot.
    #[error("{operation} at {location} may fail for inputs near {}: {cause}", list(inputs))]
    #[non_exhaustive]
    MayFail {
        /// How it would fail.
        cause: Error,
        /// `"div"`, `"atan2"`, or a function's name.
        operation: &'static str,
        /// Where the operation stands in the source.
        location: &'static Location<'static>,
        /// A point at or next to the failure, with one value for each range.
        inputs: Vec<Rational>,
    },
}

fn list(inputs: &[Rational]) -> String {
    let short = |x: &Rational| match x.lengths() {
        (..=6, ..=6) => x.to_string(),
        _ => format!("{x:.6e}"),
    };
    format!("({})", inputs.iter().map(short).collect::<Vec<_>>().join(", "))
}

/// A bound on the round-off of `formula` on [`Approx`](rat_arith::Approx) values under `tolerance`,
/// for every input in the ranges.
///
/// The formula gets one value for each range. Each operation is charged all that the tolerance allows,
/// times the size of the result's derivative with respect to it. The bound is rigorous, and not
/// first-order. The ranges are split until it is within 1.5 times that sum at some point.
///
/// The work is capped at 400,000 operations, with a function counted as four. That is about a second.
/// At the cap the bound is as sound, and may be looser. The search works to 18 digits, so a divisor that
/// cancels more of them, such as 1 - cos x at 1e-10, counts as one that may be zero.
///
/// # Errors
///
/// - [`RangeError::MayFail`], with the operation and the inputs.
/// - [`Error::EmptyRange`], and [`Error::Irrational`] for a function under a tolerance of zero.
/// - [`Error::Undecided`] if the formula branches within the ranges, or the bound is past the size
///   limit. Any other error of the formula's own comes at once.
///
/// ```
/// use rat_arith::{Elementary, Error, Rational, Tolerance};
/// use rat_certify::worst_case;
///
/// fn lens<T: Elementary>(x: &[T]) -> Result<T, Error> {
///     (x[0].clone() * &x[1]).checked_div(&(x[0].clone() + &x[1]))
/// }
///
/// let tolerance = Tolerance::absolute("1e-12".parse()?)?;
/// let range = |low: i32, high: i32| Rational::from(low)..=Rational::from(high);
/// assert!(worst_case(&[range(1, 100), range(1, 100)], &tolerance, lens)? < 3e-12);
///
/// let error = worst_case(&[range(1, 1), range(-3, 0)], &tolerance, lens).unwrap_err();
/// assert!(error.to_string().ends_with("division by zero"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// See also [`tolerance_for`], which finds the tolerance for a bound.
pub fn worst_case(
    ranges: &[RangeInclusive<Rational>],
    tolerance: &Tolerance,
    mut formula: impl FnMut(&[Ranged]) -> Result<Ranged, Error>,
) -> Result<Rational, RangeError> {
    Ok(search::bound(ranges, Charge::of(tolerance), &mut formula)?.to_rational()?)
}

/// An absolute tolerance under which `formula` on [`Approx`](rat_arith::Approx) values is within
/// `target` of the true result, for every input in the ranges.
///
/// It has one significant digit, and is at most 1. [`worst_case`] proves it, and it is within about
/// four times the coarsest that can be proven so. Finding it takes a few such searches. A target of
/// zero gives a tolerance of zero.
///
/// # Errors
///
/// Those of [`worst_case`] that no tolerance avoids, [`Error::NegativeTolerance`], and
/// [`Error::TooLarge`] if the tolerance would be past the size limit.
///
/// ```
/// use rat_arith::{Approx, Elementary, Error, Rational};
/// use rat_certify::tolerance_for;
///
/// fn growth<T: Elementary>(x: &[T]) -> Result<T, Error> {
///     (x[0].clone() * &x[1]).exp()
/// }
///
/// // Prove once.
/// let ranges = [Rational::ZERO..=Rational::new(1, 10)?, Rational::ZERO..=Rational::from(50)];
/// let enough = tolerance_for(&ranges, &"1e-9".parse()?, growth)?;
///
/// // Run at full speed.
/// let inputs = [Rational::new(1, 10)?, Rational::from(50)].map(|x| Approx::new(x, &enough));
/// assert!((growth(&inputs)?.to_f64() - 148.413_159_102_576_6).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn tolerance_for(
    ranges: &[RangeInclusive<Rational>],
    target: &Rational,
    mut formula: impl FnMut(&[Ranged]) -> Result<Ranged, Error>,
) -> Result<Tolerance, RangeError> {
    let exact = Tolerance::absolute(target.clone())?;
    if target.is_zero() {
        return worst_case(ranges, &exact, formula).map(|_| exact);
    }
    let goal = Magnitude::below(target);
    // Tolerances are taken by their log2: the coarsest that is proven, and the finest that is not.
    let (mut proven, mut failed) = (None, 1);
    let (mut next, mut stride) = ((goal.log2_above() - 3).min(0), 1);
    loop {
        let error = one_digit(next)?;
        let tolerance = Tolerance::absolute(error.clone())?;
        let bound = search::bound(ranges, Charge::of(&tolerance), &mut formula).ok();
        match bound.filter(|&bound| bound <= goal) {
            Some(bound) if bound.scaled(1) > goal => return Ok(tolerance),
            Some(_) => proven = Some((next, tolerance)),
            None => failed = next,
        }
        // The bound is nearly always in proportion to the tolerance.
        let guess = (bound.filter(|bound| !bound.is_unbounded()))
            .map(|bound| (Magnitude::above(&error) * goal / bound).log2_above() - 1);
        next = match (&proven, guess) {
            (Some((coarsest, tolerance)), _) if coarsest + 1 >= failed => {
                return Ok(tolerance.clone());
            }
            (Some(_), Some(0..)) if failed == 1 => 0,
            (Some((coarsest, _)), Some(guess)) if (coarsest + 1..failed).contains(&guess) => guess,
            (Some((coarsest, _)), _) => (coarsest + failed) / 2,
            (None, _) => {
                // After a second failure, ask whether any tolerance would do.
                if stride == 4 && search::bound(ranges, Charge::LEAST, &mut formula)? > goal {
                    return Err(Error::undecided("that any tolerance meets the target").into());
                }
                let furthest = guess.unwrap_or(failed).min(failed - stride);
                stride *= 4;
                furthest
            }
        };
    }
}

/// 2^`bits`, rounded down to one significant digit, for bits of at most zero.
fn one_digit(bits: i64) -> Result<Rational, Error> {
    if bits < -4 * MAX_DIGITS as i64 {
        return Err(Error::TooLarge);
    }
    Ok(internal::significant(&Rational::from(2).checked_pow(bits)?, 1, Direction::Down))
}
