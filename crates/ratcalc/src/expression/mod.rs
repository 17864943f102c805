//! Expressions, as steps in postfix order, so that no length needs recursion.

mod degrees;
mod functions;
mod primes;
mod read;
mod simplify;
mod statement;

use rat_arith::{Error, Function, Rational};

pub use functions::{Arithmetic, ToInteger, whole_number};
pub use read::{is_name, nearest, parse, parse_program, words};
pub use simplify::fold;
pub use statement::{ANS, FIRST_SLOT, Iteration, Port, Program, Statement};

use crate::fault::Fault;

#[derive(Clone, Debug)]
pub enum Action {
    Number(Rational),
    /// An angle of this many degrees, in radians.
    Degrees(Rational),
    Pi,
    E,
    /// With its slot. An expression that stands alone has only the first.
    Variable(usize),
    Negate,
    Apply(Function),
    Unary(Unary),
    Binary(Binary),
}

/// The functions of one argument that are no [`Function`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Abs,
    Whole(ToInteger),
    Factorial,
    /// With its base.
    Log(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Power,
    Atan2,
    Log,
}

/// An action, and the column of its symbol.
type Instruction = (Action, usize);

/// Steps that leave exactly one value on a stack.
#[derive(Clone, Debug)]
pub struct Expression(Vec<Instruction>);

/// The step at which an evaluation failed.
#[derive(Debug)]
pub struct Stop<T> {
    pub error: Error,
    pub at: usize,
    pub action: Action,
    pub operands: Vec<T>,
    /// The share of the outermost loop that was done, or 0 outside any.
    pub progress: f64,
}

impl<T> Stop<T> {
    /// A failure to get a value at all.
    pub fn new(error: Error, at: usize) -> Box<Self> {
        Box::new(Self {
            error,
            at,
            action: Action::Variable(0),
            operands: Vec::new(),
            progress: 0.0,
        })
    }

    /// The same, seen from the loop in whose step it was. The first step is 0.
    pub fn in_step(mut self: Box<Self>, step: u64, steps: u64) -> Box<Self> {
        self.progress = (step as f64 + self.progress) / steps as f64;
        self
    }

    /// The same in another arithmetic. It has no operands unless each of them converts.
    pub fn map<U>(self, convert: impl FnMut(T) -> Option<U>) -> Box<Stop<U>> {
        let Self { error, at, action, operands, progress } = self;
        let operands = operands.into_iter().map(convert).collect::<Option<_>>().unwrap_or_default();
        Box::new(Stop { error, at, action, operands, progress })
    }
}

impl<T> From<Box<Stop<T>>> for Fault {
    fn from(stop: Box<Stop<T>>) -> Self {
        Self::new(stop.error, stop.at)
    }
}

impl Action {
    fn operands(&self) -> usize {
        match self {
            Self::Number(_) | Self::Degrees(_) | Self::Pi | Self::E | Self::Variable(_) => 0,
            Self::Negate | Self::Apply(_) | Self::Unary(_) => 1,
            Self::Binary(_) => 2,
        }
    }

    /// The result for as many operands as this takes, within the size limit.
    pub fn perform<T: Arithmetic>(&self, operands: &[T], variable: &T) -> Result<T, Error> {
        let result = match self {
            Self::Number(value) => variable.constant(value),
            Self::Degrees(count) => variable.pi()? * variable.constant(count / 180),
            Self::Pi => variable.pi()?,
            Self::E => variable.e()?,
            Self::Variable(_) => variable.clone(),
            Self::Negate => -operands[0].clone(),
            Self::Apply(function) => operands[0].apply(function)?,
            Self::Unary(unary) => match (unary, &operands[0]) {
                (Unary::Abs, x) => functions::abs(x)?,
                (Unary::Whole(whole), x) => x.constant(whole.of(x)?),
                (Unary::Factorial, x) => functions::factorial(x)?,
                (Unary::Log(base), x) => functions::log(x, &x.constant(*base))?,
            },
            Self::Binary(binary) => match (binary, &operands[0], &operands[1]) {
                (Binary::Add, a, b) => a.clone() + b,
                (Binary::Sub, a, b) => a.clone() - b,
                (Binary::Mul, a, b) => a.clone() * b,
                (Binary::Div, a, b) => a.checked_div(b)?,
                (Binary::Power, a, b) => a.power(b)?,
                (Binary::Atan2, y, x) => y.atan2(x)?,
                (Binary::Log, x, base) => functions::log(x, base)?,
            },
        };
        result.to_rational()?.check_size()?;
        Ok(result)
    }
}

impl Expression {
    /// The value in the same arithmetic as `variable`, which may be any number if there is none.
    pub fn evaluate<T: Arithmetic>(&self, variable: &T) -> Result<T, Box<Stop<T>>> {
        self.reduce(|action, operands| action.perform(operands, variable))
    }

    /// The value, where `perform` gives the result of each action on its operands.
    pub fn reduce<T>(
        &self,
        mut perform: impl FnMut(&Action, &[T]) -> Result<T, Error>,
    ) -> Result<T, Box<Stop<T>>> {
        let mut stack = Vec::new();
        for (action, at) in &self.0 {
            let first = stack.len() - action.operands();
            match perform(action, &stack[first..]) {
                Ok(result) => {
                    stack.truncate(first);
                    stack.push(result);
                }
                Err(error) => {
                    let (action, operands) = (action.clone(), stack.split_off(first));
                    return Err(Box::new(Stop { error, at: *at, action, operands, progress: 0.0 }));
                }
            }
        }
        Ok(stack.remove(0))
    }

    /// The value, if the expression is one number.
    pub fn as_number(&self) -> Option<&Rational> {
        if let [(Action::Number(value), _)] = &self.0[..] { Some(value) } else { None }
    }

    /// The column where the variable first stands.
    pub fn variable_at(&self) -> Option<usize> {
        self.0.iter().find(|(action, _)| matches!(action, Action::Variable(_))).map(|(_, at)| *at)
    }

    /// The action, if the expression is one number or one angle.
    pub fn as_constant(&self) -> Option<&Action> {
        match &self.0[..] {
            [(constant @ (Action::Number(_) | Action::Degrees(_)), _)] => Some(constant),
            _ => None,
        }
    }

    /// The slot of each variable that is read.
    pub fn slots(&self) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|(action, _)| match action {
            Action::Variable(slot) => Some(*slot),
            _ => None,
        })
    }

    /// The count of numbers and operations.
    pub fn length(&self) -> usize {
        self.0.len()
    }

    /// An action that has no operands, at a column.
    pub fn single(action: Action, at: usize) -> Self {
        debug_assert_eq!(action.operands(), 0);
        Self(vec![(action, at)])
    }
}

impl From<Rational> for Expression {
    fn from(value: Rational) -> Self {
        Self::single(Action::Number(value), 0)
    }
}

#[cfg(test)]
mod tests;
