//! Gaussian elimination.

use rat_arith::{Error, Number};

/// Solves A x = `right` by Gaussian elimination with partial pivoting, in about n³/3 products.
///
/// `entry(row, column)` gives the square matrix A, with both counted from 0.
///
/// # Errors
///
/// Those of [`Number::checked_div`] for a pivot that is or may be zero, as in a singular matrix, and
/// [`Error::NotFinite`] if a float overflows.
///
/// ```
/// use rat_arith::Rational;
///
/// let a = [[0, 2], [3, 1]];
/// let x = workloads::solve(|i, j| Rational::from(a[i][j]), vec![1.into(), 2.into()])?;
/// assert_eq!(x, [Rational::new(1, 2)?, Rational::new(1, 2)?]);
/// # Ok::<(), rat_arith::Error>(())
/// ```
pub fn solve<T: Number>(
    mut entry: impl FnMut(usize, usize) -> T,
    right: Vec<T>,
) -> Result<Vec<T>, Error> {
    let order = right.len();
    let with_right = |(i, last)| (0..order).map(|j| entry(i, j)).chain([last]).collect();
    let mut rows: Vec<Vec<T>> = right.into_iter().enumerate().map(with_right).collect();

    for column in 0..order {
        let sizes = (column..order).map(|i| Ok((rows[i][column].to_rational()?.abs(), i)));
        let largest = sizes.collect::<Result<Vec<_>, Error>>()?.into_iter().max();
        rows.swap(column, largest.map_or(column, |(_, i)| i));
        let (above, below) = rows.split_at_mut(column + 1);
        let pivot = &above[column];
        for row in below {
            let factor = row[column].checked_div(&pivot[column])?;
            for (entry, by) in row.iter_mut().zip(pivot).skip(column + 1) {
                *entry = entry.clone() - factor.clone() * by;
            }
        }
    }

    // The unknowns, from the last to the first.
    let mut found: Vec<T> = Vec::with_capacity(order);
    for (i, row) in rows.iter().enumerate().rev() {
        let known = row[..order].iter().rev().zip(&found);
        let rest = known.fold(row[order].clone(), |rest, (a, x)| rest - a.clone() * x);
        found.push(rest.checked_div(&row[i])?);
    }
    found.reverse();
    Ok(found)
}
