//! Elimination in fixed point, for a determinant, and for an inverse that floats cannot find.

use rat_limbs::{FixedPoint, Nat};

use super::inverse::Guess;
use super::{Inverse, Scaled};
use crate::kernel::{DIGIT_BITS, Int, Vector, bit_len, width_for};
use crate::{cost, threads};

/// The bits that entries may grow by in elimination before they need another digit.
const HEADROOM: usize = 10;

/// L and U, with L U = Â + E for some order of the rows.
///
/// Each entry is one dot product, so E does not build up. An entry of E has 3 units from the matrix,
/// 2 from the dot product, and in L the size of the pivot from the division.
pub(crate) struct Factors {
    /// L below the diagonal, and U on and above it.
    rows: Vec<Vector>,
    pivots: Vec<Int>,
    /// Where each row stood in the matrix.
    origins: Vec<usize>,
    is_odd: bool,
    places: usize,
}

impl Factors {
    /// At least `places`, and as many more as cost nothing.
    pub(crate) fn places_for(places: usize) -> usize {
        width_for(places + HEADROOM - 1) * DIGIT_BITS - HEADROOM
    }

    pub(crate) fn cost(order: usize, places: usize) -> f64 {
        let width = width_for(places);
        let entry = cost::dot(order / 3, width, width / 2 + 2) + 4.0 * cost::product(width, width);
        (order * order) as f64 * entry
    }

    /// Eliminates with partial pivoting. `None` if a pivot has no more than `least_bits` bits.
    pub(crate) fn new(matrix: &Scaled, least_bits: usize) -> Option<Self> {
        let (order, places) = (matrix.rows.len(), matrix.places);
        let mut rows = matrix.rows.clone();
        let (mut origins, mut is_odd) = ((0..order).collect::<Vec<_>>(), false);
        let mut pivots = Vec::with_capacity(order);
        for k in 0..order {
            let mut upper = Vector::zeros(k);
            for (i, row) in rows[..k].iter_mut().enumerate() {
                let entry = row.get(k) - row.dot_over(&upper, 0..i, places);
                upper.set(i, &entry);
                row.set(k, &entry);
            }
            let rest = |row: &Vector| row.get(k) - row.dot_over(&upper, 0..k, places);
            let mut lower: Vec<_> = rows[k..].iter().map(rest).collect();
            let found = (0..lower.len()).max_by_key(|&i| &lower[i].size)?;
            lower.swap(0, found);
            rows.swap(k, k + found);
            origins.swap(k, k + found);
            is_odd ^= found != 0;

            let pivot = &lower[0];
            if pivot.bit_len() <= least_bits {
                return None;
            }
            for (row, entry) in rows[k..].iter_mut().zip(&lower).skip(1) {
                row.set(k, &(entry << places).over(pivot));
            }
            pivots.push(lower.swap_remove(0));
        }
        Some(Self { rows, pivots, origins, is_odd, places })
    }

    /// The inverse of L U, to as many places as the smallest pivot has bits.
    pub(super) fn guess(&self) -> Guess {
        let order = self.rows.len();
        let places = self.pivots.iter().map(Int::bit_len).fold(self.places, usize::min);
        let column = |j| {
            let (mut x, mut bits) = (Vector::zeros(order), 0);
            let start = self.origins.iter().take_while(|&&origin| origin != j).count();
            x.set(start, &Nat::power_of_two(places).into());
            for i in start + 1..order {
                x.set(i, &-self.rows[i].dot_over(&x, start..i, self.places));
            }
            for i in (0..order).rev() {
                let rest = x.get(i) - self.rows[i].dot_over(&x, i + 1..order, self.places);
                let entry = (&rest << self.places).over(&self.pivots[i]);
                bits = bits.max(entry.bit_len());
                x.set(i, &entry);
            }
            (x, bits)
        };
        let work = 2.0 * Self::cost(order, self.places);
        let (columns, bits): (Vec<_>, Vec<_>) =
            threads::map(order, work, column).into_iter().unzip();
        let bits = bits.into_iter().max().unwrap_or(0);
        Guess { rows: Vector::transpose(&columns), columns, places, bits }
    }

    /// About how many places of the factors are lost to their determinant.
    pub(crate) fn lost_places(order: usize, inverse: &Inverse) -> usize {
        inverse.norm_bits + 2 * bit_len(order) + 2
    }

    /// The determinant of Â, times 2^`exponent`. `None` if there are too few places to bound it.
    ///
    /// det(L U) = det(Â) det(I + Â⁻¹ E), and no eigenvalue of Â⁻¹ E is above δ = ‖Â⁻¹‖ ‖E‖ in size.
    /// So for n δ ≤ 1/4 the last factor is within 2 n δ of 1, and its reciprocal within 4 n δ.
    pub(crate) fn determinant(&self, inverse: &Inverse, exponent: i64) -> Option<FixedPoint> {
        let order = self.rows.len();
        let largest = self.pivots.iter().map(Int::bit_len).max().unwrap_or(0);
        let error_bits = largest.saturating_sub(self.places) + 3;
        let accuracy = self.places.checked_sub(Self::lost_places(order, inverse) + error_bits)?;

        let sign = Int::from(if self.is_odd { -1 } else { 1 });
        let product = self.pivots.iter().fold(sign, |product, pivot| &product * pivot);
        let dropped = product.bit_len().saturating_sub(self.places);
        let middle = &product >> dropped;
        let radius = (&middle.size >> accuracy) + 2;
        Some(
            middle.enclosure(radius, exponent + dropped as i64 - order as i64 * self.places as i64),
        )
    }
}
