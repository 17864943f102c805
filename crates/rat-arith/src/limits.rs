//! The size limit, and conversions between decimal and binary lengths.

use cf_core::MAX_DIGITS;
use rat_limbs::{Nat, Unsigned};

use crate::error::Error;

/// No integer within the size limit has more bits than this.
pub(crate) const MAX_BITS: usize = bits_below(MAX_DIGITS) + 1;

/// log2 of the least integer past the size limit, a shade low. A function whose value is that large,
/// or within a millionth of it, is refused without being computed.
pub(crate) const LOG2_OF_LIMIT: f64 = MAX_DIGITS as f64 * core::f64::consts::LOG2_10 - 1e-6;

/// The floor of log2(10^digits), or rarely one less: 2^n ≤ 10^digits < 2^(n + 2).
pub(crate) const fn bits_below(digits: usize) -> usize {
    // The constant is log2(10) * 2^64, rounded down. No number in memory reaches the cap.
    let digits = if digits < usize::MAX / 8 { digits } else { usize::MAX / 8 };
    ((digits as u128 * 0x3_5269_E12F_346E_2BF9) >> 64) as usize
}

/// Only next to the limit does this count decimal digits, which can take a power of ten.
pub(crate) fn is_within_limit(n: &Nat) -> bool {
    n.bit_len() < MAX_BITS || (n.bit_len() == MAX_BITS && n.decimal_len() <= MAX_DIGITS)
}

pub(crate) fn check_digits(digits: usize) -> Result<usize, Error> {
    if digits <= MAX_DIGITS { Ok(digits) } else { Err(Error::TooLarge) }
}

/// A strategy's limit on digits.
pub(crate) fn check_size(digits: usize) -> Result<usize, Error> {
    if digits == 0 { Err(Error::ZeroSize) } else { check_digits(digits) }
}
