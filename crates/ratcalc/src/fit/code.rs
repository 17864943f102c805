//! An approximation as source code, in Horner form.

use super::report::Report;

/// A function on `f64`. Each literal reads back as the very coefficient that the bound is for.
pub(super) fn rust(report: &Report) -> String {
    let (numerator, denominator) = report.approximant.f64_coefficients();
    let is_constant = numerator.len() == 1 && denominator.len() == 1;
    let mut body = Vec::new();
    let center = report.approximant.center();
    if !center.is_zero() && !is_constant {
        body.push(format!("let x = x{};", plus(-center.to_f64())));
    }
    if denominator == [1.0] {
        let (steps, last) = horner("p", &numerator);
        body.extend(steps.into_iter().chain([last]));
    } else {
        for (name, list) in [("p", numerator), ("q", denominator)] {
            let (steps, last) = horner(name, &list);
            body.extend(steps.into_iter().chain([format!("let {name} = {last};")]));
        }
        body.push("p / q".into());
    }
    let comment = report.claims().join("\n/// ");
    let (title, x, body) =
        (report.title(), if is_constant { "_x" } else { "x" }, body.join("\n    "));
    format!(
        "/// {title}.\n///\n/// {comment}\npub fn approximation({x}: f64) -> f64 {{\n    {body}\n}}"
    )
}

/// The statements of a polynomial but the last, and the expression of that one.
fn horner(name: &str, coefficients: &[f64]) -> (Vec<String>, String) {
    let (mut steps, mut last) = (Vec::new(), String::new());
    for (index, &c) in coefficients.iter().rev().enumerate() {
        if index == 0 {
            last = format!("{c:?}");
        } else {
            steps.push(format!("let {name} = {last};"));
            last = format!("{name} * x{}", plus(c));
        }
    }
    (steps, last)
}

/// The text that adds a constant.
fn plus(c: f64) -> String {
    match c {
        0.0 => String::new(),
        ..0.0 => format!(" - {:?}", -c),
        _ => format!(" + {c:?}"),
    }
}
