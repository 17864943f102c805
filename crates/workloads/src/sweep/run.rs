//! One run of a sweep, and what it measured.

use std::hint::black_box;
use std::rc::Rc;
use std::time::{Duration, Instant};

use rat_arith::{Error, Number, Rational, Rounding};

use super::failure::SweepError;
use super::family::Family;
use super::meter::{Meter, OrderTally, length};
use super::swept::{FloatOrFraction, Swept};

/// A run stops at a fraction with this many digits more than four times its N.
const SIZE_CAP: usize = 20_000;

type SweptComputation<'a> = &'a dyn Fn(&Swept) -> Result<Vec<Swept>, Error>;

/// A computation in one arithmetic.
#[derive(Clone, Debug)]
pub struct SweepRun {
    family: Family,
    digits: Option<usize>,
    values: Result<Vec<Rational>, SweepError>,
    tally: OrderTally,
    time: Option<Duration>,
}

impl SweepRun {
    pub(super) fn new(
        family: Family,
        digits: Option<usize>,
        threshold: usize,
        computation: SweptComputation,
    ) -> Self {
        let n = digits.unwrap_or(0);
        let (zero, meter) = match family.strategy(n, threshold) {
            Ok(Some(strategy)) => metered_zero(strategy, SIZE_CAP + 4 * n),
            Ok(None) => (Swept(FloatOrFraction::Float(0.0)), None),
            Err(error) => {
                let values = Err(SweepError::Arithmetic(error));
                return Self { family, digits, values, tally: OrderTally::default(), time: None };
            }
        };
        let values = values_of(computation, &zero);
        let tally = meter.as_ref().map(|meter| meter.tally.get()).unwrap_or_default();
        let time = values.is_ok().then(|| {
            meter.iter().for_each(|meter| meter.is_counting.set(false));
            let start = Instant::now();
            drop(black_box(computation(&zero)));
            start.elapsed()
        });
        Self { family, digits, values, tally, time }
    }

    /// The results under any strategy, with the size cap of a sweep. This is not API.
    #[doc(hidden)]
    pub fn capped(
        strategy: Box<dyn Rounding>,
        computation: SweptComputation,
    ) -> Result<Vec<Rational>, SweepError> {
        values_of(computation, &metered_zero(strategy, SIZE_CAP).0)
    }

    /// The kind of arithmetic.
    pub fn family(&self) -> Family {
        self.family
    }

    /// Its N, which exact arithmetic and `f64` do not have.
    pub fn digits(&self) -> Option<usize> {
        self.digits
    }

    /// The results: one after [`Sweep::run`](super::Sweep::run).
    ///
    /// # Errors
    ///
    /// Why the run failed.
    pub fn values(&self) -> Result<&[Rational], SweepError> {
        self.values.as_deref().map_err(Clone::clone)
    }

    /// The distance of the result from `truth`.
    ///
    /// # Errors
    ///
    /// Why the run failed, or [`SweepError::NotOneResult`].
    pub fn true_error(&self, truth: &Rational) -> Result<Rational, SweepError> {
        let [value] = self.values()? else { return Err(SweepError::NotOneResult) };
        Ok((value - truth).abs())
    }

    /// The digits in both parts of the longest result, unless the run failed.
    pub fn length(&self) -> Option<usize> {
        self.values.as_ref().ok()?.iter().map(length).max()
    }

    /// How many operations chose a convergent. One whose result the threshold kept did not.
    pub fn roundings(&self) -> usize {
        self.tally.count
    }

    /// The mean order of those convergents, if there are any.
    ///
    /// See also [`mean_order_for_digits`](rat_arith::cf_core::bounds::mean_order_for_digits), the
    /// paper's estimate (11) of it.
    pub fn mean_order(&self) -> Option<Rational> {
        Rational::new(self.tally.sum, self.tally.count).ok()
    }

    /// Their greatest order, if there are any.
    pub fn max_order(&self) -> Option<usize> {
        (self.tally.count > 0).then_some(self.tally.max)
    }

    /// The time of the computation, taken once and beside the other runs, unless it failed.
    pub fn time(&self) -> Option<Duration> {
        self.time
    }
}

fn metered_zero(strategy: Box<dyn Rounding>, cap: usize) -> (Swept, Option<Rc<Meter>>) {
    let meter = Rc::new(Meter::new(strategy, cap));
    (Swept(FloatOrFraction::Fraction(Rational::ZERO, meter.clone())), Some(meter))
}

/// A failure of an operator comes first, since any later error follows from it.
fn values_of(computation: SweptComputation, zero: &Swept) -> Result<Vec<Rational>, SweepError> {
    let values = computation(zero).and_then(|all| all.iter().map(Swept::to_rational).collect());
    let failure = match &zero.0 {
        FloatOrFraction::Fraction(_, meter) => meter.failure.get().cloned(),
        FloatOrFraction::Float(_) => None,
    };
    failure.map_or(values.map_err(SweepError::Arithmetic), Err)
}
