//! The most that rounding adds to a kernel's error, over every float of the range.
//!
//! If the code gives r' where exact arithmetic gives r, its error is at most that of r, plus w |r' - r|,
//! which is over |f| too if errors are relative. There f = Z f̃, for the product Z of x - z over the zeros.
//! The pieces of the proof bound w / |f̃| by a constant on each of a few stretches. On a run of floats within
//! one, [the model](super::rounding) bounds |r' - r|, and the ends of the run bound |Z| from below.
//!
//! The runs always cover every float, so the largest of their bounds holds for all. The run with the largest
//! is halved, by its count of floats, until that is near the bound at a single float.

use std::collections::BinaryHeap;

use rat_arith::{Direction, Rational};
use rat_certify::internal::{ShortFloat, ShortInterval};

use super::piece::Piece;
use super::rounding::KernelModel;
use crate::bernstein::{RatioPatch, RatioSizes};
use crate::kernel::Kernel;
use crate::polynomial::Polynomial;
use crate::progress::Progress;
use crate::sampling::Target;

/// After so many operations on intervals the bound is given as it is.
const MAX_WORK: usize = 3_000_000;

/// A stretch is halved at most so often for a closer constant.
const MAX_DEPTH: usize = 8;

/// Whether the floats whose result is subnormal or zero count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Underflow {
    Counted,
    LeftOut,
}

/// The floats with the numbers `first..=last`. The fields' order sorts runs by their bound.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FloatRun {
    /// Infinite if there is none.
    bound: ShortFloat,
    first: i64,
    last: i64,
    /// At least w / |f̃|, or w.
    factor: ShortFloat,
}

/// The bound, to within about a quarter of itself and an eighth of `negligible`. If there is none, it gives
/// a float at which the code may overflow, divide by zero or miss a zero of the function.
pub(crate) fn rounding_bound(
    target: &Target<'_>,
    pieces: &[Piece],
    kernel: &Kernel,
    negligible: &Rational,
    underflow: Underflow,
) -> Result<Rational, Rational> {
    let (model, format) = (KernelModel::new(kernel), kernel.format);
    let run = |first: i64, last: i64, factor: ShortFloat| {
        let ends = [first, last].map(|index| format.value(index));
        let bound = model.result(&ends[0], &ends[1]).and_then(|result| {
            let underflows =
                result.computed().abs().high < ShortFloat::power_of_two(format.least_exponent());
            if result.error == ShortFloat::ZERO || underflows && underflow == Underflow::LeftOut {
                return Some(ShortFloat::ZERO);
            }
            let line =
                |z| ShortInterval::of(&(&ends[0] - z)).hull(ShortInterval::of(&(&ends[1] - z)));
            let zero_factor = target
                .zeros
                .iter()
                .map(line)
                .fold(ShortInterval::ONE, |product, line| product * line);
            Some(
                (ShortInterval::point(result.error)
                    * ShortInterval::point(factor)
                    * zero_factor.recip()?.abs())
                .high,
            )
        });
        FloatRun { bound: bound.unwrap_or(ShortFloat::INFINITY), first, last, factor }
    };
    let mut runs = BinaryHeap::new();
    for (from, to, factor) in pieces.iter().flat_map(|piece| stretches(target, piece)) {
        let first = format.index(&from, Direction::Up).max(-format.last_index());
        let last = format.index(&to, Direction::Down).min(format.last_index());
        runs.extend((first <= last).then(|| run(first, last, ShortInterval::of(&factor).high)));
    }
    let (play, slack) =
        (ShortInterval::of(&(Rational::from(5) / 4)), ShortInterval::of(&(negligible / 8)));
    let (mut at_one_float, mut halvings_left) =
        (ShortFloat::ZERO, MAX_WORK / kernel.statements.len() / 8);
    while let Some(FloatRun { bound, first, last, factor }) = runs.pop() {
        let middle = ((i128::from(first) + i128::from(last)) >> 1) as i64;
        at_one_float = at_one_float.max(run(middle, middle, factor).bound);
        let is_near = bound <= (ShortInterval::point(at_one_float) * play + slack).high;
        if is_near || first == last || halvings_left == 0 {
            return if bound < ShortFloat::INFINITY {
                Ok(bound.to_rational())
            } else {
                Err(format.value(middle))
            };
        } else if halvings_left % 256 == 0 {
            target.report(Progress::Proving);
        }
        runs.extend([run(first, middle, factor), run(middle + 1, last, factor)]);
        halvings_left -= 1;
    }
    Ok(Rational::ZERO)
}

/// Parts of a piece, each with its ends in x and a bound on w / |f̃|, or on w for an absolute error.
///
/// With the model F and the slack s, |f̃| is at least (1 - s) |F|.
fn stretches(target: &Target<'_>, piece: &Piece) -> Vec<(Rational, Rational, Rational)> {
    let divisor = if target.is_relative() {
        piece.model.times(&Polynomial::constant(1 - &piece.slack))
    } else {
        Polynomial::constant(1)
    };
    let (mut stack, mut stretches) =
        (vec![RatioPatch::new(piece.weight.clone(), divisor)], Vec::new());
    while let Some(patch) = stack.pop() {
        match patch.sizes() {
            Some(RatioSizes { at_ends: [a, b], most })
                if patch.depth >= MAX_DEPTH || &most * 8 <= (&a).min(&b) * 9 =>
            {
                // x is monotone in t.
                let mut ends = patch.ends().map(|t| piece.x.at(&t));
                ends.sort();
                let [from, to] = ends;
                stretches.push((from, to, most));
            }
            // The model has no zero, so halving gives its weights one sign in the end.
            _ => stack.extend(patch.halves()),
        }
    }
    stretches
}
