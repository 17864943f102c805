use nalgebra::{ComplexField, DMatrix, RealField};
use rat_arith::{Abs, Approx, Rational, Rel};
use testkit::{Draw, check};

use crate::r;

trait Field: RealField + From<Rational> {}

impl<T: RealField + From<Rational>> Field for T {}

#[track_caller]
fn assert_equal<T: Field>(actual: DMatrix<T>, expected: &DMatrix<T>) {
    let residual = (actual - expected).amax();
    assert!(residual < T::from(r("1e-32")), "{residual:.40} for {expected}");
}

/// A small spread gives the zeros and repeated entries that trip a pivot or a reflection.
fn random<T: Field>(draw: &mut Draw, spread: i64) -> DMatrix<T> {
    let n = 2 + draw.below(5);
    DMatrix::from_fn(n, n, |_, _| T::from(Rational::new(draw.between(-spread, spread), 7).unwrap()))
}

fn eliminate<T: Field>(a: DMatrix<T>) {
    let one = DMatrix::identity(a.nrows(), a.ncols());
    let definite = &a * a.transpose() + &one;
    assert_equal(&definite * definite.clone().lu().solve(&a).unwrap(), &a);
    assert_equal(&definite * definite.clone().try_inverse().unwrap(), &one);
    let lower = definite.clone().cholesky().unwrap().unpack();
    assert_equal(&lower * lower.transpose(), &definite);
}

fn rotate<T: Field>(a: DMatrix<T>) {
    let one = DMatrix::identity(a.nrows(), a.ncols());
    let (q, upper) = a.clone().qr().unpack();
    assert_equal(&q * upper, &a);
    let symmetric = &a + a.transpose();
    let eigen = symmetric.clone().try_symmetric_eigen(T::default_epsilon(), 500).unwrap();
    assert_equal(eigen.recompose(), &symmetric);
    let svd = a.clone().try_svd(true, true, T::default_epsilon(), 500).unwrap();
    assert_equal(svd.clone().recompose().unwrap(), &a);
    for orthogonal in [q, eigen.eigenvectors, svd.u.unwrap(), svd.v_t.unwrap()] {
        assert_equal(orthogonal.transpose() * &orthogonal, &one);
    }
}

#[test]
fn eliminations_leave_small_residuals() {
    check(40, |draw| {
        let spread = draw.pick(&[1, 99]);
        eliminate::<Approx<Rel<40>>>(random(draw, spread));
        eliminate::<Approx<Abs<40>>>(random(draw, spread));
    });
}

#[test]
fn rotations_leave_small_residuals() {
    check(30, |draw| rotate::<Approx<Rel<45>>>(random(draw, 999)));
    // A rotation squares small entries, which costs an absolute tolerance half of its digits.
    check(15, |draw| rotate::<Approx<Abs<80>>>(random(draw, 999)));
    let hilbert = DMatrix::from_fn(8, 8, |i, j| Approx::<Rel<40>>::from(1) / (i + j + 1));
    rotate(hilbert);
}

#[test]
fn every_field_method_agrees_with_f64() {
    #[rustfmt::skip]
    fn all<T: RealField>(x: T, y: T) -> Vec<T> {
        let unary: [fn(T) -> T; 37] = [
            T::real, T::imaginary, T::modulus, T::modulus_squared, T::argument, T::norm1, T::floor, T::ceil, T::round,
            T::trunc, T::fract, <T as ComplexField>::abs, T::recip, T::conjugate, T::sin, T::cos, T::tan, T::asin,
            T::acos, T::atan, T::sinh, T::cosh, T::tanh, T::asinh, T::atanh, T::ln_1p, T::exp, T::exp2, T::exp_m1,
            T::cbrt, <T as ComplexField>::signum, T::sinc, T::from_real, |x| x.powi(-3), |x| x.sin_cos().0,
            |x| x.sin_cos().1, |x| x.clone().mul_add(x, T::one()),
        ];
        let above_one: [fn(T) -> T; 6] = [T::sqrt, T::ln, T::log2, T::log10, T::acosh, |y| y.try_sqrt().unwrap()];
        let binary: [fn(T, T) -> T; 9] =
            [T::scale, T::unscale, T::hypot, T::powf, T::powc, T::copysign, T::max, T::min, T::atan2];
        let mut values = vec![
            T::pi(), T::two_pi(), T::frac_pi_2(), T::frac_pi_3(), T::frac_pi_4(), T::frac_pi_6(), T::frac_pi_8(),
            T::frac_1_pi(), T::frac_2_pi(), T::frac_2_sqrt_pi(), T::e(), T::log2_e(), T::log10_e(), T::ln_2(),
            T::ln_10(), y.clone().log(x.clone().abs()), y.clone().clamp(x.clone(), T::one()),
            T::zero().atan2(T::zero()), T::zero().signum(), T::zero().exp_m1(),
        ];
        values.extend(unary.map(|f| f(x.clone())));
        values.extend(above_one.map(|f| f(y.clone())));
        values.extend(binary.map(|f| f(y.clone(), x.clone())));
        values
    }
    type Real = Approx<Rel<20>>;
    for (x, y) in [(-0.625, 3.5), (0.3, 1.1)] {
        let actual = all::<Real>(nalgebra::convert(x), nalgebra::convert(y));
        for (index, (actual, expected)) in actual.iter().zip(all(x, y)).enumerate() {
            assert!((actual.to_f64() - expected).abs() < 1e-14, "{index}: {actual} {expected}");
        }
    }
    assert_eq!(
        [Real::from(1024).log2(), Real::from(r("1/27")).log(9.into()), Real::from(1).log10()],
        ["10", "-3/2", "0"].map(r)
    );
    assert_eq!(Real::from(-1).try_sqrt(), None);
}
