//! What random operands do not reach: wrong guesses, and values that floats cannot tell from a boundary.

use std::rc::Rc;

use rat_arith::{Closest, Direction, FixedSlash, Rational, Rounding, Tolerance};
use rat_array::Array;
use rat_array::internal::{Lanes, Level};
use testkit::check;
use testkit::twin::ratio;

use crate::cases::{Strategy, ours, tolerance};

fn fraction(numer: i32, denom: i32) -> Rational {
    Rational::from(numer) / denom
}

fn closest(max_denom: u64) -> Closest {
    Closest::new(max_denom).unwrap()
}

#[test]
fn no_wrong_guess_is_proven() {
    let strategies: [Strategy; 8] = [
        Rc::new(tolerance(Some(1), None)),
        Rc::new(tolerance(None, Some(1))),
        Rc::new(tolerance(None, None)),
        Rc::new(FixedSlash::new(1).unwrap()),
        Rc::new(closest(4)),
        Rc::new(closest(4).toward(Direction::Up)),
        Rc::new(closest(4).toward(Direction::Down)),
        Rc::new(closest(4).with_max_numer(2_u8).unwrap()),
    ];
    let all: Vec<_> = (-2..=10).flat_map(|p| (-2..=10).map(move |q| [p, q])).collect();
    let mut pairs: Vec<_> = all.iter().flat_map(|&c| all.iter().map(move |&s| [c, s])).collect();
    pairs.retain(|[[p, q], [r, s]]| i32::abs(p * s - q * r) == 1);
    for (kind, strategy) in strategies.iter().enumerate() {
        let Some(lanes) = Lanes::new(strategy, Level::new()) else { return };
        let mut proven = 0;
        for x in (-1..=14).flat_map(|numer| [-3, 0, 1, 2, 12, 13].map(|denom| [numer, denom])) {
            let result = Rational::new(x[0], x[1]).map(|x| strategy.round(&x));
            for pair @ [[p, q], _] in &pairs {
                if lanes.proves(x.map(f64::from), pair.map(|parts| parts.map(f64::from))) {
                    let guess = fraction(*p, *q);
                    assert_eq!(Ok(guess), result, "kind {kind}: {pair:?} for {x:?}");
                    proven += 1;
                }
            }
        }
        assert!(proven >= 50, "kind {kind}: {proven}");
    }
}

#[test]
fn a_value_beside_a_boundary_is_rounded_by_its_side() {
    let within = |error| Rc::new(Tolerance::absolute(error).unwrap());
    // Each boundary, with the results below it and above it.
    let cases: [(Strategy, _); 3] = [
        (Rc::new(closest(3)), [(5, 12), (1, 3), (1, 2)]),
        (within(fraction(1, 100)), [(103, 300), (1, 3), (11, 32)]),
        (within(fraction(1, 100)), [(97, 300), (10, 31), (1, 3)]),
    ];
    for (strategy, parts) in cases {
        let [boundary, below, above] = parts.map(|(numer, denom)| fraction(numer, denom));
        for (side, result) in [(-1, below), (1, above)] {
            let beside = |n: u64| &boundary + Rational::from(side) / ((1 << 62) + 999_983 * n);
            let rounded = Array::new((0..64).map(beside), strategy.clone()) * 1;
            assert_eq!(rounded.to_vec(), vec![result; 64]);
        }
    }
}

#[test]
fn a_threshold_keeps_the_last_short_fraction_and_no_other() {
    let strategy = tolerance(Some(2), None).with_threshold(20);
    let numers = -6..6;
    let x = |n| Rational::from(10_i128.pow(20) + n) / 30_000_000_000_000_000_041_u128;
    let expected = numers.clone().map(|n| if n < 0 { x(n) } else { fraction(10, 3) });
    assert!((Array::new(numers.map(x), &strategy) * 1).iter().eq(expected));

    // This one is past the bounds that the lanes hold.
    let x = fraction(100, 99).checked_pow(50).unwrap();
    let long = Array::new([&x; 12], strategy.with_threshold(300));
    assert_eq!((&long * &long).to_vec(), vec![&x * &x; 12]);
}

/// Equal terms are all off in one direction, and the last term brings their sum to a boundary.
#[test]
fn a_sum_allows_for_errors_that_all_agree() {
    check(100, |draw| {
        let (max_denom, numer_bits) = (1_u64 << (25 + draw.below(25)), 76 + draw.below(12));
        let denom_bits = draw.pick(&[51, 51, 51, 57]);
        let x = ours(&[ratio(draw.exact_bits(numer_bits), draw.exact_bits(denom_bits))]).remove(0);
        let terms = [vec![x.clone(); 126], vec![1 - x * 126]].concat();
        let direction = draw.pick(&[Direction::Down, Direction::Up]);
        assert_eq!(Array::new(terms, closest(max_denom).toward(direction)).sum(), 1);
    });
}

#[test]
fn the_lanes_past_the_end_add_nothing() {
    let halves = Array::round_f64(&[0.5; 14], closest(9)).unwrap();
    assert_eq!((halves + 1).sum(), 21);
}
