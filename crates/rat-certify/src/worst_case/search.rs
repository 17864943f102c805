//! Splits the ranges until the largest bound over a box is near one that holds at a single point.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use rat_arith::{Error, Rational};

use super::charge::Charge;
use super::model::Model;
use super::sheet::{Entry, Fault, Sheet};
use super::{RangeError, Ranged};
use crate::magnitude::Magnitude;
use crate::span::{Float, Span};

/// The cap on the operations of one search.
const MOST_WORK: usize = 400_000;

/// No side is split more often. That is past the last bit of any span but one that ends at zero.
const MOST_SPLITS: u8 = 128;

/// Only this many inputs have their trends followed, which takes memory in each value.
const MOST_TRENDS: usize = 32;

/// The sides that are tried for one split.
const TRIES: usize = 3;

/// One input's part of a box.
#[derive(Clone, Copy)]
struct Side {
    span: Span,
    splits: u8,
}

impl Side {
    /// A point strictly inside: zero, or else the middle of the sizes if they differ much.
    fn middle(&self) -> Option<Float> {
        let (Span { low, high }, sizes) = (self.span, self.span.abs());
        let signed = |size: Float| if low.is_negative() { -size } else { size };
        let middle = if low.is_negative() && high.is_positive() {
            Float::ZERO
        } else if sizes.low.is_zero() {
            signed(sizes.high.scaled(-1 - i64::from(self.splits / 4), true))
        } else if sizes.high.log2_above() > sizes.low.log2_above() + 2 {
            signed(sizes.low.times(sizes.high, true).sqrt(true))
        } else {
            low.plus(high, true).scaled(-1, true)
        };
        (low < middle && middle < high && self.splits < MOST_SPLITS).then_some(middle)
    }

    fn centre(&self) -> Self {
        Self { span: self.middle().map_or(self.span, Span::point), ..*self }
    }
}

/// A box of inputs, with what is known of the formula there.
struct Region {
    sides: Vec<Side>,
    /// It is unbounded after a failure.
    bound: Magnitude,
    /// How far each input moves the bound, or the operands that may fail.
    sways: Vec<Magnitude>,
    failure: Option<Failure>,
}

enum Failure {
    Operation(Fault),
    /// The formula could not decide a branch.
    Branch(Error),
}

impl Region {
    /// Among failures the smallest box comes first, which leads straight to a true one.
    fn urgency(&self) -> (Magnitude, usize) {
        (self.bound, self.sides.iter().map(|side| usize::from(side.splits)).sum())
    }

    /// The bound, or the failure as an error.
    fn outcome(self) -> Result<Magnitude, RangeError> {
        let near = |side: &Side| {
            let ends = [side.span.low, side.span.high].map(Float::to_rational);
            Rational::simplest_in(&ends[0]..=&ends[1])
        };
        match self.failure {
            None => Ok(self.bound),
            Some(Failure::Branch(error)) => Err(error.into()),
            Some(Failure::Operation(Fault { cause, operation, location, .. })) => {
                let inputs = self.sides.iter().map(near).collect::<Result<_, _>>()?;
                Err(RangeError::MayFail { cause, operation, location, inputs })
            }
        }
    }
}

impl Ord for Region {
    fn cmp(&self, other: &Self) -> Ordering {
        self.urgency().cmp(&other.urgency())
    }
}

impl PartialOrd for Region {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Region {}

pub(super) type Formula<'a> = &'a mut dyn FnMut(&[Ranged]) -> Result<Ranged, Error>;

/// At least the formula's round-off, for all inputs in the ranges.
pub(super) fn bound(
    ranges: &[RangeInclusive<Rational>],
    charge: Charge,
    formula: Formula<'_>,
) -> Result<Magnitude, RangeError> {
    if ranges.iter().any(RangeInclusive::is_empty) {
        return Err(Error::EmptyRange.into());
    }
    let mut search = Search { ranges, charge, formula, work: 0 };
    let sides = ranges.iter().map(|range| Side { span: Span::of_range(range), splits: 0 });
    let (mut top, mut others) = (search.examine(sides.collect())?, BinaryHeap::new());
    let mut attained = Magnitude::ZERO;
    loop {
        let centre = search.examine(top.sides.iter().map(Side::centre).collect())?;
        attained = attained.max(centre.outcome()?);
        let is_near = top.failure.is_none() && top.bound <= attained + attained.scaled(-1);
        if is_near || search.work >= MOST_WORK {
            return top.outcome();
        }
        let Some(halves) = search.split(&top)? else { return top.outcome() };
        others.extend(halves);
        top = others.pop().unwrap_or(top);
    }
}

struct Search<'a> {
    ranges: &'a [RangeInclusive<Rational>],
    charge: Charge,
    formula: Formula<'a>,
    work: usize,
}

impl Search<'_> {
    fn examine(&mut self, sides: Vec<Side>) -> Result<Region, Error> {
        let sheet = Rc::new(Sheet::new(self.charge));
        let input = |(index, side): (usize, &Side)| {
            let model = if index < MOST_TRENDS {
                Model::input(side.span, index)
            } else {
                Model::flat(side.span)
            };
            let ends = Some(self.ranges[index].clone().into_inner().into());
            Ranged::record(&sheet, Entry { ends, ..Entry::input(model, Magnitude::ZERO) })
        };
        let result = (self.formula)(&sides.iter().enumerate().map(input).collect::<Vec<_>>());
        let mut sways = vec![Magnitude::ZERO; sides.len()];
        let place = result.map(|result| result.place_on(&sheet));
        self.work += sheet.work.get();
        let (bound, failure) = match (sheet.fault.take(), place) {
            (Some(fault), _) => {
                sways.iter_mut().zip(&fault.sways).for_each(|(sway, found)| *sway = *found);
                (Magnitude::UNBOUNDED, Some(Failure::Operation(fault)))
            }
            (None, Ok(_)) if sheet.has_branched.get() => {
                let open = Error::undecided("which way the formula branches within the ranges");
                (Magnitude::UNBOUNDED, Some(Failure::Branch(open)))
            }
            (None, Ok(place)) => (sheet.bound(place, &mut sways), None),
            (None, Err(error @ Error::Undecided { .. })) => {
                (Magnitude::UNBOUNDED, Some(Failure::Branch(error)))
            }
            (None, Err(error)) => return Err(error),
        };
        Ok(Region { sides, bound, sways, failure })
    }

    /// The halves across the side that sways the bound most, unless that gains nothing and another does.
    fn split(&mut self, region: &Region) -> Result<Option<[Region; 2]>, Error> {
        let middles =
            region.sides.iter().enumerate().filter_map(|(i, side)| Some((i, side.middle()?)));
        let mut middles: Vec<_> = middles.collect();
        // The trends say nothing of a jump at the edge of a domain, or of a branch.
        let total = middles.iter().fold(Magnitude::ZERO, |sum, &(i, _)| sum + region.sways[i]);
        let is_told =
            !total.is_zero() && (region.failure.is_some() || total.scaled(4) > region.bound);
        let sway = |index: usize| if is_told { region.sways[index] } else { Magnitude::ONE };
        middles.retain(|&(index, _)| !sway(index).is_zero());
        middles.sort_by_key(|&(index, _)| (Reverse(sway(index)), region.sides[index].splits));

        let mut first = None;
        for (index, middle) in middles.into_iter().take(TRIES) {
            let Side { span, splits } = region.sides[index];
            let mut half = |span: Span| {
                let mut sides = region.sides.clone();
                sides[index] = Side { span, splits: splits + 1 };
                self.examine(sides)
                    .map(|half| Region { bound: half.bound.min(region.bound), ..half })
            };
            let halves =
                [half(Span { high: middle, ..span })?, half(Span { low: middle, ..span })?];
            let mean = (halves[0].bound + halves[1].bound).scaled(-1);
            if mean + mean.scaled(-4) < region.bound {
                return Ok(Some(halves));
            }
            first.get_or_insert(halves);
        }
        Ok(first)
    }
}
