//! Cuts the range into pieces, until the function is enclosed closely enough on each.
//!
//! A segment is expanded about its middle, or from an end that is singular. It gives a piece only if no
//! sign that was asked for changes on it, but at that end. So the pieces cover every point of the range
//! but the breaks, where they hold a limit. Each break gets a piece of its own, of one point.

use std::collections::VecDeque;
use std::ops::Bound::Excluded;

use rat_arith::Rational;

use super::piece::Piece;
use super::spot_check::spot_check;
use super::weight::{WeightBound, bound_weight};
use crate::ball::{self, may_be_zero};
use crate::digits::{ROUGH, epsilon, exponent_of};
use crate::error::FitError;
use crate::points;
use crate::polynomial::Polynomial;
use crate::progress::Progress;
use crate::sampling::Target;
use crate::series::{Extent, expand};

/// A piece on which the function still fails after so many halvings holds a pole, an edge or a zero.
const FAULT_DEPTH: usize = 200;

/// No piece is halved more often.
const MAX_DEPTH: usize = 2000;

const SURVEY_WORK: u64 = 3_000_000;
const COVER_WORK: u64 = 40_000_000;

/// A part of the range.
struct Segment {
    from: Rational,
    to: Rational,
    depth: usize,
    /// Digits that cancellation costs near here.
    loss: usize,
}

impl Segment {
    /// About how many leading digits the ends have in common.
    fn shared_digits(&self) -> usize {
        exponent_of(&(self.from.abs().max(self.to.abs()) / (&self.to - &self.from))).max(0) as usize
    }

    /// Whether it is so narrow that a failure on it is one at a point. Near zero it must also be narrow
    /// for its place: 1/x is sound from 1e-100 on.
    fn is_point(&self) -> bool {
        self.depth >= FAULT_DEPTH
            && (self.from.is_zero() || self.to.is_zero() || self.shared_digits() > 2 * ROUGH)
    }
}

/// How closely the function is to be enclosed.
struct Demand<'a> {
    /// The count of terms.
    length: usize,
    digits: usize,
    /// The slack for a piece, from a value on it and the largest weight on it.
    slack: &'a dyn Fn(&Rational, &Rational) -> Rational,
    /// A weight below this share of the largest is bounded by a constant.
    negligible_weight: Rational,
}

/// Why a segment gave no piece.
enum Miss {
    /// The enclosure is too wide.
    Wide,
    /// The error to report if this lasts down to a point.
    Fault(Box<dyn FnOnce(Rational) -> FitError>),
}

/// Proves that the function and the weight are bounded on the range, and that the function has no zero
/// if errors are relative.
///
/// It returns points in order, the ends included, that are dense where the function varies fast.
pub(super) fn survey(target: &Target<'_>) -> Result<Vec<Rational>, FitError> {
    target.allow(SURVEY_WORK);
    let (from, to) = (target.span().inner.start(), target.span().inner.end());
    let mut points = [vec![from.clone(), to.clone()], points::cuts(from, to, 8)].concat();
    for x in &points {
        target.sample(x, ROUGH)?;
    }
    target.check_weight()?;
    // A slack in proportion to the function keeps the pieces few on the way to a pole.
    let slack = |value: &Rational, _: &Rational| {
        let scale = target.scale() / target.heaviest();
        (if target.is_relative() { scale } else { scale.max(value.abs()) }) / 8
    };
    let demand = Demand { length: 6, digits: ROUGH, slack: &slack, negligible_weight: epsilon(1) };
    for Segment { from, to, .. } in subdivide(target, &demand)?.0 {
        points.extend(points::cuts(&from, &to, 3).into_iter().chain([from]));
    }
    points.retain(|x| target.span().inner.contains(x));
    points.sort();
    points.dedup();
    Ok(points)
}

/// Pieces that cover the range. On each, the slack times the weight is at most `allowed`.
pub(crate) fn cover(target: &Target<'_>, allowed: &Rational) -> Result<Vec<Piece>, FitError> {
    target.allow(COVER_WORK);
    let digits = exponent_of(&(target.scale() / allowed)).max(0) as usize;
    let slack = |_: &Rational, weight: &Rational| match allowed / weight {
        slack if target.is_relative() => slack.min(Rational::ONE / 4096),
        slack => slack,
    };
    let (length, negligible_weight) = ((6 + digits * 3 / 4).min(150), epsilon(digits + 12));
    Ok(subdivide(target, &Demand { length, digits: digits + 8, slack: &slack, negligible_weight })?
        .1)
}

/// The widest segments go first, so that a fault is found before the work runs out beside it.
fn subdivide(
    target: &Target<'_>,
    demand: &Demand<'_>,
) -> Result<(Vec<Segment>, Vec<Piece>), FitError> {
    let (from, to) = target.span().outer.clone().into_inner();
    let mut queue = VecDeque::from([Segment { from, to, depth: 0, loss: 0 }]);
    let (mut segments, mut pieces) = (Vec::new(), Vec::new());
    while let Some(segment) = queue.pop_front() {
        let Segment { from, to, depth, .. } = &segment;
        match enclose(target, &segment, demand)? {
            Ok(found) => {
                pieces.extend(found);
                segments.push(segment);
                target.report(Progress::Enclosing { pieces: segments.len() });
                continue;
            }
            Err(Miss::Fault(fault)) if segment.is_point() => {
                return Err(fault(Rational::simplest_in(from..=to)?));
            }
            Err(_) if target.is_exhausted() || *depth == MAX_DEPTH => {
                return Err(FitError::Unproven { at: Rational::simplest_in(from..=to)? });
            }
            Err(_) => {}
        }
        // A singular fraction becomes an end as soon as it is the simplest one in a segment.
        let simplest = Rational::simplest_in((Excluded(from), Excluded(to)))?;
        let cut = if target.is_singular(&simplest)? { simplest } else { points::middle(from, to) };
        let (depth, loss) = (depth + 1, target.sample(&cut, demand.digits)?.loss);
        queue.push_back(Segment { from: from.clone(), to: cut.clone(), depth, loss });
        queue.push_back(Segment { from: cut, to: to.clone(), depth, loss });
    }
    Ok((segments, pieces))
}

/// The piece for a segment, and the one for its break if it starts at one.
fn enclose(
    target: &Target<'_>,
    segment: &Segment,
    demand: &Demand<'_>,
) -> Result<Result<Vec<Piece>, Miss>, FitError> {
    let Segment { from, to, loss, .. } = segment;
    let (anchor, step, extent) = match (target.is_singular(from)?, target.is_singular(to)?) {
        (true, _) => (from.clone(), to - from, Extent::Onward),
        (false, true) => (to.clone(), from - to, Extent::Onward),
        (false, false) => ((from + to) / 2, (to - from) / 2, Extent::Around),
    };
    let working = demand.digits + 5 + loss + segment.shared_digits();
    let zero = ball::zero(Some(working));
    let (chart, run) = expand(&target.formula, (&anchor, &step, extent), demand.length, &zero);
    target.spend(run.events.operations + 20 * demand.length, working);
    let germ = match run.germ {
        Ok(germ) => germ,
        Err(cause) => return Ok(Err(Miss::Fault(Box::new(|at| FitError::of_function(cause, at))))),
    };
    let negligible = target.heaviest() * &demand.negligible_weight;
    let WeightBound { polynomial: weight, largest, events } =
        match bound_weight(target, &chart, &negligible, ROUGH + 5 + segment.shared_digits())? {
            Ok(Some(bound)) => bound,
            Ok(None) => return Ok(Err(Miss::Wide)),
            Err(cause) => {
                return Ok(Err(Miss::Fault(Box::new(|at| FitError::of_weight(cause, at)))));
            }
        };
    let slack = (demand.slack)(germ.at[0].value(), &largest);
    let Some(piece) = Piece::new(&chart, &germ, &slack, target.is_relative()) else {
        let is_zero = target.is_relative() && may_be_zero(&germ.over[0]);
        return Ok(Err(if is_zero {
            Miss::Fault(Box::new(|at| FitError::Zero { at }))
        } else {
            Miss::Wide
        }));
    };
    let mut pieces = vec![Piece { weight, ..piece }];
    if run.events.read_value || events.read_value {
        spot_check(target, &pieces[0], extent, demand.digits)?;
    }
    if extent == Extent::Onward && (run.events.branched || events.branched) {
        pieces.push(at_break(target, &anchor, demand.digits)?);
    }
    Ok(Ok(pieces))
}

/// The piece for a break. Where the function or the weight has no value there, it takes the limit.
fn at_break(target: &Target<'_>, x: &Rational, digits: usize) -> Result<Piece, FitError> {
    let limit = target.sample(x, digits)?;
    let value = target.at_point(&target.formula, x, digits);
    let value =
        value.map_err(|cause| FitError::of_function(cause, x.clone()))?.unwrap_or(limit.value);
    let mut piece = Piece::at_point(x, &value, target.is_relative())
        .ok_or_else(|| FitError::Zero { at: x.clone() })?;
    if let Some((formula, limit)) = target.measure.weight.zip(limit.weight) {
        let weight = target.at_point(formula, x, ROUGH);
        let weight =
            weight.map_err(|cause| FitError::of_weight(cause, x.clone()))?.unwrap_or(limit);
        piece.weight = Polynomial::constant(weight.value().abs() + weight.error_bound()?);
    }
    Ok(piece)
}
