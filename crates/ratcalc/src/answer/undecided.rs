//! Certified runs of an expression, and what to say when no count of digits decides one.

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use rat_arith::{Error, Function, Rational};
use rat_certify::{Certified, CertifyError, Trial};

use super::forecast::Forecast;
use crate::expression::{Action, Binary, Stop};
use crate::fault::Fault;

/// A value with a longer text is not simple.
const MAX_SIMPLE: usize = 40;

pub(super) type Computation<'a> = &'a mut dyn FnMut(&Trial) -> Result<Trial, Error>;

/// Puts a question about the result of `run` to a certifier. A fault is where its last run failed.
pub(super) fn certify(
    extra_digits: usize,
    mut run: impl FnMut(&Trial) -> Result<Trial, Box<Stop<Trial>>>,
    ask: impl FnOnce(Computation) -> Result<Certified, CertifyError>,
) -> Result<Certified, Fault> {
    let (mut last_stop, mut forecast, mut excess) = (None, Forecast::default(), None);
    let answer = ask(&mut |zero| {
        last_stop = None;
        let stop = match run(zero) {
            Ok(result) => return Ok(result),
            Err(stop) => last_stop.insert(stop),
        };
        excess = forecast.excess(zero, stop, extra_digits);
        // The certifier ends at any error that more digits cannot mend.
        Err(if excess.is_some() { Error::TooLarge } else { stop.error.clone() })
    });
    if let Some((digits, stop)) = excess.zip(last_stop.as_ref()) {
        let cause = format!("the loop loses digits steadily, about {digits:.1e} in all");
        return Err(Fault::new(cause + "; --extra-digits allows more", stop.at));
    }
    answer.map_err(|error| explain(&error, last_stop.as_deref()))
}

fn explain(error: &CertifyError, stop: Option<&Stop<Trial>>) -> Fault {
    let at = stop.map(|stop| stop.at);
    let CertifyError::Unreached { best, digits, .. } = error else { return Fault::new(error, at) };
    let suspects = match stop {
        Some(stop) => suspects(stop),
        None => best.iter().filter_map(simple_value).map(|x| ("value", x)).collect(),
    };
    let doubts: Vec<_> =
        suspects.iter().map(|(role, x)| format!("the {role} cannot be told from {x}")).collect();
    let may_be_zero =
        matches!(&best[..], [ends] if stop.is_none() && ends.contains(&Rational::ZERO));
    let message = match &suspects[..] {
        [] => error.to_string(),
        _ if may_be_zero => {
            format!("the value cannot be told from zero, even with {digits} digits")
        }
        _ => format!("{error}: {}", doubts.join(", and ")),
    };
    Fault::new(message + "; --extra-digits allows more", at)
}

/// The inexact operands of a step that could not be decided, each with the simple value that it may be.
fn suspects(stop: &Stop<Trial>) -> Vec<(&'static str, String)> {
    let roles: &[_] = match stop.action {
        // The cause already says that the divisor may be zero.
        Action::Binary(Binary::Div) => &[],
        Action::Binary(Binary::Power) => &["base", "exponent"],
        Action::Binary(Binary::Log) => &["argument", "base"],
        Action::Binary(_) => &["first argument", "second argument"],
        _ => &["argument"],
    };
    let suspect = |(role, x): (&&'static str, &Trial)| {
        let ends = x.enclosure().ok().filter(|_| !x.is_exact())?;
        let is_tangent = matches!(stop.action, Action::Apply(Function::Tan));
        Some((*role, if is_tangent { pole(&ends) } else { simple_value(&ends) }?))
    };
    roles.iter().zip(&stop.operands).filter_map(suspect).collect()
}

fn simple_value(ends: &RangeInclusive<Rational>) -> Option<String> {
    let simplest = Rational::simplest_in(ends.clone()).ok()?;
    let (numer, denom) = simplest.lengths();
    if numer + denom <= MAX_SIMPLE {
        return Some(simplest.to_string());
    }
    let text = (numer.min(denom) <= MAX_SIMPLE).then(|| format!("{simplest:e}"))?;
    text.parse::<Rational>()
        .is_ok_and(|x| x == simplest && text.len() <= MAX_SIMPLE)
        .then_some(text)
}

/// The odd multiple of π/2 that a narrow range is at, where floats can tell which.
fn pole(ends: &RangeInclusive<Rational>) -> Option<String> {
    let [low, high] = [ends.start(), ends.end()].map(|end| (end.to_f64() / FRAC_PI_2).round());
    (low == high && low.abs() < 1e12).then(|| match low as i64 {
        1 => "pi/2".into(),
        -1 => "-pi/2".into(),
        count => format!("{count}pi/2"),
    })
}
