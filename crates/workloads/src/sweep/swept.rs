//! The number type of a sweep.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;
use std::rc::Rc;

use rat_arith::internal::operations::{Operation, operators};
use rat_arith::{Approx, Elementary, Error, Function, Number, Rational, Rounding};

use super::failure::SweepError;
use super::meter::Meter;

/// The number type on which a [`Sweep`](super::Sweep) runs a computation. It computes what an `f64`
/// or an [`Approx`] would, whichever the run is for.
///
/// No operator panics. After `/` by zero, or past the size cap, a run on fractions has failed, and its
/// values act as a NaN does: they have no order, and [`Number::to_rational`] is an error.
#[derive(Clone)]
pub struct Swept(pub(super) FloatOrFraction);

#[derive(Clone)]
pub(super) enum FloatOrFraction {
    Float(f64),
    Fraction(Rational, Rc<Meter>),
}

use FloatOrFraction::{Float, Fraction};

impl Swept {
    /// An operation on two values, in the arithmetic of the left one.
    fn combine(
        &self,
        other: &Self,
        of_floats: impl FnOnce(f64, f64) -> Result<f64, Error>,
        of_fractions: impl FnOnce(&dyn Rounding, &Rational, &Rational) -> Result<Rational, Error>,
    ) -> Result<Self, Error> {
        Ok(Self(match (&self.0, &other.0) {
            (Float(a), Float(b)) => Float(of_floats(*a, *b)?),
            (Fraction(a, meter), Fraction(b, _)) => {
                Fraction(meter.measure(|strategy| of_fractions(strategy, a, b))?, meter.clone())
            }
            _ => {
                return self.combine(&self.constant(other.to_rational()?), of_floats, of_fractions);
            }
        }))
    }

    /// An operator has no way to return an error, so it leaves that with the run.
    fn operate(&self, operation: Operation, other: &Self) -> Self {
        let result = match operation {
            Operation::Add => self.combine(other, |a, b| Ok(a + b), |by, a, b| Ok(by.add(a, b))),
            Operation::Sub => self.combine(other, |a, b| Ok(a - b), |by, a, b| Ok(by.sub(a, b))),
            Operation::Mul => self.combine(other, |a, b| Ok(a * b), |by, a, b| Ok(by.mul(a, b))),
            Operation::Div => self.combine(other, |a, b| Ok(a / b), |by, a, b| by.div(a, b)),
        };
        result.unwrap_or_else(|error| match &self.0 {
            Float(_) => Self(Float(f64::NAN)),
            Fraction(_, meter) => {
                meter.failure.get_or_init(|| SweepError::Arithmetic(error));
                self.constant(0)
            }
        })
    }
}

operators! {
    impl[] Swept;
    let operation = { Add: Operation::Add, Sub: Operation::Sub, Mul: Operation::Mul, Div: Operation::Div };
    both |a, b| a.operate(operation, b);
}

impl Neg for Swept {
    type Output = Self;

    fn neg(self) -> Self {
        Self(match self.0 {
            Float(x) => Float(-x),
            Fraction(x, meter) => Fraction(-x, meter),
        })
    }
}

impl Number for Swept {
    fn constant(&self, value: impl Into<Rational>) -> Self {
        Self(match &self.0 {
            Float(x) => Float(x.constant(value)),
            Fraction(_, meter) => Fraction(value.into(), meter.clone()),
        })
    }

    fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        self.combine(divisor, |a, b| a.checked_div(&b), |strategy, a, b| strategy.div(a, b))
    }

    fn compare(&self, other: &Self) -> Option<Ordering> {
        match (&self.0, &other.0) {
            (Float(a), Float(b)) => a.compare(b),
            _ => Some(self.to_rational().ok()?.cmp(&other.to_rational().ok()?)),
        }
    }

    fn to_rational(&self) -> Result<Rational, Error> {
        match &self.0 {
            Float(x) => x.to_rational(),
            Fraction(x, meter) => meter.check().map(|()| x.clone()),
        }
    }
}

impl Elementary for Swept {
    fn apply(&self, function: &Function) -> Result<Self, Error> {
        self.combine(
            self,
            |x, _| x.apply(function),
            |strategy, x, _| Ok(Approx::new(x.clone(), strategy).apply(function)?.into_value()),
        )
    }

    fn atan2(&self, x: &Self) -> Result<Self, Error> {
        self.combine(
            x,
            |y, x| Elementary::atan2(&y, &x),
            |strategy, y, x| {
                let [y, x] = [y, x].map(|value| Approx::new(value.clone(), strategy));
                Ok(y.atan2(&x)?.into_value())
            },
        )
    }
}

impl fmt::Debug for Swept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Float(x) => x.fmt(f),
            Fraction(x, _) => x.fmt(f),
        }
    }
}
