//! The function that is being fitted: its values, its errors, and the work spent on it.

mod evaluate;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use rat_arith::{Number, Rational};

use crate::ball::{self, RealBall, may_be_zero};
use crate::digits::{ROUGH, epsilon};
use crate::error::FitError;
use crate::polynomial::{Polynomial, Quotient};
use crate::progress::Progress;
use crate::series::Formula;
use crate::span::Span;
use evaluate::GUARD;

/// Where and how an error is measured. It is w |r - f|, or that over |f|, for a weight w.
#[derive(Clone, Copy)]
pub(crate) struct Measure<'a> {
    pub(crate) span: &'a Span,
    pub(crate) is_relative: bool,
    /// `None` is 1.
    pub(crate) weight: Option<&'a Formula<'a>>,
    pub(crate) report: &'a dyn Fn(&Progress),
}

/// The function's value at a point, or its limit there.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub(crate) value: RealBall,
    pub(crate) weight: Option<RealBall>,
    /// Whether the point is a removable singularity, the start of a root, or a break.
    pub(crate) is_singular: bool,
    /// The digits that were asked for.
    digits: usize,
    /// How many more it took.
    pub(crate) loss: usize,
}

/// A function on a range, with the way in which errors are measured.
///
/// Under a relative error the function's zeros are divided out first. With Z the product of x - z over
/// them, r/Z has the same relative error to f/Z as r has to f. So all that works on a target sees a
/// function with no zero, and an approximant that is [deflated](Self::deflated) likewise.
pub(crate) struct Target<'a> {
    /// f/Z.
    pub(crate) formula: Box<Formula<'a>>,
    /// Each zero, as often as its order.
    pub(crate) zeros: Vec<Rational>,
    pub(crate) measure: Measure<'a>,
    /// Points in order, the ends included, that are dense where the function varies fast.
    pub(crate) landmarks: Vec<Rational>,
    /// The largest w |f| that has been seen.
    largest: RefCell<Rational>,
    /// The largest w that has been seen.
    heaviest: RefCell<Rational>,
    samples: RefCell<HashMap<Rational, Sample>>,
    /// Work is counted and never timed, so that every machine gives the same result.
    work_left: Cell<u64>,
}

impl<'a> Target<'a> {
    pub(crate) fn new(
        formula: Box<Formula<'a>>,
        zeros: Vec<Rational>,
        measure: Measure<'a>,
    ) -> Self {
        let (landmarks, largest, samples, work_left) = Default::default();
        let heaviest = RefCell::new(u8::from(measure.weight.is_none()).into());
        Self { formula, zeros, measure, landmarks, largest, heaviest, samples, work_left }
    }

    pub(crate) fn span(&self) -> &'a Span {
        self.measure.span
    }

    pub(crate) fn is_relative(&self) -> bool {
        self.measure.is_relative
    }

    pub(crate) fn report(&self, step: Progress) {
        (self.measure.report)(&step);
    }

    /// Starts a stage, which may do this many operations on short balls.
    pub(crate) fn allow(&self, work: u64) {
        self.work_left.set(work);
    }

    /// Counts operations on balls of so many digits.
    pub(crate) fn spend(&self, operations: usize, digits: usize) {
        let weight = 1 + digits / 25 + (digits / 150).pow(2);
        self.work_left.set(self.work_left.get().saturating_sub(operations as u64 * weight as u64));
    }

    /// Counts multiplications, each with an addition, on the search's floats.
    pub(crate) fn spend_on_floats(&self, operations: usize, digits: usize) {
        self.spend(operations.div_ceil(8), digits);
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        self.work_left.get() == 0
    }

    /// The largest weight that has been seen.
    pub(crate) fn heaviest(&self) -> Rational {
        self.heaviest.borrow().clone()
    }

    /// Refuses a weight that was zero at every sample so far.
    pub(crate) fn check_weight(&self) -> Result<(), FitError> {
        if self.heaviest().is_zero() {
            return Err(FitError::settings("the weight is zero at every point that was tried"));
        }
        Ok(())
    }

    /// About the error of fitting zero, by which other errors are large or small.
    pub(crate) fn scale(&self) -> Rational {
        let largest = self.largest.borrow();
        if self.is_relative() || largest.is_zero() { self.heaviest() } else { largest.clone() }
    }

    /// A value of the function whose digits all count. Those of a smaller one count only down to this
    /// one's last, unless errors are relative, and then this is zero.
    fn significant_size(&self) -> Rational {
        let size = self.largest.borrow().checked_div(&self.heaviest.borrow());
        size.ok().filter(|_| !self.is_relative()).unwrap_or_default()
    }

    /// The value at `x`, to `digits` of the scale if the function allows it.
    pub(crate) fn sample(&self, x: &Rational, digits: usize) -> Result<Sample, FitError> {
        let known = self.samples.borrow().get(x).cloned();
        if let Some(sample) = known.as_ref().filter(|sample| sample.digits >= digits) {
            return Ok(sample.clone());
        }
        let limit = self.evaluate(x, digits).map_err(|cause| self.locate(cause, x))?;
        if limit.is_break() && self.is_isolated(x, digits + limit.loss) {
            return Err(FitError::Isolated { at: x.clone() });
        }
        let (mut value, mut is_singular) = (limit.value, limit.events.singular);
        if self.is_relative() && may_be_zero(&value) {
            return Err(FitError::Zero { at: x.clone() });
        }
        let weight = match (known, self.measure.weight) {
            (Some(known), _) => {
                is_singular |= known.is_singular;
                known.weight
            }
            (None, Some(formula)) => {
                let weight = self.evaluate_weight(formula, x)?;
                is_singular |= weight.events.singular;
                self.heaviest.replace_with(|old| weight.value.value().max(old).clone());
                Some(weight.value)
            }
            (None, None) => None,
        };
        if !may_be_zero(&value) {
            let size =
                value.value().abs() * weight.as_ref().map_or(&Rational::ONE, RealBall::value);
            self.largest.replace_with(|largest| size.max(largest.clone()));
        }
        // A value far below the others is a long fraction, and none of its digits count.
        let negligible = self.significant_size() * epsilon(digits + GUARD);
        if value.value().abs() < negligible && !value.is_exact() {
            value = ball::around(Rational::ZERO, value.error_bound()? + negligible, &value)?;
        }
        let sample = Sample { value, weight, is_singular, digits, loss: limit.loss };
        self.samples.borrow_mut().insert(x.clone(), sample.clone());
        Ok(sample)
    }

    /// Whether the function or the weight is singular at `x`.
    pub(crate) fn is_singular(&self, x: &Rational) -> Result<bool, FitError> {
        Ok(self.sample(x, ROUGH)?.is_singular)
    }

    /// Proves that a fit's denominator has no zero in the range.
    pub(crate) fn check_denominator(&self, fit: &Quotient) -> Result<(), FitError> {
        let zero = fit.denominator.zero_in(&self.span().outer);
        zero.map_or(Ok(()), |at| Err(FitError::DenominatorZero { at }))
    }

    /// Z.
    pub(crate) fn zero_factor(&self) -> Polynomial {
        let factors = self.zeros.iter().map(Polynomial::from_root);
        factors.fold(Polynomial::constant(1), |product, factor| product.times(&factor))
    }

    /// r/Z, for an r in powers of x.
    pub(crate) fn deflated(&self, mut fit: Quotient) -> Result<Quotient, FitError> {
        for zero in &self.zeros {
            fit.numerator = match fit.numerator.divided_by(&Polynomial::from_root(zero)) {
                (quotient, true) => quotient,
                (_, false) => return Err(FitError::Zero { at: zero.clone() }),
            };
        }
        Ok(fit)
    }

    /// The error of a deflated fit at `x`, with the sign of the fit minus the function.
    pub(crate) fn error(
        &self,
        fit: &Quotient,
        x: &Rational,
        digits: usize,
    ) -> Result<RealBall, FitError> {
        let Sample { value, weight, .. } = self.sample(x, digits)?;
        let (p, q) = (&fit.numerator, &fit.denominator);
        self.spend((p.numerators.len() + q.numerators.len()) / 2 + 8, digits);
        let quotient = value.constant(p.at(x)).checked_div(&value.constant(q.at(x)));
        let mut error = quotient.map_err(|_| FitError::DenominatorZero { at: x.clone() })? - &value;
        if self.is_relative() {
            error /= if value.value().is_negative() { -value } else { value };
        }
        Ok(match weight {
            Some(weight) => error * weight,
            None => error,
        })
    }
}
