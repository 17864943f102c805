//! The terms of the proofs that count only at an irrational end, a break or a zero.

use std::cmp::Ordering::Equal;

use rat_arith::{Elementary, Error, Number, Rational};

use super::{absolute, family, number, on_target, one, quotient};
use crate::ball;
use crate::error::FitError;
use crate::family::FitFamily;
use crate::polynomial::Polynomial;
use crate::proof::weight::bound_weight;
use crate::proof::{Piece, cover, lower_bound, surveyed};
use crate::sampling::{Measure, Target};
use crate::series::{Chart, Extent, Formula, Series};
use crate::span::Span;

fn identity(x: &Series) -> Result<Series, Error> {
    Ok(x.clone())
}

#[test]
fn upper_bounds_reach_the_outer_ends_and_lower_bounds_the_inner() {
    let roots = Span::between(|x| x.constant(2).sqrt(), |x| x.constant(3).sqrt()).unwrap();
    let (from, to) = roots.inner.into_inner();
    assert!(&from * &from > 2 && &to * &to < 3);

    let span = &Span { inner: 1.into()..=2.into(), outer: 0.into()..=3.into() };
    let target = &Target::new(Box::new(identity), Vec::new(), absolute(span));
    assert_eq!(cover(target, &Rational::ONE).unwrap()[0].x.coefficients(), [0, 3]);
    let (middle, ends) = (quotient(&["3/2"], &["1"]), [0, 3].map(Rational::from));
    assert_eq!(lower_bound(target, &family("0", 1, (0, 0)), &middle, &ends, 20).unwrap(), 0);
    // This zero may be outside the true range, where a fit need not share it.
    let shared = surveyed(&identity, Measure { is_relative: true, ..absolute(span) });
    assert!(matches!(shared, Err(FitError::Zero { .. })));
}

#[test]
fn a_value_that_is_only_tiny_is_no_zero_to_share() {
    let function = |x: &Series| match x.compare(&x.constant(0)) {
        Some(Equal) => x.constant(-20_000).exp(),
        _ => Ok(x.clone()),
    };
    let span = &Span::new(0, 1).unwrap();
    let shared = surveyed(&function, Measure { is_relative: true, ..absolute(span) });
    assert!(matches!(shared, Err(FitError::Zero { .. })));
}

#[test]
fn the_lower_bound_allows_for_the_factor_and_for_rough_values() {
    let ends = [0, 1].map(Rational::from);
    // The multiples of x - 1/2 fit it exactly, though the error of twice it changes its sign.
    let parts = [Polynomial::constant(0), Polynomial::monomial(1)];
    let lines =
        FitFamily::new(number("1/2"), parts, 1, [vec![0], vec![0]], &Polynomial::constant(1));
    let twice =
        |target: &Target<'_>| lower_bound(target, &lines, &quotient(&["2"], &["1"]), &ends, 9);
    assert_eq!(on_target(|x| Ok(x - number("1/2")), false, twice).unwrap(), 0);

    // e x is 8.1828e-5 above this constant at 1.
    let (constants, near_e) = (family("0", 1, (0, 0)), quotient(&["2.7182"], &["1"]));
    for digits in 1..6 {
        let bound = |target: &Target<'_>| lower_bound(target, &constants, &near_e, &ends, digits);
        let bound = on_target(|x| Ok(x * x.e()?), false, bound).unwrap();
        assert!(bound > 7e-5 && bound < 8.18285e-5, "{bound:e} with {digits} digits");
    }
}

#[test]
fn the_piece_for_a_point_holds_all_of_its_ball() {
    let value = ball::around(number("1/4"), number("1/8"), &ball::zero(None)).unwrap();
    let slack = |is_relative| Piece::at_point(&Rational::ZERO, &value, is_relative).unwrap().slack;
    assert_eq!([false, true].map(slack), ["1/8", "1/2"].map(number));
}

/// Runs `check` on the function 1 on 0..2, with a weight.
fn weighted<T>(weight: &Formula<'_>, check: impl FnOnce(&Target<'_>) -> T) -> T {
    let span = &Span::new(0, 2).unwrap();
    check(&surveyed(&one, Measure { weight: Some(weight), ..absolute(span) }).unwrap())
}

#[test]
fn a_break_counts_with_its_own_value_and_weight() {
    let at_break = |target: &Target<'_>| {
        let pieces = cover(target, &Rational::ONE).unwrap();
        pieces.into_iter().find(|piece| piece.x.coefficients() == [1]).unwrap()
    };
    // At 1 it is between its limits.
    let step = |x: &Series| Ok(x.constant(x.compare(&x.constant(1)).map_or(0, |side| side as i32)));
    let piece = at_break(&surveyed(&step, absolute(&Span::new(0, 2).unwrap())).unwrap());
    assert_eq!(piece.model.coefficients(), [0]);
    // The midpoint of one of these two is too low.
    for sign in [-1, 1] {
        let spike = |x: &Series| match x.compare(&x.constant(1)) {
            Some(Equal) => Ok(x.pi()? * sign + 9),
            _ => one(x),
        };
        let weight = number("3.14159265358979323846264338327950288") * sign + 9;
        assert!(weighted(&spike, at_break).largest_weight() > weight);
    }
}

#[test]
fn the_bound_on_a_weight_is_nowhere_below_it() {
    let bound = |weight: &Formula<'_>, negligible: &str| {
        let chart = Chart { anchor: 0.into(), step: 1.into(), power: 1, extent: Extent::Onward };
        let found =
            weighted(weight, |target| bound_weight(target, &chart, &number(negligible), 20));
        found.unwrap().unwrap().map(|bound| bound.polynomial)
    };
    let model = bound(&|x| Ok(1 / (9 - x)), "0").unwrap();
    assert!((0..=4).map(|k| Rational::from(k) / 4).all(|t| model.at(&t) * (9 - t) >= 1));
    // Beside a zero, only a constant serves.
    assert!(bound(&identity, "3/4").is_none());
    assert!(bound(&identity, "5/4").unwrap().at(&Rational::ONE) >= 1);

    let (x, slack) = (Polynomial::monomial(1), Rational::ZERO);
    assert!(Piece { model: x.clone(), weight: x.clone(), x, slack }.largest_weight() >= 1);
}
