//! The third gear: a recursive half-gcd, whose cost follows that of long multiplication.

use rat_limbs::{Nat, Unsigned};

use super::{Euclid, NEAR, Pair, Record};

/// The fewest bits worth removing by recursion. Tests lower it to reach this gear on short inputs.
const LEAST_CHUNK: usize = if cfg!(test) { 80 } else { 16_000 };

/// How many bits to remove in one recursive pass over remainders of `bits` bits on the way down to
/// `floor`, or `None` if Lehmer's method is quicker.
///
/// A pass works on twice the bits that it removes, which is at most 4/5 of them: the recursion is
/// logarithmic in depth.
pub(super) fn chunk(bits: usize, floor: usize) -> Option<usize> {
    let wanted = bits - floor;
    let chunk = if 5 * wanted <= 2 * bits { wanted } else { bits / 4 };
    (chunk >= LEAST_CHUNK).then_some(chunk)
}

impl Euclid<Nat> {
    /// Removes up to `chunk` bits by running the whole engine on the leading `2 * chunk`. False if it found no step.
    pub(super) fn half_gcd_pass(&mut self, chunk: usize, record: &mut impl Record) -> bool {
        let Pair { previous: a, current: b } = &self.remainder;
        let shift = a.bit_len() - 2 * chunk;
        let batch = Euclid::batch((a >> shift, b >> shift), chunk, chunk, chunk + NEAR, record);
        if batch.steps == 0 {
            return false;
        }

        // The batch has transformed the leading bits already. Add the image of the rest.
        let (a, b) = (a.low_bits(shift), b.low_bits(shift));
        let whole = |leading: &Nat, plus: Nat, minus: Nat| {
            let (plus, minus) = if batch.steps % 2 == 0 { (plus, minus) } else { (minus, plus) };
            (leading << shift) + &plus - &minus
        };
        let (r, p, q) = (&batch.remainder, &batch.numer, &batch.denom);
        self.remainder = Pair {
            previous: whole(&r.previous, &q.previous * &a, &p.previous * &b),
            current: whole(&r.current, &p.current * &b, &q.current * &a),
        };
        if self.has_convergents() {
            for part in [&mut self.numer, &mut self.denom] {
                *part = Pair {
                    previous: &part.current * &p.previous + &(&part.previous * &q.previous),
                    current: &part.current * &p.current + &(&part.previous * &q.current),
                };
            }
        }
        self.steps += batch.steps;
        true
    }
}
