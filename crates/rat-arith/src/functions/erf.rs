//! The error function and its complement, for x > 0.
//!
//! Two formulas with positive terms share the work, so nothing cancels:
//!
//! ```text
//! erf x  = (2x / √π) e^-x² (1 + t/3 (1 + t/5 (1 + t/7 (1 + ...)))),  where t = 2x²
//! erfc x = (1 / √π) e^-x² / (x + (1/2) / (x + (2/2) / (x + (3/2) / (x + ...))))
//! ```
//!
//! The series takes about 3x² terms or more, and the continued fraction is quick for a large x. In
//! both, an enclosure stands in for all that is cut off, and [`FixedPoint`] carries the radius from
//! there. So the floats here, which choose the formula and count its terms, cannot make it false.

use alloc::vec::Vec;
use core::f64::consts::LOG2_E;

use rat_limbs::{FixedPoint, Nat, Unsigned};

use super::kernels::{exp, exp_of};
use super::power::log2_of_power;
use super::splitting::pi;
use crate::rational::Rational;

/// No factor has fewer places, so that a divisor is clear of zero.
const LEAST_PLACES: usize = 32;

pub(super) fn erf(x: &Rational, places: usize) -> Option<FixedPoint> {
    // erfc x < e^-x², which is below one unit if x² > 0.7 places, as ln 2 < 0.7.
    let saturation = (7 * places / 10).isqrt() + 1;
    if *x >= saturation {
        return Some(FixedPoint::truncated(false, Nat::power_of_two(places), places));
    }
    // e^x² is about 2^twos, so that many of the places of erfc x are zeros.
    let square = libm::exp2(log2_of_power(x, &2.into()));
    let twos = (square * LOG2_E) as usize;
    let significant = places.saturating_sub(twos).max(LEAST_PLACES);
    let Some(depth) = depth_if_quicker(x, square, significant) else {
        return by_series(x, square, places);
    };
    let divisor = root_pi_times_growth(x, twos, significant)?;
    let erfc = continued_fraction(x, depth, significant).over(&divisor)?.halved(twos);
    Some(FixedPoint::one(places).minus(erfc.at(places)))
}

/// √π e^x² / 2^`twos`.
pub(super) fn root_pi_times_growth(x: &Rational, twos: usize, places: usize) -> Option<FixedPoint> {
    let growth = if x.bit_len() <= 64 {
        exp_of(&(x * x), places)?
    } else {
        let x = x.to_fixed(places);
        exp(x.times(&x))?
    };
    Some(growth.scaled(-(twos as i64)).times(&pi(places).sqrt()?))
}

/// erf x, where `square` is about x².
///
/// Write the series as R(0), where R(k) = 1 + t R(k + 1) / (2k + 3). Once 2k + 3 ≥ 2t, the terms of
/// R(k) fall by half at least, so it is within 1 of 1. Horner's rule starts from that enclosure, and
/// runs in blocks of m terms over a table of powers, so that step k leaves t^(k mod m) R(k).
pub(super) fn by_series(x: &Rational, square: f64, places: usize) -> Option<FixedPoint> {
    // The factor of a small x needs as many places fewer as x has zeros.
    let inner = places.saturating_sub((-x.log2()).max(0) as usize).max(LEAST_PLACES);
    let (one, near_x) = (FixedPoint::one(inner), x.to_fixed(inner));
    let t = near_x.times(&near_x).scaled(1);
    let above_t = (&(&t.middle + &t.radius) >> inner).to_word()? as usize + 1;

    // The sum is about e^x², and the last term need only be 2^-inner of that.
    let log2_t = log2_of_power(x, &2.into()) + 1.0;
    let (mut terms, mut log2_term) = (0, 0.0);
    while terms < above_t || log2_term > square * LOG2_E - inner as f64 {
        terms += 1;
        log2_term += log2_t - libm::log2((2 * terms + 1) as f64);
    }

    let block = terms.isqrt();
    let mut powers = Vec::from([one.clone()]);
    (0..block).for_each(|k| powers.push(powers[k].times(&t)));
    let mut sum = FixedPoint { radius: one.middle.clone(), ..one };
    for k in (0..terms.next_multiple_of(block)).rev() {
        if (k + 1) % block == 0 {
            sum = sum.times(&powers[block]);
        }
        sum = sum.over_word(2 * k as u64 + 3).plus(powers[k % block].clone());
    }
    let factor = sum.over(&root_pi_times_growth(x, 0, inner)?)?;
    Some(factor.at(places).times(&x.to_fixed(places)).scaled(1))
}

/// How many levels of the continued fraction give `places` bits, if it is quicker than the series.
fn depth_if_quicker(x: &Rational, square: f64, places: usize) -> Option<u64> {
    // Level k shrinks the error by about (s + x) / (s - x), where s² = x² + 2k.
    let (mut depth, mut gained) = (0.0, 0.0);
    while gained < places as f64 {
        depth += 1.0;
        if depth > square {
            return None;
        }
        let sum = libm::sqrt(square + 2.0 * depth) + libm::sqrt(square);
        gained += libm::log2(sum * sum / (2.0 * depth));
    }
    // The levels are multiplied out exactly, which a long x makes slow.
    let bits = depth * (x.bit_lengths()[0] + 2) as f64;
    (bits * libm::sqrt(bits) < 4.0 * square * (places as f64 + 3.0 * square))
        .then_some(depth as u64 + 1)
}

/// √π e^x² erfc x, which is 1 / w(1), where w(k) = x + (k/2) / w(k + 1).
///
/// The first `depth` levels give w(1) = (a w + b) / (c w + d), where w = w(depth + 1) is positive and
/// no entry is negative. So 1 / w(1) lies between c/a and d/b, and neither a nor b is zero.
/// Each quotient is cut by under one unit, so the radius is their distance plus 1.
pub(super) fn continued_fraction(x: &Rational, depth: u64, places: usize) -> FixedPoint {
    let x = x.limbs();
    let [a, b, c, d] = levels(&x.numer, &x.denom, 1, depth + 1);
    let [first, second] =
        [(c, a), (d, b)].map(|(n, d)| FixedPoint::quotient(false, &n, &d, places));
    FixedPoint { radius: second.minus(first.clone()).middle + 1, ..first }
}

/// The matrix \[a, b, c, d\] of the levels from `start` to before `end`, multiplied by halves. With
/// x = p/q, level k takes w to (2p w + kq) / (2q w).
fn levels(p: &Nat, q: &Nat, start: u64, end: u64) -> [Nat; 4] {
    if end - start == 1 {
        return [p << 1, q * start, q << 1, Nat::default()];
    }
    let middle = (start + end) / 2;
    let ([a, b, c, d], [e, f, g, h]) = (levels(p, q, start, middle), levels(p, q, middle, end));
    let dot = |a: &Nat, b: &Nat, c: &Nat, d: &Nat| a * b + &(c * d);
    [dot(&a, &e, &b, &g), dot(&a, &f, &b, &h), dot(&c, &e, &d, &g), dot(&c, &f, &d, &h)]
}
