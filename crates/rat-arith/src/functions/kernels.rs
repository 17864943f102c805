//! The four kernels. Each reduces its argument until the series is short, and keeps the places of
//! its argument. `None` means that the argument's radius was too wide.

use rat_limbs::{FixedPoint, Unsigned};

use super::splitting::pi;
use super::{series, short, splitting};
use crate::rational::Rational;

/// How many halvings bring `x` down to where another costs more to undo than it saves in the series.
fn halvings(x: &FixedPoint, cost: usize) -> usize {
    let target = (x.places.isqrt() / (2 * cost)).clamp(2, 400);
    (x.log2_above() + target as i64).max(0) as usize
}

/// From this many places on, the exponential of a short fraction is quicker by splitting.
const SPLITTING_PLACES: usize = if cfg!(test) { 600 } else { 20_000 };

/// eˣ. The caller has checked that the result is of a sane size.
pub(super) fn exp(x: FixedPoint) -> Option<FixedPoint> {
    short::exp(&x).or_else(|| long_exp(x))
}

/// As [`exp`], for an exact argument.
pub(super) fn exp_of(x: &Rational, places: usize) -> Option<FixedPoint> {
    if places < SPLITTING_PLACES || x.bit_len() > 64 || *x < -(places as i64) {
        return exp(x.to_fixed(places));
    }
    let (k, x) = ((x.log2() + 1).max(0) as usize, x.limbs());
    let t = Rational::reduced(false, x.numer.clone(), &x.denom << k);
    Some(squared(
        splitting::exp(x.negative, &t.limbs().numer, &t.limbs().denom, places + k),
        k,
        places,
    ))
}

/// x^(2^k), to `places`. On the way it keeps the length of x, and counts the twos apart.
fn squared(x: FixedPoint, k: usize, places: usize) -> FixedPoint {
    let (power, twos) = (0..k).fold((x, 0), |(power, twos), _| {
        let square = power.times(&power);
        let excess = square.log2_above() - 1;
        if excess.abs() < 32 && twos == 0 {
            (square, 0)
        } else {
            (square.scaled(-excess), 2 * twos + excess)
        }
    });
    FixedPoint { places, ..power.scaled(twos + places as i64 - power.places as i64) }
}

/// eˣ = (e^(x / 2^k))^(2^k).
pub(super) fn long_exp(x: FixedPoint) -> Option<FixedPoint> {
    let places = x.places;
    if x.negative && x.middle >= (&FixedPoint::one(places).middle * places as u64) + &x.radius {
        return Some(FixedPoint::truncated(false, Default::default(), places));
    }
    let k = halvings(&x, 1);
    let start = series::sum(&x.halved(k), |n| (1, n))?;
    Some(squared(start, k, places))
}

pub(super) fn sin(x: FixedPoint) -> Option<FixedPoint> {
    short::cos(&x, 1).map(|sin| sin.negated_if(x.negative)).or_else(|| Some(long_sin_cos(x)?.0))
}

pub(super) fn cos(x: FixedPoint) -> Option<FixedPoint> {
    short::cos(&x, 0).or_else(|| Some(long_sin_cos(x)?.1))
}

pub(super) fn sin_cos(x: FixedPoint) -> Option<(FixedPoint, FixedPoint)> {
    match short::cos(&x, 0) {
        Some(cos) => Some((sin(x)?, cos)),
        None => long_sin_cos(x),
    }
}

/// (sin x, cos x), by k doublings from x / 2^k. A large x first loses its whole turns.
pub(super) fn long_sin_cos(mut x: FixedPoint) -> Option<(FixedPoint, FixedPoint)> {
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

/// ln x, for x of about 1 or more.
pub(super) fn ln(x: &FixedPoint) -> Option<FixedPoint> {
    short::ln(x).or_else(|| long_ln(x))
}

/// With a guess g, ln x = g + 2 atanh((x - e^g) / (x + e^g)).
pub(super) fn long_ln(x: &FixedPoint) -> Option<FixedPoint> {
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
    let x = x.limbs();
    let is_below_one = x.numer < x.denom;
    let (numer, denom) = if is_below_one { (&x.denom, &x.numer) } else { (&x.numer, &x.denom) };
    Some(ln(&FixedPoint::quotient(false, numer, denom, places))?.negated_if(is_below_one))
}
