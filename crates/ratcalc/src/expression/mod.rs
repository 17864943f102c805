//! Expressions, as steps in postfix order, so that no length needs recursion.

mod lexer;
mod parser;

use rat_arith::{Elementary, Error, Function, Rational};

pub use parser::parse;

#[derive(Clone, Debug)]
enum Action {
    Number(Rational),
    Pi,
    E,
    Negate,
    Apply(Function),
    Binary(Binary),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Power,
    Atan2,
}

/// An action, and the byte offset of its symbol.
type Step = (Action, usize);

/// Steps that leave exactly one value on a stack.
#[derive(Debug)]
pub struct Expression(Vec<Step>);

impl Action {
    fn operands(&self) -> usize {
        match self {
            Self::Number(_) | Self::Pi | Self::E => 0,
            Self::Negate | Self::Apply(_) => 1,
            Self::Binary(_) => 2,
        }
    }

    /// The result for as many operands as this takes, within the size limit.
    fn perform<T: Elementary>(&self, operands: &[T], like: &T) -> Result<T, Error> {
        let result = match self {
            Self::Number(value) => like.constant(value),
            Self::Pi => like.pi()?,
            Self::E => like.e()?,
            Self::Negate => -operands[0].clone(),
            Self::Apply(function) => operands[0].apply(function)?,
            Self::Binary(binary) => match (binary, &operands[0], &operands[1]) {
                (Binary::Add, a, b) => a.clone() + b,
                (Binary::Sub, a, b) => a.clone() - b,
                (Binary::Mul, a, b) => a.clone() * b,
                (Binary::Div, a, b) => a.checked_div(b)?,
                (Binary::Power, a, b) => a.power(b)?,
                (Binary::Atan2, y, x) => y.atan2(x)?,
            },
        };
        result.to_rational()?.check_size()?;
        Ok(result)
    }
}

impl Expression {
    /// The value in the same arithmetic as `like`, or an error with its place.
    pub fn evaluate<T: Elementary>(&self, like: &T) -> Result<T, (Error, usize)> {
        let mut stack = Vec::new();
        for (action, at) in &self.0 {
            let first = stack.len() - action.operands();
            let result = action.perform(&stack[first..], like).map_err(|error| (error, *at))?;
            stack.truncate(first);
            stack.push(result);
        }
        Ok(stack.remove(0))
    }

    /// Replaces each part that exact arithmetic can do by its value.
    pub fn simplify(self) -> Result<Self, (Error, usize)> {
        let mut steps: Vec<Step> = Vec::new();
        for (action, at) in self.0 {
            let first = steps.len() - action.operands();
            let number = |(action, _): &Step| match action {
                Action::Number(value) => Some(value.clone()),
                _ => None,
            };
            let operands: Option<Vec<_>> = steps[first..].iter().map(number).collect();
            match operands.map(|operands| action.perform(&operands, &Rational::ZERO)) {
                Some(Ok(value)) => {
                    steps.truncate(first);
                    steps.push((Action::Number(value), at));
                }
                None | Some(Err(Error::Irrational)) => steps.push((action, at)),
                // A power such as 1.000001^1000000 is too long as a fraction, but has a small value.
                Some(Err(Error::TooLarge)) if matches!(action, Action::Binary(Binary::Power)) => {
                    steps.push((action, at));
                }
                Some(Err(error)) => return Err((error, at)),
            }
        }
        Ok(Self(steps))
    }
}

#[cfg(test)]
mod tests;
