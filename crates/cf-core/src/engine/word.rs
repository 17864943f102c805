//! The first gear: machine words, with no allocation.

use rat_limbs::Unsigned;

use super::runs::{CELL_BITS, run_of};
use super::{Euclid, Gear, NEAR, Pair, Record};

/// A batch on one word divides by nothing below 2^this. The proof needs 32; one more makes an undo rare.
pub(super) const WORD_FLOOR: usize = 33;

/// A leap needs a divisor of at least 2^this. The proof needs 20; with more, a guess is seldom wrong.
const LEAP_FLOOR: usize = 24;

/// Several terms for each hardware division. Every other gear spends most of its time here.
impl Gear for u64 {
    #[inline]
    fn skip(euclid: &mut Euclid<Self>, _: usize, floor: usize, record: &mut impl Record) {
        let least = 1_u64 << floor;
        let gate = least.saturating_mul(1 << NEAR).max(1 << LEAP_FLOOR);
        while euclid.remainder.current >= gate && euclid.leap(least, record) {}
    }
}

impl Euclid<u64> {
    /// Guesses a term and the run that follows it, and takes them if they prove right.
    ///
    /// The guess begins a continued fraction of a/b with the low 11 bits of b cleared. It is right for
    /// a/b itself if it leaves remainders with previous > current > 0.
    ///
    /// They are computed modulo 2^64. Each is b itself, or lies near one that a/b would have without
    /// those bits, which is below a/2. The distance is under 2^11 times a numerator, and so under
    /// 2^18 a/b ≤ 2^62. Hence a remainder that reads as a positive `i64` is the true one.
    #[inline]
    fn leap(&mut self, least: u64, record: &mut impl Record) -> bool {
        let Pair { previous: a, current: b } = self.remainder;
        let scaled = a / (b >> CELL_BITS);
        let (term, (run, terms)) = (scaled >> CELL_BITS, run_of(scaled));
        let (u, v) = (b as i64, a.wrapping_sub(term.wrapping_mul(b)) as i64);
        let [previous, current] = run.factors.each_ref().map(|[of_u, of_v]| {
            u.wrapping_mul((*of_u).into()).wrapping_add(v.wrapping_mul((*of_v).into()))
        });
        if current <= 0 || previous <= current || (previous as u64) < least {
            return false;
        }

        self.remainder = Pair { previous: previous as u64, current: current as u64 };
        for part in [&mut self.numer, &mut self.denom] {
            part.grow(&term);
            [part.previous, part.current] = run
                .convergents
                .each_ref()
                .map(|[q, p]| part.current * u64::from(*p) + part.previous * u64::from(*q));
        }
        self.steps += 1 + usize::from(run.steps);
        record.push(term);
        terms.for_each(|term| record.push(term));
        true
    }
}

/// Batches on the leading word, about 25 bits at a time.
impl Gear for u128 {
    #[inline(always)]
    fn skip(euclid: &mut Euclid<Self>, goal: usize, floor: usize, record: &mut impl Record) {
        loop {
            let Pair { previous, current } = euclid.remainder;
            let shift = ((previous >> 64) as u64).bit_len();
            let (a, b) = ((previous >> shift) as u64, (current >> shift) as u64);
            let batch = if shift == 0 {
                let mut exact = Euclid::before_first_step(a, b);
                exact.advance(floor, record);
                exact
            } else {
                Euclid::batch(
                    (a, b),
                    floor.saturating_sub(shift),
                    WORD_FLOOR,
                    WORD_FLOOR + NEAR,
                    record,
                )
            };
            euclid.apply(&batch);
            if batch.steps == 0 || !euclid.is_above(goal.max(floor + NEAR)) {
                return;
            }
        }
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
