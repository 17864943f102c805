//! The error of coefficients that the user has.

use rat_arith::{Error, Rational, Rounding};

use super::Fitter;
use crate::approximant::Approximant;
use crate::bound::{error_at, error_bound, visible_peaks};
use crate::digits::{ROUGH, significant};
use crate::error::{FitError, check_degrees};
use crate::points;
use crate::proof::surveyed;
use crate::series::Series;

/// An error curve has about this many points.
const CURVE_POINTS: usize = 600;

impl Fitter<'_> {
    /// A proven bound on the error of your own coefficients over the range, within 1% of the true
    /// maximum. It also proves that the denominator has no zero there.
    ///
    /// An error that cannot be resolved gets a bound of about 10^-30 of the function's size. That is one
    /// below 10^-4900 of it, or one so small that the function cannot be enclosed so closely within
    /// the limit on work.
    ///
    /// ```
    /// use rat_arith::Elementary;
    /// use rat_fit::{Approximant, Fitter, Span};
    ///
    /// // The worst point is 1, where this is 3 and the error is 3 - e = 0.28172.
    /// let mine = Approximant::new([2, 1], [2, -1])?;
    /// let bound = Fitter::new(Span::new(0, 1)?).error_bound(&mine, |x| x.exp())?;
    /// assert!(bound > 0.28171 && bound < 0.282);
    /// # Ok::<(), rat_fit::FitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`FitError::DenominatorZero`], and those of [`Self::minimax`] that concern the degrees and the
    /// function.
    pub fn error_bound(
        &self,
        approximant: &Approximant,
        function: impl Fn(&Series) -> Result<Series, Error>,
    ) -> Result<Rational, FitError> {
        check_degrees(approximant.degrees())?;
        let target = &surveyed(&function, self.measure())?;
        error_bound(target, &target.deflated(approximant.quotient())?)
    }

    /// Some 600 points (x, error) for a plot, in order, with the peaks among them. The error is the
    /// approximant minus the function, over the function's size if it is relative, and times any weight.
    ///
    /// ```
    /// use rat_arith::Elementary;
    /// use rat_fit::{Fitter, Span};
    ///
    /// let fitter = Fitter::new(Span::new(0, 1)?);
    /// let fit = fitter.minimax((2, 1), |x| x.atan())?;
    /// let curve = fitter.error_curve(fit.approximant(), |x| x.atan())?;
    /// assert!(curve.iter().all(|(_, error)| error.abs() <= *fit.error_bound()));
    /// assert!(curve.iter().any(|(_, error)| error.abs() >= *fit.lower_bound()));
    /// # Ok::<(), rat_fit::FitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::error_bound`].
    pub fn error_curve(
        &self,
        approximant: &Approximant,
        function: impl Fn(&Series) -> Result<Series, Error>,
    ) -> Result<Vec<(Rational, Rational)>, FitError> {
        check_degrees(approximant.degrees())?;
        let target = &surveyed(&function, self.measure())?;
        let fit = target.deflated(approximant.quotient())?;
        let peaks = visible_peaks(target, &fit)?;
        let (peaks, digits) =
            peaks.map_or((Vec::new(), ROUGH), |peaks| (peaks.places, peaks.digits));
        let (from, to) = self.span.inner.clone().into_inner();
        let mut knots: Vec<_> = [from].into_iter().chain(peaks).chain([to]).collect();
        knots.dedup();
        let parts = CURVE_POINTS.div_ceil(knots.len() - 1);
        let steps = knots.windows(2).flat_map(|pair| points::cuts(&pair[0], &pair[1], parts));
        let mut points: Vec<_> = steps.chain(knots.iter().cloned()).collect();
        points.sort();
        let rough = significant(ROUGH);
        let point = |x: Rational| {
            // Each zero that was divided out turns the sign to its left.
            let is_right = |zero: &&Rational| **zero > x || *zero == self.span.inner.end();
            let sign = if target.zeros.iter().filter(is_right).count() % 2 == 0 { 1 } else { -1 };
            let error = rough.round(&error_at(target, &fit, &x, digits)?) * sign;
            Ok((x, error))
        };
        points.into_iter().map(point).collect()
    }
}
