//! Exact order, among fractions and against integers and floats.

use core::cmp::Ordering;

use rat_limbs::Unsigned;
use rat_limbs::limbs::wide;

use super::{Integer, Rational};
use crate::macros::order;

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.is_negative(), other.is_negative()) {
            (false, false) => self.cmp_abs(other),
            (true, true) => other.cmp_abs(self),
            (left, right) => right.cmp(&left),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Rational {
    pub(crate) fn cmp_abs(&self, other: &Self) -> Ordering {
        if let (Some(a), Some(b)) = (self.words(), other.words()) {
            return wide(a.numer, b.denom).cmp(&wide(b.numer, a.denom));
        }
        if self.is_zero() || other.is_zero() {
            return other.is_zero().cmp(&self.is_zero());
        }
        let (a, b) = (self.limbs(), other.limbs());
        (a.numer.estimate() * b.denom.estimate())
            .compare(b.numer.estimate() * a.denom.estimate())
            .unwrap_or_else(|| (&a.numer * &b.denom).cmp(&(&b.numer * &a.denom)))
    }

    fn cmp_float(&self, float: f64) -> Option<Ordering> {
        match Self::try_from(float) {
            Ok(exact) => Some(self.cmp(&exact)),
            Err(_) => 0.0.partial_cmp(&float),
        }
    }
}

// There is no impl with a primitive on the left. One would stop `n < m.into()` on plain integers from
// compiling, in every crate that depends on this one.
order!([T: Integer] Rational, T, |a, b| Some(a.cmp(&b.clone().into())));
order!([] Rational, f64, |a, b| a.cmp_float(*b));
order!([] Rational, f32, |a, b| a.cmp_float((*b).into()));
