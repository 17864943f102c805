//! `pade` and `fit`: rational approximations to a function of x.

mod flags;
mod plot;
mod report;
mod settings;

use std::io::{self, Write};

use rat_arith::Rational;
use rat_fit::{Fit, FitError, Fitter, Kernel, Series};

use flags::Request;
pub use flags::{FitFlags, PadeFlags};
use report::{Approximation, FitMethod};
use settings::{fitter, formula, rational, with_form};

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
        let at = rational("--at", &flags.at, ": for another, expand f(x + a) at 0")?;
        let pade = rat_fit::pade(&at, flags.degrees, flags.digits.into(), formula(function))?;
        let mut approximant = pade.approximant().clone();
        if let Some(format) = request.format() {
            // Only code needs a center that floats can hold.
            let floats = Kernel::new(&approximant.with_center(0), format)?;
            approximant = floats.approximant().clone().with_center(&at);
        }
        let is_exact = pade.is_exact() && approximant == *pade.approximant();
        let method = FitMethod::Pade { is_exact, assumes_zeros: pade.assumes_zeros() };
        let mut report = Approximation::new(request, method, flags.degrees, approximant);
        let format = request.code.and(request.format());
        report.kernel =
            format.map(|format| Kernel::new(&report.approximant, format)).transpose()?;

        let around = request.plot.as_ref().map(|_| [&at - 1, &at + 1].map(|end| end.to_string()));
        let given = flags.from.clone().zip(flags.to.clone()).map(<[_; 2]>::from);
        let Some(ends) = given.or(around) else { return Ok(report) };
        let fitter = fitter(request, &ends)?;
        let bound = fitter.error_bound(&report.approximant, formula(function));
        bound.and_then(|bound| report.bounded(&fitter, ends, bound, function)).map_err(|error| {
            let hint = if flags.from.is_none() {
                "; --from and --to set the range of the plot"
            } else {
                ""
            };
            Fault::new(format!("{error}{hint}"), None)
        })
    })
}

/// Answers `fit`, and tells whether all went well.
pub fn fit(flags: &FitFlags) -> io::Result<bool> {
    let request = &flags.request;
    serve(request, |function| {
        let ends = [flags.from.clone(), flags.to.clone()];
        let fitter = with_form(fitter(request, &ends)?, flags)?;
        let target =
            flags.error.as_ref().map(|error| rational("--error", error, "")).transpose()?;
        let (fit, degrees) = solve(&fitter, flags, target.as_ref(), function)?;
        let is_plain = flags.powers.is_none() && flags.known.is_none();
        let method = FitMethod::Minimax { fit: Box::new(fit.clone()), is_plain };
        let mut report = Approximation::new(request, method, degrees, fit.approximant().clone());
        (report.weight, report.target) = (flags.weight.as_deref(), target);
        report.kernel = request.code.map(|_| fit.kernel()).transpose()?;
        Ok(report.bounded(&fitter, ends, fit.error_bound().clone(), function)?)
    })
}

/// The fit, with the degrees that were asked for or found.
fn solve(
    fitter: &Fitter<'_>,
    flags: &FitFlags,
    target: Option<&Rational>,
    function: &Expression,
) -> Result<(Fit, (usize, usize)), Fault> {
    let highest = |powers: &Vec<usize>| powers.iter().copied().max().unwrap_or(0);
    let below = flags.powers.as_ref().and_then(|powers| powers.denominator.as_ref());
    let Some(error) = target else {
        let above = flags.powers.as_ref().map(|powers| &powers.numerator);
        let degrees =
            flags.degrees.unwrap_or([above, below].map(|list| list.map_or(0, highest)).into());
        return Ok((fitter.minimax(degrees, formula(function))?, degrees));
    };
    let fit = if flags.quotient || below.is_some() {
        fitter.quotient_within(error, formula(function))?
    } else {
        fitter.polynomial_within(error, formula(function)).map_err(|error| match error {
            FitError::OutOfReach { format: None, .. } => {
                Fault::new(format!("{error}; --quotient may do better"), None)
            }
            error => error.into(),
        })?
    };
    let degrees = fit.known_and_fitted().map_or(fit.approximant(), |(_, fitted)| fitted).degrees();
    Ok((fit, degrees))
}

impl Approximation<'_> {
    /// With its bound on a range, that of its code if it has any, and its curve if that is to be drawn.
    fn bounded(
        mut self,
        fitter: &Fitter<'_>,
        ends: [String; 2],
        bound: Rational,
        function: &Expression,
    ) -> Result<Self, FitError> {
        self.bound = Some((ends, bound));
        let bounds =
            self.kernel.as_ref().map(|kernel| fitter.kernel_bounds(kernel, formula(function)));
        self.kernel_bounds = bounds.transpose()?;
        if self.request.plot.is_some() {
            self.curve = fitter.error_curve(&self.approximant, formula(function))?;
        }
        Ok(self)
    }
}

/// Reads the function, and prints and draws what `solve` makes of it.
fn serve<'a>(
    request: &'a Request,
    solve: impl FnOnce(&Expression) -> Result<Approximation<'a>, Fault>,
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
