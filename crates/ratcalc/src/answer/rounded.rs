//! Lines in which a strategy rounds every operation.

use std::collections::HashMap;
use std::rc::Rc;

use rat_arith::{Approx, Rational, Rounding};
use rat_certify::Tape;

use super::Question;
use super::definition::{Definition, Recipe};
use super::subject::Subject;
use super::true_error::Deviation;
use crate::expression::{ANS, Expression, Program};
use crate::fault::Fault;
use crate::program::{EveryOperation, Schedule, unassigned};

/// The bound of a chain of lines gives way to the true error once it leaves no digit of the value,
/// and is this many times as large as that error.
const MAX_SLACK: u32 = 100;

/// The rounded values that earlier lines have left.
#[derive(Default)]
pub(super) struct RoundedState {
    values: HashMap<String, Rational>,
    /// The a posteriori bound of `ans`, if it was answered with one.
    bound: Option<Rational>,
}

/// What a line computed.
pub(super) struct RoundedLine {
    pub(super) subject: Subject,
    /// The true error, if that and not an a posteriori bound is the subject's.
    pub(super) deviation: Option<Deviation>,
    pub(super) definition: Rc<Definition>,
    outputs: Vec<Option<Rational>>,
}

impl RoundedState {
    pub(super) fn bind(&mut self, line: RoundedLine) {
        let outputs = line.definition.names().zip(line.outputs);
        self.values.extend(outputs.filter_map(|(name, value)| Some((name.into(), value?))));
        self.bound = line.deviation.is_none().then_some(line.subject.error_bound);
    }

    /// The value of an expression and its a posteriori bound, unless it needs a bound that `ans` lacks.
    fn analyze(
        &self,
        expression: &Expression,
        strategy: &dyn Rounding,
    ) -> Option<Result<(Rational, Rational), Fault>> {
        let (ans, bound) = match expression.variable_at() {
            Some(_) => (self.values.get(ANS)?, self.bound.as_ref()?),
            None => (&Rational::ZERO, &Rational::ZERO),
        };
        let analyze = || {
            let tape = Tape::new(strategy);
            let analysis = expression.evaluate(&tape.uncertain_input(ans, bound)?)?.analyze()?;
            Ok((analysis.value().clone(), analysis.error_bound().clone()))
        };
        Some(analyze())
    }

    fn run(
        &self,
        schedule: &Schedule,
        strategy: &dyn Rounding,
    ) -> Result<Vec<Option<Rational>>, Fault> {
        let input = |name| self.values.get(name).map(|value| Approx::new(value, strategy));
        let inputs = schedule.program.inputs.iter().map(|port| input(&port.name)).collect();
        let outputs = schedule.run(&mut EveryOperation(&Approx::new(0, strategy)), inputs)?;
        Ok(outputs.into_iter().map(|output| output.map(Approx::into_value)).collect())
    }
}

impl Question {
    /// An expression gets an a posteriori bound, which takes no second run. A program gets its true
    /// error, and so does a chain of `ans` from the line at which that bound is no longer of use.
    pub(super) fn round_each(
        &self,
        program: Program,
        strategy: &dyn Rounding,
    ) -> Result<RoundedLine, Fault> {
        let analysis = program.as_expression().and_then(|x| self.rounded.analyze(x, strategy));
        let is_chained = !program.inputs.is_empty();
        let mut definition = self.define(program)?;
        let measure = || self.measure(&definition, strategy);
        let Some(analysis) = analysis else { return measure() };

        let is_loose = |bound: &Rational, line: &RoundedLine| {
            line.deviation.as_ref().is_some_and(|x| x.is_sharp && *bound > &x.bound * MAX_SLACK)
        };
        let (value, bound) = match analysis {
            Ok((value, bound)) if is_chained && bound > value.abs() => match measure() {
                Ok(line) if is_loose(&bound, &line) => return Ok(line),
                _ => (value, bound),
            },
            Ok(analysis) => analysis,
            Err(fault) if is_chained => return measure().or(Err(fault)),
            Err(fault) => return Err(fault),
        };
        if bound.is_zero() {
            // The value is the true one, so the lines before it are not needed again.
            definition = self.number(Recipe::Expression(value.clone().into()), Vec::new());
        }
        let (outputs, subject) = (vec![Some(value.clone())], Subject::near(value, bound));
        Ok(RoundedLine { subject, deviation: None, definition, outputs })
    }

    fn measure(
        &self,
        definition: &Rc<Definition>,
        strategy: &dyn Rounding,
    ) -> Result<RoundedLine, Fault> {
        // This comes first, since it may refuse a long loop early.
        let truth = self.first_run(definition)?;
        let at = definition.schedule().program.outputs[0].at;
        let outputs = self.rounded.run(definition.schedule(), strategy)?;
        let value = outputs[0].clone().ok_or_else(|| Fault::new(unassigned(), at))?;
        let deviation = self.deviations(&truth, &[&value])?.remove(0);
        let subject = Subject::near(value, deviation.bound.clone());
        Ok(RoundedLine {
            subject,
            deviation: Some(deviation),
            definition: definition.clone(),
            outputs,
        })
    }
}
