use std::hash::{BuildHasher, RandomState};

use rat_arith::{Error, IBig, MAX_DIGITS, Rational, UBig};
use testkit::{BigInt, BigRational, Pow, Signed, Zero, check, oracle, twin};

use crate::{assert_same, ours, r};

#[test]
fn operators_equal_the_oracle() {
    check(5000, |draw| {
        let a = draw.any_fraction();
        let b = match draw.below(4) {
            0 => draw.fraction(40) - &a,
            1 => twin::ratio(draw.natural(70), a.denom() * BigInt::from(draw.positive(8))),
            _ => draw.any_fraction(),
        };
        let (x, y) = (ours(&a), ours(&b));
        assert_same(&(&x + &y), &(&a + &b), (&x, &y));
        assert_same(&(x.clone() - &y), &(&a - &b), (&x, &y));
        assert_same(&(&x * y.clone()), &(&a * &b), (&x, &y));
        assert_same(&-&x, &-&a, &x);
        assert_eq!(x.cmp(&y), a.cmp(&b));
        if !b.is_zero() {
            assert_same(&(&x / &y), &(&a / &b), (&x, &y));
            assert_same(&(&x % &y), &(&a % &b), (&x, &y));
            assert_same(&x.nearest_multiple(&y).unwrap(), &((&a / &b).round() * &b), (&x, &y));
        }
    });
}

#[test]
fn a_sum_of_full_words_does_not_overflow() {
    let (a, b) = (twin::ratio(u64::MAX, u64::MAX - 1), twin::ratio(u64::MAX - 1, u64::MAX - 2));
    assert_same(&(ours(&a) + ours(&b)), &(&a + &b), "sum");
    assert_same(&(-ours(&a) - ours(&b)), &(-a - b), "difference");
}

#[test]
fn methods_equal_the_oracle() {
    check(2000, |draw| {
        let a =
            if draw.one_in(4) { twin::ratio(draw.between(-9, 9), 2) } else { draw.any_fraction() };
        let x = ours(&a);
        let actual = [x.floor(), x.ceil(), x.trunc(), x.round(), x.fract(), x.abs(), x.signum()];
        let expected = [a.floor(), a.ceil(), a.trunc(), a.round(), a.fract(), a.abs(), a.signum()];
        actual
            .iter()
            .zip(&expected)
            .for_each(|(actual, expected)| assert_same(actual, expected, &x));
        let even = if *a.denom() == 2.into() {
            (&a / BigInt::from(2)).round() * BigInt::from(2)
        } else {
            a.round()
        };
        assert_same(&x.round_ties_even(), &even, &x);
        assert_eq!(oracle(x.to_integer()), a.to_integer());
        assert_eq!((x.is_integer(), x.is_positive()), (a.is_integer(), a.is_positive()));
        assert_eq!(x.lengths(), (twin::length(a.numer()), twin::length(a.denom())));
        assert!(x.terms().map(oracle).eq(twin::terms(a.numer(), a.denom())));
        assert!(x.convergents().eq(twin::convergents(&a).iter().map(ours)));
        let n = draw.between(-6, 6);
        if !a.is_zero() {
            assert_same(&x.checked_pow(n).unwrap(), &Pow::pow(&a, n), (&x, n));
        }
    });
}

#[test]
fn sums_and_products_equal_the_oracle() {
    check(200, |draw| {
        let items: Vec<_> = (0..draw.below(20)).map(|_| draw.fraction(40)).collect();
        assert_same(&items.iter().map(ours).sum(), &items.iter().sum::<BigRational>(), &items);
        assert_same(
            &items.iter().map(ours).product(),
            &items.iter().product::<BigRational>(),
            &items,
        );
    });
    let terms = [
        (237 * 11297, 270_000),
        (141 * 6721, 160_000),
        (66 * 11011, 265_000),
        (62 * 4433, 105_000),
        (184 * 3289, 78750),
        (163 * 12551, 300_000),
        (265 * 1001, 24000),
        (69 * 2093, 50000),
        (73 * 73073, 1_740_000),
        (209 * 209_209, 5_010_000),
    ];
    let sum = terms.iter().fold(Rational::ZERO, |sum, &(p, q)| sum + Rational::new(p, q).unwrap());
    assert_eq!(sum, r("4541675800171/73923552000"));
}

#[test]
fn integers_mix_on_either_side() {
    let mut x = r("1/2");
    assert_eq!(
        [&x + 1, 1 - &x, 3_u8 * &x, 2_i128 / &x, 2 % r("3/4")],
        ["3/2", "1/2", "3/2", "4", "1/2"].map(r)
    );
    x += 1;
    x *= IBig::from(-4);
    x -= r("1/3");
    x /= &r("2");
    x %= 2_usize;
    assert_eq!(x, r("-7/6"));
    assert!(x < -1 && x > -2 && x != 0 && r("4") == 4_u64);
    assert_eq!(r("4"), UBig::from(4_u8));
    assert_eq!([2, 3].iter().fold(Rational::from_integer(5), |x, n| x * n), 30);
    assert_eq!(Rational::from(i128::MIN).to_string(), i128::MIN.to_string());
    assert_eq!(Rational::new(i64::MIN, -1), Ok(Rational::from(1_u64 << 63)));
    assert_eq!(i8::try_from(r("-128")), Ok(-128));
    assert_eq!(i8::try_from(r("128")), Err(Error::OutOfRange));
    assert_eq!(UBig::try_from(r("-1")), Err(Error::OutOfRange));
    assert_eq!(u128::try_from(&x), Err(Error::NotAnInteger));
}

#[test]
fn zero_divisors_are_named() {
    let (x, zero) = (r("1/2"), Rational::ZERO);
    assert_eq!(Rational::new(1, 0), Err(Error::ZeroDenominator));
    for result in [
        x.checked_div(&zero),
        x.checked_rem(&zero),
        x.nearest_multiple(&zero),
        zero.recip(),
        zero.checked_pow(-1),
    ] {
        assert_eq!(result, Err(Error::DivisionByZero));
    }
}

#[test]
#[should_panic(expected = "division by zero")]
fn the_operator_panics_on_zero() {
    let _ = Rational::ONE / 0;
}

#[test]
fn powers_obey_the_size_limit() {
    let two = r("2");
    let tower = (0..6).try_fold(two.clone(), |exponent, _| two.checked_pow(exponent.numer()));
    assert_eq!(tower, Err(Error::TooLarge));
    // 2^6643856 is the last power of two with 2,000,000 digits.
    assert_eq!(two.checked_pow(-6_643_856).unwrap().lengths(), (1, MAX_DIGITS));
    assert_eq!(two.checked_pow(6_643_857), Err(Error::TooLarge));
    let odd = (IBig::from(1) << 200) + 1_u8;
    assert_eq!(
        ["-1", "0", "1"].map(|x| r(x).checked_pow(odd.clone()).unwrap()),
        ["-1", "0", "1"].map(r)
    );
    assert_eq!(Rational::ZERO.checked_pow(0), Ok(Rational::ONE));
}

#[test]
fn near_equal_long_values_compare_on_a_small_stack() {
    let x = r("29/28").checked_pow(8192).unwrap();
    let y = Rational::new(x.numer() + 1_u8, x.denom() + 1_u8).unwrap();
    let compare = move || x > y && x.terms().count() > 20_000;
    assert!(
        std::thread::Builder::new().stack_size(64 << 10).spawn(compare).unwrap().join().unwrap()
    );
}

#[test]
fn equal_values_hash_alike() {
    let hasher = RandomState::new();
    let one = Rational::new(1_u128 << 70, 1_u128 << 70).unwrap();
    assert_eq!(hasher.hash_one(one), hasher.hash_one(Rational::ONE));
    assert_eq!(hasher.hash_one(r("-1e30") * r("0")), hasher.hash_one(r("-0")));
}

/// Neither compiles once a primitive can be compared with one of our types on its right.
#[test]
fn comparisons_of_primitives_keep_their_inference() {
    assert!(3_u64 < 4_u32.into() && 1_f64 > [0.5, 0.25].iter().sum());
}
