//! `BigApprox`, beside num-rational with a call that rounds each result.

use num_traits::{CheckedDiv, Pow, Signed, Zero};
use rat_arith::{Abs, Rational, Rounding};
use rat_compat::BigApprox;
use testkit::{BigRational, check};

use crate::{integer, outcome, pair};

/// Toward zero, to a multiple of 1/100.
#[derive(Clone, Default)]
struct Cents;

impl Rounding for Cents {
    fn round(&self, x: &Rational) -> Rational {
        (x * 100).trunc() / 100
    }
}

fn cents(x: BigRational) -> BigRational {
    let hundred = BigRational::from_integer(100.into());
    (x * &hundred).trunc() / hundred
}

#[test]
fn results_are_rounded_and_inputs_are_not() {
    check(300, |draw| {
        let (pairs, n) = ([pair(draw), pair(draw)], integer(draw));
        let [x, y] = pairs.clone().map(BigApprox::<Cents>::from);
        let [a, b] = pairs.map(BigRational::from);
        let kept = [(x.clone(), a.clone()), (-&x, -&a), (x.abs(), a.abs())];
        let mut rounded = vec![
            (&x + &y, &a + &b),
            (&x - &y, &a - &b),
            (&x * &y, &a * &b),
            (&x * &n, &a * &n),
            (x.fract(), a.fract()),
            (Pow::pow(&x, 2), Pow::pow(&a, 2)),
            ([&x, &y, &y].into_iter().sum(), cents(&a + &b) + &b),
            ([&x, &y, &y].into_iter().product(), cents(&a * &b) * &b),
        ];
        if b.is_zero() {
            assert_eq!(x.checked_div(&y), None);
        } else {
            rounded.extend([(&x / &y, &a / &b), (&x % &y, &a % &b), (y.recip(), b.recip())]);
        }
        let rounded = rounded.into_iter().map(|(ours, exact)| (ours, cents(exact)));
        for (index, (ours, expected)) in kept.into_iter().chain(rounded).enumerate() {
            assert_eq!(ours.into_raw(), expected.into_raw(), "result {index} of {a} and {b}");
        }
    });
}

#[test]
fn a_long_power_is_rounded_without_being_multiplied_out() {
    let x: BigApprox<Abs<12>> = "1000000001/1000000000".parse().unwrap();
    // (1 + 1/n)^n = e (1 - 1/(2n) + ...)
    let power = Rational::from(Pow::pow(&x, 1_000_000_000));
    assert_eq!(format!("{power:.10}"), "2.7182818271");
    let too_large = outcome(&mut || Pow::pow(&x, u64::MAX).to_string());
    assert_eq!(too_large, Err(rat_arith::Error::TooLarge.to_string()));
}
