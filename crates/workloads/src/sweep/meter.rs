//! What the values of one run share: the strategy, the tally of its roundings, and any failure.

use std::cell::{Cell, OnceCell};

use rat_arith::{Error, Rational, Rounding};

use super::failure::SweepError;

/// The orders of the convergents that a run has chosen.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct OrderTally {
    pub(super) count: usize,
    pub(super) sum: u64,
    pub(super) max: usize,
}

pub(super) struct Meter {
    strategy: Box<dyn Rounding>,
    /// The most digits in both parts of a result together.
    cap: usize,
    /// An order takes longer to find than the rounding itself, so a timed run does not count.
    pub(super) is_counting: Cell<bool>,
    /// The order of the latest rounding. A function rounds both ends of an enclosure, perhaps many
    /// times, and only its last rounding is that of its result.
    latest: Cell<Option<usize>>,
    pub(super) tally: Cell<OrderTally>,
    pub(super) failure: OnceCell<SweepError>,
}

impl Meter {
    pub(super) fn new(strategy: Box<dyn Rounding>, cap: usize) -> Self {
        let (latest, tally, failure) = Default::default();
        Self { strategy, cap, is_counting: Cell::new(true), latest, tally, failure }
    }

    /// An error if the run has failed.
    pub(super) fn check(&self) -> Result<(), Error> {
        match self.failure.get() {
            None => Ok(()),
            Some(SweepError::Arithmetic(error)) => Err(error.clone()),
            Some(_) => Err(Error::TooLarge),
        }
    }

    /// The result of one operation under the strategy.
    pub(super) fn measure(
        &self,
        operation: impl FnOnce(&dyn Rounding) -> Result<Rational, Error>,
    ) -> Result<Rational, Error> {
        if !self.is_counting.get() {
            return operation(&*self.strategy);
        }
        self.check()?;
        self.latest.set(None);
        let result = operation(self)?;
        if let Some(order) = self.latest.get() {
            let OrderTally { count, sum, max } = self.tally.get();
            let (count, sum, max) = (count + 1, sum + order as u64, max.max(order));
            self.tally.set(OrderTally { count, sum, max });
        }
        if length(&result) > self.cap {
            self.failure.get_or_init(|| SweepError::SizeCap { digits: self.cap });
        }
        self.check().map(|()| result)
    }
}

impl Rounding for Meter {
    fn round(&self, x: &Rational) -> Rational {
        let report = self.strategy.report(x);
        self.latest.set(report.order());
        report.into_value()
    }

    fn deciding_bits(&self, magnitude: i64) -> Option<usize> {
        self.strategy.deciding_bits(magnitude)
    }
}

/// The digits of both parts together, which the paper calls s.
pub(super) fn length(x: &Rational) -> usize {
    let (numer, denom) = x.lengths();
    numer + denom
}
