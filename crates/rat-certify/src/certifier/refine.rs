//! The loop that adds digits.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rat_arith::{Error, MAX_DIGITS, Rational, Tolerance};

use super::{Certified, Certifier, CertifyError, Trial, digits_of};
use crate::ball::Ball;
use crate::magnitude::Magnitude;
use crate::watch::{Plan, Watch};

/// Digits beyond those asked for or found lacking, so that the next run usually succeeds.
const GUARD: usize = 10;

/// A count of lacking digits that says nothing, and so doubles them.
pub(super) const UNKNOWN: usize = usize::MAX;

/// What a question needs.
pub(super) struct Goal {
    /// About how many decimal places answer it for a well-behaved computation.
    pub(super) digits: usize,
    /// Whether runs need a relative tolerance too, under which no small value becomes zero.
    pub(super) keeps_small_values: bool,
    /// The cause to give if the runs succeed, but do not answer it.
    pub(super) question: Error,
}

impl Certifier {
    /// Runs the computation until `judge` gives an answer for each result, and not a count of the
    /// digits that it lacks.
    pub(super) fn refine(
        &self,
        goal: Goal,
        mut computation: impl FnMut(&Trial) -> Result<Vec<Trial>, Error>,
        judge: impl Fn(&Trial, &RangeInclusive<Rational>) -> Result<Rational, usize>,
    ) -> Result<Vec<Certified>, CertifyError> {
        if goal.digits > MAX_DIGITS {
            return Err(Error::TooLarge.into());
        }
        let cap = |size: usize| {
            (goal.digits + size).saturating_add(self.extra_digits).min(MAX_DIGITS - 1)
        };
        let mut plan = Plan::new((goal.digits + GUARD).min(cap(0)), goal.keeps_small_values);
        // The digits that size alone accounts for, in any value and in an open result.
        let (mut size, mut result_size) = (0, 0);
        let mut best = Vec::new();
        loop {
            let (tolerance, watch) = (plan.tolerance()?, Arc::new(Watch::new(plan)));
            let mut zero = Trial::new(0, Arc::new(tolerance.clone()));
            zero.watch = Some(watch.clone());
            let run = computation(&zero).and_then(|trials| {
                best = trials.iter().map(Trial::enclosure).collect::<Result<_, _>>()?;
                Ok(trials)
            });
            let (cause, lacking) = match run {
                Ok(trials) => {
                    let verdicts: Vec<_> =
                        trials.iter().zip(&best).map(|(x, ends)| judge(x, ends)).collect();
                    match verdicts.iter().filter_map(|verdict| verdict.as_ref().err()).max() {
                        Some(&lacking) => {
                            if lacking == UNKNOWN {
                                result_size = trials.iter().map(size_of).max().unwrap_or(0);
                            }
                            (goal.question.clone(), lacking)
                        }
                        None => {
                            let answers = verdicts.into_iter().flatten().zip(&trials);
                            return answers
                                .map(|(value, x)| certify(value, x, &tolerance))
                                .collect();
                        }
                    }
                }
                Err(cause @ Error::Undecided { .. }) => (cause, UNKNOWN),
                // In a trial, so wide an exponent may be one that has only lost its digits.
                Err(error) if error == Ball::range_of_powers() => (Ball::open_power(), UNKNOWN),
                Err(error) => return Err(error.into()),
            };
            size = size.max(result_size).max(with_guard(watch.peak_bits()));
            let (digits, cap) = (plan.digits, cap(size));
            if let Some(wider) = watch.wider_plan().filter(|_| lacking > digits || digits == cap) {
                plan = wider;
            } else if digits < cap {
                let for_result = (goal.digits + result_size).saturating_sub(digits);
                plan.digits =
                    (digits + more_digits(digits, lacking, size).max(for_result)).min(cap);
            } else if goal.keeps_small_values && watch.has_passed_size_limit() {
                return Err(Error::TooLarge.into());
            } else {
                return Err(CertifyError::Unreached { cause, digits, best });
            }
        }
    }
}

/// Growth by at least a half keeps the cost of all the runs near that of the last. The digits at most
/// double, since a lost run overstates what it lacks, unless `size` explains the lack.
fn more_digits(digits: usize, lacking: usize, size: usize) -> usize {
    let most = if lacking <= size + digits { UNKNOWN } else { digits.max(GUARD) };
    lacking.saturating_add(GUARD).clamp(digits / 2, most)
}

/// The digits before the point or the zeros after it, if the value is known to have them. Its terms
/// and its roundings depend on that many more.
fn size_of(trial: &Trial) -> usize {
    let clearance = trial.ball.clearance();
    if clearance > trial.ball.radius { with_guard(clearance.log2_above().abs()) } else { 0 }
}

/// The digits for a size of 2^`bits`, or none if the first run's guard covers them.
fn with_guard(bits: i64) -> usize {
    Some(digits_of(bits)).filter(|&digits| digits >= GUARD).map_or(0, |digits| digits + GUARD)
}

fn certify(
    value: Rational,
    trial: &Trial,
    tolerance: &Tolerance,
) -> Result<Certified, CertifyError> {
    let error_bound =
        (Magnitude::between(&value, trial.value()) + trial.ball.radius).to_rational()?;
    Ok(Certified { value, error_bound, tolerance: tolerance.clone() })
}
