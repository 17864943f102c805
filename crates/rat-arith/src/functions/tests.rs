//! Radii at a few places, where one unit too few shows. Guard bits would hide that from outside.

use rat_limbs::{FixedPoint, Nat};
use testkit::{Draw, check};

use super::series;
use crate::rational::Rational;

fn any_value(draw: &mut Draw, places: usize, bits: usize) -> FixedPoint {
    let (middle, radius) = (draw.word() % (1 << bits), draw.pick(&[0, 0, 1, 2, 3, 40, 1000]));
    let [middle, radius] = [middle, radius].map(Nat::from);
    FixedPoint { negative: draw.one_in(2), middle, radius, places }
}

fn ends(value: &FixedPoint) -> [Rational; 2] {
    Rational::ends_of(value).into_inner().into()
}

#[test]
fn an_operation_holds_its_result_for_every_corner() {
    check(20_000, |draw| {
        let (places, bits) = (2 + draw.below(12), 1 + draw.below(16));
        let (a, b) = (any_value(draw, places, bits), any_value(draw, places, bits));
        let (shift, other_places) = (draw.between(-5, 5), draw.below(20));
        let holds = |value: FixedPoint, x: Rational| {
            assert!(Rational::ends_of(&value).contains(&x), "{a:?} {b:?}")
        };
        for x in ends(&a) {
            holds(a.at(other_places), x.clone());
            holds(a.scaled(shift), &x * Rational::from(2).checked_pow(shift).unwrap());
            holds((&x / 7).to_fixed(places), &x / 7);
            for y in ends(&b) {
                holds(a.clone().minus(b.clone()), &x - &y);
                holds(a.times(&b), &x * &y);
                match a.over(&b) {
                    Some(quotient) => holds(quotient, &x / y),
                    None => assert!(Rational::ends_of(&b).contains(&Rational::ZERO)),
                }
            }
            if let Some([low, high]) = a.sqrt().as_ref().map(ends) {
                assert!(&low * low.abs() <= x && &high * &high >= x, "{a:?}");
            }
        }
        assert_eq!(a.sqrt().is_some(), ends(&a)[0] >= 0.25);
    });
}

/// The geometric series sums to 1 / (1 - t), and no other series here falls as slowly.
#[test]
fn a_series_holds_its_sum() {
    check(5000, |draw| {
        let places = 3 + draw.below(50);
        let t = any_value(draw, places, places - 1);
        let Some(sum) = series::sum(&t, |_| (1, 1)) else {
            return assert!(ends(&t).iter().any(|x| x.abs() >= 0.5));
        };
        assert!(ends(&t).iter().all(|x| Rational::ends_of(&sum).contains(&(1 / (1 - x)))), "{t:?}");
    });
}
