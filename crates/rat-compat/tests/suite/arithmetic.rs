//! Operators and methods.

use std::hash::{BuildHasher, RandomState};

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Inv, One, Pow, Signed, ToPrimitive, Zero,
};
use testkit::{BigInt, BigUint, check};

use crate::{integer, pair, parts};

#[test]
fn every_form_of_every_operator() {
    macro_rules! forms {
        ($x:ident $y:ident $n:ident, $($op:tt $assign:tt),*) => {$(
            forms!(@right [$x, $y] $x, $op $assign, $y);
            forms!(@right [$x] $x, $op $assign, $n);
        )*};
        (@right $names:tt $x:ident, $op:tt $assign:tt, $y:ident) => {
            same!($names
                [&$x $op &$y, &$x $op $y.clone(), $x.clone() $op &$y, $x.clone() $op $y.clone()],
                { let mut z = $x.clone(); z $assign &$y; z $assign $y.clone(); z },
            )
        };
    }
    check(300, |draw| {
        let (x, n) = (pair(draw), integer(draw));
        let y = if draw.one_in(8) { x.clone() } else { pair(draw) };
        forms!(x y n, + +=, - -=, * *=, / /=, % %=);
        same!([x, y]
            [x.checked_add(&y), x.checked_sub(&y), x.checked_mul(&y), x.checked_div(&y)],
            (x.abs_sub(&y), x == y, x.cmp(&y), x.partial_cmp(&y)),
        );
    });
}

#[test]
fn methods_of_one_number() {
    check(1000, |draw| {
        let x = pair(draw);
        same!(
            [x](x.numer(), x.denom(), x.to_integer(), x.clone().into_raw()),
            [x.floor(), x.ceil(), x.round(), x.trunc(), x.fract(), x.reduced()],
            [-&x, -x.clone(), x.abs(), x.signum()],
            [x.is_integer(), x.is_zero(), x.is_one(), x.is_positive(), x.is_negative()],
            x.recip(),
            [(&x).inv(), x.clone().inv()],
        );
    });
}

#[test]
fn the_parts_follow_a_change_of_value() {
    let x = parts(-7, 3);
    same!([x] {
        let (mut z, mut seen) = (x.clone(), Vec::new());
        let changes: [&dyn Fn(&mut BigRational); 5] = [
            &|z| *z += &x,
            &|z| *z = -std::mem::take(z),
            &|z| z.set_one(),
            &|z| z.clone_from(&x),
            &|z| z.set_zero(),
        ];
        for change in changes {
            seen.push((z.numer().clone(), z.denom().clone()));
            change(&mut z);
        }
        (seen, z)
    });
}

#[test]
fn zero_divisors_panic_with_the_same_words() {
    let (zero, n) = (parts(0, 1), BigInt::zero());
    for x in [parts(0, 1), parts(-2, 3)] {
        same!([x, zero] & x / &zero, &x % &zero, x.checked_div(&zero));
        same!([x] & x / &n, &x % &n, BigRational::new(x.to_integer(), n.clone()));
    }
    same!([zero] zero.recip(), Pow::pow(&zero, -1), Pow::pow(&zero, 0));
    same!([] BigRational::from(parts(1, 0)), BigRational::new_raw(1.into(), 0.into()).reduced());
}

#[test]
fn sums_and_products() {
    check(100, |draw| {
        let pairs: Vec<_> = (0..draw.below(8)).map(|_| pair(draw)).collect();
        same!([] {
            let items: Vec<_> = pairs.iter().cloned().map(BigRational::from).collect();
            let (borrowed, owned) = (|| items.iter(), || items.iter().cloned());
            let totals: [BigRational; 4] =
                [borrowed().sum(), owned().sum(), borrowed().product(), owned().product()];
            totals
        });
    });
}

#[test]
fn powers_take_every_type_of_exponent() {
    macro_rules! exponents {
        ($x:ident, $value:expr, $($Exponent:ty),*) => {$(
            let n = <$Exponent>::try_from($value).unwrap();
            same!([$x] [
                Pow::pow(&$x, &n),
                Pow::pow(&$x, n.clone()),
                Pow::pow($x.clone(), &n),
                Pow::pow($x.clone(), n.clone()),
            ]);
        )*};
    }
    check(100, |draw| {
        let (x, n) = (pair(draw), draw.between(-5, 5));
        exponents!(x, n, i8, i16, i32, i64, i128, isize, BigInt);
        exponents!(x, n.unsigned_abs(), u8, u16, u32, u64, u128, usize, BigUint);
        same!([x] BigRational::pow(&x, n as i32));
    });
}

#[test]
fn extreme_exponents() {
    let huge = BigInt::one() << 200_u8;
    for x in [parts(0, 1), parts(1, 1), parts(-1, 1)] {
        for n in [huge.clone(), &huge + 1, -&huge, -&huge - 1] {
            same!([x] Pow::pow(&x, &n));
        }
        same!([x] Pow::pow(&x, i128::MIN), Pow::pow(&x, u64::MAX), Pow::pow(&x, i32::MIN));
    }
    for x in [parts(-2, 3), parts(1, 2)] {
        same!([x] Pow::pow(&x, i8::MIN), Pow::pow(&x, &huge));
    }
}

#[test]
fn a_power_may_pass_the_size_limit_of_rational() {
    let power = rat_compat::BigRational::new((-1).into(), 2.into()).pow(-7_000_001_i32);
    assert!(power.into_raw() == (-(BigInt::one() << 7_000_001_u32), BigInt::one()));
}

#[test]
fn raw_parts_are_kept_and_count_as_their_value() {
    check(300, |draw| {
        let (x, y) = (pair(draw), pair(draw));
        same!(
            raw[x](
                x.clone(),
                x.to_string(),
                x.numer(),
                x.denom(),
                x.clone().into_raw(),
                x.reduced()
            ),
            [x.is_integer(), x.is_zero(), x.is_one(), x.is_positive(), x.is_negative()],
            (x.to_f64().map(|float| float + 0.0), x.to_integer(), x == x.reduced()),
        );
        same!(raw [x, y] (&x + &y, &x * &y, (-x.clone()).reduced(), x.clone(), y.clone()));
        let [x, y] = [x, y].map(|(numer, denom)| rat_compat::BigRational::new_raw(numer, denom));
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&x), hasher.hash_one(x.reduced()));
        assert_eq!(hasher.hash_one(&x) == hasher.hash_one(&y), x == y);
        assert_eq!(x.cmp(&y), x.reduced().cmp(&y.reduced()));
    });
    for x in [parts(1, 0), parts(0, 0), parts(-1, 0)] {
        same!(raw[x](x.to_string(), x.to_f64(), x.is_zero(), x.clone()));
    }
}
