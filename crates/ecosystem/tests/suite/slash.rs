use geo::{Area, Distance, Euclidean, Length, LineString, Point, Polygon};
use nalgebra::{DMatrix, DVector};
use ndarray::{Array2, array};
use num_complex::Complex;
use rat_arith::num_traits::FloatConst;
use testkit::{Case, check_share};

use super::W;

type S = rat_arith::Slash<W>;

const BITS: usize = W::BITS as usize;

/// In the text, `M` is the greatest part and `N` is one less.
fn s(text: &str) -> S {
    text.replace('M', &W::MAX.to_string()).replace('N', &(W::MAX - 1).to_string()).parse().unwrap()
}

#[test]
fn ndarray_multiplies_scales_and_measures() {
    let hilbert = Array2::from_shape_fn((3, 3), |(i, j)| S::from(i + j + 1).recip());
    let inverse = array![[9, -36, 30], [-36, 192, -180], [30, -180, 180]].mapv(S::from);
    assert_eq!(hilbert.dot(&inverse), Array2::<S>::eye(3));

    let data = &array![2, 4, 4, 4, 5, 5, 7, 9].mapv(S::from) * s("1/3");
    assert_eq!(
        (data.mean(), data.std(S::ZERO), data.dot(&data)),
        (Some(s("5/3")), s("2/3"), s("232/9"))
    );
}

#[test]
fn num_complex_takes_exponentials_and_roots() {
    let is_near =
        |z: Complex<S>, re, im| (z - Complex::new(s(re), s(im))).norm() <= S::EPSILON * 16;
    assert!(is_near(Complex::new(S::ZERO, S::PI()).exp(), "-1", "0"));
    assert!(is_near(Complex::new(S::LN_2(), S::FRAC_PI_2()).exp(), "0", "2"));
    assert!(is_near(Complex::new(s("3"), s("-4")).sqrt(), "2", "-1"));
    assert_eq!(Complex::from(s("-4/9")).sqrt(), Complex::new(S::ZERO, s("2/3")));
}

#[test]
fn geo_finds_exact_areas_and_distances() {
    let [a, b, c] =
        [("0.1", "0.1"), ("0.4", "0.1"), ("0.4", "0.5")].map(|(x, y)| Point::new(s(x), s(y)));
    let triangle = Polygon::new(LineString::from(vec![a, b, c]), vec![]);
    assert_eq!(
        (triangle.signed_area(), Euclidean.length(triangle.exterior())),
        (s("0.06"), s("1.2"))
    );
    assert_eq!(Euclidean.distance(a, c), s("0.5"));
    assert_eq!(Euclidean.distance(&b, &geo::Line::new(a, c)), s("0.24"));
}

#[test]
fn nalgebra_solves_a_hilbert_system_exactly() {
    let n = BITS / 8;
    let hilbert = DMatrix::from_fn(n, n, |i, j| S::from(i + j + 1).recip());
    let x = DVector::from_fn(n, |i, _| S::from(i + 1));
    assert_eq!(hilbert.clone().lu().solve(&(&hilbert * &x)), Some(x));
    assert_eq!(&hilbert * hilbert.clone().try_inverse().unwrap(), DMatrix::identity(n, n));
    assert_eq!(nalgebra::convert::<f64, S>(-0.75), s("-3/4"));
    assert_eq!(nalgebra::try_convert::<S, f64>(s("-3/4")), Some(-0.75));
}

#[test]
fn nalgebra_decompositions_converge() {
    check_share(25, 90, |draw| {
        let n = draw.between(2, 5) as usize;
        let a = DMatrix::from_fn(n, n, |_, _| S::from(draw.between(-9, 9)) / 3);
        let definite = &a * a.transpose() + DMatrix::identity(n, n);
        let epsilon = <S as approx::AbsDiffEq>::default_epsilon();
        let near = |product: DMatrix<S>, matrix: &DMatrix<S>, bound: S| {
            let error = (product - matrix).amax();
            assert!(error <= bound * matrix.amax(), "{error:e} in {matrix}");
        };
        let (qr, lower) = (a.clone().qr(), definite.clone().cholesky().unwrap().l());
        near(qr.q() * qr.r(), &a, S::EPSILON * 64);
        near(&lower * lower.transpose(), &definite, S::EPSILON * 64);
        // Small squares vanish, which can cost the wide type two thirds of its digits, and the
        // narrow one its convergence.
        if BITS == 64 {
            let eigen = definite.clone().try_symmetric_eigen(epsilon, 200).unwrap();
            // A rotation that is normalised by such squares is not orthogonal.
            let gram = &eigen.eigenvectors * eigen.eigenvectors.transpose();
            if (gram - DMatrix::identity(n, n)).amax() > s("1e-7") {
                return Case::Discarded;
            }
            near(eigen.recompose(), &definite, s("1e-6"));
        }
        Case::Tested
    });
}

#[test]
fn nalgebra_finds_singular_values_and_eigenvalues() {
    let a = DMatrix::from_row_slice(2, 3, &[3, 2, 2, 2, 3, -2].map(S::from));
    let error = (a.singular_values() - DVector::from_row_slice(&[s("5"), s("3")])).amax();
    assert!(error <= S::EPSILON * 64, "{error:e}");
    let eigenvalues = (&a * a.transpose()).symmetric_eigenvalues();
    assert_eq!([eigenvalues.min(), eigenvalues.max()], ["9", "25"].map(s));
}

#[test]
fn approximate_equality_is_a_floats() {
    use approx::{abs_diff_eq, relative_eq, ulps_eq};
    assert!(abs_diff_eq!(S::ONE, s("M/N")) && !abs_diff_eq!(S::ONE, s("1.0001")));
    assert!(relative_eq!(S::MAX, s("N")) && !abs_diff_eq!(S::MAX, s("N")));
    assert!(ulps_eq!(S::MAX, S::MAX - 4) && !ulps_eq!(S::MAX, S::MAX - 5));
    assert!(relative_eq!(S::INFINITY, S::INFINITY) && !relative_eq!(S::INFINITY, S::MAX));
    assert!(!relative_eq!(S::NAN, S::NAN) && !relative_eq!(S::NAN, S::ONE, epsilon = S::NAN));
}
