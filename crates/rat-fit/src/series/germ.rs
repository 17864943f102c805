//! A function of t near an anchor, with the zero or pole that it has there taken out.

use std::cmp::Ordering;

use rat_arith::{Error, Function, Number, Rational};

use super::frame::{Chart, Frame};
use super::terms;
use crate::ball::{self, Ball, is_exactly};

/// A zero or a pole of a higher order is refused.
const MAX_ORDER: i32 = 1 << 12;

/// The function t^`order` g(t), where g has a continuous derivative for each term after the first.
#[derive(Clone, Debug)]
pub(crate) struct Germ {
    pub(super) order: i32,
    /// The Taylor coefficients of g at t = 0. There is at least one.
    pub(crate) at: Vec<Ball>,
    /// As many balls, each of which holds that coefficient at every t of the frame. A point has none.
    pub(crate) over: Vec<Ball>,
}

impl Germ {
    pub(super) fn constant(value: Ball, frame: &Frame) -> Self {
        let at = terms::constant(value, frame.length);
        Self { order: 0, over: if frame.reach.is_some() { at.clone() } else { Vec::new() }, at }
    }

    /// x itself.
    pub(super) fn variable(chart: &Chart, frame: &Frame) -> Result<Self, Error> {
        let offset = Self::constant(frame.ball(&chart.step), frame).shifted(chart.power as i32)?;
        Self::constant(frame.ball(&chart.anchor), frame).plus(&offset, frame)
    }

    /// Runs a recurrence at the anchor, and over the frame.
    fn zip(
        &self,
        other: &Self,
        frame: &Frame,
        rule: impl Fn(&[Ball], &[Ball]) -> Result<Vec<Ball>, Error>,
    ) -> Result<Self, Error> {
        let run = |a: &[Ball], b: &[Ball]| -> Result<Vec<Ball>, Error> {
            rule(a, b)?.into_iter().map(ball::tamed).collect()
        };
        let mut at = run(&self.at, &other.at)?;
        let Some(reach) = &frame.reach else {
            return Ok(Self { order: 0, at, over: Vec::new() });
        };
        let mut over = run(&self.over, &other.over)?;
        over.truncate(at.len());
        at.truncate(over.len());
        // Intervals forget that their operands move together. The mean value theorem does not.
        for k in (1..over.len()).rev() {
            let by_slope = &at[k - 1] + &over[k] * reach * k;
            if by_slope.error_bound()? < over[k - 1].error_bound()? {
                over[k - 1] = by_slope;
            }
        }
        Ok(Self { order: 0, at, over })
    }

    /// Counts the work of a recurrence that multiplies this by `other`.
    fn charge(&self, other: &Self, frame: &Frame) {
        let used = |germ: &Self| germ.at.iter().filter(|term| !is_exactly(term, 0)).count();
        let products = (used(self).min(used(other)) + 2) * (self.at.len() + self.over.len());
        frame.note(|events| events.operations += products);
    }

    /// This times t^`places`.
    pub(super) fn shifted(self, places: i32) -> Result<Self, Error> {
        let order = self.order + places;
        if order.abs() > MAX_ORDER { Err(order_too_high()) } else { Ok(Self { order, ..self }) }
    }

    /// The same function with an order of at most `order`, by moving factors t into g.
    fn lowered(mut self, order: i32, frame: &Frame) -> Self {
        while self.order > order {
            self.order -= 1;
            self.at.pop();
            self.at.insert(0, frame.ball(0));
            if let Some(reach) = &frame.reach {
                for k in (1..self.over.len()).rev() {
                    self.over[k] = &self.over[k] * reach + &self.over[k - 1];
                }
                self.over[0] *= reach;
            }
        }
        self
    }

    /// The same function with an order of up to `order`, by moving factors t out of g. Each costs a term.
    ///
    /// If g(0) = 0 then g(t) / t is the mean of g' over 0..t. So its k-th coefficient at any t is a
    /// weighted mean of g's next coefficient, and lies in the ball that holds that one.
    fn raised(mut self, order: i32, frame: &Frame) -> Self {
        while self.order < order && is_exactly(&self.at[0], 0) {
            frame.note(|events| events.singular = true);
            if self.at.len() == 1 {
                frame.note(|events| events.exhausted = true);
                break;
            }
            self.order += 1;
            self.at.remove(0);
            self.over.drain(..self.over.len().min(1));
        }
        self
    }

    /// The same function with g(0) other than zero, if the terms reach that far.
    pub(super) fn stripped(&self, frame: &Frame) -> Self {
        self.clone().raised(i32::MAX, frame)
    }

    /// The same function with an order of zero, which a pole cannot have.
    pub(super) fn flattened(&self, frame: &Frame) -> Result<Self, Error> {
        let flat = self.clone().raised(0, frame).lowered(0, frame);
        if flat.order == 0 {
            return Ok(flat);
        }
        Err(if ball::sign(&flat.at[0]).is_some() {
            Error::DivisionByZero
        } else {
            ball::possible_pole()
        })
    }

    /// Every value of g.
    fn values(&self) -> &Ball {
        self.over.first().unwrap_or(&self.at[0])
    }

    /// The sign, if it is the same throughout the frame and is not zero at the anchor.
    pub(super) fn clear_sign(&self) -> Option<Ordering> {
        ball::sign(self.values()).filter(|sign| sign.is_ne() && self.order == 0)
    }

    /// The sign, if it is the same throughout the frame but for the anchor.
    pub(super) fn sign(&self, frame: &Frame) -> Option<Ordering> {
        let germ = self.stripped(frame);
        let is_steady = germ.order == 0 || frame.check_one_sided().is_ok();
        ball::sign(germ.values()).filter(|sign| sign.is_ne() && is_steady)
    }

    pub(super) fn negated(&self) -> Self {
        Self { order: self.order, at: terms::negated(&self.at), over: terms::negated(&self.over) }
    }

    pub(super) fn plus(&self, other: &Self, frame: &Frame) -> Result<Self, Error> {
        let order = self.order.min(other.order);
        let [a, b] = [self, other].map(|germ| germ.clone().lowered(order, frame));
        frame.note(|events| events.operations += a.at.len() + 3 * a.over.len());
        a.zip(&b, frame, |a, b| Ok(terms::sum(a, b)))?.shifted(order)
    }

    pub(super) fn times(&self, other: &Self, frame: &Frame) -> Result<Self, Error> {
        self.charge(other, frame);
        self.zip(other, frame, |a, b| Ok(terms::product(a, b)))?.shifted(self.order + other.order)
    }

    pub(super) fn divided_by(&self, divisor: &Self, frame: &Frame) -> Result<Self, Error> {
        let divisor = divisor.stripped(frame);
        divisor.charge(&divisor, frame);
        self.zip(&divisor, frame, terms::quotient)?.shifted(self.order - divisor.order)
    }

    /// `function` of g, whatever the order.
    pub(super) fn map(&self, function: &Function, frame: &Frame) -> Result<Self, Error> {
        frame.note(|events| {
            events.operations += 20 + self.at.len() * (self.at.len() + self.over.len())
        });
        self.zip(self, frame, |u, _| terms::apply(function, u))
    }

    /// This times t^`exponent`, for t > 0.
    pub(super) fn times_power_of_t(
        mut self,
        exponent: &Ball,
        frame: &Frame,
    ) -> Result<Self, Error> {
        frame.check_one_sided()?;
        let least = exponent.enclosure()?.into_inner().0;
        let is_whole = exponent.is_exact() && least.is_integer();
        let whole: Rational = if is_whole { least } else { least.ceil() - 1 };
        if !is_whole {
            // What is left is a positive power of t, which starts at 0 and stays within 0..1.
            frame.note(|events| events.rough = true);
            self.over = frame.reach.iter().map(|reach| self.values() * reach).collect();
            self.at = vec![exponent.constant(0)];
        }
        self.shifted(i16::try_from(whole.to_integer()).map_err(|_| order_too_high())?.into())
    }
}

fn order_too_high() -> Error {
    Error::domain("a fit", "zeros and poles of an order up to 4096")
}
