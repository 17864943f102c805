//! The elementary functions at a point, to about 55 significant bits at any size.
//!
//! A search over ranges takes them by the million, and a wide ball needs the size of values that are
//! too long to write out. So they are summed here in single words, and not by `TrueValue`.
//!
//! Each takes a span that is a point but for rounding, and gives `None` outside the domain.

use rat_arith::{Function, Rational};

use super::series::{COSINE, EXPONENTIAL, ODD_RECIPROCALS, SINE, sum};
use super::{Float, Span};
use crate::magnitude::Magnitude;

pub(super) const LN_2: Span = Span::next_to(0x2C5C_85FD_F473_DE6A, -62);
pub(super) const LOG2_E: Span = Span::next_to(0x2E2A_8ECA_5705_FC2E, -61);
pub(super) const HALF_PI: Span = Span::next_to(0x3243_F6A8_885A_308D, -61);
pub(super) const TWO_OVER_PI: Span = Span::next_to(0x28BE_60DB_9391_054A, -62);

const ONE: Span = Span::ONE;
const TWO: Span = Span::point(Float::power_of_two(1));
const HALF: Float = Float::power_of_two(-1);
const THREE_QUARTERS: Float = Float::normal(3 << 60, -62);

/// Past this, an exponential is out of range.
const LARGEST_ARGUMENT: Float = Float::power_of_two(39);

impl Span {
    const fn next_to(mantissa: i64, exponent: i64) -> Self {
        Self { low: Float::normal(mantissa, exponent), high: Float::normal(mantissa + 1, exponent) }
    }

    /// `function` of `point`, for a function that is no power.
    pub(super) fn at(function: &Function, point: Float) -> Option<Self> {
        use Function::*;
        let (x, size) = (Self::point(point), Self::point(point.abs()));
        let odd = |y: Self| Some(if point.is_negative() { -y } else { y });
        let half_sum = |y: Self, sign: Self| Some((y + y.recip()? * sign).scaled(-1));
        let is_far = point.log2_above() > 64;
        match function {
            Exp => exp(point),
            Ln => ln(x),
            Sin => Some(sine(x, 0)),
            Cos => Some(sine(x, 1)),
            Tan => Some(sine(x, 0) * sine(x, 1).recip()?),
            Atan => odd(atan(size)?),
            Asin | Acos if size.low > Float::ONE => None,
            Asin => odd(atan(size * (ONE + ((ONE - x) * (ONE + x)).sqrt()).recip()?)?.scaled(1)),
            Acos if x == -ONE => Some(HALF_PI.scaled(1)),
            Acos => Some(atan(((ONE - x) * (ONE + x).recip()?).sqrt())?.scaled(1)),
            Sinh if size.low < HALF => Some(x * sum(&SINE, x.square())?),
            Sinh => odd(half_sum(exp(size.low)?, -ONE)?),
            Cosh => half_sum(exp(size.low)?, ONE),
            Tanh if size.low < HALF => {
                Some(Self::at(&Sinh, point)? * Self::at(&Cosh, point)?.recip()?)
            }
            Tanh => odd(ONE - TWO * (exp(size.low)?.square() + ONE).recip()?),
            Acosh if point < Float::ONE => None,
            Asinh | Acosh if is_far => {
                odd((ln(size)? + LN_2).widened(Magnitude::power_of_two(-64)))
            }
            Asinh => odd(ln_1p(size + x.square() * (ONE + (ONE + x.square()).sqrt()).recip()?)?),
            Acosh => ln_1p(x - ONE + ((x - ONE) * (x + ONE)).sqrt()),
            Atanh if size.low < Float::ONE => {
                odd(ln_1p(TWO * size * (ONE - size).recip()?)?.scaled(-1))
            }
            _ => None,
        }
    }

    /// ln x, with all its bits even next to 1.
    pub(crate) fn ln_of(x: &Rational) -> Option<Self> {
        let rough = Self::of(x);
        if (rough - ONE).abs().low > Float::power_of_two(-4) {
            ln(rough)
        } else {
            ln_1p(Self::of(&(x - 1)))
        }
    }

    /// x^p for a fraction x, which is in the domain.
    pub(crate) fn power_of(x: &Rational, p: &Rational) -> Option<Self> {
        if x.is_zero() {
            return Self::ZERO.image(&Function::Pow(p.clone()));
        }
        let size = (Self::ln_of(&x.abs())? * Self::of(p)).image(&Function::Exp)?;
        Some(if x.is_negative() && is_odd(p) { -size } else { size })
    }
}

/// Whether the power `p` keeps the sign of its base.
pub(crate) fn is_odd(p: &Rational) -> bool {
    p.numer() % 2 != 0
}

/// The integer nearest to x, for a size below 2^62.
fn nearest(x: Span) -> i64 {
    x.low.plus(HALF, false).in_units(0, false) as i64
}

/// e^x = 2^k e^(x - k ln 2).
fn exp(x: Float) -> Option<Span> {
    if x.abs() > LARGEST_ARGUMENT {
        let beyond = if x.is_positive() { Float::INFINITY } else { Float::ZERO };
        return Some(exp(x.clamp(-LARGEST_ARGUMENT, LARGEST_ARGUMENT))?.hull(Span::point(beyond)));
    }
    let k = nearest(Span::point(x) * LOG2_E);
    Some(sum(&EXPONENTIAL, Span::point(x) - Span::integer(k) * LN_2)?.scaled(k))
}

/// ln x = k ln 2 + ln(x / 2^k), with that quotient from 3/4 to 3/2.
fn ln(x: Span) -> Option<Span> {
    let above = x.low.is_positive().then(|| x.low.log2_above())?;
    let k = above - i64::from(x.low.scaled(-above, false) < THREE_QUARTERS);
    Some(Span::integer(k) * LN_2 + ln_near_one(x.scaled(-k) - ONE)?)
}

fn ln_1p(d: Span) -> Option<Span> {
    if d.abs().high < Float::power_of_two(-2) { ln_near_one(d) } else { ln(ONE + d) }
}

/// ln(1 + d) = 2 atanh(d / (2 + d)).
fn ln_near_one(d: Span) -> Option<Span> {
    let t = d * (TWO + d).recip()?;
    Some((t * sum(&ODD_RECIPROCALS, t.square())?).scaled(1))
}

/// For x of at least zero.
fn atan(x: Span) -> Option<Span> {
    let small = |t: Span| Some(t * sum(&ODD_RECIPROCALS, -t.square())?);
    match x.low {
        low if low < HALF => small(x),
        low if low > TWO.low => Some(HALF_PI - small(x.recip()?)?),
        _ => Some(HALF_PI.scaled(-1) + small((x - ONE) * (x + ONE).recip()?)?),
    }
}

/// sin(x + `quarters` π/2). It loses a bit for each that x has before the point.
fn sine(x: Span, quarters: i64) -> Span {
    let near = || {
        let k = (x.high.log2_above() < 60).then(|| nearest(x * TWO_OVER_PI))?;
        let rest = x - Span::integer(k) * HALF_PI;
        let y = match (k + quarters) & 1 {
            0 => rest * sum(&SINE, -rest.square())?,
            _ => sum(&COSINE, -rest.square())?,
        };
        Some(if (k + quarters) & 2 == 0 { y } else { -y })
    };
    near().unwrap_or((-ONE).hull(ONE))
}
