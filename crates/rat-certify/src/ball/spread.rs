//! How far a function can move from its value at the midpoint m, as its argument moves by up to r.
//!
//! Each bound takes a few operations on magnitudes, so a function of a ball costs one evaluation.
//! `None` means that the ball may leave the domain. `size` is at least |f(m)|.

use rat_arith::{Function, Rational, internal};

use super::Ball;
use crate::magnitude::Magnitude;

const ONE: Magnitude = Magnitude::ONE;

/// For a midpoint in the domain, and a radius that is neither zero nor unbounded.
pub(super) fn of_function(function: &Function, x: &Ball, size: Magnitude) -> Option<Magnitude> {
    let (m, r) = (&x.middle, x.radius);
    let two = ONE.scaled(1);
    let one_plus_square = || x.clearance().times_down(x.clearance()).plus_down(ONE);
    Some(match function {
        Function::Exp => size * r.exp_m1(),
        // Both derivatives are at most cosh m e^r, and cosh m ≤ |f(m)| + 1.
        Function::Sinh | Function::Cosh => (size + ONE) * r.exp_m1(),
        Function::Sin | Function::Cos | Function::Tanh => r.min(two),
        Function::Atan => r / one_plus_square(),
        Function::Asinh => r / one_plus_square().sqrt_down(),
        Function::Ln => r / positive(x.clearance())?,
        // 1 - x² ≥ 1 - |x|.
        Function::Atanh => r / positive(Magnitude::below(&(1 - m.abs())).minus_down(r))?,
        Function::Asin | Function::Acos => of_root(&(1 - m.abs()), r)?.scaled(1),
        Function::Acosh => {
            let x_plus_one = x.clearance().max(ONE).plus_down(ONE);
            of_root(&(m - 1), r)?.scaled(1) / x_plus_one.sqrt_down()
        }
        // tan(m + d) - tan m = tan d (1 + tan² m) / (1 - tan m tan d), and tan r ≤ r + r² up to 1.
        Function::Tan => {
            let step = (r <= ONE).then(|| r + r * r)?;
            step * (ONE + size * size) / positive(ONE.minus_down(size * step))?
        }
        Function::Sqrt => of_root(m, r)?,
        _ => of_exact_power(x, &internal::exponent(function)?, size)?,
    })
}

fn positive(x: Magnitude) -> Option<Magnitude> {
    (!x.is_zero()).then_some(x)
}

/// Whether `distance - r` is at least zero. Near zero it is settled exactly, so that a ball may end
/// on the edge of a domain.
fn is_within(r: Magnitude, distance: &Rational) -> bool {
    Magnitude::below(distance) >= r || r.to_rational().is_ok_and(|r| r <= *distance)
}

/// √d - √(d - r) = r / (√d + √(d - r)). Twice this is the integral of 1 / √x over the same range.
fn of_root(d: &Rational, r: Magnitude) -> Option<Magnitude> {
    let low = Magnitude::below(d);
    is_within(r, d).then(|| r / low.sqrt_down().plus_down(low.minus_down(r).sqrt_down()))
}

/// At least |ln(x / m)| for every point x of a ball that is clear of zero.
fn log_ratio(x: &Ball) -> Magnitude {
    x.radius / x.clearance()
}

fn of_exact_power(x: &Ball, p: &Rational, size: Magnitude) -> Option<Magnitude> {
    let by_ratio = size * (Magnitude::above(p) * log_ratio(x)).exp_m1();
    if p.is_zero() {
        Some(Magnitude::ZERO)
    } else if p.is_negative() {
        positive(x.clearance()).map(|_| by_ratio)
    } else if x.clearance() > x.radius && by_ratio <= size {
        Some(by_ratio)
    } else {
        let has_odd_root = p.denom().bit(0);
        (has_odd_root || is_within(x.radius, &x.middle))
            .then(|| by_ratio.min(x.size().power(p) + size))
    }
}

/// For a base above zero.
pub(super) fn of_power(base: &Ball, exponent: &Ball, size: Magnitude) -> Magnitude {
    size * of_logarithm(base, exponent).exp_m1()
}

/// The logarithm of a power: |y ln x - b ln a| ≤ |y| |ln(x / a)| + |y - b| |ln a|.
pub(super) fn of_logarithm(base: &Ball, exponent: &Ball) -> Magnitude {
    let a = &base.middle.abs();
    let by_bits = Magnitude::above(a).log2_above().abs() + 2;
    let near_one = Magnitude::between(a, &Rational::ONE) / Magnitude::below(a).min(ONE);
    let log = near_one.min(Magnitude::above(&by_bits.into()));
    exponent.size() * log_ratio(base) + exponent.radius * log
}

/// The slope of the angle is 1 over the distance from the origin, away from the jump at ±π.
pub(super) fn of_angle(y: &Ball, x: &Ball) -> Option<Magnitude> {
    let reach = x.radius + y.radius;
    if reach.is_zero() || reach.is_unbounded() {
        return Some(reach);
    }
    let may_jump = !y.is_exact() && y.clearance().is_zero() && !x.middle.is_positive();
    let distance = positive(x.clearance().max(y.clearance()))?;
    (!may_jump).then(|| reach / distance)
}
