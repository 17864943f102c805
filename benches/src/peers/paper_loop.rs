//! The paper's rounding on a peer's own integers: in place, with a filter on bit lengths.

use std::mem::swap;

use super::{Fraction, Natural, Parts, convert};
use crate::operands::ten_to;

/// An absolute tolerance of 1 / `scale`, with room for a term.
pub(crate) struct PaperLoop<N> {
    scale: N,
    term: N,
}

impl<N: Natural> PaperLoop<N> {
    pub(crate) fn new(digits: usize) -> Self {
        Self { scale: convert(&ten_to(digits)), term: 0.into() }
    }

    /// The first convergent with remainder × scale < Q q.
    pub(crate) fn round(&mut self, (negative, numer, denom): Parts<N>) -> Parts<N> {
        let (scale_bits, denom_bits) = (self.scale.bits(), denom.bits());
        let (mut older, mut remainder) = (numer, denom.clone());
        let (mut older_p, mut p, mut older_q, mut q) =
            (N::from(0), N::from(1), N::from(1), N::from(0));
        loop {
            older.divide(&remainder, &mut self.term);
            older_p.add_product(&self.term, &p);
            older_q.add_product(&self.term, &q);
            swap(&mut older, &mut remainder);
            swap(&mut older_p, &mut p);
            swap(&mut older_q, &mut q);

            let bits = remainder.bits();
            let (left, right) = (bits + scale_bits, denom_bits + q.bits());
            let is_close_call = left < right + 2;
            if bits == 0
                || left + 2 <= right
                || (is_close_call && remainder.times(&self.scale) < denom.times(&q))
            {
                return (negative, p, q);
            }
        }
    }
}

/// The paper's sine at x, with a threshold of nine digits.
pub(crate) fn sine<F: Fraction>(
    x: &F,
    rounder: &mut PaperLoop<F::Natural>,
    small: &[F::Natural; 2],
) -> F {
    let [inverse_cutoff, threshold] = small;
    let mut round = |x: F| {
        let parts = x.into_lowest_terms();
        if parts.1 < *threshold && parts.2 < *threshold { parts } else { rounder.round(parts) }
    };
    let (_, p, q) = round(x.times(x));
    let minus_square = F::from_parts((true, p, q));
    let (mut term, mut sum) = (x.clone(), x.clone());
    let (mut divisor, mut n) = (F::Natural::from(0), 1_u8);
    loop {
        // (n + 1)(n + 2) grows by 4n + 2 from one term to the next.
        divisor.add_product(&n.into(), &4.into());
        divisor.add_product(&2.into(), &1.into());
        n += 2;
        let product = F::from_parts(round(term.times(&minus_square)));
        let next = round(product.over(&F::from_parts((false, divisor.clone(), 1.into()))));
        if next.1.times(inverse_cutoff) < next.2 {
            return sum;
        }
        term = F::from_parts(next);
        sum = F::from_parts(round(sum.plus(&term)));
    }
}
