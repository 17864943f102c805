//! Fractions over a common denominator.

use cf_core::internal::gcd_of_limbs as gcd;
use rat_arith::Rational;
use rat_arith::internal::{Parts, from_coprime, parts};
use rat_limbs::Nat;

use crate::cost::{self, Budget};
use crate::kernel::Int;
use crate::view::Line;

/// Each of `numers` over `denom`, in any terms.
pub(crate) struct Common {
    pub(super) numers: Vec<Int>,
    pub(super) denom: Nat,
}

impl Common {
    /// A line over its least common denominator.
    pub(super) fn of<'a>(line: impl Line<'a>, budget: &mut Budget) -> Option<Self> {
        let mut denom = Nat::from(1_u64);
        for x in line.clone().map(parts) {
            budget.spend(Self::cost_of_entry(denom.limbs().len(), x.denom.limbs().len()))?;
            if !x.denom.is_one() {
                denom = &denom * &(&x.denom / &gcd(&denom, &x.denom));
            }
        }
        let numer =
            |x: &Parts<Nat>| Int { negative: x.negative, size: &(&denom / &x.denom) * &x.numer };
        Some(Self { numers: line.map(|x| numer(&parts(x))).collect(), denom })
    }

    /// What [`Self::of`] spends on an entry, by the words of the common denominator and of its own.
    pub(super) fn cost_of_entry(common: usize, own: usize) -> f64 {
        4.0 * cost::product(common, own + 2) + cost::euclid(own)
    }

    /// The fractions in lowest terms.
    ///
    /// Whatever a numerator shares with the denominator, the product of all the numerators shares
    /// too. That is seldom much, so one long gcd does for them all.
    pub(crate) fn reduced(self) -> Vec<Rational> {
        let Self { numers, denom } = self;
        let nonzero = numers.iter().filter(|numer| !numer.is_zero());
        let all = nonzero.fold(Nat::from(1_u64), |all, n| (&all * &n.size).div_rem(&denom).1);
        let suspect = gcd(&all, &denom);
        let reduce = |numer: Int| {
            if numer.is_zero() {
                return Rational::ZERO;
            }
            let (negative, shared) = (numer.negative, gcd(&numer.size, &suspect));
            from_coprime(Parts { negative, numer: numer.size / &shared, denom: &denom / &shared })
        };
        numers.into_iter().map(reduce).collect()
    }
}
