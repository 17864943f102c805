use rat_arith::Direction::{Down, Up};
use rat_arith::{
    Abs, Approx, Closest, Elementary, Error, Exact, Fixed, Floating, Function, MAX_DIGITS,
    Rational, Reductive, Rel, Rounding, Simplest, Slash64, Tolerance, TrueValue, UBig,
};
use testkit::{Case, check, check_share};

use crate::{ours, r};

fn function(name: &str) -> Function {
    use Function::*;
    let plain =
        [Sqrt, Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh];
    let mut plain = plain.into_iter().chain([Expm1, Log1p, Erf, Erfc]);
    match name.split_once(':') {
        Some(("root", degree)) => Root(degree.parse().unwrap()),
        Some((_, exponent)) => Pow(r(exponent)),
        None => plain.find(|f| f.name() == name).unwrap(),
    }
}

fn true_value(name: &str, x: &Rational) -> Result<TrueValue, Error> {
    match name.strip_prefix("atan2:") {
        Some(other) => TrueValue::atan2(x, &r(other)),
        None => TrueValue::of(&function(name), x),
    }
}

/// The rows that `data/functions.py` wrote with mpmath 1.3: a function, an argument and a value.
fn reference() -> impl Iterator<Item = (&'static str, Rational, Rational)> {
    include_str!("../data/functions.tsv").lines().map(|line| {
        let cells: Vec<_> = line.split('\t').collect();
        (cells[0], r(cells[1]), r(cells[2]))
    })
}

#[test]
fn enclosures_hold_the_values_of_mpmath() {
    for (name, x, value) in reference() {
        let slack = value.abs() * r("1e-149");
        for places in [0, 1, 30, 64, 130, 400] {
            let (low, high) = true_value(name, &x).unwrap().enclose(places).unwrap().into_inner();
            assert!(&low - &slack <= value && value <= &high + &slack, "{name} {x} at {places}");
            assert!(
                (high - low) * r("2").checked_pow(places).unwrap() <= 1,
                "{name} {x} at {places}"
            );
        }
    }
}

#[test]
fn results_are_the_rounding_of_the_values_of_mpmath() {
    let (simplest, closest) =
        (Simplest::within(r("1e-9")).unwrap(), Closest::new(1_000_000_u32).unwrap());
    let down = closest.clone().toward(Down);
    let all: [&dyn Rounding; 9] = [
        &Abs::<0>,
        &Abs::<8>,
        &Abs::<36, 25>,
        &Rel::<16>,
        &Fixed::<9>,
        &Floating::<15>,
        &simplest,
        &closest,
        &down,
    ];
    let mut compared = 0;
    for (name, x, value) in reference() {
        let slack = value.abs() * r("1e-149");
        for (index, strategy) in all.iter().enumerate() {
            // The reference has too few digits to decide a few of the huge and tiny values.
            let expected = strategy.round(&(&value - &slack));
            if expected == strategy.round(&(&value + &slack)) {
                assert_eq!(
                    true_value(name, &x).unwrap().round(strategy),
                    Ok(expected),
                    "{name} {x} {index}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 8 * reference().count());
}

#[test]
fn long_values_end_in_the_digits_of_mpmath() {
    for line in include_str!("../data/functions_long.tsv").lines() {
        let [name, x, places, digits] = line.split('\t').collect::<Vec<_>>()[..] else { panic!() };
        let (value, scale) = (true_value(name, &r(x)).unwrap(), r(&format!("1e{places}")));
        let bits = places.parse::<usize>().unwrap() * 10 / 3 + 20;
        let (low, high) = value.enclose(bits).unwrap().into_inner();
        // A value next to a whole count of places may have an end on each side.
        let ends = [low, high].map(|end| (end.abs() * &scale).floor() % r("1e18"));
        let is_adjacent = [r("0"), r("1"), r("1e18") - 1].contains(&(&ends[0] - &ends[1]).abs());
        assert!(ends.contains(&r(digits)) && is_adjacent, "{line}");
    }
}

/// The first convergent is 1 over the whole part of 1 / erfc x. These are its length and its end in mpmath.
#[test]
fn a_relative_tolerance_gets_every_digit_of_the_far_tail() {
    for (x, length, end) in [
        ("30", 393, "281624119045296306"),
        ("100", 4346, "373105418693877338"),
        ("61.23456789012345678901234567", 1631, "840850571461968823"),
    ] {
        let tail = true_value("erfc", &r(x)).unwrap().round(&Rel::<20>).unwrap();
        assert_eq!((tail.lengths(), tail.recip().unwrap() % r("1e18")), ((1, length), r(end)));
    }
}

#[test]
fn the_functions_without_a_method_give_the_nearest_float_and_the_nearest_slash() {
    let mut compared = 0;
    for (name, x, value) in
        reference().filter(|row| ["expm1", "log1p", "erf", "erfc"].contains(&row.0))
    {
        let finite = |is_finite: bool| if is_finite { Ok(()) } else { Err(Error::NotFinite) };
        if x == x.to_f64() {
            let float = value.to_f64();
            assert_eq!(
                x.to_f64().apply(&function(name)),
                finite(float.is_finite()).and(Ok(float)),
                "{name} {x}"
            );
            compared += 1;
        }
        if Rational::try_from(Slash64::from(x.clone())).as_ref() == Ok(&x) {
            let slash = Slash64::from(value);
            assert_eq!(
                Slash64::from(x.clone()).apply(&function(name)),
                finite(slash.is_finite()).and(Ok(slash)),
                "{name} {x}"
            );
            compared += 1;
        }
    }
    assert!(compared > 60, "{compared}");
    let edges = [
        (1e300, "erfc", 0.0),
        (-1e300, "erfc", 2.0),
        (-1e300, "expm1", -1.0),
        (5e-324, "erf", 5e-324),
        (709.5, "expm1", 1.3549863193146328e308),
    ];
    for (x, name, y) in edges.into_iter().chain([(-0.0, "erf", -0.0), (-5e-324, "log1p", -5e-324)])
    {
        assert_eq!(x.apply(&function(name)).map(f64::to_bits), Ok(f64::to_bits(y)), "{name} {x}");
    }
    for x in [709.9, 1e300] {
        assert_eq!(x.apply(&Function::Expm1), Err(Error::NotFinite));
    }
    assert_eq!(Slash64::from(i32::MAX).apply(&Function::Expm1), Err(Error::NotFinite));
    assert_eq!(Slash64::from(i32::MAX).apply(&Function::Erfc), Ok(Slash64::ZERO));
}

#[test]
fn floats_agree_with_mpmath() {
    let is_float =
        |(_, x, value): &(_, Rational, Rational)| *x == x.to_f64() && value.to_f64().is_normal();
    assert!(reference().filter(is_float).count() > 100);
    for (name, x, value) in reference().filter(is_float) {
        let actual = match name.strip_prefix("atan2:") {
            Some(other) => Elementary::atan2(&x.to_f64(), &r(other).to_f64()),
            None => x.to_f64().apply(&function(name)),
        };
        assert!((actual.unwrap() / value.to_f64() - 1.0).abs() < 1e-13, "{name} {x}");
    }
    assert_eq!(
        [(-8.0).root(3), (-32.0).root(5), 0.0.pi()],
        [Ok(-2.0), Ok(-2.0), Ok(std::f64::consts::PI)]
    );
    assert_eq!(Elementary::exp(&1e3), Err(Error::NotFinite));
    assert!(matches!(Elementary::ln(&-1.0), Err(Error::Domain { .. })));
}

#[test]
fn headline_values() {
    let x = |text: &str| Approx::new(r(text), Abs::<8>);
    let actual =
        [x("2").sqrt(), Approx::pi(), x("2").ln(), x("1e22").sin()].map(|y| y.unwrap().to_string());
    assert_eq!(actual, ["19601/13860", "103993/33102", "7050/10171", "-6602/7747"]);
    assert_eq!(x("0").e(), Approx::e());
    assert_eq!(TrueValue::e().round(&Abs::<4>), Ok(r("193/71")));
}

#[test]
fn rational_results_are_found_exactly() {
    #[rustfmt::skip]
    let cases = [
        ("sqrt", "9/4", "3/2"), ("sqrt", "0", "0"), ("pow:1/3", "8", "2"), ("root:5", "-1/32", "-1/2"),
        ("pow:-2/3", "-27/8", "4/9"), ("pow:0", "0", "1"), ("pow:0", "7", "1"), ("pow:1e30", "-1", "1"),
        ("pow:1e-30", "1", "1"), ("root:1", "-5/3", "-5/3"), ("root:40", "1e80", "100"), ("exp", "0", "1"),
        ("ln", "1", "0"), ("cos", "0", "1"), ("cosh", "0", "1"), ("acos", "1", "0"), ("acosh", "1", "0"),
        ("tan", "0", "0"), ("atanh", "0", "0"), ("atan2:5", "0", "0"), ("expm1", "0", "0"), ("log1p", "0", "0"),
        ("erf", "0", "0"), ("erfc", "0", "1"),
    ];
    for (name, x, value) in cases {
        let found = true_value(name, &r(x)).unwrap();
        assert_eq!(
            (found.round(&Exact), found.enclose(9)),
            (Ok(r(value)), Ok(r(value)..=r(value))),
            "{name} {x}"
        );
    }
    assert_eq!(
        Approx::new(-2, Abs::<8>).root(3).unwrap(),
        -Approx::new(2, Abs::<8>).root(3).unwrap()
    );
}

#[test]
fn errors_come_at_once_and_name_their_cause() {
    #[rustfmt::skip]
    let outside = [
        ("sqrt", "-1e-50"), ("root:0", "2"), ("root:4", "-1"), ("pow:1/2", "-4"), ("ln", "0"), ("asin", "1.001"),
        ("acos", "-1.001"), ("acosh", "0.999"), ("atanh", "-1"), ("atan2:0", "0"), ("log1p", "-1"),
    ];
    for (name, x) in outside {
        assert!(matches!(true_value(name, &r(x)), Err(Error::Domain { .. })), "{name} {x}");
    }
    assert_eq!(true_value("pow:-1/2", &r("0")).err(), Some(Error::DivisionByZero));
    for (name, x) in [
        ("exp", "1e40"),
        ("exp", "-1e40"),
        ("exp", "4.7e6"),
        ("sinh", "-1e400"),
        ("expm1", "4.7e6"),
        ("erfc", "2147"),
        ("erfc", "1e400"),
        ("pow:1e400", "1.1"),
        ("pow:1e7", "1/3"),
    ] {
        assert_eq!(
            true_value(name, &r(x)).unwrap().round(&Rel::<9>),
            Err(Error::TooLarge),
            "{name} {x}"
        );
    }
    assert_eq!(TrueValue::pi().enclose(usize::MAX), Err(Error::TooLarge));
    let (zero, reductive) = (Tolerance::absolute(r("0")).unwrap(), Reductive::new(9).unwrap());
    for strategy in [&Exact as &dyn Rounding, &zero, &reductive, &Simplest::within(r("0")).unwrap()]
    {
        assert_eq!(TrueValue::pi().round(strategy), Err(Error::Irrational));
    }
}

#[test]
fn values_next_to_an_asymptote_are_decided() {
    let toward = |direction| Closest::new(100_u8).unwrap().toward(direction);
    let round = |name, x, strategy: &dyn Rounding| {
        true_value(name, &r(x)).unwrap().round(strategy).unwrap()
    };
    assert_eq!(
        [round("exp", "-1e40", &Abs::<30>), round("exp", "-1e40", &toward(Up))],
        [r("0"), r("1/100")]
    );
    assert_eq!(
        [round("tanh", "1e40", &Rel::<30>), round("tanh", "1e40", &toward(Down))],
        [r("1"), r("99/100")]
    );
    #[rustfmt::skip]
    let sides = [
        ("erf", "7", "99/100", "1"), ("erf", "1e40", "99/100", "1"), ("erf", "-300", "-1", "-99/100"),
        ("erfc", "1e400", "0", "1/100"), ("erfc", "-1e40", "199/100", "2"), ("expm1", "-1e40", "-1", "-99/100"),
        ("erf", "1e-4000", "0", "1/100"), ("erfc", "1e-4000", "99/100", "1"), ("log1p", "-1e-4000", "-1/100", "0"),
    ];
    for (name, x, down, up) in sides {
        let both = [Down, Up].map(|direction| round(name, x, &toward(direction)));
        assert_eq!(both, [r(down), r(up)], "{name} {x}");
    }
    assert_eq!(
        [round("erf", "300", &Abs::<0>), round("erfc", "-300", &Rel::<30>)],
        [r("0"), r("2")]
    );
    assert_eq!(round("pow:1000000000001", "-1/2", &toward(Down)), r("-1/100"));
    assert_eq!(round("pow:1000000000001/3", "1/3", &toward(Up)), r("1/100"));
    assert_eq!(round("pow:1000000000001/3", "1/3", &toward(Down)), r("0"));
}

/// 1 - tanh 1000 is about 2^-2884, so it lies past a boundary that the first enclosures do not see.
#[test]
fn a_boundary_close_to_an_asymptote_is_not_stepped_over() {
    struct Steps;
    impl Rounding for Steps {
        fn round(&self, x: &Rational) -> Rational {
            (u8::from(*x >= 1) + u8::from(1 - x < 1e-200)).into()
        }
    }
    assert_eq!(true_value("tanh", &r("1000")).unwrap().round(&Steps as &dyn Rounding), Ok(r("1")));
}

#[test]
fn a_users_strategy_rounds_functions_or_gets_an_error() {
    struct Places(Option<usize>);
    impl Rounding for Places {
        fn round(&self, x: &Rational) -> Rational {
            self.0.map_or(x.clone(), |places| r(&x.to_decimal(places).unwrap()))
        }
    }
    let (_, _, root) = reference().find(|(name, x, _)| *name == "sqrt" && *x == 2).unwrap();
    let value = true_value("sqrt", &r("2")).unwrap();
    assert_eq!(value.round(&Places(Some(100))), Ok(Places(Some(100)).round(&root)));
    assert!(matches!(value.round(&Places(None)), Err(Error::Undecided { .. })));
}

#[test]
fn identities_hold_at_every_precision() {
    check(120, |draw| {
        let digits = draw.pick(&[5, 20, 40, 100, 700]);
        let error = r(&format!("1e-{digits}"));
        let strategy = Tolerance::absolute(error.clone()).unwrap();
        let size = ours(&draw.fraction(200)).abs();
        let x = Approx::new(&size / (&size + 1) * r("0.9") + r("0.05"), &strategy);
        let y = Approx::new(ours(&draw.fraction(200)), &strategy);
        let identities = || -> Result<_, Error> {
            Ok([
                x.ln()?.exp()? - &x,
                y.sin()? * y.sin()? + y.cos()? * y.cos()? - 1,
                x.atan()?.tan()? - &x,
                x.asin()? + x.acos()? - x.pi()? / 2,
                x.asinh()?.sinh()? - &x,
                x.cosh()?.acosh()? - &x,
                x.tanh()?.atanh()? - &x,
                x.root(7)?.checked_pow(7)? - &x,
                x.sin()?.atan2(&-x.cos()?)? + &x - x.pi()?,
            ])
        };
        for (index, residual) in identities().unwrap().iter().enumerate() {
            assert!(residual.abs() < &error * 30, "identity {index} at {x}, {y}");
        }
    });
}

/// Every shorter enclosure must hold a far narrower one, which tests the radius and not the middle.
#[test]
fn enclosures_nest() {
    let names: Vec<_> =
        reference().map(|(name, ..)| name).filter(|name| !name.contains("e2")).collect();
    check_share(1500, 75, move |draw| {
        let (name, x, places) = (
            draw.pick(&names),
            ours(&draw.fraction(12)) / draw.pick(&[1, 64, 4096]),
            draw.below(300),
        );
        let Ok(value) = true_value(name, &x) else { return Case::Discarded };
        let [wide, narrow] = [places, places + 200].map(|bits| value.enclose(bits).unwrap());
        assert!(
            wide.start() <= narrow.end() && narrow.start() <= wide.end(),
            "{name} {x} {places}"
        );
        Case::Tested
    });
}

/// Next to the limit a value must be refused or multiplied out, and not evaluated as a series.
#[test]
fn values_next_to_the_size_limit() {
    let [two, ten] = [2, 10].map(Approx::<Abs<9>>::from);
    assert_eq!(two.checked_pow(6_643_856).unwrap().lengths(), (MAX_DIGITS, 1));
    assert_eq!(two.checked_pow(6_643_857), Err(Error::TooLarge));
    assert_eq!(ten.checked_pow(MAX_DIGITS), Err(Error::TooLarge));
    assert_eq!(ten.pow_rational(&r("2000000.01")), Err(Error::TooLarge));
    assert_eq!(Approx::new(r("4605170.19"), Abs::<9>).exp(), Err(Error::TooLarge));
}

#[test]
fn long_powers_round_as_the_exact_ones() {
    check(200, |draw| {
        let denom = draw.between(1_000, 1_000_000);
        let base =
            Rational::new(denom + draw.between(-40, 40), denom * draw.pick(&[-1, 1])).unwrap();
        let exponent = draw.between(-3000, 3000);
        let exact = base.checked_pow(exponent).unwrap();
        assert_eq!(
            Approx::new(&base, Rel::<20>).checked_pow(exponent).unwrap().into_value(),
            Rel::<20>.round(&exact)
        );
        assert_eq!(
            Approx::new(&base, Abs::<9>).checked_pow(exponent).unwrap().into_value(),
            Abs::<9>.round(&exact)
        );
    });
}

#[test]
fn a_relative_error_above_one_rounds_any_tiny_value_to_zero() {
    let lax = Tolerance::relative(r("2")).unwrap();
    assert_eq!(Approx::new(-10_000_000, &lax).exp().unwrap(), 0);
}

/// The count is only a hint, but the search gives up at a multiple of it.
#[test]
fn a_strategy_knows_how_many_bits_decide_it() {
    let bound = || Closest::new(UBig::from(10_u8).pow(60)).unwrap();
    let strategies: [&dyn Rounding; 7] = [
        &Abs::<120>,
        &Rel::<120>,
        &Fixed::<60>,
        &Floating::<120>,
        &Simplest::within(r("1e-120")).unwrap(),
        &bound(),
        &bound().with_max_numer(UBig::from(10_u8).pow(60)).unwrap(),
    ];
    for (index, strategy) in strategies.into_iter().enumerate() {
        let tiny = (index < 2).then_some((-250, -360));
        for (x, magnitude) in [(-30, -43), (1, 1), (30, 43)].into_iter().chain(tiny) {
            let value = TrueValue::of(&Function::Exp, &x.into()).unwrap();
            let bits = strategy.deciding_bits(magnitude).unwrap();
            let decides = |bits| {
                let (low, high) = value.enclose(bits).unwrap().into_inner();
                strategy.round(&low) == strategy.round(&high)
            };
            assert!(decides(bits) && !decides(bits / 2), "{index} {x}");
        }
    }
}

#[test]
fn small_powers_round_as_the_exact_ones() {
    check(1000, |draw| {
        let (x, count) = (draw.any_fraction(), draw.between(0, 5) as i32);
        let exact = ours(&testkit::Pow::pow(&x, count));
        assert_eq!(
            Approx::new(ours(&x), Abs::<20, 9>).checked_pow(count).unwrap(),
            Abs::<20, 9>.round(&exact)
        );
        assert_eq!(Approx::new(ours(&x), Exact).checked_pow(count).unwrap(), exact);
    });
}
