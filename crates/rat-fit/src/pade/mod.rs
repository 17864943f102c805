//! Padé approximants.

mod table;
mod taylor;

use rat_arith::{Error, Rational, Rounding};

pub(crate) use table::entry;
pub(crate) use taylor::{ZeroTest, taylor};

use crate::approximant::Approximant;
use crate::ball::{RealBall, exact_values};
use crate::digits::{epsilon, significant};
use crate::error::{FitError, check_degrees};
use crate::proof::spot_check_near;
use crate::series::{Formula, Series};

/// The most digits that may be asked for.
const MAX_DIGITS: usize = 1000;

/// A term that looks like zero is looked at with up to this many digits. A run keeps no smaller value.
const MAX_WORKING_DIGITS: usize = 5000;

/// For a long series it is fewer: the digits times the square of the length stay below this.
const MAX_WORK: usize = 2_000_000;

/// The result of [`pade`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pade {
    approximant: Approximant,
    is_exact: bool,
    assumes_zeros: bool,
}

impl Pade {
    /// The approximant in lowest terms, with the point of expansion as its
    /// [center](Approximant::center). Its denominator starts with 1.
    pub fn approximant(&self) -> &Approximant {
        &self.approximant
    }

    /// Whether the series was rational, so that nothing was rounded.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// Whether a term that could not be told from zero was taken as zero. No count of digits can prove
    /// that sin² x + cos² x has no term in x. If such a term is not zero, the approximant is wrong.
    pub fn assumes_zeros(&self) -> bool {
        self.assumes_zeros
    }
}

/// The Padé approximant of the degrees m/n to a series, given by its first m + n + 1 coefficients.
///
/// It is exact and in lowest terms, and its denominator starts with 1. A degenerate entry of the
/// table has lower degrees than asked, and may agree with fewer terms of the series.
///
/// ```
/// use rat_arith::Rational;
///
/// let exp = [1, 1, 2, 6, 24].map(|factorial| Rational::ONE / factorial);
/// let r = rat_fit::pade_of_coefficients(&exp, (2, 2))?;
/// assert_eq!(r.to_string(), "(1 + 1/2*x + 1/12*x^2) / (1 - 1/2*x + 1/12*x^2)");
/// # Ok::<(), rat_fit::FitError>(())
/// ```
///
/// # Errors
///
/// [`FitError::DegreeTooHigh`] and [`FitError::TooFewTerms`].
pub fn pade_of_coefficients(
    series: &[Rational],
    degrees: (usize, usize),
) -> Result<Approximant, FitError> {
    check_degrees(degrees)?;
    let (needed, given) = (degrees.0 + degrees.1 + 1, series.len());
    let series = series.get(..needed).ok_or(FitError::TooFewTerms { needed, given })?;
    let [numerator, denominator] = entry(series, degrees, Rational::is_zero)?;
    Ok(Approximant::new(numerator, denominator)?)
}

/// The Padé approximant of the degrees m/n to a function at a point, in powers of x - `at`.
///
/// If exact arithmetic can give the series, this is [`pade_of_coefficients`]. Otherwise each coefficient
/// is a convergent with a relative error below 10^-`digits`. A term that looks like zero is looked
/// at with more digits, over 2,500 of them for up to 20 terms. If it still does, the result
/// [says so](Pade::assumes_zeros).
///
/// ```
/// use rat_arith::Elementary;
///
/// let exp = rat_fit::pade(0, (3, 3), 20, |x| x.exp())?;
/// assert!(exp.is_exact());
/// assert_eq!(exp.approximant().numerator()[3].to_string(), "1/120");
///
/// let at_one = rat_fit::pade(1, (0, 1), 3, |x| x.exp())?;
/// assert_eq!(at_one.approximant().to_string(), "(87/32) / (1 - (x - 1))");
/// # Ok::<(), rat_fit::FitError>(())
/// ```
///
/// # Errors
///
/// [`FitError::DegreeTooHigh`]; [`FitError::Pole`], [`FitError::Undefined`] or [`FitError::NoSeries`]
/// at the point; [`FitError::ReadsValue`]; and [`FitError::Arithmetic`] for more than 1,000 digits, or
/// for a term below 1e-5000, which cannot be told from zero.
pub fn pade(
    at: impl Into<Rational>,
    degrees: (usize, usize),
    digits: usize,
    function: impl Fn(&Series) -> Result<Series, Error>,
) -> Result<Pade, FitError> {
    check_degrees(degrees)?;
    if digits > MAX_DIGITS {
        return Err(Error::domain("a Padé approximant", "up to 1,000 digits").into());
    }
    let (at, length) = (at.into(), degrees.0 + degrees.1 + 1);
    spot_check_near(&function, &at)?;
    if let Some(series) = exact_taylor(&function, &at, length) {
        let approximant = pade_of_coefficients(&series, degrees)?.with_center(at);
        return Ok(Pade { approximant, is_exact: true, assumes_zeros: false });
    }
    let start = digits + 40 + 4 * length;
    let affordable = MAX_WORKING_DIGITS.min(MAX_WORK / length.pow(2));
    // `coarsest` is the earliest of the latest runs that took the same terms as zero.
    let (mut working, mut coarsest) = (start, None::<RoundedEntry>);
    loop {
        let is_dear = 2 * working > affordable;
        let failure = match RoundedEntry::new(&function, &at, degrees, digits, working) {
            Ok(new) if new.doubts.is_empty() => return Ok(new.into_pade(at)),
            Ok(new) => {
                match coarsest.as_ref().filter(|old| new.has_zeros_of(old)) {
                    Some(old) if is_dear && new.is_no_sharper_than(old) => {
                        return Err(Error::undecided("a term of the series from zero").into());
                    }
                    Some(_) if is_dear => return Ok(new.into_pade(at)),
                    Some(_) => {}
                    None => coarsest = Some(new),
                }
                open_degrees()
            }
            Err(error) => error,
        };
        if is_dear && working >= 8 * start {
            return Err(failure);
        }
        working *= 2;
    }
}

/// The first `length` Taylor coefficients, if exact arithmetic proves them.
pub(crate) fn exact_taylor(
    formula: &Formula<'_>,
    at: &Rational,
    length: usize,
) -> Option<Vec<Rational>> {
    let zeros = ZeroTest::default();
    let series = taylor(formula, at, length, None, &zeros).ok()?;
    exact_values(&series).filter(|_| zeros.into_doubts().is_empty())
}

fn open_degrees() -> FitError {
    Error::undecided("the degrees of the approximant").into()
}

/// An entry of the table from a run at one precision.
struct RoundedEntry {
    approximant: Approximant,
    /// The radius of each ball that was taken as zero with no proof.
    doubts: Vec<Rational>,
}

impl RoundedEntry {
    fn new(
        formula: &Formula<'_>,
        at: &Rational,
        (m, n): (usize, usize),
        digits: usize,
        working: usize,
    ) -> Result<Self, FitError> {
        let zeros = ZeroTest::default();
        let series = taylor(formula, at, m + n + 1, Some(working), &zeros)?;
        let short = |c| if zeros.is_zero(c) { Some(Rational::ZERO) } else { round(c, digits) };
        let lists = entry(&series, (m, n), |c| zeros.is_zero(c))?;
        let [p, q] =
            lists.each_ref().map(|list| list.iter().map(short).collect::<Option<Vec<_>>>());
        let (p, q) = p.zip(q).ok_or_else(open_degrees)?;
        Ok(Self { approximant: Approximant::new(p, q)?, doubts: zeros.into_doubts() })
    }

    fn into_pade(self, at: Rational) -> Pade {
        let assumes_zeros = !self.doubts.is_empty();
        Pade { approximant: self.approximant.with_center(at), is_exact: false, assumes_zeros }
    }

    /// Whether the same terms were taken as zero.
    fn has_zeros_of(&self, other: &Self) -> bool {
        let zeros = |r: &Approximant| {
            [r.numerator(), r.denominator()]
                .map(|list| list.iter().map(Rational::is_zero).collect::<Vec<_>>())
        };
        self.doubts.len() == other.doubts.len()
            && zeros(&self.approximant) == zeros(&other.approximant)
    }

    /// More digits shrink the ball of a true zero. One that stays was widened from a tiny value.
    fn is_no_sharper_than(&self, coarser: &Self) -> bool {
        self.doubts.iter().zip(&coarser.doubts).any(|(new, old)| *new > old * epsilon(10))
    }
}

/// A convergent within 10^-`digits` of every point of the ball in proportion, if it is so narrow.
fn round(ball: &RealBall, digits: usize) -> Option<Rational> {
    let short = significant(digits).round(ball.value());
    let radius = ball.error_bound().ok()?;
    let allowed = (ball.value().abs() - &radius) * epsilon(digits);
    if (&short - ball.value()).abs() + &radius < allowed {
        Some(short)
    } else {
        (radius < allowed).then(|| ball.value().clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ball::{around, zero};

    #[test]
    fn a_coefficient_has_its_digits_for_every_point_of_its_ball() {
        let middle = Rational::from(10_005) / 10_000;
        let rounded = |radius: i32| {
            round(&around(middle.clone(), epsilon(4) * radius, &zero(None)).unwrap(), 3)
        };
        assert_eq!([1, 9, 11].map(rounded), [Some(Rational::ONE), Some(middle.clone()), None]);
    }
}
