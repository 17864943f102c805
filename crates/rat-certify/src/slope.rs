//! The derivative of each function, over whole intervals. Every bound in this crate takes its slopes
//! from here, in the arithmetic that suits it: short spans, a tape's long intervals, or the models
//! of a search over ranges.
//!
//! `None` means that a slope may be infinite, or that the operand may leave the domain.

use std::ops::{Add, Mul, Neg};

use rat_arith::{Function, Rational, internal};

use crate::span::{Quarters, Span};

/// An interval in which slopes are computed.
pub(crate) trait Enclosure:
    Clone + Add<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    fn exactly(&self, x: &Rational) -> Self;
    fn reciprocal(&self) -> Option<Self>;
    fn squared(&self) -> Self;
    fn square_root(&self) -> Option<Self>;
}

/// The argument or the result of a function.
pub(crate) trait Operand {
    type Range: Enclosure;

    fn range(&self) -> Self::Range;

    /// 1 - x².
    fn complement(&self) -> Self::Range;

    fn logarithm(&self) -> Option<Self::Range>;

    /// `wanted` of this argument, where `y` is the value of the function whose slope that is.
    fn companion(&self, wanted: &Function, y: &Self) -> Option<Self::Range>;
}

/// f'(x), given y = f(x).
#[inline]
pub(crate) fn of_function<T: Operand>(function: &Function, x: &T, y: &T) -> Option<T::Range> {
    let plus_one = |t: T::Range| t.exactly(&Rational::ONE) + t;
    match function {
        Function::Exp => Some(y.range()),
        Function::Ln => x.range().reciprocal(),
        Function::Sqrt => (y.range() + y.range()).reciprocal(),
        Function::Sin => x.companion(&Function::Cos, y),
        Function::Cos => x.companion(&Function::Sin, y).map(Neg::neg),
        Function::Tan => Some(plus_one(y.range().squared())),
        Function::Asin => x.complement().square_root()?.reciprocal(),
        Function::Acos => x.complement().square_root()?.reciprocal().map(Neg::neg),
        Function::Atan => plus_one(x.range().squared()).reciprocal(),
        Function::Sinh => x.companion(&Function::Cosh, y),
        Function::Cosh => x.companion(&Function::Sinh, y),
        Function::Tanh => Some(y.complement()),
        Function::Asinh => plus_one(x.range().squared()).square_root()?.reciprocal(),
        Function::Acosh => (-x.complement()).square_root()?.reciprocal(),
        Function::Atanh => x.complement().reciprocal(),
        _ => {
            let p = internal::exponent(function)?;
            let factor = x.range().exactly(&p);
            Some(if p.is_zero() {
                factor
            } else {
                factor * x.companion(&Function::Pow(p - 1), y)?
            })
        }
    }
}

/// The slopes of the angle of (x, y) along y and along x, away from its jump.
pub(crate) fn of_angle<T: Operand>(y: &T, x: &T) -> Option<[T::Range; 2]> {
    let scale = (x.range().squared() + y.range().squared()).reciprocal()?;
    Some([x.range() * scale.clone(), -y.range() * scale])
}

/// The slopes of ln(x^y) along x and along y.
pub(crate) fn of_log_power<T: Operand>(x: &T, y: &T) -> Option<[T::Range; 2]> {
    Some([y.range() * x.range().reciprocal()?, x.logarithm()?])
}

/// The slopes of z = x^y along x and along y.
pub(crate) fn of_power<T: Operand>(x: &T, y: &T, z: &T) -> Option<[T::Range; 2]> {
    Some(of_log_power(x, y)?.map(|slope| slope * z.range()))
}

/// A circular or hyperbolic companion from the value `y` alone, which saves a second series.
/// `quarters` gives the quadrants of the argument, and is told whether the companion is clear of zero.
pub(crate) fn by_identity<T: Operand<Range = Span>>(
    wanted: &Function,
    x: &T,
    y: &T,
    quarters: impl FnOnce(bool) -> Quarters,
) -> Span {
    let (size, is_positive) = match wanted {
        Function::Cosh => return (y.range().square() + Span::ONE).sqrt(),
        Function::Sinh => {
            let x = x.range();
            ((-y.complement()).sqrt(), (!x.holds_zero()).then(|| x.low.is_positive()))
        }
        _ => {
            let size = y.complement().sqrt().clamped(Span::ZERO.hull(Span::ONE));
            let quarters = quarters(size.low.is_positive());
            let shifted = if *wanted == Function::Cos { quarters.turned() } else { quarters };
            (size, shifted.has_positive_sine())
        }
    };
    is_positive.map_or(size.hull(-size), |is_positive| if is_positive { size } else { -size })
}

impl Enclosure for Span {
    #[inline]
    fn exactly(&self, x: &Rational) -> Self {
        if *x == Rational::ONE { Self::ONE } else { Self::of(x) }
    }

    #[inline]
    fn reciprocal(&self) -> Option<Self> {
        self.recip()
    }

    fn squared(&self) -> Self {
        self.square()
    }

    fn square_root(&self) -> Option<Self> {
        (!self.low.is_negative()).then(|| self.sqrt())
    }
}

impl Operand for Span {
    type Range = Self;

    fn range(&self) -> Self {
        *self
    }

    fn complement(&self) -> Self {
        Self::ONE - self.square()
    }

    fn logarithm(&self) -> Option<Self> {
        self.image(&Function::Ln)
    }

    fn companion(&self, wanted: &Function, y: &Self) -> Option<Self> {
        match wanted {
            Function::Pow(_) => self.image(wanted),
            _ => Some(by_identity(wanted, self, y, |_| Quarters::of_span(*self))),
        }
    }
}
