//! The other exact texts of a fraction: mixed, terminating and repeating.

use alloc::format;
use alloc::string::{String, ToString};
use core::iter::repeat_n;

use cf_core::MAX_DIGITS;
use rat_limbs::{Nat, Unsigned};

use super::digits_of;
use super::print::with_point;
use crate::rational::Rational;

/// The fewest digits that one division finds. Two words hold them.
const LEAST_BLOCK: usize = 38;

impl Rational {
    /// The mixed form, such as `-8 1/2`. An integer or a proper fraction prints as usual.
    pub fn to_mixed(&self) -> String {
        let (whole, part) = (self.trunc(), self.fract());
        if whole.is_zero() || part.is_zero() {
            self.to_string()
        } else {
            format!("{whole} {}", part.abs())
        }
    }

    /// The shortest decimal that is exactly this value, if there is one within the size limit.
    ///
    /// ```
    /// use rat_arith::Rational;
    ///
    /// assert_eq!(Rational::new(6167, 50)?.to_exact_decimal().unwrap(), "123.34");
    /// assert_eq!(Rational::new(1, 3)?.to_exact_decimal(), None);
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn to_exact_decimal(&self) -> Option<String> {
        self.to_repeating_decimal(self.exact_places()?)
    }

    /// The exact decimal with its period in parentheses, or `None` if it has more than `max_places`
    /// digits after the point, or is past the size limit. The cost follows `max_places`, not the period.
    ///
    /// ```
    /// use rat_arith::Rational;
    ///
    /// assert_eq!(Rational::new(1, 6)?.to_repeating_decimal(10).unwrap(), "0.1(6)");
    /// assert_eq!(Rational::new(1, 97)?.to_repeating_decimal(10), None);
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn to_repeating_decimal(&self, max_places: usize) -> Option<String> {
        let x = self.limbs();
        let (places, periodic) = split_denominator(&x.denom);
        let room = max_places.min(MAX_DIGITS).checked_sub(places)?;
        let (head, rest) = (&x.numer * &Nat::power_of_ten(places)).div_rem(&x.denom);
        let size_room = MAX_DIGITS.checked_sub(head.decimal_len())?;
        let mut text = with_point(&digits_of(&head), places);
        if !rest.is_zero() {
            let period = period(rest / &(&x.denom / &periodic), &periodic, room.min(size_room))?;
            text = format!("{text}{}({period})", if places == 0 { "." } else { "" });
        }
        Some(self.signed(&text))
    }

    /// The places of the shortest exact decimal, if there is one.
    pub(super) fn exact_places(&self) -> Option<usize> {
        let (places, periodic) = split_denominator(&self.limbs().denom);
        periodic.is_one().then_some(places)
    }
}

/// The count of places before the period, and the factor of `denom` that is prime to ten.
fn split_denominator(denom: &Nat) -> (usize, Nat) {
    let twos = denom.trailing_zeros();
    let (fives, rest) = remove_factor(denom >> twos, &5_u64.into());
    (twos.max(fives), rest)
}

/// How often `factor` divides `n`, and what is left. It squares the factor at each level.
fn remove_factor(n: Nat, factor: &Nat) -> (usize, Nat) {
    let (quotient, rest) = n.clone().div_rem(factor);
    if !rest.is_zero() {
        return (0, n);
    }
    let (pairs, n) = remove_factor(quotient, &(factor * factor));
    let (quotient, rest) = n.clone().div_rem(factor);
    if rest.is_zero() { (2 * pairs + 2, quotient) } else { (2 * pairs + 1, n) }
}

/// The period of `rest / denom`, which repeats from its first place, if it has at most `cap` digits.
///
/// The denominator has `window` digits, so that many digits of the expansion tell
/// the remainder: the period ends where the first `window` digits come again.
fn period(mut rest: Nat, denom: &Nat, cap: usize) -> Option<String> {
    let window = denom.decimal_len();
    // A period is at least as long as the denominator.
    if cap < window {
        return None;
    }
    // Long division, in blocks as long as the divisor: the time is linear in the digits.
    let block = window.max(LEAST_BLOCK);
    let (scale, mut digits, mut reach) = (Nat::power_of_ten(block), String::new(), window);
    loop {
        reach = (2 * reach).min(cap);
        while digits.len() < reach + window {
            let next;
            (next, rest) = (&rest * &scale).div_rem(denom);
            let next = digits_of(&next);
            digits.extend(repeat_n('0', block - next.len()).chain(next.chars()));
        }
        match digits[1..reach + window].find(&digits[..window]) {
            Some(last) => return Some(digits[..=last].into()),
            None if reach == cap => return None,
            None => {}
        }
    }
}
