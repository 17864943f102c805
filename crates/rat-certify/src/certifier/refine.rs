//! The loop that adds digits.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rat_arith::{Error, MAX_DIGITS, Rational, Tolerance};

use super::{Certified, Certifier, CertifyError, Trial};
use crate::magnitude::Magnitude;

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
        let cap = goal.digits.saturating_add(self.extra_digits).min(MAX_DIGITS - 1);
        let mut digits = (goal.digits + GUARD).min(cap);
        let mut best = Vec::new();
        loop {
            let error = Rational::from(10).checked_pow(-(digits as i64))?;
            let tolerance =
                Tolerance::new(Some(error.clone()), goal.keeps_small_values.then_some(error))?;
            let run = computation(&Trial::new(0, Arc::new(tolerance.clone()))).and_then(|trials| {
                best = trials.iter().map(Trial::enclosure).collect::<Result<_, _>>()?;
                Ok(trials)
            });
            let (cause, lacking) = match run {
                Ok(trials) => {
                    let verdicts: Vec<_> =
                        trials.iter().zip(&best).map(|(x, ends)| judge(x, ends)).collect();
                    match verdicts.iter().filter_map(|verdict| verdict.as_ref().err()).max() {
                        Some(&lacking) => (goal.question.clone(), lacking),
                        None => {
                            let answers = verdicts.into_iter().flatten().zip(&trials);
                            return answers
                                .map(|(value, x)| certify(value, x, &tolerance))
                                .collect();
                        }
                    }
                }
                Err(cause @ Error::Undecided { .. }) => (cause, UNKNOWN),
                Err(error) => return Err(error.into()),
            };
            if digits == cap {
                return Err(CertifyError::Unreached { cause, digits, best });
            }
            // Growth by at least a half keeps the cost of all the runs near that of the last.
            let more = lacking.saturating_add(GUARD).clamp(digits / 2, digits.max(GUARD));
            digits = (digits + more).min(cap);
        }
    }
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
