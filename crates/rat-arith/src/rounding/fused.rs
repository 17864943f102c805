//! Feeds the unreduced result of an operation to a stop rule, in the narrowest gear that holds it.
//!
//! Convergents come out of the engine in lowest terms, so no gcd is taken.

use cf_core::internal::{Euclid, Gear};
use rat_limbs::{Nat, Unsigned};

use crate::rational::{Operation, Parts, Rational};

/// A rounded value, and the order of its convergent if it has one to report.
pub(crate) type Rounded = (Rational, Option<usize>);

/// Evaluates `$fixed` with `$I` as the narrowest fixed width that holds `$bits` bits, or else `$long`.
macro_rules! in_narrowest_gear {
    ($bits:expr, |$I:ident| $fixed:expr, $long:expr) => {
        in_narrowest_gear!(@ $bits, $I, $fixed, $long; 3 4 6 8 10)
    };
    (@ $bits:expr, $I:ident, $fixed:expr, $long:expr; $($N:literal)*) => {
        match $bits {
            ..=128 => {
                type $I = u128;
                $fixed
            }
            $(bits if bits <= 64 * $N => {
                type $I = rat_limbs::Wide<$N>;
                $fixed
            })*
            _ => $long,
        }
    };
}

pub(crate) use in_narrowest_gear;

/// A strategy that runs on the engine.
pub(crate) trait Rule {
    /// Rounds a fraction in any terms.
    fn apply<I: Gear>(&self, x: Parts<I>) -> Rounded;

    #[inline]
    fn apply_to(&self, x: &Rational) -> Rounded {
        let [numer, denom] = x.bit_lengths();
        match x.words() {
            Some(words) => self.apply(*words),
            None => in_narrowest_gear!(
                numer.max(denom),
                |I| self.apply::<I>(x.parts_in()),
                self.apply(x.limbs().into_owned())
            ),
        }
    }

    #[inline(always)]
    fn fuse(&self, operation: Operation, a: &Rational, b: &Rational) -> Rational {
        match a.words().zip(b.words()).and_then(|(a, b)| operation.on_words(a, b)) {
            Some(x) => x.to_words().map_or_else(|| self.apply(x), |words| self.apply(words)).0,
            None => self.fuse_limbs(operation, a, b),
        }
    }

    /// Out of line, to keep its large frame off the path of single words.
    #[inline(never)]
    fn fuse_limbs(&self, operation: Operation, a: &Rational, b: &Rational) -> Rational {
        let ([p, q], [r, s]) = (a.bit_lengths(), b.bit_lengths());
        let bits = match operation {
            Operation::Mul => (p + r).max(q + s),
            Operation::Div => (p + s).max(q + r),
            Operation::Add | Operation::Sub => ((p + s).max(q + r) + 1).max(q + s),
        };
        // A factor of zero has no bits, but the other must still fit.
        in_narrowest_gear!(
            bits.max(p).max(r),
            |I| self.apply::<I>(operation.on_limbs(&a.parts_in(), &b.parts_in())),
            self.apply(operation.on_limbs(&*a.limbs(), &b.limbs()))
        )
        .0
    }

    #[inline]
    fn apply_to_limbs(&self, x: Parts<Nat>) -> Rounded {
        in_narrowest_gear!(
            x.numer.bit_len().max(x.denom.bit_len()),
            |I| self.apply::<I>(x.narrow()),
            self.apply(x)
        )
    }
}

/// The current convergent, with its order.
#[inline(always)]
pub(crate) fn current<I: Gear>(negative: bool, euclid: Euclid<I>) -> Rounded {
    let value = Rational::from_coprime(negative, euclid.numer.current, euclid.denom.current);
    (value, Some(euclid.steps - 1))
}

/// The previous convergent, with its order. There is one.
#[inline]
pub(crate) fn previous<I: Gear>(negative: bool, euclid: Euclid<I>) -> Rounded {
    let value = Rational::from_coprime(negative, euclid.numer.previous, euclid.denom.previous);
    (value, Some(euclid.steps - 2))
}

/// Steps on while the convergent fits. True if that ends at the fraction itself, and false if it
/// ends at the first convergent that does not fit.
#[inline]
pub(crate) fn run_while<I: Gear>(euclid: &mut Euclid<I>, fits: impl Fn(&I, &I) -> bool) -> bool {
    while fits(&euclid.numer.current, &euclid.denom.current) {
        if euclid.is_exact() {
            return true;
        }
        euclid.step(&mut ());
    }
    false
}

/// The methods of [`Rounding`](crate::Rounding) that follow from a [`Rule`].
macro_rules! rounding_by_rule {
    () => {
        fn round(&self, x: &Rational) -> Rational {
            self.apply_to(x).0
        }

        fn add(&self, a: &Rational, b: &Rational) -> Rational {
            self.fuse($crate::rational::Operation::Add, a, b)
        }

        fn sub(&self, a: &Rational, b: &Rational) -> Rational {
            self.fuse($crate::rational::Operation::Sub, a, b)
        }

        fn mul(&self, a: &Rational, b: &Rational) -> Rational {
            self.fuse($crate::rational::Operation::Mul, a, b)
        }

        fn div(&self, a: &Rational, b: &Rational) -> Result<Rational, Error> {
            if b.is_zero() {
                return Err(Error::DivisionByZero);
            }
            Ok(self.fuse($crate::rational::Operation::Div, a, b))
        }

        fn report(&self, x: &Rational) -> $crate::rounding::Report {
            let (value, order) = self.apply_to(x);
            $crate::rounding::Report::new(x, value, order)
        }

        fn known_ranges(&self) -> Option<&dyn $crate::rounding::enclosure::Ranges> {
            Some(self)
        }
    };
}

pub(crate) use rounding_by_rule;
