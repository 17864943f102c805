//! Radii at a few places, where one unit too few shows. Guard bits would hide that from outside.

use cf_core::internal::Nat;
use testkit::{Draw, check};

use super::ball::Ball;
use super::series;
use crate::Rational;

fn any_ball(draw: &mut Draw, places: usize, bits: usize) -> Ball {
    let (middle, radius) = (draw.below(1 << bits), draw.pick(&[0, 0, 1, 2, 3, 40, 1000]));
    let [middle, radius] = [middle as u64, radius].map(Nat::from);
    Ball { negative: draw.one_in(2), middle, radius, places }
}

fn ends(ball: &Ball) -> [Rational; 2] {
    ball.ends().into_inner().into()
}

#[test]
fn an_operation_holds_its_result_for_every_corner() {
    check(20_000, |draw| {
        let (places, bits) = (2 + draw.below(12), 1 + draw.below(16));
        let (a, b) = (any_ball(draw, places, bits), any_ball(draw, places, bits));
        let (shift, other_places) = (draw.between(-5, 5), draw.below(20));
        let holds = |ball: Ball, x: Rational| assert!(ball.ends().contains(&x), "{a:?} {b:?}");
        for x in ends(&a) {
            holds(a.at(other_places), x.clone());
            holds(a.scaled(shift), &x * Rational::from(2).checked_pow(shift).unwrap());
            holds(Ball::of(&(&x / 7), places), &x / 7);
            for y in ends(&b) {
                holds(a.clone().minus(b.clone()), &x - &y);
                holds(a.times(&b), &x * &y);
                match a.over(&b) {
                    Some(quotient) => holds(quotient, &x / y),
                    None => assert!(b.ends().contains(&Rational::ZERO)),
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
        let t = any_ball(draw, places, places - 1);
        let Some(sum) = series::sum(&t, |_| (1, 1)) else {
            return assert!(ends(&t).iter().any(|x| x.abs() >= 0.5));
        };
        assert!(ends(&t).iter().all(|x| sum.ends().contains(&(1 / (1 - x)))), "{t:?}");
    });
}
