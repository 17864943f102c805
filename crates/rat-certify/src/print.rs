//! Bounds that are fit to print.

use std::fmt;

use rat_arith::{Direction, Rational, internal};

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
    internal::significant(bound, 2, Direction::Up)
}

/// Prints `value ± bound`, where `None` is no bound. With a precision the value is a decimal, and the
/// bound covers its rounding too.
pub(crate) fn print_bounded(
    f: &mut fmt::Formatter<'_>,
    value: &Rational,
    bound: Option<&Rational>,
) -> fmt::Result {
    let shown = f.precision().map_or(value.clone(), |places| {
        let scale = internal::power_of_ten(places as i64);
        (value * &scale).round_ties_even() / scale
    });
    let bound = match bound.map(|bound| bound + (shown - value).abs()) {
        Some(bound) if bound.is_zero() => "0".into(),
        Some(bound) => format!("{:e}", shorten_bound(&bound)),
        None => "∞".into(),
    };
    match f.precision() {
        Some(places) => pad(f, &format!("{value:.places$} ± {bound}")),
        None => pad(f, &format!("{value} ± {bound}")),
    }
}

/// Prints text that starts with a number, with width, fill, alignment and the `+` and `0` flags as
/// for an integer. `Formatter::pad_integral` would count the bytes of `±`.
pub(crate) fn pad(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let (sign, rest) = match text.strip_prefix('-') {
        Some(rest) => ("-", rest),
        None => (if f.sign_plus() { "+" } else { "" }, text),
    };
    let room = f.width().unwrap_or(0).saturating_sub(sign.len() + rest.chars().count());
    if f.sign_aware_zero_pad() {
        return write!(f, "{sign}{}{rest}", "0".repeat(room));
    }
    let before = match f.align() {
        Some(fmt::Alignment::Left) => 0,
        Some(fmt::Alignment::Center) => room / 2,
        _ => room,
    };
    let [before, after] = [before, room - before].map(|count| f.fill().to_string().repeat(count));
    write!(f, "{before}{sign}{rest}{after}")
}
