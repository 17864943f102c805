//! Answers and faults, for people and as JSON.

use std::io::{self, Write};

use rat_arith::Rational;
use serde_json::{Value, json};

use crate::answer::{Answer, Expansion};
use crate::fault::Fault;
use crate::input::Line;

pub fn respond(line: &Line, result: &Result<Answer, Fault>, as_json: bool) -> io::Result<()> {
    if let Err(fault) = result {
        let place = line.number.map_or(String::new(), |number| format!("line {number}: "));
        complain(&format!("{place}{}{}", fault.summary(&line.text), fault.picture(&line.text)));
    }
    let text = match (result, as_json) {
        (Ok(answer), false) => for_people(answer),
        (Ok(answer), true) => to_json(&line.text, answer).to_string(),
        (Err(fault), true) => {
            json!({ "input": line.text, "error": fault.summary(&line.text) }).to_string()
        }
        (Err(_), false) => return Ok(()),
    };
    writeln!(io::stdout(), "{text}")
}

/// Writes to stderr. If that fails there is nowhere left to say so.
pub fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "error: {message}");
}

fn bound_text(bound: &Rational) -> String {
    if bound.is_zero() { "0".into() } else { format!("{bound:.1e}") }
}

fn for_people(answer: &Answer) -> String {
    let Answer { fraction, decimal, terminates, error_bound, expansion } = answer;
    let head = match (error_bound.is_zero(), terminates) {
        (true, true) if decimal.contains('.') => {
            format!("{fraction} = {} (exact)", decimal.trim_end_matches('0').trim_end_matches('.'))
        }
        (true, true) => format!("{fraction} = {decimal} (exact)"),
        (true, false) => format!("{fraction} (exact) ≈ {decimal}"),
        (false, _) => format!("{fraction} ≈ {decimal} (error ≤ {})", bound_text(error_bound)),
    };
    expansion.iter().fold(head, |head, expansion| head + "\n" + &table(expansion))
}

/// The terms in brackets, and then a row for each.
fn table(Expansion { rows, is_complete }: &Expansion) -> String {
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

fn to_json(input: &str, answer: &Answer) -> Value {
    let mut object = json!({
        "input": input,
        "fraction": answer.fraction.to_string(),
        "decimal": answer.decimal,
        "exact": answer.error_bound.is_zero(),
        "error_bound": bound_text(&answer.error_bound),
    });
    if let Some(Expansion { rows, is_complete }) = &answer.expansion {
        object["terms"] = rows.iter().map(|(term, ..)| term.to_string()).collect();
        object["convergents"] =
            rows.iter().map(|(_, convergent, _)| convergent.to_string()).collect();
        object["convergent_errors"] = rows.iter().map(|(.., error)| bound_text(error)).collect();
        object["complete"] = (*is_complete).into();
    }
    object
}
