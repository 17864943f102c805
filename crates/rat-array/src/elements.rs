//! The elements of an array, and the division of work between the lanes and the scalar engine.
//!
//! Nothing here is generic, so a program compiles none of it again for each strategy.

use std::borrow::Cow;
use std::fmt;
use std::slice::from_ref;

use fearless_simd::Level;
use rat_arith::internal::fractions::parts;
use rat_arith::internal::operations::Operation;
use rat_arith::internal::rounding::{enclosure_places, round_enclosure};
use rat_arith::{Approx, Rational, Rounding};
use rat_limbs::{FixedPoint, QuotientSum, Unsigned};

use crate::block::{DIGIT_BITS, LANES, LaneBlock, each_lane, join, limbs_for, used_lanes};
use crate::error::ArrayError;
use crate::lanes::{Lanes, Source};
use crate::threads;

/// Fewer elements than this do not repay setting up the lanes.
const MIN_LEN: usize = 12;

#[derive(Clone)]
pub struct Elements {
    blocks: Vec<LaneBlock>,
    pub(crate) len: usize,
    /// Without lanes, every element is long.
    lanes: Option<Lanes>,
    /// How many of the elements the scalar engine rounded.
    pub(crate) scalar_count: usize,
}

impl fmt::Debug for Elements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.len).map(|index| self.get(index))).finish()
    }
}

/// One side of an operation.
#[derive(Debug)]
pub enum Side<'a> {
    Each(&'a Elements),
    All(Rational),
}

impl Side<'_> {
    fn get(&self, index: usize) -> Cow<'_, Rational> {
        match self {
            Self::Each(elements) => elements.get(index),
            Self::All(x) => Cow::Borrowed(x),
        }
    }
}

impl Elements {
    pub(crate) fn empty(strategy: &dyn Rounding, level: Level) -> Self {
        Self { blocks: Vec::new(), len: 0, lanes: Lanes::new(strategy, level), scalar_count: 0 }
    }

    fn max_width(&self) -> usize {
        self.lanes.map_or(0, |lanes| lanes.max_width)
    }

    pub(crate) fn push(&mut self, x: Rational) {
        let (index, max_width) = (self.len / LANES, self.max_width());
        self.blocks.resize_with(index + 1, LaneBlock::default);
        self.blocks[index].set(self.len % LANES, x, max_width);
        self.len += 1;
    }

    pub(crate) fn get(&self, index: usize) -> Cow<'_, Rational> {
        self.blocks[index / LANES].get(index % LANES)
    }

    pub(crate) fn negate(&mut self) {
        self.blocks.iter_mut().for_each(LaneBlock::negate);
    }

    fn check_len(&self, other: &Self) -> Result<(), ArrayError> {
        let (left, right) = (self.len, other.len);
        if left == right { Ok(()) } else { Err(ArrayError::UnequalLengths { left, right }) }
    }

    /// An operation, under the strategy of these elements. They are one of its sides.
    pub(crate) fn operate(
        &self,
        strategy: &dyn Rounding,
        operation: Operation,
        sides: [Side<'_>; 2],
    ) -> Result<Self, ArrayError> {
        let mut filled = LaneBlock::default();
        match &sides {
            [Side::Each(left), Side::Each(right)] => left.check_len(right)?,
            [Side::All(x), _] | [_, Side::All(x)] => filled = LaneBlock::filled(x),
        }
        let blocks = sides.each_ref().map(|side| match side {
            Side::Each(elements) => &elements.blocks[..],
            Side::All(_) => from_ref(&filled),
        });
        self.rounded(Source::Operation(operation, blocks), self.len, &|index| {
            let (a, b) = (&*sides[0].get(index), &*sides[1].get(index));
            match operation {
                Operation::Add => Ok(strategy.add(a, b)),
                Operation::Sub => Ok(strategy.sub(a, b)),
                Operation::Mul => Ok(strategy.mul(a, b)),
                Operation::Div => strategy.div(a, b).or(Err(ArrayError::DivisionByZero { index })),
            }
        })
    }

    pub(crate) fn round_f64(
        floats: &[f64],
        strategy: &dyn Rounding,
        level: Level,
    ) -> Result<Self, ArrayError> {
        Self::empty(strategy, level).rounded(Source::Floats(floats), floats.len(), &|index| {
            let exact =
                Rational::try_from(floats[index]).or(Err(ArrayError::NotFinite { index }))?;
            Ok(strategy.round(&exact))
        })
    }

    /// What the lanes prove of a source, and `scalar` of each other index.
    ///
    /// Only the calling thread runs `scalar`, since a strategy need not be `Sync`.
    fn rounded(
        &self,
        source: Source<'_>,
        len: usize,
        scalar: &dyn Fn(usize) -> Result<Rational, ArrayError>,
    ) -> Result<Self, ArrayError> {
        let count = len.div_ceil(LANES);
        let runs = match self.lanes.filter(|_| len >= MIN_LEN) {
            Some(lanes) => threads::map(count, |blocks| lanes.round(source, len, blocks)),
            None => vec![vec![Default::default(); count]],
        };
        let (mut blocks, mut scalar_count) = (Vec::with_capacity(count), 0);
        for (index, (mut block, proven)) in runs.into_iter().flatten().enumerate() {
            let used = used_lanes(len, index);
            block.clear(!used);
            for lane in each_lane(used & !proven) {
                block.set(lane, scalar(index * LANES + lane)?, self.max_width());
                scalar_count += 1;
            }
            blocks.push(block);
        }
        Ok(Self { blocks, len, lanes: self.lanes, scalar_count })
    }

    pub(crate) fn sum(&self, strategy: &dyn Rounding) -> Rational {
        self.sum_by_lanes(None, strategy).unwrap_or_else(|| {
            Approx::sum_once((0..self.len).map(|index| self.get(index)), strategy).into_value()
        })
    }

    pub(crate) fn dot(
        &self,
        other: &Self,
        strategy: &dyn Rounding,
    ) -> Result<Rational, ArrayError> {
        self.check_len(other)?;
        Ok(self.sum_by_lanes(Some(other), strategy).unwrap_or_else(|| {
            let pairs = (0..self.len).map(|index| (self.get(index), other.get(index)));
            Approx::dot_once(pairs, strategy).into_value()
        }))
    }

    /// The sum of the elements, each times its factor, if an enclosure from the lanes decides it.
    pub(crate) fn sum_by_lanes(
        &self,
        factors: Option<&Self>,
        strategy: &dyn Rounding,
    ) -> Option<Rational> {
        let (lanes, first) = (self.lanes?, enclosure_places(strategy, 0)?);
        let enclosure = self.enclose(&lanes, factors, first);
        round_enclosure(strategy, &enclosure).or_else(|| {
            // A small sum needs more places, and so does one next to a boundary.
            let places = enclosure_places(strategy, enclosure.log2_above())?.max(2 * first);
            round_enclosure(strategy, &self.enclose(&lanes, factors, places))
        })
    }

    /// That sum, to within about 2^-`places`.
    fn enclose(&self, lanes: &Lanes, factors: Option<&Self>, places: usize) -> FixedPoint {
        let source = factors.map_or(Source::Stored(&self.blocks), |factors| {
            Source::Operation(Operation::Mul, [&self.blocks, &factors.blocks])
        });
        let digits = (places + (self.len as u64).bit_len()).div_ceil(DIGIT_BITS);
        let mut columns = Vec::new();
        for run in threads::map(self.blocks.len(), |run| lanes.sum(source, self.len, run, digits)) {
            columns.resize(columns.len().max(run.len()), 0);
            columns.iter_mut().zip(run).for_each(|(column, sum)| *column += sum);
        }
        let (negative, middle) =
            join(columns.iter().copied(), &mut vec![0; limbs_for(columns.len())]);
        let radius = (self.len as u64).into();
        let of_lanes = FixedPoint { negative, middle, radius, places: digits * DIGIT_BITS };

        let mut of_long = QuotientSum::new(of_lanes.places);
        for (index, block) in self.blocks.iter().enumerate() {
            let factors = factors.map(|factors| &factors.blocks[index]);
            for lane in each_lane(block.long_lanes | factors.map_or(0, |block| block.long_lanes)) {
                let factor = factors.map_or(Cow::Owned(Rational::ONE), |block| block.get(lane));
                let term = block.get(lane);
                let (a, b) = (parts(&term), parts(&factor));
                let (numer, denom) = (&a.numer * &b.numer, &a.denom * &b.denom);
                of_long.add(a.negative ^ b.negative, numer.limbs(), denom.limbs());
            }
        }
        // Spare places would only send the rounding into a wider gear.
        of_long.total().at(of_lanes.places).plus(of_lanes).at(places + 2)
    }
}
