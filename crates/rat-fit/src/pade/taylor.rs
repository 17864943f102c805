//! The Taylor series of a user's function at a point.

use std::cell::RefCell;

use rat_arith::{Error, Rational};

use crate::ball::{self, RealBall, may_be_zero};
use crate::digits::epsilon;
use crate::error::FitError;
use crate::series::{Extent, Formula, SeriesRun, expand};

/// The end of a domain is checked at a point that agrees with it to this many digits.
const BESIDE_DIGITS: usize = 30;

/// Takes each ball that holds zero for zero, and keeps the radius of those that are not proven to be.
#[derive(Default)]
pub(crate) struct ZeroTest {
    doubts: RefCell<Vec<Rational>>,
}

impl ZeroTest {
    pub(crate) fn is_zero(&self, ball: &RealBall) -> bool {
        let is_zero = may_be_zero(ball);
        if is_zero && !ball.is_exact() {
            self.doubts.borrow_mut().push(ball.error_bound().unwrap_or(Rational::ONE));
        }
        is_zero
    }

    pub(super) fn into_doubts(self) -> Vec<Rational> {
        self.doubts.into_inner()
    }
}

/// The first `length` Taylor coefficients, with so many digits or exactly.
///
/// At a singular point the series is taken from each side. The function may end there, but must have
/// no corner, no jump, and no value apart from its limit.
pub(crate) fn taylor(
    formula: &Formula<'_>,
    at: &Rational,
    length: usize,
    digits: Option<usize>,
    zeros: &ZeroTest,
) -> Result<Vec<RealBall>, FitError> {
    let (zero, no_series) = (ball::zero(digits), || FitError::NoSeries { at: at.clone() });
    let side = |direction: i32| {
        let (chart, run) = expand(formula, (at, &direction.into(), Extent::Point), length, &zero);
        let terms = run.germ.map_err(|cause| FitError::of_function(cause, at.clone()))?.at;
        // With x = at ± t^k, only every k-th term may be other than zero.
        let needed = terms.get(..=(length - 1) * chart.power).ok_or_else(no_series)?;
        let mut series = Vec::new();
        for powers in needed.chunks(chart.power) {
            if !powers[1..].iter().all(|term| zeros.is_zero(term)) {
                return Err(no_series());
            }
            series.push(&powers[0] * direction.pow(series.len() as u32));
        }
        if run.events.singular && run.events.branched {
            match SeriesRun::at(formula, at, zero.clone()).into_value() {
                Ok(value) if !zeros.is_zero(&(&value - &series[0])) => return Err(no_series()),
                Err(cause) if !cause.is_no_value() => {
                    return Err(FitError::of_function(cause, at.clone()));
                }
                Ok(_) | Err(_) => {}
            }
        }
        Ok((series, run.events.singular))
    };
    // The limit alone does not show that the function ends: that of x ln |x| leaves a domain too, and a
    // value past the limit on size has the same error.
    let ends_toward = |direction: i32, error: &FitError| {
        let beside = at + at.abs().max(Rational::ONE) * epsilon(BESIDE_DIGITS) * direction;
        let value = || SeriesRun::at(formula, &beside, ball::zero(Some(4 * BESIDE_DIGITS))).germ;
        matches!(error, FitError::Undefined { cause: Error::Domain { .. }, .. })
            && value().is_err_and(|cause| cause.is_domain() || cause.is_undecided())
    };
    let right = match side(1) {
        Ok((series, false)) => return Ok(series),
        right => right,
    };
    match (right, side(-1)) {
        (Ok((right, _)), Ok((left, _))) => {
            let agree = right.iter().zip(left).all(|(a, b)| zeros.is_zero(&(a - b)));
            if agree { Ok(right) } else { Err(no_series()) }
        }
        (Ok((series, _)), Err(error)) if ends_toward(-1, &error) => Ok(series),
        (Err(error), Ok((series, _))) if ends_toward(1, &error) => Ok(series),
        (Err(FitError::Undefined { .. }), Err(error)) | (Err(error), _) | (_, Err(error)) => {
            Err(error)
        }
    }
}
