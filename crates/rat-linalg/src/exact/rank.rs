//! Proves that the columns of a matrix are independent, or that they are not.

use rat_arith::internal::parts;

use super::modular::Modular;
use super::prime::Prime;
use super::{Common, solve};
use crate::MatrixError;
use crate::cost::{self, Budget};
use crate::kernel::Vector;
use crate::view::{Line, View};

/// Fails if the columns are dependent. The matrix has at least as many rows.
///
/// Independence modulo one prime is proof. So is a relation that holds exactly, and a prime that gives
/// neither divides a minor, as few can. In a square matrix a relation among the rows will do as well,
/// and may be far shorter, so both kinds are sought in turns.
pub(crate) fn check_independent(matrix: View<'_>) -> Result<(), MatrixError> {
    'primes: for prime in Prime::all() {
        let mut suspects = Vec::new();
        let sides = if matrix.rows == matrix.columns { 2 } else { 1 };
        for side in [matrix, matrix.transposed()].into_iter().take(sides) {
            let Some(dependence) = Dependence::modulo(prime, side) else { return Ok(()) };
            suspects.push(dependence);
        }
        let mut work = 10.0 * Modular::cost(matrix.rows, matrix.columns);
        loop {
            match suspects.iter().find_map(|suspect| suspect.relation(&mut Budget::new(work))) {
                Some(Some(_)) => return Err(MatrixError::Singular),
                Some(None) => continue 'primes,
                None => work *= 8.0,
            }
        }
    }
    unreachable!("no minor in memory is a multiple of all the primes")
}

/// The first column that depends on those before it, modulo a prime.
pub(crate) struct Dependence<'a> {
    matrix: View<'a>,
    /// Rows that fix its coefficients. Their count is the column's index.
    rows: Vec<usize>,
}

impl<'a> Dependence<'a> {
    fn modulo(prime: Prime, matrix: View<'a>) -> Option<Self> {
        let rows = matrix.each_row().map(|row| residues(prime, row)).collect();
        let rows = Modular::new(prime, rows).pivot_rows().to_vec();
        (rows.len() < matrix.columns).then_some(Self { matrix, rows })
    }

    /// A dependence of the last column on the others, if one prime suggests it.
    pub(crate) fn of_last_column(matrix: View<'a>) -> Option<Self> {
        Self::modulo(Prime::FIRST, matrix).filter(|found| found.rows.len() + 1 == matrix.columns)
    }

    /// Within the budget: the coefficients that give the column exactly, if there are any.
    pub(crate) fn relation(&self, budget: &mut Budget) -> Option<Option<Common>> {
        let (matrix, column) = (self.matrix, self.rows.len());
        let square = self.rows.iter().map(|&i| matrix.row(i).take(column));
        let right = self.rows.iter().map(|&i| matrix.at(i, column));
        let solution = solve(square, [right].into_iter(), budget)?.swap_remove(0);

        let numers = Vector::of(&solution.numers);
        for i in (0..matrix.rows).filter(|i| !self.rows.contains(i)) {
            let row = Common::of(matrix.row(i).take(column + 1), budget)?.numers;
            let (left, right) = (Vector::of(&row[..column]), &row[column]);
            budget.spend(cost::dot(column, left.width(), numers.width()))?;
            if !(left.dot(&numers) - right.times(&solution.denom)).is_zero() {
                return Some(None);
            }
        }
        Some(Some(solution))
    }
}

/// The residues of a row times the product of its denominators. That takes no inverse, and holds even
/// if the prime divides one of them.
fn residues<'a>(prime: Prime, row: impl Line<'a>) -> Vec<i64> {
    let (mut residues, mut denoms, mut before) = (Vec::new(), Vec::new(), 1);
    for x in row.map(parts) {
        let denom = prime.of_limbs(false, x.denom.limbs());
        residues.push(prime.mul(prime.of_limbs(x.negative, x.numer.limbs()), before));
        denoms.push(denom);
        before = prime.mul(before, denom);
    }
    let mut after = 1;
    for (residue, denom) in residues.iter_mut().zip(denoms).rev() {
        *residue = prime.mul(*residue, after);
        after = prime.mul(after, denom);
    }
    residues
}
