//! The number type that a user's function runs on.

mod arithmetic;
mod frame;
mod functions;
mod germ;
mod operators;
mod symbolic;
mod terms;
mod turns;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use rat_arith::{Error, Number, Rational};

use crate::ball::{self, Ball};
use frame::Frame;
pub(crate) use frame::{Chart, Events, Extent};
pub(crate) use germ::Germ;
use symbolic::Symbolic;
pub(crate) use terms::convolution;

/// A user's function.
pub(crate) type Formula<'a> = dyn Fn(&Series) -> Result<Series, Error> + 'a;

/// The argument and the result of a function to be fitted: a truncated Taylor series with interval
/// coefficients. One closure on it gives values, derivatives and proofs.
///
/// It is a [`Number`] and [`Elementary`](rat_arith::Elementary), so a generic function serves as it
/// is. An operand may also be an exact fraction on the right, or an `i32` on the left. No operator
/// panics: a failed division comes out as the error of the fit.
///
/// Where a quotient is 0/0 at a fraction, such as sin(x)/x at 0, its limit is taken. A function in
/// pieces may branch on [`Number::compare`], and its value at a break must be one of its limits
/// there, or between them. It must pass on every error, and must not branch on
/// [`Number::to_rational`] or keep a value from one call for the next.
///
/// ```
/// use rat_arith::Elementary;
/// use rat_fit::{Series, pade};
///
/// let langevin = |x: &Series| Ok(1 / x.tanh()? - 1 / x);
/// let near_zero = pade(0, (1, 2), 20, langevin)?;
/// assert_eq!(near_zero.approximant().to_string(), "(1/3*x) / (1 + 1/15*x^2)");
/// # Ok::<(), rat_fit::FitError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series {
    frame: Rc<Frame>,
    kind: Result<Kind, Error>,
    /// If only the four operations made this, it is a quotient of polynomials of at most these degrees.
    degrees: Option<(usize, usize)>,
    /// A formula for the value at the anchor, if that is not exact.
    symbolic: Option<Symbolic>,
}

#[derive(Clone, Debug)]
enum Kind {
    Constant(Ball),
    Varying(Germ),
    /// A quotient whose divisor may be zero in the frame. Dividing by it may still succeed, as
    /// x / tan x does at π/2.
    Deferred(Rc<(Series, Series)>),
}

/// One run of a function.
pub(crate) struct Run {
    /// The result, with an order of zero.
    pub(crate) germ: Result<Germ, Error>,
    pub(crate) events: Events,
    /// Bounds on its degrees, if the function is a quotient of polynomials everywhere.
    pub(crate) degrees: Option<(usize, usize)>,
}

impl Run {
    /// Runs `formula` on `length` terms of x, in the arithmetic of `zero`.
    pub(crate) fn new(formula: &Formula<'_>, chart: &Chart, length: usize, zero: Ball) -> Self {
        let frame = Rc::new(Frame::new(chart.extent, length, zero));
        Self::on(formula, Germ::variable(chart, &frame).map(Kind::Varying), frame)
    }

    /// Runs `formula` on `x` itself, with no limit taken.
    pub(crate) fn at(formula: &Formula<'_>, x: &Rational, zero: Ball) -> Self {
        let frame = Rc::new(Frame::new(Extent::Point, 1, zero));
        Self::on(formula, Ok(Kind::Constant(frame.ball(x))), frame)
    }

    fn on(formula: &Formula<'_>, kind: Result<Kind, Error>, frame: Rc<Frame>) -> Self {
        let x = Series { frame: frame.clone(), kind, degrees: Some((1, 0)), symbolic: None };
        let result = formula(&x);
        let degrees = result.as_ref().ok().and_then(|series| series.degrees);
        let germ = result.and_then(|series| series.germ_in(&frame)?.flattened(&frame));
        let events = frame.events();
        Self {
            germ: if events.guessed { Err(Error::undecided("which branch to take")) } else { germ },
            events,
            degrees: degrees.filter(|_| !events.compared),
        }
    }
}

impl Series {
    /// A value in the same frame, of which nothing more is known.
    fn of_kind(&self, kind: Result<Kind, Error>) -> Self {
        Self { frame: self.frame.clone(), kind, degrees: None, symbolic: None }
    }

    fn of_ball(&self, value: Ball) -> Self {
        Self { degrees: Some((0, 0)), ..self.of_kind(Ok(Kind::Constant(value))) }
    }

    fn of_germ(&self, germ: Germ) -> Self {
        self.of_kind(Ok(Kind::Varying(germ)))
    }

    fn kind(&self) -> Result<&Kind, Error> {
        self.kind.as_ref().map_err(Error::clone)
    }

    fn checked(self) -> Result<Self, Error> {
        self.kind()?;
        Ok(self)
    }

    fn germ(&self) -> Result<Cow<'_, Germ>, Error> {
        self.germ_in(&self.frame)
    }

    fn germ_in(&self, frame: &Rc<Frame>) -> Result<Cow<'_, Germ>, Error> {
        match self.kind()? {
            _ if !Rc::ptr_eq(&self.frame, frame) => {
                Err(Error::domain("a series", "the call of the function that made it"))
            }
            Kind::Constant(value) => Ok(Cow::Owned(Germ::constant(value.clone(), frame))),
            Kind::Varying(germ) => Ok(Cow::Borrowed(germ)),
            Kind::Deferred(_) => Err(ball::possible_pole()),
        }
    }

    /// The value at the anchor, if the order is zero.
    fn start(&self) -> Option<&Ball> {
        match self.kind.as_ref().ok()? {
            Kind::Constant(value) => Some(value),
            Kind::Varying(germ) => (germ.order == 0).then(|| &germ.at[0]),
            Kind::Deferred(_) => None,
        }
    }

    /// A formula for the value at the anchor, if the order is zero.
    fn symbolic(&self) -> Option<Symbolic> {
        match self.start()? {
            start if start.is_exact() => Some(Symbolic::of_fraction(start.value().clone())),
            _ => self.symbolic.clone(),
        }
    }

    /// The formulas of two operands. Fractions alone need none, and would only grow long.
    fn symbolic_with(&self, other: &Self) -> Option<(Symbolic, Symbolic)> {
        self.symbolic.as_ref().or(other.symbolic.as_ref())?;
        self.symbolic().zip(other.symbolic())
    }

    /// This, with a formula for its value at the anchor. Where the symbols cancel, that value is exact.
    fn known_as(mut self, symbolic: Option<Symbolic>) -> Self {
        let start = match &mut self.kind {
            Ok(Kind::Constant(value)) => value,
            Ok(Kind::Varying(germ)) if germ.order == 0 => &mut germ.at[0],
            _ => return self,
        };
        if let Some(fraction) = symbolic.as_ref().and_then(Symbolic::fraction) {
            *start = start.constant(fraction);
        }
        Self { symbolic: symbolic.filter(|_| !start.is_exact()), ..self }
    }

    fn clear_sign(&self) -> Option<Ordering> {
        self.germ().ok()?.clear_sign()
    }

    fn sign(&self) -> Option<Ordering> {
        match self.kind.as_ref().ok()? {
            Kind::Constant(value) => ball::sign(value),
            Kind::Varying(germ) => germ.sign(&self.frame),
            Kind::Deferred(_) => None,
        }
    }
}

impl Number for Series {
    fn constant(&self, value: impl Into<Rational>) -> Self {
        self.of_ball(self.frame.ball(value))
    }

    fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        self.divided_by(divisor).checked()
    }

    /// The order, if it is the same over the piece of the range that is being looked at. After `None`
    /// the function may return anything: its result is dropped, and a smaller piece is tried.
    fn compare(&self, other: &Self) -> Option<Ordering> {
        let order = self.minus(other).sign();
        self.frame.note(|events| {
            events.compared = true;
            events.guessed |= order.is_none();
        });
        order
    }

    /// The midpoint of the first coefficient. It is only a hint, and no proof covers its use.
    fn to_rational(&self) -> Result<Rational, Error> {
        Ok(match self.kind()? {
            Kind::Constant(value) => value.value().clone(),
            Kind::Varying(germ) if germ.order <= 0 => germ.at[0].value().clone(),
            Kind::Varying(_) | Kind::Deferred(_) => Rational::ZERO,
        })
    }
}
