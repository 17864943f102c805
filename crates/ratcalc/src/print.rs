//! Answers and faults, for people and as JSON.

use std::io::{self, Write};

use rat_arith::Rational;
use serde_json::{Value, json};

use crate::answer::{Answer, HUGE_DIGITS, Numeral, TermTable};
use crate::fault::Fault;
use crate::input::Line;

/// The most digits in a fraction that people can read.
const READABLE: usize = 60;

/// The most in one that only repeats what its decimal says.
const REDUNDANT: usize = 20;

#[derive(Clone, Copy, Default)]
pub struct Style {
    pub is_json: bool,
    /// Whether a fraction is printed however long it is.
    pub is_full: bool,
    /// Whether the fraction is what was asked for, and so comes first.
    pub leads_with_fraction: bool,
}

impl Style {
    pub fn respond(self, line: &Line, result: &Result<Answer, Fault>) -> io::Result<()> {
        match result {
            Ok(answer) if self.is_json => writeln!(io::stdout(), "{}", to_json(line, answer)),
            Ok(answer) => writeln!(io::stdout(), "{}", self.for_people(answer)),
            Err(fault) => refuse(line, fault, self.is_json),
        }
    }

    fn for_people(self, Answer { estimate, leading, expansion, true_error }: &Answer) -> String {
        let error = if true_error.is_some() { "true error" } else { "error" };
        let head = match leading {
            Some(Ok(leading)) => self.describe(leading, error),
            Some(Err(fault)) if estimate.shows_zero() => {
                let bound = bound_text(&estimate.error_bound);
                format!("0 (error ≤ {bound}), with no leading digit: {}", fault.message)
            }
            _ => self.describe(estimate, error),
        };
        expansion.iter().fold(head, |head, expansion| head + "\n" + &table(expansion))
    }

    fn describe(self, estimate: &Numeral, error: &str) -> String {
        let Numeral { fraction, decimal, terminates, error_bound, is_incidental } = estimate;
        let is_exact = error_bound.is_zero();
        let is_equal = is_exact && *terminates;
        let decimal = if is_equal { without_zeros(decimal) } else { decimal.clone() };
        let mut note = if is_exact {
            "exact".into()
        } else {
            format!("{error} ≤ {}", bound_text(error_bound))
        };

        let (room, is_optional) = match (self.leads_with_fraction, is_equal, is_incidental) {
            (true, ..) => (HUGE_DIGITS, false),
            (_, true, _) => (REDUNDANT, true),
            (.., true) => (0, true),
            _ => (READABLE, false),
        };
        let (numer, denom) = fraction.lengths();
        let fraction = if self.is_full || numer + denom <= room {
            fraction.to_string()
        } else if is_optional {
            return format!("{decimal} ({note})");
        } else {
            note += "; --full prints it";
            if fraction.is_integer() {
                format!("an integer of {numer} digits")
            } else {
                format!("a fraction of {} digits", numer + denom)
            }
        };
        match (self.leads_with_fraction, is_equal) {
            (true, true) => format!("{fraction} = {decimal} ({note})"),
            (true, false) if is_exact => format!("{fraction} ({note}) ≈ {decimal}"),
            (true, false) => format!("{fraction} ≈ {decimal} ({note})"),
            (false, true) if numer > REDUNDANT && decimal == fraction => {
                format!("{decimal} ({note})")
            }
            (false, true) => format!("{decimal} = {fraction} ({note})"),
            (false, false) => format!("{decimal} ≈ {fraction} ({note})"),
        }
    }
}

/// Reports a fault on stderr, and as a JSON object if the answers are such.
pub fn refuse(line: &Line, fault: &Fault, as_json: bool) -> io::Result<()> {
    let input = line.shown();
    let (row, text, fault) = fault.in_row(&input);
    // In a program of many lines a column alone tells nothing.
    let is_placed = fault.at.is_some() && text.len() < input.len();
    let number = line.number.or(is_placed.then_some(1));
    let place = number.map_or(String::new(), |number| format!("line {}: ", number + row));
    complain(&format!("{place}{}{}", fault.summary(), fault.picture(text)));
    if as_json {
        let error = format!("{}{}", if is_placed { &place } else { "" }, fault.summary());
        writeln!(io::stdout(), "{}", json!({ "input": input, "error": error }))?;
    }
    Ok(())
}

/// Writes to stderr. If that fails there is nowhere left to say so.
pub fn say(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn complain(message: &str) {
    say(&format!("error: {message}"));
}

/// The text of a bound that has been shortened.
pub fn bound_text(bound: &Rational) -> String {
    if bound.is_zero() { "0".into() } else { format!("{bound:.1e}") }
}

/// A decimal without the zeros at the end of its places.
pub fn without_zeros(decimal: &str) -> String {
    let (digits, exponent) = decimal.split_at(decimal.find('e').unwrap_or(decimal.len()));
    if digits.contains('.') {
        format!("{}{exponent}", digits.trim_end_matches('0').trim_end_matches('.'))
    } else {
        decimal.into()
    }
}

/// The terms in brackets, and then a row for each.
fn table(TermTable { rows, is_complete }: &TermTable) -> String {
    let terms =
        rows.iter().map(|(term, ..)| term.to_string()).chain((!is_complete).then(|| "...".into()));
    let mut text = format!("[{}]", terms.collect::<Vec<_>>().join(", ").replacen(',', ";", 1));

    let row = |(order, (term, convergent, error)): (usize, &(_, Rational, _))| {
        [order.to_string(), ToString::to_string(term), bound_text(error), convergent.to_string()]
    };
    let header = ["k", "term", "error ≤", "convergent"].map(String::from);
    let cells: Vec<_> = [header].into_iter().chain(rows.iter().enumerate().map(row)).collect();
    // One huge term must not widen every row.
    let [a, b, c] = [0, 1, 2]
        .map(|i| cells.iter().map(|row| row[i].chars().count()).max().unwrap_or(0).min(20));
    for [order, term, error, convergent] in &cells {
        text += &format!("\n{order:>a$}  {term:>b$}  {error:>c$}  {convergent}");
    }
    text
}

fn to_json(line: &Line, answer: &Answer) -> Value {
    let estimate = &answer.estimate;
    let mut object = json!({
        "input": line.shown(),
        "fraction": estimate.fraction.to_string(),
        "decimal": estimate.decimal,
        "exact": estimate.error_bound.is_zero(),
        "error_bound": bound_text(&estimate.error_bound),
    });
    if let Some(true_error) = &answer.true_error {
        object["true_error"] = true_error.text().into();
    }
    if let Some(Ok(leading)) = &answer.leading {
        object["scientific"] = leading.decimal.clone().into();
    }
    if let Some(TermTable { rows, is_complete }) = &answer.expansion {
        object["terms"] = rows.iter().map(|(term, ..)| term.to_string()).collect();
        object["convergents"] =
            rows.iter().map(|(_, convergent, _)| convergent.to_string()).collect();
        object["convergent_errors"] = rows.iter().map(|(.., error)| bound_text(error)).collect();
        object["complete"] = (*is_complete).into();
    }
    object
}
