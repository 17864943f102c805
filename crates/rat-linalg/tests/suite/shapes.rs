//! Making and reading a matrix, empty ones, and every refusal.

use rat_arith::{Abs, Exact, Rational};
use rat_linalg::{MAX_ENTRIES, MAX_ORDER, Matrix, MatrixError};

use crate::oracle::strategies;

fn ones(rows: usize, columns: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| 1)
}

fn message<T: std::fmt::Debug>(result: Result<T, MatrixError>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn entries_stand_row_by_row() {
    let a = Matrix::from_fn(2, 3, |i, j| 10 * i + j);
    assert_eq!(a.as_slice(), [0, 1, 2, 10, 11, 12]);
    assert_eq!(a.transpose().to_string(), "[[0, 10], [1, 11], [2, 12]]");
    assert_eq!(a.get((1, 2)), Some(&Rational::from(12)));
    assert_eq!([a.get((0, 3)), a.get((2, 0))], [None, None]);
}

#[test]
#[should_panic = "the index (0, 3) is outside a 2x3 matrix"]
fn an_index_does_not_wrap_to_the_next_row() {
    let _ = &ones(2, 3)[(0, 3)];
}

#[test]
fn empty_matrices_have_the_usual_answers() {
    let empty = ones(0, 0);
    for (name, strategy) in strategies() {
        let zeros = Matrix::from_fn(2, 3, |_, _| strategy.round(&Rational::ZERO));
        assert_eq!(empty.solve(&[], &*strategy), Ok(vec![]), "{name}");
        assert_eq!(empty.inverse(&strategy), Ok(empty.clone()), "{name}");
        assert_eq!(empty.determinant(&strategy), Ok(strategy.round(&Rational::ONE)), "{name}");
        assert_eq!(ones(1, 0).least_squares(&[Rational::ONE], &strategy), Ok(vec![]), "{name}");
        assert_eq!(ones(2, 0).product(&ones(0, 3), &strategy), Ok(zeros), "{name}");
        assert_eq!(ones(0, 2).product(&ones(2, 3), &strategy), Ok(ones(0, 3)), "{name}");
        assert_eq!(ones(3, 2).product(&ones(2, 0), &strategy), Ok(ones(3, 0)), "{name}");
        let zero = strategy.round(&Rational::ZERO);
        assert_eq!(ones(1, 0).times_vector(&[], &strategy), Ok(vec![zero.clone()]), "{name}");
        assert_eq!(ones(0, 1).least_norm_solution(&[], &strategy), Ok(vec![zero]), "{name}");
        assert_eq!(ones(1, 0).least_norm_solution(&[1.into()], &strategy), Ok(vec![]), "{name}");
        for a in [ones(0, 0), ones(0, 2), ones(2, 0)] {
            assert_eq!((a.rank(), a.reduced_row_echelon(&strategy)), (Ok(0), Ok(a)), "{name}");
        }
    }
    assert_eq!(ones(0, 2).null_space().unwrap(), [[1, 0], [0, 1]]);
    assert_eq!(ones(2, 0).null_space(), Ok(vec![]));
}

#[test]
fn shapes_that_do_not_match_are_named() {
    let (wide, two) = (ones(2, 3), [Rational::ONE, Rational::ONE]);
    let not_square = "the matrix must be square, and is 2x3";
    assert_eq!(message(wide.solve(&two, &Exact)), not_square);
    assert_eq!(message(wide.inverse(&Exact)), not_square);
    assert_eq!(message(wide.determinant(&Exact)), not_square);

    let too_short = "the right side has length 2, and must match the matrix's row count of 3";
    assert_eq!(message(ones(3, 3).solve(&two, &Exact)), too_short);
    assert_eq!(message(ones(3, 1).least_squares(&two, &Exact)), too_short);
    assert_eq!(message(ones(3, 4).least_norm_solution(&two, &Exact)), too_short);
    assert_eq!(
        message(wide.times_vector(&two, &Exact)),
        "cannot multiply 2x3 by 2x1: the inner sizes do not match"
    );
    assert_eq!(
        message(wide.least_squares(&two, &Exact)),
        "a 2x3 system has fewer equations than unknowns, so no unique solution"
    );
    assert_eq!(
        message(wide.product(&wide, &Exact)),
        "cannot multiply 2x3 by 2x3: the inner sizes do not match"
    );
    for last in [vec![5], vec![5, 6, 7]] {
        assert_eq!(
            message(Matrix::from_rows([vec![1, 2], vec![3, 4], last])),
            "row 2 differs in length from row 0, which has length 2"
        );
    }
}

#[test]
fn sizes_past_a_limit_are_refused() {
    let too_many = Err(MatrixError::TooManyEntries);
    for (rows, columns) in [(usize::MAX, usize::MAX), (usize::MAX, 0), (1, MAX_ENTRIES + 1)] {
        assert_eq!(Matrix::try_from_fn(rows, columns, |_, _| Ok(1)), too_many);
    }
    assert_eq!(ones(10_000, 1).product(&ones(1, 10_000), &Abs::<9>), too_many);
    // The shape alone shows the first to be too large, and only its rank the second.
    for wide in [ones(1, 5001), ones(2, 5001)] {
        assert_eq!(wide.null_space().err(), Some(MatrixError::TooManyEntries));
    }

    let (large, right) = (Matrix::identity(MAX_ORDER + 1), vec![Rational::ONE; MAX_ORDER + 1]);
    let too_high = "the order 2001 exceeds the size limit of 2000";
    assert_eq!(message(large.determinant(&Abs::<9>)), too_high);
    assert_eq!(message(large.rank()), too_high);
    assert_eq!(message(large.null_space()), too_high);
    assert_eq!(message(large.reduced_row_echelon(&Exact)), too_high);
    assert_eq!(message(large.least_norm_solution(&right, &Exact)), too_high);
}

#[test]
#[should_panic = "the size limit of 25000000 entries"]
fn from_fn_panics_before_it_allocates() {
    ones(usize::MAX, 2);
}
