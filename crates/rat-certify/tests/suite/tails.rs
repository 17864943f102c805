//! expm1, log1p, erf and erfc at tiny and huge arguments, in every kind of bound. The random properties
//! cover them elsewhere. The digits are from mpmath and closed forms.

use rat_arith::Function::{Erf, Erfc, Expm1, Log1p};
use rat_arith::*;
use rat_certify::{
    Accuracy, Affine, Certifier, CertifyError, Interval, RangeError, Ranged, Tape, Trial,
    on_affine, tolerance_for, worst_case,
};

use crate::r;

type Run<'a> = &'a dyn Fn(&Trial) -> Result<Trial, Error>;

/// The bounds of an interval, an affine value and a tape.
fn bounds(function: &Function, middle: &Rational, radius: &str, by: &Tolerance) -> [Rational; 3] {
    let (x, tape) = (Interval::with_uncertainty(middle, r(radius), by).unwrap(), Tape::new(by));
    let traced = tape.uncertain_input(middle, r(radius)).unwrap().apply(function).unwrap();
    [
        x.apply(function).unwrap().error_bound().unwrap(),
        Affine::from(x).apply(function).unwrap().error_bound().unwrap(),
        traced.analyze().unwrap().error_bound().clone(),
    ]
}

#[test]
fn radii_are_tight_at_any_size() {
    let by = Tolerance::relative(r("1e-40")).unwrap();
    for (function, middle, radius, least) in [
        (Expm1, r("1e-1000"), "1e-1020", "1e-1020"),
        (Expm1, r("-1e-1000"), "3e-1000", "2.9999e-1000"),
        (Expm1, r("700"), "1e-9", "1.0142e295"),
        (Expm1, r("-50"), "1", "3.3141e-22"),
        (Expm1, r("-1e9"), "1e9", "1"),
        (Log1p, r("1e-1000"), "1e-1020", "0.9999e-1020"),
        (Log1p, r("1e-1000") - 1, "1e-1020", "1e-20"),
        (Log1p, r("1e-1000") - 1, "5e-1001", "0.69314"),
        (Log1p, r("1e1000"), "1e990", "0.9999e-10"),
        (Erf, r("1e-1000"), "1e-1020", "1.1283e-1020"),
        (Erf, r("-5"), "1e-9", "1.5670e-20"),
        (Erf, r("0"), "1e1000", "0.9999"),
        (Erfc, r("1e-1000"), "1e-20", "1.1283e-20"),
        (Erfc, r("30"), "1e-9", "1.5396e-400"),
        (Erfc, r("30"), "1/10", "1.0251e-390"),
        (Erfc, r("10"), "5", "1.5374e-12"),
    ] {
        for bound in bounds(&function, &middle, radius, &by) {
            let tight = r(least)..=r(least) * 11 / 10;
            assert!(tight.contains(&bound), "{function:?} {bound:e} for {least}");
        }
    }
}

#[test]
fn a_value_at_its_asymptote_has_only_its_rounding() {
    let by = Tolerance::absolute(r("1e-20")).unwrap();
    for (function, middle, value) in
        [(Erfc, "1e5", 0), (Erfc, "-1e5", 2), (Erf, "1e1000", 1), (Expm1, "-1e30", -1)]
    {
        assert_eq!(*Interval::new(r(middle), &by).apply(&function).unwrap().value(), value);
        for bound in bounds(&function, &r(middle), "1000", &by) {
            assert!(bound > 0 && bound < 1e-20, "{function:?} {bound:e}");
        }
    }
    // This one reaches down to 1, where erfc is 0.15729.
    for bound in bounds(&Erfc, &r("65537"), "65536", &by) {
        assert!(bound > 0.15729 && bound < 0.173, "{bound:e}");
    }
}

#[test]
fn refusals_are_lasting_only_if_every_point_is_refused() {
    let at = |function, middle: &str, radius: &str| {
        let x = Interval::with_uncertainty(r(middle), r(radius), Rel::<9>).unwrap();
        x.apply(&function).unwrap_err()
    };
    assert_eq!(at(Log1p, "-2", "1").to_string(), "log1p is defined only for x > -1");
    assert_eq!([at(Erfc, "1e5", "1"), at(Expm1, "1e9", "1")], [Error::TooLarge, Error::TooLarge]);
    for open in [
        at(Log1p, "0", "1"),
        at(Log1p, "-2", "2"),
        at(Erfc, "1e5", "99999"),
        at(Expm1, "1e9", "1e9"),
    ] {
        assert!(matches!(open, Error::Undecided { .. }), "{open}");
    }
}

#[test]
fn a_tiny_error_cancels_through_a_function_and_its_inverse() {
    fn round_trip<T: Elementary>(x: T) -> T {
        x.apply(&Expm1).unwrap().apply(&Log1p).unwrap() - &x
    }
    let (middle, radius, tape) = (r("1e-1000"), r("1e-1010"), Tape::new(Rel::<40>));
    let affine = round_trip(Affine::with_uncertainty(&middle, &radius, Rel::<40>).unwrap());
    let traced = round_trip(tape.uncertain_input(middle, radius).unwrap()).analyze().unwrap();
    assert!(affine.contains(&r("0")) && affine.error_bound().unwrap() < r("1e-1018"));
    assert!(traced.value().abs() <= *traced.error_bound() && *traced.error_bound() < r("1e-1018"));
}

#[test]
fn the_certifier_finds_the_leading_digits_at_any_size() {
    let of = |zero: &Trial, function, x: &str| zero.constant(r(x)).apply(&function);
    let runs: [(Run, &str); 9] = [
        (&|zero| of(zero, Expm1, "1e-1000"), "1.0000000000000000000000000e-1000"),
        (&|zero| of(zero, Log1p, "-1e-1000"), "-1.0000000000000000000000000e-1000"),
        (&|zero| of(zero, Erf, "1e-1000"), "1.1283791670955125738961589e-1000"),
        (&|zero| of(zero, Expm1, "1e5"), "2.8066633604261231793183858e43429"),
        (&|zero| of(zero, Log1p, "1e1000"), "2.3025850929940456840179915e3"),
        (&|zero| (zero.pi()? * r("1e-1000") - 1).apply(&Log1p), "-2.3014403631081962838438480e3"),
        (&|zero| of(zero, Erfc, "30"), "2.5646562037561116000333973e-393"),
        (&|zero| (zero.pi()? * 30).apply(&Erfc), "1.2412879184737034146643879e-3860"),
        (&|zero| of(zero, Erfc, "300"), "5.9010609937089333639173502e-39090"),
    ];
    let target = Accuracy::relative(r("1e-32")).unwrap();
    for (run, expected) in runs {
        let answer = Certifier::new().to_accuracy(&target, run).unwrap();
        assert_eq!(format!("{:.25e}", answer.value()), expected);
    }
    let far: Run = &|zero| of(zero, Erfc, "1e5");
    assert_eq!(*Certifier::new().to_places(50, far).unwrap().value(), 0);
    let brief = Certifier::new().with_extra_digits(50);
    assert_eq!(brief.to_accuracy(&target, far), Err(Error::TooLarge.into()));

    let log = on_affine(|zero| zero.uncertain_constant(300, r("1e-12"))?.apply(&Erfc)?.ln());
    let answer = brief.to_places(5, log).unwrap();
    assert_eq!(format!("{:.5}", answer.value()), "-90006.27615");
    assert!(answer.tolerance().deciding_bits(0).unwrap() < 140);
}

/// The slope of ln erfc x is -600.003 at 300.
#[test]
fn a_far_erfc_keeps_the_uncertainty_of_its_argument() {
    let (brief, target) =
        (Certifier::new().with_extra_digits(20), Accuracy::relative(r("0.1")).unwrap());
    let answer =
        brief.to_accuracy(&target, |zero| zero.uncertain_constant(300, r("1e-9"))?.apply(&Erfc));
    let share = answer.map(|answer| answer.error_bound() / answer.value()).unwrap();
    assert!((r("6e-7")..r("6.6e-7")).contains(&share), "{share:e}");

    // An exact argument leaves little but the tail of the asymptotic series.
    let exact = brief.to_accuracy(&target, |zero| zero.constant(300).apply(&Erfc)).unwrap();
    let error = exact.value() - r("5.90106099370893336391735022930169398408060926e-39090");
    assert!(error.abs() <= *exact.error_bound());

    let wide =
        brief.to_accuracy(&target, |zero| Ok(zero.uncertain_constant(300, 298)?.apply(&Erfc)? + 1));
    assert!(*wide.unwrap().error_bound() > 0.004677);

    // The divisor is zero, so there is no true value, however bounded erfc is.
    let undefined =
        |zero: &Trial| Ok((zero.constant(0) / zero.pi()?.sin()? + 300_i32).apply(&Erfc)? + 100);
    assert!(matches!(brief.to_accuracy(&target, undefined), Err(CertifyError::Unreached { .. })));
}

/// f(3x) has two roundings, so the greatest sum is 1 + max |f'| under an absolute tolerance, and
/// max (|f| + |3x f'|) under a relative one.
#[test]
fn bounds_beforehand_are_near_the_greatest_sum() {
    let [absolute, relative] =
        [Tolerance::absolute, Tolerance::relative].map(|make| make(r("1e-30")).unwrap());
    for (function, low, high, tolerance, sum) in [
        (Expm1, "-1e1000", "1", &absolute, "21.085"),
        (Expm1, "-1e-1000", "1e-1000", &relative, "6e-1000"),
        (Log1p, "-0.333", "1e1000", &absolute, "1001"),
        (Log1p, "0", "1e-1000", &relative, "6e-1000"),
        (Erf, "-1e5", "1e5", &absolute, "2.1283"),
        (Erfc, "1", "1e5", &absolute, "1.0001"),
        (Erfc, "10", "1e5", &relative, "4.6215e-390"),
    ] {
        let (ranges, formula) = ([r(low)..=r(high)], |x: &[Ranged]| (&x[0] * 3).apply(&function));
        let ratio = worst_case(&ranges, tolerance, formula).unwrap() / r(sum);
        assert!(ratio > 0.999e-30 && ratio < 1.6e-30, "{function:?} {ratio:e}");
    }
    let log = |x: &[Ranged]| (&x[0] * 3).apply(&Log1p);
    let error = tolerance_for(&[r("-1/2")..=r("0")], &r("1"), log).unwrap_err();
    assert!(matches!(
        error,
        RangeError::MayFail { operation: "log1p", cause: Error::Domain { .. }, .. }
    ));
}
