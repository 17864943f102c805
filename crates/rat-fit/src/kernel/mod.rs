//! An approximant as a program on floats.

mod code;
mod scheme;

use rat_arith::Rational;

pub use code::CodeLanguage;
pub(crate) use scheme::{FloatAssignment, FloatExpression, FloatOperator};

use crate::approximant::Approximant;
use crate::error::{FitError, check_degrees};
use crate::float_format::FloatFormat;
use crate::polynomial::Polynomial;

/// An approximant as a short program on floats, which can be printed in Rust or C.
///
/// It uses Horner's rule, in x² for an odd or even form, and adds the leading term last.
/// [`Fitter::kernel_bounds`](crate::Fitter::kernel_bounds) bounds its error as it runs.
///
/// ```
/// use rat_arith::Rational;
/// use rat_fit::{Approximant, CodeLanguage, FloatFormat, Kernel};
///
/// let sine = Approximant::new([0.into(), 1.into(), 0.into(), Rational::new(-1, 6)?], [1])?;
/// let code = Kernel::new(&sine, FloatFormat::F32)?.code(CodeLanguage::C, "sine");
/// assert!(code.starts_with("float sine(float x) {"));
/// assert!(code.contains("return x + x * z * -0.16666667f;"));
/// # Ok::<(), rat_fit::FitError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kernel {
    pub(crate) format: FloatFormat,
    /// Each gives a variable a value. The last one is the result.
    pub(crate) statements: Vec<FloatAssignment>,
    approximant: Approximant,
}

impl Kernel {
    /// The kernel for an approximant, with each coefficient rounded to the nearest float. A center that
    /// is no float is subtracted as the sum of two.
    ///
    /// # Errors
    ///
    /// [`FitError::DegreeTooHigh`], [`FitError::FloatOverflow`], and [`FitError::Settings`] for a center
    /// that is too large for the format.
    pub fn new(approximant: &Approximant, format: FloatFormat) -> Result<Self, FitError> {
        check_degrees(approximant.degrees())?;
        Self::of_parts(&[], approximant, &[], format)
    }

    /// The kernel for `known` + `fitted`, which is zero at `zeros`.
    pub(crate) fn of_parts(
        known: &[Rational],
        fitted: &Approximant,
        zeros: &[Rational],
        format: FloatFormat,
    ) -> Result<Self, FitError> {
        let center = fitted.center();
        if format.nearest(center).is_none() {
            return Err(FitError::settings(format!("the center is too large for an {format}")));
        }
        let floats = |list: &[Rational]| {
            let floats = format.nearest_each(list).map(|floats| Polynomial::new(&floats));
            floats.map_err(|power| FitError::FloatOverflow { power, format })
        };
        let (known, p, q) =
            (floats(known)?, floats(fitted.numerator())?, floats(fitted.denominator())?);
        let approximant =
            Approximant::new(known.times(&q).plus(&p).coefficients(), q.coefficients())?;

        // A relative error survives at a zero off the center only if x - z is a factor of the code.
        let mut roots: Vec<_> =
            zeros.iter().filter(|z| *z != center && format.holds(z)).cloned().collect();
        let lines = roots.iter().map(|root| Polynomial::from_root(&(root - center)));
        let factor = lines.fold(Polynomial::constant(1), |product, line| product.times(&line));
        let [known, p] = match [&known, &p].map(|list| list.divided_by(&factor)) {
            [(a, true), (b, true)]
                if [&a, &b].iter().flat_map(|p| p.coefficients()).all(|c| format.holds(&c)) =>
            {
                [a, b]
            }
            _ => {
                roots.clear();
                [known, p]
            }
        };
        let statements = scheme::statements(center, [&known, &p, &q], &roots, format);
        Ok(Self { format, statements, approximant: approximant.with_center(center) })
    }

    /// What the program would give in exact arithmetic.
    pub fn approximant(&self) -> &Approximant {
        &self.approximant
    }

    /// A function of this name, which must be one that the language allows. Each literal reads back as the
    /// very float that is meant.
    pub fn code(&self, language: CodeLanguage, name: &str) -> String {
        code::function(name, &self.statements, self.format, language)
    }
}
