//! The true values of a program: exact while they are short, and enclosed from then on.

use std::sync::Arc;

use rat_arith::internal::fractions::{bit_lengths, dyadic};
use rat_arith::{Error, Number, Rational, Rounding, Tolerance};
use rat_certify::{Affine, Trial};

use super::machine::{Evaluator, Variables, unassigned};
use crate::expression::{Action, Arithmetic, Binary, fold};

/// An operation is exact if its result can have at most this many bits, which are 20,000 digits.
const SHORT_BITS: usize = 66_439;

/// The exact operations of a run may cost this much, in products of the words of their operands. It
/// keeps a long loop on fractions just below the limit from taking a long gcd at every step.
const EXACT_WORK: usize = 1 << 28;

/// The limit on the bits once that is spent. Such an operation is no slower than an enclosed one.
const CHEAP_BITS: usize = 1024;

/// A radius that is this many bits below what a run or its midpoint can resolve is of no use.
pub const NEGLIGIBLE_BITS: usize = 1 << 20;

/// More variables than this are not condensed together, since that takes time in their cube.
const MAX_CONDENSED: usize = 64;

/// An interval that knows the causes of its error, and so stays narrow through a stable loop.
pub type Enclosed = Affine<Arc<Tolerance>>;

impl Arithmetic for Enclosed {
    fn as_ball(&self) -> Option<Self> {
        Some(self.clone().into_interval().into())
    }
}

/// A true value, or an enclosure of one.
#[derive(Clone, Debug)]
pub enum Proven {
    /// A number or an angle.
    Exact(Action),
    Within(Enclosed),
}

/// The arithmetic of one run of a certifier.
#[derive(Clone)]
pub struct Prover {
    zero: Enclosed,
    exact_work: usize,
}

impl Prover {
    pub fn new(zero: &Trial) -> Self {
        Self { zero: zero.clone().into(), exact_work: 0 }
    }

    pub fn enclose(&self, value: &Proven) -> Result<Enclosed, Error> {
        match value {
            Proven::Exact(constant) => constant.perform(&[], &self.zero),
            Proven::Within(enclosed) => Ok(enclosed.clone()),
        }
    }

    /// The value of a variable as a plain interval.
    pub fn interval(&self, value: Option<&Proven>) -> Result<Trial, Error> {
        self.enclose(value.ok_or_else(unassigned)?).map(Affine::into_interval)
    }

    /// Widens a negligible radius. In a loop that converges quadratically it would reach millions of
    /// digits, and take seconds to print.
    pub fn widen(&self, x: &mut Enclosed) {
        let resolved = x.strategy().deciding_bits(0).unwrap_or(0) + 2 * bit_lengths(x.value())[1];
        let bits = NEGLIGIBLE_BITS + resolved;
        // A radius has under 64 bits of its own.
        if x.error_bound().is_ok_and(|radius| bit_lengths(&radius)[1] > bits + 64) {
            let least = self.zero.uncertain_constant(0, dyadic(1, -(bits as i64)));
            *x += least.expect("a power of two is positive");
        }
    }

    /// The exact result, if there is one and it is short.
    fn exactly(&mut self, action: &Action, operands: &[&Action]) -> Result<Option<Action>, Error> {
        let bits = |constant: &Action| match constant {
            Action::Number(x) | Action::Degrees(x) => bit_lengths(x).iter().sum(),
            _ => 0_usize,
        };
        // The lengths whose product is the cost, and whose sum is about that of the result.
        let (left, right) = match (action, operands) {
            (Action::Binary(Binary::Power), [base, Action::Number(exponent)]) => {
                // A part of b bits is at least 2^(b - 1), and so a power of 1 costs nothing.
                let whole = exponent.abs().ceil().to_f64() * bits(base).saturating_sub(2) as f64;
                ((whole / 2.0) as usize, (whole / 2.0) as usize)
            }
            (_, [a, b]) => (bits(a), bits(b)),
            _ => (0, 0),
        };
        let limit = if self.exact_work < EXACT_WORK { SHORT_BITS } else { CHEAP_BITS };
        if left.saturating_add(right) > limit {
            return Ok(None);
        }
        self.exact_work = self.exact_work.saturating_add(left.div_ceil(64) * right.div_ceil(64));
        fold(action, operands)
    }
}

impl Evaluator for Prover {
    type Value = Proven;

    fn input(&self, number: Rational) -> Proven {
        Proven::Exact(Action::Number(number))
    }

    fn perform(&mut self, action: &Action, operands: &[Proven]) -> Result<Proven, Error> {
        let exact = match operands {
            [] => matches!(action, Action::Number(_) | Action::Degrees(_)).then(|| action.clone()),
            [Proven::Exact(a)] => self.exactly(action, &[a])?,
            [Proven::Exact(a), Proven::Exact(b)] => self.exactly(action, &[a, b])?,
            _ => None,
        };
        if let Some(constant) = exact {
            return Ok(Proven::Exact(constant));
        }
        let operands: Result<Vec<_>, _> = operands.iter().map(|x| self.enclose(x)).collect();
        let result = action.perform(&operands?, &self.zero)?;
        Ok(if result.is_exact() {
            self.input(result.to_rational()?)
        } else {
            Proven::Within(result)
        })
    }

    fn is_lost(&self, value: &Proven) -> bool {
        let Proven::Within(x) = value else { return false };
        let half = dyadic(1, -1);
        x.contains(&Rational::ZERO) && (x.contains(&half) || x.contains(&-half))
    }

    fn end_step(&self, variables: &mut Variables<Self>, carried: &[usize]) {
        let is_enclosed = |slot: &usize| matches!(variables[*slot], Some(Proven::Within(_)));
        let slots: Vec<_> = carried.iter().copied().filter(is_enclosed).collect();
        if !(2..=MAX_CONDENSED).contains(&slots.len()) {
            return;
        }
        let take = |&slot: &usize| match variables[slot].take() {
            Some(Proven::Within(enclosed)) => Some(enclosed),
            _ => None,
        };
        let mut state: Vec<_> = slots.iter().filter_map(take).collect();
        Affine::condense(&mut state);
        for (slot, enclosed) in slots.into_iter().zip(state) {
            variables[slot] = Some(Proven::Within(enclosed));
        }
    }
}
