//! Derivatives of the elementary functions, over whole intervals.

use rat_arith::{Elementary, Error, Function, Number, Rounding, internal};

use super::{Node, Source};
use crate::Interval;
use crate::ball::Ball;

/// Each operand of a function's node, with the derivative of the node with respect to it.
///
/// An error means that a derivative is unbounded over the operands' intervals.
pub(super) fn of(
    node: &Node,
    nodes: &[Node],
    strategy: &impl Rounding,
) -> Result<Vec<(usize, Ball)>, Error> {
    let interval = |node: &Node| Interval { ball: node.ball.clone(), strategy };
    let (at, result) = (|index: usize| interval(&nodes[index]), interval(node));
    Ok(match node.source {
        Source::Function(ref function, x) => vec![(x, derivative(function, at(x), result)?.ball)],
        Source::Angle { y, x } => {
            let square = at(x) * at(x) + at(y) * at(y);
            let (by_y, by_x) = (at(x).checked_div(&square)?, -at(y).checked_div(&square)?);
            vec![(y, by_y.ball), (x, by_x.ball)]
        }
        Source::Power { base, exponent } => {
            let by_base = (&result * at(exponent)).checked_div(&at(base))?;
            vec![(base, by_base.ball), (exponent, (result * at(base).ln()?).ball)]
        }
        Source::Input | Source::Negation(_) | Source::Arithmetic(..) => Vec::new(),
    })
}

/// f'(x), given y = f(x).
fn derivative<T: Elementary>(function: &Function, x: T, y: T) -> Result<T, Error> {
    let one = x.constant(1);
    let square = || x.clone() * &x;
    match function {
        Function::Exp => Ok(y),
        Function::Ln => one.checked_div(&x),
        Function::Sin => x.cos(),
        Function::Cos => Ok(-x.sin()?),
        Function::Tan => Ok(y.clone() * y + one),
        Function::Asin => one.checked_div(&(-square() + &one).sqrt()?),
        Function::Acos => derivative(&Function::Asin, x, y).map(T::neg),
        Function::Atan => one.checked_div(&(square() + &one)),
        Function::Sinh => x.cosh(),
        Function::Cosh => x.sinh(),
        Function::Tanh => Ok(one - y.clone() * y),
        Function::Asinh => one.checked_div(&(square() + &one).sqrt()?),
        Function::Acosh => one.checked_div(&(square() - &one).sqrt()?),
        Function::Atanh => one.checked_div(&(-square() + &one)),
        _ => {
            let exponent =
                internal::exponent(function).ok_or(Error::undecided("the derivative"))?;
            (y * x.constant(exponent)).checked_div(&x)
        }
    }
}
