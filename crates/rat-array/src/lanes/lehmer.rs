//! Lehmer's method on a fraction P/Q in each lane.
//!
//! A lane holds two fractions p/q with their remainders r = q P - p Q, all exactly. They start as 0/1
//! and 1/0, and only integer matrices of determinant ±1 act on them. **That is all that this file
//! promises.** The steps are guesses, made on floats, and `rule.rs` proves a result from where they end.

use fearless_simd::{Simd, prelude::*};

use super::integers::{
    Group, Matrices, VECTORS, log_radix, masked, nearest, power_of_radix, splat,
};
use super::numbers::Numbers;
use crate::block::RADIX;

/// A batch divides by no remainder below this share of the two that it began with. So its matrix is
/// small enough to apply, and its floats still have a few right bits at the end.
const BATCH_SHARE: f64 = 1.5 / RADIX;

/// A lane takes about five rounds of two steps to use up a batch. One that needs more catches up later.
const MAX_ROUNDS: usize = 7;

/// Each batch or long step gains over ten bits in some lane. Many lanes with huge terms can take
/// dozens of long steps in turn, while the others wait. This only spares us a proof that the loop ends.
const MAX_BATCHES: usize = 256;

pub(super) struct Lehmer<S: Simd> {
    /// Their estimates are always up to date.
    pub(super) remainders: Numbers<S>,
    pub(super) numers: Numbers<S>,
    pub(super) denoms: Numbers<S>,
    /// The next steps to take.
    pub(super) matrices: Matrices<S>,
    simd: S,
}

impl<S: Simd> Lehmer<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        let (remainders, numers, denoms) =
            (Numbers::new(simd), Numbers::new(simd), Numbers::new(simd));
        Self { remainders, numers, denoms, matrices: [[[splat(simd, 0.0); 2]; 2]; VECTORS], simd }
    }

    /// Starts on the P and Q that are in `remainders`, which are those of 0/1 and -1/0.
    #[inline(always)]
    pub(super) fn start(&mut self) {
        let (zero, one) = (splat(self.simd, 0.0), splat(self.simd, 1.0));
        self.remainders.estimate();
        *self.numers.set_floats(1.0) = [[zero; VECTORS], [-one; VECTORS]];
        *self.denoms.set_floats(1.0) = [[one; VECTORS], [zero; VECTORS]];
    }

    /// Steps on until each lane has a remainder below its floor.
    ///
    /// A step takes the *nearest* multiple of one remainder off the other. That skips each convergent
    /// before a term of 1, and so takes 30% fewer steps than Euclid's. A poor guess is made good by
    /// the next step.
    #[inline(never)]
    pub(super) fn approach(&mut self, floors: &Group<S>) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let mut limits = *floors;
                for _ in 0..MAX_BATCHES {
                    let [first, second] = &self.remainders.estimates;
                    let [mut is_live, mut is_long] = [S::mask64s::splat(self.simd, false); 2];
                    for v in 0..VECTORS {
                        let (a, b) = (first[v].abs(), second[v].abs());
                        let (least, share) = (a.min(b), (a + b) * BATCH_SHARE);
                        limits[v] = floors[v].max(share);
                        is_live |= least.simd_ge(floors[v]);
                        is_long |= least.simd_ge(floors[v]) & least.simd_lt(share);
                    }
                    if !is_live.any_true() {
                        break;
                    } else if is_long.any_true() {
                        self.long_step(floors);
                    } else {
                        self.batch(&limits);
                        self.transform();
                    }
                }
            },
        );
    }

    /// Takes the leading digit of the terms that are too large for a batch.
    #[cold]
    #[inline(never)]
    fn long_step(&mut self, floors: &Group<S>) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (rests, mut largest) = (self.remainders.estimates, splat(self.simd, 0.0));
                let mut terms = rests;
                for side in 0..2 {
                    for v in 0..VECTORS {
                        let (a, b) = (rests[side][v], rests[1 - side][v]);
                        let is_long = b.abs().simd_ge(floors[v])
                            & b.abs().simd_lt(a.abs() * (2.0 * BATCH_SHARE));
                        terms[side][v] = masked::<S>(is_long, a / b);
                        largest = largest.max(terms[side][v].abs());
                    }
                }
                let shift = log_radix(2.0 * largest.reduce_max());
                for term in terms.as_flattened_mut() {
                    *term = nearest::<S>(*term, splat(self.simd, power_of_radix(shift).recip()));
                }
                for numbers in [&mut self.remainders, &mut self.numers, &mut self.denoms] {
                    numbers.take_multiples(&terms, shift);
                }
                self.remainders.estimate();
            },
        );
    }

    /// Puts the steps that the estimates decide in `matrices`.
    #[inline(always)]
    fn batch(&mut self, limits: &Group<S>) {
        let (zero, one) = (splat(self.simd, 0.0), splat(self.simd, 1.0));
        let (starts, mut rests) = (&self.remainders.estimates, self.remainders.estimates);
        // How many times each rest takes the first one that the batch began with.
        let mut cofactors = [[one; VECTORS], [zero; VECTORS]];
        for _ in 0..MAX_ROUNDS {
            let ([a, b], [of_a, of_b]) = (&mut rests, &mut cofactors);
            step::<S>([a, of_a], [b, of_b], limits);
            step::<S>([b, of_b], [a, of_a], limits);
            let mut is_live = S::mask64s::splat(self.simd, false);
            for v in 0..VECTORS {
                is_live |= a[v].abs().min(b[v].abs()).simd_ge(limits[v]);
            }
            if !is_live.any_true() {
                break;
            }
        }
        // The other cofactors follow from the rests.
        for v in 0..VECTORS {
            let (a, reciprocal) = (starts[0][v], one / starts[1][v]);
            for side in 0..2 {
                let other = ((-cofactors[side][v]).mul_add(a, rests[side][v]) * reciprocal)
                    .round_ties_even();
                self.matrices[v][side] = [cofactors[side][v], other];
            }
        }
    }

    /// Applies `matrices`, whose entries are whole. One that is too large, or whose determinant is not
    /// ±1, is left out.
    #[inline(never)]
    pub(super) fn transform(&mut self) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (zero, one) = (splat(self.simd, 0.0), splat(self.simd, 1.0));
                let mut largest = one;
                for matrix in &mut self.matrices {
                    let [[a, b], [c, d]] = *matrix;
                    // A NaN fails the second test, which is exact if the first holds.
                    let mut size = (a.abs() + b.abs()).max(c.abs() + d.abs());
                    let is_fit = size.simd_le(RADIX - 2.0) & a.mul_sub(d, b * c).abs().simd_eq(one);
                    if !is_fit.all_true() {
                        size = is_fit.select(size, one);
                        *matrix = [
                            [is_fit.select(a, one), is_fit.select(b, zero)],
                            [is_fit.select(c, zero), is_fit.select(d, one)],
                        ];
                    }
                    largest = largest.max(size);
                }
                let size = largest.reduce_max();
                for numbers in [&mut self.remainders, &mut self.numers, &mut self.denoms] {
                    numbers.transform(&self.matrices, size);
                }
                self.remainders.estimate();
            },
        );
    }
}

/// Takes the nearest multiple of one rest off another, where the divisor is not below its limit. Each
/// comes with its cofactor, and both change sign.
#[inline(always)]
fn step<S: Simd>([a, of_a]: [&mut Group<S>; 2], [b, of_b]: [&Group<S>; 2], limits: &Group<S>) {
    for v in 0..VECTORS {
        let term = masked::<S>(b[v].abs().simd_ge(limits[v]), (a[v] / b[v]).round_ties_even());
        (a[v], of_a[v]) = (term.mul_sub(b[v], a[v]), term.mul_sub(of_b[v], of_a[v]));
    }
}
