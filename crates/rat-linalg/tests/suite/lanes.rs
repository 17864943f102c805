//! Matrices that are large enough for the lanes. The results are the same without the feature `simd`.

use rat_arith::{Closest, Direction, Exact, Rational};
use rat_linalg::Matrix;
use testkit::twin::ratio;
use testkit::{Case, Draw, check, check_share};

use crate::oracle::*;

/// Short entries, integers, zeros or values on boundaries, in rows and columns of any size.
fn large(draw: &mut Draw, rows: usize, columns: usize) -> Matrix {
    let (kind, spread) = (draw.below(5), draw.pick(&[0, 0, 3, 20]));
    let (of_rows, of_columns) = (scales(draw, rows, spread), scales(draw, columns, spread));
    matrix(&table(rows, columns, |i, j| {
        let entry = match kind {
            0 => ratio(draw.between(-9, 9), 1),
            1 if i != j => boundary(draw),
            2 => ratio(1, i + j + 1),
            _ => short(draw),
        };
        entry * &of_rows[i] * &of_columns[j]
    }))
}

#[test]
fn products_are_the_exact_ones_rounded() {
    check(8, |draw| {
        let (rows, terms, columns) = (8 + draw.below(3), 1 + draw.below(35), 8 + draw.below(3));
        let (a, b) = (large(draw, rows, terms), large(draw, terms, columns));
        let exact = Matrix::from_fn(rows, columns, |i, j| {
            (0..terms).map(|k| &a[(i, k)] * &b[(k, j)]).sum::<Rational>()
        });
        for (name, strategy) in strategies() {
            let found = a.product(&b, &strategy).unwrap();
            assert_eq!(found.as_slice(), rounded(&strategy, exact.as_slice()), "{name}: {a} {b}");
        }
    });
}

#[test]
fn inverses_are_the_exact_ones_rounded() {
    check_share(8, 75, |draw| {
        let order = 8 + draw.below(6);
        let a = large(draw, order, order);
        let Ok(exact) = a.inverse(&Exact) else { return Case::Discarded };
        assert_eq!(a.product(&exact, &Exact), Ok(Matrix::identity(order)));
        for (name, strategy) in strategies() {
            let found = a.inverse(&strategy).unwrap();
            assert_eq!(found.as_slice(), rounded(&strategy, exact.as_slice()), "{name}: {a}");
        }
        Case::Tested
    });
}

/// The first factor loses a whole unit when it is truncated. The second has the largest digits, so the
/// products of them that are left out add up. Either way the computed sum is just below the true one.
#[test]
fn a_product_allows_for_errors_that_all_agree() {
    let unit = Rational::from(2).checked_pow(-299).unwrap();
    let largest = (0..12).fold(Rational::ZERO, |n, _| n * (1 << 25) + ((1 << 24) - 2));
    for (x, count, max_denom) in [(1 - &unit, 43, 1), (largest * &unit, 62, 1_u128 << 80)] {
        let rest = (1 / &x - &x) * count;
        let a = Matrix::from_fn(8, count + 1, |_, k| if k < count { &x } else { &rest });
        let down = Closest::new(max_denom).unwrap().toward(Direction::Down);
        let product = a.product(&Matrix::from_fn(count + 1, 8, |_, _| &x), &down);
        assert_eq!(product, Ok(Matrix::from_fn(8, 8, |_, _| count)));
    }
}
