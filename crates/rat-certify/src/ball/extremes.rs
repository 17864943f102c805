//! The radius of a function's result, from the function's values at its extremes: the ends or the
//! corners of the operands, and the points where it turns.

use rat_arith::{Function, Rational, Rounding, TrueValue, internal};

use super::Ball;
use super::spread::Spread;
use crate::magnitude::Magnitude;
use crate::span::{Quarters, Span, turning_values};

/// A value that the function takes.
struct Extreme {
    value: TrueValue,
    /// The leading bits of a value that may be too long to enclose in fixed point.
    rough: Option<Span>,
}

impl Extreme {
    fn of(function: &Function, x: &Rational) -> Option<Self> {
        let value = TrueValue::of(function, x).ok()?;
        let rough = match (function, internal::exponent(function)) {
            (_, Some(p)) => Span::power_of(x, &p),
            (Function::Exp | Function::Sinh | Function::Cosh, _) => Span::of(x).image(function),
            _ => None,
        };
        Some(Self { value, rough })
    }
}

impl<R: Rounding> Spread<'_, R> {
    pub(super) fn wide_function(&self, function: &Function, x: &Ball) -> Option<Magnitude> {
        if is_vast(x) {
            return Some(self.distance(x.span().image(function)?).size());
        }
        let ends = x.ends().ok()?;
        let holds_zero = ends.contains(&Rational::ZERO);
        let turns = turning_values(function, holds_zero, || Quarters::of_range(&ends).ok())?;
        let gaps =
            turns.iter().flatten().map(|&y| Magnitude::between(&y.into(), &self.value.middle));
        let known = gaps.max().unwrap_or(Magnitude::ZERO);
        if turns.iter().all(Option::is_some) {
            return Some(known);
        }
        let extremes = [Extreme::of(function, ends.start())?, Extreme::of(function, ends.end())?];
        self.farthest(&extremes, known)
    }

    pub(super) fn wide_angle(&self, y: &Ball, x: &Ball) -> Option<Magnitude> {
        let (Ok(ys), Ok(xs)) = (y.ends(), x.ends()) else {
            return Some(self.distance(y.span().angle(x.span())?).size());
        };
        let may_jump = ys.start().is_negative() && xs.start().is_negative();
        if ys.contains(&Rational::ZERO) && (may_jump || xs.contains(&Rational::ZERO)) {
            return None;
        }
        self.over_corners(y, x, |y, x| {
            Some(Extreme { value: TrueValue::atan2(y, x).ok()?, rough: None })
        })
    }

    pub(super) fn wide_power(&self, x: &Ball, y: &Ball) -> Option<Magnitude> {
        if y.radius.log2_above() > 1 << 12 {
            return Some(self.distance(x.span().power(y.span())?).size());
        }
        self.over_corners(x, y, |x, y| {
            let is_inside = x.is_positive() || (x.is_zero() && y.is_positive());
            is_inside.then(|| Extreme::of(&Function::Pow(y.clone()), x))?
        })
    }

    fn over_corners(
        &self,
        a: &Ball,
        b: &Ball,
        at: impl Fn(&Rational, &Rational) -> Option<Extreme>,
    ) -> Option<Magnitude> {
        let ((a, other_a), (b, other_b)) =
            (a.ends().ok()?.into_inner(), b.ends().ok()?.into_inner());
        let corners = [at(&a, &b)?, at(&a, &other_b)?, at(&other_a, &b)?, at(&other_a, &other_b)?];
        self.farthest(&corners, Magnitude::ZERO)
    }

    /// The greatest of `known` and the distances to the extremes, with as many bits as make it tight.
    fn farthest(&self, extremes: &[Extreme], known: Magnitude) -> Option<Magnitude> {
        let mut bits = 32;
        loop {
            let (mut least, mut most) = (known, known);
            for Extreme { value, rough } in extremes {
                let gap = match rough {
                    Some(rough) if bits == 32 => self.distance(*rough),
                    _ => {
                        let (low, high) = value.enclose(bits as usize).ok()?.into_inner();
                        self.distance_to(&low).hull(self.distance_to(&high))
                    }
                };
                (least, most) = (least.max(gap.least_size()), most.max(gap.size()));
            }
            if self.is_tight(least, most) || most.is_unbounded() || bits > self.finest_bits() {
                return Some(most);
            }
            bits = (2 * bits).max(32 - most.log2_above());
        }
    }

    fn distance(&self, to: Span) -> Span {
        to - Span::of(&self.value.middle)
    }

    fn distance_to(&self, y: &Rational) -> Span {
        Span::of(&(y - &self.value.middle))
    }
}

/// Whether a ball reaches so far past zero that the digits of its midpoint do not matter.
fn is_vast(x: &Ball) -> bool {
    x.radius > Magnitude::above(&x.middle).scaled(1) + Magnitude::power_of_two(2)
}
