//! The top digits of each part.

use rat_limbs::{Nat, Unsigned};

use super::Rounding;
use crate::error::Error;
use crate::limits::check_size;
use crate::rational::Rational;

/// Keeps the top D digits of each part, zeroes the rest, and reduces.
///
/// This is the paper's stand-in for floats, and the least accurate strategy for its size. It depends
/// on the parts in lowest terms, so it takes a gcd, and it cannot round an irrational number.
///
/// ```
/// use rat_arith::{Rational, Reductive, Rounding};
///
/// assert_eq!(Reductive::new(2)?.round(&Rational::new(355, 113)?), Rational::new(350, 110)?);
/// # Ok::<(), rat_arith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reductive {
    digits: usize,
}

impl Reductive {
    /// Keeps `digits` digits of each part.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroSize`], and [`Error::TooLarge`] past the size limit.
    pub fn new(digits: usize) -> Result<Self, Error> {
        check_size(digits).map(|digits| Self { digits })
    }

    /// Whether neither part of `x` has more than D digits. A result may have more, since zeroed digits
    /// are kept.
    pub fn fits(&self, x: &Rational) -> bool {
        let (numer, denom) = x.lengths();
        numer.max(denom) <= self.digits
    }

    fn top(&self, n: &Nat) -> Nat {
        let unit = Nat::power_of_ten(n.decimal_len().saturating_sub(self.digits));
        &(n / &unit) * &unit
    }
}

impl Rounding for Reductive {
    fn round(&self, x: &Rational) -> Rational {
        let x = x.limbs();
        Rational::reduced(x.negative, self.top(&x.numer), self.top(&x.denom))
    }

    fn deciding_bits(&self, _: i64) -> Option<usize> {
        None
    }
}
