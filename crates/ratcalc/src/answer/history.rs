//! `ans`, the true value of the last expression.

use std::cell::RefCell;
use std::collections::HashMap;

use rat_arith::{Error, Number, Rational, Tolerance};
use rat_certify::{Accuracy, Certifier, Trial};

use super::Value;
use crate::expression::{Action, Expression, Stop};

pub const ANS: &str = "ans";

/// The most tolerances at which `ans` is kept.
const MAX_KEPT: usize = 64;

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

    /// The value to about a digit, if one short run finds it.
    pub(super) fn roughly(&self, expression: &Expression) -> Option<Rational> {
        let accuracy = Accuracy::relative(Rational::ONE / 10).ok()?;
        let run = |zero: &Trial| self.run(expression, zero).map_err(|stop| stop.error);
        let near = Certifier::new().with_extra_digits(40).to_accuracy(&accuracy, run);
        near.ok().map(|near| near.into_value())
    }

    fn ans(&self, zero: &Trial) -> Result<Trial, Error> {
        let (mut kept, tolerance) = (self.kept.borrow_mut(), &**zero.strategy());
        let (done, mut ans) = kept.remove(tolerance).unwrap_or_else(|| (0, zero.constant(0)));
        for value in &self.chain[done..] {
            ans = value.expression.evaluate(&ans).map_err(|stop| stop.error)?;
        }
        if kept.len() == MAX_KEPT {
            kept.clear();
        }
        kept.insert(tolerance.clone(), (self.chain.len(), ans.clone()));
        Ok(ans)
    }
}
