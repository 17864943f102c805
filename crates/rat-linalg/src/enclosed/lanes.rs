//! Products and refinement on the vector instructions of `rat-array`, for the feature `simd`.
//!
//! Each makes one try at all the entries. What that leaves undecided is found as without the feature.

use rat_arith::{Rational, Rounding};
use rat_array::internal::{DigitMatrix, Lanes, Level};
use rat_limbs::Unsigned;

use super::inverse::Inverse;
use super::scaled::{ENTRY_ERROR_BITS, ScaledSystem};
use super::scaling::each_fixed;
use super::sums::Sums;
use crate::kernel::{Vector, bit_len};

const DIGIT_BITS: usize = DigitMatrix::DIGIT_BITS;

/// With fewer rows or columns than this, too much of each vector is empty.
const LEAST_SIDE: usize = 8;

/// The most digits after the point. The lanes round no longer number.
const MAX_PLACES: usize = 28;

/// The lanes for a result of this shape, if they serve.
fn lanes_for(rows: usize, columns: usize, places: usize, strategy: &dyn Rounding) -> Option<Lanes> {
    let is_suited = rows.min(columns) >= LEAST_SIDE && places <= MAX_PLACES;
    is_suited.then(|| Lanes::new(strategy, Level::new())).flatten()
}

impl Sums<'_> {
    /// The rounded sums that one enclosure decides, row by row.
    pub(crate) fn on_lanes(&self, strategy: &dyn Rounding) -> Option<Vec<Option<Rational>>> {
        let (rows, len, columns) = (self.rows.len(), self.inner.len(), self.columns.len());
        // The radius takes about `bit_len(len)` + 2 bits, and the halved factors take 2.
        let places = (self.deciding_places(strategy) + bit_len(len) + 4).div_ceil(DIGIT_BITS);
        let lanes = lanes_for(rows, columns, places, strategy)?;

        // Each factor is halved, so that it has no digit before the point.
        let shift = (places * DIGIT_BITS - 1) as i64;
        let mut left = DigitMatrix::zeros(rows, len, places);
        for (i, row) in self.left.each_row().enumerate() {
            let exponent = |k| shift - self.rows[i] + self.inner[k];
            each_fixed(row, exponent, |k, negative, limbs| left.set((i, k), negative, limbs));
        }
        let mut right = DigitMatrix::zeros(len, columns, places);
        for (k, row) in self.right.transposed().each_row().enumerate() {
            let exponent = |j| shift - self.columns[j] - self.inner[k];
            each_fixed(row, exponent, |j, negative, limbs| right.set((k, j), negative, limbs));
        }
        // Truncating two factors below 1/2 moves their product by less than a unit.
        let (sums, error) = left.times(&right, places, &lanes);
        let exponent = |i: usize, j: usize| self.rows[i] + self.columns[j] + 2;
        Some(sums.round((error + len as u64).bit_len(), &exponent, (strategy, &lanes)))
    }
}

impl Inverse {
    /// [Refines](Self::refine) the solutions for `count` right sides together, to about 2^-`accuracy`.
    /// Gives the rounded unknowns that this decides, each with its value for every right side.
    pub(crate) fn on_lanes(
        &self,
        (count, accuracy): (usize, usize),
        scaled: impl FnOnce(usize) -> ScaledSystem,
        exponent: &(dyn Fn(usize, usize) -> i64 + Sync),
        strategy: &dyn Rounding,
    ) -> Option<Vec<Option<Rational>>> {
        let order = self.rows.len();
        let places = self.places_for(accuracy).div_ceil(DIGIT_BITS);
        let lanes = lanes_for(order, count, places, strategy)?;
        let (system, bits) = (scaled(places * DIGIT_BITS), places * DIGIT_BITS);
        let minus_matrix = convert(&system.rows, bits, true, |i, j| (i, j));
        let inverse = convert(&self.rows, self.places, false, |i, j| (i, j));

        // The residual is within `error` units of that of the entries in hand.
        let mut residual = convert(&system.rights, bits, false, |right, i| (i, right));
        let (mut solution, mut error) = (DigitMatrix::zeros(order, count, places), 0_u64);
        let mut previous_size = usize::MAX;
        loop {
            // Those entries move it by less than 2^`inherited` units, as in `refine`.
            let inherited =
                ENTRY_ERROR_BITS + bit_len(order) + solution.bit_len().saturating_sub(bits);
            let (size, noise) = (residual.bit_len(), inherited.max(error.bit_len()));
            if size <= noise || size >= previous_size {
                let radius_bits = self.norm_bits + size.max(noise) + 2;
                return Some(solution.round(radius_bits, exponent, (strategy, &lanes)));
            }
            previous_size = size;

            // Only the digits that this step can gain are worth finding.
            let spare = size.saturating_sub(self.gain + 2 * bit_len(order)) / DIGIT_BITS;
            let (correction, _) = inverse.times(&residual, places.saturating_sub(spare), &lanes);
            let (change, change_error) = minus_matrix.times(&correction, places, &lanes);
            solution.add(&correction);
            residual.add(&change);
            error += change_error;
        }
    }
}

/// Equally long vectors with `bits` places, exactly. `position` says where entry j of vector i goes.
fn convert(
    vectors: &[Vector],
    bits: usize,
    negate: bool,
    position: fn(usize, usize) -> (usize, usize),
) -> DigitMatrix {
    let (rows, columns) = position(vectors.len(), vectors[0].len());
    let places = bits.div_ceil(DIGIT_BITS);
    let mut matrix = DigitMatrix::zeros(rows, columns, places);
    for (i, vector) in vectors.iter().enumerate() {
        for j in (0..vector.len()).filter(|&j| (0..vector.width()).any(|k| vector.plane(k)[j] != 0))
        {
            let entry = &vector.get(j) << (places * DIGIT_BITS - bits);
            matrix.set(position(i, j), entry.negative ^ negate, entry.size.limbs());
        }
    }
    matrix
}

#[cfg(test)]
mod tests {
    use rat_arith::{Abs, Exact};
    use testkit::Draw;

    use super::*;
    use crate::matrix::Matrix;
    use crate::solve::System;
    use crate::square::Square;

    /// Without this test, the others could pass with no help from the lanes.
    #[test]
    fn one_try_decides_nearly_all_ordinary_entries() {
        let (draw, strategy) = (&mut Draw::seeded(1), Abs::<24>);
        let a = Matrix::from_fn(20, 20, |_, _| {
            Rational::from(draw.between(-999, 999)) / draw.between(1, 999)
        });
        let check = |found: Option<Vec<Option<Rational>>>, exact: Matrix| {
            assert_eq!(found.is_some(), Lanes::new(&strategy, Level::new()).is_some());
            let Some(found) = found else { return };
            let pairs = found.iter().zip(exact.as_slice());
            assert!(pairs.filter(|(x, exact)| **x == Some(strategy.round(exact))).count() >= 398);
        };
        let sums = Sums::new(a.view(), a.view().transposed());
        check(sums.on_lanes(&strategy), a.product(&a, &Exact).unwrap());

        let identity = Matrix::identity(20);
        let system = Square::new(a.view(), identity.view()).unwrap();
        let (scaled, exponent) = (|n| system.scaled(n), |i, right| system.exponent(right, i));
        let inverse = Inverse::by_floats(scaled).unwrap();
        check(
            inverse.on_lanes((20, 100), scaled, &exponent, &strategy),
            a.inverse(&Exact).unwrap(),
        );

        // Refinement that stalls is charged with the residual that it leaves.
        let useless = Inverse { rows: vec![Vector::zeros(20); 20], ..inverse };
        let found = useless.on_lanes((20, 100), scaled, &exponent, &strategy);
        assert!(found.iter().flatten().all(Option::is_none));
    }
}
