//! Padé approximants, by the extended Euclidean algorithm on a series and a power of x.

use rat_arith::{Error, Number, Rational, Rounding};

use crate::ball::{self, Ball, epsilon, may_be_zero};
use crate::error::check_degrees;
use crate::expansion::expand;
use crate::series::{Extent, Formula};
use crate::{Approximant, FitError, Series};

/// The most digits that may be asked for.
const MAX_DIGITS: usize = 1000;

/// The result of [`pade`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pade {
    approximant: Approximant,
    is_exact: bool,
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
/// is a convergent with a relative error below 10^-`digits`, and a value that cannot be told from
/// zero at over twice as many digits is taken as zero.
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
/// at the point; and [`FitError::Arithmetic`] for more than 1,000 digits.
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
    if let Some(series) = taylor(&function, &at, length, None).ok().and_then(|terms| exact(&terms))
    {
        let approximant = pade_of_coefficients(&series, degrees)?.with_center(at);
        return Ok(Pade { approximant, is_exact: true });
    }
    let rounded = |working: usize| {
        let series = taylor(&function, &at, length, Some(working))?;
        let lists = entry(&series, degrees, may_be_zero)?;
        let [numerator, denominator] =
            lists.map(|list| list.iter().map(|c| round(c, digits)).collect());
        let lists: Option<(Vec<_>, Vec<_>)> = Option::zip(numerator, denominator);
        Ok::<_, FitError>(lists.map(|(p, q)| Approximant::new(p, q)).transpose()?)
    };
    // Too few digits can hide a coefficient, so two runs must agree on which ones are zero.
    let shape = |r: &Approximant| {
        [r.numerator(), r.denominator()]
            .map(|list| list.iter().map(Rational::is_zero).collect::<Vec<_>>())
    };
    let start = digits + 40 + 4 * length;
    let mut last = Ok(None);
    for working in [start, 2 * start, 4 * start, 8 * start] {
        match (last, rounded(working)) {
            (Ok(Some(old)), Ok(Some(new))) if shape(&old) == shape(&new) => {
                return Ok(Pade { approximant: new.with_center(at), is_exact: false });
            }
            (_, next) => last = next,
        }
    }
    Err(last.err().unwrap_or(Error::undecided("the degrees of the approximant").into()))
}

/// The values of balls that are all exact.
pub(crate) fn exact(balls: &[Ball]) -> Option<Vec<Rational>> {
    balls.iter().map(|ball| ball.is_exact().then(|| ball.value().clone())).collect()
}

/// A convergent within 10^-`digits` of every point of the ball in proportion, if it is so narrow.
fn round(ball: &Ball, digits: usize) -> Option<Rational> {
    if may_be_zero(ball) {
        return Some(Rational::ZERO);
    }
    let short = ball::significant(digits).round(ball.value());
    let radius = ball.error_bound().ok()?;
    let allowed = (ball.value().abs() - &radius) * epsilon(digits);
    if (&short - ball.value()).abs() + &radius < allowed {
        Some(short)
    } else {
        (radius < allowed).then(|| ball.value().clone())
    }
}

/// The first `length` Taylor coefficients. The function may end at the point, but must have no corner there.
pub(crate) fn taylor(
    formula: &Formula<'_>,
    at: &Rational,
    length: usize,
    digits: Option<usize>,
) -> Result<Vec<Ball>, FitError> {
    let (zero, no_series) = (ball::zero(digits), || FitError::NoSeries { at: at.clone() });
    let side = |direction: i32| {
        let (chart, run) = expand(formula, (at, &direction.into(), Extent::Point), length, &zero);
        let terms = run.germ.map_err(|cause| FitError::of_function(cause, at.clone()))?.at;
        let needed = terms.get(..=(length - 1) * chart.power).ok_or_else(no_series)?;
        let mut series = Vec::new();
        for powers in needed.chunks(chart.power) {
            if !powers[1..].iter().all(may_be_zero) {
                return Err(no_series());
            }
            series.push(&powers[0] * direction.pow(series.len() as u32));
        }
        Ok((series, run.events.singular))
    };
    let right = match side(1) {
        Ok((series, false)) => return Ok(series),
        right => right,
    };
    match (right, side(-1)) {
        (Ok((right, _)), Ok((left, _))) => {
            let agree = right.iter().zip(left).all(|(a, b)| may_be_zero(&(a - b)));
            if agree { Ok(right) } else { Err(no_series()) }
        }
        (Ok((series, _)), Err(FitError::Undefined { cause: Error::Domain { .. }, .. }))
        | (Err(FitError::Undefined { cause: Error::Domain { .. }, .. }), Ok((series, _))) => {
            Ok(series)
        }
        (Err(FitError::Undefined { .. }), Err(error)) | (Err(error), _) | (_, Err(error)) => {
            Err(error)
        }
    }
}

/// The numerator and the denominator of an entry of the table, for a series of m + n + 1 terms.
///
/// Each remainder is its cofactor times the series, modulo x^(m + n + 1). The first one of a degree
/// up to m has a cofactor of a degree up to n, and the two share no factor but a power of x.
pub(crate) fn entry<T: Number>(
    series: &[T],
    (m, n): (usize, usize),
    is_zero: impl Fn(&T) -> bool,
) -> Result<[Vec<T>; 2], Error> {
    let (zero, one) = (series[0].constant(0), series[0].constant(1));
    let trim = |list: &mut Vec<T>| {
        list.truncate(list.iter().rposition(|c| !is_zero(c)).map_or(0, |k| k + 1))
    };
    let divide = |lists: &[Vec<T>; 2], skip: usize, by: &T| -> Result<[Vec<T>; 2], Error> {
        let part = |list: &[T]| -> Result<_, Error> {
            list.iter().skip(skip).map(|c| c.checked_div(by)).collect()
        };
        Ok([part(&lists[0])?, part(&lists[1])?])
    };
    let mut older = [[vec![zero.clone(); m + n + 1], vec![one.clone()]].concat(), Vec::new()];
    let mut newer = [series.to_vec(), vec![one.clone()]];
    trim(&mut newer[0]);
    while newer[0].len() > m + 1 {
        // A leading coefficient of 1 keeps exact remainders short.
        newer = divide(&newer, 0, &newer[0][newer[0].len() - 1])?;
        while let Some(shift) = older[0].len().checked_sub(newer[0].len()) {
            let factor = older[0][older[0].len() - 1].clone();
            for (list, other) in older.iter_mut().zip(&newer) {
                list.resize(list.len().max(other.len() + shift), zero.clone());
                list[shift..].iter_mut().zip(other).for_each(|(c, d)| *c -= factor.clone() * d);
            }
            older[0].pop();
            trim(&mut older[0]);
        }
        std::mem::swap(&mut older, &mut newer);
    }
    if newer[0].is_empty() {
        return Ok([vec![zero], vec![one]]);
    }
    let shared = newer[1].iter().position(|c| !is_zero(c)).ok_or_else(ball::possible_pole)?;
    let mut lists = divide(&newer, shared, &newer[1][shared])?;
    lists[0].resize(lists[0].len().max(1), zero);
    lists[1][0] = one;
    Ok(lists)
}
