use rat_arith::{Abs, Approx, Error, Exact, Rational, Rel, Rounding, Tolerance};
use testkit::{BigRational, Pow, Zero, check, twin};

use crate::{assert_same, ours, r};

type Real = Approx<Abs<12>>;

fn rounded(x: &BigRational) -> BigRational {
    twin::tolerance(x, Some(&twin::ten_to(-12)), None, 0).0
}

#[test]
fn every_operator_rounds_and_no_input_is_rounded() {
    check(400, |draw| {
        let (a, b, n) = (draw.fraction(90), draw.fraction(90), draw.between(1, 99));
        let (x, y, k) = (Real::from(ours(&a)), Real::from(ours(&b)), twin::ratio(n, 1));
        assert_same((-&x).value(), &-&a, &x);
        let mut results = vec![
            (&x + &y, &a + &b),
            (x.clone() - y.value(), &a - &b),
            (&x * y.clone(), &a * &b),
            (n - &x, &k - &a),
            (&x / n, &a / &k),
            (x.fract(), a.fract()),
        ];
        if !b.is_zero() {
            results.extend([
                (&x / &y, &a / &b),
                (&x % &y, &a % &b),
                (y.recip().unwrap(), b.recip()),
            ]);
            results.extend([
                (x.checked_rem(&y).unwrap(), &a % &b),
                (y.checked_pow(n - 50).unwrap(), Pow::pow(&b, n - 50)),
            ]);
        }
        for (index, (actual, exact)) in results.iter().enumerate() {
            assert_same(actual.value(), &rounded(exact), (index, &x, &y, n));
        }
    });
}

#[test]
fn a_long_power_is_rounded_once() {
    check(40, |draw| {
        let (a, n) = (twin::ratio(draw.between(-1100, 1100), 1001), draw.between(500, 2000));
        let expected = twin::tolerance(&Pow::pow(&a, n), None, Some(&twin::ten_to(-20)), 0).0;
        assert_same(
            Approx::new(ours(&a), Rel::<20>).checked_pow(n).unwrap().value(),
            &expected,
            (a, n),
        );
    });
    // The error of 0 is exactly the tolerance here, so no enclosure could decide it.
    assert_eq!(Approx::new(r("1e-100"), Abs::<2000>).checked_pow(20).unwrap(), r("1e-2000"));
    assert_eq!(
        Approx::new(r("2/3"), Abs::<9, 3000>).checked_pow(6000).unwrap(),
        r("2/3").checked_pow(6000).unwrap()
    );
    assert_eq!(Real::from(r("1/2")).checked_pow(u128::MAX), Ok(0.into()));
    assert_eq!(Real::from(2).checked_pow(u128::MAX), Err(Error::TooLarge));
    assert_eq!(Approx::new(r("1.000001"), Exact).checked_pow(1_000_000), Err(Error::TooLarge));
    assert_eq!(Real::from(0).checked_pow(-1), Err(Error::DivisionByZero));
}

#[test]
fn sums_round_once_in_any_order() {
    check(100, |draw| {
        let pairs: Vec<_> =
            (0..draw.below(12)).map(|_| (draw.fraction(60), draw.fraction(60))).collect();
        let dot = Approx::dot_once(pairs.iter().rev().map(|(a, b)| (ours(a), ours(b))), Abs::<12>);
        assert_same(dot.value(), &rounded(&pairs.iter().map(|(a, b)| a * b).sum()), &pairs);
        let stepwise = pairs.iter().map(|(a, _)| a.clone()).reduce(|sum, a| rounded(&(sum + a)));
        let sum: Real = pairs.iter().map(|(a, _)| Real::from(ours(a))).sum();
        assert_same(sum.value(), &stepwise.unwrap_or_default(), &pairs);
    });
    assert_eq!([2, 3, 4].map(Real::from).iter().product::<Real>(), 24);
    assert_eq!(std::iter::empty::<Real>().product::<Real>(), 1);
}

#[test]
fn the_left_operand_gives_the_strategy() {
    let [coarse, fine] = ["1e-2", "1e-9"].map(|error| Tolerance::absolute(r(error)).unwrap());
    let (a, b) = (Approx::new(r("355/113"), &coarse), Approx::new(1, &fine));
    assert_eq!([(&a * &b).into_value(), (&b * &a).into_value()], ["22/7", "355/113"].map(r));
    assert_eq!(*(a * b).strategy(), &coarse);
}

#[test]
fn strategies_can_be_shared_and_chosen_at_run_time() {
    let shared: std::sync::Arc<dyn Rounding + Send + Sync> = std::sync::Arc::new(Abs::<2>);
    let x = Approx::new(r("355/113"), shared);
    assert_eq!(std::thread::spawn(move || x * 1).join().unwrap(), r("22/7"));
    assert_eq!(size_of::<Real>(), size_of::<Rational>());
}
