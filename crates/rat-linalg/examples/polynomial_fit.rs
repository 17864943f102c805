//! Fits a polynomial of degree 15 to ln x on [1, 2] by least squares, beside `f64`.
//!
//! Both fits get the same 101 points. The powers of x are so nearly dependent there that even QR
//! factorisation, the careful method for floats, gets most coefficients wrong in their first digit.

use rat_arith::{Abs, Approx, Rational, Rel};
use rat_linalg::Matrix;

const DEGREE: usize = 15;
const POINTS: usize = 101;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let point = |i: usize| Rational::from(i) / (POINTS - 1) + 1;
    let power = |i, j| (0..j).map(|_| point(i)).product::<Rational>();
    let powers = Matrix::from_fn(POINTS, DEGREE + 1, power);
    let ln = |i| Ok(Approx::new(point(i), Abs::<40>).ln()?.into_value());
    let values = (0..POINTS).map(ln).collect::<Result<Vec<_>, rat_arith::Error>>()?;

    let ours = powers.least_squares(&values, &Rel::<20>)?;
    let floats = fit_in_floats(&powers, &values);

    println!("{:>5} {:>24} {:>24}", "power", "rat-linalg", "f64");
    for (j, (ours, float)) in ours.iter().zip(floats).enumerate() {
        println!("{j:>5} {ours:>24.15e} {float:>24.15e}");
    }
    Ok(())
}

/// QR by the modified Gram-Schmidt process, with the values as a last column. That is backward stable.
fn fit_in_floats(powers: &Matrix, values: &[Rational]) -> Vec<f64> {
    let transposed = powers.transpose();
    let columns = transposed.as_slice().chunks(POINTS).chain([values]);
    let mut columns: Vec<Vec<_>> =
        columns.map(|c| c.iter().map(Rational::to_f64).collect()).collect();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();

    // Row k of R, without its diagonal of ones, and with its right side last.
    let mut rows = Vec::new();
    for _ in 0..=DEGREE {
        let direction = columns.remove(0);
        let project = |column: &mut Vec<f64>| {
            let share = dot(&direction, column) / dot(&direction, &direction);
            column.iter_mut().zip(&direction).for_each(|(x, y)| *x -= share * y);
            share
        };
        rows.push(columns.iter_mut().map(project).collect::<Vec<_>>());
    }
    let mut coefficients = Vec::new();
    for row in rows.iter().rev() {
        coefficients.insert(0, row[row.len() - 1] - dot(row, &coefficients));
    }
    coefficients
}
