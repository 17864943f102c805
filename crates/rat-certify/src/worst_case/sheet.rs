//! The record of a formula over one box of inputs, and the bound that follows from it.
//!
//! This is a tape's analysis, with models that hold every value on the box, both the true and the
//! computed, and with each rounding charged in full.

use std::cell::{Cell, RefCell};
use std::panic::Location;

use rat_arith::{Error, Rational};

use super::charge::Charge;
use super::model::Model;
use crate::magnitude::Magnitude;
use crate::span::Span;

pub(super) struct Sheet {
    pub(super) charge: Charge,
    pub(super) nodes: RefCell<Vec<Entry>>,
    /// The first operation that may fail. What is recorded after it means nothing.
    pub(super) fault: RefCell<Option<Fault>>,
    /// Whether a comparison was left open, so that the run followed only one of its outcomes.
    pub(super) has_branched: Cell<bool>,
    pub(super) work: Cell<usize>,
}

pub(super) struct Entry {
    pub(super) model: Model,
    /// At least the distance from the computed value to the true one, with no cancellation.
    pub(super) drift: Magnitude,
    /// At least the part of that which does not come through `slopes`.
    pub(super) error: Magnitude,
    /// The places of the operands that have an error, with the slopes along them.
    pub(super) slopes: [Option<(usize, Model)>; 2],
    /// The exact ends of an input's whole range, or of a constant.
    pub(super) ends: Option<[Rational; 2]>,
}

#[derive(Clone)]
pub(super) struct Fault {
    pub(super) cause: Error,
    pub(super) operation: &'static str,
    pub(super) location: &'static Location<'static>,
    /// How far each input moves the operands.
    pub(super) sways: Vec<Magnitude>,
}

impl Entry {
    pub(super) fn input(model: Model, error: Magnitude) -> Self {
        Self { model, drift: error, error, slopes: [None, None], ends: None }
    }
}

impl Sheet {
    pub(super) fn new(charge: Charge) -> Self {
        let nodes = Vec::with_capacity(64).into();
        Self { charge, nodes, fault: None.into(), has_branched: false.into(), work: 0.into() }
    }

    /// Σ |derivative| × error over the nodes, for the one at `index`. It adds to `sways` how far each
    /// input moves that sum.
    pub(super) fn bound(&self, index: usize, sways: &mut [Magnitude]) -> Magnitude {
        let nodes = &self.nodes.borrow()[..=index];
        let mut weights = vec![None; nodes.len()];
        weights[index] = Some(Model::flat(Span::ONE));
        let mut sway = |model: &Model, factor: Magnitude| {
            sways.iter_mut().zip(model.sways()).for_each(|(sum, sway)| *sum = *sum + sway * factor);
        };
        let mut bound = Magnitude::ZERO;
        for (index, node) in nodes.iter().enumerate().rev() {
            let Some(weight) = weights[index].take().filter(|_| !node.drift.is_zero()) else {
                continue;
            };
            bound = bound + weight.range.size() * node.error;
            sway(&weight, node.error);
            if let Some(share) = self.charge.share(node.model.range) {
                sway(&node.model, weight.range.size() * share);
            }
            for (operand, slope) in node.slopes.iter().flatten() {
                let part = if slope.range == Span::ONE { weight.clone() } else { &weight * slope };
                weights[*operand] = Some(match weights[*operand].take() {
                    Some(earlier) => earlier + part,
                    None => part,
                });
            }
        }
        bound.min(nodes[index].drift)
    }
}
