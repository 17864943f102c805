//! The exact fractions that the lanes start from.

use std::iter::StepBy;
use std::ops::Range;

use fearless_simd::{Simd, prelude::*};
use rat_arith::internal::operations::Operation;

use super::integers::{Floats, Group, IntegerPair, group_len, masked, splat};
use super::numbers::Numbers;
use crate::block::{LANES, LaneBlock, used_lanes};

/// Exact fractions P/Q, block by block.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Stored(&'a [LaneBlock]),
    /// An operand of just one block stands for each of its blocks.
    Operation(Operation, [&'a [LaneBlock]; 2]),
    Floats(&'a [f64]),
}

/// Brings the fractions of a source into the lanes. One that they cannot hold becomes 0/0.
pub(super) struct Loader<'a, S: Simd> {
    source: Source<'a>,
    len: usize,
    operands: [IntegerPair<S>; 2],
    simd: S,
}

impl<'a, S: Simd> Loader<'a, S> {
    pub(super) fn new(simd: S, source: Source<'a>, len: usize) -> Self {
        Self { source, len, operands: [IntegerPair::new(simd), IntegerPair::new(simd)], simd }
    }

    /// The first lane of each group of a block.
    #[inline(always)]
    pub(super) fn starts(&self) -> StepBy<Range<usize>> {
        (0..LANES).step_by(group_len::<S>())
    }

    /// Loads the group of block `index` from lane `start` on, unless there is nothing in it.
    #[inline(never)]
    pub(super) fn load(&mut self, index: usize, start: usize, fractions: &mut Numbers<S>) -> bool {
        let is_used = used_lanes(self.len, index) >> start != 0;
        is_used
            && self.simd.vectorize(
                #[inline(always)]
                || match self.source {
                    Source::Stored(blocks) => fractions.set_digits().load(&blocks[index], start),
                    Source::Operation(operation, operands) => {
                        for (pair, blocks) in self.operands.iter_mut().zip(operands) {
                            if !pair.load(&blocks[index.min(blocks.len() - 1)], start) {
                                return false;
                            }
                        }
                        self.operate(operation, fractions.set_digits());
                        true
                    }
                    Source::Floats(floats) => {
                        self.convert(
                            &floats[index * LANES + start..],
                            fractions.set_floats(f64::INFINITY),
                        );
                        true
                    }
                },
            )
    }

    /// The unreduced results. A part is 0 for a numerator, and 1 for a denominator.
    #[inline(always)]
    fn operate(&mut self, operation: Operation, fractions: &mut IntegerPair<S>) {
        let [left, right] = &mut self.operands;
        if operation == Operation::Sub {
            right.negate();
        }
        let (numer, denom): (&[_], _) = match operation {
            Operation::Add | Operation::Sub => (&[(0, 1), (1, 0)], (1, 1)),
            Operation::Mul => (&[(0, 0)], (1, 1)),
            Operation::Div => (&[(0, 1)], (1, 0)),
        };
        fractions.resize(left.digits().len() + right.digits().len() - 1);
        for (side, terms) in [numer, &[denom]].into_iter().enumerate() {
            fractions.set_products(side, [left, right], terms);
        }
        fractions.trim();
    }

    /// Each float as its significand over a power of two. That serves from 2^-22 to 2^52, and for
    /// smaller floats whose last bits are zeros.
    #[inline(always)]
    fn convert(&self, floats: &[f64], [numers, denoms]: &mut [Group<S>; 2]) {
        const UNIT: f64 = (1_u64 << 52) as f64;
        const LEAST: f64 = 1.0 / (1 << 22) as f64;
        let mut padded = [0.0; LANES];
        let floats = floats.get(..group_len::<S>()).unwrap_or_else(|| {
            padded[..floats.len()].copy_from_slice(floats);
            &padded[..group_len::<S>()]
        });
        for (v, floats) in floats.chunks_exact(Floats::<S>::LEN).enumerate() {
            let x = Floats::<S>::from_slice(self.simd, floats);
            let power = Floats::<S>::from_bits(x.to_bits() & f64::INFINITY.to_bits()).max(LEAST);
            let denom = splat(self.simd, UNIT) / power;
            let numer = x * denom;
            let is_exact = x.abs().simd_le(UNIT) & numer.round_ties_even().simd_eq(numer);
            (numers[v], denoms[v]) = (masked::<S>(is_exact, numer), masked::<S>(is_exact, denom));
        }
    }
}
