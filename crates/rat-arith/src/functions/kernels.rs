//! The four kernels: exp, sine with cosine, ln, and the angle of a point.
//!
//! Each keeps the places of its argument, and picks the method that suits them. `None` means that the
//! argument's radius was too wide. What is computed in this file is an identity, evaluated in
//! [`FixedPoint`], so it needs no error analysis of its own.

use rat_limbs::{FixedPoint, Unsigned};

use super::splitting::pi;
use super::{long, series, short, splitting};
use crate::rational::Rational;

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
    // |x| < 2^k.
    let (k, x) = ((x.log2() + 1).max(0) as usize, x.limbs());
    let t = Rational::reduced(false, x.numer.clone(), &x.denom << k);
    let start = splitting::exp(x.negative, &t.limbs().numer, &t.limbs().denom, places + k);
    Some(squared(start, k, places))
}

/// x^(2^k), to `places`. On the way it is `power` 2^`twos`, where `power` keeps the length of x.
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

/// eˣ = (e^(x / 2^k))^(2^k), for a large x.
fn long_exp(x: FixedPoint) -> Option<FixedPoint> {
    let places = x.places;
    if x.log2_above() <= long::LOG2_OF_EXP_RANGE {
        return long::exp(&x);
    }
    // e^-places is below one unit.
    if x.negative && x.middle >= (&FixedPoint::one(places).middle * places as u64) + &x.radius {
        return Some(FixedPoint::truncated(false, Default::default(), places));
    }
    // e^-8 still has nearly all of its places as significant bits.
    let k = x.log2_above() as usize - 3;
    Some(squared(long::exp(&x.halved(k))?, k, places))
}

pub(super) fn sin(x: FixedPoint) -> Option<FixedPoint> {
    short::sin(&x).or_else(|| Some(long::sin(&less_turns(x)?)))
}

pub(super) fn cos(x: FixedPoint) -> Option<FixedPoint> {
    short::cos(&x).or_else(|| Some(long::cos(&less_turns(x)?)))
}

pub(super) fn sin_cos(x: FixedPoint) -> Option<(FixedPoint, FixedPoint)> {
    let at_any_length = |x| less_turns(x).map(|x| (long::sin(&x), long::cos(&x)));
    short::sin(&x).zip(short::cos(&x)).or_else(|| at_any_length(x))
}

/// An angle below 2^8 with the sine and the cosine of `x`. Each turn that is taken off adds the radius
/// of 2π, so that has as many places more as x has bits before the point.
fn less_turns(x: FixedPoint) -> Option<FixedPoint> {
    let Ok(size @ 9..) = usize::try_from(x.log2_above()) else { return Some(x) };
    let (wide, turn) = (x.at(x.places + size), pi(x.places + size).scaled(1));
    let (turns, middle) = wide.middle.div_rem(&turn.middle);
    let rest = FixedPoint { middle, radius: &turns * &turn.radius + &wide.radius, ..wide };
    Some(rest.at(x.places)).filter(|rest| rest.log2_above() <= 8)
}

/// ln x, for x of about 1 or more.
pub(super) fn ln(x: &FixedPoint) -> Option<FixedPoint> {
    short::ln(x).or_else(|| long_ln(x))
}

/// For any guess g, ln x = g + 2 atanh((x - e^g) / (x + e^g)).
///
/// A guess with a fifth of the places leaves three terms of that series, and costs far less than e^g.
pub(super) fn long_ln(x: &FixedPoint) -> Option<FixedPoint> {
    let twos = x.middle.bit_len().saturating_sub(x.places);
    if twos > 16 {
        let two = FixedPoint::one(x.places).scaled(1);
        let whole = ln(&two)?.times(&Rational::from(twos).to_fixed(x.places));
        return Some(ln(&x.scaled(-(twos as i64)))?.plus(whole));
    }
    let guess = match x.places {
        ..=short::MAX_PLACES => guessed(libm::log(x.guess()), x.places)?,
        places => {
            // So near 1, the dozen terms that a guess of 0 leaves cost less than an exponential.
            let zeros = -x.clone().minus(FixedPoint::one(places)).log2_above();
            if zeros > places as i64 / 24 {
                guessed(0.0, places)?
            } else {
                exactly(ln(&x.at(places / 5))?).at(places)
            }
        }
    };
    let near = exp(guess.clone())?;
    let z = x.clone().minus(near.clone()).over(&x.clone().plus(near))?;
    Some(guess.plus(inverse_tangent(&z, true)?.scaled(1)))
}

/// The angle θ of a point (x, y) with y ≥ 0, at a distance near 1.
///
/// Turning the point back by a guess g gives one at the angle θ - g. Both θ and g are from 0 to π, give
/// or take a rounding. So if the new point is right of the axis, θ - g is the arc tangent of its slope.
pub(super) fn angle(y: &FixedPoint, x: &FixedPoint) -> Option<FixedPoint> {
    let guess = guessed(libm::atan2(y.guess(), x.guess()), x.places)?;
    debug_assert!(!guess.negative && guess.log2_above() <= 2);
    let (sin, cos) = sin_cos(guess.clone())?;
    let across = Some(x.times(&cos).plus(y.times(&sin))).filter(|across| !across.negative)?;
    let slope = y.times(&cos).minus(x.times(&sin)).over(&across)?;
    Some(guess.plus(inverse_tangent(&slope, false)?))
}

/// A float as an exact starting point. How good it is changes only the length of the series.
fn guessed(guess: f64, places: usize) -> Option<FixedPoint> {
    Some(exactly(Rational::try_from(guess).ok()?.to_fixed(places)))
}

/// The middle of `x`, as a number of its own.
fn exactly(x: FixedPoint) -> FixedPoint {
    FixedPoint::exact(x.negative, x.middle, x.places)
}

/// atan z or atanh z, for a small z: z times the sum of (∓z²)ⁿ / (2n + 1).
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
