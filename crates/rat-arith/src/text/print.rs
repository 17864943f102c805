//! The formatting traits.

use alloc::format;
use alloc::string::String;
use core::fmt;

use rat_limbs::{Nat, Unsigned};

use super::digits_of;
use crate::error::Error;
use crate::limits::check_digits;
use crate::rational::{Parts, Rational, nearest_even};

/// The places that `{:e}` gives a value with no exact decimal.
const DEFAULT_PLACES: usize = 16;

/// Prints `p/q`, or `p` for an integer. With a precision it prints a decimal, correctly rounded with
/// ties to even. Width, fill, alignment and the `+` and `0` flags work as for integers.
///
/// ```
/// let x = rat_arith::Rational::new(-2, 3)?;
/// assert_eq!(format!("{x} {x:.3} {x:*>6} {x:.2e}"), "-2/3 -0.667 **-2/3 -6.67e-1");
/// # Ok::<(), rat_arith::Error>(())
/// ```
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(x), None) = (self.words(), f.precision()) {
            return f.pad_integral(!x.negative, "", short_text(x, &mut [0; 41]));
        }
        let x = self.limbs();
        let text = match f.precision() {
            Some(places) => self.unsigned_decimal(places),
            None if x.denom.is_one() => digits_of(&x.numer),
            None => digits_of(&x.numer) + "/" + &digits_of(&x.denom),
        };
        f.pad_integral(!x.negative, "", &text)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Prints scientific notation, correctly rounded with ties to even. With no precision it prints
/// every digit of an exact decimal, and 17 digits of any other value.
impl fmt::LowerExp for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.is_negative(), "", &self.unsigned_scientific(f.precision(), 'e'))
    }
}

/// As `{:e}`, with a capital `E`.
impl fmt::UpperExp for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.is_negative(), "", &self.unsigned_scientific(f.precision(), 'E'))
    }
}

impl Rational {
    /// The text of `{:.places}`, for more places than a format string allows.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] for more than [`MAX_DIGITS`](crate::MAX_DIGITS) places.
    pub fn to_decimal(&self, places: usize) -> Result<String, Error> {
        Ok(self.signed(&self.unsigned_decimal(check_digits(places)?)))
    }

    pub(super) fn signed(&self, unsigned: &str) -> String {
        String::from(if self.is_negative() { "-" } else { "" }) + unsigned
    }

    /// |x| * 10^places, as a numerator and a denominator.
    fn shifted(&self, places: i64) -> (Nat, Nat) {
        let x = self.limbs();
        let scale = |part: &Nat, n: i64| part * &Nat::power_of_ten(n.max(0) as usize);
        (scale(&x.numer, places), scale(&x.denom, -places))
    }

    fn rounded_digits(&self, places: i64) -> String {
        let (numer, denom) = self.shifted(places);
        digits_of(&nearest_even(numer, &denom))
    }

    fn unsigned_decimal(&self, places: usize) -> String {
        with_point(&self.rounded_digits(places as i64), places)
    }

    fn unsigned_scientific(&self, precision: Option<usize>, marker: char) -> String {
        let x = self.limbs();
        let mut exponent = x.numer.decimal_len() as i64 - x.denom.decimal_len() as i64;
        let (numer, denom) = self.shifted(-exponent);
        exponent -= i64::from(numer < denom && !self.is_zero());

        let exact = precision.is_none().then(|| self.exact_places()).flatten();
        let places =
            exact.map_or(precision.unwrap_or(DEFAULT_PLACES), |n| (n as i64 + exponent) as usize);
        let mut digits = self.rounded_digits(places as i64 - exponent);
        if digits.len() > places + 1 {
            digits.pop();
            exponent += 1;
        }
        let mut mantissa = &with_point(&digits, places)[..];
        if exact.is_some() && places > 0 {
            mantissa = mantissa.trim_end_matches('0').trim_end_matches('.');
        }
        format!("{mantissa}{marker}{exponent}")
    }
}

/// The unsigned text, written backward into room for two words and a slash.
fn short_text<'a>(x: &Parts<u64>, room: &'a mut [u8; 41]) -> &'a str {
    let mut start = room.len();
    let mut put = |text: &str| {
        start -= text.len();
        room[start..][..text.len()].copy_from_slice(text.as_bytes());
    };
    if x.denom != 1 {
        put(itoa::Buffer::new().format(x.denom));
        put("/");
    }
    put(itoa::Buffer::new().format(x.numer));
    core::str::from_utf8(&room[start..]).unwrap_or_default()
}

/// Puts a point before the last `places` digits, adding zeros in front as needed.
pub(super) fn with_point(digits: &str, places: usize) -> String {
    let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}
