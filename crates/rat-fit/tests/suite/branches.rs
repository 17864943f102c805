//! Branches that the series code takes by itself, and values that a function reads.

use std::cell::Cell;
use std::cmp::Ordering::Less;

use rat_arith::{Elementary, Error, Number, Rational};
use rat_fit::{Approximant, FitError, Fitter, Series, Span, pade};

use crate::oracle::{absolute, number, twin};

type OnSeries = fn(&Series) -> Result<Series, Error>;

fn constant(value: impl Into<Rational>) -> Approximant {
    Approximant::new([value], [1]).unwrap()
}

#[test]
fn an_angle_on_its_cut_is_not_taken_for_its_limit() {
    // Each is π at 0, and near -π beside it.
    for (function, from, to) in [
        (twin!(|x| x.atan2(&x.constant(-1))?), "-1", "0"),
        (twin!(|x| (-x).atan2(&-x.exp()?)?), "0", "1"),
        (twin!(|x| (-(x * x)).atan2(&x.constant(-1))?), "-1", "2"),
        (twin!(|x| (-x.sqrt()?).atan2(&x.constant(-1))?), "0", "1"),
    ] {
        let problem = absolute(function, from, to);
        let bound = problem.fitter().error_bound(&constant(-3), function.series);
        for error in [problem.minimax((3, 0)).unwrap_err(), bound.unwrap_err()] {
            assert!(matches!(&error, FitError::Isolated { at, .. } if *at == 0), "{error}");
        }
        let error = pade(0, (1, 1), 9, function.series).unwrap_err();
        assert!(matches!(error, FitError::NoSeries { .. }), "{error}");
    }
    // From above, π is the limit.
    absolute(twin!(|x| x.atan2(&x.constant(-1))?), "0", "1").checked((3, 0));
    let above = pade(0, (0, 0), 6, |x| (x * x).atan2(&x.constant(-1))).unwrap();
    assert_eq!(above.approximant().to_string(), "355/113");
}

#[test]
fn a_value_that_is_barely_apart_from_its_limit_is_refused() {
    let step = |x: &Series| {
        let rise = if x.compare(&x.constant(1)) == Some(Less) { "0" } else { "1e-25" };
        Ok(x.pi()? + number(rise))
    };
    let near_pi = constant(number("3.14159265358979323846264338327950288"));
    let bound = Fitter::new(Span::new(0, 1).unwrap()).error_bound(&near_pi, step);
    assert!(matches!(bound, Err(FitError::Isolated { .. })), "{bound:?}");
}

#[test]
fn a_value_past_the_limit_on_size_is_not_taken_for_no_value() {
    // It is 12000 at 0, by way of 1e5211.
    let function = |x: &Series| match x.compare(&x.constant(0)) {
        Some(std::cmp::Ordering::Equal) => (x + 12_000_i32).exp()?.ln(),
        _ => x.exp(),
    };
    let fit = Fitter::new(Span::new(-1, 0).unwrap()).minimax((2, 0), function);
    for error in [fit.unwrap_err(), pade(0, (1, 1), 9, function).unwrap_err()] {
        assert!(error.to_string().contains("below 1e5000"), "{error}");
    }
}

fn through_floats(x: &Series, f: fn(f64) -> f64) -> Result<Series, Error> {
    Ok(x.constant(Rational::try_from(f(x.to_rational()?.to_f64()))?))
}

#[test]
fn a_result_that_depends_on_a_read_value_is_refused() {
    let functions: [OnSeries; 6] = [
        |x| through_floats(x, f64::exp),
        |x| through_floats(x, |x| 1.0 + x * 1e-9),
        |x| Ok(x.sin()? + through_floats(x, f64::cos)? / 1_000_000),
        |x| Ok(if x.to_rational()?.is_negative() { -x } else { x.clone() }),
        |x| Ok(x.exp()? + i32::from(x.to_rational()?.is_positive())),
        |x| Ok(x.exp()? + Rational::from(i32::from(x.to_rational()? < 0)) / 10_000),
    ];
    let fitter = Fitter::new(Span::new(-1, 2).unwrap());
    for function in functions {
        for error in [
            fitter.minimax((4, 3), function).unwrap_err(),
            pade(0, (2, 2), 9, function).unwrap_err(),
        ] {
            assert!(matches!(error, FitError::ReadsValue { .. }), "{error}");
            assert!(error.to_string().contains("to_rational"));
        }
    }
    let error = fitter.error_bound(&constant(1), functions[0]).unwrap_err();
    assert!(matches!(error, FitError::ReadsValue { .. }), "{error}");
    // The branch is taken at the very end only.
    let end = |x: &Series| Ok(x.exp()? + i32::from(x.to_rational()? == 2));
    assert!(matches!(fitter.minimax((2, 2), end), Err(FitError::ReadsValue { .. })));
}

#[test]
fn a_function_may_log_or_pick_a_pivot() {
    let (fitter, reads) = (Fitter::new(Span::new(-1, 2).unwrap()), Cell::new(0));
    let logged = |y: Series| {
        reads.set(reads.get() + usize::from(y.to_rational().is_ok()));
        Ok(y)
    };
    let plain = fitter.minimax((2, 2), |x| x.exp()).unwrap();
    assert_eq!(fitter.minimax((2, 2), |x| logged(x.exp()?)).unwrap(), plain);
    assert_eq!(*fitter.minimax((2, 0), |x| logged(x * x)).unwrap().error_bound(), 0);
    assert!(pade(0, (2, 2), 9, |x| logged(x.exp()?)).unwrap().is_exact() && reads.get() > 100);

    // The determinant of [x 1; 1 eˣ], with the larger entry of the first column as the pivot.
    let pivoted = |x: &Series| {
        Ok(if x.to_rational()?.abs() > 1 { x * (x.exp()? - 1 / x) } else { x * x.exp()? - 1 })
    };
    let fit = fitter.minimax((3, 2), pivoted).unwrap();
    let problem = absolute(twin!(|x| x * x.exp()? - 1), "-1", "2");
    problem.assert_sharp(fit.approximant(), fit.alternation(), fit.error_bound());
}

#[test]
fn one_side_gives_the_series_only_where_the_function_ends() {
    // Each is x from 0 on, and something else on the other side.
    let others: [OnSeries; 3] = [
        |x| Ok(x * (-x).ln()?),
        |x| (x + 12_000_i32).exp()?.ln(),
        |x| Ok(x + x * x.constant(-20_000).exp()?),
    ];
    for other in others {
        let function = |x: &Series| {
            if x.compare(&x.constant(0)) == Some(Less) { other(x) } else { Ok(x.clone()) }
        };
        assert!(pade(0, (1, 0), 9, function).is_err());
        assert!(pade(0, (1, 0), 9, |x| function(&-x)).is_err());
    }
}

#[test]
fn a_read_value_is_refused_in_a_weight_and_under_a_relative_error() {
    let fitter = || Fitter::new(Span::new(0, 1).unwrap());
    let weighted = fitter().with_weight(|x| through_floats(x, f64::exp));
    let tiny: OnSeries = |x| Ok(x.exp()? * through_floats(x, |x| x.exp() * 1e-30)?);
    for bound in [
        weighted.error_bound(&constant(0), |x| Ok(x.clone())),
        fitter().with_relative_error().error_bound(&constant(0), tiny),
    ] {
        assert!(matches!(bound, Err(FitError::ReadsValue { .. })), "{bound:?}");
    }
}
