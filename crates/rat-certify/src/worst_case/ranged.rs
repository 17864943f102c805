//! The number type that stands for all the values of a box of inputs.

use std::cell::Ref;
use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;
use std::panic::Location;
use std::rc::Rc;

use rat_arith::internal::Operation;
use rat_arith::{Error, Number, Rational};

use super::model::Model;
use super::sheet::{Entry, Fault, Sheet};
use crate::magnitude::Magnitude;
use crate::operators::operators;
use crate::slope::Enclosure;
use crate::span::{Float, Span};

/// The number type on which [`worst_case`](crate::worst_case) runs a formula. It stands for every value
/// that the inputs allow, exact or rounded.
///
/// If an operand may be outside a domain, `worst_case` notes it, and runs the formula on smaller ranges.
/// [`Number::compare`] answers only where the order is the same for all those values, and
/// [`Number::to_rational`] only for a constant.
#[derive(Clone)]
pub struct Ranged {
    pub(super) sheet: Rc<Sheet>,
    index: usize,
}

impl Ranged {
    /// The value, if it is the same for all the inputs.
    pub(super) fn as_constant(&self) -> Option<Rational> {
        self.node().ends.as_ref().filter(|[low, high]| low == high).map(|[low, _]| low.clone())
    }

    pub(super) fn record(sheet: &Rc<Sheet>, node: Entry) -> Self {
        let mut nodes = sheet.nodes.borrow_mut();
        sheet.work.set(sheet.work.get() + 1 + node.model.sways().count() / 4);
        nodes.push(node);
        Self { sheet: sheet.clone(), index: nodes.len() - 1 }
    }

    /// The place of this value on `sheet`. From another one it enters as an uncertain input.
    pub(super) fn place_on(&self, sheet: &Rc<Sheet>) -> usize {
        if Rc::ptr_eq(&self.sheet, sheet) {
            return self.index;
        }
        if let Some(fault) = &*self.sheet.fault.borrow() {
            sheet.fault.borrow_mut().get_or_insert_with(|| fault.clone());
        }
        let node = Entry::input(Model::flat(self.range()), self.node().drift);
        Self::record(sheet, node).index
    }

    pub(super) fn node(&self) -> Ref<'_, Entry> {
        Ref::map(self.sheet.nodes.borrow(), |nodes| &nodes[self.index])
    }

    pub(super) fn range(&self) -> Span {
        self.node().model.range
    }

    /// This value's model, with the trends of `sheet`'s inputs.
    pub(super) fn model_on(&self, sheet: &Rc<Sheet>) -> Model {
        let place = self.place_on(sheet);
        sheet.nodes.borrow()[place].model.clone()
    }

    fn is_exact(&self) -> bool {
        self.node().drift.is_zero()
    }

    /// This value, unless an operation may have failed: then the formula need not go on.
    pub(super) fn unless_failed(self) -> Result<Self, Error> {
        let cause = self.sheet.fault.borrow().as_ref().map(|fault| fault.cause.clone());
        cause.map_or(Ok(self), Err)
    }

    /// Notes that an operation may fail for its `operands`, and gives a value to go on with.
    #[track_caller]
    pub(super) fn fail(&self, operation: &'static str, operands: &[&Model], cause: Error) -> Self {
        let mut sways = Vec::new();
        for (index, sway) in operands.iter().flat_map(|model| model.sways().enumerate()) {
            sways.resize(sways.len().max(index + 1), Magnitude::ZERO);
            sways[index] = sways[index] + sway;
        }
        let fault = Fault { cause, operation, location: Location::caller(), sways };
        self.sheet.fault.borrow_mut().get_or_insert(fault);
        self.clone()
    }

    /// The rounded result of an operation on this and `other`, whose exact result is `exact`. Where it
    /// has no slopes, `jump` bounds what the operands' errors can do to it.
    pub(super) fn result(
        &self,
        other: &Self,
        exact: &Model,
        slopes: impl FnOnce() -> Option<[Model; 2]>,
        jump: impl FnOnce() -> Magnitude,
    ) -> Self {
        let (error, range) = self.sheet.charge.round(exact.range);
        let mut node = Entry::input(exact.rounded(error, range), error);
        if !(self.is_exact() && other.is_exact()) {
            match slopes() {
                Some(slopes) => {
                    let operands = [self, other].into_iter().zip(slopes).enumerate();
                    for (side, (x, slope)) in operands.filter(|(_, (x, _))| !x.is_exact()) {
                        node.drift = node.drift + slope.range.size() * x.node().drift;
                        node.slopes[side] = Some((x.place_on(&self.sheet), slope));
                    }
                }
                None => node = Entry::input(node.model, error + jump().min(exact.range.width())),
            }
        }
        Self::record(&self.sheet, node)
    }

    #[track_caller]
    fn combine(&self, operation: Operation, other: &Self) -> Self {
        let (a, b) = (self.model_on(&self.sheet), other.model_on(&self.sheet));
        let is_same = Rc::ptr_eq(&self.sheet, &other.sheet) && self.index == other.index;
        let (zero, one) = (|| Model::flat(Span::ZERO), || Model::flat(Span::ONE));
        let (mut exact, slopes) = match operation {
            Operation::Add => (a + b, [one(), one()]),
            Operation::Sub if is_same => (zero(), [zero(), zero()]),
            Operation::Sub => (a + -b, [one(), -one()]),
            Operation::Mul => (if is_same { a.squared() } else { &a * &b }, [b, a]),
            Operation::Div => match b.reciprocal() {
                None => return self.fail("div", &[&b], Error::DivisionByZero),
                Some(_) if is_same => (one(), [zero(), zero()]),
                Some(recip) => {
                    let along_b = if other.is_exact() { zero() } else { -(&a * &recip.squared()) };
                    (&a * &recip, [recip, along_b])
                }
            },
        };
        if let Some(range) = self.exact_range(operation, other, exact.range) {
            exact.range = exact.range.clamped(range);
        }
        self.result(other, &exact, || Some(slopes), || Magnitude::UNBOUNDED)
    }

    /// The range of an operation on inputs and constants, from their exact ends, if `rough` reaches just
    /// past an integer. That may be the edge of a domain, as for x - 1/10 from 1/10 on.
    fn exact_range(&self, operation: Operation, other: &Self, rough: Span) -> Option<Span> {
        let (a, b) = (self.node(), other.node());
        let ([a_low, a_high], [b_low, b_high]) = (a.ends.as_ref()?, b.ends.as_ref()?);
        let slack = (a.model.range.size() + rough.size()).scaled(-50);
        let is_just_past = |up: bool| {
            let gap = rough.end(up).whole(!up).plus(-rough.end(up), true);
            !gap.is_zero() && gap.size() < slack
        };
        let may_divide_by_zero = operation == Operation::Div && b_low.signum() != b_high.signum();
        if may_divide_by_zero || !(is_just_past(false) || is_just_past(true)) {
            return None;
        }
        let corner = |a: &Rational, b: &Rational| match operation {
            Operation::Add => Some(Span::of(&(a + b))),
            Operation::Sub => Some(Span::of(&(a - b))),
            Operation::Mul => Some(Span::of(&(a * b))),
            Operation::Div => Some(Span::of(&a.checked_div(b).ok()?)),
        };
        let side = |a| Some(corner(a, b_low)?.hull(corner(a, b_high)?));
        Some(side(a_low)?.hull(side(a_high)?))
    }
}

operators!([] Ranged);

impl Neg for &Ranged {
    type Output = Ranged;

    fn neg(self) -> Ranged {
        let (drift, ends) =
            (self.node().drift, self.node().ends.as_ref().map(|[low, high]| [-high, -low]));
        let slopes = [Some((self.index, Model::flat(-Span::ONE))), None];
        let node = Entry {
            model: -self.model_on(&self.sheet),
            drift,
            error: Magnitude::ZERO,
            slopes,
            ends,
        };
        Ranged::record(&self.sheet, node)
    }
}

impl Neg for Ranged {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Number for Ranged {
    fn constant(&self, value: impl Into<Rational>) -> Self {
        let value = value.into();
        let exact = Entry::input(Model::flat(Span::of(&value)), Magnitude::ZERO);
        Self::record(&self.sheet, Entry { ends: Some([value.clone(), value]), ..exact })
    }

    #[track_caller]
    fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        (self / divisor).unless_failed()
    }

    fn compare(&self, other: &Self) -> Option<Ordering> {
        if let Some((a, b)) = self.as_constant().zip(other.as_constant()) {
            return Some(a.cmp(&b));
        }
        let gap = (self.model_on(&self.sheet) + -other.model_on(&self.sheet)).range;
        let is_known = gap == Span::ZERO || !gap.holds_zero();
        if !is_known {
            [self, other].iter().for_each(|x| x.sheet.has_branched.set(true));
        }
        is_known.then(|| gap.low.cmp(&Float::ZERO))
    }

    fn to_rational(&self) -> Result<Rational, Error> {
        self.as_constant().ok_or_else(|| {
            // The formula may go on without the value, in a branch that plain code would not take.
            self.sheet.has_branched.set(true);
            Error::undecided("one value for a whole range of inputs")
        })
    }
}

/// Prints the range, roughly.
impl fmt::Debug for Ranged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (range, most) = (self.range(), Float::power_of_two(2000));
        let rough = |x: Float| match x.clamp(-most, most) {
            x if x.log2_above() < -2000 => 0.0,
            x => x.to_rational().to_f64(),
        };
        write!(f, "{:?}", rough(range.low)..=rough(range.high))
    }
}
