//! Ranks, null spaces, echelon forms and solutions of least norm.

use rat_arith::{Exact, Rational, Rel};
use rat_linalg::Matrix;
use testkit::twin::{ratio, ten_to};
use testkit::{BigInt, BigRational, Draw, Integer, One, Zero, check};

use crate::oracle::*;

/// Checks all four operations, under every strategy.
fn check_any_rank(a: &Rows, right: &[BigRational]) {
    let (form, pivots) = echelon(a);
    let null_vector = |free: usize| {
        let mut x = vec![BigRational::zero(); a[0].len()];
        x[free] = BigRational::one();
        pivots.iter().zip(&form).for_each(|(&pivot, row)| x[pivot] = -&row[free]);
        let denom = ratio(x.iter().fold(BigInt::one(), |all, x| all.lcm(x.denom())), 1);
        x.iter().map(|x| x * &denom).collect()
    };
    let null: Rows = (0..a[0].len()).filter(|j| !pivots.contains(j)).map(null_vector).collect();

    // The shortest solution of the normal equations is orthogonal to the null space.
    let transposed = transpose(a);
    let mut equations = product(&transposed, a);
    equations.iter_mut().zip(apply(&transposed, right)).for_each(|(row, b)| row.push(b));
    equations.extend(null.iter().map(|x| [x.clone(), vec![BigRational::zero()]].concat()));
    let shortest = vector(&transpose(&echelon(&equations).0)[a[0].len()][..a[0].len()]);

    let (a, right, form) = (matrix(a), vector(right), matrix(&form));
    assert_eq!(a.rank(), Ok(pivots.len()), "{a}");
    assert_eq!(a.null_space(), Ok(null.iter().map(|x| vector(x)).collect()), "{a}");
    for (name, strategy) in strategies() {
        let found = a.reduced_row_echelon(&strategy).unwrap();
        assert_eq!(found.ncols(), a.ncols());
        assert_eq!(found.as_slice(), rounded(&strategy, form.as_slice()), "{name}: {a}");
        let found = a.least_norm_solution(&right, &strategy);
        assert_eq!(found, Ok(rounded(&strategy, &shortest)), "{name}: {a} {right:?}");
    }
}

/// A matrix of at most this rank, perhaps with a column that is zero or repeats another.
fn of_rank(draw: &mut Draw, rows: usize, columns: usize, rank: usize) -> Rows {
    if rank == 0 {
        return table(rows, columns, |_, _| BigRational::zero());
    }
    let left = table(rows, rank, |_, _| ratio(draw.between(-3, 3), 1));
    let mut a = product(&left, &any_matrix(draw, rank, columns));
    if draw.one_in(2) {
        let (from, to, factor) = (draw.below(columns), draw.below(columns), draw.between(-1, 1));
        a.iter_mut().for_each(|row| row[to] = &row[from] * ratio(factor, 1));
    }
    a
}

#[test]
fn every_shape_and_rank() {
    check(50, |draw| {
        let (rows, columns) = (draw.pick(&[1, 2, 3, 4, 9]), draw.pick(&[1, 2, 3, 5, 10]));
        let rank = draw.below(rows.min(columns) + 2);
        let mut a = of_rank(draw, rows, columns, rank);
        if draw.one_in(5) {
            a[draw.below(rows)][draw.below(columns)] += ten_to(-60);
        }
        // Half of the systems have exact solutions, which are often zeros or ties.
        let right = if draw.one_in(2) {
            apply(&a, &(0..columns).map(|_| boundary(draw)).collect::<Vec<_>>())
        } else {
            (0..rows).map(|_| short(draw)).collect()
        };
        check_any_rank(&a, &right);
    });
}

/// Modulo the first primes these have a lower rank, or the true rank with a later pivot.
#[test]
fn minors_that_the_primes_divide() {
    let all = ratio([93, 107].map(|gap| (BigInt::one() << 60) - gap).iter().product::<BigInt>(), 1);
    let n = |n: i8| ratio(n, 1);
    check_any_rank(&vec![vec![all.clone(), n(1)]], &[n(1)]);
    check_any_rank(&vec![vec![n(1), n(1), n(0)], vec![n(1), &all + n(1), n(1)]], &[n(1), n(2)]);
    check_any_rank(
        &vec![vec![all.recip(), all.recip(), n(1)], vec![n(2), n(1), n(0)]],
        &[n(1), n(2)],
    );
    // Here only the last relation fails, and then the right side is taken for a pivot.
    check_any_rank(&vec![vec![n(1), n(0), n(0)], vec![n(0), n(0), all.clone()]], &[n(1), n(2)]);
    check_any_rank(&vec![vec![all.clone()], vec![&all * n(2)]], &[n(1), n(1)]);
    let draw = &mut Draw::seeded(1);
    for (rows, columns, rank) in [(3, 4, 1), (5, 3, 1), (9, 9, 7)] {
        let mut a = of_rank(draw, rows, columns, rank);
        a[0][0] += &all;
        check_any_rank(&a, &vec![n(1); rows]);
    }
}

/// A random walk on a weighted graph rests at each node in proportion to the weight of its edges.
#[test]
fn a_markov_chain_has_its_stationary_distribution() {
    let weight = |i: usize, j: usize| (i * j + 7 * (i + j)) % 97 + 1;
    let total = |i: usize| (0..40).map(|j| weight(i, j)).sum::<usize>();
    let flow = |i, j| Rational::from(weight(i, j)) / total(j) - u8::from(i == j);
    let shared = (0..40).fold(0, |all, i| total(i).gcd(&all));
    let expected = (0..40).map(|i| Rational::from(total(i) / shared)).collect();
    assert_eq!(Matrix::from_fn(40, 40, flow).null_space(), Ok(vec![expected]));
}

#[test]
fn a_long_side_may_be_past_the_limit_on_orders() {
    let wide = Matrix::from_fn(2, 3000, |i, _| i + 1);
    assert_eq!((wide.rank(), wide.transpose().rank()), (Ok(1), Ok(1)));
    let x = wide.least_norm_solution(&[3000, 6000].map(Rational::from), &Rel::<9>);
    assert_eq!(x, Ok(vec![Rational::ONE; 3000]));
    let x = wide.transpose().least_norm_solution(&vec![5.into(); 3000], &Exact);
    assert_eq!(x, Ok(vec![1.into(), 2.into()]));
}
