//! Chosen powers, known parts, weights, centers, zeros, floats and a target error.

use std::cmp::Ordering::Less;

use rat_arith::{Elementary, Error, Function, Number, Rational};
use rat_fit::{Approximant, Fit, FitError, Fitter, FloatFormat, Span};

use crate::oracle::{FitCase, absolute, assert_brackets, number, relative, twin};

type Settings = fn(Fitter<'static>) -> Fitter<'static>;

/// The fit of a form, with its bound checked against samples.
#[track_caller]
fn sharp(case: &FitCase, settings: Settings, degrees: (usize, usize)) -> Fit {
    let fit = settings(case.fitter()).minimax(degrees, case.function.series).unwrap();
    case.assert_sharp(fit.approximant(), &[], fit.error_bound());
    assert!(fit.lower_bound() <= fit.error_bound());
    fit
}

fn powers(list: &[Rational]) -> Vec<usize> {
    (0..list.len()).filter(|&k| !list[k].is_zero()).collect()
}

#[test]
fn a_form_has_the_least_error_of_its_closed_form() {
    let seventh = twin!(|x| x.pow_rational(&7.into())?);
    let cube = twin!(|x| x * x * x);
    let rows: [(FitCase, Settings, usize, &str); 5] = [
        // Chebyshev's polynomials are odd, so odd powers lose nothing, on one side or on both.
        (absolute(seventh, "0", "1"), |f| f.with_powers([1, 3, 5]), 5, "1/64"),
        (absolute(seventh, "-1", "1/2"), |f| f.with_powers([5, 1, 3]), 5, "1/64"),
        (
            absolute(twin!(|x| x * x * x + x * x + 2), "0", "1"),
            |f| f.with_known_part([2, 0, 1]).with_powers([1]),
            1,
            "1/4",
        ),
        (absolute(cube, "2", "4"), |f| f.with_center(3), 2, "1/4"),
        // x (x² - c) again, with the x as a weight.
        (absolute(twin!(|x| x * x), "0", "1").weighted(twin!(|x| x.clone())), |f| f, 0, "1/4"),
    ];
    for (case, settings, degree, least) in rows {
        let fit = sharp(&case, settings, (degree, 0));
        assert_brackets(&fit, least, least);
        assert!(fit.error_bound() * 100 <= fit.lower_bound() * 101, "{}", case.function.name);
    }
}

#[test]
fn no_lower_bound_is_claimed_where_alternation_proves_none() {
    // Odd powers leave all of cosh, and fit the sinh in the rest of eˣ to any level below that.
    let fit = sharp(&absolute(twin!(|x| x.exp()?), "-1", "1"), |f| f.with_powers([1, 3]), (3, 0));
    assert!(*fit.error_bound() > 1.543 && *fit.error_bound() < 1.56);
    assert!(fit.lower_bound().is_zero() && fit.alternation().is_empty());
    // With this weight a fit need not vanish at 0, and one that does not is better.
    let case = relative(twin!(|x| x.sin()?), "0", "1").weighted(twin!(|x| x.clone()));
    assert!(sharp(&case, |f| f, (2, 0)).lower_bound().is_zero());
    // On one side of the center, any powers alternate.
    let fit =
        sharp(&absolute(twin!(|x| x.exp()?), "0", "1"), |f| f.with_powers([0, 1, 4, 5]), (5, 0));
    assert_eq!(powers(fit.approximant().numerator()), [0, 1, 4, 5]);
    assert!(fit.error_bound() * 100 <= fit.lower_bound() * 101);
}

#[test]
fn a_quotient_takes_a_form_too() {
    let case = relative(twin!(|x| x.asin()?), "-1/2", "1/2");
    let fit = sharp(
        &case,
        |f| f.with_known_part([0, 1]).with_powers([3, 5]).with_f64_coefficients(),
        (5, 4),
    );
    let (known, fitted) = fit.known_and_fitted().unwrap();
    assert_eq!((known.to_string(), powers(fitted.numerator())), ("x".into(), vec![3, 5]));
    assert_eq!(powers(fitted.denominator()), [0, 2, 4]);
    let x = number("0.3");
    assert_eq!(fitted.evaluate(&x).unwrap() + &x, fit.approximant().evaluate(&x).unwrap());

    let case = absolute(twin!(|x| x.exp()?), "0", "1");
    let fit = sharp(&case, |f| f.with_denominator_powers([0, 1, 3]), (1, 3));
    assert_eq!(powers(fit.approximant().denominator()), [0, 1, 3]);
}

#[test]
fn a_weight_multiplies_the_error() {
    let case = absolute(twin!(|x| x.exp()?), "1", "5").weighted(twin!(|x| (-(x * x)).exp()?));
    assert_brackets(&sharp(&case, |f| f.with_center(3), (6, 0)), "2.3655e-7", "2.3665e-7");
    absolute(twin!(|x| x.exp()?), "0", "1 pi").weighted(twin!(|x| x.sin()?)).checked((3, 0));
    let step = twin!(|x| x.constant(if x.compare(&x.constant(1)) == Some(Less) { 1 } else { 9 }));
    for weight in [twin!(|x| (x * (2_i32 - x)).sqrt()?), twin!(|x| x.sin()? / x), step] {
        relative(twin!(|x| x.cosh()?), "0", "2").weighted(weight).checked((2, 1));
    }
}

#[test]
fn a_relative_fit_vanishes_where_the_function_does() {
    let sine = twin!(|x| (x.pi()? * x).sin()?);
    let rows: [(FitCase, Settings, _, &[i32]); 6] = [
        (relative(twin!(|x| x.tanh()?), "-1", "2"), |f| f, (5, 4), &[0]),
        (relative(twin!(|x| x.ln()?), "1", "2"), |f| f, (3, 3), &[1]),
        (relative(twin!(|x| x.ln()?), "1/2", "2"), |f| f.with_f32_coefficients(), (6, 0), &[1]),
        (relative(twin!(|x| 1 - x.cos()?), "-1", "2"), |f| f, (6, 0), &[0]),
        (relative(sine, "0", "2"), |f| f.with_center(1), (7, 0), &[0, 1, 2]),
        (
            relative(sine, "-1", "1"),
            |f| f.with_powers([1, 3, 5, 7]).with_f64_coefficients(),
            (7, 0),
            &[-1, 0, 1],
        ),
    ];
    for (case, settings, degrees, zeros) in rows {
        let fit = sharp(&case, settings, degrees);
        assert!(
            *fit.error_bound() < 0.01 && fit.lower_bound() * 2 > *fit.error_bound(),
            "{}",
            case.function.name
        );
        assert!(
            zeros.iter().all(|&x| fit.approximant().evaluate(&Rational::from(x)).unwrap() == 0)
        );
    }
    // 1 - sin 1 over sin 1, at the end.
    let case = relative(twin!(|x| x.sin()?), "-1", "1");
    let bound = |list: [i32; 2]| {
        case.fitter().error_bound(&Approximant::new(list, [1]).unwrap(), case.function.series)
    };
    assert_eq!(format!("{:.3}", bound([0, 1]).unwrap()), "0.188");
    assert!(matches!(bound([1, 1]), Err(FitError::Zero { at, .. }) if at == 0));
    let curve = case
        .fitter()
        .error_curve(&Approximant::new([0, 1], [1]).unwrap(), case.function.series)
        .unwrap();
    assert!(curve[0].1.is_negative() && curve[curve.len() - 1].1.is_positive());
}

#[test]
fn floats_are_as_good_as_those_of_sollya_8() {
    let rows: [(FitCase, Settings, usize, &str); 5] = [
        (
            relative(twin!(|x| x.sin()?), "0", "0.7854"),
            |f| f.with_known_part([0, 1]).with_powers((3..=13).step_by(2)).with_f64_coefficients(),
            13,
            "3.78e-18",
        ),
        (
            absolute(twin!(|x| x.cos()?), "0", "0.7854"),
            |f| {
                f.with_known_part(["1", "0", "-1/2"].map(number))
                    .with_powers((4..=14).step_by(2))
                    .with_f64_coefficients()
            },
            14,
            "4.78e-20",
        ),
        (
            relative(twin!(|x| x.atan()?), "0", "1"),
            |f| f.with_known_part([0, 1]).with_powers((3..=17).step_by(2)).with_f32_coefficients(),
            17,
            "1.67e-8",
        ),
        (
            relative(twin!(|x| x.constant(2).power(x)?), "-0.5", "0.5"),
            |f| f.with_known_part([1]).with_f32_coefficients(),
            6,
            "3.64e-9",
        ),
        (
            relative(twin!(|x| x.apply(&Function::Erf)?), "0", "1"),
            |f| f.with_powers((1..=23).step_by(2)).with_f64_coefficients(),
            23,
            "1.36e-17",
        ),
    ];
    for (case, settings, degree, theirs) in rows {
        let fit = sharp(&case, settings, (degree, 0));
        assert!(fit.error_bound() * 100 <= number(theirs) * 102, "{:e}", fit.error_bound());
        let is_single = number(theirs) > 1e-10;
        let float =
            |c: &Rational| if is_single { f64::from(c.to_f64() as f32) } else { c.to_f64() };
        assert!(
            fit.approximant()
                .numerator()
                .iter()
                .all(|c| Rational::try_from(float(c)).unwrap() == *c)
        );
    }
}

#[test]
fn the_least_degree_that_suffices_is_found() {
    // The least error of degree n is 2^-n 16/9.
    let case = absolute(twin!(|x| 4 / (5 - x * 4)), "-1", "1");
    for (error, degree) in [("1/18", 6), ("0.05559", 5), ("1", 1), ("1e-4", 15)] {
        let fit = case.fitter().polynomial_within(number(error), case.function.series).unwrap();
        assert!(
            *fit.error_bound() <= number(error) && fit.approximant().degrees() == (degree, 0),
            "{error}"
        );
    }
    let own = case.fitter().quotient_within(number("1e-9"), case.function.series).unwrap();
    assert_eq!((own.approximant().degrees(), own.error_bound()), ((0, 1), &Rational::ZERO));

    let sine = relative(twin!(|x| x.sin()?), "0", "0.7854").fitter().with_known_part([0, 1]);
    let fit = sine.with_powers((3..40).step_by(2)).polynomial_within(number("1e-17"), |x| x.sin());
    assert_eq!(powers(fit.unwrap().approximant().numerator()), [1, 3, 5, 7, 9, 11, 13]);
}

#[test]
fn an_error_out_of_reach_is_refused() {
    let fitter = || Fitter::new(Span::new(0, 1).unwrap());
    let few = fitter().with_powers([0, 1, 2]).polynomial_within(number("1e-9"), |x| x.exp());
    assert!(matches!(few, Err(FitError::OutOfReach { degrees: (2, 0), format: None, .. })));
    // No f32 is within 1e-8 of e, the value at 0.
    let coarse =
        fitter().with_f32_coefficients().polynomial_within(number("1e-9"), |x| (x + 1).exp());
    assert!(matches!(coarse, Err(FitError::OutOfReach { format: Some(FloatFormat::F32), .. })));
}

#[test]
fn settings_that_contradict_each_other_are_named() {
    let rows: [(Settings, usize, &str); 15] = [
        (|f| f.with_powers([1, 3, 5]), 3, "the degree 3 contradicts powers that end at 5"),
        (|f| f.with_powers([]), 3, "empty"),
        (|f| f.with_powers([3, 1, 3]), 3, "the power 3 is listed twice"),
        (|f| f.with_powers(0..), 3, "past the limit"),
        (|f| f.with_denominator_powers([1]), 3, "must include 0"),
        (
            |f| f.with_known_part([0, 1]).with_powers([1, 3]),
            3,
            "the power 1 is both known and fitted",
        ),
        (|f| f.with_known_part([0, 1, 0, 1]), 2, "leaves no power to fit"),
        (|f| f.with_relative_error().with_known_part([1]), 2, "the known part must vanish"),
        (|f| f.with_relative_error(), 0, "the degree is too low"),
        (|f| f.with_relative_error().with_center(1).with_powers([0, 1, 3]), 3, "evenly spaced"),
        (|f| f.with_weight(|x| Ok(x.clone())), 2, "the weight is negative at x = -1"),
        (
            |f| f.with_weight(|x| Ok((x - number("0.123")) * (x - number("0.1231")))),
            2,
            "the weight is negative at x = 8/65",
        ),
        (
            |f| f.with_weight(|x| Ok(1 / (x * x))),
            2,
            "the weight cannot be used: the function has a pole",
        ),
        (|f| f.with_weight(|x| Ok(x.constant(0))), 2, "the weight is zero"),
        (
            |f| f.with_known_part([number("1e39")]).with_f32_coefficients(),
            2,
            "too large for an f32",
        ),
    ];
    for (settings, degree, cause) in rows {
        let error =
            settings(Fitter::new(Span::new(-1, 2).unwrap())).minimax((degree, 0), |x| x.sin());
        let error = error.expect_err(cause).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_black_box_gets_the_fit_that_its_formula_would() {
    let tanh = |x: &Rational| Rational::try_from(x.to_f64().tanh());
    for case in [absolute, relative].map(|measure| measure(twin!(|x| x.tanh()?), "-1", "2")) {
        let (found, proven) =
            (case.fitter().fit_black_box((3, 3), tanh).unwrap(), case.minimax((3, 3)).unwrap());
        let seen = case.largest_error(found.approximant(), &[]);
        assert!(&seen * 100 <= proven.lower_bound() * 102);
        assert!(seen <= *found.estimated_error() && found.estimated_error() * 10 <= seen * 11);
    }
    let fitter = Fitter::new(Span::new(0, 2).unwrap());
    let square = fitter.fit_black_box((3, 1), |x| Ok(x * x + 1)).unwrap();
    assert!(*square.estimated_error() < 1e-28);
    // The degree is more than the floats' noise lets it use.
    let noisy = fitter
        .fit_black_box((8, 0), |x| Rational::try_from(f64::from((x.to_f64() / 9.0).exp() as f32)));
    assert!(*noisy.unwrap().estimated_error() < 1e-6);
    let failing = fitter.fit_black_box((1, 0), |_| Err(Error::NotFinite));
    assert!(matches!(failing, Err(FitError::Undefined { .. })));
    let crossing = fitter.with_relative_error().fit_black_box((2, 0), |x| Ok(x * x - 2));
    assert!(matches!(crossing, Err(FitError::Zero { .. })));
}
