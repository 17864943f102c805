//! What the fuzz targets call. Each function takes any bytes, and panics only on a fault of ours.

use rat_arith::internal::fractions::bit_lengths;
use rat_arith::{Abs, Error, Rational};
use rat_certify::Certifier;

use crate::answer::{Digits, Experiment, Numeral, Question, Task};
use crate::expression::Action;
use crate::fault::Fault;
use crate::input::Line;
pub use crate::matrix::fuzz as table;
use crate::program::{Evaluator, Proven, Prover};

/// A program with more numbers and operations in its loops is only read and counted.
const MAX_FUZZED_WORK: u64 = 2000;

/// One that meets a longer value or radius, of 20,000 digits, only gets one rough run. Proving every
/// digit of such values is within the limits, but takes longer than the fuzzer waits.
const MAX_FUZZED_BITS: usize = 66_439;

/// Answers a program with proven digits, and under a strategy. A fault must point into the text, an
/// answer must read back, and the two answers must be within their bounds of each other.
pub fn program(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if !meets_long_value(&Line::of_argument(&text).text) {
        drop(checked_answer(&text));
    }
}

/// The program with its counts, unless it has more than [`MAX_FUZZED_WORK`].
fn if_short<'a>(counter: &'a Question, text: &str) -> Result<Option<Experiment<'a>>, Fault> {
    let experiment = Experiment::new(counter, counter.read(text)?)?;
    Ok(Some(experiment).filter(|x| x.schedule().work <= MAX_FUZZED_WORK))
}

fn meets_long_value(text: &str) -> bool {
    let counter = question(Task::Evaluate);
    let Ok(Some(experiment)) = if_short(&counter, text) else { return false };
    let mut is_long = false;
    let _ = Certifier::new().to_places(12, |zero| {
        drop(
            experiment.schedule().run(&mut SizeWatch(Prover::new(zero), &mut is_long), Vec::new()),
        );
        Ok(zero.clone())
    });
    is_long
}

/// Stops at the first value past [`MAX_FUZZED_BITS`], and notes that.
struct SizeWatch<'a>(Prover, &'a mut bool);

impl Evaluator for SizeWatch<'_> {
    type Value = Proven;

    fn input(&self, number: Rational) -> Proven {
        self.0.input(number)
    }

    fn perform(&mut self, action: &Action, operands: &[Proven]) -> Result<Proven, Error> {
        let result = self.0.perform(action, operands)?;
        let x = self.0.enclose(&result)?;
        let parts = [x.value(), &x.error_bound().unwrap_or_default()].map(bit_lengths);
        *self.1 = parts.as_flattened().iter().any(|&bits| bits > MAX_FUZZED_BITS);
        if *self.1 { Err(Error::TooLarge) } else { Ok(result) }
    }
}

/// The proven answer, if there is one.
pub(crate) fn checked_answer(text: &str) -> Option<Numeral> {
    let text = &Line::of_argument(text).text;
    let check = |fault: Fault| {
        assert!(fault.at.is_none_or(|at| at <= text.chars().count()), "{text}");
        let (_, row, fault) = fault.in_row(text);
        assert_eq!(fault.picture(row).ends_with('^'), fault.at.is_some(), "{text}");
    };
    let counter = question(Task::Evaluate);
    if_short(&counter, text).map_err(check).ok()??;
    let proven = answer(text, Task::Evaluate).map_err(check).ok()?;
    let again = answer(&proven.fraction.to_string(), Task::Evaluate).expect("a fraction is read");
    assert_eq!((&again.fraction, &again.decimal), (&proven.fraction, &proven.decimal), "{text}");
    if let Ok(rounded) = answer(text, Task::RoundEach(Box::new(Abs::<6>))).map_err(check) {
        let distance = (rounded.fraction - &proven.fraction).abs();
        assert!(distance <= rounded.error_bound + &proven.error_bound, "{text}");
    }
    Some(proven)
}

fn question(task: Task) -> Question {
    Question::new(task, Some(Digits::Places(12)), Some(60), false)
}

fn answer(text: &str, task: Task) -> Result<Numeral, Fault> {
    let mut question = question(task);
    question.answer(question.read(text)?).map(|answer| answer.estimate)
}
