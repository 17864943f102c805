//! From given coefficients to a proven bound on their error.

use rat_arith::Rational;

use crate::ball::may_be_zero;
use crate::digits::epsilon;
use crate::error::FitError;
use crate::polynomial::Quotient;
use crate::proof::{Piece, cover, upper_bound};
use crate::recognize::{Recognized, recognize};
use crate::sampling::Target;
use crate::search;

/// The function is enclosed to one part in this many of the error.
pub(crate) const SLACK: u32 = 4096;

/// An error that cannot be told from zero is bounded to this many digits of the function's size.
pub(crate) const FLOOR_DIGITS: usize = 30;

/// Digits with which an error is looked for, before it is taken to be too small to tell.
const LOOKING_DIGITS: [usize; 6] = [40, 100, 250, 600, 1500, 4950];

/// A bound on the error of a deflated fit.
pub(crate) fn error_bound(target: &Target<'_>, fit: &Quotient) -> Result<Rational, FitError> {
    Ok(proven(target, fit)?.map_or(Rational::ZERO, |(bound, _)| bound))
}

/// The same, with pieces on which the function is enclosed.
pub(crate) fn bound_and_pieces(
    target: &Target<'_>,
    fit: &Quotient,
) -> Result<(Rational, Vec<Piece>), FitError> {
    match proven(target, fit)? {
        Some(found) => Ok(found),
        None => Ok((Rational::ZERO, cover(target, &(target.scale() / SLACK))?)),
    }
}

/// A bound with the pieces that prove it, unless the fit is the function itself.
fn proven(target: &Target<'_>, fit: &Quotient) -> Result<Option<(Rational, Vec<Piece>)>, FitError> {
    let own = recognize(target, degrees(fit))?;
    if matches!(own, Some(Recognized::Exact(own)) if fit.equals(&own.quotient())) {
        target.check_denominator(fit)?;
        return Ok(None);
    }
    let floor = target.scale() * epsilon(FLOOR_DIGITS);
    let allowed = visible_peaks(target, fit)?.map(|peaks| peaks.error / SLACK);
    let pieces = match cover(target, allowed.as_ref().unwrap_or(&floor)) {
        Err(FitError::Unproven { .. }) if allowed.is_some_and(|allowed| allowed < floor) => {
            cover(target, &floor)?
        }
        pieces => pieces?,
    };
    Ok(Some((upper_bound(target, &pieces, fit)?.bound, pieces)))
}

fn degrees(fit: &Quotient) -> (usize, usize) {
    [&fit.numerator, &fit.denominator].map(|polynomial| polynomial.degree().unwrap_or(0)).into()
}

/// The peaks of an error, at enough digits to show them well.
pub(crate) struct VisiblePeaks {
    pub(crate) places: Vec<Rational>,
    /// The height of the highest.
    pub(crate) error: Rational,
    pub(crate) digits: usize,
}

/// `None` if the error of this deflated fit is too small to tell.
pub(crate) fn visible_peaks(
    target: &Target<'_>,
    fit: &Quotient,
) -> Result<Option<VisiblePeaks>, FitError> {
    target.check_denominator(fit)?;
    let ((m, n), inner) = (degrees(fit), &target.span().inner);
    let grid = search::grid(inner, &search::chebyshev(inner, m + n + 2), &target.landmarks);
    for digits in LOOKING_DIGITS {
        let peaks = search::peaks(&grid, |x| error_at(target, fit, x, digits))?;
        let error = search::highest(&peaks).map(|top| top.error.abs());
        if let Some(error) = error.filter(|error| *error > target.scale() * epsilon(digits - 10)) {
            let places = peaks.into_iter().map(|peak| peak.x).collect();
            return Ok(Some(VisiblePeaks { places, error, digits }));
        }
    }
    Ok(None)
}

/// The error of a deflated fit at a point, or zero if it cannot be told from that.
pub(crate) fn error_at(
    target: &Target<'_>,
    fit: &Quotient,
    x: &Rational,
    digits: usize,
) -> Result<Rational, FitError> {
    let error = target.error(fit, x, digits)?;
    Ok(if may_be_zero(&error) { Rational::ZERO } else { error.value().clone() })
}
