//! The four operations on series.

use std::rc::Rc;

use rat_arith::{Error, Number, Rational};

use super::frame::Frame;
use super::germ::Germ;
use super::{Kind, Series};
use crate::MAX_DEGREE;
use crate::ball::{self, Ball};

type Degrees = (usize, usize);

impl Series {
    pub(super) fn negated(&self) -> Self {
        let kind = self.kind().map(|kind| match kind {
            Kind::Constant(value) => Kind::Constant(-value),
            Kind::Varying(germ) => Kind::Varying(germ.negated()),
            Kind::Deferred(parts) => Kind::Deferred(Rc::new((-&parts.0, parts.1.clone()))),
        });
        let symbolic = self.symbolic.as_ref().map(|start| start.scaled(&-Rational::ONE));
        Self { degrees: self.degrees, symbolic, ..self.of_kind(kind) }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        if let Some([(a, b), (c, d)]) = self.deferred_with(other) {
            return (a * &d + c * &b) / (b * d);
        }
        let degrees = |(m, n): Degrees, (k, l): Degrees| ((m + l).max(k + n), n + l);
        self.combine(other, |a, b| Ok(a + b), Germ::plus, degrees)
            .known_as(self.symbolic_with(other).and_then(|(a, b)| a.plus(&b)))
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        if let Some([(a, b), (c, d)]) = self.deferred_with(other) {
            return (a * c) / (b * d);
        }
        self.combine(other, |a, b| Ok(a * b), Germ::times, |(m, n), (k, l)| (m + k, n + l))
            .known_as(self.symbolic_with(other).and_then(|(a, b)| a.times(&b)))
    }

    pub(super) fn divided_by(&self, other: &Self) -> Self {
        if let Some([(a, b), (c, d)]) = self.deferred_with(other) {
            return (a * d) / (b * c);
        }
        let on_balls = |a: &Ball, b: &Ball| ball::check_divisor(b).map(|()| a / b);
        let quotient =
            self.combine(other, on_balls, Germ::divided_by, |(m, n), (k, l)| (m + l, n + k));
        let is_doubtful =
            quotient.kind.as_ref().is_err_and(|error| *error == ball::possible_pole());
        if is_doubtful && self.kind.is_ok() && matches!(other.kind, Ok(Kind::Varying(_))) {
            return self.of_kind(Ok(Kind::Deferred(Rc::new((self.clone(), other.clone())))));
        }
        quotient.known_as(self.symbolic_with(other).and_then(|(a, b)| a.divided_by(&b)))
    }

    /// Both operands as quotients, if either is a deferred one.
    fn deferred_with(&self, other: &Self) -> Option<[(Self, Self); 2]> {
        let is_deferred = |series: &Self| matches!(series.kind, Ok(Kind::Deferred(_)));
        let parts = |series: &Self| match &series.kind {
            Ok(Kind::Deferred(parts)) => (**parts).clone(),
            _ => (series.clone(), series.constant(1)),
        };
        (is_deferred(self) || is_deferred(other)).then(|| [parts(self), parts(other)])
    }

    /// An operation, by its rules for constants, for germs and for degrees.
    fn combine(
        &self,
        other: &Self,
        on_balls: impl Fn(&Ball, &Ball) -> Result<Ball, Error>,
        on_germs: impl Fn(&Germ, &Germ, &Frame) -> Result<Germ, Error>,
        on_degrees: impl Fn(Degrees, Degrees) -> Degrees,
    ) -> Self {
        let kind = || match (self.kind()?, other.kind()?) {
            (Kind::Constant(a), Kind::Constant(b)) => {
                ball::tamed(on_balls(a, b)?).map(Kind::Constant)
            }
            _ => on_germs(&*self.germ()?, &*other.germ_in(&self.frame)?, &self.frame)
                .map(Kind::Varying),
        };
        let degrees = self.degrees.zip(other.degrees).map(|(a, b)| on_degrees(a, b));
        Self { degrees: degrees.filter(|(m, n)| m + n <= 8 * MAX_DEGREE), ..self.of_kind(kind()) }
    }
}
