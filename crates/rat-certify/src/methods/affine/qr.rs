//! The QR factors of a matrix, in floats.
//!
//! They are only a guess, which `condense` checks in integers. They take the four operations and square
//! roots alone, which give the same bits on every platform whose floats follow IEEE 754.

/// A column this much shorter than the longest is taken to have no direction of its own.
const NEGLIGIBLE: f64 = 1.0 / (1_u64 << 48) as f64;

/// A ≈ Q R, where Q has `rank` columns of length 1. They are orthogonal but for rounding, which a
/// nearly dependent column magnifies. Even so, no column of R is longer than that of A.
pub(super) struct QrFactors {
    pub(super) rank: usize,
    /// The rows of A and of Q.
    pub(super) rows: usize,
    /// The columns of A and of R.
    pub(super) columns: usize,
    /// By columns.
    q: Vec<f64>,
    /// By rows.
    r: Vec<f64>,
}

impl QrFactors {
    /// Gram-Schmidt with pivoting on the columns of A, which stand end to end. Each column of Q is along
    /// the longest that is left.
    pub(super) fn pivoted(mut a: Vec<f64>, rows: usize) -> Self {
        let columns = a.len() / rows;
        let [q, r] = [(); 2].map(|()| Vec::with_capacity(a.len()));
        let mut factors = Self { rank: 0, rows, columns, q, r };
        let mut floor = 0.0;
        while factors.rank < columns.min(rows) {
            let squares = a.chunks_exact(rows).map(|column| (dot(column, column), column));
            let longest = squares.max_by(|a, b| a.0.total_cmp(&b.0));
            let Some((square, longest)) = longest.filter(|&(square, _)| square > floor) else {
                break;
            };
            floor = floor.max(square * NEGLIGIBLE * NEGLIGIBLE);
            let scale = 1.0 / square.sqrt();
            factors.q.extend(longest.iter().map(|x| x * scale));
            let axis = &factors.q[factors.rank * rows..];
            for column in a.chunks_exact_mut(rows) {
                let along = dot(column, axis);
                column.iter_mut().zip(axis).for_each(|(x, unit)| *x -= along * unit);
                factors.r.push(along);
            }
            factors.rank += 1;
        }
        factors
    }

    /// Q = I and R = A.
    pub(super) fn trivial(a: &[f64], rows: usize) -> Self {
        let q = (0..rows * rows).map(|k| f64::from(k % (rows + 1) == 0)).collect();
        let mut r = Vec::with_capacity(a.len());
        (0..rows).for_each(|row| r.extend(a[row..].iter().step_by(rows)));
        Self { rank: rows, rows, columns: a.len() / rows, q, r }
    }

    pub(super) fn q_column(&self, index: usize) -> &[f64] {
        &self.q[index * self.rows..][..self.rows]
    }

    pub(super) fn r_row(&self, index: usize) -> &[f64] {
        &self.r[index * self.columns..][..self.columns]
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}
