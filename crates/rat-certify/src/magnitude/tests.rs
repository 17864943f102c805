//! Each operation lands on its side of the exact result, and close to it.

use rat_arith::internal::Operation;
use rat_arith::{Function, Rational, TrueValue};
use testkit::{Draw, check};

use super::Magnitude;

fn value(x: Magnitude) -> Rational {
    x.to_rational().unwrap()
}

fn any(draw: &mut Draw) -> Magnitude {
    let mantissa = draw.pick(&[0, 1, (1 << 31) - 1, (1 << 30) + 1, u64::MAX, u64::MAX, u64::MAX]);
    let mantissa = if mantissa == u64::MAX { draw.word() } else { mantissa };
    let reach = draw.pick(&[1, 40, 100]);
    Magnitude::above(&mantissa.into()).scaled(draw.between(-reach, reach))
}

#[track_caller]
fn just_above(found: Magnitude, exact: Rational) {
    let found = value(found);
    assert!(found >= exact && &found - &exact <= exact / (1 << 26), "{found}");
}

#[track_caller]
fn just_below(found: Magnitude, exact: Rational) {
    let found = value(found);
    assert!(found <= exact && &exact - &found <= exact / (1 << 26), "{found}");
}

#[test]
fn arithmetic_is_directed_and_tight() {
    check(20_000, |draw| {
        let (a, b) = (any(draw), any(draw));
        let (x, y) = (value(a), value(b));
        assert_eq!(a.cmp(&b), x.cmp(&y));
        just_above(a + b, &x + &y);
        just_above(a * b, &x * &y);
        just_below(a.plus_down(b), &x + &y);
        just_below(a.times_down(b), &x * &y);
        just_below(a.minus_down(b), (&x - &y).max(Rational::ZERO));
        if !b.is_zero() {
            just_above(a / b, &x / &y);
            assert!(value(Magnitude::ONE.scaled(b.log2_above())) > y);
            assert!(value(Magnitude::ONE.scaled(b.log2_above() - 1)) <= y);
        }
        let root = value(a.sqrt_down());
        assert!(&root * &root <= x && &root * &root * ((1 << 26) + 1) / (1 << 26) >= x);
    });
}

#[test]
fn fractions_and_errors_are_bracketed() {
    check(10_000, |draw| {
        let [x, y, z] = [(); 3].map(|()| Rational::try_from(draw.any_fraction()).unwrap());
        just_above(Magnitude::above(&x), x.abs());
        just_below(Magnitude::below(&x), x.abs());
        just_above(Magnitude::between(&x, &y), (&x - &y).abs());
        just_above(Magnitude::of_error(Operation::Sub, &x, &y, &z), (x - y - z).abs());
    });
}

#[test]
fn exponentials_and_powers_are_upper_bounds() {
    let low =
        |function, x| TrueValue::of(&function, &x).unwrap().enclose(200).unwrap().into_inner().0;
    check(1000, move |draw| {
        let x =
            Magnitude::above(&Rational::new(draw.between(0, 300), draw.between(1, 200)).unwrap());
        assert!(value(x.exp_m1()) >= low(Function::Exp, value(x)) - 1);
        assert!(value(x.exp_m1()) <= low(Function::Exp, value(x) * 21 / 20) * 3);
        let p = Rational::new(draw.between(1, 30), draw.between(1, 7)).unwrap();
        let exact = low(Function::Pow(p.clone()), value(x));
        assert!(
            (exact.clone()..=exact * 4 + Rational::new(1, 1_u128 << 127).unwrap())
                .contains(&value(x.power(&p)))
        );
    });
}

#[test]
fn the_ends_of_the_range_stay_on_the_safe_side() {
    let square_often = |x: Magnitude| (0..200).fold(x, |x, _| x * x);
    let (huge, tiny) =
        (square_often(Magnitude::ONE.scaled(1)), square_often(Magnitude::ONE.scaled(-1)));
    assert!(huge.is_unbounded() && huge.to_rational().is_err());
    assert!((1_999_900..=2_000_000).contains(&value(tiny).lengths().1));
    assert!(tiny.times_down(tiny).is_zero());
    let large = Magnitude::ONE.scaled(1 << 40);
    assert!(!large.times_down(large).is_unbounded() && large.times_down(large) >= large);
    for result in [
        huge * Magnitude::ZERO,
        huge + tiny,
        huge / large,
        huge.scaled(i64::MIN),
        tiny / Magnitude::ZERO,
    ] {
        assert!(result.is_unbounded());
    }
    let half = "1/2".parse().unwrap();
    assert!(Magnitude::ZERO.power(&half).is_zero() && huge.power(&half).is_unbounded());
    assert!(large.exp_m1().is_unbounded() && large.power(&"1e30".parse().unwrap()).is_unbounded());
    assert!(Magnitude::ONE.scaled(-2).power(&"1e30".parse().unwrap()) <= tiny);
}
