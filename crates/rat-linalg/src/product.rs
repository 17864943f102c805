//! Multiplies by enclosures, and exactly where that is quicker or they cannot decide.

use rat_arith::Rounding;
use rat_arith::internal::round_enclosure;
use rat_limbs::FixedPoint;

use crate::enclosed::{can_decide, deciding_places, exponent_of, to_fixed};
use crate::exact::Products;
use crate::kernel::{DIGIT_BITS, Vector, bit_len, width_for};
use crate::view::View;
use crate::{Matrix, cost, threads};

/// The bits that a sum may lose to cancellation and to its radius, and still be decided at once.
const GUARD: usize = 12;

/// Up to this many digits, a first enclosure takes less than finding the cost of exact sums.
const CHEAP_WIDTH: usize = 8;

/// For each row of the result, the columns that are not decided.
type Open = Vec<Vec<usize>>;

/// Fills `result` with the dot products of the rows of `left` and the rows of `right`.
pub(crate) fn product(
    left: View<'_>,
    right: View<'_>,
    strategy: &dyn Rounding,
    result: &mut Matrix,
) {
    let mut open: Open = vec![(0..right.rows).collect(); left.rows];
    let exact = Products::new(left, right);
    if can_decide(strategy) {
        let scaled = ScaledFactors::new(left, right);
        let mut width = scaled.first_width(strategy);
        if width <= CHEAP_WIDTH {
            open = scaled.decide(&open, width, strategy, result);
            width *= 2;
        }
        let exact_cost = |open: &Open| -> f64 {
            let row =
                |(i, row): (usize, &Vec<_>)| row.iter().map(|&j| exact.cost(i, j)).sum::<f64>();
            open.iter().enumerate().map(row).sum()
        };
        while 2.0 * scaled.cost(&open, width) < exact_cost(&open) {
            open = scaled.decide(&open, width, strategy, result);
            width *= 2;
        }
    }

    let work = count(&open) as f64 * (cost::dot(left.columns, 1, 1) + cost::euclid(1));
    let row = |i: usize| open[i].iter().map(|&j| exact.entry(i, j)).collect::<Vec<_>>();
    threads::stream(left.rows, work, row, |i, sums| {
        open[i].iter().zip(sums).for_each(|(&j, sum)| result[(i, j)] = strategy.round(&sum));
    });
}

fn count(open: &Open) -> usize {
    open.iter().map(Vec::len).sum()
}

/// Two factors, with powers of two that bring every entry below 1.
struct ScaledFactors<'a> {
    left: View<'a>,
    right: View<'a>,
    /// Entry (i, j) of the product is 2^(`rows[i]` + `columns[j]`) times that of the scaled factors.
    rows: Vec<i64>,
    columns: Vec<i64>,
    /// What term k of each sum moves from its right factor to its left one.
    inner: Vec<i64>,
}

impl<'a> ScaledFactors<'a> {
    fn new(left: View<'a>, right: View<'a>) -> Self {
        let (terms, work) = (right.transposed(), 10.0 * (right.rows * right.columns) as f64);
        let columns = threads::map(right.rows, work, |j| exponent_of(right.row(j), |_| 0));
        let inner = threads::map(terms.rows, work, |k| exponent_of(terms.row(k), |j| -columns[j]));
        let rows = threads::map(left.rows, work, |i| exponent_of(left.row(i), |k| inner[k]));
        Self { left, right, rows, columns, inner }
    }

    /// The digits that decide the smallest and the largest sums, if little cancels.
    fn first_width(&self, strategy: &dyn Rounding) -> usize {
        let ends = |all: &[i64]| [all.iter().min(), all.iter().max()].map(|n| *n.unwrap_or(&0));
        let exponents = ends(&self.rows).into_iter().zip(ends(&self.columns)).map(|(a, b)| a + b);
        let places = exponents.map(|n| deciding_places(strategy, n, n)).max().unwrap_or(0);
        width_for(places + bit_len(self.inner.len()) + GUARD)
    }

    /// What [`Self::decide`] takes.
    fn cost(&self, open: &Open, width: usize) -> f64 {
        let (len, count) = (self.inner.len(), count(open));
        let lines = self.rows.len().min(count) + self.columns.len().min(count);
        let entry = cost::dot(len, width, width / 2 + 1) + cost::euclid(width);
        lines as f64 * cost::conversion(len, width) + count as f64 * entry
    }

    /// Encloses the open entries, from factors of `width` digits. Returns those that stay open.
    fn decide(
        &self,
        open: &Open,
        width: usize,
        strategy: &dyn Rounding,
        result: &mut Matrix,
    ) -> Open {
        let (len, work) = (self.inner.len(), self.cost(open, width));
        let places = (width * DIGIT_BITS - 1) as i64;
        let mut is_needed = vec![false; self.columns.len()];
        open.iter().flatten().for_each(|&j| is_needed[j] = true);
        let columns = threads::map(self.columns.len(), work, |j| {
            let line = self.right.row(j).take(if is_needed[j] { len } else { 0 });
            to_fixed(line, |k| places - self.columns[j] - self.inner[k])
        });

        // Truncating the factors moves a sum by less than `len` * 2^(`places` + 1). After this shift
        // that is at most 2 units, and the dot product adds 2.
        let shift = Vector::shift_to_skip(width - 1, len.saturating_mul(width));
        let enclose_row = |i: usize| -> Vec<FixedPoint> {
            let line = self.left.row(i).take(if open[i].is_empty() { 0 } else { len });
            let row = to_fixed(line, |k| places - self.rows[i] + self.inner[k]);
            let enclose = |&j: &usize| {
                let exponent = self.rows[i] + self.columns[j] + shift as i64 - 2 * places;
                row.dot_over(&columns[j], 0..len, shift).enclosure(4_u64.into(), exponent)
            };
            open[i].iter().map(enclose).collect()
        };

        let mut still_open = vec![Vec::new(); open.len()];
        threads::stream(open.len(), work, enclose_row, |i, enclosures| {
            for (&j, enclosure) in open[i].iter().zip(&enclosures) {
                match round_enclosure(strategy, enclosure) {
                    Some(rounded) => result[(i, j)] = rounded,
                    None => still_open[i].push(j),
                }
            }
        });
        still_open
    }
}
