//! Sixty-four fractions, in the layout of the lanes.
//!
//! An integer is Σ d\[i\] 2^(25 i), with digits of either sign and at most 2^24 in size. An `f32`
//! holds such a digit, and an `f64` holds a sum of 31 products of two, exactly.

use std::borrow::Cow;

use rat_arith::Rational;
use rat_arith::internal::fractions::{Parts, bit_lengths, from_coprime, slices};
use rat_limbs::Nat;

/// The elements in a block.
pub(crate) const LANES: usize = 64;

pub(crate) const DIGIT_BITS: usize = 25;

pub(crate) const RADIX: f64 = (1 << DIGIT_BITS) as f64;

/// The most digits in a part. A digit of a b + c d is then a sum of at most 30 products.
pub(crate) const MAX_WIDTH: usize = 15;

/// Beside this number, a float below 2^51 in size loses its bits after the point.
pub(crate) const ROUNDER: f64 = (3_u64 << 51) as f64;

/// A set of lanes, as bits.
pub(crate) type LaneSet = u64;

/// One digit of each numerator, and of each denominator.
pub(crate) type StoredDigit = [[f32; LANES]; 2];

/// The lanes of a set, in order.
pub(crate) fn each_lane(mut set: LaneSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lane
    })
}

/// The lanes of block `index` that an array of `len` elements uses. There is at least one.
pub(crate) fn used_lanes(len: usize, index: usize) -> LaneSet {
    LaneSet::MAX >> ((index + 1) * LANES).saturating_sub(len)
}

/// The digits that hold any integer of `bits` bits.
pub(crate) fn width_for(bits: usize) -> usize {
    bits / DIGIT_BITS + 1
}

/// Fractions in lowest terms, with positive denominators.
///
/// The digits of a lane that is long or unused are 0/0, which costs the other lanes no step.
#[derive(Clone, Default)]
pub(crate) struct LaneBlock {
    /// Least significant first.
    pub(crate) digits: Vec<StoredDigit>,
    /// The lanes whose fractions have too many digits, and are kept whole instead.
    pub(crate) long_lanes: LaneSet,
    /// Those fractions, in the order of their lanes.
    long: Vec<Rational>,
}

impl LaneBlock {
    /// The digits of `x` in every lane, or none if it is long.
    pub(crate) fn filled(x: &Rational) -> Self {
        let mut block = Self::default();
        block.set(0, x.clone(), MAX_WIDTH);
        block.digits.iter_mut().flatten().for_each(|row| *row = [row[0]; LANES]);
        block
    }

    #[inline]
    pub(crate) fn get(&self, lane: usize) -> Cow<'_, Rational> {
        if self.long_lanes >> lane & 1 == 1 {
            return Cow::Borrowed(
                &self.long[(self.long_lanes << (63 - lane) << 1).count_ones() as usize],
            );
        }
        if self.digits.len() * DIGIT_BITS < 128 {
            let [numer, denom] =
                self.digits.iter().rev().fold([0_i128; 2], |[numer, denom], row| {
                    [
                        (numer << DIGIT_BITS) + i128::from(whole(row[0][lane])),
                        (denom << DIGIT_BITS) + i128::from(whole(row[1][lane])),
                    ]
                });
            let (negative, numer, denom) = (numer < 0, numer.unsigned_abs(), denom as u128);
            return Cow::Owned(from_coprime(Parts { negative, numer, denom }));
        }
        let room = &mut [0; limbs_for(MAX_WIDTH)];
        let mut part =
            |part: usize| join(self.digits.iter().map(|row| whole(row[part][lane]).into()), room);
        let ((negative, numer), (_, denom)) = (part(0), part(1));
        Cow::Owned(from_coprime(Parts { negative, numer, denom }))
    }

    /// Puts `x` in a lane after the last long one, as digits if it has at most `max_width`.
    pub(crate) fn set(&mut self, lane: usize, x: Rational, max_width: usize) {
        debug_assert!(self.long_lanes >> lane == 0 && max_width <= MAX_WIDTH);
        let [numer_bits, denom_bits] = bit_lengths(&x);
        let width = width_for(numer_bits.max(denom_bits));
        if width > max_width {
            self.clear(1 << lane);
            self.long_lanes |= 1 << lane;
            return self.long.push(x);
        }
        self.widen(width);
        let signs = [if x.is_negative() { -1 } else { 1 }, 1];
        for (part, limbs) in slices(&x).into_iter().enumerate() {
            for (row, digit) in self.digits.iter_mut().zip(split(limbs)) {
                row[part][lane] = (signs[part] * digit) as f32;
            }
        }
    }

    /// Adds leading zeros, up to `width` digits.
    #[inline]
    pub(crate) fn widen(&mut self, width: usize) {
        if width > self.digits.len() {
            self.digits.reserve_exact(width - self.digits.len());
            self.digits.resize(width, [[0.0; LANES]; 2]);
        }
    }

    pub(crate) fn clear(&mut self, lanes: LaneSet) {
        for lane in each_lane(lanes) {
            self.digits.iter_mut().flatten().for_each(|row| row[lane] = 0.0);
        }
    }

    /// Takes the digits of some lanes from another block.
    pub(crate) fn copy_lanes(&mut self, mut other: Self, lanes: LaneSet) {
        self.widen(other.digits.len());
        other.widen(self.digits.len());
        for (to, from) in self.digits.iter_mut().flatten().zip(other.digits.iter().flatten()) {
            each_lane(lanes).for_each(|lane| to[lane] = from[lane]);
        }
    }

    pub(crate) fn negate(&mut self) {
        self.digits.iter_mut().flat_map(|[numer, _]| numer).for_each(|digit| *digit = -*digit);
        self.long.iter_mut().for_each(|x| *x = -&*x);
    }
}

/// A digit as an integer. This is quicker than a cast, which must saturate.
#[inline]
fn whole(digit: f32) -> i32 {
    (f64::from(digit) + ROUNDER).to_bits() as i32
}

/// The digits of a natural number, and then zeros without end.
///
/// Each is 25 bits read as a signed number, plus the bit below them.
#[inline]
pub(crate) fn split(limbs: &[u64]) -> impl Iterator<Item = i32> {
    let (mut limbs, mut pending, mut count, mut carry) = (limbs.iter(), 0_u64, 0, 0);
    std::iter::repeat_with(move || {
        // `pending` has the `count` bits of the last limb that are not taken yet.
        let mut bits = pending as i32;
        if count < DIGIT_BITS {
            let limb = limbs.next().copied().unwrap_or(0);
            bits |= (limb << count) as i32;
            (pending, count) = (limb >> (DIGIT_BITS - count), count + 64 - DIGIT_BITS);
        } else {
            (pending, count) = (pending >> DIGIT_BITS, count - DIGIT_BITS);
        }
        let signed = bits << (32 - DIGIT_BITS) >> (32 - DIGIT_BITS);
        signed + std::mem::replace(&mut carry, i32::from(signed < 0))
    })
}

/// The room that [`join`] needs for `width` digits.
pub(crate) const fn limbs_for(width: usize) -> usize {
    width * DIGIT_BITS / 64 + 2
}

/// The sign and the size of the integer with these digits, which may be as large as 2^61.
#[inline]
pub(crate) fn join(digits: impl Iterator<Item = i64>, limbs: &mut [u64]) -> (bool, Nat) {
    // The limbs are in two's complement. `pending` is what lies above them.
    let (mut len, mut pending, mut shift) = (0, 0_i128, 0);
    for digit in digits {
        pending += i128::from(digit) << shift;
        shift += DIGIT_BITS;
        if shift >= 64 {
            limbs[len] = pending as u64;
            (len, pending, shift) = (len + 1, pending >> 64, shift - 64);
        }
    }
    (limbs[len], limbs[len + 1]) = (pending as u64, (pending >> 64) as u64);
    let (limbs, negative) = (&mut limbs[..len + 2], pending < 0);
    let (flip, mut carry) = (u64::from(negative).wrapping_neg(), negative);
    for limb in &mut *limbs {
        (*limb, carry) = (*limb ^ flip).overflowing_add(carry.into());
    }
    (negative, Nat::from_limbs(limbs))
}
