//! What keeps the sizes of a run's values from costing digits or time.
//!
//! In a certifier's run only the enclosures matter, so a midpoint need not be what the tolerance
//! alone would give. One that has escaped, or is too small to matter yet, becomes zero. The watch
//! notes what it gave up and how large the values were, for the plan of the next run.

mod far;

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI32};

use rat_arith::internal::Operation;
use rat_arith::{Error, Rational, Tolerance};

use crate::ball::{Ball, Step};
use crate::magnitude::{Magnitude, RATIONAL_RANGE};

/// A size within 2 to the plus or minus this costs too little to be worth a thought.
const ORDINARY_BITS: i64 = 1 << 12;

/// The arithmetic of one run.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub(crate) digits: usize,
    /// Whether the tolerance is relative as well as absolute.
    pub(crate) keeps_small_values: bool,
    /// Values down to 2^-`depth` are kept then, even if they are not ordinary.
    depth: i64,
    /// Whether a large exponential or power gets only its leading digits.
    pub(crate) shortens_large_values: bool,
}

impl Plan {
    pub(crate) fn new(digits: usize, keeps_small_values: bool) -> Self {
        Self { digits, keeps_small_values, depth: 0, shortens_large_values: true }
    }

    pub(crate) fn tolerance(&self) -> Result<Tolerance, Error> {
        let error = Rational::from(10).checked_pow(-(self.digits as i64))?;
        Tolerance::new(Some(error.clone()), self.keeps_small_values.then_some(error))
    }

    /// At least the bits that the digits hold.
    pub(crate) fn bits(&self) -> i64 {
        self.digits as i64 * 10 / 3 + 1
    }

    /// A size within 2 to the plus or minus this is not long beside the digits.
    pub(crate) fn ordinary_bits(&self) -> i64 {
        ORDINARY_BITS + 4 * self.bits()
    }

    /// A value below 2 to the minus this becomes zero.
    pub(crate) fn depth(&self) -> i64 {
        self.depth.max(self.ordinary_bits()).min(RATIONAL_RANGE)
    }
}

/// Shared by all the values of a run. What it notes does not depend on their order.
pub(crate) struct Watch {
    pub(crate) plan: Plan,
    /// log2 of the largest value or factor that was sure to magnify an error.
    peak: AtomicI32,
    /// -log2 of the largest value that became zero, though it was known not to be.
    underflow: AtomicI32,
    pub(crate) has_shortened: AtomicBool,
}

impl Watch {
    pub(crate) fn new(plan: Plan) -> Self {
        Self { plan, peak: 0.into(), underflow: i32::MAX.into(), has_shortened: false.into() }
    }

    /// The step that the run goes on with.
    pub(crate) fn review(&self, mut step: Step) -> Step {
        if step.ball.scale() < -self.plan.depth() || step.ball.has_escaped(ORDINARY_BITS) {
            step = step.without_middle();
        }
        let Step { ball, error } = &step;
        if ball.middle.is_zero() && ball.radius < *error + error.scaled(-1) {
            self.note_underflow(*error);
        }
        if self.is_magnified(ball) {
            self.note_size(ball.clearance());
        }
        step
    }

    /// A large factor magnifies an error even where the product is small.
    pub(crate) fn note_factors(&self, operation: Operation, a: &Ball, b: &Ball, result: &Ball) {
        match operation {
            _ if !self.is_magnified(result) => {}
            Operation::Mul => self.note_size(a.clearance().max(b.clearance())),
            Operation::Div if !b.clearance().is_zero() => self.note_size(Magnitude::ONE / b.size()),
            _ => {}
        }
    }

    fn is_magnified(&self, ball: &Ball) -> bool {
        ball.radius.log2_above() > 32 - self.plan.bits() && !ball.radius.is_unbounded()
    }

    fn note_size(&self, size: Magnitude) {
        if size > Magnitude::ONE {
            self.peak.fetch_max(size.log2_above().min(RATIONAL_RANGE) as i32, Relaxed);
        }
    }

    pub(crate) fn note_underflow(&self, size: Magnitude) {
        self.underflow.fetch_min((-size.log2_above()).clamp(0, RATIONAL_RANGE) as i32, Relaxed);
    }

    pub(crate) fn peak_bits(&self) -> i64 {
        self.peak.load(Relaxed).into()
    }

    /// Whether a value became zero that no fraction within the size limit could have held.
    pub(crate) fn has_passed_size_limit(&self) -> bool {
        i64::from(self.underflow.load(Relaxed)) == RATIONAL_RANGE
    }

    /// A plan with the same digits that keeps what this run gave up, if there is one.
    pub(crate) fn wider_plan(&self) -> Option<Plan> {
        let (plan, underflow) = (self.plan, i64::from(self.underflow.load(Relaxed)));
        if underflow < RATIONAL_RANGE && !plan.keeps_small_values {
            Some(Plan { keeps_small_values: true, ..plan })
        } else if underflow < RATIONAL_RANGE && plan.depth() < RATIONAL_RANGE {
            Some(Plan { depth: 4 * plan.depth().max(underflow), ..plan })
        } else {
            self.has_shortened
                .load(Relaxed)
                .then_some(Plan { shortens_large_values: false, ..plan })
        }
    }
}
