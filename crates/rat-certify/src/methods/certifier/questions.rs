//! The questions that a certifier answers, each with the test that an interval settles it.

use std::ops::Bound::{self, Excluded, Included};
use std::ops::RangeInclusive;

use rat_arith::{Error, MAX_DIGITS, Rational, Rounding};

use super::accuracy::Accuracy;
use super::digits::{Shortfall, digits_of};
use super::outcome::{Certified, CertifyError};
use super::refine::{Judge, RunGoal, Trial, refine};

/// Runs a computation on intervals, with ever more digits, until its answer is proven.
///
/// The computation gets a zero, from which [`Number::constant`](rat_arith::Number::constant) makes
/// its inputs, so a function that is generic over `Number` fits as it is. A run that ends in
/// [`Error::Undecided`] is repeated with more digits, and so is one that loses its bound.
///
/// Some questions stay open at any precision, such as the sign of `sin(π)`. So the digits have a
/// cap, where each method stops with [`CertifyError::Unreached`] and the best enclosure. The cap is on
/// digits lost to cancellation. Those that a large or a small value needs come on top of it.
///
/// ```
/// use rat_arith::{Elementary, Number};
/// use rat_certify::{Accuracy, Certifier, Trial};
///
/// let ramanujan = |zero: &Trial| (zero.pi()? * zero.constant(163).sqrt()?).exp();
/// let answer = Certifier::new().to_accuracy(&Accuracy::absolute("1e-20".parse()?)?, ramanujan)?;
/// assert_eq!(format!("{:.14}", answer.value()), "262537412640768743.99999999999925");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certifier {
    extra_digits: usize,
}

impl Default for Certifier {
    fn default() -> Self {
        Self::new()
    }
}

impl Certifier {
    /// A certifier that goes up to 10,000 digits past those that the question asks for.
    pub const fn new() -> Self {
        Self { extra_digits: 10_000 }
    }

    /// Sets how many digits it may go past those that the question and the sizes of its values ask
    /// for. It never passes [`MAX_DIGITS`] in all.
    #[must_use]
    pub const fn with_extra_digits(self, digits: usize) -> Self {
        Self { extra_digits: digits }
    }

    /// A value within `accuracy` of the true one.
    ///
    /// # Errors
    ///
    /// [`CertifyError::Unreached`] at the cap, and any other error of the computation at once.
    pub fn to_accuracy(
        &self,
        accuracy: &Accuracy,
        mut computation: impl FnMut(&Trial) -> Result<Trial, Error>,
    ) -> Result<Certified, CertifyError> {
        Ok(self.all_to_accuracy(accuracy, |zero| Ok(vec![computation(zero)?]))?.remove(0))
    }

    /// As [`Self::to_accuracy`], for a computation with many results, such as a linear system.
    ///
    /// # Errors
    ///
    /// As for [`Self::to_accuracy`].
    pub fn all_to_accuracy(
        &self,
        accuracy: &Accuracy,
        mut computation: impl FnMut(&Trial) -> Result<Vec<Trial>, Error>,
    ) -> Result<Vec<Certified>, CertifyError> {
        let goal = RunGoal {
            digits: accuracy.digits(),
            keeps_small_values: accuracy.is_relative,
            question: Error::undecided("the result to the requested accuracy"),
        };
        refine(goal, self.extra_digits, &mut computation, &|trial, _| {
            accuracy.shortfall(&trial.ball).map_or(Ok(trial.value().clone()), Err)
        })
    }

    /// A value that rounds to the same `places` decimal places as the true one. It is the simplest
    /// fraction in the enclosure that proved this.
    ///
    /// # Errors
    ///
    /// As for [`Self::to_accuracy`]. An inexact run cannot settle a true value that is a tie.
    pub fn to_places(
        &self,
        places: usize,
        computation: impl FnMut(&Trial) -> Result<Trial, Error>,
    ) -> Result<Certified, CertifyError> {
        let scale = Rational::from(10).checked_pow(places)?;
        let question = Error::undecided("how the last decimal place rounds");
        let goal = RunGoal { digits: places, keeps_small_values: false, question };
        self.refine_one(goal, computation, &|trial, ends| {
            // Rounding is monotone, so the ends speak for all between them.
            let [low, high] =
                [ends.start(), ends.end()].map(|end| (end * &scale).round_ties_even());
            if low != high {
                Err(Shortfall::Digits((high - low).lengths().0))
            } else if trial.is_exact() {
                Ok(trial.value().clone())
            } else {
                Rational::simplest_in(ends.clone()).or(Err(Shortfall::Unknown))
            }
        })
    }

    /// A value whose continued fraction starts with the same `count` terms as the true one.
    ///
    /// # Errors
    ///
    /// As for [`Self::to_accuracy`]. An inexact run cannot find where a true value's terms end.
    pub fn to_terms(
        &self,
        count: usize,
        computation: impl FnMut(&Trial) -> Result<Trial, Error>,
    ) -> Result<Certified, CertifyError> {
        // A typical term takes 1.03 digits.
        let digits = count.saturating_add(count / 16);
        let question = Error::undecided("the next term of a value that may be rational");
        self.refine_one(
            RunGoal { digits, keeps_small_values: true, question },
            computation,
            &|trial, ends| {
                // The numbers that start with given terms form an interval.
                let agree = ends.start().terms().take(count).eq(ends.end().terms().take(count));
                if agree { Ok(trial.value().clone()) } else { Err(Shortfall::Unknown) }
            },
        )
    }

    /// What `strategy` makes of the true value.
    ///
    /// # Errors
    ///
    /// As for [`Self::to_accuracy`]. An inexact run cannot settle a true value that lies on a
    /// boundary of the strategy, nor any under a strategy that rounds only fractions.
    ///
    /// ```
    /// use rat_arith::{Closest, Elementary};
    /// use rat_certify::Certifier;
    ///
    /// let ratio = Certifier::new().round(&Closest::new(100_u32)?, |zero| Ok(zero.pi()? / zero.e()?))?;
    /// assert_eq!(ratio.value().to_string(), "89/77");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn round<R: Rounding + ?Sized>(
        &self,
        strategy: &R,
        computation: impl FnMut(&Trial) -> Result<Trial, Error>,
    ) -> Result<Certified, CertifyError> {
        // A strategy that needs this many bits for a value of 2^-TINY is a relative one.
        const TINY: usize = 1 << 24;
        let (bits, for_tiny) = (strategy.deciding_bits(0), strategy.deciding_bits(-(TINY as i64)));
        // Past the size limit, as for a strategy that rounds only fractions, a run must be exact.
        let digits = bits.map(|bits| digits_of(bits.try_into().unwrap_or(i64::MAX)));
        let digits = digits.filter(|&digits| digits <= MAX_DIGITS);
        let goal = RunGoal {
            digits: digits.unwrap_or(0),
            keeps_small_values: for_tiny >= Some(TINY),
            question: Error::undecided(match digits {
                Some(_) => "how the result rounds",
                None => "that the result is rational, as this strategy needs",
            }),
        };
        self.refine_one(goal, computation, &|trial, ends| {
            let rounded = strategy.round(trial.value());
            let is_decided =
                trial.is_exact() || (digits.is_some() && all_round_to(&rounded, strategy, ends));
            if is_decided { Ok(rounded) } else { Err(Shortfall::Unknown) }
        })
    }

    fn refine_one(
        &self,
        goal: RunGoal,
        mut computation: impl FnMut(&Trial) -> Result<Trial, Error>,
        judge: &Judge<'_>,
    ) -> Result<Certified, CertifyError> {
        let mut in_a_list = |zero: &Trial| Ok(vec![computation(zero)?]);
        Ok(refine(goal, self.extra_digits, &mut in_a_list, judge)?.remove(0))
    }
}

/// Whether `strategy` takes the whole of a range to `rounded`.
///
/// The ends decide for long fractions, but a threshold keeps each short one as it is. So the ends must
/// not be `rounded` itself, and no other fraction may be short. If any on one side of `rounded` is,
/// then the simplest there is.
fn all_round_to<R: Rounding + ?Sized>(
    rounded: &Rational,
    strategy: &R,
    ends: &RangeInclusive<Rational>,
) -> bool {
    let (low, high) = (ends.start(), ends.end());
    let agrees = |x: &Rational| x != rounded && strategy.round(x) == *rounded;
    let simplest_agrees =
        |side: (Bound<&Rational>, _)| Rational::simplest_in(side).is_ok_and(|x| agrees(&x));
    let sides: &[_] = if ends.contains(rounded) {
        &[(Included(low), Excluded(rounded)), (Excluded(rounded), Included(high))]
    } else {
        &[(Included(low), Included(high))]
    };
    agrees(low) && agrees(high) && sides.iter().copied().all(simplest_agrees)
}
