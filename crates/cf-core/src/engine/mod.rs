//! Euclid's algorithm with its convergents: the one computation behind expansion, gcd and rounding.
//!
//! [`Euclid`] is the state and its single step. A [`Gear`] takes many steps at once, in the way that
//! suits its width. Each gear above the word runs the gear below on the leading bits of the
//! remainders, and applies the resulting matrix to the whole numbers.

mod batch;
mod euclid;
mod half_gcd;
mod lehmer;
mod record;
mod runs;
mod word;

pub use euclid::{Euclid, Pair};
pub(crate) use record::Quotients;
pub use record::Record;

use rat_limbs::Unsigned;

/// Within this many bits of a floor, a leap would often pass it and a batch would not repay itself.
const NEAR: usize = 5;

/// An integer width, with its way of taking many steps at once.
pub trait Gear: Unsigned {
    /// Takes as many steps as come cheaply, perhaps none, dividing only by remainders of at least
    /// 2^floor. It need not go on once the remainder is below 2^goal.
    ///
    /// On entry the previous remainder is at least the current one, which is at least 2^floor.
    fn skip(euclid: &mut Euclid<Self>, goal: usize, floor: usize, record: &mut impl Record);
}

#[cfg(test)]
mod tests;
