//! Lost runs, values far from 1, long tapes and the flags of printing. The digits are from mpmath.

use rat_arith::*;
use rat_certify::{
    Accuracy, Affine, Certified, Certifier, CertifyError, Interval, Tape, Trial, on_affine,
};

use crate::r;

type Run<'a> = &'a dyn Fn(&Trial) -> Result<Trial, Error>;

fn exp(zero: &Trial, x: i64) -> Result<Trial, Error> {
    zero.constant(x).exp()
}

/// The digits of the run that succeeded.
fn digits(answer: &Certified) -> usize {
    answer.tolerance().deciding_bits(0).unwrap() * 3 / 10
}

#[test]
fn a_run_whose_midpoint_escapes_is_abandoned() {
    let iterate = |five: Trial| Ok((0..100).fold((five.sqrt()? + 1) / 2, |x, _| &x * &x - 1));
    let runs: [Run; 3] = [
        &|zero| iterate(zero.constant(5)),
        &|zero| iterate(Trial::new(5, zero.strategy().clone())),
        &|zero| {
            let start = (zero.constant(5).sqrt()? + 1) / 2;
            (0..100).try_fold(start, |x: Trial, _| Ok(x.pow_rational(&r("2"))? - 1))
        },
    ];
    for (run, make) in runs.iter().zip([Accuracy::absolute, Accuracy::absolute, Accuracy::relative])
    {
        let answer = Certifier::new().to_accuracy(&make(r("1e-16")).unwrap(), run).unwrap();
        assert!((answer.value() - r("1.6180339887498948482045868")).abs() < 2e-16);
    }
    // A fixed point that is lost toward zero, where a relative tolerance keeps every digit.
    let one = |zero: &Trial| {
        let root = zero.constant(3).sqrt()?;
        Ok((0..100).fold(&root * &root / 3, |x: Trial, _| &x * &x))
    };
    let answer = Certifier::new().to_accuracy(&Accuracy::relative(r("1e-5")).unwrap(), one);
    assert!((answer.unwrap().value() - 1).abs() < 1e-5);
}

#[test]
fn a_plain_interval_keeps_the_midpoint_of_approx_when_it_is_lost() {
    let mut x = Interval::with_uncertainty(2, 5, Abs::<9>).unwrap();
    let mut plain = Approx::new(2, Abs::<9>);
    for _ in 0..16 {
        (x, plain) = (&x * &x - 1, &plain * &plain - 1);
    }
    assert_eq!(x.value(), plain.value());
}

#[test]
fn size_does_not_count_against_the_cap() {
    let certifier = Certifier::new().with_extra_digits(30);
    let pi = certifier.to_places(2, |zero| Ok(zero.pi()? * r("1e760"))).unwrap();
    assert!(format!("{:.2}", pi.value()).ends_with("072113.50") && digits(&pi) < 800);
    let runs: [(Run, &str); 6] = [
        (&|zero| (zero.pi()? * r("1e500") + 1).sin(), "0.84147"),
        (&|zero| Ok(zero.pi()?.sin()? * r("1e500")), "0.00000"),
        (&|zero| Ok(zero.pi()?.sin()? / r("1e-500")), "0.00000"),
        (&|zero| Ok(zero.constant(r("1e-500")).sin()? * r("1e500")), "1.00000"),
        (&|zero| Ok(exp(zero, 10_000)?.sin()? - exp(zero, 10_000)?.sin()?), "0.00000"),
        (&|zero| Ok(exp(zero, 10_000)? - zero.constant(10_000).sinh()? * 2), "0.00000"),
    ];
    for (run, expected) in runs {
        assert_eq!(format!("{:.5}", certifier.to_places(5, run).unwrap().value()), expected);
    }
    // The first term of e^-1000 is the integer part of e^1000.
    let whole = certifier.round(&Rel::<5>, |zero| exp(zero, 1000)).unwrap().into_value();
    let terms = certifier.to_terms(3, |zero| exp(zero, -1000)).unwrap();
    assert_eq!(terms.value().terms().nth(1), Some(whole.numer()));
    assert_eq!(certifier.round(&Rel::<5>, |zero| exp(zero, -1000)).unwrap().value(), &(1 / whole));
}

#[test]
fn a_huge_value_on_the_way_gets_its_digits_whatever_they_cost() {
    let huge = Rational::from(IBig::from(1) << 700_000);
    // The run that has the digits would take many seconds, and is stopped at its start.
    let run = |zero: &Trial| match zero.strategy().deciding_bits(0) {
        Some(700_000..) => Ok(zero.constant(7)),
        _ => zero.constant(10).ln().map(|x| (x.clone() - x) * &huge),
    };
    assert_eq!(*Certifier::new().with_extra_digits(30).to_places(5, run).unwrap().value(), 7);
}

#[test]
fn a_far_value_costs_only_its_leading_digits() {
    let power = |zero: &Trial, p: &str| (-zero.pi()?).pow_rational(&r(p));
    let runs: [(Run, &str); 7] = [
        (&|zero| exp(zero, -30_000)?.ln(), "-30000.00000"),
        (&|zero| exp(zero, 1_000_000)?.ln(), "1000000.00000"),
        (&|zero| exp(zero, -100_000)?.checked_div(&exp(zero, -100_001)?), "2.71828"),
        (&|zero| Ok(zero.constant(-50_000).sinh()? * exp(zero, -50_000)?), "-0.50000"),
        (&|zero| Ok(power(zero, "30001")? * power(zero, "-30000")?), "-3.14159"),
        (&|zero| zero.e()?.power(&(zero.pi()? * -10_000))?.ln(), "-31415.92654"),
        (&|zero| (0..15).fold(zero.constant(1) / 2, |x: Trial, _| &x * &x).ln(), "-22713.04681"),
    ];
    for (run, expected) in runs {
        let answer = Certifier::new().to_places(5, run).unwrap();
        assert_eq!(format!("{:.5}", answer.value()), expected);
        assert!(digits(&answer) < 40, "{expected}");
    }
    let target = Accuracy::relative(r("1e-9")).unwrap();
    let large = Certifier::new().to_accuracy(&target, |zero| exp(zero, 100_000)).unwrap();
    assert_eq!(format!("{:.6e}", large.value()), "2.806663e43429");
    let exact =
        Certifier::new().to_accuracy(&target, |zero| zero.constant(4).pow_rational(&r("-20001/2")));
    assert!(exact.unwrap().error_bound().is_zero());
}

#[test]
fn an_uncertain_constant_belongs_to_its_run() {
    let runs: [Run; 3] = [
        &|zero| zero.uncertain_constant(-30_000, r("1e-9"))?.exp()?.ln(),
        &|zero| {
            (zero + Trial::with_uncertainty(-30_000, r("1e-9"), zero.strategy().clone())?)
                .exp()?
                .ln()
        },
        &|zero| on_affine(|zero| zero.uncertain_constant(-30_000, r("1e-9"))?.exp()?.ln())(zero),
    ];
    for run in runs {
        let answer = Certifier::new().with_extra_digits(30).to_places(5, run).unwrap();
        assert!(*answer.value() == -30_000 && digits(&answer) < 40);
        assert!((r("1e-9")..r("3e-9")).contains(answer.error_bound()));
    }
    let zero = Interval::new(0, Exact);
    assert_eq!(zero.uncertain_constant(1, -1).unwrap_err(), Error::NegativeTolerance);
    assert_eq!(Affine::from(zero).uncertain_constant(1, -1).unwrap_err(), Error::NegativeTolerance);
}

/// e^(x + d) - e^x is at least d e^x.
#[test]
fn a_far_value_keeps_the_uncertainty_of_its_argument() {
    let target = Accuracy::relative(r("1e-3")).unwrap();
    for (function, x) in
        [(Function::Exp, 20_000), (Function::Exp, -20_000), (Function::Cosh, 20_000)]
    {
        let answer = Certifier::new()
            .to_accuracy(&target, |zero| zero.uncertain_constant(x, r("1e-7"))?.apply(&function));
        let share = answer.map(|answer| answer.error_bound() / answer.value()).unwrap();
        assert!((r("1e-7")..r("1.1e-7")).contains(&share), "{function:?}");
    }
}

#[test]
fn the_shortcuts_for_far_values_keep_a_wide_uncertainty() {
    let around = |zero: &Trial, middle: &str, radius: &str| {
        Trial::with_uncertainty(r(middle), r(radius), zero.strategy().clone()).map(|x| zero + x)
    };
    let (loose, share) = (Accuracy::absolute(r("5")), Accuracy::relative(r("0.9")));
    let reach = |target: &Result<Accuracy, Error>, run: Run| {
        let answer = Certifier::new().to_accuracy(target.as_ref().unwrap(), run).unwrap();
        (answer.value().abs() + answer.error_bound(), answer.into_value())
    };
    assert!(reach(&loose, &|zero| around(zero, "1e5000", "100")?.sin()).0 >= 1);
    let narrow = reach(&loose, &|zero| around(zero, "1e5000", "1/100")?.sin()).1;
    assert!((narrow - r("0.6862")).abs() < 1e-3);
    // 1 + 1/e.
    assert!(reach(&share, &|zero| Ok(around(zero, "-9000", "8999")?.exp()? + 1)).0 > 1.3678);
    // (1 + d)^n is at least 1 + n d.
    let (top, value) = reach(&share, &|zero| around(zero, "3", "3e-9")?.pow_rational(&r("20000")));
    assert!(top / value >= 1.00002);
}

#[test]
fn a_value_past_the_size_limit_is_refused_only_where_it_matters() {
    let runs: [Run; 3] = [
        &|zero| exp(zero, -10_000_000),
        &|zero| zero.constant(3).pow_rational(&r("-1e40")),
        &|zero| Ok((0..100).fold(zero.constant(1) / 3, |x: Trial, _| &x * &x)),
    ];
    for tiny in runs {
        let sum = Certifier::new().to_terms(5, |zero| Ok(zero.pi()? + tiny(zero)?)).unwrap();
        assert!(sum.value().terms().take(5).eq([3, 7, 15, 1, 292].map(IBig::from)));
    }
    let (certifier, target) =
        (Certifier::new().with_extra_digits(50), Accuracy::relative(r("0.1")));
    assert_eq!(certifier.to_accuracy(&target.unwrap(), runs[0]), Err(Error::TooLarge.into()));
    assert_eq!(certifier.to_places(1, |zero| exp(zero, 10_000_000)), Err(Error::TooLarge.into()));
}

#[test]
fn cancellation_still_meets_the_cap() {
    let (certifier, target) =
        (Certifier::new().with_extra_digits(50), Accuracy::relative(r("0.1")));
    let answer = certifier.to_accuracy(&target.unwrap(), |zero| Ok(exp(zero, -1000)? + 1 - 1));
    assert!(matches!(answer, Err(CertifyError::Unreached { digits: 51, .. })), "{answer:?}");
}

#[test]
fn a_rounded_exponent_of_a_negative_base_gets_more_digits() {
    let target = Accuracy::absolute(r("0.1")).unwrap();
    let exponents: [Run; 2] = [&|zero| Ok(zero.constant(1) / 10_000_000_000_001_u64), &|zero| {
        Ok(zero.constant(3) * r("1e-20") * r("1e20") - 3 + r("1/1001"))
    }];
    for exponent in exponents {
        let answer = Certifier::new().to_accuracy(&target, |x| x.constant(-2).power(&exponent(x)?));
        assert!((answer.unwrap().value() + 1).abs() < 0.1);
    }
    let never =
        Certifier::new().with_extra_digits(20).to_places(1, |x| x.constant(-2).power(&x.pi()?));
    assert!(never.unwrap_err().to_string().contains("exponent of a negative base"));
}

#[test]
fn a_tape_gives_its_weights_the_bits_that_a_long_loop_needs() {
    for steps in [300, 1000] {
        let tape = Tape::new(Abs::<16>);
        let (mut last, mut older) = (tape.input(0), tape.input(0));
        for _ in 0..steps {
            (last, older) = (last * r("1.8") - older * r("0.9") + r("1/7"), last);
        }
        assert!(*last.analyze().unwrap().error_bound() < 1e-14);
    }
}

#[test]
fn width_fill_and_sign_work_as_for_integers() {
    let x = Interval::with_uncertainty(r("1/2"), 2, Exact).unwrap();
    assert_eq!(format!("{x:11}|{x:*<11}|{x:^+13.1}|"), "  1/2 ± 2e0|1/2 ± 2e0**| +0.5 ± 2e0  |");
    assert_eq!(format!("{:+012}|{:>9}", -&x, &x / &x * x.constant(0)), "-001/2 ± 2e0|    0 ± ∞");
    let tape = Tape::new(Exact);
    let traced = tape.uncertain_input(3, 1).unwrap();
    let analysis = traced.analyze().unwrap();
    assert_eq!(format!("{traced:+9}|{analysis:_<9}"), " +3 ± 1e0|3 ± 1e0__");
    assert_eq!(format!("{:200}", analysis.contributions()[0]).chars().count(), 200);
    let certified = Certifier::new().to_places(1, |zero| Ok(zero.constant(3))).unwrap();
    assert_eq!(format!("{certified:=^+8}"), "=+3 ± 0=");
}
