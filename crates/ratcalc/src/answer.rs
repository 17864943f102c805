//! What each command asks of the libraries.

use std::cell::Cell;

use rat_arith::{Error, IBig, Rational, Rounding};
use rat_certify::{Certified, Certifier, CertifyError, Tape, Trial, shorten_bound};

use crate::expression::{Expression, parse};
use crate::fault::Fault;

pub enum Task {
    Evaluate,
    RoundEach(Box<dyn Rounding>),
    RoundOnce(Box<dyn Rounding>),
    /// With the most terms to show, if that was given.
    Expand(Option<usize>),
}

pub struct Question {
    task: Task,
    places: usize,
    certifier: Certifier,
}

pub struct Answer {
    pub fraction: Rational,
    pub decimal: String,
    /// Whether the decimal has the whole of the fraction.
    pub terminates: bool,
    /// At least the distance from the fraction to the true value, and zero only if there is none.
    pub error_bound: Rational,
    pub expansion: Option<Expansion>,
}

pub struct Expansion {
    /// Each term, its convergent, and at least the error of that.
    pub rows: Vec<(IBig, Rational, Rational)>,
    pub is_complete: bool,
}

type Computation<'a> = &'a dyn Fn(&Trial) -> Result<Trial, Error>;

impl Question {
    pub fn new(task: Task, places: usize, extra_digits: usize) -> Self {
        Self { task, places, certifier: Certifier::new().with_extra_digits(extra_digits) }
    }

    pub fn answer(&self, text: &str) -> Result<Answer, Fault> {
        let expression = parse(text)?;
        match &self.task {
            Task::Evaluate => self.evaluate(&expression.simplify().map_err(located)?),
            Task::RoundEach(strategy) => {
                let tape = Tape::new(strategy);
                let analysis = expression
                    .evaluate(&tape.input(0))
                    .map_err(located)?
                    .analyze()
                    .map_err(whole)?;
                self.present(analysis.value(), analysis.error_bound(), false)
            }
            Task::RoundOnce(strategy) => {
                let expression = expression.simplify().map_err(located)?;
                let rounded = certify(&expression, |run| self.certifier.round(strategy, run))?;
                self.present(rounded.value(), rounded.error_bound(), false)
            }
            Task::Expand(count) => self.expand(&expression.simplify().map_err(located)?, *count),
        }
    }

    fn evaluate(&self, expression: &Expression) -> Result<Answer, Fault> {
        let near = certify(expression, |run| self.certifier.to_places(self.places, run))?;
        self.present(near.value(), near.error_bound(), !near.error_bound().is_zero())
    }

    fn expand(&self, expression: &Expression, count: Option<usize>) -> Result<Answer, Fault> {
        let answer = self.evaluate(expression)?;
        let count = count.unwrap_or(if answer.error_bound.is_zero() { 1000 } else { 20 });
        let near = certify(expression, |run| self.certifier.to_terms(count, run))?;
        let row = |(term, convergent): (IBig, Rational)| {
            let error = (&convergent - near.value()).abs() + near.error_bound();
            (term, convergent, shorten_bound(&error))
        };
        let rows: Vec<_> =
            near.value().terms().zip(near.value().convergents()).take(count).map(row).collect();
        let is_complete = rows.last().is_some_and(|(.., error)| error.is_zero());
        Ok(Answer { expansion: Some(Expansion { rows, is_complete }), ..answer })
    }

    /// With `covers_decimal` the bound is widened to hold for the printed decimal too.
    fn present(
        &self,
        value: &Rational,
        bound: &Rational,
        covers_decimal: bool,
    ) -> Result<Answer, Fault> {
        let scale = Rational::from(10).checked_pow(self.places).map_err(whole)?;
        let shown = (value * &scale).round_ties_even() / scale;
        let slip = if covers_decimal { (&shown - value).abs() } else { Rational::ZERO };
        Ok(Answer {
            decimal: shown.to_decimal(self.places).map_err(whole)?,
            terminates: shown == *value,
            fraction: value.clone(),
            error_bound: shorten_bound(&(bound + slip)),
            expansion: None,
        })
    }
}

/// Puts a question about the expression to a certifier, and keeps the place where its last run failed.
fn certify(
    expression: &Expression,
    ask: impl FnOnce(Computation) -> Result<Certified, CertifyError>,
) -> Result<Certified, Fault> {
    let place = Cell::new(None);
    let run = |zero: &Trial| {
        let result = expression.evaluate(zero);
        place.set(result.as_ref().err().map(|(_, at)| *at));
        result.map_err(|(error, _)| error)
    };
    ask(&run).map_err(|error| Fault::new(error, place.get()))
}

fn located((error, at): (Error, usize)) -> Fault {
    Fault::new(error, at)
}

fn whole(error: Error) -> Fault {
    Fault::new(error, None)
}
