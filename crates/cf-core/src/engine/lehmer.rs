//! The second gear: Lehmer's method, which removes nearly a word in each pass over the limbs.

use rat_limbs::{Nat, Unsigned, limbs};

use super::{Euclid, Gear, Pair, Record};

/// A batch on two words stops here, which keeps its cofactors below 2^63 as the kernels need.
const DOUBLE_FLOOR: usize = 65;

/// With fewer bits than this to go, single steps are quicker than another pass.
const WORTH_A_PASS: usize = 3;

impl Gear for Nat {
    fn skip(euclid: &mut Euclid<Self>, floor: usize, record: &mut impl Record) {
        loop {
            let before = euclid.steps;
            let bits = euclid.remainder.previous.bit_len();
            if bits <= 128 {
                euclid.finish_in_words(floor, record);
            } else if let Some(chunk) = super::half_gcd::chunk(bits, floor) {
                euclid.half_gcd_pass(chunk, record);
            } else {
                euclid.lehmer_pass(floor, record);
            }
            if euclid.steps == before || !euclid.is_above(floor + WORTH_A_PASS) {
                return;
            }
        }
    }
}

impl Euclid<Nat> {
    /// Drops to the first gear once the remainders fit it. Nothing is cut off, so every step holds.
    fn finish_in_words(&mut self, floor: usize, record: &mut impl Record) {
        let Pair { previous, current } = &self.remainder;
        let mut exact = Euclid::before_first_step(previous.window(0), current.window(0));
        exact.advance(floor, record);
        let exact = exact.widen();
        self.extend_convergents(&exact);
        self.remainder = exact.remainder;
    }

    /// Runs a batch on the two leading words, and applies it in one pass over each pair.
    fn lehmer_pass(&mut self, floor: usize, record: &mut impl Record) {
        let Pair { previous: a, current: b } = &mut self.remainder;
        let shift = a.bit_len() - 128;
        let leading = (a.window(shift), b.window(shift));
        let batch = Euclid::batch(leading, floor.saturating_sub(shift), DOUBLE_FLOOR, record);
        if batch.steps == 0 {
            return;
        }
        let (p0, p1) = (batch.numer.previous as u64, batch.numer.current as u64);
        let (q0, q1) = (batch.denom.previous as u64, batch.denom.current as u64);

        // An even count of steps leaves (q0 a - p0 b, p1 b - q1 a), and an odd one their negatives.
        let factors = if batch.steps % 2 == 0 {
            [q0, p0, q1, p1]
        } else {
            core::mem::swap(a, b);
            [p0, q0, p1, q1]
        };
        Nat::transform_pair(a, b, |x, y| {
            limbs::cross_subtract(x, y, factors);
            (0, 0)
        });
        if self.has_convergents() {
            for Pair { previous, current } in [&mut self.numer, &mut self.denom] {
                Nat::transform_pair(previous, current, |x, y| {
                    limbs::cross_add(x, y, [q0, p0, q1, p1])
                });
            }
        }
        self.steps += batch.steps;
    }
}
