//! From a line to the real number that the certifier is asked about.

use std::rc::Rc;

use rat_arith::Rational;
use rat_certify::{Certified, Certifier, CertifyError, Trial};

use super::definition::{Definition, Provenance, Recipe};
use super::history::LineStop;
use super::undecided::{Computation, certify};
use super::{DEFAULT_DIGITS, EXTRA_DIGITS, Question};
use crate::expression::{ANS, Action, Expression, FIRST_SLOT, Program, Stop};
use crate::fault::Fault;
use crate::program::{MAX_WORK, Proven, Prover, Refusal, Schedule};

/// A true value that is within `error_bound` of an expression's. Only a number has a bound above zero.
pub(super) struct Subject {
    pub(super) expression: Expression,
    /// The value of the expression's variable.
    variable: Option<Provenance>,
    /// The number of the line that is being answered, if that is where the variable comes from.
    pub(super) own_line: Option<usize>,
    pub(super) error_bound: Rational,
}

impl Subject {
    pub(super) fn near(number: Rational, error_bound: Rational) -> Self {
        Self { expression: number.into(), variable: None, own_line: None, error_bound }
    }

    /// The result of a program.
    fn result_of(line: &Rc<Definition>) -> Self {
        let result =
            Expression::single(Action::Variable(FIRST_SLOT), line.schedule().program.outputs[0].at);
        let source = Provenance::Line(line.clone(), 0).settled();
        Self { own_line: Some(line.number), ..Self::new(result, Some(source)) }
    }

    fn new(mut expression: Expression, variable: Option<Provenance>) -> Self {
        if let Some(Provenance::Exact(constant)) = &variable {
            expression.substitute(&Expression::single(constant.clone(), 0));
        }
        Self { expression, variable, own_line: None, error_bound: Rational::ZERO }
    }

    /// The number and its bound, if the expression is one.
    pub(super) fn as_number(&self) -> Option<(&Rational, &Rational)> {
        self.expression.as_number().map(|number| (number, &self.error_bound))
    }
}

impl Question {
    /// The true value of a line, with all that is exact in it found.
    pub(super) fn resolve(&self, program: Program) -> Result<(Subject, Rc<Definition>), Fault> {
        let Some(expression) = program.as_expression().cloned() else {
            let line = self.define(program)?;
            return Ok((self.first_run(&line)?, line));
        };
        let subject = Subject::new(expression, self.history.source(ANS));
        let subject = Subject { expression: self.simplify(subject.expression)?, ..subject };
        let inputs = subject.expression.variable_at().and(subject.variable.clone());
        let line =
            self.number(Recipe::Expression(subject.expression.clone()), Vec::from_iter(inputs));
        Ok((subject, line))
    }

    /// The result of a program, after a run that meets any fault and tells which outputs are exact.
    pub(super) fn first_run(&self, line: &Rc<Definition>) -> Result<Subject, Fault> {
        self.certify(&Subject::result_of(line), |run| {
            self.certifier.to_places(DEFAULT_DIGITS, |zero| run(zero).map(|_| zero.clone()))
        })?;
        Ok(Subject::result_of(line))
    }

    pub(super) fn simplify(&self, expression: Expression) -> Result<Expression, Fault> {
        let ans = self.history.source(ANS);
        expression.simplify(|whole| {
            if whole.variable_at().is_some() && ans.is_none() {
                return Ok(None);
            }
            let whole = Subject::new(whole.clone(), ans.clone());
            Ok(Some(self.certify(&whole, |run| self.certifier.to_places(0, run))?.into_value()))
        })
    }

    /// A program whose counts are proven and whose work is within the limit, but which has not run.
    pub(super) fn define(&self, program: Program) -> Result<Rc<Definition>, Fault> {
        let inputs: Vec<_> =
            program.inputs.iter().filter_map(|port| self.history.source(&port.name)).collect();
        let mut schedule = Schedule::new(program);
        if schedule.has_loops() {
            self.prove_counts(&mut schedule, &inputs)?;
        }
        Ok(self.number(Recipe::Program(schedule.into()), inputs))
    }

    fn prove_counts(&self, schedule: &mut Schedule, inputs: &[Provenance]) -> Result<(), Fault> {
        let ports = schedule.program.inputs.iter().zip(inputs);
        let (slots, counted): (Vec<_>, Vec<_>) = ports
            .filter(|(port, _)| schedule.is_counted(port.slot))
            .map(|(port, source)| (port.slot, source.clone()))
            .unzip();
        let mut excess = None;
        let count = |zero: &Trial| {
            let mut variables = vec![None; schedule.program.slots];
            let values = self.history.fetch(&counted, zero).map_err(|stop| elsewhere(stop, 0))?;
            slots.iter().zip(values).for_each(|(&slot, value)| variables[slot] = value);
            match schedule.prove(zero, variables) {
                Ok(()) => {}
                Err(Refusal::TooMuchWork(at)) => excess = Some(at),
                Err(Refusal::Stopped(stop)) => return Err(on_intervals(*stop, zero)),
            }
            Ok(zero.clone())
        };
        certify(self.most_extra_digits(), count, |run| {
            self.certifier.to_places(DEFAULT_DIGITS, run)
        })?;
        let message =
            format!("the limit of {MAX_WORK} numbers and operations in a run is exceeded");
        excess.map_or(Ok(()), |at| Err(Fault::new(message, at)))
    }

    fn most_extra_digits(&self) -> usize {
        self.extra_digits.unwrap_or(EXTRA_DIGITS)
    }

    pub(super) fn number(&self, recipe: Recipe, inputs: Vec<Provenance>) -> Rc<Definition> {
        Definition::new(self.lines.replace(self.lines.get() + 1), recipe, inputs)
    }

    /// Puts a question about a subject to a certifier.
    pub(super) fn certify(
        &self,
        subject: &Subject,
        ask: impl FnOnce(Computation) -> Result<Certified, CertifyError>,
    ) -> Result<Certified, Fault> {
        certify(self.most_extra_digits(), |zero| self.run(subject, zero), ask)
    }

    /// One run, at the digits of `zero`.
    pub(super) fn run(&self, subject: &Subject, zero: &Trial) -> Result<Trial, Box<Stop<Trial>>> {
        let Some((at, source)) = subject.expression.variable_at().zip(subject.variable.as_ref())
        else {
            return subject.expression.evaluate(zero);
        };
        let values = self.history.fetch(std::slice::from_ref(source), zero).map_err(|stop| {
            if Some(stop.0) == subject.own_line {
                on_intervals(*stop.1, zero)
            } else {
                elsewhere(stop, at)
            }
        })?;
        let value = Prover::new(zero).interval(values[0].as_ref());
        subject.expression.evaluate(&value.map_err(|error| Stop::new(error, at))?)
    }

    /// The result of one short run.
    pub(super) fn roughly(&self, subject: &Subject) -> Option<Trial> {
        let mut first = None;
        // The certifier only lends its arithmetic, in which size costs nothing. An exact result stops it.
        let once = Certifier::new().to_places(DEFAULT_DIGITS, |zero| {
            first = self.run(subject, zero).ok();
            Ok(zero.clone())
        });
        once.ok().and(first)
    }
}

fn on_intervals(stop: Stop<Proven>, zero: &Trial) -> Box<Stop<Trial>> {
    stop.map(|operand| Prover::new(zero).interval(Some(&operand)).ok())
}

/// A failure in an earlier line, whose columns mean nothing in this one.
fn elsewhere((_, stop): LineStop, at: usize) -> Box<Stop<Trial>> {
    Stop::new(stop.error, at)
}
