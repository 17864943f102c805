//! Quotients in each width. No divisor here is zero.

use core::ops::Div;

use ibig::UBig;
use ibig::ops::DivRem;

use crate::{Nat, Unsigned, limbs};

/// With a quotient longer than this, `ibig`'s division repays the crossing.
const SHORT_QUOTIENT_LIMBS: usize = 6;

/// The quotient and the remainder.
#[inline]
pub(crate) fn of_words(a: u64, b: u64) -> (u64, u64) {
    (a / b, a % b)
}

/// The quotient and the remainder. A term is nearly always small, and then takes no library call.
#[inline]
pub(crate) fn of_doubles(a: u128, b: u128) -> (u128, u128) {
    let shift = (((a | b) >> 64) as u64).bit_len();
    let (top_a, top_b) = ((a >> shift) as u64, (b >> shift) as u64);
    if shift == 0 {
        return ((top_a / top_b).into(), (top_a % top_b).into());
    }
    let Some(quotient) = small_quotient(top_a, top_b) else { return (a / b, a % b) };
    let (quotient, rest) = (u128::from(quotient), a - b * u128::from(quotient));
    if rest < b { (quotient, rest) } else { (quotient + 1, rest - b) }
}

/// From the leading bits of two numbers, their quotient or one less, if the bits are enough for that.
#[inline]
fn small_quotient(top_a: u64, top_b: u64) -> Option<u64> {
    top_b.reaches(33).then(|| top_b.checked_add(1).map_or(0, |above| top_a / above))
}

/// Leaves the remainder in `rest` and returns the quotient.
#[inline]
pub(crate) fn divide(rest: &mut Nat, divisor: &Nat) -> Nat {
    let shift = rest.bit_len().max(divisor.bit_len()).saturating_sub(64);
    let Some(mut quotient) =
        small_quotient(rest.window(shift) as u64, divisor.window(shift) as u64)
    else {
        return long_divide(rest, divisor);
    };
    rest.sub_multiple(divisor, quotient);
    if *rest >= *divisor {
        rest.sub_multiple(divisor, 1);
        quotient += 1;
    }
    quotient.into()
}

fn long_divide(rest: &mut Nat, divisor: &Nat) -> Nat {
    if let Some(word) = divisor.to_word() {
        let remainder = limbs::divide_by_word(&mut rest.limbs, word);
        rest.trim();
        return core::mem::replace(rest, remainder.into());
    }
    let Some(excess) = rest.bit_len().checked_sub(divisor.bit_len()) else {
        return Nat::default();
    };
    let quotient_limbs = excess / 64 + 1;
    if quotient_limbs > SHORT_QUOTIENT_LIMBS {
        let (quotient, remainder) = UBig::from(&*rest).div_rem(UBig::from(divisor));
        *rest = Nat::from(&remainder);
        return Nat::from(&quotient);
    }

    // Dividing by the divisor's top word plus one never overshoots, so each limb of the quotient is
    // corrected upward only. Before limb i is found, rest < divisor * 2^(64 (i + 1)).
    let shift = divisor.bit_len() - 64;
    let top = divisor.window(shift) + 1;
    let mut quotient = Nat::zeroed(quotient_limbs);
    for (i, digit) in quotient.limbs.iter_mut().enumerate().rev() {
        let rest = &mut rest.limbs[i..];
        *digit = (limbs::window(rest, shift) / top) as u64;
        limbs::sub_multiple(rest, &divisor.limbs, *digit);
        while limbs::compare(limbs::trimmed(rest), &divisor.limbs).is_ge() {
            limbs::sub_multiple(rest, &divisor.limbs, 1);
            *digit += 1;
        }
    }
    rest.trim();
    quotient.trim();
    quotient
}

impl Nat {
    /// The quotient and the remainder.
    #[inline]
    pub fn div_rem(mut self, divisor: &Self) -> (Self, Self) {
        (self.divide(divisor), self)
    }
}

impl Div<&Nat> for Nat {
    type Output = Nat;

    #[inline]
    fn div(mut self, divisor: &Nat) -> Nat {
        if divisor.is_one() { self } else { self.divide(divisor) }
    }
}

impl Div for &Nat {
    type Output = Nat;

    #[inline]
    fn div(self, divisor: &Nat) -> Nat {
        self.clone() / divisor
    }
}

impl Div<u64> for Nat {
    type Output = Nat;

    #[inline]
    fn div(mut self, divisor: u64) -> Nat {
        limbs::divide_by_word(&mut self.limbs, divisor);
        self.trim();
        self
    }
}
