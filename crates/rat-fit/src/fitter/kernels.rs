//! Bounds for a kernel as it runs.

use rat_arith::internal::decimal::significant;
use rat_arith::internal::fractions::dyadic;
use rat_arith::{Direction, Error, Rational};

use super::Fitter;
use crate::approximant::Approximant;
use crate::bound::bound_and_pieces;
use crate::digits::BOUND_DIGITS;
use crate::error::FitError;
use crate::float_format::floor_log2;
use crate::kernel::Kernel;
use crate::polynomial::Polynomial;
use crate::proof::{Underflow, rounding_bound, surveyed};
use crate::sampling::Target;
use crate::series::Series;

/// Another center is named if it cuts the total error so many times.
const WORTHWHILE: u32 = 4;

/// What [`Fitter::kernel_bounds`] proves. Each bound is a decimal of five digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KernelBounds {
    error_bound: Rational,
    total: Result<Rational, Rational>,
    without_underflow: Option<Rational>,
    better_center: Option<Rational>,
}

impl KernelBounds {
    /// A bound on the error of the kernel's coefficients, in exact arithmetic.
    pub fn error_bound(&self) -> &Rational {
        &self.error_bound
    }

    /// A bound on the error of the code as it runs, for every float of the range, subnormal ones too.
    ///
    /// It takes IEEE 754 arithmetic with rounding to nearest, and holds whether or not the compiler fuses
    /// a multiplication with an addition. It does not cover flushing to zero, `-ffast-math`, or the x87's
    /// extra precision.
    ///
    /// # Errors
    ///
    /// [`FitError::CodeUnbounded`] if the code may overflow, divide by zero, or miss a zero of the function
    /// under a relative error.
    pub fn total_error_bound(&self) -> Result<&Rational, FitError> {
        self.total.as_ref().map_err(|at| FitError::CodeUnbounded { at: at.clone() })
    }

    /// The same over the floats whose result is normal, if that is under half of it. A result that
    /// is subnormal or has underflowed to zero has too few digits for a small relative error.
    pub fn total_without_underflow(&self) -> Option<&Rational> {
        self.without_underflow.as_ref()
    }

    /// A [center](Fitter::with_center) that is estimated to cut the total error to a quarter or less.
    /// None is looked for with chosen powers or a known part.
    pub fn better_center(&self) -> Option<&Rational> {
        self.better_center.as_ref()
    }
}

impl Fitter<'_> {
    /// Proves how far a kernel is from the function, with the roundings of its code.
    ///
    /// ```
    /// use rat_arith::Elementary;
    /// use rat_fit::{Fitter, Span};
    ///
    /// let fitter = Fitter::new(Span::new(0, 1)?).with_relative_error().with_f32_coefficients();
    /// let kernel = fitter.minimax((7, 0), |x| x.exp())?.kernel()?;
    /// let bounds = fitter.kernel_bounds(&kernel, |x| x.exp())?;
    /// assert!(*bounds.error_bound() < 2e-9 && *bounds.total_error_bound()? < 2e-7);
    /// # Ok::<(), rat_fit::FitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::error_bound`].
    pub fn kernel_bounds(
        &self,
        kernel: &Kernel,
        function: impl Fn(&Series) -> Result<Series, Error>,
    ) -> Result<KernelBounds, FitError> {
        let target = &surveyed(&function, self.measure())?;
        let (error_bound, pieces) =
            bound_and_pieces(target, &target.deflated(kernel.approximant().quotient())?)?;
        let total = |kernel: &Kernel, underflow| {
            let rounding = rounding_bound(target, &pieces, kernel, &error_bound, underflow)?;
            let total = rounding + &error_bound;
            Ok(if total.is_zero() {
                total
            } else {
                significant(&total, BOUND_DIGITS, Direction::Up)
            })
        };
        let whole = total(kernel, Underflow::Counted);
        let may_underflow =
            target.is_relative() && whole.as_ref().is_ok_and(|whole| *whole > &error_bound * 2);
        let normal = may_underflow.then(|| total(kernel, Underflow::LeftOut).ok()).flatten();
        let without_underflow =
            normal.filter(|normal| whole.as_ref().is_ok_and(|whole| normal * 2 < *whole));

        // No center gets below the error of the coefficients, nor much below one rounding of the result.
        // Chosen powers would move with the center, and so make another fit.
        let is_plain = self.form.known.is_empty() && self.form.powers == [None, None];
        let present = without_underflow.as_ref().or(whole.as_ref().ok());
        let is_gain =
            |error: &Rational| present.is_none_or(|present| error * WORTHWHILE <= *present);
        let least =
            (target.scale() * dyadic(1, -kernel.format.precision() - 1)).max(error_bound.clone());
        let better_center =
            centers(target).into_iter().filter(|_| is_plain && is_gain(&least)).find(|center| {
                let moved = centered(kernel, center, target)
                    .ok()
                    .filter(|_| center != kernel.approximant().center());
                moved.is_some_and(|moved| {
                    total(&moved, Underflow::LeftOut).as_ref().is_ok_and(is_gain)
                })
            });
        Ok(KernelBounds { error_bound, total: whole, without_underflow, better_center })
    }
}

/// A zero of the function, a short float near the middle of the range, and the ends.
fn centers(target: &Target<'_>) -> Vec<Rational> {
    let (from, to) = target.span().inner.clone().into_inner();
    let step = dyadic(1, floor_log2(&(&to - &from)) - 3);
    let middle = ((&from + &to) / 2 / &step).round() * step;
    let is_short = |end: &Rational| end.lengths().0 + end.lengths().1 <= 20;
    target
        .zeros
        .iter()
        .take(1)
        .cloned()
        .chain([middle])
        .chain([from, to].into_iter().filter(is_short))
        .collect()
}

/// The same approximant about another center, with its coefficients rounded once more.
fn centered(kernel: &Kernel, center: &Rational, target: &Target<'_>) -> Result<Kernel, FitError> {
    let moved = kernel.approximant().quotient().after(&Polynomial::from_root(&-center));
    let moved = Approximant::normalized(
        &moved.numerator.coefficients(),
        &moved.denominator.coefficients(),
    )?;
    Kernel::of_parts(&[], &moved.with_center(center), &target.zeros, kernel.format)
}
