//! The first gear: machine words, with no allocation.

use super::{Euclid, Gear, Pair, Record};
use crate::integer::Unsigned;

/// A batch on one word stops here. The proof needs 32; one more bit makes an undo rare.
const WORD_FLOOR: usize = 33;

/// With fewer bits than this to go, single steps are quicker than another batch.
const WORTH_A_BATCH: usize = 6;

/// One hardware division for each term. Every other gear spends most of its time here.
impl Gear for u64 {
    #[inline]
    fn skip(euclid: &mut Euclid<Self>, floor: usize, record: &mut impl Record) {
        let least = 1 << floor;
        while euclid.remainder.current >= least {
            euclid.step(record);
        }
    }

    #[inline]
    fn approach(euclid: &mut Euclid<Self>, floor: usize, record: &mut impl Record) {
        let least = 1 << floor;
        loop {
            let mut rest = euclid.remainder.previous;
            let term = rest.divide(&euclid.remainder.current);
            if rest < least {
                return;
            }
            euclid.remainder.previous = rest;
            euclid.accept(term, record);
        }
    }
}

/// Batches on the leading word, about 30 bits at a time.
impl Gear for u128 {
    #[inline]
    fn skip(euclid: &mut Euclid<Self>, floor: usize, record: &mut impl Record) {
        loop {
            let Pair { previous, current } = euclid.remainder;
            let shift = ((previous >> 64) as u64).bit_len();
            let (a, b) = ((previous >> shift) as u64, (current >> shift) as u64);
            let batch = if shift == 0 {
                let mut exact = Euclid::before_first_step(a, b);
                u64::skip(&mut exact, floor, record);
                exact
            } else {
                Euclid::batch((a, b), floor.saturating_sub(shift), WORD_FLOOR, record)
            };
            euclid.apply(&batch);
            if batch.steps == 0 || !euclid.is_above(floor + WORTH_A_BATCH) {
                return;
            }
        }
    }

    #[inline]
    fn approach(euclid: &mut Euclid<Self>, floor: usize, record: &mut impl Record) {
        Self::skip(euclid, floor, record);
    }
}

impl Euclid<u128> {
    /// Takes all the steps of a batch.
    #[inline]
    fn apply(&mut self, batch: &Euclid<u64>) {
        let (p, q) = (&batch.numer, &batch.denom);

        // The results fit, so arithmetic modulo 2^128 is exact. An odd count of steps negates them.
        let Pair { previous: a, current: b } = self.remainder;
        let cross = |x: u128, of_x: u64, y: u128, of_y: u64| {
            let difference = x.wrapping_mul(of_x.into()).wrapping_sub(y.wrapping_mul(of_y.into()));
            let odd = 0_u128.wrapping_sub(batch.steps as u128 & 1);
            (difference ^ odd).wrapping_sub(odd)
        };
        self.remainder = Pair {
            previous: cross(a, q.previous, b, p.previous),
            current: cross(b, p.current, a, q.current),
        };

        for part in [&mut self.numer, &mut self.denom] {
            let Pair { previous, current } = *part;
            part.previous = current * u128::from(p.previous) + previous * u128::from(q.previous);
            part.current = current * u128::from(p.current) + previous * u128::from(q.current);
        }
        self.steps += batch.steps;
    }
}
