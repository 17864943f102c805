//! Exact answers. Each row is first cleared of its denominators, so all the work is on integers.

mod bareiss;
mod common_denominator;
mod determinant;
mod expansion;
mod lifting;
mod modular;
mod prime;
mod products;
mod rank;

use rat_arith::internal::{Parts, from_coprime};
use rat_limbs::Nat;

pub(crate) use common_denominator::Common;
pub(crate) use determinant::determinant;
pub(crate) use products::Products;
pub(crate) use rank::{Dependence, check_independent};

use crate::cost::Budget;
use crate::kernel::Int;
use crate::view::Line;

/// Up to this order elimination is quicker than work modulo primes, above all on long entries.
const SMALL_ORDER: usize = 6;

/// The solution for each right side, of a system that is known not to be singular.
pub(crate) fn solve<'a>(
    rows: impl Iterator<Item = impl Line<'a>>,
    rights: impl Iterator<Item = impl Line<'a>>,
    budget: &mut Budget,
) -> Option<Vec<Common>> {
    let (rows, factors) = clear(rows, budget)?;
    // A right side often shares its denominators with the rows, so it is scaled before it is cleared.
    let whole = |numer| from_coprime(Parts { negative: false, numer, denom: 1_u64.into() });
    let factors: Vec<_> = factors.into_iter().map(whole).collect();
    let (mut integers, mut divisors) = (Vec::new(), Vec::new());
    for right in rights {
        let scaled: Vec<_> = right.zip(&factors).map(|(entry, factor)| entry * factor).collect();
        let Common { numers, denom } = Common::of(scaled.iter(), budget)?;
        integers.push(numers);
        divisors.push(denom);
    }
    let solve = if rows.len() <= SMALL_ORDER { bareiss::solve } else { lifting::solve };
    let mut solutions = solve(rows, integers, budget)?;
    for (solution, divisor) in solutions.iter_mut().zip(&divisors) {
        solution.denom = &solution.denom * divisor;
    }
    Some(solutions)
}

/// Each line as integers, and what it was multiplied by.
fn clear<'a>(
    lines: impl Iterator<Item = impl Line<'a>>,
    budget: &mut Budget,
) -> Option<(Vec<Vec<Int>>, Vec<Nat>)> {
    lines.map(|line| Common::of(line, budget).map(|line| (line.numers, line.denom))).collect()
}
