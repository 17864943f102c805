//! The backward pass.
//!
//! Let v be a computed value, t the true one, and e the error of the node's own rounding. By the
//! mean value theorem, v - t = e + Σ s (v' - t') over its operands, where each slope s is a partial
//! derivative somewhere in the operands' balls. Substituting from the last node back gives the
//! answer's error as Σ w e exactly, with each w inside the weight that interval arithmetic finds.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rat_arith::internal::{Operation, bit_lengths, dyadic};
use rat_arith::{Error, Tolerance};

use super::weight::Weight;
use super::{Analysis, Contribution, Node, Source, slopes};
use crate::magnitude::Magnitude;

/// The relative precision of the first pass. Weights of this size mostly stay in machine words.
const FIRST_BITS: i64 = 48;

/// The most work of a pass with longer weights than values, as operations times bits squared.
const MOST_WORK: i64 = 1 << 40;

const NAMED_CONTRIBUTIONS: usize = 20;

/// Bounds the error of the last node.
///
/// Weights cancel where the values did, and their radii grow in a loop as an interval's do. So the
/// pass is repeated with more bits while those radii make up much of the bound, and more bits help.
pub(super) fn analyze(nodes: &[Node]) -> Result<Analysis, Error> {
    let answer = &nodes[nodes.len() - 1].ball;
    if answer.radius.is_unbounded() {
        answer.radius.to_rational()?;
    }
    let mut best = Pass::run(nodes, FIRST_BITS)?;
    while best.doubt.scaled(3) > best.bound {
        let Some(bits) = best.next_bits() else { break };
        let next = Pass::run(nodes, bits)?;
        if next.doubt.scaled(1) >= best.doubt {
            break;
        }
        best = next;
    }
    let error_bound = best.bound.min(answer.radius).to_rational()?;
    let largest = best.largest.into_sorted_vec().into_iter();
    let contributions = largest.filter_map(|Reverse((share, step))| {
        let Node { source, location, .. } = &nodes[step];
        let error_bound = share.to_rational().ok()?;
        Some(Contribution { step, operation: name(source), location, error_bound })
    });
    Ok(Analysis {
        value: answer.middle.clone(),
        error_bound,
        contributions: contributions.collect(),
    })
}

/// The longest value's bits and a margin. Up to that, a pass costs about as much as the run did.
fn cheap_bits(nodes: &[Node]) -> i64 {
    let bits = |node: &Node| bit_lengths(&node.ball.middle).iter().sum::<usize>() as i64;
    nodes.iter().map(bits).max().unwrap_or(0) + 2 * FIRST_BITS
}

fn name(source: &Source) -> &'static str {
    match source {
        Source::Input => "input",
        Source::Negation(_) => "neg",
        Source::Arithmetic(Operation::Add, ..) => "add",
        Source::Arithmetic(Operation::Sub, ..) => "sub",
        Source::Arithmetic(Operation::Mul, ..) => "mul",
        Source::Arithmetic(Operation::Div, ..) => "div",
        Source::Function(function, _) => function.name(),
        Source::Angle { .. } => "atan2",
        Source::Power { .. } => "pow",
    }
}

struct Pass<'a> {
    nodes: &'a [Node],
    bits: i64,
    strategy: Tolerance,
    /// What has reached each node so far.
    weights: Vec<Option<Weight>>,
    bound: Magnitude,
    /// The part of the bound that comes from the radii of the weights.
    doubt: Magnitude,
    /// The part that would be left with no doubt, from below.
    sure: Magnitude,
    largest: BinaryHeap<Reverse<(Magnitude, usize)>>,
}

impl<'a> Pass<'a> {
    fn run(nodes: &'a [Node], bits: i64) -> Result<Self, Error> {
        let mut pass = Self {
            nodes,
            bits,
            strategy: Tolerance::relative(dyadic(1, -bits))?,
            weights: vec![None; nodes.len()],
            bound: Magnitude::ZERO,
            doubt: Magnitude::ZERO,
            sure: Magnitude::ZERO,
            largest: BinaryHeap::new(),
        };
        pass.send(nodes.len() - 1, |_| Weight::one());
        while let Some(weight) = pass.weights.pop() {
            if let Some(weight) = weight {
                pass.visit(pass.weights.len(), weight);
            }
        }
        Ok(pass)
    }

    /// Twice the bits while that is cheap, and then as many as should clear the doubt, if they can be
    /// afforded.
    fn next_bits(&self) -> Option<i64> {
        if self.bits < cheap_bits(self.nodes) {
            return Some(2 * self.bits);
        }
        let lacking = if self.sure.is_zero() { 0 } else { (self.doubt / self.sure).log2_above() };
        let bits = self.bits + (lacking + FIRST_BITS).max(self.bits);
        (bits <= (MOST_WORK / self.nodes.len() as i64).isqrt().min(1 << 17)).then_some(bits)
    }

    /// Charges a node's error to the bound, and hands its weight on to its operands.
    fn visit(&mut self, index: usize, weight: Weight) {
        use Operation::{Add, Div, Mul, Sub};
        let (nodes, node) = (self.nodes, &self.nodes[index]);
        match node.source {
            Source::Input => {}
            Source::Negation(x) => self.send(x, |_| weight.clone().negated()),
            Source::Arithmetic(operation @ (Add | Sub), a, b) => {
                self.send(a, |_| weight.clone());
                self.send(b, |_| {
                    if operation == Add { weight.clone() } else { weight.clone().negated() }
                });
            }
            Source::Arithmetic(Mul, a, b) => {
                self.send(a, |strategy| weight.by(Mul, &nodes[b].ball, strategy));
                self.send(b, |strategy| weight.by(Mul, &nodes[a].ball, strategy));
            }
            Source::Arithmetic(Div, a, b) => {
                let over = weight.by(Div, &nodes[b].ball, &self.strategy);
                self.send(b, |strategy| over.by(Mul, &node.ball, strategy).negated());
                self.send(a, |_| over);
            }
            _ => match slopes::of(node, nodes, &self.strategy) {
                Some(slopes) => slopes.into_iter().for_each(|(operand, slope)| {
                    self.send(operand, |strategy| weight.by(Mul, &slope, strategy));
                }),
                // With no slope to go by, the node's whole radius stands for all that came before.
                None => return self.charge(index, &weight, node.ball.radius),
            },
        }
        self.charge(index, &weight, node.error);
    }

    /// Adds to the weight of a node, unless it is exact and so has no error to weigh.
    #[inline]
    fn send(&mut self, index: usize, weight: impl FnOnce(&Tolerance) -> Weight) {
        if !self.nodes[index].ball.is_exact() {
            let weight = weight(&self.strategy);
            self.weights[index] = Some(match self.weights[index].take() {
                Some(earlier) => earlier.plus(weight, &self.strategy, self.bits),
                None => weight,
            });
        }
    }

    fn charge(&mut self, index: usize, weight: &Weight, error: Magnitude) {
        let share = weight.size() * error;
        if error.is_zero() || share.is_zero() {
            return;
        }
        self.bound = self.bound + share;
        let doubt = weight.radius() * error;
        (self.doubt, self.sure) =
            (self.doubt + doubt, self.sure + share.minus_down(doubt.scaled(1)));
        if self.largest.len() < NAMED_CONTRIBUTIONS {
            self.largest.push(Reverse((share, index)));
        } else if let Some(mut least) = self.largest.peek_mut().filter(|least| least.0.0 < share) {
            *least = Reverse((share, index));
        }
    }
}
