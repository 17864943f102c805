//! The steps from a function and a family to a proven fit: search, round, prove.

use rat_arith::Rational;

use crate::approximant::Approximant;
use crate::bound::{FLOOR_DIGITS, SLACK, error_at, error_bound};
use crate::coefficients::LinearizedFit;
use crate::digits::epsilon;
use crate::error::FitError;
use crate::family::FitFamily;
use crate::fit::{Fit, FitParts};
use crate::float_format::FloatFormat;
use crate::polynomial::{Polynomial, Quotient};
use crate::progress::Progress;
use crate::proof::{cover, lower_bound, upper_bound};
use crate::recognize::{Recognized, recognize};
use crate::sampling::Target;
use crate::search::{self, Candidate, SearchResult};

/// How often the search is run again with a peak that only the proof had seen.
const MAX_SEARCHES: usize = 6;

/// One fit to be made.
pub(crate) struct FitJob<'a> {
    pub(crate) target: &'a Target<'a>,
    pub(crate) family: &'a FitFamily,
    pub(crate) format: Option<FloatFormat>,
    /// Rounding the coefficients should not take the error past this.
    pub(crate) ceiling: Option<&'a Rational>,
}

impl FitJob<'_> {
    pub(crate) fn minimax(&self) -> Result<Fit, FitError> {
        let Self { target, family, .. } = *self;
        if let Some(fit) = self.own_form()? {
            return Ok(fit);
        }
        let (inner, mut landmarks) = (&target.span().inner, target.landmarks.clone());
        let mut at = inner.start().clone();
        for _ in 0..MAX_SEARCHES {
            let SearchResult { best, mut alternation, .. } =
                search::best_fit(target, family, &landmarks, &Rational::ZERO)?.converged()?;
            let lower_bound = lower_bound(target, family, &best.part, &alternation, best.digits)?;
            if lower_bound.is_zero() {
                alternation.clear();
            }
            let least = if alternation.is_empty() { best.error() } else { lower_bound.clone() };
            let (draft, pieces) =
                (self.draft(&best, &landmarks)?, cover(target, &(best.error() / SLACK))?);
            // The room for rounding is judged on a grid and to first order, so the proof has the last word.
            for room in [90, 70, 30] {
                target.report(Progress::Rounding);
                let part = draft.shortened(&self.limit(&least, &draft.error(), room));
                let upper = match upper_bound(target, &pieces, &self.deflated(&part)) {
                    Err(FitError::DenominatorZero { .. }) => continue,
                    upper => upper?,
                };
                if upper.bound <= &least * 101 / 100 {
                    let (part, error_bound) = match self.format {
                        None => (part, upper.bound),
                        Some(format) => self.in_floats(&draft, format, &least, |fit, error| {
                            if error > &(&least * 16) {
                                return error_bound(target, fit);
                            }
                            Ok(upper_bound(target, &pieces, fit)?.bound)
                        })?,
                    };
                    let parts = FitParts::new(target, family, self.format, &part);
                    return Ok(Fit { parts, error_bound, lower_bound, alternation });
                }
                at = upper.place;
            }
            landmarks.push((&at).clamp(inner.start(), inner.end()).clone());
            landmarks.sort();
        }
        Err(FitError::NoConvergence { at })
    }

    /// The error that rounding may lead to: `room` parts in 10,000 above the least, and as far toward any
    /// ceiling as that is toward 1%.
    fn limit(&self, least: &Rational, found: &Rational, room: u32) -> Rational {
        let limit = least * (10_000 + room) / 10_000;
        match self.ceiling.filter(|ceiling| *ceiling > found) {
            Some(ceiling) => limit.min(found + (ceiling - found) * room / 200),
            None => limit,
        }
    }

    pub(crate) fn deflated(&self, part: &Approximant) -> Quotient {
        self.family.deflated(&Quotient::new(part.numerator(), part.denominator()))
    }

    /// A candidate, ready to be rounded.
    pub(crate) fn draft(
        &self,
        best: &Candidate,
        landmarks: &[Rational],
    ) -> Result<LinearizedFit, FitError> {
        let grid = search::grid(&self.target.span().inner, &best.places(), landmarks);
        LinearizedFit::new(
            self.target,
            self.family,
            &self.symmetric_part(best)?,
            &grid,
            best.digits,
        )
    }

    /// P/Q without the noise that breaks its symmetry.
    fn symmetric_part(&self, best: &Candidate) -> Result<Approximant, FitError> {
        let limit = best.error() * 1001 / 1000;
        let is_as_good = |part: &Approximant| {
            let fit = self.deflated(part);
            let mut errors =
                best.peaks.iter().map(|peak| error_at(self.target, &fit, &peak.x, best.digits));
            errors.all(|error| error.is_ok_and(|error| error.abs() <= limit))
        };
        let [p, q] = [&best.part.numerator, &best.part.denominator].map(Polynomial::coefficients);
        let (from, to) = self.family.image(&self.target.span().inner).into_inner();
        let of_parity = |list: &[Rational], parity: usize| -> Vec<_> {
            list.iter()
                .enumerate()
                .map(|(k, c)| if k % 2 == parity { c.clone() } else { Rational::ZERO })
                .collect()
        };
        // On a symmetric range, the part that shares the function's symmetry is no worse than the whole.
        let mut parts = (0..2)
            .filter(|_| from == -&to)
            .flat_map(|parity| Approximant::normalized(&of_parity(&p, parity), &of_parity(&q, 0)));
        Ok(parts.find(is_as_good).map_or_else(|| Approximant::normalized(&p, &q), Ok)?)
    }

    /// Floats for the coefficients, with their bound. `prove` gets a deflated fit and about its error.
    fn in_floats(
        &self,
        draft: &LinearizedFit,
        format: FloatFormat,
        least: &Rational,
        prove: impl Fn(&Quotient, &Rational) -> Result<Rational, FitError>,
    ) -> Result<(Approximant, Rational), FitError> {
        self.target.report(Progress::Rounding);
        let enough = self.limit(least, &draft.error(), 90);
        let mut best: Option<Result<(Approximant, Rational), FitError>> = None;
        // They come in the order of their errors on the grid, and a bound is no lower than that.
        for (part, error) in draft.in_floats(self.family, format, &enough)? {
            let old = best.as_ref().and_then(|best| best.as_ref().ok()).map(|(_, bound)| bound);
            if old.is_none_or(|old| *old > &error * 101 / 100) {
                let bound = prove(&self.deflated(&part), &error);
                if old.is_none_or(|old| bound.as_ref().is_ok_and(|bound| bound < old)) {
                    best = Some(bound.map(|bound| (part, bound)));
                }
            }
        }
        best.expect("the nearest floats are always tried")
    }

    /// The fit for a function that is in the family itself, and so has no error to level.
    pub(crate) fn own_form(&self) -> Result<Option<Fit>, FitError> {
        let Self { target, family, .. } = *self;
        let (m, n) = family.degrees_in_t();
        let m = m.max(family.known.degree().map_or(0, |degree| degree + n)) - target.zeros.len();
        let Some(recognized) = recognize(target, (m, n))? else { return Ok(None) };
        let (Recognized::Exact(own) | Recognized::Near(own)) = &recognized;
        let [p, q] = family.project(&own.quotient());
        let Ok(part) = Approximant::normalized(&p, &q) else { return Ok(None) };
        let (fit, inner) = (self.deflated(&part), &target.span().inner);
        if target.check_denominator(&fit).is_err() {
            return Ok(None);
        }
        let grid = search::grid(inner, &search::chebyshev(inner, m + n + 2), &target.landmarks);
        let draft = LinearizedFit::new(target, family, &part, &grid, 2 * FLOOR_DIGITS)?;
        let floor = target.scale() * epsilon(FLOOR_DIGITS);
        let (part, bound) = match &recognized {
            Recognized::Exact(own) if fit.equals(&own.quotient()) => (part, Rational::ZERO),
            _ if draft.error() > floor => return Ok(None),
            _ => {
                let part = draft.shortened(&floor);
                match upper_bound(target, &cover(target, &floor)?, &self.deflated(&part))?.bound {
                    bound if bound > floor * 10 => return Ok(None),
                    bound => (part, bound),
                }
            }
        };
        let prove = |fit: &Quotient, _: &Rational| error_bound(target, fit);
        let (part, error_bound) = match self.format {
            Some(format) => self.in_floats(&draft, format, &draft.error(), prove)?,
            None => (part, bound),
        };
        let parts = FitParts::new(target, family, self.format, &part);
        Ok(Some(Fit { parts, error_bound, lower_bound: Rational::ZERO, alternation: Vec::new() }))
    }
}
