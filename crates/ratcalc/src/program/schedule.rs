//! How often each loop of a program runs, and the run itself.
//!
//! A count is never rounded, so that every arithmetic does the same operations. Beside each run a
//! [`Counter`] holds the true values of just the variables that some count depends on. Run alone, it
//! finds the work of a program before the program starts.

use std::collections::HashMap;

use rat_arith::{Error, Rational};
use rat_certify::Trial;

use super::flow::{LoopFacts, counted_slots, each_statement, own_work};
use super::machine::{Evaluator, Variables};
use super::proven::{Proven, Prover};
use crate::expression::{Action, Expression, Iteration, Program, Statement, Stop, whole_number};

/// The most numbers and operations in one run of a program.
pub const MAX_WORK: u64 = 100_000_000;

/// A loop looks for a lost variable once in this many steps.
const CHECK_INTERVAL: u64 = 64;

/// A program whose counts are proven.
pub struct Schedule {
    pub program: Program,
    /// Whether some count depends on each slot.
    is_counted: Vec<bool>,
    /// What is known of each loop, by the column of its keyword.
    loops: HashMap<usize, LoopFacts>,
    /// The counter before the first statement, if there is a loop.
    start: Option<Counter>,
    /// The numbers and operations in a run.
    pub work: u64,
}

#[derive(Clone)]
struct Counter {
    prover: Prover,
    variables: Variables<Prover>,
}

/// Why a program has no schedule.
pub enum Refusal {
    Stopped(Box<Stop<Proven>>),
    /// The loop at this column passes [`MAX_WORK`].
    TooMuchWork(usize),
}

impl From<Box<Stop<Proven>>> for Refusal {
    fn from(stop: Box<Stop<Proven>>) -> Self {
        Self::Stopped(stop)
    }
}

impl Schedule {
    /// A schedule that is not yet [proven](Self::prove), as one with no loop need not be.
    pub fn new(program: Program) -> Self {
        let is_counted = counted_slots(&program);
        let mut loops = HashMap::new();
        each_statement(&program.statements, &mut |statement| {
            if let Statement::Loop(iteration) = statement {
                loops.insert(iteration.at, LoopFacts::of(iteration, &is_counted));
            }
        });
        Self { program, is_counted, loops, start: None, work: 0 }
    }

    pub fn has_loops(&self) -> bool {
        !self.loops.is_empty()
    }

    pub fn is_counted(&self, slot: usize) -> bool {
        self.is_counted[slot]
    }

    /// Proves every count at the digits of `zero`, from the inputs that they depend on.
    pub fn prove(&mut self, zero: &Trial, variables: Variables<Prover>) -> Result<(), Refusal> {
        let start = Counter { prover: Prover::new(zero), variables };
        let mut work = 0;
        self.count(&self.program.statements, &mut start.clone(), &mut work)?;
        (self.start, self.work) = (Some(start), work);
        Ok(())
    }

    /// Adds the work of the statements. A loop is refused before any of its own steps is taken, and a
    /// uniform one takes only a single step.
    fn count(
        &self,
        statements: &[Statement],
        counter: &mut Counter,
        work: &mut u64,
    ) -> Result<(), Refusal> {
        for statement in statements {
            let Statement::Loop(iteration) = statement else {
                self.follow(statement, counter)?;
                continue;
            };
            let (first, steps) = counter.range(iteration)?;
            let charge = |work: &mut u64, each: u64| {
                *work = work.saturating_add(steps.saturating_mul(each));
                if *work > MAX_WORK { Err(Refusal::TooMuchWork(iteration.at)) } else { Ok(()) }
            };
            charge(work, iteration.body.iter().map(own_work).sum::<u64>() + 1)?;
            if steps > 0 && self.loops[&iteration.at].is_uniform {
                let mut inner = 0;
                self.count(&iteration.body, counter, &mut inner)?;
                charge(work, inner)?;
                continue;
            }
            for step in 0..steps {
                counter.set_index(iteration, &first + step);
                self.count(&iteration.body, counter, work)?;
            }
        }
        Ok(())
    }

    /// Makes an assignment in the counter, if a count depends on it.
    fn follow(
        &self,
        statement: &Statement,
        counter: &mut Counter,
    ) -> Result<(), Box<Stop<Proven>>> {
        match statement {
            Statement::Assign(slot, expression) if self.is_counted[*slot] => {
                let value = counter.prover.evaluate(expression, &counter.variables)?;
                counter.variables[*slot] = Some(value);
            }
            _ => {}
        }
        Ok(())
    }

    /// Runs the program on its inputs, and gives its outputs. Both are in the order of their ports.
    pub fn run<E: Evaluator>(
        &self,
        evaluator: &mut E,
        inputs: Variables<E>,
    ) -> Result<Variables<E>, Box<Stop<E::Value>>> {
        let mut variables = vec![None; self.program.slots];
        self.program.inputs.iter().zip(inputs).for_each(|(port, x)| variables[port.slot] = x);
        let mut counter = self.start.clone();
        self.execute(&self.program.statements, evaluator, &mut variables, &mut counter)?;
        Ok(self.program.outputs.iter().map(|port| variables[port.slot].clone()).collect())
    }

    fn execute<E: Evaluator>(
        &self,
        statements: &[Statement],
        evaluator: &mut E,
        variables: &mut Variables<E>,
        counter: &mut Option<Counter>,
    ) -> Result<(), Box<Stop<E::Value>>> {
        for statement in statements {
            let iteration = match statement {
                Statement::Assign(slot, expression) => {
                    variables[*slot] = Some(evaluator.evaluate(expression, variables)?);
                    let followed = counter.as_mut().map(|counter| self.follow(statement, counter));
                    followed.transpose().map_err(|stop| stop.map(|_| None))?;
                    continue;
                }
                Statement::Loop(iteration) => iteration,
            };
            let range = counter.as_mut().expect("a loop's counts are proven").range(iteration);
            let (first, steps) = range.map_err(|stop| stop.map(|_| None))?;
            let carried = &self.loops[&iteration.at].carried;
            for step in 0..steps {
                if let Some((slot, counter)) = iteration.index.zip(counter.as_mut()) {
                    variables[slot] = Some(evaluator.input(&first + step));
                    counter.set_index(iteration, &first + step);
                }
                // Later it is cheaper to finish, since the result may not depend on that variable.
                let is_early = step % CHECK_INTERVAL == 0 && step < steps / 8;
                let is_lost = |&slot: &usize| variables[slot].iter().any(|x| evaluator.is_lost(x));
                let outcome = if is_early && carried.iter().any(is_lost) {
                    Err(Stop::new(Error::undecided("any digit of a loop's variable"), iteration.at))
                } else {
                    self.execute(&iteration.body, evaluator, variables, counter)
                };
                outcome.map_err(|stop| stop.in_step(step, steps))?;
                if carried.len() > 1 {
                    evaluator.end_step(variables, carried);
                }
            }
        }
        Ok(())
    }
}

impl Counter {
    /// The first index of a loop, and the count of its steps.
    fn range(&mut self, iteration: &Iteration) -> Result<(Rational, u64), Box<Stop<Proven>>> {
        let refusal = match iteration.index {
            Some(_) => Error::domain("an index", "whole numbers"),
            None => Error::domain("repeat", "a count that is a whole number of at least 0"),
        };
        let first = self.whole(&iteration.first, &refusal)?;
        let steps = self.whole(&iteration.last, &refusal)? - &first + 1;
        match (steps.is_negative(), iteration.index) {
            (true, None) => Err(Stop::new(refusal, iteration.last.1)),
            (true, Some(_)) => Ok((first, 0)),
            (false, _) => Ok((first, u64::try_from(&steps).unwrap_or(u64::MAX))),
        }
    }

    fn whole(
        &mut self,
        (expression, at): &(Expression, usize),
        refusal: &Error,
    ) -> Result<Rational, Box<Stop<Proven>>> {
        let value = match self.prover.evaluate(expression, &self.variables)? {
            Proven::Exact(Action::Number(number)) => Ok(number),
            other => self.prover.enclose(&other).and_then(|enclosed| {
                whole_number(&enclosed, "whether this is a whole number, as round(x) would be")
            }),
        };
        let checked = value.and_then(|x| if x.is_integer() { Ok(x) } else { Err(refusal.clone()) });
        checked.map_err(|error| Stop::new(error, *at))
    }

    fn set_index(&mut self, iteration: &Iteration, index: Rational) {
        if let Some(slot) = iteration.index {
            self.variables[slot] = Some(self.prover.input(index));
        }
    }
}
