//! The results of a fit.

use rat_arith::Rational;

use crate::approximant::Approximant;
use crate::error::FitError;
use crate::family::FitFamily;
use crate::float_format::FloatFormat;
use crate::kernel::Kernel;
use crate::polynomial::Polynomial;
use crate::sampling::Target;

/// What a fit consists of, whether or not its error is proven.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FitParts {
    whole: Approximant,
    /// The known part and the fitted one, if their sum has other coefficients than theirs.
    apart: Option<[Approximant; 2]>,
    /// Where the whole is zero by construction, as often as the order.
    zeros: Vec<Rational>,
    format: Option<FloatFormat>,
}

impl FitParts {
    /// From P/Q in the family's u.
    pub(crate) fn new(
        target: &Target<'_>,
        family: &FitFamily,
        format: Option<FloatFormat>,
        part: &Approximant,
    ) -> Self {
        let (known, fitted) = (&family.known, family.fitted_part(part));
        let [p, q] = [fitted.numerator(), fitted.denominator()].map(Polynomial::new);
        let centered = |p: &Polynomial, q: &Polynomial| {
            let quotient = Approximant::new(p.coefficients(), q.coefficients());
            quotient.expect("Q is not zero").with_center(&family.center)
        };
        // A sum or a product of two floats is no float.
        let is_mixed = |power: &usize| q.degree() > Some(0) || p.powers().contains(power);
        let apart = (known.powers().iter().any(is_mixed))
            .then(|| [centered(known, &Polynomial::constant(1)), fitted]);
        let whole = centered(&known.times(&q).plus(&p), &q);
        Self { whole, apart, zeros: target.zeros.clone(), format }
    }

    fn kernel(&self) -> Result<Kernel, FitError> {
        let (known, fitted) = match &self.apart {
            Some([known, fitted]) => (known.numerator(), fitted),
            None => (&[][..], &self.whole),
        };
        Kernel::of_parts(known, fitted, &self.zeros, self.format.unwrap_or(FloatFormat::F64))
    }
}

/// The result of [`Fitter::minimax`](crate::Fitter::minimax). Both bounds are decimals of five digits,
/// which `{:e}` prints exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fit {
    pub(crate) parts: FitParts,
    pub(crate) error_bound: Rational,
    pub(crate) lower_bound: Rational,
    pub(crate) alternation: Vec<Rational>,
}

impl Fit {
    /// The whole fit, with any known part in it, in powers of x less its [center](Approximant::center).
    /// Its degrees may be lower than those asked for. The denominator is proven to have no zero in the
    /// range, and its first coefficient other than zero is 1.
    pub fn approximant(&self) -> &Approximant {
        &self.parts.whole
    }

    /// The [known part](crate::Fitter::with_known_part) and the fitted one, whose sum is the approximant.
    ///
    /// They are given where adding them mixes their coefficients, as it does if the fitted part has a
    /// denominator. It is then theirs that are floats on request, and not the approximant's.
    pub fn known_and_fitted(&self) -> Option<(&Approximant, &Approximant)> {
        self.parts.apart.as_ref().map(|[known, fitted]| (known, fitted))
    }

    /// The fit as code, on the floats that its coefficients are. Fractions are rounded to the nearest
    /// `f64`s, for which [`Self::error_bound`] does not hold.
    ///
    /// # Errors
    ///
    /// Those of [`Kernel::new`].
    pub fn kernel(&self) -> Result<Kernel, FitError> {
        self.parts.kernel()
    }

    /// A proven bound on the error of these very coefficients, over the whole range.
    ///
    /// It is at most 1% above a lower bound other than zero, unless the coefficients are floats. If the
    /// function is of the fit's form in a way that cannot be proven, as πx is, it is about 10^-30 of
    /// the function's size.
    pub fn error_bound(&self) -> &Rational {
        &self.error_bound
    }

    /// A proven bound from below on the error of every fit of the degrees and the form that were asked
    /// for. It is zero where no alternation proves one. With floats, the form has the rounded known part.
    pub fn lower_bound(&self) -> &Rational {
        &self.lower_bound
    }

    /// The points at which the error alternated before rounding, which prove the lower bound. There
    /// are none if that is zero.
    pub fn alternation(&self) -> &[Rational] {
        &self.alternation
    }
}

/// The result of [`Fitter::fit_black_box`](crate::Fitter::fit_black_box). Nothing is proven of its error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlackBoxFit {
    pub(crate) parts: FitParts,
    pub(crate) estimated_error: Rational,
}

impl BlackBoxFit {
    /// The whole fit, as for [`Fit::approximant`].
    pub fn approximant(&self) -> &Approximant {
        &self.parts.whole
    }

    /// The fit as code, as for [`Fit::kernel`]. Its roundings come on top of the estimated error, and
    /// can be far larger. They can be proven, with the fit itself for the function:
    ///
    /// ```
    /// use rat_arith::Rational;
    /// use rat_fit::{Fitter, Span};
    ///
    /// let fitter = Fitter::new(Span::new(0, 1)?).with_f32_coefficients();
    /// let fit = fitter.fit_black_box((7, 0), |x| Rational::try_from(x.to_f64().exp()))?;
    /// let roundings = fitter.kernel_bounds(&fit.kernel()?, |x| fit.approximant().evaluate(x))?;
    /// assert!(*fit.estimated_error() < 1e-8 && *roundings.total_error_bound()? > 1e-7);
    /// # Ok::<(), rat_fit::FitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Kernel::new`].
    pub fn kernel(&self) -> Result<Kernel, FitError> {
        self.parts.kernel()
    }

    /// The largest error of the coefficients, in exact arithmetic, at the points that were tried. Between
    /// them it may be any larger.
    pub fn estimated_error(&self) -> &Rational {
        &self.estimated_error
    }
}
