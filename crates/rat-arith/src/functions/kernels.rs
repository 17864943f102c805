//! The four kernels. Each reduces its argument until the series is short, and keeps the places of
//! its argument. `None` means that the argument's radius was too wide.

use rat_limbs::{FixedPoint, Unsigned};

use super::pi::pi;
use super::series;
use crate::rational::Rational;

/// How many halvings bring `x` down to where another costs more to undo than it saves in the series.
fn halvings(x: &FixedPoint, cost: usize) -> usize {
    let target = (x.places.isqrt() / (2 * cost)).clamp(2, 400);
    (x.log2_above() + target as i64).max(0) as usize
}

/// eˣ = (e^(x / 2^k))^(2^k). The caller has checked that the result is of a sane size.
pub(super) fn exp(x: FixedPoint) -> Option<FixedPoint> {
    let places = x.places;
    if x.negative && x.middle >= (&FixedPoint::one(places).middle * places as u64) + &x.radius {
        return Some(FixedPoint::truncated(false, Default::default(), places));
    }
    let k = halvings(&x, 1);
    let start = series::sum(&x.halved(k), |n| (1, n))?;
    Some((0..k).fold(start, |power, _| power.times(&power)).at(places))
}

/// (sin x, cos x), by k doublings from x / 2^k. A large x first loses its whole turns.
pub(super) fn sin_cos(mut x: FixedPoint) -> Option<(FixedPoint, FixedPoint)> {
    let places = x.places;
    if let Ok(size @ 9..) = usize::try_from(x.log2_above()) {
        let (wide, turn) = (x.at(places + size), pi(places + size).scaled(1));
        let (turns, middle) = wide.middle.div_rem(&turn.middle);
        x = FixedPoint { middle, radius: &turns * &turn.radius + &wide.radius, ..wide }.at(places);
    }
    let k = halvings(&x, 2);
    let t = x.halved(k);
    let one = FixedPoint::one(t.places);
    let mut sin =
        t.times(&series::sum(&t.times(&t).negated_if(true), |n| (1, 2 * n * (2 * n + 1)))?);
    let mut cos = one.clone().minus(sin.times(&sin)).sqrt()?;
    for _ in 0..k {
        let twice = sin.scaled(1);
        (sin, cos) = (twice.times(&cos), one.clone().minus(twice.times(&sin)));
    }
    Some((sin.at(places), cos.at(places)))
}

/// ln x, for x of about 1 or more: with a guess g, it is g + 2 atanh((x - e^g) / (x + e^g)).
pub(super) fn ln(x: &FixedPoint) -> Option<FixedPoint> {
    let twos = x.middle.bit_len().saturating_sub(x.places);
    if twos > 16 {
        let two = FixedPoint::one(x.places).scaled(1);
        let whole = ln(&two)?.times(&Rational::from(twos).to_fixed(x.places));
        return Some(ln(&x.scaled(-(twos as i64)))?.plus(whole));
    }
    let guess = guessed(libm::log(x.guess()), x.places)?;
    let near = exp(guess.clone())?;
    let z = x.clone().minus(near.clone()).over(&x.clone().plus(near))?;
    Some(guess.plus(inverse_tangent(&z, true)?.scaled(1)))
}

/// The angle of a point (x, y) at a distance near 1: a guess, and the small angle that is left after
/// turning the point back by it. For y ≥ 0, so that the guess is on the right side of the cut.
pub(super) fn angle(y: &FixedPoint, x: &FixedPoint) -> Option<FixedPoint> {
    let guess = guessed(libm::atan2(y.guess(), x.guess()), x.places)?;
    let (sin, cos) = sin_cos(guess.clone())?;
    let z = y.times(&cos).minus(x.times(&sin)).over(&x.times(&cos).plus(y.times(&sin)))?;
    Some(guess.plus(inverse_tangent(&z, false)?))
}

/// A float as an exact starting point. How good it is changes only the length of the series.
fn guessed(guess: f64, places: usize) -> Option<FixedPoint> {
    let near = Rational::try_from(guess).ok()?.to_fixed(places);
    Some(FixedPoint::exact(near.negative, near.middle, places))
}

/// atan z or atanh z, for a small z.
fn inverse_tangent(z: &FixedPoint, hyperbolic: bool) -> Option<FixedPoint> {
    Some(z.times(&series::sum(&z.times(z).negated_if(!hyperbolic), |n| (2 * n - 1, 2 * n + 1))?))
}

/// ln x, for a rational x > 0.
pub(super) fn ln_of(x: &Rational, places: usize) -> Option<FixedPoint> {
    let below_one = *x < 1;
    let x = if below_one { x.recip().ok()?.to_fixed(places) } else { x.to_fixed(places) };
    Some(ln(&x)?.negated_if(below_one))
}
