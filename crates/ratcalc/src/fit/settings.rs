//! From the flags to a fitter.

use indicatif::{ProgressBar, ProgressFinish};
use rat_arith::{Error, Rational};
use rat_fit::{Fitter, FloatFormat, MAX_DEGREE, Series, Span};

use super::flags::{FitFlags, Request};
use crate::answer::simplify;
use crate::expression::{Expression, parse};
use crate::fault::Fault;
use crate::input::Line;

/// An odd or even function that is no polynomial has one of the two terms after this.
const MAX_KNOWN_DEGREE: usize = MAX_DEGREE - 2;

pub(super) fn formula(expression: &Expression) -> impl Fn(&Series) -> Result<Series, Error> {
    |x| expression.evaluate(x).map_err(|stop| stop.error)
}

/// The expression of a flag, in a variable or in none.
fn expression(flag: &str, text: &str, variable: Option<&str>) -> Result<Expression, Fault> {
    let expression = parse(&Line::new(text, None).text, variable).and_then(simplify);
    expression.map_err(|fault| Fault::new(format!("{flag}: {}", fault.summary()), None))
}

/// The value of a flag that must be rational. `hint` ends the refusal of any other.
pub(super) fn rational(flag: &str, text: &str, hint: &str) -> Result<Rational, Fault> {
    let value = expression(flag, text, None)?.as_number().cloned();
    value.ok_or_else(|| Fault::new(format!("{flag} takes a rational number{hint}"), None))
}

fn span([from, to]: [&str; 2]) -> Result<Span, Fault> {
    let (from, to) = (expression("--from", from, None)?, expression("--to", to, None)?);
    Ok(Span::between(formula(&from), formula(&to))?)
}

/// A fitter for the range between `ends`. It shows its progress on a terminal until it is dropped.
pub(super) fn fitter(request: &Request, ends: &[String; 2]) -> Result<Fitter<'static>, Fault> {
    let spinner = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
    let mut fitter = Fitter::new(span([&ends[0], &ends[1]])?).with_progress(move |step| {
        spinner.set_message(step.to_string());
        spinner.tick();
    });
    if request.relative {
        fitter = fitter.with_relative_error();
    }
    Ok(match request.format() {
        None => fitter,
        Some(FloatFormat::F32) => fitter.with_f32_coefficients(),
        Some(_) => fitter.with_f64_coefficients(),
    })
}

/// The same with the form that the flags of `fit` ask for.
pub(super) fn with_form(
    mut fitter: Fitter<'static>,
    flags: &FitFlags,
) -> Result<Fitter<'static>, Fault> {
    if let Some(at) = &flags.at {
        fitter = fitter.with_center(rational("--at", at, ": for another, fit f(x + a)")?);
    }
    if let Some(powers) = flags.powers.clone() {
        fitter = fitter.with_powers(powers.numerator);
        if let Some(powers) = powers.denominator {
            fitter = fitter.with_denominator_powers(powers);
        }
    }
    if let Some(known) = &flags.known {
        let known = expression("--known", known, Some("x"))?;
        let refusal = || {
            let cause = format!(
                "--known takes a polynomial in x with rational coefficients, up to x^{MAX_KNOWN_DEGREE}"
            );
            Fault::new(cause, None)
        };
        fitter = fitter.with_known_part(
            coefficients(&known, span([&flags.from, &flags.to])?).ok_or_else(refusal)?,
        );
    }
    if let Some(weight) = &flags.weight {
        let weight = expression("--weight", weight, Some("x"))?;
        fitter = fitter.with_weight(move |x| formula(&weight)(x));
    }
    Ok(fitter)
}

/// The Taylor coefficients of an expression, if it is proven to be their polynomial on the range.
fn coefficients(expression: &Expression, span: Span) -> Option<Vec<Rational>> {
    let series = rat_fit::pade(0, (MAX_DEGREE, 0), 1, formula(expression)).ok()?;
    let polynomial = series.approximant();
    let has_ended = series.is_exact() && polynomial.degrees().0 <= MAX_KNOWN_DEGREE;
    let is_equal = || {
        Fitter::new(span).error_bound(polynomial, formula(expression)).is_ok_and(|e| e.is_zero())
    };
    (has_ended && is_equal()).then(|| polynomial.numerator().to_vec())
}
