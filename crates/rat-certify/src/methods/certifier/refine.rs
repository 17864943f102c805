//! The loop that adds digits.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rat_arith::{Error, MAX_DIGITS, Rational, Tolerance};

use super::digits::{GUARD, Shortfall, for_size, for_size_of, more_digits};
use super::outcome::{Certified, CertifyError};
use crate::methods::interval::Interval;
use crate::methods::scaling::{RunPlan, SizeMonitor};
use crate::short::Magnitude;

/// The number type on which a [`Certifier`](crate::Certifier) runs a computation.
pub type Trial = Interval<Arc<Tolerance>>;

/// What a question needs.
pub(super) struct RunGoal {
    /// About how many decimal places answer it for a well-behaved computation.
    pub(super) digits: usize,
    /// Whether runs need a relative tolerance too, under which no small value becomes zero.
    pub(super) keeps_small_values: bool,
    /// The cause to give if the runs succeed, but do not answer it.
    pub(super) question: Error,
}

/// Finds the answer from a result and its ends.
pub(super) type Judge<'a> =
    dyn Fn(&Trial, &RangeInclusive<Rational>) -> Result<Rational, Shortfall> + 'a;

/// Runs the computation until `judge` gives an answer for each result.
///
/// After a run with no answer, the first of these that applies is done:
///
/// | If | Then |
/// |---|---|
/// | The run gave up tiny or huge values, and lacks more digits than it has, or is at the cap | Keep them |
/// | It is below the cap | Add digits |
/// | It needs a value that is too small for any fraction | [`Error::TooLarge`] |
/// | Otherwise | [`CertifyError::Unreached`] |
pub(super) fn refine(
    goal: RunGoal,
    extra_digits: usize,
    computation: &mut dyn FnMut(&Trial) -> Result<Vec<Trial>, Error>,
    judge: &Judge<'_>,
) -> Result<Vec<Certified>, CertifyError> {
    if goal.digits > MAX_DIGITS {
        return Err(Error::TooLarge.into());
    }
    let cap = |size: usize| (goal.digits + size).saturating_add(extra_digits).min(MAX_DIGITS - 1);
    let mut plan = RunPlan::new((goal.digits + GUARD).min(cap(0)), goal.keeps_small_values);
    // The digits that size alone accounts for, in any value and in an open result.
    let (mut size, mut result_size) = (0, 0);
    let mut best = Vec::new();
    loop {
        let (tolerance, monitor) = (plan.tolerance()?, Arc::new(SizeMonitor::new(plan)));
        let mut zero = Trial::new(0, Arc::new(tolerance.clone()));
        zero.monitor = Some(monitor.clone());
        let run = computation(&zero).and_then(|trials| {
            best = trials.iter().map(Trial::enclosure).collect::<Result<_, _>>()?;
            Ok(trials)
        });
        let (cause, shortfall) = match run {
            Ok(trials) => {
                let verdicts: Vec<_> =
                    trials.iter().zip(&best).map(|(x, ends)| judge(x, ends)).collect();
                let shortfalls = verdicts.iter().filter_map(|verdict| verdict.as_ref().err());
                let Some(&shortfall) = shortfalls.max() else {
                    let answers = verdicts.into_iter().flatten().zip(&trials);
                    return answers.map(|(value, x)| certify(value, x, &tolerance)).collect();
                };
                if shortfall == Shortfall::Unknown {
                    result_size = trials.iter().map(|x| for_size_of(&x.ball)).max().unwrap_or(0);
                }
                (goal.question.clone(), shortfall)
            }
            Err(cause @ Error::Undecided { .. }) => (cause, Shortfall::Unknown),
            Err(error) => return Err(error.into()),
        };
        size = size.max(result_size).max(for_size(monitor.peak_bits()));
        let (digits, cap) = (plan.digits, cap(size));
        let is_stuck = shortfall > Shortfall::Digits(digits) || digits == cap;
        if let Some(wider) = monitor.wider_plan().filter(|_| is_stuck) {
            plan = wider;
        } else if digits < cap {
            let more = more_digits(digits, shortfall, size);
            plan.digits = (digits + more).max(goal.digits + result_size).min(cap);
        } else if goal.keeps_small_values && monitor.has_passed_size_limit() {
            return Err(Error::TooLarge.into());
        } else {
            return Err(CertifyError::Unreached { cause, digits, best });
        }
    }
}

/// The answer `value` is off by at most its distance from the trial's midpoint, plus the radius.
fn certify(
    value: Rational,
    trial: &Trial,
    tolerance: &Tolerance,
) -> Result<Certified, CertifyError> {
    let error_bound =
        (Magnitude::between(&value, trial.value()) + trial.ball.radius).to_rational()?;
    Ok(Certified { value, error_bound, tolerance: tolerance.clone() })
}
