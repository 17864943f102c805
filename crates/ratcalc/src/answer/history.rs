//! `ans`, the true value of the last expression.

use std::cell::RefCell;
use std::collections::HashMap;

use rat_arith::{Error, Rational, Rounding, Tolerance, UBig};
use rat_certify::{Certifier, Trial};

use super::Value;
use crate::expression::{Action, Expression, Stop};

pub const ANS: &str = "ans";

/// The most tolerances at which `ans` is kept.
const MAX_KEPT: usize = 64;

/// The places of a run that only finds the size of a value.
const ROUGH_PLACES: usize = 30;

/// An irrational `ans` is computed again from its expression, to the digits that each use needs.
#[derive(Default)]
pub(super) struct History {
    /// Each value but the first uses the one before it.
    chain: Vec<Value>,
    /// For each tolerance, how much of the chain has been run, and with what result. So a line costs
    /// one expression, and not all those before it.
    kept: RefCell<HashMap<Tolerance, (usize, Trial)>>,
}

impl History {
    pub(super) fn last(&self) -> Option<&Value> {
        self.chain.last()
    }

    pub(super) fn push(&mut self, value: Value) {
        if value.expression.variable_at().is_none() {
            *self = Self::default();
        }
        self.chain.push(value);
    }

    /// One run of an expression that may use `ans`.
    pub(super) fn run(
        &self,
        expression: &Expression,
        zero: &Trial,
    ) -> Result<Trial, Box<Stop<Trial>>> {
        let Some(at) = expression.variable_at() else { return expression.evaluate(zero) };
        let stop = |error| Stop { error, at, action: Action::Variable, operands: Vec::new() };
        expression.evaluate(&self.ans(zero).map_err(stop)?)
    }

    /// The result of one short run.
    pub(super) fn roughly(&self, expression: &Expression) -> Option<Trial> {
        let mut first = None;
        // The certifier only lends its arithmetic, in which size costs nothing. An exact result stops it.
        let once = Certifier::new().to_places(ROUGH_PLACES, |zero| {
            first = self.run(expression, zero).ok();
            Ok(zero.clone())
        });
        once.ok().and(first)
    }

    fn ans(&self, zero: &Trial) -> Result<Trial, Error> {
        let (mut kept, tolerance) = (self.kept.borrow_mut(), &**zero.strategy());
        // The sum brings a value of an earlier run into this one.
        let resume = |(done, ans)| (done, zero.clone() + ans);
        let (done, mut ans) = kept.remove(tolerance).map_or_else(|| (0, zero.clone()), resume);
        for value in &self.chain[done..] {
            ans = value.expression.evaluate(&ans).map_err(|stop| stop.error)?;
        }
        if kept.len() == MAX_KEPT {
            kept.clear();
        }
        if is_sharp(&ans) {
            kept.insert(tolerance.clone(), (self.chain.len(), ans.clone()));
        }
        Ok(ans)
    }
}

/// Whether a value has most of its run's digits. A certifier plans by what a run lost, so it must
/// see any other being computed.
fn is_sharp(x: &Trial) -> bool {
    let bits = x.strategy().deciding_bits(0).unwrap_or(0) / 3;
    let scale = x.value().abs().min(Rational::ONE);
    x.error_bound().is_ok_and(|bound| bound * (UBig::from(1_u8) << bits) <= scale)
}
