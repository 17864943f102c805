//! What each command asks of the libraries.

mod decimal;
mod definition;
mod experiment;
mod forecast;
mod history;
mod rounded;
mod subject;
mod true_error;
mod undecided;

use std::cell::Cell;

use rat_arith::internal::fractions::bit_lengths;
use rat_arith::{IBig, Number, Rational, Rounding};
use rat_certify::{Certifier, shorten_bound};

pub use decimal::{Digits, HUGE_DIGITS, MAX_SIGNIFICANT, Numeral, Significant};
use decimal::{is_huge, is_small};
pub use experiment::Experiment;
use history::History;
use rounded::RoundedState;
use subject::Subject;
pub use true_error::Deviation;

use crate::expression::{Expression, Program, parse_program};
use crate::fault::Fault;
use crate::program::NEGLIGIBLE_BITS;

/// The count of places, or of a small or a huge value's digits, unless one is given.
const DEFAULT_DIGITS: usize = 30;

/// How far an open question is pursued, unless `--extra-digits` is given.
const EXTRA_DIGITS: usize = 10_000;

/// How far the digits of a small value are looked for, unless `--extra-digits` is given. It is less
/// than for an open question, because there is an answer without them.
const GLANCE_DIGITS: usize = 1000;

pub enum Task {
    Evaluate,
    RoundEach(Box<dyn Rounding>),
    RoundOnce(Box<dyn Rounding>),
    /// With the most terms to show, if that was given.
    Expand(Option<usize>),
}

/// What is asked of each line, and what is remembered of those before it.
pub struct Question {
    task: Task,
    digits: Option<Digits>,
    extra_digits: Option<usize>,
    shortens_huge: bool,
    certifier: Certifier,
    history: History,
    rounded: RoundedState,
    /// How many lines have been given a number.
    lines: Cell<usize>,
}

pub struct Answer {
    pub estimate: Numeral,
    /// For a value that its places do not show: its leading digits, or why there are none.
    pub leading: Option<Result<Numeral, Fault>>,
    pub expansion: Option<TermTable>,
    /// The true error of a rounded program, where that was found.
    pub true_error: Option<Deviation>,
}

pub struct TermTable {
    /// Each term, its convergent, and at least the error of that.
    pub rows: Vec<(IBig, Rational, Rational)>,
    pub is_complete: bool,
}

/// Folds the exact parts of an expression whose variable has no value yet.
pub fn simplify(expression: Expression) -> Result<Expression, Fault> {
    Question::new(Task::Evaluate, None, None, false).simplify(expression)
}

impl Question {
    /// With `shortens_huge` and no `digits`, a huge value gets only its leading digits.
    pub fn new(
        task: Task,
        digits: Option<Digits>,
        extra_digits: Option<usize>,
        shortens_huge: bool,
    ) -> Self {
        let certifier = Certifier::new().with_extra_digits(extra_digits.unwrap_or(EXTRA_DIGITS));
        let (history, rounded, lines) = Default::default();
        Self { task, digits, extra_digits, shortens_huge, certifier, history, rounded, lines }
    }

    pub fn read(&self, text: &str) -> Result<Program, Fault> {
        parse_program(text, &self.history.names)
    }

    /// Answers a line, whose result then is `ans`. One that fails changes no variable.
    pub fn answer(&mut self, program: Program) -> Result<Answer, Fault> {
        self.settle(program, Self::reply)
    }

    /// Takes in what a line leaves, with no answer.
    pub fn remember(&mut self, program: Program) -> Result<(), Fault> {
        self.settle(program, |_, _, _| Ok(()))
    }

    fn settle<T>(
        &mut self,
        program: Program,
        reply: impl FnOnce(&Self, &Subject, Option<&Deviation>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        if let Task::RoundEach(strategy) = &self.task {
            let line = self.round_each(program, strategy)?;
            let answer = reply(self, &line.subject, line.deviation.as_ref())?;
            self.history.bind(&line.definition);
            self.rounded.bind(line);
            return Ok(answer);
        }
        let (subject, definition) = self.resolve(program)?;
        let answer = reply(self, &subject, None)?;
        self.history.bind(&definition);
        Ok(answer)
    }

    fn reply(&self, value: &Subject, deviation: Option<&Deviation>) -> Result<Answer, Fault> {
        match &self.task {
            Task::Evaluate | Task::RoundEach(_) => {
                let true_error = deviation.filter(|x| x.is_sharp).cloned();
                Ok(Answer { true_error, ..self.present(value)? })
            }
            Task::RoundOnce(strategy) => {
                let rounded = self.certify(value, |run| self.certifier.round(strategy, run))?;
                self.present(&Subject::near(rounded.value().clone(), rounded.error_bound().clone()))
            }
            Task::Expand(count) => self.expand(value, *count),
        }
    }

    fn present(&self, value: &Subject) -> Result<Answer, Fault> {
        let digits = match self.digits {
            Some(digits) => digits,
            None if self.shortens_huge && self.is_huge(value) => {
                Digits::Significant(DEFAULT_DIGITS)
            }
            None => Digits::Places(DEFAULT_DIGITS),
        };
        let estimate = self.estimate(value, digits, &self.certifier)?;
        let is_zero = value.as_number().is_some_and(|(number, _)| number.is_zero());
        let leading = match digits {
            Digits::Places(places) if !is_zero && is_small(&estimate.fraction) => {
                let digits = Digits::Significant(places.clamp(2, MAX_SIGNIFICANT));
                let is_hidden = self.digits.is_none() || estimate.shows_zero();
                is_hidden.then(|| self.leading(value, &estimate, digits))
            }
            _ => None,
        };
        Ok(Answer { estimate, leading, expansion: None, true_error: None })
    }

    /// A guess, which only chooses the form of the answer.
    fn is_huge(&self, value: &Subject) -> bool {
        match value.as_number() {
            Some((number, _)) => is_huge(number),
            None => self
                .roughly(value)
                .is_some_and(|x| is_huge(x.value()) && x.compare(&x.constant(0)).is_some()),
        }
    }

    /// The leading digits of a small value, of which `places` is known.
    fn leading(&self, value: &Subject, places: &Numeral, digits: Digits) -> Result<Numeral, Fault> {
        let glance = Certifier::new().with_extra_digits(self.extra_digits.unwrap_or(GLANCE_DIGITS));
        // Where huge values have cancelled, each further run would cost all their digits again.
        let is_costly = || {
            let rough = self.roughly(value);
            rough.is_some_and(|x| x.error_bound().is_ok_and(|bound| is_huge(&bound)))
        };
        // So would a loop that has come this near to zero.
        let has_vanished =
            value.own_line.is_some() && bit_lengths(&places.error_bound)[1] > NEGLIGIBLE_BITS / 2;
        if self.extra_digits.is_none() && places.fraction.is_zero() && (has_vanished || is_costly())
        {
            return Err(Fault::new(
                "the value cannot be told from zero; --extra-digits looks further",
                None,
            ));
        }
        self.estimate(value, digits, &glance)
    }

    fn estimate(
        &self,
        value: &Subject,
        digits: Digits,
        certifier: &Certifier,
    ) -> Result<Numeral, Fault> {
        if let Some((number, error_bound)) = value.as_number() {
            return Ok(Numeral::of_fraction(number, error_bound, digits)?);
        }
        let near = self.certify(value, |run| match digits {
            Digits::Places(places) => certifier.to_places(places, run),
            Digits::Significant(count) => certifier.round(&Significant(count), run),
        })?;
        Ok(Numeral::of_true_value(&near, digits)?)
    }

    fn expand(&self, value: &Subject, count: Option<usize>) -> Result<Answer, Fault> {
        let answer = self.present(value)?;
        let is_exact = answer.estimate.error_bound.is_zero();
        let count = count.unwrap_or(if is_exact { 1000 } else { 20 });
        let near = self.certify(value, |run| self.certifier.to_terms(count, run))?;
        let row = |(term, convergent): (IBig, Rational)| {
            let error = (&convergent - near.value()).abs() + near.error_bound();
            (term, convergent, shorten_bound(&error))
        };
        let rows: Vec<_> =
            near.value().terms().zip(near.value().convergents()).take(count).map(row).collect();
        let is_complete = rows.last().is_some_and(|(.., error)| error.is_zero());
        Ok(Answer { expansion: Some(TermTable { rows, is_complete }), ..answer })
    }
}
