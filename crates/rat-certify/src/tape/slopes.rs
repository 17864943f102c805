//! The slopes of a tape's functions, as intervals with as many bits as its weights have.

use rat_arith::{Elementary, Function, Number, Rational, Rounding};

use super::{Node, Source};
use crate::Interval;
use crate::ball::Ball;
use crate::slope::{self, Enclosure, Operand};

/// Each operand of a function's node, with the derivative of the node with respect to it, or `None`
/// if that is unbounded over the operands' intervals.
pub(super) fn of(
    node: &Node,
    nodes: &[Node],
    strategy: &impl Rounding,
) -> Option<Vec<(usize, Ball)>> {
    let interval = |node: &Node| Interval::of(node.ball.clone(), strategy);
    let (at, result) = (|index: usize| interval(&nodes[index]), interval(node));
    Some(match node.source {
        Source::Function(ref function, x) => {
            vec![(x, slope::of_function(function, &at(x), &result)?.ball)]
        }
        Source::Angle { y, x } => {
            let [by_y, by_x] = slope::of_angle(&at(y), &at(x))?;
            vec![(y, by_y.ball), (x, by_x.ball)]
        }
        Source::Power { base, exponent } => {
            let [by_base, by_exponent] = slope::of_power(&at(base), &at(exponent), &result)?;
            vec![(base, by_base.ball), (exponent, by_exponent.ball)]
        }
        Source::Input | Source::Negation(_) | Source::Arithmetic(..) => Vec::new(),
    })
}

impl<R: Rounding + Clone> Enclosure for Interval<R> {
    fn exactly(&self, x: &Rational) -> Self {
        self.constant(x)
    }

    fn reciprocal(&self) -> Option<Self> {
        self.constant(1).checked_div(self).ok()
    }

    fn squared(&self) -> Self {
        self * self
    }

    fn square_root(&self) -> Option<Self> {
        self.sqrt().ok()
    }
}

impl<R: Rounding + Clone> Operand for Interval<R> {
    type Range = Self;

    fn range(&self) -> Self {
        self.clone()
    }

    fn complement(&self) -> Self {
        (self.constant(1) - self) * (self.constant(1) + self)
    }

    fn logarithm(&self) -> Option<Self> {
        self.ln().ok()
    }

    fn companion(&self, wanted: &Function, y: &Self) -> Option<Self> {
        let quotient = matches!(wanted, Function::Pow(_)).then(|| y.checked_div(self).ok());
        quotient.flatten().or_else(|| self.apply(wanted).ok())
    }
}
