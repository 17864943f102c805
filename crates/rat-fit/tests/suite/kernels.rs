//! The bounds for code as it runs. `ratcalc`'s tests compile and run that code.

use rat_arith::{Elementary, Error, Rational};
use rat_fit::{
    Approximant, CodeLanguage, FitError, Fitter, FloatFormat, Kernel, KernelBounds, Series, Span,
};

use crate::oracle::number;

fn kernel(numerator: &[&str], denominator: &[&str], center: &str) -> Result<Kernel, FitError> {
    let [p, q] = [numerator, denominator].map(|list| list.iter().map(|c| number(c)));
    Kernel::new(&Approximant::new(p, q).unwrap().with_center(number(center)), FloatFormat::F32)
}

fn bounds(
    fitter: Fitter<'_>,
    kernel: &Kernel,
    function: fn(&Series) -> Result<Series, Error>,
) -> KernelBounds {
    fitter.kernel_bounds(kernel, function).unwrap()
}

fn on(from: &str, to: &str) -> Fitter<'static> {
    Fitter::new(Span::new(number(from), number(to)).unwrap())
}

fn is_about(bound: &Rational, truth: Rational) -> bool {
    *bound >= truth && bound * 2 <= truth * 3
}

#[test]
fn one_rounding_is_half_a_step() {
    let (sum, half_step) = (kernel(&["1", "1"], &["1"], "0").unwrap(), Rational::ONE / (1 << 24));
    let total = |fitter| bounds(fitter, &sum, |x| Ok(x + 1)).total_error_bound().unwrap().clone();
    assert!(is_about(&total(on("0", "0.9")), half_step.clone()));
    assert!(is_about(&total(on("0", "0.9").with_weight(|x| Ok(x * 10 + 1))), &half_step * 10));
    assert!(is_about(&total(on("0.5", "0.9").with_relative_error()), half_step * 2 / 3));
    // By Sterbenz's lemma this sum is exact.
    assert_eq!(total(on("-2", "-0.5").with_relative_error()), 0);
}

#[test]
fn a_subnormal_result_counts() {
    // 5/4 of the least float rounds to that float, and 5/4 of twice that to twice that.
    let line = kernel(&["0", "1.25"], &["1"], "0").unwrap();
    let found = bounds(on("-1", "1").with_relative_error(), &line, |x| Ok(x * 5 / 4));
    assert!(is_about(found.total_error_bound().unwrap(), number("1/5")));
    assert!(is_about(found.total_without_underflow().unwrap(), Rational::ONE / (1 << 24)));
    // x - x³/6 gives x itself there.
    let sine = kernel(&["0", "1", "0", "-1/6"], &["1"], "0").unwrap();
    let found = bounds(on("0", "0.01").with_relative_error(), &sine, |x| x.sin());
    assert!(
        *found.total_error_bound().unwrap() < 1e-7 && found.total_without_underflow().is_none()
    );
}

#[test]
fn code_that_may_fail_has_no_bound() {
    let square = kernel(&["0", "0", "1"], &["1"], "0").unwrap();
    let error = bounds(on("0", "1e20"), &square, |x| Ok(x * x)).total_error_bound().unwrap_err();
    assert!(matches!(&error, FitError::CodeUnbounded { at, .. } if *at > 1e19), "{error}");
    // At 3 the function is zero, and the model cannot see that 3 · 3 is exact.
    let line = kernel(&["-9", "3"], &["1"], "0").unwrap();
    let found = bounds(on("2", "4").with_relative_error(), &line, |x| Ok(x * 3 - 9));
    assert!(found.total_error_bound().is_err() && found.better_center() == Some(&3.into()));
    assert!(matches!(kernel(&["1"], &["1"], "1e39"), Err(FitError::Settings { .. })));
    assert!(matches!(kernel(&["1e39"], &["1"], "0"), Err(FitError::FloatOverflow { .. })));
}

#[test]
fn the_code_has_the_form_of_the_fit() {
    for (numerator, denominator, center, body) in [
        (
            &["1", "0", "-0.5", "0", "2"][..],
            &["1"][..],
            "0",
            "float z = x * x; float p = 2.0f; p = p * z - 0.5f; return p * z + 1.0f;",
        ),
        (
            &["0", "-1", "3", "2"],
            &["1"],
            "0",
            "float z = x * x; float p = 2.0f; p = p * x + 3.0f; return -x + z * p;",
        ),
        (
            &["0", "3"],
            &["1", "0", "2"],
            "2",
            "float t = x - 2.0f; float z = t * t; float p = 3.0f; float q = 2.0f; q = q * z + 1.0f; return t * (p / q);",
        ),
        (&["0", "1"], &["1"], "0.1", "return x - 0.1f + 1.4901161e-9f;"),
        (&["7"], &["1"], "5", "(void)x; return 7.0f;"),
    ] {
        let code =
            kernel(numerator, denominator, center).unwrap().code(CodeLanguage::C, "approximation");
        let words: Vec<_> = code.split_whitespace().collect();
        assert_eq!(words.join(" "), format!("float approximation(float x) {{ {body} }}"));
    }
}

#[test]
fn a_power_that_is_both_known_and_fitted_keeps_both_floats() {
    let fitter = on("0", "1").with_f32_coefficients().with_known_part([0, 1]).with_powers([0, 1]);
    let fit = fitter.minimax((1, 1), |x| Ok(x + x / 10_000_000_000_u64)).unwrap();
    assert_eq!(fit.kernel().unwrap().approximant(), fit.approximant());
}

#[test]
fn no_center_is_named_for_chosen_powers() {
    let fitter = on("0", "6").with_f32_coefficients().with_powers((1..=17).step_by(2));
    let kernel = fitter.minimax((17, 0), |x| x.sin()).unwrap().kernel().unwrap();
    assert_eq!(bounds(fitter, &kernel, |x| x.sin()).better_center(), None);
    assert_eq!(bounds(on("0", "6"), &kernel, |x| x.sin()).better_center(), Some(&3.into()));
}
