//! A ball as the operand of a slope, in short arithmetic.

use rat_arith::{Function, Rational};

use super::Ball;
use crate::magnitude::Magnitude;
use crate::slope::{Operand, by_identity};
use crate::span::{Float, Quarters, Span};

/// A ball with its span. It goes back to the midpoint's own digits where the span's would cancel.
#[derive(Clone, Copy)]
pub(crate) struct Near<'a> {
    middle: &'a Rational,
    radius: Magnitude,
    span: Span,
}

impl<'a> Near<'a> {
    #[inline]
    pub(crate) fn of(ball: &'a Ball) -> Self {
        Self { middle: &ball.middle, radius: ball.radius, span: ball.span() }
    }

    #[inline]
    pub(super) fn widened(self, more: Magnitude) -> Self {
        Self { radius: self.radius + more, span: self.span.widened(more), ..self }
    }
}

impl Operand for Near<'_> {
    type Range = Span;

    #[inline]
    fn range(&self) -> Span {
        self.span
    }

    fn complement(&self) -> Span {
        let rough = self.span.complement();
        if rough.abs().low > Float::power_of_two(-16) {
            return rough;
        }
        let gap = Span::of(&(1 - self.middle.abs())).widened(self.radius);
        gap * (Span::integer(2) - gap)
    }

    fn logarithm(&self) -> Option<Span> {
        let reach = self.radius * self.span.recip()?.size();
        Some(Span::ln_of(self.middle)?.widened(reach))
    }

    fn companion(&self, wanted: &Function, y: &Self) -> Option<Span> {
        if let Function::Pow(_) = wanted {
            return Some(y.span * self.span.recip()?);
        }
        // A companion that is clear of zero has the sign that it has at the midpoint.
        Some(by_identity(wanted, self, y, |is_clear| {
            let rough = Quarters::of_span(self.span);
            let shifted = if *wanted == Function::Cos { rough.turned() } else { rough };
            if is_clear && shifted.has_positive_sine().is_none() {
                Quarters::of_range(&(self.middle.clone()..=self.middle.clone())).unwrap_or(rough)
            } else {
                rough
            }
        }))
    }
}
