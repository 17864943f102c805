//! What `rat-certify` needs to bound errors quickly. It pins this crate's exact version, and nothing
//! here is public API.

use cf_core::internal::{Nat, Unsigned};

pub use crate::fraction::Operation;
use crate::fraction::{signed_sum, wide};
use crate::{Function, Rational};

/// The leading bits of a natural number n: `word * 2^shift ≤ n < (word + 1) * 2^shift`. If the shift
/// is zero, `word` is n.
#[derive(Clone, Copy, Debug)]
pub struct Leading {
    pub word: u64,
    pub shift: usize,
}

impl Leading {
    #[inline]
    fn of_word(word: u64) -> Self {
        Self { word, shift: 0 }
    }

    #[inline]
    fn of_double(n: u128) -> Self {
        let shift = n.bit_len().saturating_sub(64);
        Self { word: (n >> shift) as u64, shift }
    }

    #[inline]
    fn of(n: &Nat) -> Self {
        let shift = n.bit_len().saturating_sub(64);
        Self { word: n.window(shift) as u64, shift }
    }
}

/// The numerator and the denominator of |x|.
#[inline]
pub fn leading(x: &Rational) -> [Leading; 2] {
    match x.words() {
        Some(x) => [x.numer, x.denom].map(Leading::of_word),
        None => [Leading::of(&x.limbs().numer), Leading::of(&x.limbs().denom)],
    }
}

/// The distance from `rounded` to the exact result of an operation, as a numerator and two factors
/// of a denominator. It takes no gcd.
#[inline]
pub fn distance(
    operation: Operation,
    a: &Rational,
    b: &Rational,
    rounded: &Rational,
) -> [Leading; 3] {
    let in_words = || {
        let (x, y) = (operation.on_words(a.words()?, b.words()?)?.to_words()?, rounded.words()?);
        let (_, gap) = signed_sum(
            (x.negative, wide(x.numer, y.denom)),
            (!y.negative, wide(y.numer, x.denom)),
        )?;
        Some([Leading::of_double(gap), Leading::of_word(x.denom), Leading::of_word(y.denom)])
    };
    in_words().unwrap_or_else(|| {
        let (x, y) = (operation.on_limbs(&a.limbs(), &b.limbs()), rounded.limbs());
        let (_, gap) =
            Nat::signed_sum((x.negative, &x.numer * &y.denom), (!y.negative, &y.numer * &x.denom));
        [&gap, &x.denom, &y.denom].map(Leading::of)
    })
}

/// `mantissa * 2^exponent`.
pub fn dyadic(mantissa: u64, exponent: i64) -> Rational {
    Rational::dyadic(false, &mantissa.into(), exponent)
}

/// The exponent of a root or a power. A root's degree is not zero.
pub fn exponent(function: &Function) -> Option<Rational> {
    function.exponent()
}
