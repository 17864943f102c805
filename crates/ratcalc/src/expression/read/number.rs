//! Finds where a number ends. The library reads it, and says what is wrong with it.

use rat_arith::{Error, Rational, UBig};

use super::readings;
use crate::fault::Fault;

pub(super) fn starts_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.' || is_vulgar_fraction(c)
}

/// The number at the start of `text`, and what follows it. A fault's place counts from that start.
pub(super) fn read(text: &str) -> Result<(Rational, &str), Fault> {
    if let Some((value, rest)) = hexadecimal(text) {
        return Ok((value.map_err(|error| Fault::new(error, 0))?, rest));
    }
    let after_whole = after_thousands(text);
    let (joined, rest) = match after_mixed(after_whole) {
        Some(rest) => (before(text, after_whole), rest),
        None => {
            let rest = after_decimal(after_whole);
            (before(text, rest), rest)
        }
    };
    // The library takes underscores between groups of digits.
    let number = joined.replace(char::is_whitespace, "_") + &before(text, rest)[joined.len()..];
    if rest.starts_with('…')
        || text[before(text, rest).trim_end_matches('.').len()..].starts_with("..")
    {
        return Err(Fault::new(readings::of_dots(&number), number.chars().count()));
    }
    if is_broken_exponent(rest) {
        return Err(Fault::new(
            readings::of_broken_exponent(&number, rest),
            number.chars().count(),
        ));
    }
    let value = number.parse().map_err(|error| match error {
        Error::Parse { position, cause, .. } => {
            Fault::new(cause, number[..position].chars().count())
        }
        _ => Fault::new(error, 0),
    })?;
    Ok((value, rest))
}

/// The part of `text` before its tail `rest`.
pub(super) fn before<'a>(text: &'a str, rest: &str) -> &'a str {
    &text[..text.len() - rest.len()]
}

fn is_vulgar_fraction(c: char) -> bool {
    matches!(c, '¼'..='¾' | '⅐'..='⅞')
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn after_digits(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_')
}

/// The count of digits after one space, if there are any, and what follows them.
fn group(text: &str) -> Option<(usize, &str)> {
    let digits = text.strip_prefix(|c: char| c.is_whitespace() && !c.is_control())?;
    let rest = after_digits(digits);
    let digits = before(digits, rest);
    (!digits.is_empty() && !digits.contains('_')).then_some((digits.len(), rest))
}

/// What follows the whole part, with its groups of three. Where the library reads the first group
/// as the numerator of a mixed number, as in `1 101/800`, it is one.
fn after_thousands(text: &str) -> &str {
    let mut rest = after_digits(text);
    let is_mixed = || {
        let end =
            after_mixed(rest).filter(|end| after_decimal(end) == *end && group(end).is_none());
        end.is_some_and(|end| before(text, end).parse::<Rational>().is_ok())
    };
    if (1..=3).contains(&before(text, rest).len()) && !is_mixed() {
        while let Some((3, after)) = group(rest) {
            rest = after;
        }
    }
    rest
}

/// What follows the fraction of a mixed number. Any other slash divides.
fn after_mixed(text: &str) -> Option<&str> {
    let spaced = text.trim_start();
    if !starts_with_digit(spaced) {
        return spaced.strip_prefix(is_vulgar_fraction);
    }
    let after_numer = after_digits(spaced);
    let denom = after_numer.trim_start().strip_prefix('/');
    Some(denom.map_or(after_numer, |denom| after_digits(denom.trim_start())))
}

/// What follows the places, the period and the exponent of a decimal.
fn after_decimal(text: &str) -> &str {
    let mut rest = text;
    if let Some(places) = rest.strip_prefix('.') {
        rest = after_places(places);
        // Parentheses that hold more than digits are a factor.
        let period = rest.strip_prefix('(').filter(|period| starts_with_digit(period));
        rest = period.and_then(|period| after_digits(period).strip_prefix(')')).unwrap_or(rest);
    }
    let exponent = rest.strip_prefix(['e', 'E']).map(|e| e.strip_prefix(['+', '-']).unwrap_or(e));
    exponent.filter(|digits| starts_with_digit(digits)).map_or(rest, after_digits)
}

/// Places may stand in threes too, with a last group of one to four, as in `6.626 070 15`.
fn after_places(text: &str) -> &str {
    let mut rest = after_digits(text);
    let mut length = before(text, rest).len();
    while let (3, Some((next @ 1..=4, after))) = (length, group(rest)) {
        // `0.125 1/2` looks more like a mixed number gone wrong.
        if next != 3 && after.trim_start().starts_with('/') && before(text, rest).len() == 3 {
            break;
        }
        (length, rest) = (next, after);
    }
    rest
}

/// Whether this is an exponent with a space on just one side of its sign, as in `1e -3`.
fn is_broken_exponent(text: &str) -> bool {
    let Some(after_e) = text.strip_prefix(['e', 'E']) else { return false };
    let is_spaced = |text: &str| text.starts_with(char::is_whitespace);
    after_e.trim_start().strip_prefix(['+', '-']).is_some_and(|digits| {
        is_spaced(after_e) != is_spaced(digits) && starts_with_digit(digits.trim_start())
    })
}

/// A number such as `0xff` or `0x1.8p+1`, and what follows it.
fn hexadecimal(text: &str) -> Option<(Result<Rational, Error>, &str)> {
    let is_digit = |c: char| c.is_ascii_hexdigit() || c == '_';
    let body = text.strip_prefix('0')?.strip_prefix(['x', 'X'])?;
    let after_whole = body.trim_start_matches(is_digit);
    let fraction = after_whole.strip_prefix('.').unwrap_or(after_whole);
    let mut rest = fraction.trim_start_matches(is_digit);
    let [whole, places] =
        [before(body, after_whole), before(fraction, rest)].map(|part| part.replace('_', ""));
    let mantissa = UBig::from_str_radix(&(whole + &places), 16).ok()?;

    let mut twos = Ok(Rational::ZERO);
    if let Some(exponent) = rest.strip_prefix(['p', 'P']) {
        let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        if starts_with_digit(digits) {
            rest = after_digits(digits);
            twos = before(exponent, rest).parse();
        }
    }
    let value = Rational::from(mantissa).check_size().and_then(|mantissa| {
        let scale = Rational::from(2).checked_pow((twos? - 4 * places.len()).numer())?;
        (mantissa * scale).check_size()
    });
    Some((value, rest))
}
