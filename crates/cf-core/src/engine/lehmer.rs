//! The second gear: Lehmer's method, which removes nearly a word in each pass over the limbs.

use rat_limbs::{Multiword, Nat, Unsigned, Wide};

use super::word::WORD_FLOOR;
use super::{Euclid, Gear, Pair, Record};

/// A batch on two words divides by nothing below 2^this, which keeps its cofactors below 2^63.
const DOUBLE_FLOOR: usize = 65;

/// A batch on a single word removes this many bits, and stops right at a floor that is no further.
const ONE_BATCH: usize = 28;

/// Two batches on single words nearly always bring 128 bits below 2^this. A third would not repay itself.
const TWO_BATCHES: usize = 76;

/// With fewer bits than this to go, single steps are quicker than another pass.
const WORTH_A_PASS: usize = 3;

impl<const N: usize> Gear for Wide<N> {
    fn skip(euclid: &mut Euclid<Self>, _: usize, floor: usize, record: &mut impl Record) {
        while euclid.lehmer_pass(floor, record) && euclid.is_above(floor + WORTH_A_PASS) {}
    }
}

impl Gear for Nat {
    fn skip(euclid: &mut Euclid<Self>, _: usize, floor: usize, record: &mut impl Record) {
        loop {
            let has_moved = match super::half_gcd::chunk(euclid.remainder.previous.bit_len(), floor)
            {
                Some(chunk) => euclid.half_gcd_pass(chunk, record),
                None => euclid.lehmer_pass(floor, record),
            };
            if !has_moved || !euclid.is_above(floor + WORTH_A_PASS) {
                return;
            }
        }
    }
}

impl<I: Gear + Multiword> Euclid<I> {
    /// Runs a batch on the two leading words, and applies it in one pass over each pair. False if it
    /// found no step.
    #[inline]
    fn lehmer_pass(&mut self, floor: usize, record: &mut impl Record) -> bool {
        let Pair { previous: a, current: b } = &mut self.remainder;
        let shift = a.bit_len().saturating_sub(128);
        let (steps, factors) =
            double_batch((a.window(shift), b.window(shift)), shift, floor, record);
        if steps == 0 {
            return false;
        }
        // An even count of steps leaves (q0 a - p0 b, p1 b - q1 a), and an odd one their negatives.
        I::cross_subtract(a, b, factors, steps % 2 == 1);
        if self.has_convergents() {
            for Pair { previous, current } in [&mut self.numer, &mut self.denom] {
                I::cross_add(previous, current, factors);
            }
        }
        self.steps += steps;
        true
    }
}

/// The count of steps that the bits from `shift` on decide, and their cofactors q0, p0, q1, p1.
#[inline(never)]
fn double_batch(
    (a, b): (u128, u128),
    shift: usize,
    floor: usize,
    record: &mut impl Record,
) -> (usize, [u64; 4]) {
    let floor = floor.saturating_sub(shift);
    let bits = a.bit_len();
    if bits > 64 && bits <= floor + ONE_BATCH {
        let leading = ((a >> (bits - 64)) as u64, (b >> (bits - 64)) as u64);
        return factors(Euclid::batch(leading, floor + 64 - bits, WORD_FLOOR, WORD_FLOOR, record));
    }
    factors(if shift == 0 {
        // Nothing is cut off, so every step holds.
        let mut exact = Euclid::before_first_step(a, b);
        exact.advance(floor.max(bits.saturating_sub(63)), record);
        exact
    } else {
        Euclid::batch((a, b), floor, DOUBLE_FLOOR, TWO_BATCHES, record)
    })
}

#[inline(always)]
fn factors<I: Into<u128>>(
    Euclid { numer: p, denom: q, steps, .. }: Euclid<I>,
) -> (usize, [u64; 4]) {
    let word = |factor: I| factor.into() as u64;
    (steps, [word(q.previous), word(p.previous), word(q.current), word(p.current)])
}
