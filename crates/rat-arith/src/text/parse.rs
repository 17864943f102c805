//! The grammar of a number.

use alloc::borrow::Cow;
use alloc::string::String;
use core::str::FromStr;

use super::decimal::{Decimal, integer, leading_word};
use crate::error::{Error, ParseCause};
use crate::rational::Rational;

impl FromStr for Rational {
    type Err = Error;

    /// Reads a number exactly.
    ///
    /// | Form | Examples |
    /// |---|---|
    /// | Fraction | `-3/2`, `3 / 2`, `½` |
    /// | Decimal | `42`, `+.5`, `3.`, `1.23E-4`, `1_000.0_1` |
    /// | Mixed | `-8 1/2` (which is -17/2), `1½` |
    /// | Repeating | `1.(285714)`, `0.1(6)` |
    ///
    /// White space may stand around the number, a minus may be `−`, and leading zeros are decimal.
    /// An underscore may stand between any two digits. A denominator has no sign.
    ///
    /// Thousands that are grouped by a space are refused where they could pass for a mixed number:
    /// after one to three digits, a three-digit numerator may not start with 0 or follow a thin space.
    ///
    /// # Errors
    ///
    /// [`Error::Parse`], with the position and the cause. [`Error::TooLarge`] if a part, as written or
    /// as a value, has more than [`MAX_DIGITS`](crate::MAX_DIGITS) digits.
    fn from_str(text: &str) -> Result<Self, Error> {
        plain(text).map_or_else(|| parse(text).map(|(value, _)| value), Ok)
    }
}

/// What `Display` writes for a short fraction. Most text is that, and is read in half the time here.
fn plain(text: &str) -> Option<Rational> {
    let (numer, rest) = leading_word(text.strip_prefix('-').unwrap_or(text).as_bytes())?;
    let (denom, rest) = rest.strip_prefix(b"/").map_or(Some((1, rest)), leading_word)?;
    let size = rest.is_empty().then(|| Rational::from(numer).over_integer(&denom.into()))??;
    Some(size.with_sign(text.starts_with('-')))
}

/// The value, and for a plain decimal the count of places that its last digit stands at.
pub(crate) fn parse(text: &str) -> Result<(Rational, Option<i64>), Error> {
    let mut reader = Reader { len: text.len(), rest: text.trim_start() };
    if reader.rest.is_empty() {
        return Err(reader.fault(ParseCause::Empty));
    }
    let negative = reader.sign();
    let (magnitude, places) = reader.unsigned()?;
    Ok((magnitude.check_size()?.with_sign(negative), places))
}

const SIGNS: [char; 3] = ['+', '-', '−'];
const SLASHES: [char; 2] = ['/', '⁄'];

/// The thin space, the narrow no-break space and the hair space.
const THIN_SPACES: [char; 3] = ['\u{2009}', '\u{202f}', '\u{200a}'];

#[rustfmt::skip]
const VULGAR_FRACTIONS: [(char, u8, u8); 18] = [
    ('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅕', 1, 5),
    ('⅖', 2, 5), ('⅗', 3, 5), ('⅘', 4, 5), ('⅙', 1, 6), ('⅚', 5, 6), ('⅐', 1, 7),
    ('⅛', 1, 8), ('⅜', 3, 8), ('⅝', 5, 8), ('⅞', 7, 8), ('⅑', 1, 9), ('⅒', 1, 10),
];

struct Reader<'a> {
    len: usize,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn unsigned(&mut self) -> Result<(Rational, Option<i64>), Error> {
        let whole = self.digits()?;
        if self.rest.starts_with('.') || (!whole.is_empty() && self.rest.starts_with(['e', 'E'])) {
            return self.decimal(whole.into());
        }
        let before_space = self.rest;
        self.skip_space();
        let is_thin = before_space[..before_space.len() - self.rest.len()].contains(THIN_SPACES);
        if let Some((numer, denom)) = self.vulgar_fraction() {
            self.end(ParseCause::SecondSlash)?;
            return Ok((Rational::new(numer, denom)? + integer(&whole)?, None));
        }
        if whole.is_empty() {
            return Err(self.missing_digit());
        }
        if self.eat(&SLASHES) {
            return Ok((self.fraction(&whole)?, None));
        }
        let [mixed, thousands] =
            [ParseCause::Mixed, ParseCause::Thousands].map(|cause| self.fault(cause));
        let numer = self.digits()?;
        if numer.is_empty() {
            self.end(ParseCause::SecondSlash)?;
            return Ok((integer(&whole)?, Some(0)));
        }
        self.skip_space();
        let is_grouped =
            whole.len() <= 3 && numer.len() == 3 && (is_thin || numer.starts_with('0'));
        if is_grouped && self.rest.starts_with(SLASHES) {
            return Err(thousands);
        }
        let part = self.eat(&SLASHES).then(|| self.fraction(&numer)).transpose()?;
        Ok((part.filter(|part| *part < 1).ok_or(mixed)? + integer(&whole)?, None))
    }

    /// What follows a slash, to the end.
    fn fraction(&mut self, numer: &str) -> Result<Rational, Error> {
        self.skip_space();
        if self.rest.starts_with(SIGNS) {
            return Err(self.fault(ParseCause::SignedDenominator));
        }
        let zero = self.fault(ParseCause::ZeroDenominator);
        let denom = self.some_digits()?;
        if self.rest.starts_with(['.', 'e', 'E']) {
            return Err(self.fault(ParseCause::DecimalInFraction));
        }
        self.end(ParseCause::SecondSlash)?;
        integer(numer)?.over_integer(&integer(&denom)?).ok_or(zero)
    }

    /// What follows the whole part of a decimal, to the end.
    fn decimal(&mut self, whole: String) -> Result<(Rational, Option<i64>), Error> {
        let mut decimal = Decimal { digits: whole, period: String::new(), places: 0 };
        if self.eat(&['.']) {
            let fraction = self.digits()?;
            decimal.digits += &fraction;
            decimal.places = fraction.len() as i64;
            if self.eat(&['(']) {
                decimal.period = self.some_digits()?.into();
                if !self.eat(&[')']) {
                    return Err(self.fault(ParseCause::UnclosedPeriod));
                }
            } else if decimal.digits.is_empty() {
                return Err(self.missing_digit());
            }
        }
        if self.eat(&['e', 'E']) {
            let negative = self.sign();
            // Anything past this cap is far past the size limit, unless the digits are zero.
            let exponent = self.some_digits()?.parse().unwrap_or(i64::MAX).min(i64::MAX / 4);
            decimal.places += if negative { exponent } else { -exponent };
        }
        self.end(ParseCause::DecimalInFraction)?;
        Ok((decimal.value()?, decimal.period.is_empty().then_some(decimal.places)))
    }

    fn vulgar_fraction(&mut self) -> Option<(u8, u8)> {
        let next = self.rest.chars().next().filter(|next| !next.is_ascii())?;
        let &(_, numer, denom) = VULGAR_FRACTIONS.iter().find(|(glyph, ..)| *glyph == next)?;
        self.eat(&[next]).then_some((numer, denom))
    }

    /// Any sign, and whether it is a minus.
    fn sign(&mut self) -> bool {
        !self.eat(&['+']) && self.eat(&SIGNS)
    }

    /// A run of digits, perhaps empty, without its underscores.
    fn digits(&mut self) -> Result<Cow<'a, str>, Error> {
        let mut digits = Cow::Borrowed("");
        loop {
            let run;
            (run, self.rest) =
                self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
            digits += run;
            match self.rest.strip_prefix('_') {
                None => return Ok(digits),
                Some(more) if !run.is_empty() && more.starts_with(|c: char| c.is_ascii_digit()) => {
                    self.rest = more
                }
                Some(_) => return Err(self.fault(ParseCause::Underscore)),
            }
        }
    }

    fn some_digits(&mut self) -> Result<Cow<'a, str>, Error> {
        let digits = self.digits()?;
        if digits.is_empty() { Err(self.missing_digit()) } else { Ok(digits) }
    }

    fn missing_digit(&self) -> Error {
        let is_next = |word: &&str| self.rest.trim_end().eq_ignore_ascii_case(word);
        self.fault(if ["nan", "inf", "infinity", "∞"].iter().any(is_next) {
            ParseCause::NotFinite
        } else if self.rest.starts_with(',') {
            ParseCause::Comma
        } else {
            ParseCause::ExpectedDigit
        })
    }

    /// Checks that nothing is left. `slash` is what a slash would mean here.
    fn end(&mut self, slash: ParseCause) -> Result<(), Error> {
        self.skip_space();
        match self.rest.chars().next() {
            None => Ok(()),
            Some(',') => Err(self.fault(ParseCause::Comma)),
            Some(c) if SLASHES.contains(&c) => Err(self.fault(slash)),
            Some(c) => Err(self.fault(ParseCause::Unexpected(c))),
        }
    }

    #[inline]
    fn eat(&mut self, any_of: &[char]) -> bool {
        self.rest.strip_prefix(any_of).map(|rest| self.rest = rest).is_some()
    }

    fn skip_space(&mut self) {
        self.rest = self.rest.trim_start();
    }

    fn fault(&self, cause: ParseCause) -> Error {
        Error::Parse { position: self.len - self.rest.len(), cause }
    }
}
