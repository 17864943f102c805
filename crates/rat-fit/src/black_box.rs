//! A fit to a function of which only values can be had.

use rat_arith::internal::decimal::significant;
use rat_arith::internal::fractions::dyadic;
use rat_arith::{Direction, Error, Number, Rational};

use crate::bound::{FLOOR_DIGITS, error_at};
use crate::digits::{ROUGH, epsilon};
use crate::error::FitError;
use crate::fit::{BlackBoxFit, FitParts};
use crate::form::FitForm;
use crate::limits::MAX_DEGREE;
use crate::minimax::FitJob;
use crate::points;
use crate::progress::Progress;
use crate::sampling::{Measure, Target};
use crate::search;
use crate::series::Series;

pub(crate) type BlackBox<'a> = dyn Fn(&Rational) -> Result<Rational, Error> + 'a;

/// The range is first sampled in so many steps.
const STEPS: usize = 64;

/// The limit at a zero is taken 2 to the minus this of the range beside it. Much nearer, a function that
/// works in floats would be all noise.
const BESIDE_BITS: i64 = 20;

pub(crate) fn fit(
    function: &BlackBox<'_>,
    measure: Measure<'_>,
    form: &FitForm,
    degrees: (usize, usize),
) -> Result<BlackBoxFit, FitError> {
    let target = &sampled(function, measure)?;
    let family = &form.required_family(target, degrees)?;
    let floor = target.scale() * epsilon(FLOOR_DIGITS);
    // Noise in the values keeps the error from levelling. The closest attempt serves all the same.
    let best = search::best_fit(target, family, &target.landmarks, &floor)?.best;
    let job = FitJob { target, family, format: form.format, ceiling: None };
    let (draft, limit) =
        (job.draft(&best, &target.landmarks)?, floor.max(best.error() * 1009 / 1000));
    target.report(Progress::Rounding);
    let part = match form.format {
        None => draft.shortened(&limit),
        Some(format) => draft.in_floats(family, format, &limit)?.swap_remove(0).0,
    };
    let (fit, inner) = (job.deflated(&part), &target.span().inner);
    target.check_denominator(&fit)?;
    let grid = search::grid(inner, &search::grid(inner, &best.places(), &[]), &target.landmarks);
    let peaks = search::peaks(&grid, |x| error_at(target, &fit, x, best.digits))?;
    let estimate = search::highest(&peaks).map(|top| significant(&top.error, 2, Direction::Up));
    Ok(BlackBoxFit {
        parts: FitParts::new(target, family, form.format, &part),
        estimated_error: estimate.unwrap_or_default(),
    })
}

/// The target for a black box. Under a relative error, a short fraction at which it gives zero is taken for
/// a simple zero, and any other change of sign is refused.
fn sampled<'a>(function: &'a BlackBox<'a>, measure: Measure<'a>) -> Result<Target<'a>, FitError> {
    let (from, to) = (measure.span.inner.start(), measure.span.inner.end());
    let mut landmarks =
        [vec![from.clone()], points::cuts(from, to, STEPS), vec![to.clone()]].concat();
    let simplest = landmarks.windows(2).map(|pair| Rational::simplest_in(&pair[0]..=&pair[1]));
    landmarks.extend(simplest.collect::<Result<Vec<_>, _>>()?);
    landmarks.sort();
    landmarks.dedup();
    let is_zero = |x: &&Rational| measure.is_relative && function(x).is_ok_and(|y| y.is_zero());
    let zeros: Vec<_> = landmarks.iter().filter(is_zero).take(MAX_DEGREE).cloned().collect();
    let (divisors, beside) = (zeros.clone(), (to - from) * dyadic(1, -BESIDE_BITS));
    let deflated = move |series: &Series| {
        let mut x = series.to_rational()?;
        if let Some(zero) = divisors.iter().find(|zero| (&x - *zero).abs() < beside) {
            x = if &(zero + &beside) <= to { zero + &beside } else { zero - &beside };
        }
        let value =
            divisors.iter().try_fold(function(&x)?, |y, zero| y.checked_div(&(&x - zero)))?;
        Ok(series.constant(value))
    };
    let mut target = Target::new(Box::new(deflated), zeros, measure);
    let is_negative = |x| Ok::<_, FitError>(target.sample(x, ROUGH)?.value.value().is_negative());
    for x in &landmarks {
        if is_negative(x)? != is_negative(from)? && measure.is_relative {
            return Err(FitError::Zero { at: x.clone() });
        }
    }
    target.check_weight()?;
    target.landmarks = landmarks;
    Ok(target)
}
