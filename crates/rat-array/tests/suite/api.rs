//! The forms of the operators, errors, iteration, and strategies that the lanes do not serve.

use rat_arith::{Abs, Exact, IBig, Rational, Rounding, UBig};
use rat_array::{Array, ArrayError};

use crate::cases::tolerance;

type Reals = Array<Abs<20>>;

fn text<R>(array: Array<R>) -> String {
    format!("{array:?}")
}

#[test]
fn operators_take_every_form() {
    let (a, half): (Reals, _) = ((1..=3).collect(), Rational::ONE / 2);
    assert_eq!(text((&a * &a + a.clone()) / 3), "[2/3, 2, 4]");
    assert_eq!(text(1 - &a * &half), "[1/2, 0, -1/2]");
    assert_eq!(text(&half / -&a + UBig::from(1_u8)), "[1/2, 3/4, 5/6]");
    assert_eq!(text(6 / &a), "[6, 3, 2]");
    assert_eq!(format!("{:?}", a.iter()), "Iter { elements: [1, 2, 3], indices: 0..3 }");
    let mut b = a.clone();
    b *= &a;
    b -= half;
    b /= 2_u64;
    b += a;
    assert_eq!(text(b), "[5/4, 15/4, 29/4]");
}

#[test]
fn inputs_are_not_rounded_and_the_left_strategy_rounds() {
    let (coarse, fine) = (tolerance(Some(2), None), tolerance(Some(30), None));
    let pi = Rational::new(355, 113).unwrap();
    let (a, b) = (Array::new([&pi], &coarse), Array::new([1], &fine));
    assert_eq!([text(&a * &b), text(&b * &a), text(-a)], ["[22/7]", "[355/113]", "[-355/113]"]);
}

#[test]
fn errors_name_the_first_index() {
    let message = |result: Result<Reals, ArrayError>| result.unwrap_err().to_string();
    let (a, b): (Reals, Reals) =
        ((0..200).map(|n| (n - 70) * (n - 150)).collect(), (0..3).collect());
    assert_eq!(message(a.checked_div(&a)), "division by zero at index 70");
    assert_eq!(message(a.checked_div(0)), "division by zero at index 0");
    let unequal = "the lengths are 200 and 3, so index 3 is in one array only";
    for result in [a.checked_add(&b), a.checked_sub(&b), a.checked_mul(&b), a.checked_div(&b)] {
        assert_eq!(message(result), unequal);
    }
    assert_eq!(a.dot(&b).unwrap_err().to_string(), unequal);
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let mut floats = [0.25; 100];
        (floats[66], floats[99]) = (bad, bad);
        assert_eq!(
            message(Array::round_f64(&floats, Abs)),
            "the float at index 66 is NaN or infinite"
        );
    }
}

#[test]
#[should_panic(expected = "division by zero at index 1")]
fn an_operator_panics_with_the_error() {
    let _ = 1 / Array::new([1, 0], Exact);
}

#[test]
fn a_strategy_of_ones_own_is_followed() {
    #[derive(Clone)]
    struct Cents;

    impl Rounding for Cents {
        fn round(&self, x: &Rational) -> Rational {
            (x * 100).round() / 100
        }
    }

    let thirds = Array::new(1..=3, Cents) / 3;
    assert_eq!(thirds.dot(&thirds).unwrap(), Rational::new(156, 100).unwrap());
    assert_eq!(text(thirds), "[33/100, 67/100, 1]");
}

#[test]
fn elements_come_back_as_they_went_in() {
    let powers = (0..500).map(|n| Rational::from(IBig::from(-2).pow(n * 7 % 500)) - n % 3);
    let values: Vec<_> = powers.flat_map(|x| [Rational::ONE / (&x * 2 + 1), x]).collect();
    let mut array = Array::new(&values[..333], Abs::<190>);
    array.extend(&values[333..]);
    assert_eq!(
        (array.len(), array.get(77), array.get(1000)),
        (1000, Some(values[77].clone()), None)
    );
    assert_eq!(array.to_vec(), values);
    assert_eq!(-(-&array), array);
    assert_ne!(-&array, array);
    assert!(array.into_iter().rev().eq(values.into_iter().rev()));
}

/// With the `rayon` feature this is long enough for threads, and without it for two runs.
#[test]
fn a_long_array_keeps_its_order() {
    let (strategy, count) = (tolerance(Some(8), None), 70_001);
    let a = Array::new(0..count, &strategy) / 99_991;
    let divisor = Rational::from(99_991);
    assert!(a.iter().eq((0..count).map(|n| strategy.div(&n.into(), &divisor).unwrap())));
    assert_eq!(Array::new(0..count, &strategy).sum(), 70_001_u64 * 35_000);
}
