//! All the values that a function takes on a span. `None` means that the span may leave the domain.

use rat_arith::{Function, Rational, internal};

use super::values::{HALF_PI, is_odd};
use super::{Float, Quarters, Span};

/// The values at which a function turns within a range. With those at the ends, they bound it there.
/// `None` if the range holds a pole.
pub(crate) fn turning_values(
    function: &Function,
    holds_zero: bool,
    quarters: impl FnOnce() -> Option<Quarters>,
) -> Option<[Option<i64>; 2]> {
    let of_sine = |x: Quarters| [x.passes(1).then_some(1), x.passes(3).then_some(-1)];
    Some(match (function, internal::exponent(function)) {
        (Function::Sin, _) => of_sine(quarters()?),
        (Function::Cos, _) => of_sine(quarters()?.turned()),
        (Function::Tan, _) => quarters()?.turned().has_positive_sine().map(|_| [None; 2])?,
        (Function::Cosh, _) if holds_zero => [Some(1), None],
        (_, Some(p)) if holds_zero && !p.is_zero() => p.is_positive().then_some([Some(0), None])?,
        _ => [None; 2],
    })
}

impl Span {
    /// For a root, the degree is not zero.
    pub(crate) fn image(self, function: &Function) -> Option<Self> {
        let unit = Self { low: -Float::ONE, high: Float::ONE };
        let turns = turning_values(function, self.holds_zero(), || Some(Quarters::of_span(self)))?;
        if turns == [Some(1), Some(-1)] {
            return Some(unit);
        }
        let exponent = internal::exponent(function);
        let at = |x: Float| match &exponent {
            Some(p) => power(x, p),
            None => Self::at(function, x),
        };
        let ends =
            if self.low == self.high { at(self.low)? } else { at(self.low)?.hull(at(self.high)?) };
        let image = turns.into_iter().flatten().map(Self::integer).fold(ends, Self::hull);
        Some(match function {
            Function::Sin | Function::Cos | Function::Tanh => image.clamped(unit),
            Function::Cosh => image.clamped(Self { low: Float::ONE, high: Float::INFINITY }),
            // An infinite end stands for any size, and not for the one that it is stored as.
            Function::Ln | Function::Asinh | Function::Acosh => self.keeping_infinities(image),
            _ => image,
        })
    }

    fn keeping_infinities(self, image: Self) -> Self {
        let is_infinite = |up| self.end(up).abs() == Float::INFINITY;
        Self::outward(|up| if is_infinite(up) { self.end(up) } else { image.end(up) })
    }

    /// x^y, for x of at least zero. Zero needs a y above zero.
    pub(crate) fn power(self, y: Self) -> Option<Self> {
        if !self.low.is_zero() {
            return (self.image(&Function::Ln)? * y).image(&Function::Exp);
        }
        let top = Self::point(self.high.max(Float::power_of_two(-(1 << 30))));
        let high = Self { low: top.low.min(Float::ONE), ..top }.power(y)?.high;
        y.low.is_positive().then_some(Self { low: Float::ZERO, high })
    }

    /// The angles of the points (`x`, `self`). The extremes are at the corners.
    pub(crate) fn angle(self, x: Self) -> Option<Self> {
        let may_jump = self.low.is_negative() && x.low.is_negative();
        if self.holds_zero() && (may_jump || x.holds_zero()) {
            return None;
        }
        let corner = |y: Float, x: Float| {
            let signed = |angle: Self| if y.is_negative() { -angle } else { angle };
            let Some(recip) = Self::point(x).recip() else { return Some(signed(HALF_PI)) };
            let rest = (Self::point(y) * recip).image(&Function::Atan)?;
            Some(if x.is_positive() { rest } else { rest + signed(HALF_PI.scaled(1)) })
        };
        // The angle rises with y right of the axis, and falls with x above it.
        let end = |up: bool| {
            let y = self.end(if self.holds_zero() && x.low.is_positive() {
                up
            } else {
                up == x.end(up == self.low.is_negative()).is_positive()
            });
            let is_below = y.is_negative() || (y.is_zero() && self.low.is_negative());
            Some(corner(y, x.end(up == is_below))?.end(up))
        };
        let is_finite = !self.size().is_unbounded() && !x.size().is_unbounded();
        is_finite.then(|| Some(Self { low: end(false)?, high: end(true)? }))?
    }
}

/// x^p, where 0^p has a p of at least zero.
fn power(x: Float, p: &Rational) -> Option<Span> {
    let (base, denom) = (Span::point(x.abs()), p.denom());
    if x.is_negative() && !denom.bit(0) {
        return None;
    }
    let size = match (u16::try_from(&p.abs().numer()), u8::try_from(&denom)) {
        (Ok(count), Ok(degree @ (1 | 2))) => {
            let root = if degree == 2 { base.sqrt() } else { base };
            let root = if p.is_negative() { root.recip()? } else { root };
            let step = |power: Span, bit: u32| {
                if (count >> bit) & 1 == 1 { power.square() * root } else { power.square() }
            };
            (0..u16::BITS - count.leading_zeros()).rev().fold(Span::ONE, step)
        }
        _ if x.is_zero() => Span::ZERO,
        _ => (base.image(&Function::Ln)? * Span::of(p)).image(&Function::Exp)?,
    };
    Some(if x.is_negative() && is_odd(p) { -size } else { size })
}
