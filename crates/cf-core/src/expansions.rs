//! The infinite expansions of e, the golden ratio and square roots.

use alloc::vec::Vec;
use core::iter::{FusedIterator, once, repeat};

use ibig::{IBig, UBig};
use rat_limbs::Nat;

/// The terms of e: 2, 1, 2, 1, 1, 4, 1, 1, 6, and so on without end.
///
/// ```
/// # use cf_core::{IBig, expansions};
/// assert!(expansions::e().take(6).eq([2, 1, 2, 1, 1, 4].map(IBig::from)));
/// ```
pub fn e() -> impl Iterator<Item = IBig> + Clone {
    once(2).chain((1_u128..).flat_map(|k| [1, 2 * k, 1])).map(IBig::from)
}

/// The terms of the golden ratio: ones without end. No expansion converges more slowly.
pub fn golden_ratio() -> impl Iterator<Item = IBig> + Clone {
    repeat(IBig::from(1))
}

/// The terms of √n: one for a perfect square, and otherwise the floor and then a period without end.
///
/// ```
/// # use cf_core::{IBig, expansions};
/// assert!(expansions::sqrt(7_u32).take(6).eq([2, 1, 1, 1, 4, 1].map(IBig::from)));
/// ```
///
/// See also [`sqrt_period`].
pub fn sqrt(n: impl Into<UBig>) -> SqrtTerms {
    let n = n.into();
    let floor = UBig::from(&Nat::from(&n).sqrt_rem().0);
    SqrtTerms { n, floor, offset: 0_u8.into(), divisor: 1_u8.into() }
}

/// The terms of √n that repeat after the first, or `None` if there are more than `max_terms`.
///
/// A perfect square has an empty period. Others can have about √n terms, hence the cap.
///
/// ```
/// # use cf_core::{IBig, expansions};
/// assert_eq!(expansions::sqrt_period(7_u32, 100), Some([1, 1, 1, 4].map(IBig::from).to_vec()));
/// assert_eq!(expansions::sqrt_period(7_u32, 3), None);
/// ```
pub fn sqrt_period(n: impl Into<UBig>, max_terms: usize) -> Option<Vec<IBig>> {
    let mut terms = sqrt(n);
    // The period ends at the first term that is twice the floor.
    let last = terms.next()? * 2;
    let mut period = Vec::new();
    for term in terms {
        if period.len() == max_terms {
            return None;
        }
        period.push(term);
        if period.last() == Some(&last) {
            break;
        }
    }
    Some(period)
}

/// The iterator that [`sqrt`] returns.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SqrtTerms {
    n: UBig,
    floor: UBig,
    /// What is left to expand is (√n + offset) / divisor, and the divisor divides n - offset².
    offset: UBig,
    divisor: UBig,
}

impl Iterator for SqrtTerms {
    type Item = IBig;

    fn next(&mut self) -> Option<IBig> {
        if self.divisor == UBig::from(0_u8) {
            return None;
        }
        let term = (&self.floor + &self.offset) / &self.divisor;
        self.offset = &term * &self.divisor - &self.offset;
        self.divisor = (&self.n - &self.offset * &self.offset) / &self.divisor;
        Some(term.into())
    }
}

impl FusedIterator for SqrtTerms {}
