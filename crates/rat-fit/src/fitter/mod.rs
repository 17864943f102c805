//! The settings of a fit. What can be asked of them is in `fits`, `bounds` and `kernels`.

mod bounds;
mod fits;
mod kernels;

use std::fmt;

use rat_arith::{Error, Rational};

pub use kernels::KernelBounds;

use crate::float_format::FloatFormat;
use crate::form::FitForm;
use crate::limits::MAX_DEGREE;
use crate::progress::Progress;
use crate::sampling::Measure;
use crate::series::Series;
use crate::span::Span;

type SharedFormula<'a> = dyn Fn(&Series) -> Result<Series, Error> + Send + Sync + 'a;

/// Finds best fits on a range, and proves bounds there.
///
/// ```
/// use rat_arith::Elementary;
/// use rat_fit::{Fitter, Span};
///
/// let fit = Fitter::new(Span::new(-1, 1)?).minimax((2, 2), |x| x.exp())?;
/// assert_eq!(format!("{:.2e}", fit.lower_bound()), "8.69e-5");
/// assert!(*fit.error_bound() <= fit.lower_bound() * 101 / 100);
/// # Ok::<(), rat_fit::FitError>(())
/// ```
pub struct Fitter<'a> {
    span: Span,
    is_relative: bool,
    weight: Option<Box<SharedFormula<'a>>>,
    form: FitForm,
    report: Box<dyn Fn(&Progress) + Send + Sync + 'a>,
}

impl<'a> Fitter<'a> {
    /// For the absolute error on a range, with every power of x, and short fractions for coefficients.
    pub fn new(span: Span) -> Self {
        let (form, report) = (FitForm::default(), Box::new(|_: &Progress| ()));
        Self { span, is_relative: false, weight: None, form, report }
    }

    /// Measures each error in proportion to the function. Where that is zero, so is the fit. Each such
    /// zero must be at a rational x and of a whole order.
    #[must_use]
    pub fn with_relative_error(self) -> Self {
        Self { is_relative: true, ..self }
    }

    /// Multiplies each error by a weight, which is a function as the fitted one is. It may have zeros, and
    /// must not be negative.
    #[must_use]
    pub fn with_weight(
        self,
        weight: impl Fn(&Series) -> Result<Series, Error> + Send + Sync + 'a,
    ) -> Self {
        Self { weight: Some(Box::new(weight)), ..self }
    }

    /// Fits in powers of x - `center`. On a range far from zero, that keeps the terms from cancelling.
    /// Its parts may have up to 1,000 digits, and so may those of a known coefficient.
    #[must_use]
    pub fn with_center(mut self, center: impl Into<Rational>) -> Self {
        self.form.center = center.into();
        self
    }

    /// Gives the numerator only these powers of x less the center. The highest must be its degree. If they
    /// and the known part's are all odd or all even, a denominator has even powers only.
    ///
    /// ```
    /// use rat_arith::Elementary;
    /// use rat_fit::{Fitter, Span};
    ///
    /// let fitter = Fitter::new(Span::new(0, 1)?).with_known_part([0, 1]).with_powers([3, 5]);
    /// let fit = fitter.minimax((5, 0), |x| x.sin())?;
    /// assert_eq!(fit.approximant().numerator()[..3], [0, 1, 0]);
    /// assert!(*fit.error_bound() < 8e-6);
    /// # Ok::<(), rat_fit::FitError>(())
    /// ```
    #[must_use]
    pub fn with_powers(mut self, powers: impl IntoIterator<Item = usize>) -> Self {
        self.form.powers[0] = Some(sorted(powers));
        self
    }

    /// Gives the denominator only these powers, which must include 0. The highest must be its degree.
    #[must_use]
    pub fn with_denominator_powers(mut self, powers: impl IntoIterator<Item = usize>) -> Self {
        self.form.powers[1] = Some(sorted(powers));
        self
    }

    /// Makes the fit this polynomial plus a fitted part. The coefficients are for the powers of x itself,
    /// the constant term first. Unless [powers are chosen](Self::with_powers), those above it are fitted.
    ///
    /// If the coefficients are to be floats, the known ones are rounded first, and the rest make up for it.
    #[must_use]
    pub fn with_known_part(
        mut self,
        coefficients: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Self {
        self.form.known = coefficients.into_iter().map(Into::into).collect();
        self
    }

    /// Makes each coefficient an `f64`, which
    /// [`f64_coefficients`](crate::Approximant::f64_coefficients) gives as it is.
    ///
    /// The error bound is for those values. [`Self::kernel_bounds`] adds the roundings of an
    /// evaluation in floats. Where 53 bits are too few for the best fit, it is more than 1% above the lower bound.
    ///
    /// ```
    /// use rat_arith::{Elementary, Rational};
    /// use rat_fit::{Fitter, Span};
    ///
    /// let fit = Fitter::new(Span::new(1, 2)?).with_f64_coefficients().minimax((3, 3), |x| x.ln())?;
    /// let (numerator, _) = fit.approximant().f64_coefficients();
    /// assert_eq!(Rational::try_from(numerator[2])?, fit.approximant().numerator()[2]);
    /// assert!(*fit.error_bound() < 3.3e-9);
    /// # Ok::<(), rat_fit::FitError>(())
    /// ```
    #[must_use]
    pub fn with_f64_coefficients(mut self) -> Self {
        self.form.format = Some(FloatFormat::F64);
        self
    }

    /// The same with `f32` coefficients, which `as f32` takes from their `f64` values with no rounding.
    #[must_use]
    pub fn with_f32_coefficients(mut self) -> Self {
        self.form.format = Some(FloatFormat::F32);
        self
    }

    /// Calls `report` after each step, which is many times a second.
    #[must_use]
    pub fn with_progress(self, report: impl Fn(&Progress) + Send + Sync + 'a) -> Self {
        Self { report: Box::new(report), ..self }
    }

    fn measure(&self) -> Measure<'_> {
        let weight = self.weight.as_deref().map(|weight| weight as _);
        Measure { span: &self.span, is_relative: self.is_relative, weight, report: &self.report }
    }
}

/// A longer list than this keeps has a power twice, or one past the limit, and is refused for that.
fn sorted(powers: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut powers: Vec<_> = powers.into_iter().take(MAX_DEGREE + 2).collect();
    powers.sort_unstable();
    powers
}

impl fmt::Debug for Fitter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fitter")
            .field("span", &self.span)
            .field("is_relative", &self.is_relative)
            .field("has_weight", &self.weight.is_some())
            .field("form", &self.form)
            .finish_non_exhaustive()
    }
}
