//! The operations of affine values.
//!
//! By the mean value theorem the error of a result is its own rounding, plus each operand's error
//! times a slope somewhere in the operands' intervals.

use std::cmp::Ordering;
use std::ops::Neg;

use rat_arith::internal::Operation;
use rat_arith::{Elementary, Error, Function, Number, Rational, Rounding};

use super::Affine;
use super::form::Form;
use crate::Interval;
use crate::ball::Near;
use crate::magnitude::Magnitude;
use crate::operators::operators;
use crate::slope;
use crate::span::Span;

/// A form that is 2 to this times as wide as the plain interval is not worth its relations.
const WORTHLESS: i64 = 10;

impl<R: Rounding + Clone> Affine<R> {
    /// The result of an operation on this and `other`, from that on their intervals and the slopes
    /// along the two.
    #[inline]
    fn after(
        &self,
        other: &Self,
        (mut interval, error): (Interval<R>, Magnitude),
        slopes: impl FnOnce(&Interval<R>) -> Option<[Span; 2]>,
    ) -> Self {
        let (radius, room) = (interval.ball.radius, self.form.room.max(other.form.room));
        let is_related = radius > error && !radius.is_unbounded();
        let form = (is_related.then(|| slopes(&interval)).flatten())
            .and_then(|[s, t]| Form::combine([(s, &self.form), (t, &other.form)], error))
            .filter(|draft| draft.rest() < radius)
            .map(|draft| draft.finish())
            .filter(|form| form.radius().log2_above() < radius.log2_above() + WORTHLESS);
        match form {
            Some(form) => {
                interval.ball.radius = radius.min(form.radius());
                Self { interval, form }
            }
            None => Self { interval, form: Form::independent(radius, room) },
        }
    }

    #[inline]
    #[track_caller]
    fn combine(&self, operation: Operation, other: &Self) -> Self {
        let (a, b) = (&self.interval.ball, &other.interval.ball);
        // The slope along an exact operand is not needed.
        let along_a = |slope: &dyn Fn() -> Span| if a.is_exact() { Span::ZERO } else { slope() };
        let along_b = |slope: &dyn Fn() -> Span| if b.is_exact() { Span::ZERO } else { slope() };
        self.after(other, self.interval.combined(operation, &other.interval), |_| {
            Some(match operation {
                Operation::Add => [Span::ONE, Span::ONE],
                Operation::Sub => [Span::ONE, -Span::ONE],
                // xy - ab = y (x - a) + a (y - b).
                Operation::Mul => [along_a(&|| b.span()), along_b(&|| Span::of(&a.middle))],
                // x/y - a/b = (x - a) / y - (y - b) a / (b y).
                Operation::Div => {
                    let recip = b.span().recip()?;
                    [recip, along_b(&|| -(Span::of(&a.middle) * recip.square()))]
                }
            })
        })
    }
}

operators!([R: Rounding + Clone,] Affine<R>);

impl<R> Neg for Affine<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.form.negate();
        Self { interval: -self.interval, ..self }
    }
}

impl<R: Clone> Neg for &Affine<R> {
    type Output = Affine<R>;

    fn neg(self) -> Affine<R> {
        -self.clone()
    }
}

impl<R: Rounding + Clone> Number for Affine<R> {
    fn constant(&self, value: impl Into<Rational>) -> Self {
        Self { interval: self.interval.constant(value), form: Form::default() }
    }

    fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        divisor.interval.ball.check_divisor().map(|()| self / divisor)
    }

    /// An error that both values share does not hide their order.
    fn compare(&self, other: &Self) -> Option<Ordering> {
        let reach = self.interval.ball.radius + other.interval.ball.radius;
        let sides = [(Span::ONE, &self.form), (-Span::ONE, &other.form)];
        let difference = Form::combine(sides, Magnitude::ZERO).filter(|_| !reach.is_unbounded())?;
        self.interval.compare_within(&other.interval, reach.min(difference.finish().radius()))
    }

    fn to_rational(&self) -> Result<Rational, Error> {
        Ok(self.value().clone())
    }
}

impl<R: Rounding + Clone> Elementary for Affine<R> {
    fn apply(&self, function: &Function) -> Result<Self, Error> {
        Ok(self.after(&self.constant(0), self.interval.applied(function)?, |result| {
            let [x, y] = [&self.interval, result].map(|x| Near::of(&x.ball));
            Some([slope::of_function(function, &x, &y)?, Span::ZERO])
        }))
    }

    fn atan2(&self, x: &Self) -> Result<Self, Error> {
        Ok(self.after(x, self.interval.angle(&x.interval)?, |_| {
            slope::of_angle(&Near::of(&self.interval.ball), &Near::of(&x.interval.ball))
        }))
    }

    fn power(&self, exponent: &Self) -> Result<Self, Error> {
        if exponent.is_exact() {
            return self.pow_rational(exponent.value());
        }
        Ok(self.after(exponent, self.interval.raised(&exponent.interval)?, |result| {
            let [x, y, z] = [&self.interval, &exponent.interval, result].map(|x| Near::of(&x.ball));
            slope::of_power(&x, &y, &z)
        }))
    }
}
