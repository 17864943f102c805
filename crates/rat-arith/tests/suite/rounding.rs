use rat_arith::{
    Abs, Closest, Error, Exact, Fixed, FixedSlash, Floating, FloatingSlash, MAX_DIGITS, Rational,
    Reductive, Rel, Rounding, Simplest, Tolerance,
};
use testkit::{BigInt, BigRational, Draw, Signed, Zero, check, twin};

use crate::{assert_same, ours, r};

/// A result, and a way to reach it as a sum and as a product, where long operands often cancel.
fn case(draw: &mut Draw) -> (BigRational, Vec<(char, BigRational, BigRational)>) {
    let (a, b) = (draw.any_fraction(), draw.any_fraction());
    let x = match draw.below(3) {
        0 => &a * &b,
        1 => &a + &b,
        _ => a,
    };
    let mut ways = vec![('+', &x - &b, b.clone()), ('-', &x + &b, b.clone())];
    if !b.is_zero() {
        ways.extend([('*', &x / &b, b.clone()), ('/', &x * &b, b)]);
    }
    (x, ways)
}

/// Checks a strategy, drawn to suit the result, on every way to that result.
fn agrees<R: Rounding + std::fmt::Debug + 'static>(
    cases: u64,
    strategy: fn(&mut Draw, &BigRational) -> (R, BigRational, Option<usize>),
) {
    check(cases, move |draw| {
        let (x, ways) = case(draw);
        let (strategy, expected, order) = strategy(draw, &x);
        assert_same(&strategy.round(&ours(&x)), &expected, (&strategy, ours(&x)));
        let report = strategy.report(&ours(&x));
        assert_same(report.error(), &(&expected - &x), &strategy);
        assert_eq!((report.order(), report.is_exact()), (order, expected == x), "{strategy:?} {x}");
        assert_eq!(report.into_value(), ours(&expected));
        for (operator, a, b) in ways {
            let (a, b) = (ours(&a), ours(&b));
            let actual = match operator {
                '+' => strategy.add(&a, &b),
                '-' => strategy.sub(&a, &b),
                '*' => strategy.mul(&a, &b),
                _ => strategy.div(&a, &b).unwrap(),
            };
            assert_same(&actual, &expected, (&strategy, a, operator, b));
        }
        assert_eq!(strategy.div(&ours(&x), &Rational::ZERO), Err(Error::DivisionByZero));
    });
}

/// An error that is often exactly that of a convergent, or a hair off it.
fn error(draw: &mut Draw, x: &BigRational) -> BigRational {
    let exact = (draw.pick(&twin::convergents(&x.abs())) - x.abs()).abs();
    match draw.below(6) {
        0 | 1 => exact,
        2 => {
            exact
                * (twin::ten_to(-draw.between(5, 40) as i32) * BigInt::from(draw.pick(&[-1, 1]))
                    + BigInt::from(1))
        }
        3 => draw.fraction(40).abs(),
        _ => twin::ten_to(1 - draw.below(2 * twin::length(x.denom()) + 3) as i32),
    }
}

/// A count of digits that is often exactly a length of `x` or of a convergent.
fn digits(draw: &mut Draw, x: &BigRational, length: fn(usize, usize) -> usize) -> usize {
    let c = if draw.one_in(3) { x.clone() } else { draw.pick(&twin::convergents(x)) };
    (length(twin::length(c.numer()), twin::length(c.denom())) + draw.below(3)).max(2) - 1
}

#[test]
fn tolerance_equals_the_twin() {
    agrees(4000, |draw, x| {
        let absolute = (!draw.one_in(3)).then(|| error(draw, x));
        let relative = (draw.one_in(2) && !x.is_zero()).then(|| error(draw, x) / x.abs());
        let threshold = if draw.one_in(2) { 0 } else { digits(draw, x, usize::max) };
        let strategy =
            Tolerance::new(absolute.as_ref().map(ours), relative.as_ref().map(ours)).unwrap();
        let (value, order) = twin::tolerance(x, absolute.as_ref(), relative.as_ref(), threshold);
        (strategy.with_threshold(threshold), value, order)
    });
}

#[test]
fn fixed_slash_equals_the_twin() {
    agrees(1500, |draw, x| {
        let limit = digits(draw, x, usize::max);
        let (value, order) = twin::last_that_fits(x, |p, q| p.max(q) <= limit);
        let strategy = FixedSlash::new(limit).unwrap();
        assert_eq!(
            strategy.fits(&ours(x)),
            twin::length(x.numer()).max(twin::length(x.denom())) <= limit
        );
        (strategy, value, Some(order))
    });
}

#[test]
fn floating_slash_equals_the_twin() {
    agrees(1500, |draw, x| {
        let limit = digits(draw, x, |p, q| p + q);
        let (value, order) = twin::last_that_fits(x, |p, q| p + q <= limit);
        let strategy = FloatingSlash::new(limit).unwrap();
        assert_eq!(
            strategy.fits(&ours(x)),
            twin::length(x.numer()) + twin::length(x.denom()) <= limit
        );
        (strategy, value, Some(order))
    });
}

#[test]
fn reductive_and_exact_equal_the_twin() {
    agrees(400, |draw, x| {
        let limit = digits(draw, x, usize::max);
        let strategy = Reductive::new(limit).unwrap();
        assert_eq!(strategy.fits(&ours(x)), FixedSlash::new(limit).unwrap().fits(&ours(x)));
        (strategy, twin::reductive(x, limit), None)
    });
    agrees(100, |_, x| (Exact, x.clone(), None));
}

#[test]
fn simplest_equals_the_twin() {
    agrees(500, |draw, x| {
        let radius = error(draw, x);
        (
            Simplest::within(ours(&radius)).unwrap(),
            twin::simplest(&(x - &radius), &(x + &radius)),
            None,
        )
    });
}

#[test]
fn closest_equals_the_twin() {
    agrees(1000, |draw, x| {
        let near = draw.pick(&twin::convergents(x)).denom() * draw.pick(&[1_u8, 1, 2, 7])
            + draw.between(-1, 1);
        let max = near.max(1.into());
        (Closest::new(testkit::ubig(max.magnitude())).unwrap(), twin::closest(x, &max), None)
    });
}

#[test]
fn typed_strategies_equal_the_twin() {
    fn tolerance<R>(
        strategy: R,
        x: &BigRational,
        errors: [Option<i32>; 2],
        m: usize,
    ) -> (R, BigRational, Option<usize>) {
        let [absolute, relative] = errors.map(|n| n.map(|n| twin::ten_to(-n)));
        let (value, order) = twin::tolerance(x, absolute.as_ref(), relative.as_ref(), m);
        (strategy, value, order)
    }
    agrees(150, |_, x| tolerance(Abs::<8, 9>, x, [Some(8), None], 9));
    agrees(150, |_, x| tolerance(Abs::<100>, x, [Some(100), None], 0));
    agrees(150, |_, x| tolerance(Rel::<30>, x, [None, Some(30)], 0));
    let x = r("3.14159265");
    assert_eq!((Fixed::<3>.round(&x), Floating::<5>.round(&x)), (r("355/113"), r("22/7")));
    assert!(Fixed::<2>.fits(&r("22/71")) && !Fixed::<2>.fits(&r("100")));
    assert!(Floating::<3>.fits(&r("22/7")) && !Floating::<3>.fits(&r("22/71")));
    // An error of exactly 10^-N is not within 10^-N.
    assert_eq!(
        [Abs::<40>.round(&r("1e-40")), Abs::<40>.round(&r("0.999999999999e-40"))],
        [r("1e-40"), r("0")]
    );
}

#[test]
fn long_roundings_reach_the_half_gcd() {
    check(2, |draw| {
        let x =
            BigRational::new_raw(draw.exact_bits(40_000).into(), draw.exact_bits(40_000).into());
        let report = Abs::<9000>.report(&ours(&x));
        let all = twin::convergents(&x);
        let order = report.order().unwrap();
        assert_same(report.value(), &all[order], order);
        assert!((&all[order] - &x).abs() < twin::ten_to(-9000));
        assert!((&all[order - 1] - &x).abs() >= twin::ten_to(-9000));
    });
}

#[test]
fn bad_parameters_are_named() {
    assert_eq!(Tolerance::absolute(r("-1e-9")), Err(Error::NegativeTolerance));
    assert_eq!(Tolerance::new(None, Some(r("-1"))), Err(Error::NegativeTolerance));
    assert_eq!(Simplest::within(r("-1")), Err(Error::NegativeTolerance));
    let tiny = r("2").checked_pow(-6_000_000).unwrap();
    assert_eq!(Tolerance::relative(&tiny * &tiny), Err(Error::TooLarge));
    assert_eq!(Closest::new(tiny.denom() << 1_000_000), Err(Error::TooLarge));
    assert_eq!(Closest::new(0_u8), Err(Error::ZeroSize));
    assert_eq!(Closest::new(1_u8).unwrap().with_max_numer(0_u8), Err(Error::ZeroSize));
    for (digits, error) in
        [(0, Some(Error::ZeroSize)), (MAX_DIGITS, None), (MAX_DIGITS + 1, Some(Error::TooLarge))]
    {
        let errors = [
            FixedSlash::new(digits).err(),
            FloatingSlash::new(digits).err(),
            Reductive::new(digits).err(),
        ];
        assert!(errors.iter().all(|found| *found == error));
    }
    let keep_all = Tolerance::absolute(r("1")).unwrap().with_threshold(usize::MAX);
    assert_eq!(keep_all.round(&r("1e-50")), r("1e-50"));
    for magnitude in [i64::MIN, -1, i64::MAX] {
        let both = Tolerance::new(Some(r("1e-9")), Some(r("1e9"))).unwrap();
        let closest = Closest::new(9_u8).unwrap().with_max_numer(9_u8).unwrap();
        let all: [&dyn Rounding; 4] = [&both, &keep_all, &closest, &Floating::<9>];
        assert!(all.iter().all(|strategy| strategy.deciding_bits(magnitude).is_some()));
    }
}

#[test]
fn tolerances_compare_and_hash_by_their_value() {
    use std::hash::{BuildHasher, RandomState};
    let state = RandomState::new();
    let [half, same, third] = ["0.5", "1/2", "1/3"].map(|x| Tolerance::absolute(r(x)).unwrap());
    assert!(half == same && state.hash_one(&half) == state.hash_one(same));
    assert!(half != third && state.hash_one(&half) != state.hash_one(third));
}
