//! Greatest common divisors.

use ibig::UBig;
use rat_limbs::{Nat, Unsigned};

use crate::engine::Euclid;

/// The greatest common divisor of `a` and `b`. That of two zeros is zero.
///
/// The time is quadratic up to some thousands of digits, and then follows that of multiplication.
///
/// ```
/// use cf_core::{UBig, gcd};
///
/// assert_eq!(gcd(&UBig::from(1071_u32), &UBig::from(462_u32)), UBig::from(21_u32));
/// ```
pub fn gcd(a: &UBig, b: &UBig) -> UBig {
    UBig::from(&gcd_of_limbs(&Nat::from(a), &Nat::from(b)))
}

/// The greatest common divisor of two natural numbers.
pub fn gcd_of_limbs(a: &Nat, b: &Nat) -> Nat {
    let (larger, smaller) = if a >= b { (a, b) } else { (b, a) };
    // Floats, radii and enclosures have such denominators, and integers have 2^0.
    let is_power_of_two = |n: &Nat| n.bit_len() == n.trailing_zeros() + 1;
    if is_power_of_two(smaller) || (is_power_of_two(larger) && !smaller.is_zero()) {
        return Nat::power_of_two(smaller.trailing_zeros().min(larger.trailing_zeros()));
    }
    let mut euclid = Euclid::without_convergents(larger.clone(), smaller.clone());
    euclid.advance(64, &mut ());
    if euclid.is_exact() {
        return euclid.remainder.previous;
    }
    euclid.step(&mut ());
    let word = u64::saturating_from;
    gcd_of_words(word(&euclid.remainder.previous), word(&euclid.remainder.current)).into()
}

/// The greatest common divisor of two words.
///
/// A gcd needs no terms, and on one word shifts and subtractions take half the time of divisions.
#[inline]
pub const fn gcd_of_words(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = if a < b { (b, a) } else { (a, b) };
    if b <= 1 {
        return if b == 0 { a } else { 1 };
    }
    if a >> 8 > b {
        a %= b;
        if a == 0 {
            return b;
        }
    }
    let shared_twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    // Every float's denominator comes to this, and would take a turn for each bit of the other word.
    if a == 1 || b == 1 {
        return 1 << shared_twos;
    }
    while a != b {
        // Counting on the wrapped difference does not wait for the comparison.
        let twos = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> twos, if a < b { a } else { b });
    }
    a << shared_twos
}
