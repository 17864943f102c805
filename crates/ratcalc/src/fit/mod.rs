//! `pade` and `fit`: rational approximations to a function of x.

mod code;
mod flags;
mod plot;
mod report;

use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish};
use rat_arith::{Error, Rational};
use rat_fit::{Approximant, FitError, Fitter, Series, Span};

use flags::Request;
pub use flags::{FitFlags, PadeFlags};
use report::{Method, Report};

use crate::answer::simplify;
use crate::expression::{Arithmetic, Expression, parse};
use crate::fault::Fault;
use crate::input::Line;
use crate::print::{complain, refuse};

impl Arithmetic for Series {
    /// A comparison would split the range, and constants are folded before they get here.
    fn known(&self) -> Option<Rational> {
        None
    }
}

impl From<FitError> for Fault {
    fn from(error: FitError) -> Self {
        Self::new(error, None)
    }
}

/// Answers `pade`, and tells whether all went well.
pub fn pade(flags: &PadeFlags) -> io::Result<bool> {
    let request = &flags.request;
    serve(request, |function| {
        let at = constant("--at", &flags.at)?.as_number().cloned().ok_or_else(|| {
            Fault::new("--at takes a rational number: for another, expand f(x + a) at 0", None)
        })?;
        let pade = rat_fit::pade(&at, request.degrees, flags.digits.into(), formula(function))?;
        let exact = pade.approximant();
        let approximant = if request.is_in_floats() { in_floats(exact)? } else { exact.clone() };
        let method = Method::Pade { is_exact: pade.is_exact() && approximant == *exact };
        let mut report = Report::new(request, method, approximant);

        let around = request.plot.as_ref().map(|_| [&at - 1, &at + 1].map(|end| end.to_string()));
        let given = flags.from.clone().zip(flags.to.clone()).map(<[_; 2]>::from);
        let Some(ends) = given.or(around) else { return Ok(report) };
        let fitter = fitter(request, &ends)?;
        let locate = |error: FitError| {
            let mut message = error.to_string();
            if flags.from.is_none() {
                message += "; --from and --to set the range of the plot";
            }
            Fault::new(message, None)
        };
        report.bound = Some((
            ends,
            fitter.error_bound(&report.approximant, formula(function)).map_err(locate)?,
        ));
        if request.plot.is_some() {
            report.curve =
                fitter.error_curve(&report.approximant, formula(function)).map_err(locate)?;
        }
        Ok(report)
    })
}

/// Answers `fit`, and tells whether all went well.
pub fn fit(flags: &FitFlags) -> io::Result<bool> {
    let request = &flags.request;
    serve(request, |function| {
        let ends = [flags.from.clone(), flags.to.clone()];
        let fitter = fitter(request, &ends)?;
        let fit = fitter.minimax(request.degrees, formula(function))?;
        let method = Method::Minimax { lower_bound: fit.lower_bound().clone() };
        let mut report = Report::new(request, method, fit.approximant().clone());
        report.bound = Some((ends, fit.error_bound().clone()));
        if request.plot.is_some() {
            report.curve = fitter.error_curve(fit.approximant(), formula(function))?;
        }
        Ok(report)
    })
}

/// Reads the function, and prints and draws what `solve` makes of it.
fn serve<'a>(
    request: &'a Request,
    solve: impl FnOnce(&Expression) -> Result<Report<'a>, Fault>,
) -> io::Result<bool> {
    let line = Line::new(&request.function, None);
    let function = parse(&line.text, Some("x")).and_then(simplify);
    let report = match function.and_then(|function| solve(&function)) {
        Ok(report) => report,
        Err(fault) => return refuse(&line, &fault, request.json).map(|()| false),
    };
    // A file that cannot be written must not cost the answer, nor a closed pipe the file.
    let is_drawn = request.plot.as_ref().is_none_or(|path| {
        let drawn = plot::write(&report, path);
        drawn
            .map_err(|error| complain(&format!("cannot write {}: {error}", path.display())))
            .is_ok()
    });
    writeln!(io::stdout(), "{}", report.text()).map(|()| is_drawn)
}

fn formula(expression: &Expression) -> impl Fn(&Series) -> Result<Series, Error> {
    |x| expression.evaluate(x).map_err(|stop| stop.error)
}

/// The expression of a flag.
fn constant(flag: &str, text: &str) -> Result<Expression, Fault> {
    let expression = parse(&Line::new(text, None).text, None).and_then(simplify);
    expression.map_err(|fault| Fault::new(format!("{flag}: {}", fault.summary()), None))
}

/// A fitter for the range between `ends`. It shows its progress on a terminal until it is dropped.
fn fitter(request: &Request, ends: &[String; 2]) -> Result<Fitter<'static>, Fault> {
    let (from, to) = (constant("--from", &ends[0])?, constant("--to", &ends[1])?);
    let span = Span::between(formula(&from), formula(&to))?;
    let spinner = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
    let mut fitter = Fitter::new(span).with_progress(move |step| {
        spinner.set_message(step.to_string());
        spinner.tick();
    });
    if request.relative {
        fitter = fitter.with_relative_error();
    }
    Ok(if request.is_in_floats() { fitter.with_f64_coefficients() } else { fitter })
}

/// The same with each coefficient rounded to an `f64`.
fn in_floats(approximant: &Approximant) -> Result<Approximant, Fault> {
    let exact = |floats: Vec<f64>| {
        let list: Result<Vec<_>, _> = floats.into_iter().map(Rational::try_from).collect();
        list.map_err(|_| Fault::new("a coefficient is too large for an f64", None))
    };
    let (numerator, denominator) = approximant.f64_coefficients();
    Ok(Approximant::new(exact(numerator)?, exact(denominator)?)?.with_center(approximant.center()))
}
