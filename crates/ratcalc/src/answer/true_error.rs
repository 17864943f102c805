//! How far a computed value is from the true one.

use rat_arith::internal::decimal::{power_of_ten, significant};
use rat_arith::{Direction, Number, Rational};
use rat_certify::{Accuracy, Certified, CertifyError, Trial};

use super::subject::Subject;
use super::{DEFAULT_DIGITS, Question};
use crate::fault::Fault;

/// The enclosure of a true error is at most its own size over this wide.
const SHARPNESS: u32 = 1000;

/// How many digits further an error is looked for when it cannot be told from zero, unless
/// `--extra-digits` is given. It is few, since a loop may come within any distance of its limit.
const SEARCH_DIGITS: usize = 100;

/// The most places of the true value that the length of a result calls for.
const MAX_PLACES: usize = 21_000;

/// A proven bound on the distance of a value from the true one.
#[derive(Clone)]
pub struct Deviation {
    pub bound: Rational,
    /// Whether the bound is at most 1.001 times the distance itself.
    pub is_sharp: bool,
}

impl Deviation {
    /// For a difference that lies between these two.
    fn between(low: &Rational, high: &Rational) -> Self {
        let bound = low.abs().max(high.abs());
        // The distance is at least the bound less the width.
        Self { is_sharp: (high - low) * (SHARPNESS + 1) <= bound, bound }
    }

    fn of(value: &Rational, near: &Certified) -> Self {
        let difference = near.value() - value;
        Self::between(&(&difference - near.error_bound()), &(difference + near.error_bound()))
    }

    /// The bound, rounded up to three digits.
    pub fn text(&self) -> String {
        let short = significant(&self.bound, 3, Direction::Up);
        if short.is_zero() { "0".into() } else { format!("{short:.2e}") }
    }
}

impl Question {
    /// The deviation of each value from the true value of `subject`.
    pub(super) fn deviations(
        &self,
        subject: &Subject,
        values: &[&Rational],
    ) -> Result<Vec<Deviation>, Fault> {
        if let Some((truth, _)) = subject.as_number() {
            let exact =
                |value: &Rational| Deviation { bound: (truth - value).abs(), is_sharp: true };
            return Ok(values.iter().copied().map(exact).collect());
        }
        // A fraction with a denominator of n digits is seldom far nearer than 10^-2n to anything. Few
        // counts of places are used, so that a line can go on from the runs of those before it.
        let longest = values.iter().map(|value| value.lengths().1).max().unwrap_or(0);
        let places = (2 * longest + 10).next_multiple_of(DEFAULT_DIGITS).min(MAX_PLACES);
        let accuracy = Accuracy::absolute(power_of_ten(-(places as i64)))?;
        let near = self.certify(subject, |run| self.certifier.to_accuracy(&accuracy, run))?;
        let mut all: Vec<_> = values.iter().map(|value| Deviation::of(value, &near)).collect();

        let (open, deviations): (Vec<&Rational>, Vec<&mut Deviation>) = values
            .iter()
            .copied()
            .zip(&mut all)
            .filter(|(_, deviation)| !deviation.is_sharp)
            .unzip();
        if !open.is_empty() {
            let differences = |zero: &Trial| {
                let truth = self.run(subject, zero).map_err(|stop| stop.error)?;
                Ok(open.iter().map(|&value| truth.clone() - zero.constant(value)).collect())
            };
            let extra_digits = places + self.extra_digits.unwrap_or(SEARCH_DIGITS);
            let certifier = self.certifier.clone().with_extra_digits(extra_digits);
            let accuracy = Accuracy::relative(Rational::ONE / (4 * SHARPNESS))?;
            let closer: Vec<_> = match certifier.all_to_accuracy(&accuracy, differences) {
                Ok(found) => found.iter().map(|x| Deviation::of(&Rational::ZERO, x)).collect(),
                Err(CertifyError::Unreached { best, .. }) => {
                    best.iter().map(|ends| Deviation::between(ends.start(), ends.end())).collect()
                }
                // The first bounds stand.
                Err(_) => Vec::new(),
            };
            for (deviation, closer) in deviations.into_iter().zip(closer) {
                if closer.is_sharp || closer.bound < deviation.bound {
                    *deviation = closer;
                }
            }
        }
        Ok(all)
    }
}

#[cfg(test)]
mod tests {
    use rat_certify::Certifier;

    use super::*;

    #[test]
    fn a_bound_reaches_the_far_end_and_is_sharp_within_a_thousandth() {
        for (low, high, bound, is_sharp) in
            [(-3, 1, 3, false), (999, 1000, 1000, false), (1000, 1001, 1001, true)]
        {
            let found = Deviation::between(&low.into(), &high.into());
            assert!(found.bound == bound && found.is_sharp == is_sharp, "{low} to {high}");
        }
        let rough = Accuracy::absolute(2.into()).unwrap();
        let near = Certifier::new().to_accuracy(&rough, |zero| zero.uncertain_constant(10, 1));
        let near = near.unwrap();
        assert!([7, 13].iter().all(|&value| Deviation::of(&value.into(), &near).bound >= 4));
    }
}
