//! The ways to ask for a fit.

use rat_arith::{Error, Rational};

use super::Fitter;
use crate::black_box;
use crate::error::FitError;
use crate::fit::{BlackBoxFit, Fit};
use crate::least_degrees::{first_within, ladder};
use crate::minimax::FitJob;
use crate::proof::surveyed;
use crate::series::{Formula, Series};

impl Fitter<'_> {
    /// The quotient of the degrees m/n with the least error, to within 1%. With n = 0 it is a polynomial.
    /// The degrees are those of the fitted part, if there is a known one.
    ///
    /// # Errors
    ///
    /// - [`FitError::DegreeTooHigh`] and [`FitError::Settings`].
    /// - [`FitError::Pole`], [`FitError::Undefined`], [`FitError::Isolated`], [`FitError::ReadsValue`]
    ///   and, for a relative error, [`FitError::Zero`].
    /// - [`FitError::Weight`] and [`FitError::NegativeWeight`].
    /// - [`FitError::NoConvergence`] and [`FitError::Unproven`], at the limit on work.
    /// - [`FitError::FloatOverflow`], and [`FitError::DenominatorZero`] if floats are too coarse to
    ///   keep a pole out of the range.
    pub fn minimax(
        &self,
        degrees: (usize, usize),
        function: impl Fn(&Series) -> Result<Series, Error>,
    ) -> Result<Fit, FitError> {
        self.form.check_with(degrees)?;
        let target = &surveyed(&function, self.measure())?;
        let family = &self.form.required_family(target, degrees)?;
        FitJob { target, family, format: self.form.format, ceiling: None }.minimax()
    }

    /// The best polynomial of the least degree whose error bound is at most `error`. Of chosen powers it
    /// takes the lowest that suffice. The roundings of a kernel's code come on top of that error.
    ///
    /// ```
    /// use rat_arith::{Elementary, Rational};
    /// use rat_fit::{Fitter, Span};
    ///
    /// let (fitter, error) = (Fitter::new(Span::new(-1, 1)?), "1e-9".parse::<Rational>()?);
    /// assert_eq!(fitter.polynomial_within(&error, |x| x.exp())?.approximant().degrees(), (9, 0));
    /// assert_eq!(fitter.quotient_within(&error, |x| x.exp())?.approximant().degrees(), (4, 4));
    /// # Ok::<(), rat_fit::FitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`FitError::OutOfReach`], and those of [`Self::minimax`].
    pub fn polynomial_within(
        &self,
        error: impl Into<Rational>,
        function: impl Fn(&Series) -> Result<Series, Error>,
    ) -> Result<Fit, FitError> {
        if self.form.powers[1].as_ref().is_some_and(|powers| powers != &[0]) {
            return Err(FitError::settings("a polynomial has no denominator to choose powers for"));
        }
        self.within(&error.into(), false, &function)
    }

    /// The same for a quotient: the first of the degrees 0/0, 1/0, 1/1, 2/1, … 32/32 that suffice.
    ///
    /// # Errors
    ///
    /// As for [`Self::polynomial_within`].
    pub fn quotient_within(
        &self,
        error: impl Into<Rational>,
        function: impl Fn(&Series) -> Result<Series, Error>,
    ) -> Result<Fit, FitError> {
        self.within(&error.into(), true, &function)
    }

    fn within(
        &self,
        error: &Rational,
        is_quotient: bool,
        function: &Formula<'_>,
    ) -> Result<Fit, FitError> {
        self.form.check()?;
        if !error.is_positive() {
            return Err(FitError::settings("the error asked for must be above zero"));
        }
        first_within(
            &surveyed(function, self.measure())?,
            &self.form,
            &ladder(&self.form, is_quotient),
            error,
        )
    }

    /// A fit to a function of which only values can be had, such as one from another library.
    ///
    /// **Nothing is proven.** The function is seen at a few thousand points, and the result has an estimate
    /// of its error and no bound. The values should have several more digits than the fit is to have.
    ///
    /// ```
    /// use rat_arith::Rational;
    /// use rat_fit::{Fitter, Span};
    ///
    /// let exp = |x: &Rational| Rational::try_from(x.to_f64().exp());
    /// let fit = Fitter::new(Span::new(-1, 1)?).fit_black_box((2, 2), exp)?;
    /// assert_eq!(format!("{:e}", fit.estimated_error()), "8.8e-5");
    /// # Ok::<(), rat_fit::FitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::minimax`] that a sample can show.
    pub fn fit_black_box(
        &self,
        degrees: (usize, usize),
        function: impl Fn(&Rational) -> Result<Rational, Error>,
    ) -> Result<BlackBoxFit, FitError> {
        self.form.check_with(degrees)?;
        black_box::fit(&function, self.measure(), &self.form, degrees)
    }
}
