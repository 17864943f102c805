//! The radius of a function's result, from the function's values at its extremes.
//!
//! Those are at the ends of a ball, and where the function turns. An angle or a power is monotone
//! along every edge of a box, and has no extreme inside, so there they are at the corners. The radius
//! is the greatest distance from the rounded value to an extreme.
//!
//! `None` means that a ball may leave the domain.

use rat_arith::internal::functions::{Asymptotics, FunctionKind, facts};
use rat_arith::{Function, Rational, TrueValue};

use super::centre::CentreValue;
use crate::calculus::angle::{self, HalfPlane};
use crate::calculus::image::{self, TurningValues, turning_values};
use crate::calculus::quadrants::Quadrants;
use crate::short::{Ball, Magnitude, ShortInterval};

/// The places of the first enclosures.
const FIRST_BITS: i64 = 32;

/// A value that the function takes.
struct ExtremeValue {
    value: TrueValue,
    /// The leading bits of a value that may be too long to enclose in fixed point.
    rough: Option<ShortInterval>,
}

impl ExtremeValue {
    fn of(function: &Function, x: &Rational) -> Option<Self> {
        use Asymptotics::*;
        let (value, facts) = (TrueValue::of(function, x).ok()?, facts(function));
        let rough = match (facts.kind, facts.asymptotics) {
            (FunctionKind::Power(p), _) => image::of_fraction_power(x, &p),
            (_, Algebraic | Exponential | ExponentialLessOne | Hyperbolic | GaussianTail) => {
                image::of_function(function, ShortInterval::of(x))
            }
            (_, Level | Periodic | Logarithmic) => None,
        };
        Some(Self { value, rough })
    }
}

pub(super) fn of_function(
    centre: &CentreValue<'_>,
    function: &Function,
    x: &Ball,
) -> Option<Magnitude> {
    // A ball that reaches this far past zero has ends that 62 bits describe well enough.
    if x.radius > Magnitude::above(&x.middle).scaled(1) + Magnitude::power_of_two(2) {
        return Some(distance(centre, image::of_function(function, x.to_short())?).size());
    }
    let ends = x.ends().ok()?;
    let quadrants = || Quadrants::of_range(&ends).ok();
    let distance_to = |y: i8| Magnitude::between(&y.into(), &centre.ball.middle);
    let known = match turning_values(&facts(function), ends.contains(&Rational::ZERO), quadrants)? {
        TurningValues::None => Magnitude::ZERO,
        TurningValues::One(y) => distance_to(y),
        TurningValues::WholeWave => return Some(distance_to(1).max(distance_to(-1))),
    };
    let at = |x| ExtremeValue::of(function, x);
    farthest(centre, &[at(ends.start())?, at(ends.end())?], known)
}

pub(super) fn of_angle(centre: &CentreValue<'_>, y: &Ball, x: &Ball) -> Option<Magnitude> {
    let (Ok(ys), Ok(xs)) = (y.ends(), x.ends()) else {
        return Some(distance(centre, angle::of_box(y.to_short(), x.to_short())?).size());
    };
    HalfPlane::holding([ys.start(), ys.end()], [xs.start(), xs.end()], &Rational::ZERO)?;
    over_corners(centre, y, x, |y, x| {
        Some(ExtremeValue { value: TrueValue::atan2(y, x).ok()?, rough: None })
    })
}

pub(super) fn of_power(centre: &CentreValue<'_>, x: &Ball, y: &Ball) -> Option<Magnitude> {
    // The ends of so wide an exponent would be long fractions.
    if y.radius.log2_above() > 1 << 12 {
        return Some(distance(centre, image::of_power(x.to_short(), y.to_short())?).size());
    }
    over_corners(centre, x, y, |x, y| {
        let is_inside = x.is_positive() || (x.is_zero() && y.is_positive());
        is_inside.then(|| ExtremeValue::of(&Function::Pow(y.clone()), x))?
    })
}

fn over_corners(
    centre: &CentreValue<'_>,
    a: &Ball,
    b: &Ball,
    at: impl Fn(&Rational, &Rational) -> Option<ExtremeValue>,
) -> Option<Magnitude> {
    let ((a, other_a), (b, other_b)) = (a.ends().ok()?.into_inner(), b.ends().ok()?.into_inner());
    let corners = [at(&a, &b)?, at(&a, &other_b)?, at(&other_a, &b)?, at(&other_a, &other_b)?];
    farthest(centre, &corners, Magnitude::ZERO)
}

/// At least `known`, and the distance to each extreme. Every round gives such a bound, and more bits
/// only make it tight.
fn farthest(
    centre: &CentreValue<'_>,
    extremes: &[ExtremeValue],
    known: Magnitude,
) -> Option<Magnitude> {
    let distance_to = |y: &Rational| ShortInterval::of(&(y - &centre.ball.middle));
    let mut bits = FIRST_BITS;
    loop {
        let (mut least, mut most) = (known, known);
        for ExtremeValue { value, rough } in extremes {
            let gap = match rough.filter(|_| bits == FIRST_BITS) {
                Some(rough) => distance(centre, rough),
                None => {
                    let (low, high) = value.enclose(bits as usize).ok()?.into_inner();
                    distance_to(&low).hull(distance_to(&high))
                }
            };
            (least, most) = (least.max(gap.rough_least_size()), most.max(gap.size()));
        }
        if centre.is_tight(least, most) || most.is_unbounded() || bits > centre.finest_bits() {
            return Some(most);
        }
        bits = (2 * bits).max(FIRST_BITS - most.log2_above());
    }
}

fn distance(centre: &CentreValue<'_>, to: ShortInterval) -> ShortInterval {
    to - ShortInterval::of(&centre.ball.middle)
}
