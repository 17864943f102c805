//! Kernels on slices of 64-bit limbs, least significant first.

use core::cmp::Ordering;

#[inline]
pub(crate) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The slice without its leading zeros.
#[inline]
pub(crate) fn trimmed(mut limbs: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = limbs {
        limbs = rest;
    }
    limbs
}

/// Orders two slices that have no leading zeros.
#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The 128 bits that start at bit `shift`.
#[inline]
pub(crate) fn window(limbs: &[u64], shift: usize) -> u128 {
    let limb = |i| u128::from(limbs.get(shift / 64 + i).copied().unwrap_or(0));
    let offset = shift % 64;
    ((limb(0) | limb(1) << 64) >> offset) | (limb(2) << 64 << (63 - offset) << 1)
}

/// `sum += b * factor`, where `sum` is at least as long as `b`. Returns the carry out of `sum`.
#[inline]
pub(crate) fn add_multiple(sum: &mut [u64], b: &[u64], factor: u64) -> u64 {
    let (low, high) = sum.split_at_mut(b.len());
    let mut carry = 0;
    for (limb, &b) in low.iter_mut().zip(b) {
        let total = wide(b, factor) + u128::from(*limb) + u128::from(carry);
        (*limb, carry) = (total as u64, (total >> 64) as u64);
    }
    ripple(high, carry, u64::overflowing_add)
}

/// `rest -= b * factor`, where `rest` is at least as long as `b`. Returns the borrow out of `rest`.
#[inline]
pub(crate) fn sub_multiple(rest: &mut [u64], b: &[u64], factor: u64) -> u64 {
    let (low, high) = rest.split_at_mut(b.len());
    let mut borrow = 0;
    for (limb, &b) in low.iter_mut().zip(b) {
        let total = wide(b, factor) + u128::from(borrow);
        let (difference, wrapped) = limb.overflowing_sub(total as u64);
        (*limb, borrow) = (difference, (total >> 64) as u64 + u64::from(wrapped));
    }
    ripple(high, borrow, u64::overflowing_sub)
}

/// Passes a carry or a borrow up through `limbs`, and returns what is left of it.
#[inline]
fn ripple(limbs: &mut [u64], mut carry: u64, apply: impl Fn(u64, u64) -> (u64, bool)) -> u64 {
    for limb in limbs {
        let (result, wrapped) = apply(*limb, carry);
        (*limb, carry) = (result, u64::from(wrapped));
        if carry == 0 {
            break;
        }
    }
    carry
}

/// Schoolbook multiplication into `a.len() + b.len()` zeroed limbs.
#[inline]
pub(crate) fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &factor) in b.iter().enumerate() {
        product[i + a.len()] = add_multiple(&mut product[i..i + a.len()], a, factor);
    }
}

/// Divides in place by one word and returns the remainder.
pub(crate) fn divide_by_word(limbs: &mut [u64], divisor: u64) -> u64 {
    let mut remainder = 0;
    for limb in limbs.iter_mut().rev() {
        let quotient =
            ((u128::from(remainder) << 64 | u128::from(*limb)) / u128::from(divisor)) as u64;
        remainder = limb.wrapping_sub(quotient.wrapping_mul(divisor));
        *limb = quotient;
    }
    remainder
}

/// `(x, y) = (a x - b y, d y - c x)` in one pass, for factors below 2^63.
///
/// The slices are equally long, and both results are non-negative and fit them.
pub(crate) fn cross_subtract(x: &mut [u64], y: &mut [u64], [a, b, c, d]: [u64; 4]) {
    let (mut carry_x, mut carry_y) = (0_i64, 0_i64);
    for (x, y) in x.iter_mut().zip(y) {
        let new_x = wide(a, *x) as i128 - wide(b, *y) as i128 + i128::from(carry_x);
        let new_y = wide(d, *y) as i128 - wide(c, *x) as i128 + i128::from(carry_y);
        (*x, carry_x) = (new_x as u64, (new_x >> 64) as i64);
        (*y, carry_y) = (new_y as u64, (new_y >> 64) as i64);
    }
    debug_assert_eq!((carry_x, carry_y), (0, 0));
}

/// `(x, y) = (a x + b y, c x + d y)` in one pass, for factors below 2^63.
///
/// The slices are equally long. Returns the limb that each result gains.
pub(crate) fn cross_add(x: &mut [u64], y: &mut [u64], [a, b, c, d]: [u64; 4]) -> (u64, u64) {
    let (mut carry_x, mut carry_y) = (0, 0);
    for (x, y) in x.iter_mut().zip(y) {
        let new_x = wide(a, *x) + wide(b, *y) + u128::from(carry_x);
        let new_y = wide(c, *x) + wide(d, *y) + u128::from(carry_y);
        (*x, carry_x) = (new_x as u64, (new_x >> 64) as u64);
        (*y, carry_y) = (new_y as u64, (new_y >> 64) as u64);
    }
    (carry_x, carry_y)
}
