//! A function at one point, to about 60 significant bits, at a cost that does not grow with its size.
//!
//! The digits come from [`TrueValue`]. All that is done here is to bring the argument near 1.

use rat_arith::{Function, Rational, TrueValue};

use super::{Float, Span};
use crate::magnitude::Magnitude;

pub(super) const LN_2: Span = Span {
    low: Float::normal(0x2C5C_85FD_F473_DE6A, -62),
    high: Float::normal(0x2C5C_85FD_F473_DE6B, -62),
};

/// Beside 1, a number below 2^-`PLACES` is lost in the last bit.
const PLACES: i64 = 64;

const NEGLIGIBLE: Magnitude = Magnitude::power_of_two(-PLACES);

/// Past 2 to this, an exponential is out of range.
const LARGEST_ARGUMENT: i64 = 39;

impl Span {
    /// `function` of `x` to `places` binary places, or `None` outside the domain.
    fn evaluated(function: &Function, x: &Rational, places: i64) -> Option<Self> {
        let value = TrueValue::of(function, x).ok()?;
        Some(Self::of_range(&value.enclose(places as usize).ok()?))
    }

    /// `function` of `x`, for a function that is no power, or `None` outside the domain. The circular
    /// functions and the exponential need an `x` of modest size.
    pub(super) fn at(function: &Function, x: Float) -> Option<Self> {
        use Function::*;
        let (point, log) = (Self::point(x), x.log2_above());
        let signed = |size: Self| if x.is_negative() { -size } else { size };
        let at = |x: &Rational| Self::evaluated(function, x, PLACES);
        match function {
            Ln if x.is_positive() && log.abs() > PLACES => {
                Some(Self::at(&Ln, x.scaled(-log, true))? + Self::integer(log) * LN_2)
            }
            Ln => Self::ln_of(&x.max(Float::ZERO).to_rational()),
            _ if x.is_zero() => at(&Rational::ZERO),
            // Near zero the first term of each series is all that shows.
            Exp | Cos | Cosh | Acos | Acosh if log < -PLACES => {
                Some(at(&Rational::ZERO)?.widened(NEGLIGIBLE))
            }
            _ if log < -PLACES => Some(point * Self::ONE.widened(NEGLIGIBLE)),
            Sinh | Cosh if log > 6 => {
                let size = point.abs().exp()?.scaled(-1) * Self::ONE.widened(NEGLIGIBLE);
                Some(if *function == Sinh { signed(size) } else { size })
            }
            // Far out these two are flat, and the next two are ln 2x.
            Atan | Tanh if log > PLACES + 1 => {
                let far = at(&Float::power_of_two(PLACES).to_rational())?;
                Some(signed(far.widened(NEGLIGIBLE)))
            }
            Asinh | Acosh if log > PLACES && (*function == Asinh || x.is_positive()) => {
                let size = (Self::at(&Ln, x.abs())? + LN_2).widened(NEGLIGIBLE);
                Some(signed(size))
            }
            Asin | Acos | Acosh | Atanh if log > PLACES => None,
            _ => Self::evaluated(function, &x.to_rational(), PLACES - log.min(0)),
        }
    }

    /// ln x, with all its bits even next to 1.
    pub(crate) fn ln_of(x: &Rational) -> Option<Self> {
        let excess = Self::of(&(x - 1));
        match excess.size().log2_above() {
            log if log < -PLACES => Some(excess * Self::ONE.widened(NEGLIGIBLE)),
            log => Self::evaluated(&Function::Ln, x, PLACES - log.min(0)),
        }
    }

    /// e^x = 2^k e^(x - k ln 2).
    pub(crate) fn exp(self) -> Option<Self> {
        let end = |up: bool| {
            let (x, most) = (self.end(up), Float::power_of_two(LARGEST_ARGUMENT));
            if x.abs() > most && up == x.is_positive() {
                return Some(if up { Float::INFINITY } else { Float::ZERO });
            }
            let x = Self::point(x.clamp(-most, most));
            let k = (x * LN_2.recip()?).low.in_units(0, x.low.is_negative()) as i64;
            let rest = (x - Self::integer(k) * LN_2).end(up);
            Some(Self::at(&Function::Exp, rest)?.end(up).scaled(k, up))
        };
        Some(Self { low: end(false)?, high: end(true)? })
    }

    /// x^p for a fraction x, which is in the domain.
    pub(crate) fn power_of(x: &Rational, p: &Rational) -> Option<Self> {
        if x.is_zero() {
            return Self::ZERO.image(&Function::Pow(p.clone()));
        }
        let size = (Self::ln_of(&x.abs())? * Self::of(p)).exp()?;
        Some(if x.is_negative() && is_odd(p) { -size } else { size })
    }
}

/// Whether the power `p` keeps the sign of its base.
pub(crate) fn is_odd(p: &Rational) -> bool {
    p.numer() % 2 != 0
}
