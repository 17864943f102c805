//! The value of a run of digits, within the size limit.

use alloc::string::String;

use cf_core::{MAX_DIGITS, UBig};
use rat_limbs::Nat;

use crate::error::Error;
use crate::limits::check_digits;
use crate::rational::Rational;

/// The value of the first 1 to 19 digits, which fits a word, and what follows them.
#[inline]
pub(super) fn leading_word(text: &[u8]) -> Option<(u64, &[u8])> {
    let digits = text.iter().take(19).take_while(|byte| byte.is_ascii_digit());
    let (word, count) =
        digits.fold((0, 0), |(n, count), digit| (10 * n + u64::from(digit - b'0'), count + 1));
    (count > 0).then_some((word, &text[count..]))
}

/// The integer of some ASCII digits. None at all make zero.
#[inline]
pub(super) fn integer(digits: &str) -> Result<Rational, Error> {
    if let Some((word, [])) = leading_word(digits.as_bytes()) {
        return Ok(word.into());
    }
    let digits = digits.trim_start_matches('0');
    check_digits(digits.len())?;
    Ok(digits.parse::<UBig>().unwrap_or_default().into())
}

/// `digits`, then `period` without end, with the last of `digits` at 10^-`places`.
pub(super) struct Decimal {
    pub(super) digits: String,
    pub(super) period: String,
    pub(super) places: i64,
}

impl Decimal {
    pub(super) fn value(&self) -> Result<Rational, Error> {
        let period = if self.period.trim_matches('0').is_empty() { "" } else { &self.period };
        let digits =
            if period.is_empty() { self.digits.trim_end_matches('0') } else { &self.digits };
        let places = self.places - (self.digits.len() - digits.len()) as i64;
        let length = digits.trim_start_matches('0').len();
        if length == 0 && period.is_empty() {
            return Ok(Rational::ZERO);
        }

        // A value of 10^n or more has a numerator as large, and one below 10^-n such a denominator.
        check_digits(length + period.len())?;
        let period_zeros = period.len() - period.trim_start_matches('0').len();
        let lead = if length > 0 { length as i64 } else { -(period_zeros as i64) };
        let whole_digits = lead - places;
        if whole_digits > MAX_DIGITS as i64 || -whole_digits >= MAX_DIGITS as i64 {
            return Err(Error::TooLarge);
        }

        let ten_to = |n: usize| Rational::from_whole(false, Nat::power_of_ten(n));
        let mut value = integer(digits)?;
        if !period.is_empty() {
            value += integer(period)? / (ten_to(period.len()) - 1);
        }
        let scale = ten_to(places.unsigned_abs() as usize);
        Ok(if places >= 0 { value / scale } else { value * scale })
    }
}
