//! Where a function is expanded, and what one run of it met there.

use std::cell::Cell;

use rat_arith::{Error, Number, Rational};

use crate::ball::{self, Ball};

/// The values of t for which an expansion holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// The limit as t falls to 0.
    Point,
    /// 0 < t ≤ 1, and that limit.
    Onward,
    /// -1 ≤ t ≤ 1.
    Around,
}

/// The substitution x = `anchor` + `step` t^`power`.
///
/// With a power of 2, a square root that starts at the anchor is smooth in t.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub(crate) anchor: Rational,
    pub(crate) step: Rational,
    pub(crate) power: usize,
    pub(crate) extent: Extent,
}

/// What a run met, beside its result.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Events {
    /// A divisor, the argument of a root or a compared difference was zero at the anchor.
    pub(crate) singular: bool,
    /// Such a zero was of a higher order than the terms could show.
    pub(crate) exhausted: bool,
    /// A fractional power of t arose, which no count of terms can follow.
    pub(crate) rough: bool,
    /// The function compared two values, so it may be another function elsewhere.
    pub(crate) compared: bool,
    /// A comparison had no answer, so the branch that was taken proves nothing.
    pub(crate) guessed: bool,
    /// About how many operations on balls were done.
    pub(crate) operations: usize,
}

/// What all the values of one run share.
#[derive(Debug)]
pub(super) struct Frame {
    pub(super) zero: Ball,
    pub(super) length: usize,
    /// All the values of t, unless the extent is a point.
    pub(super) reach: Option<Ball>,
    extent: Extent,
    events: Cell<Events>,
}

impl Frame {
    pub(super) fn new(extent: Extent, length: usize, zero: Ball) -> Self {
        let around = |middle, radius| ball::around(middle, radius, &zero).expect("it is positive");
        let half = Rational::ONE / 2;
        let reach = match extent {
            Extent::Point => None,
            Extent::Onward => Some(around(half.clone(), half)),
            Extent::Around => Some(around(Rational::ZERO, Rational::ONE)),
        };
        Self { zero, length, reach, extent, events: Cell::default() }
    }

    pub(super) fn ball(&self, value: impl Into<Rational>) -> Ball {
        self.zero.constant(value)
    }

    pub(super) fn events(&self) -> Events {
        self.events.get()
    }

    pub(super) fn note(&self, change: impl FnOnce(&mut Events)) {
        let mut events = self.events.get();
        change(&mut events);
        self.events.set(events);
    }

    /// Guards a step that holds only for t > 0.
    pub(super) fn check_one_sided(&self) -> Result<(), Error> {
        match self.extent {
            Extent::Around => Err(Error::undecided("the sign of a value that passes zero")),
            Extent::Point | Extent::Onward => Ok(()),
        }
    }
}
