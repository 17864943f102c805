//! A fit on the way to the best one, and the problem that it is measured in.

use std::ops::RangeInclusive;
use std::rc::Rc;

use rat_arith::Rational;

use super::curve::{self, CurvePoint};
use crate::digits::{epsilon, exponent_of};
use crate::error::FitError;
use crate::family::{FitFamily, FitNode};
use crate::long_float::LongFloat;
use crate::polynomial::Quotient;
use crate::sampling::Target;

/// A fit is taken for the best when enough of its peaks are level to one part in this many.
const SETTLED: u32 = 400;

/// P and Q, in powers of u.
pub(super) type FloatQuotient = [Vec<LongFloat>; 2];

/// A fit with no pole in the range.
pub(crate) struct Candidate {
    pub(super) coefficients: FloatQuotient,
    /// The same as exact polynomials.
    pub(crate) part: Quotient,
    pub(crate) peaks: Vec<CurvePoint>,
    /// Enough digits of the function to compute the error with.
    pub(crate) digits: usize,
}

impl Candidate {
    /// The largest error that was seen.
    pub(crate) fn error(&self) -> Rational {
        curve::highest(&self.peaks).map_or(Rational::ZERO, |top| top.error.abs())
    }

    pub(crate) fn places(&self) -> Vec<Rational> {
        self.peaks.iter().map(|peak| peak.x.clone()).collect()
    }
}

/// A family on a part of the target's range.
#[derive(Clone)]
pub(super) struct SearchDomain<'a> {
    pub(super) target: &'a Target<'a>,
    pub(super) family: FitFamily,
    pub(super) range: RangeInclusive<Rational>,
    pub(super) landmarks: &'a [Rational],
    /// A fit with an error of up to this needs no improving.
    pub(super) enough: &'a Rational,
}

impl SearchDomain<'_> {
    pub(super) fn node(&self, x: &Rational, digits: usize) -> Result<FitNode, FitError> {
        self.family.node(self.target, x, &self.range, digits)
    }

    /// The error of P/Q at `x`. One that is lost in the function's last digit is zero.
    pub(super) fn error(
        &self,
        [p, q]: &FloatQuotient,
        x: &Rational,
        digits: usize,
    ) -> Result<Rational, FitError> {
        let node = self.node(x, digits)?;
        self.target.spend_on_floats(p.len() + q.len() + 200, digits);
        let error = node.error_of(p, q);
        let noise = f64::from(exponent_of(&self.target.scale()) - digits as i32 - 2) * 10.0 / 3.0;
        Ok(if error.log2() < noise { Rational::ZERO } else { error.with_digits(19).to_rational() })
    }

    /// The place in u of a zero of Q. The target's outer range counts, as it will in the proof.
    pub(super) fn pole(&self, part: &Quotient) -> Option<Rational> {
        self.target.spend(part.denominator.numerators.len().pow(2), 0);
        part.denominator.zero_in(&self.family.image(&self.target.span().outer))
    }

    /// P/Q with its peaks, which are looked for between the points of `reference`.
    pub(super) fn candidate(
        &self,
        (coefficients, part): (FloatQuotient, Quotient),
        reference: &[Rational],
        digits: usize,
    ) -> Result<Candidate, FitError> {
        let grid = curve::grid(&self.range, reference, self.landmarks);
        let peaks = curve::peaks(&grid, |x| self.error(&coefficients, x, digits))?;
        Ok(Candidate { coefficients, part, peaks, digits })
    }

    /// A candidate from one side of the center, with its peaks on both.
    pub(super) fn widened(&self, half: &Candidate) -> Result<Rc<Candidate>, FitError> {
        let fit = (half.coefficients.clone(), half.part.clone());
        let reference = mirrored(&half.places(), &self.family.center, &self.range);
        Ok(Rc::new(self.candidate(fit, &reference, half.digits)?))
    }

    /// Peaks in the range that show a candidate to be the best of `family`, to one part in `parts`.
    pub(super) fn level_peaks(
        &self,
        candidate: &Candidate,
        family: &FitFamily,
        parts: u32,
    ) -> Option<Vec<Rational>> {
        let (Candidate { part, peaks, .. }, (m, n)) = (candidate, family.degrees());
        let inside: Vec<_> =
            peaks.iter().filter(|peak| self.range.contains(&peak.x)).cloned().collect();
        let points = curve::alternation(&inside, family.alternations(part, &self.range))?;
        let least = candidate.error() * parts / (parts + 1);
        let is_best = part.numerator.degree() <= Some(m)
            && part.denominator.degree() <= Some(n)
            && points.iter().all(|point| point.error.abs() >= least);
        is_best.then(|| points.iter().map(|point| family.off_zero(&point.x, &self.range)).collect())
    }

    pub(super) fn alternation(
        &self,
        candidate: &Candidate,
        family: &FitFamily,
    ) -> Option<Vec<Rational>> {
        self.level_peaks(candidate, family, SETTLED)
    }

    /// Whether a candidate can be taken for the best fit of the degrees.
    pub(super) fn settles(&self, candidate: &Candidate, degrees: (usize, usize)) -> bool {
        self.is_enough(candidate)
            || self.alternation(candidate, &self.family.with_degrees(degrees)).is_some()
    }

    pub(super) fn is_enough(&self, candidate: &Candidate) -> bool {
        candidate.error() < *self.enough
    }

    /// The least error that a run with so many digits can tell from noise.
    pub(super) fn noise(&self, digits: usize) -> Rational {
        self.target.scale() * epsilon(digits)
    }
}

/// P and Q with their exact form.
pub(super) fn with_exact(coefficients: FloatQuotient) -> (FloatQuotient, Quotient) {
    let [p, q] = coefficients
        .each_ref()
        .map(|list| list.iter().map(LongFloat::to_rational).collect::<Vec<_>>());
    (coefficients, Quotient::new(&p, &q))
}

/// The points and their images in `center`, in order and within a range.
pub(super) fn mirrored(
    points: &[Rational],
    center: &Rational,
    range: &RangeInclusive<Rational>,
) -> Vec<Rational> {
    let mut all: Vec<_> = points.iter().flat_map(|x| [x.clone(), center * 2 - x]).collect();
    all.retain(|x| range.contains(x));
    all.sort();
    all.dedup();
    all
}
