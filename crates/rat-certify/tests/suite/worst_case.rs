//! Bounds known beforehand hold at every input, and are near the worst one.

use std::ops::RangeInclusive;

use rat_arith::*;
use rat_certify::{RangeError, Ranged, tolerance_for, worst_case};
use testkit::{Case, Draw, check_share};

use crate::program::Instruction;
use crate::r;

type RangedFn<'a> = &'a dyn Fn(&[Ranged]) -> Result<Ranged, Error>;

fn ranges(ends: &[(&str, &str)]) -> Vec<RangeInclusive<Rational>> {
    ends.iter().map(|(low, high)| r(low)..=r(high)).collect()
}

fn absolute(error: &str) -> Tolerance {
    Tolerance::absolute(r(error)).unwrap()
}

/// The last value. `nudge` may change the result of each operation that rounds.
fn run<T: Elementary>(
    program: &[Instruction],
    inputs: &[T],
    mut nudge: impl FnMut(usize, T) -> T,
) -> Result<T, Error> {
    let mut values = inputs.to_vec();
    for (index, operation) in program.iter().enumerate() {
        let value = operation.on(&values)?;
        values.push(if operation.is_rounded() { nudge(index, value) } else { value });
    }
    Ok(values.swap_remove(values.len() - 1))
}

fn any_formula(draw: &mut Draw) -> (Vec<Instruction>, Vec<RangeInclusive<Rational>>) {
    let with_functions = draw.one_in(2);
    let program =
        (0..=draw.below(5)).map(|i| Instruction::any(draw, 3 + i, with_functions)).collect();
    let choices = [("1/8", "7/8"), ("5/4", "2"), ("-3/4", "-1/3"), ("-1/2", "1/2"), ("3/2", "3/2")];
    (program, ranges(&[(); 3].map(|()| draw.pick(&choices))))
}

fn any_point(draw: &mut Draw, ranges: &[RangeInclusive<Rational>]) -> Vec<Rational> {
    let mut within = |range: &RangeInclusive<Rational>| {
        range.start() + (range.end() - range.start()) * draw.between(-500, 1497).clamp(0, 997) / 997
    };
    ranges.iter().map(&mut within).collect()
}

fn under<R: Rounding + Clone>(point: &[Rational], strategy: R) -> Vec<Approx<R>> {
    point.iter().map(|x| Approx::new(x, strategy.clone())).collect()
}

/// Real roundings, and made-up ones that go as far as a convergent may.
#[test]
fn no_input_and_no_rounding_passes_the_bound() {
    check_share(200, 60, |draw| {
        let ((program, ranges), error) =
            (any_formula(draw), r(draw.pick(&["1/16", "1e-2", "1e-6"])));
        let is_relative = draw.one_in(3);
        let make = if is_relative { Tolerance::relative } else { Tolerance::absolute };
        let tolerance = make(error.clone()).unwrap();
        let Ok(bound) = worst_case(&ranges, &tolerance, |x| run(&program, x, |_, y| y)) else {
            return Case::Discarded;
        };
        for _ in 0..12 {
            let point = any_point(draw, &ranges);
            let truth = run(&program, &under(&point, Abs::<40>), |_, y| y).unwrap().into_value();
            let real = run(&program, &under(&point, &tolerance), |_, y| y).unwrap();
            let worst = run(&program, &under(&point, Abs::<40>), |_, y| {
                let y = y.into_value();
                let slip = if is_relative { &error * &y } else { error.clone() };
                Approx::new((&y + slip * draw.pick(&[-1, 1])).clamp(y.floor(), y.ceil()), Abs)
            });
            for found in [real.value(), worst.unwrap().value()] {
                assert!((found - &truth).abs() <= &bound + r("1e-30"), "{program:?} {point:?}");
            }
        }
        Case::Tested
    });
}

/// At a single point the bound is Σ |derivative| × Δ, with the derivatives from differences.
#[test]
fn the_bound_at_a_point_is_the_sum_of_the_derivatives() {
    check_share(500, 70, |draw| {
        let (program, ranges) = any_formula(draw);
        let point: Vec<_> = any_point(draw, &ranges).iter().map(|x| x + r("1/1009")).collect();
        let ranges: Vec<_> = point.iter().map(|x| x.clone()..=x.clone()).collect();
        let found = worst_case(&ranges, &absolute("1e-30"), |x| run(&program, x, |_, y| y));
        let nudged = |step: usize, by: &str| {
            let nudge = |index, y: Approx<_>| if index == step { y.constant(r(by)) + y } else { y };
            run(&program, &under(&point, Abs::<70>), nudge).map(Approx::into_value)
        };
        let Ok(bound) = found else { return Case::Discarded };
        // The differences are upward, so that an angle of π stays on its side of the jump.
        let sums = ["1e-30", "1e-40"].map(|by| -> Result<Rational, Error> {
            let effect = |step| Ok((nudged(step, by)? - nudged(step, "0")?).abs());
            (0..program.len()).map(effect).sum()
        });
        // A value that is exactly on an edge, as the base of 0^0.8 is, has no derivative. Its differences
        // then do not shrink with their step.
        let [Ok(sum), Ok(finer)] = sums else { return Case::Discarded };
        if sum >= 1e-20 || (finer * r("1e10") - &sum).abs() > &sum / 1000 {
            return Case::Discarded;
        }
        assert!((&bound - &sum).abs() <= sum / 1000, "{program:?} {point:?} {bound:e}");
        Case::Tested
    });
}

/// The greatest sums are from closed forms.
#[test]
fn the_bound_is_near_the_greatest_sum() {
    let cases: [(RangedFn, &[_], f64); 7] = [
        // |z| + 1.
        (&|x| Ok(&x[0] * &x[1] * &x[2]), &[("-9", "9"), ("0", "5"), ("-100", "7")], 101.0),
        // 1 + (z + 1) / (x y z)², at the least corner.
        (&|x| Ok(1 / (&x[0] * &x[1] * &x[2])), &[("1e-3", "1e3"); 3], 1.001e18),
        // 1 + 3 / (x² - x + 1)², at 1/2.
        (&|x| Ok(1 / (&x[0] * &x[0] - &x[0] + 1)), &[("-1000", "1000")], 1.0 + 16.0 / 3.0),
        // 3 + 1 / (2 √(x + 1)), at 0, where a root of an exact input has no error to magnify.
        (&|x| Ok((&x[0] + 1).sqrt()? - x[0].sqrt()?), &[("0", "1e6")], 3.5),
        // 1 + 2 / x² + (1 - cos x) / x⁴.
        (&|x| Ok((1 - x[0].cos()?) / (&x[0] * &x[0])), &[("1e-3", "10")], 2.5e6),
        // The error of the product cancels, which leaves three roundings.
        (&|x| Ok(&x[0] * &x[1]).map(|t| &t * &x[2] - &t * &x[2]), &[("0", "1000"); 3], 3.0),
        // 1 + e^(x y), beside a branch that every input takes alike.
        (
            &|x| match x[0].compare(&x[1]).ok_or(Error::undecided("the order"))? {
                std::cmp::Ordering::Less => (&x[0] * &x[1]).exp(),
                _ => x[0].ln(),
            },
            &[("-1", "2"), ("3", "5")],
            22_027.0,
        ),
    ];
    for (formula, ends, sum) in cases {
        let ratio = worst_case(&ranges(ends), &absolute("1e-30"), formula).unwrap().to_f64() / sum;
        assert!((0.999e-30..2e-30).contains(&ratio), "{sum}: {ratio}");
    }
}

/// Rounding keeps a value between two integers, so these stay in the domain. Their errors go as √Δ.
#[test]
fn an_argument_may_touch_the_edge_of_its_domain() {
    let cases: [(RangedFn, f64); 3] = [
        (&|x| (1_i32 - &x[0] * &x[0]).sqrt(), 2_f64.sqrt()),
        (&|x| (&x[0] * &x[0] + &x[1] * &x[1]).sqrt(), 3_f64.sqrt()),
        (&|x| (&x[0] * &x[1]).acos(), 2_f64.sqrt()),
    ];
    for (formula, factor) in cases {
        let bound = worst_case(&ranges(&[("-1", "1"); 2]), &absolute("1e-12"), formula).unwrap();
        assert!((0.999e-6..2e-6).contains(&(bound.to_f64() / factor)), "{bound:e}");
    }
}

#[test]
fn a_failure_names_its_operation_and_its_inputs() {
    let (box_, line) = (ranges(&[("0", "1"), ("2", "5")]), line!());
    let pole = |x: &[Ranged]| Ok(&x[1] / (&x[0] * 3 - 1));
    let error = worst_case(&box_, &absolute("1e-9"), pole).unwrap_err();
    assert!(error.to_string().starts_with(&format!("div at {}:{}:", file!(), line + 1)), "{error}");
    let RangeError::MayFail { cause, inputs, .. } = error else { panic!("{error}") };
    assert!(cause == Error::DivisionByZero && (&inputs[0] - r("1/3")).abs() < 1e-9);
    assert!(matches!(tolerance_for(&box_, &r("1"), pole), Err(RangeError::MayFail { .. })));

    let cases: [(RangedFn, &str); 8] = [
        (&|x| x[0].ln(), "ln is defined only for x > 0"),
        (&|x| (&x[1] * &x[0] - r("1e-3")).sqrt(), "sqrt is defined only"),
        (&|x| (&x[1] / 4).asin(), "asin is defined only"),
        (&|x| x[1].tan(), "pole"),
        (&|x| x[0].pow_rational(&r("-2")), "division by zero"),
        (&|x| (&x[0] - r("1/7")).atan2(&-&x[1]), "negative x axis"),
        (&|x| (&x[1] - 3).power(&x[0]), "range of exponents"),
        // Only the rounding can make this divisor zero.
        (&|x| Ok(1 / (&x[1] * r("1e-10"))), "division by zero"),
    ];
    for (formula, cause) in cases {
        let error = worst_case(&box_, &absolute("1e-9"), formula).unwrap_err().to_string();
        assert!(error.contains(cause) && error.contains(file!()), "{error}");
    }
}

#[test]
fn bad_arguments_and_branches_are_refused() {
    let (unit, fine) = (ranges(&[("0", "1")]), absolute("1e-9"));
    let refusal = |ranges: &[_], tolerance: &Tolerance, formula: RangedFn| {
        worst_case(ranges, tolerance, formula).unwrap_err()
    };
    assert_eq!(refusal(&ranges(&[("1", "0")]), &fine, &|x| x[0].exp()), Error::EmptyRange.into());
    assert_eq!(refusal(&unit, &absolute("0"), &|x| x[0].exp()), Error::Irrational.into());
    assert!(refusal(&unit, &fine, &|x| x[0].root(0)).to_string().contains("degree"));
    let branches: [RangedFn; 3] = [
        &|x| x[0].to_rational().map(|_| x[0].clone()),
        &|x| if x[0].to_rational().is_ok() { x[0].exp() } else { Ok(x[0].clone()) },
        &|x| {
            let order = x[0].compare(&x[0].constant(r("1/3")));
            order.map(|_| x[0].clone()).ok_or(Error::undecided("the order"))
        },
    ];
    for branch in branches {
        assert!(matches!(
            refusal(&unit, &fine, branch),
            RangeError::Arithmetic(Error::Undecided { .. })
        ));
    }
    let square: RangedFn = &|x| Ok(&x[0] * &x[0]);
    assert_eq!(worst_case(&unit, &fine, |x| Ok(-&x[0])), Ok(r("0")));
    assert_eq!(worst_case(&unit, &Tolerance::new(None, None).unwrap(), square), Ok(r("1")));
    assert_eq!(tolerance_for(&unit, &r("0"), square), Ok(absolute("0")));
    assert_eq!(tolerance_for(&unit, &r("-1"), square), Err(Error::NegativeTolerance.into()));
}

#[test]
fn both_limits_of_a_tolerance_count() {
    let both = Tolerance::new(Some(r("1/64")), Some(r("1/1024"))).unwrap().with_threshold(3);
    let bound = |high| worst_case(&ranges(&[("1", high)]), &both, |x| Ok(&x[0] * 2));
    assert_eq!([bound("2"), bound("1000")], [Ok(r("1/256")), Ok(r("1/64"))]);
}

#[test]
fn the_tolerance_is_enough_and_not_much_finer() {
    let formulas: [RangedFn; 4] = [
        &|x| Ok(&x[0] * &x[1] * 1000),
        &|x| Ok(1 / (&x[0] * r("1e-40") + r("1e-40"))),
        &|x| (&x[0] * &x[1]).sqrt(),
        &|x| (&x[0] * &x[1] * 10).exp(),
    ];
    let ranges = ranges(&[("0", "1"), ("0", "3")]);
    for formula in formulas {
        for target in ["1e-60", "3e-7", "1/2", "1e50"].map(r) {
            let enough = tolerance_for(&ranges, &target, formula).unwrap();
            assert!(worst_case(&ranges, &enough, formula).unwrap() <= target);
            // Only a value within the tolerance of zero rounds to it.
            let mut digits =
                (0..200).flat_map(|n| (1..10).rev().map(move |d| r(&format!("{d}e-{n}"))));
            let error = digits.find(|error| enough.round(error) == 0).unwrap();
            let coarser = worst_case(&ranges, &Tolerance::absolute(&error * 8).unwrap(), formula);
            assert!(
                error > 0.4 || coarser.ok().is_none_or(|bound| bound > target),
                "{target} {enough:?}"
            );
        }
    }
}

#[test]
fn an_open_comparison_is_refused_even_if_the_formula_goes_on() {
    let formula = |x: &[Ranged]| {
        let is_positive = x[0].compare(&x[0].constant(0)).is_some_and(|order| order.is_gt());
        Ok(if is_positive { &x[0] * &x[0] } else { x[0].clone() })
    };
    let across = worst_case(&ranges(&[("-1", "1")]), &absolute("1e-9"), formula);
    assert!(matches!(across, Err(RangeError::Arithmetic(Error::Undecided { .. }))), "{across:?}");
    assert!(worst_case(&ranges(&[("1/2", "1")]), &absolute("1e-9"), formula).unwrap() >= r("1e-9"));
}

#[test]
fn a_loop_after_a_failure_ends() {
    let halve = |x: &[Ranged]| {
        let mut y = x[0].ln()?;
        while y.compare(&y.constant(1)).is_none_or(|order| order.is_ge()) {
            y /= 2;
        }
        Ok(y)
    };
    let result = worst_case(&ranges(&[("0", "1")]), &absolute("1e-9"), halve);
    assert!(matches!(result, Err(RangeError::MayFail { operation: "ln", .. })), "{result:?}");
}

/// A root moves by at most √Δ when its argument moves by Δ.
#[test]
fn a_decimal_end_may_be_the_edge_of_a_domain() {
    let cases: [(_, _, RangedFn); 4] = [
        (("1/10", "1"), ("0.0999999999999999999999999", "1"), &|x| (&x[0] - r("1/10")).sqrt()),
        (("0", "0.3"), ("0", "0.3000000000000000000000001"), &|x| (-&x[0] + r("0.3")).sqrt()),
        (("0", "1/10"), ("0", "0.1000000000000000000000001"), &|x| (&x[0] * 10).acos()),
        (("-0.7", "0.7"), ("-0.7000000000000000000000001", "0"), &|x| (&x[0] / r("0.7")).asin()),
    ];
    for (inside, outside, formula) in cases {
        let bound = worst_case(&ranges(&[inside]), &absolute("1e-12"), formula).unwrap();
        assert!(bound > 1e-7 && bound < 1e-5, "{inside:?} {bound:e}");
        assert!(worst_case(&ranges(&[outside]), &absolute("1e-12"), formula).is_err());
    }
}

#[test]
fn a_sum_of_many_inputs() {
    let sum = |x: &[Ranged]| Ok(x[1..].iter().fold(x[0].clone(), |sum, x| sum + x));
    let bound = worst_case(&ranges(&[("0", "1"); 20_001]), &absolute("1e-9"), sum).unwrap();
    assert!(bound >= r("2e-5") && bound < 2.1e-5, "{bound:e}");
}
