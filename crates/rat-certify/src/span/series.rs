//! Power series in single words.

use super::{Float, Span};
use crate::magnitude::Magnitude;

const PLACES: u32 = 61;

/// Σ coefficient × t^k, from a first coefficient of 1. Each is rounded down to `PLACES`.
///
/// For |t| up to `reach`, the terms left out add up to under one unit, and the slope is under 2.
pub(super) struct Series<const TERMS: usize> {
    coefficients: [i64; TERMS],
    reach: Float,
}

const FIVE_EIGHTHS: Float = Float::normal(5 << 59, -62);

/// e^t.
pub(super) const EXPONENTIAL: Series<16> = factorials(0, 1, Float::normal(3 << 60, -63));

/// sinh x / x, at t = x².
pub(super) const SINE: Series<10> = factorials(1, 2, FIVE_EIGHTHS);

/// cosh x, at t = x².
pub(super) const COSINE: Series<10> = factorials(0, 2, FIVE_EIGHTHS);

/// atanh x / x, at t = x².
pub(super) const ODD_RECIPROCALS: Series<31> = {
    let (mut coefficients, mut k) = ([0; 31], 0);
    while k < coefficients.len() {
        coefficients[k] = (1 << PLACES) / (2 * k as i64 + 1);
        k += 1;
    }
    Series { coefficients, reach: Float::normal(17 << 57, -63) }
};

/// The coefficients 1 / (`first` + `stride` k)!, for a `first` of 0 or 1.
const fn factorials<const TERMS: usize>(first: i64, stride: i64, reach: Float) -> Series<TERMS> {
    let (mut coefficients, mut reciprocal, mut n) = ([0; TERMS], 1 << PLACES, first);
    while n < first + stride * TERMS as i64 {
        if (n - first) % stride == 0 {
            coefficients[((n - first) / stride) as usize] = reciprocal;
        }
        n += 1;
        reciprocal /= n;
    }
    Series { coefficients, reach }
}

/// The series over a narrow span, or `None` if that is out of its reach.
pub(super) fn sum<const TERMS: usize>(series: &Series<TERMS>, t: Span) -> Option<Span> {
    if t.abs().high > series.reach {
        return None;
    }
    if t == Span::ZERO {
        return Some(Span::ONE);
    }
    let unit = -i64::from(PLACES);
    let point = t.low.in_units(unit, false);
    let horner = |sum: i64, &coefficient: &i64| {
        coefficient + ((i128::from(sum) * i128::from(point as i64)) >> PLACES) as i64
    };
    let value = series.coefficients.iter().rev().fold(0, horner);
    // A step loses under two units, and later steps shrink that by 5/8: under six in all. The tail
    // adds one, and the argument twice its width.
    let error = 7 + 2 * (t.high.in_units(unit, true) - point) as u64;
    let value = Span::outward(|up| Float::rounded(value.into(), unit, up));
    Some(value.widened(Magnitude::from_parts(error, unit)))
}
