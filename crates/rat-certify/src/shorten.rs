//! Bounds that are fit to print.

use rat_arith::{IBig, Rational};

/// |`bound`|, rounded up to two significant digits.
///
/// `{:e}` prints the result exactly. `{:.1e}` on the bound itself would round to nearest, and could
/// print less than was proven.
///
/// ```
/// assert_eq!(format!("{:e}", rat_certify::shorten_bound(&"0.000261".parse()?)), "2.7e-4");
/// # Ok::<(), rat_arith::Error>(())
/// ```
pub fn shorten_bound(bound: &Rational) -> Rational {
    // By the lengths, the bound is between 10 and 1000 of these units.
    let (numer, denom) = bound.lengths();
    let power = Rational::from(IBig::from(10).pow(numer.abs_diff(denom + 2)));
    let unit = if numer >= denom + 2 { power } else { 1 / power };
    let count = (bound.abs() / &unit).ceil();
    unit * if count > 100 { (count / 10).ceil() * 10 } else { count }
}
