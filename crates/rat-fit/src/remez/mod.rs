//! The search for the best fit. Nothing here is proven, and nothing needs to be.
//!
//! The Remez algorithm starts from Chebyshev's points. If that leads to a pole, neighbouring degrees
//! are fitted first. Their fit is either the answer, as for an even function at odd degrees, or its
//! peaks show where the reference belongs.

mod curve;
mod exchange;
mod level;

use std::collections::HashMap;
use std::rc::Rc;

use rat_arith::{Elementary, Rational};

pub(crate) use curve::{Point, grid, highest, peaks};

use crate::polynomial::Quotient;
use crate::target::Target;
use crate::{FitError, span};

/// A fit is taken for the best when enough of its peaks are level to one part in this many.
const SETTLED: u32 = 400;

/// A fit with no pole in the range.
pub(crate) struct Candidate {
    pub(crate) fit: Quotient,
    pub(crate) peaks: Vec<Point>,
    /// Enough digits to compute its error with.
    pub(crate) digits: usize,
}

impl Candidate {
    /// The largest error that was seen.
    pub(crate) fn error(&self) -> Rational {
        highest(&self.peaks).map_or(Rational::ZERO, |top| top.error.abs())
    }

    /// Peaks that show this fit to be the best of the degrees, to one part in `parts`.
    fn alternation(&self, (m, n): (usize, usize), parts: u32) -> Option<Vec<Rational>> {
        let fits =
            self.fit.numerator.degree() <= Some(m) && self.fit.denominator.degree() <= Some(n);
        let points = curve::alternation(&self.peaks, self.fit.alternations_for((m, n)))?;
        (fits && curve::is_level(&points, parts))
            .then(|| points.into_iter().map(|point| point.x).collect())
    }
}

/// The best fit of the degrees, with the points at which its error alternates. The error is looked at
/// on each of the `landmarks` too.
pub(crate) fn best_fit(
    target: &Target<'_>,
    degrees: (usize, usize),
    landmarks: &[Rational],
) -> Result<(Rc<Candidate>, Vec<Rational>), FitError> {
    let count = degrees.0 + degrees.1 + 2;
    target.allow((6_000_000 + 500 * (count as u64).pow(3)).min(100_000_000));
    let digits = 24 + 2 * count;
    let mut search = Search { target, landmarks, digits, table: HashMap::new(), closest: None };
    let best = search
        .entry(degrees)?
        .and_then(|best| Some((best.clone(), best.alternation(degrees, SETTLED)?)));
    best.ok_or_else(|| FitError::NoConvergence {
        at: search.closest.map_or_else(|| target.span.inner.start().clone(), |top| top.x),
    })
}

struct Search<'a> {
    target: &'a Target<'a>,
    landmarks: &'a [Rational],
    /// The working precision, which only grows.
    digits: usize,
    /// The degrees that were tried.
    table: HashMap<(usize, usize), Option<Rc<Candidate>>>,
    /// The highest peak of the best attempt.
    closest: Option<Point>,
}

impl Search<'_> {
    fn entry(&mut self, degrees: (usize, usize)) -> Result<Option<Rc<Candidate>>, FitError> {
        if !self.table.contains_key(&degrees) && !self.target.is_exhausted() {
            let best = self.find(degrees)?;
            self.table.insert(degrees, best);
        }
        Ok(self.table.get(&degrees).cloned().flatten())
    }

    fn find(&mut self, (m, n): (usize, usize)) -> Result<Option<Rc<Candidate>>, FitError> {
        let count = m + n + 2;
        if m == 0 {
            let zero = Quotient::new(&[Rational::ZERO], &[Rational::ONE]);
            let zero = self.candidate(zero, &chebyshev(self.target, count + 4), self.digits)?;
            if zero.alternation((m, n), SETTLED).is_some() {
                return Ok(Some(Rc::new(zero)));
            }
        }
        if let Some(best) = self.start_from((m, n), |count| chebyshev(self.target, count))? {
            return Ok(Some(best));
        }
        for (down, up) in [(-1, -1), (0, -1), (-1, 0), (1, -1)] {
            let degrees = m.checked_add_signed(down).zip(n.checked_add_signed(up));
            let Some(neighbour) = degrees.map(|degrees| self.entry(degrees)).transpose()?.flatten()
            else {
                continue;
            };
            if neighbour.alternation((m, n), SETTLED).is_some() {
                return Ok(Some(neighbour));
            }
            let half = neighbour.error() / 2;
            let high = curve::alternating(
                neighbour.peaks.iter().filter(|peak| peak.error.abs() > half).cloned(),
            );
            if let Some(best) = self.start_from((m, n), |count| stretched(&high, count))? {
                return Ok(Some(best));
            }
        }
        Ok(None)
    }

    /// Runs the exchange from a pattern of points. A symmetric function may have one peak more than its
    /// degrees call for, so the pattern is also tried with one more point, less either end.
    fn start_from(
        &mut self,
        degrees: (usize, usize),
        pattern: impl Fn(usize) -> Vec<Rational>,
    ) -> Result<Option<Rc<Candidate>>, FitError> {
        let count = degrees.0 + degrees.1 + 2;
        let longer = pattern(count + 1);
        for reference in [pattern(count), longer[..count].to_vec(), longer[1..].to_vec()] {
            if let Some(best) = self.exchange(degrees, reference)? {
                return Ok(Some(Rc::new(best)));
            }
        }
        Ok(None)
    }

    fn candidate(
        &self,
        fit: Quotient,
        reference: &[Rational],
        digits: usize,
    ) -> Result<Candidate, FitError> {
        let peaks =
            peaks(self.target, &fit, &grid(self.target, reference, self.landmarks), digits)?;
        Ok(Candidate { fit, peaks, digits })
    }
}

/// About the extrema of a Chebyshev polynomial. They lean a little to one side, since on symmetric
/// points the levelled error of a symmetric function can be zero.
pub(crate) fn chebyshev(target: &Target<'_>, count: usize) -> Vec<Rational> {
    let (from, to) = (target.span.inner.start(), target.span.inner.end());
    let play = Rational::ONE / (64 * count * count);
    let inner = (1..count - 1).map(|k| {
        let part = k as f64 / (count - 1) as f64;
        let angle = (part + part * (1.0 - part) / 32.0) * std::f64::consts::FRAC_PI_2;
        let share = Elementary::sin(&angle).and_then(|sine| Rational::try_from(sine * sine));
        span::point_between(from, to, &share.expect("a sine is finite"), &play)
    });
    [from.clone()].into_iter().chain(inner).chain([to.clone()]).collect()
}

/// `count` points that are spread as the peaks are, of which there are at least two.
fn stretched(peaks: &[Point], count: usize) -> Vec<Rational> {
    let place = |k: usize| {
        let (index, rest) =
            (k * (peaks.len() - 1) / (count - 1), k * (peaks.len() - 1) % (count - 1));
        if rest == 0 {
            return peaks[index].x.clone();
        }
        let (share, play) = (Rational::from(rest) / (count - 1), Rational::ONE / (16 * count));
        span::point_between(&peaks[index].x, &peaks[index + 1].x, &share, &play)
    };
    (0..count).map(place).collect()
}
