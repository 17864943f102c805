//! Runs a problem under any strategy, and gives up when the numbers outgrow a cap.

use std::cell::Cell;

use rat_arith::{Approx, Error, Rational, Rounding};
use workloads::Problem;

use crate::measure::length;

/// The results, or why there are none. The cap is on the digits of both parts of a result together.
pub fn run(
    problem: &Problem,
    strategy: &dyn Rounding,
    cap: usize,
) -> Result<Vec<Rational>, String> {
    let capped = Capped { strategy, cap, is_over: Cell::new(false) };
    let results = problem.run(&Approx::new(0, &capped));
    match results {
        _ if capped.is_over.get() => Err(format!("stopped at the size cap of {cap} digits")),
        Ok(results) => Ok(results.into_iter().map(Approx::into_value).collect()),
        Err(Error::Irrational) => Err("cannot round an irrational number".into()),
        Err(error) => Err(error.to_string()),
    }
}

/// Rounding cannot fail, so past the cap every result is 1, and the run ends quickly.
struct Capped<'a> {
    strategy: &'a dyn Rounding,
    cap: usize,
    is_over: Cell<bool>,
}

impl Capped<'_> {
    fn watch(&self, result: Rational) -> Rational {
        self.is_over.set(self.is_over.get() || length(&result) > self.cap);
        if self.is_over.get() { Rational::ONE } else { result }
    }
}

impl Rounding for Capped<'_> {
    fn round(&self, x: &Rational) -> Rational {
        self.watch(self.strategy.round(x))
    }

    fn deciding_bits(&self, magnitude: i64) -> Option<usize> {
        self.strategy.deciding_bits(magnitude)
    }
}
