//! A sum of fractions in fixed point, by a long division in each lane.
//!
//! With R = 2^25, step j of the division of P by Q takes t\[j\] Q R^-j off the remainder, where t\[j\]
//! is the nearest integer by an estimate. Let every Q be at least R^k, and let F steps follow step 0.
//!
//! * The remainder is never carried. A place gets one product for each of at most 30 digits of Q, and
//!   that product is at most 0.501 R * R/2, so the place stays below 2^53.
//! * The estimate for step j leaves out the places below R^(k - j - 2). They move the quotient by less
//!   than 2^53 R^-3, so the step leaves a remainder of at most 0.501 Q R^-j.
//! * The places below R^(k - F - 2) are dropped. That moves the remainder by less than R^(k - F - 1) in
//!   each step, and so the result by less than 1/R of a unit.
//!
//! So each quotient is off by less than one unit.

use fearless_simd::{Simd, prelude::*};

use super::integers::{
    Floats, Group, IntegerPair, VECTORS, log_radix, nearest, power_of_radix, splat,
};
use crate::block::RADIX;

pub(super) struct LongDivisions<S: Simd> {
    /// The digits after the point.
    places: usize,
    /// The sums of the quotients' digits, least significant first.
    columns: Vec<Floats<S>>,
    /// Index i is the place R^(k - F - 2 + i).
    remainder: Vec<Group<S>>,
    simd: S,
}

impl<S: Simd> LongDivisions<S> {
    pub(super) fn new(simd: S, places: usize) -> Self {
        Self { places, columns: Vec::new(), remainder: Vec::new(), simd }
    }

    /// Adds each P/Q whose Q is positive. The others are 0/0.
    #[inline(always)]
    pub(super) fn add(&mut self, terms: &IntegerPair<S>) {
        let (zero, one) = (splat(self.simd, 0.0), splat(self.simd, 1.0));
        let (mut estimates, width) = ([[zero; VECTORS]; 2], terms.digits().len());
        terms.estimate(&mut estimates);
        let [numers, denoms] = estimates;
        let (mut scales, mut largest, mut least) = (denoms, zero, splat(self.simd, f64::MAX));
        for v in 0..VECTORS {
            let is_term = denoms[v].simd_gt(zero);
            scales[v] = is_term.select(one / denoms[v], zero);
            largest = largest.max(numers[v].abs() * scales[v]);
            least = least.min(is_term.select(denoms[v], least));
        }
        // P is divided by R^`whole` first, so that t[0] is a digit too.
        let whole = log_radix(2.0 * largest.reduce_max());
        let (k, last) = (log_radix(least.reduce_min()).min(width - 1), self.places + whole);
        let unit = power_of_radix(k) / (RADIX * RADIX);
        for scale in &mut scales {
            *scale *= unit;
        }
        self.columns.resize(self.columns.len().max(last + 1), zero);

        // Digit i of Q meets index i + `origin` - j - k in step j.
        let origin = last + 2;
        self.remainder.clear();
        self.remainder.resize(width + origin - k, [zero; VECTORS]);
        for (i, [digit, _]) in terms.digits().iter().enumerate() {
            if let Some(index) = (i + origin).checked_sub(k + whole) {
                self.remainder[index] = *digit;
            }
        }
        for j in 0..=last {
            let remainder = &mut self.remainder[..width + origin - k - j];
            let mut digit = [zero; VECTORS];
            for place in remainder[last - j..].iter().rev() {
                for v in 0..VECTORS {
                    digit[v] = digit[v].mul_add(RADIX, place[v]);
                }
            }
            let mut total = self.columns[last - j];
            for v in 0..VECTORS {
                digit[v] = nearest::<S>(digit[v], scales[v]);
                total += digit[v];
            }
            self.columns[last - j] = total;
            for (place, [_, denom]) in remainder.iter_mut().rev().zip(terms.digits().iter().rev()) {
                for v in 0..VECTORS {
                    place[v] = (-digit[v]).mul_add(denom[v], place[v]);
                }
            }
            // The remainder is now so small that its top two places together are below 2^50.
            if let [.., next, top] = remainder {
                for v in 0..VECTORS {
                    next[v] = top[v].mul_add(RADIX, next[v]);
                }
            }
        }
    }

    /// The columns. They are exact for up to 2^28 terms.
    pub(super) fn digits(&self) -> Vec<i64> {
        self.columns.iter().map(|column| column.as_slice().iter().sum::<f64>() as i64).collect()
    }
}
