//! Matrices in fixed point, in the digits of the lanes. They are `rat-linalg`'s way to them.

use rat_arith::internal::rounding::round_enclosure;
use rat_arith::{Rational, Rounding};
use rat_limbs::{FixedPoint, Nat};

use crate::block::{
    DIGIT_BITS, LANES, LaneBlock, RADIX, ROUNDER, each_lane, join, limbs_for, split, width_for,
};
use crate::lanes::{Lanes, PlaneProduct, Planes, Source, TILE_ROWS};
use crate::threads;

/// The most digits in a number that the lanes round.
const MAX_ROUNDED: usize = 30;

/// Integers over 2^(25 `places`), as digits of at most 2^24 in size. A *unit* is one in the last place.
#[derive(Clone, Debug)]
pub struct DigitMatrix {
    rows: usize,
    columns: usize,
    places: usize,
    planes: Planes,
}

impl DigitMatrix {
    /// The bits in a digit.
    pub const DIGIT_BITS: usize = DIGIT_BITS;

    /// Zeros, with `places` digits after the point.
    pub fn zeros(rows: usize, columns: usize, places: usize) -> Self {
        Self { rows, columns, places, planes: Vec::new() }
    }

    /// Sets an entry that is zero to a count of units. The limbs have no leading zero.
    #[inline]
    pub fn set(&mut self, (i, j): (usize, usize), negative: bool, limbs: &[u64]) {
        let bits = limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize);
        self.widen(width_for(bits));
        let sign = if negative { -1 } else { 1 };
        for (plane, digit) in self.planes.iter_mut().zip(split(limbs)) {
            plane[i * self.columns + j] = (sign * digit) as f32;
        }
    }

    #[inline]
    fn widen(&mut self, width: usize) {
        if width > self.planes.len() {
            self.planes.resize(width, vec![0.0; self.rows * self.columns]);
        }
    }

    fn trim(&mut self) {
        while self.planes.last().is_some_and(|plane| plane.iter().all(|&digit| digit == 0.0)) {
            self.planes.pop();
        }
    }

    /// An n such that every entry is below 2^n units. The lower digits add less than 1 to the top one.
    pub fn bit_len(&self) -> usize {
        self.planes.last().map_or(0, |plane| {
            let top = plane.iter().fold(0, |top, digit| top.max(digit.abs().to_bits()));
            let bits = u32::BITS - (f32::from_bits(top) as u32).leading_zeros();
            (self.planes.len() - 1) * DIGIT_BITS + bits as usize
        })
    }

    /// Adds a matrix of the same shape, and with no more places, exactly.
    pub fn add(&mut self, other: &Self) {
        debug_assert_eq!((self.rows, self.columns), (other.rows, other.columns));
        let (shift, zeros) = (self.places - other.places, vec![0.0; self.rows * self.columns]);
        self.widen(self.planes.len().max(shift + other.planes.len()) + 1);
        let mut carries = zeros.clone();
        for (d, plane) in self.planes[shift..].iter_mut().enumerate() {
            let terms = other.planes.get(d).unwrap_or(&zeros);
            for ((digit, carry), &term) in plane.iter_mut().zip(&mut carries).zip(terms) {
                let sum = f64::from(*digit) + f64::from(term) + f64::from(*carry);
                let high = sum / RADIX + ROUNDER - ROUNDER;
                (*digit, *carry) = ((sum - high * RADIX) as f32, high as f32);
            }
        }
        self.trim();
    }

    /// The product to `places` digits after the point, and the units by which an entry may be off.
    ///
    /// Each product of digits that is left out is at most 1/4 of a unit, and 2^25 times less for each
    /// further plane down. Rounding the rest adds 1/2 and a trifle.
    pub fn times(&self, other: &Self, places: usize, lanes: &Lanes) -> (Self, u64) {
        debug_assert!(self.columns == other.rows && self.columns <= 1 << DIGIT_BITS);
        let mut product = Self::zeros(self.rows, other.columns, places);
        let products = self.columns as u64 * self.planes.len().min(other.planes.len()) as u64;
        if products == 0 || other.columns == 0 {
            return (product, 0);
        }
        let shift = places as isize - (self.places + other.places) as isize;
        let (terms, columns) = (self.columns, other.columns);
        let factors =
            PlaneProduct { left: &self.planes, right: &other.planes, terms, columns, shift };
        let runs = threads::map(self.rows.div_ceil(TILE_ROWS), |tiles| {
            lanes.multiply(&factors, tiles.start * TILE_ROWS..self.rows.min(tiles.end * TILE_ROWS))
        });
        let stack = |mut above: Planes, below| {
            above.iter_mut().zip(below).for_each(|(above, below)| above.extend(below));
            above
        };
        product.planes = runs.into_iter().reduce(stack).unwrap_or_default();
        product.trim();
        (product, products / 3 + 2)
    }

    /// For each entry, row by row, what the strategy makes of all within 2^`radius_bits` units of it,
    /// once multiplied by 2^`exponent(i, j)`, if that is proven to be one result.
    pub fn round(
        &self,
        radius_bits: usize,
        exponent: &(dyn Fn(usize, usize) -> i64 + Sync),
        (strategy, lanes): (&dyn Rounding, &Lanes),
    ) -> Vec<Option<Rational>> {
        let mut entries = self.round_in_lanes(radius_bits, exponent, lanes);
        let room = &mut vec![0; limbs_for(self.planes.len())];
        for (index, entry) in entries.iter_mut().enumerate().filter(|(_, entry)| entry.is_none()) {
            let (negative, middle) =
                join(self.planes.iter().map(|plane| plane[index] as i64), room);
            let (radius, places) =
                (Nat::power_of_two(radius_bits), self.places_of(index, exponent));
            let enclosure = FixedPoint { negative, middle, radius, places: places.max(0) as usize };
            *entry = round_enclosure(strategy, &enclosure.scaled((-places).max(0)));
        }
        entries
    }

    /// The bits after the point of an entry, once it is multiplied by its power of two.
    fn places_of(&self, index: usize, exponent: &dyn Fn(usize, usize) -> i64) -> i64 {
        (self.places * DIGIT_BITS) as i64 - exponent(index / self.columns, index % self.columns)
    }

    pub(crate) fn round_in_lanes(
        &self,
        radius_bits: usize,
        exponent: &(dyn Fn(usize, usize) -> i64 + Sync),
        lanes: &Lanes,
    ) -> Vec<Option<Rational>> {
        let (len, max_bits) = (self.rows * self.columns, MAX_ROUNDED * DIGIT_BITS - 1);
        if self.planes.len() > MAX_ROUNDED || radius_bits > max_bits {
            return vec![None; len];
        }
        let block = |start: usize| {
            let (mut block, indices) = (LaneBlock::default(), start..len.min(start + LANES));
            block.widen(self.planes.len());
            for ([numers, _], plane) in block.digits.iter_mut().zip(&self.planes) {
                numers[..indices.len()].copy_from_slice(&plane[indices.clone()]);
            }
            for (lane, index) in indices.enumerate() {
                let places = usize::try_from(self.places_of(index, exponent));
                if let Some(bits) = places.ok().filter(|&n| n <= max_bits) {
                    block.widen(bits / DIGIT_BITS + 1);
                    block.digits[bits / DIGIT_BITS][1][lane] = (1 << (bits % DIGIT_BITS)) as f32;
                }
            }
            block
        };
        let lanes = lanes.within(f64::from_bits((1023 + radius_bits as u64) << 52));
        let runs = threads::map(len.div_ceil(LANES), |run| {
            let count = len.min(run.end * LANES) - run.start * LANES;
            let blocks: Vec<_> = run.map(|index| block(index * LANES)).collect();
            let rounded = lanes.round(Source::Stored(&blocks), count, 0..blocks.len());
            let mut entries = vec![None; count];
            for (entries, (block, proven)) in entries.chunks_mut(LANES).zip(rounded) {
                each_lane(proven)
                    .for_each(|lane| entries[lane] = Some(block.get(lane).into_owned()));
            }
            entries
        });
        runs.into_iter().flatten().collect()
    }
}
