//! Sees each result of a run, and notes its size for the plan of the next.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rat_arith::internal::operations::Operation;

use super::plan::{ORDINARY_BITS, RunPlan};
use crate::short::{Ball, Magnitude, RATIONAL_RANGE, RoundedBall};

/// Shared by all the values of a run.
pub(crate) struct SizeMonitor {
    pub(super) plan: RunPlan,
    seen: Mutex<SizesSeen>,
}

/// None of this depends on the order of the operations, and so on threads.
#[derive(Clone, Copy, Default)]
struct SizesSeen {
    /// log2 of the largest value or factor that was sure to magnify an error.
    peak: i64,
    /// -log2 of the largest value that became zero, though it was known not to be.
    underflow: Option<i64>,
    /// Whether a large value got only its leading digits.
    has_shortened: bool,
}

impl SizeMonitor {
    pub(crate) fn new(plan: RunPlan) -> Self {
        Self { plan, seen: Mutex::default() }
    }

    fn seen(&self) -> MutexGuard<'_, SizesSeen> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The result that the run goes on with. A midpoint that has escaped, or is too small to matter
    /// yet, becomes zero.
    pub(crate) fn review(&self, mut result: RoundedBall) -> RoundedBall {
        if result.ball.scale() < -self.plan.depth() || result.ball.has_escaped(ORDINARY_BITS) {
            result = result.without_middle();
        }
        let RoundedBall { ball, error } = &result;
        // The value was rounded to zero, and that is most of its radius.
        if ball.middle.is_zero() && ball.radius < *error + error.scaled(-1) {
            self.note_underflow(*error);
        }
        if self.is_magnified(ball) {
            self.note_size(ball.size_below());
        }
        result
    }

    /// A large factor magnifies an error even where the product is small.
    pub(crate) fn note_factors(&self, operation: Operation, a: &Ball, b: &Ball, result: &Ball) {
        if !self.is_magnified(result) {
            return;
        }
        match operation {
            Operation::Mul => self.note_size(a.size_below().max(b.size_below())),
            Operation::Div if !b.size_below().is_zero() => {
                self.note_size(Magnitude::ONE / b.size())
            }
            Operation::Add | Operation::Sub | Operation::Div => {}
        }
    }

    /// Whether the radius has grown to 2^32 roundings, which the guard digits no longer cover.
    fn is_magnified(&self, ball: &Ball) -> bool {
        ball.radius.log2_above() > 32 - self.plan.bits() && !ball.radius.is_unbounded()
    }

    fn note_size(&self, size: Magnitude) {
        if size > Magnitude::ONE {
            let mut seen = self.seen();
            seen.peak = seen.peak.max(size.log2_above().min(RATIONAL_RANGE));
        }
    }

    pub(super) fn note_underflow(&self, size: Magnitude) {
        let (mut seen, depth) = (self.seen(), (-size.log2_above()).clamp(0, RATIONAL_RANGE));
        seen.underflow = Some(seen.underflow.map_or(depth, |least| least.min(depth)));
    }

    pub(super) fn note_shortened(&self) {
        self.seen().has_shortened = true;
    }

    pub(crate) fn peak_bits(&self) -> i64 {
        self.seen().peak
    }

    /// Whether values became zero, and no fraction within the size limit could have held any of them.
    pub(crate) fn has_passed_size_limit(&self) -> bool {
        self.seen().underflow == Some(RATIONAL_RANGE)
    }

    /// A plan with the same digits that keeps what this run gave up, if there is one. In turn it keeps
    /// small values, smaller ones, and all the digits of large ones.
    pub(crate) fn wider_plan(&self) -> Option<RunPlan> {
        let (plan, seen) = (self.plan, *self.seen());
        match seen.underflow.filter(|&depth| depth < RATIONAL_RANGE) {
            Some(_) if !plan.keeps_small_values => {
                Some(RunPlan { keeps_small_values: true, ..plan })
            }
            Some(depth) if plan.depth() < RATIONAL_RANGE => {
                Some(RunPlan { least_depth: 4 * plan.depth().max(depth), ..plan })
            }
            Some(_) | None => {
                seen.has_shortened.then_some(RunPlan { shortens_large_values: false, ..plan })
            }
        }
    }
}
