//! Differential correction: the best fit on a grid, by a sequence of linear programs.
//!
//! Let P/Q have the largest error E on the grid. The next fit P'/Q' makes d least, subject to
//!
//! ```text
//! (|P' - g Q'| / e - E Q') / Q ≤ d
//! ```
//!
//! at each point, for the [node's](crate::family::FitNode) value g and unit e, and to a mean of Q'/Q of at
//! most 1. If d is below zero, then Q' is positive on the grid and the new error is below E. If it is
//! not, no fit is better. For a polynomial one step is enough. The grid then gains the peaks that lie
//! between its points, or the place of a pole.

use std::rc::Rc;

use rat_arith::Rational;
use rat_arith::internal::fractions::dyadic;

use super::candidate::{Candidate, FloatQuotient, SearchDomain, with_exact};
use super::simplex::minimize;
use super::start::chebyshev;
use super::table::FIRST_DIGITS;
use crate::digits::exponent_of;
use crate::error::FitError;
use crate::family::FitNode;
use crate::long_float::{LongFloat, horner, largest};
use crate::points;
use crate::progress::Progress;

/// A step that gains less than 2 to the minus this of the error is the last on its grid.
const LAST_GAIN_BITS: f64 = 14.0;

/// The best fit that was found from `start`, and whether it is the best of the family.
pub(super) fn correct(
    domain: &SearchDomain<'_>,
    start: Option<&Candidate>,
) -> Result<(Rc<Candidate>, bool), FitError> {
    let SearchDomain { target, family, .. } = domain;
    let mut grid = first_grid(domain, start);
    let constant = [vec![LongFloat::default()], vec![LongFloat::one()]];
    let fit = with_exact(start.map_or(constant, |start| start.coefficients.clone()));
    let mut best =
        domain.candidate(fit, &grid, start.map_or(FIRST_DIGITS, |start| start.digits))?;
    let mut fit = best.coefficients.clone();
    grid.extend(best.places());
    let mut error = best.error();
    while !target.is_exhausted() && !domain.is_enough(&best) && !error.is_zero() {
        grid.sort();
        grid.dedup();
        let digits = FIRST_DIGITS + exponent_of(&(target.scale() / &error)).max(0) as usize;
        let step = step(domain, &grid, &fit, digits)?;
        let next = with_exact(step.fit);
        if let Some(pole) = domain.pole(&next.1) {
            grid.extend(around_pole(domain, &grid, &pole));
            continue;
        }
        let candidate = domain.candidate(next, &sparse(&grid, &best), digits)?;
        (fit, error) = (candidate.coefficients.clone(), candidate.error());
        target.report(Progress::Exchange { degrees: family.degrees_in_t(), error: error.clone() });
        let is_optimal = step.is_last && &error * 1000 <= &step.error * 1001;
        let missed =
            candidate.peaks.iter().filter(|peak| peak.error.abs() * 2000 > &step.error * 2001);
        grid.extend(missed.map(|peak| peak.x.clone()));
        if error < best.error() || is_optimal {
            best = candidate;
        }
        if is_optimal || domain.alternation(&best, family).is_some() {
            return Ok((Rc::new(best), true));
        }
    }
    let is_optimal = domain.is_enough(&best);
    Ok((Rc::new(best), is_optimal))
}

/// Chebyshev's points, the peaks of the start, and for a quotient points that crowd toward each end,
/// where one of almost degenerate degrees has a narrow peak.
fn first_grid(domain: &SearchDomain<'_>, start: Option<&Candidate>) -> Vec<Rational> {
    let (from, to) = (domain.range.start(), domain.range.end());
    let mut grid = chebyshev(&domain.range, 2 * domain.family.freedom() + 4);
    grid.extend(start.iter().flat_map(|start| start.places()));
    for bits in (8..=24).step_by(4).filter(|_| domain.family.degrees().1 > 0) {
        let (share, play) = (dyadic(1, -bits), dyadic(1, -bits - 2));
        grid.extend(
            [(from, to), (to, from)].map(|(a, b)| points::point_between(a, b, &share, &play)),
        );
    }
    grid.sort();
    grid.dedup();
    grid
}

/// Every third point of the grid and the best fit's peaks, between which the peaks are looked for.
fn sparse(grid: &[Rational], best: &Candidate) -> Vec<Rational> {
    let mut points: Vec<_> = grid.iter().step_by(3).cloned().chain(best.places()).collect();
    points.sort();
    points.dedup();
    points
}

/// Points that split each step of the grid over which u passes a pole, or else the steps at the ends.
fn around_pole(domain: &SearchDomain<'_>, grid: &[Rational], pole: &Rational) -> Vec<Rational> {
    let holds_pole = |pair: &&[Rational]| {
        domain.family.image(&(pair[0].clone()..=pair[1].clone())).contains(pole)
    };
    let mut steps: Vec<_> = grid.windows(2).filter(holds_pole).collect();
    if steps.is_empty() {
        steps = vec![&grid[..2], &grid[grid.len() - 2..]];
    }
    steps.iter().flat_map(|pair| points::cuts(&pair[0], &pair[1], 3)).collect()
}

struct CorrectionStep {
    fit: FloatQuotient,
    /// Its largest error on the grid.
    error: Rational,
    /// Whether it is the best on the grid.
    is_last: bool,
}

fn step(
    domain: &SearchDomain<'_>,
    grid: &[Rational],
    [p, q]: &FloatQuotient,
    digits: usize,
) -> Result<CorrectionStep, FitError> {
    let (family, (m, n)) = (&domain.family, domain.family.degrees());
    // Powers of u lose the digits that the ends of its range share, and one more, for each degree.
    let (low, high) = family.image(&domain.range).into_inner();
    let shared = exponent_of(&(low.abs().max(high.abs()) / (&high - &low))).max(0) as usize;
    let wide = digits + (shared + 1) * m.max(n);
    let nodes: Vec<FitNode> =
        grid.iter().map(|x| domain.node(x, digits)).collect::<Result<_, _>>()?;
    let errors = |[p, q]: [&[LongFloat]; 2]| -> Vec<_> {
        nodes.iter().map(|node| node.error_of(p, q)).collect()
    };
    let old = errors([p, q]);
    let level = largest(&old).with_digits(wide);

    // The unknowns are d, the changes of P, and those of Q unless it is a constant. Rows are in units of E.
    let q_powers = if n == 0 { &[][..] } else { &family.powers[1] };
    let mut mean = vec![LongFloat::default(); 2 + family.powers[0].len() + q_powers.len()];
    let mut rows = Vec::new();
    for (node, error) in nodes.iter().zip(&old) {
        let first = &LongFloat::one().with_digits(wide) / &horner(q, &node.u);
        let over_q: Vec<_> =
            std::iter::successors(Some(first), |x| Some(x * &node.u)).take(m.max(n) + 1).collect();
        for sign in [LongFloat::one(), -LongFloat::one()] {
            let by_p = &sign / &(&node.unit * &level);
            let by_q = &LongFloat::one() + &(&by_p * &node.value);
            let mut row =
                vec![&(&level - &(&sign * error)) / &level, LongFloat::one().with_digits(wide)];
            row.extend(family.powers[0].iter().map(|&k| -(&by_p * &over_q[k])));
            row.extend(q_powers.iter().map(|&k| &by_q * &over_q[k]));
            rows.push(row);
        }
        let sums = mean.iter_mut().skip(2 + family.powers[0].len());
        sums.zip(q_powers).for_each(|(sum, &k)| *sum = &*sum - &over_q[k]);
    }
    rows.push(mean);
    let size = rows.len() * rows[0].len();
    let (changes, pivots) = minimize(rows, 3 * (wide - FIRST_DIGITS / 2));
    domain.target.spend_on_floats(size * (pivots + 3), wide);

    let (mut fit, mut changes) = ([p.clone(), q.clone()], changes.into_iter().skip(1));
    for (list, (powers, degree)) in fit.iter_mut().zip([(&family.powers[0][..], m), (q_powers, n)])
    {
        list.resize(degree + 1, LongFloat::default());
        powers.iter().zip(&mut changes).for_each(|(&k, change)| list[k] = &list[k] + &change);
    }
    let new = largest(&errors([&fit[0], &fit[1]]));
    let is_positive =
        |node: &FitNode| !(&horner(&fit[1], &node.u) * &horner(q, &node.u)).is_negative();
    if new.cmp_abs(&level).is_ge() || !nodes.iter().all(is_positive) {
        return Ok(CorrectionStep {
            fit: [p.clone(), q.clone()],
            error: level.to_rational(),
            is_last: true,
        });
    }
    let is_last = n == 0 || (&level - &new).log2() < level.log2() - LAST_GAIN_BITS;
    Ok(CorrectionStep { fit, error: new.with_digits(19).to_rational(), is_last })
}
