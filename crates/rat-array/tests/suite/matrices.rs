//! The matrices that `rat-linalg` uses, on every level of instructions.

use std::rc::Rc;

use rat_arith::{Closest, Direction, Rational, Rounding};
use rat_array::internal::{DigitMatrix, Lanes, Level, round_in_lanes};
use testkit::twin::ratio;
use testkit::{BigInt, Case, Draw, Signed, check, check_share};

use crate::cases::{Strategy, ours, strategy, tolerance, vector_levels};

const BITS: usize = DigitMatrix::DIGIT_BITS;

fn matrix(entries: &[BigInt], columns: usize, places: usize) -> DigitMatrix {
    let mut matrix = DigitMatrix::zeros(entries.len() / columns, columns, places);
    for (index, x) in entries.iter().enumerate() {
        matrix.set((index / columns, index % columns), x.is_negative(), &x.to_u64_digits().1);
    }
    matrix
}

/// Of any signs, or all with the largest digits, so that every sum is as large as it can be.
fn entries(draw: &mut Draw, count: usize, width: usize, is_extreme: bool) -> Vec<BigInt> {
    let largest = (0..width).fold(BigInt::ZERO, |n, _| (n << BITS) + (1 << (BITS - 1)) - 1);
    let any = |draw: &mut Draw| BigInt::from(draw.natural(width * BITS)) * draw.pick(&[-1, 1]);
    (0..count).map(|_| if is_extreme { largest.clone() } else { any(draw) }).collect()
}

/// Both factors have three places, so the exact product has six.
fn check_product(a: &[BigInt], b: &[BigInt], terms: usize, places: usize) {
    let (rows, columns, finest) = (a.len() / terms, b.len() / terms, places.max(6));
    let sum = |i, j| (0..terms).map(|k| &a[i * terms + k] * &b[k * columns + j]).sum::<BigInt>();
    let minus_exact: Vec<_> = (0..rows * columns)
        .map(|n| -sum(n / columns, n % columns) << ((finest - 6) * BITS))
        .collect();
    let (left, right) = (matrix(a, terms, 3), matrix(b, columns, 3));
    assert!(a.iter().all(|x| x.bits() <= left.bit_len() as u64));
    for level in vector_levels() {
        let lanes = Lanes::new(&tolerance(Some(8), None), level).unwrap();
        let (product, error) = left.times(&right, places, &lanes);
        let mut gap = matrix(&minus_exact, columns, finest);
        gap.add(&product);
        let allowed =
            BigInt::from(if places < 6 { error } else { 0 }) << ((finest - places) * BITS);
        assert!(gap.bit_len() as u64 <= allowed.bits(), "{} bits, error {error}", gap.bit_len());
    }
}

#[test]
fn a_product_is_within_its_error() {
    check(30, |draw| {
        let [rows, terms, columns] = [9, 70, 19].map(|most| 1 + draw.below(most));
        let (widths, is_extreme) = ([4, 5].map(|most| draw.below(most)), draw.one_in(3));
        let a = entries(draw, rows * terms, widths[0], is_extreme);
        let b = entries(draw, terms * columns, widths[1], is_extreme);
        check_product(&a, &b, terms, draw.below(8));
    });
    // A sum past 2^53, the most products left out, and nothing but the last rounding.
    for (terms, width, places) in [(33, 1, 6), (33, 4, 1), (1, 1, 5)] {
        let line = entries(&mut Draw::seeded(1), terms, width, true);
        check_product(&line, &line, terms, places);
    }
}

/// The radius is about as large as the ranges of the results, so that many enclosures hold a boundary.
#[test]
fn a_rounded_enclosure_has_one_result() {
    check_share(60, 50, |draw| {
        let digits = 2 + draw.below(20);
        let (strategy, _) = strategy(draw, digits);
        let places = (7 * digits + 12).div_ceil(BITS);
        let radius_bits = places * BITS - digits * 20 / 3 - 2 - draw.below(8);
        let middles: Vec<_> = (0..70)
            .map(|_| BigInt::from(draw.exact_bits(places * BITS + 1)) * draw.pick(&[-1, 1]))
            .collect();
        let mut case = Case::Discarded;
        for lanes in vector_levels().into_iter().filter_map(|level| Lanes::new(&strategy, level)) {
            let rounded = round_in_lanes(&matrix(&middles, 10, places), radius_bits, &lanes);
            for (middle, rounded) in middles.iter().zip(rounded) {
                let Some(rounded): Option<Rational> = rounded else { continue };
                let point = |side: i32| {
                    ratio(
                        middle + (BigInt::from(side) << radius_bits),
                        BigInt::from(1) << (places * BITS),
                    )
                };
                ours(&[-1, 0, 1].map(point))
                    .iter()
                    .for_each(|x| assert_eq!(strategy.round(x), rounded));
                case = Case::Tested;
            }
        }
        if vector_levels().is_empty() { Case::Tested } else { case }
    });
}

#[test]
fn an_enclosure_that_just_holds_a_second_result_has_none() {
    let (one, reach) = (BigInt::from(1) << (4 * BITS), (BigInt::from(1) << 60) - 1);
    let toward = |direction| Rc::new(Closest::new(10_u8).unwrap().toward(direction));
    let cases: [(Strategy, BigInt); 3] = [
        (toward(Direction::Down), &one + &reach),
        (toward(Direction::Up), &one - &reach),
        // The threshold keeps 10/81, and all around it is rounded to 1/8.
        (Rc::new(tolerance(Some(2), None).with_threshold(2)), &one * 10 / 81),
    ];
    for (strategy, middle) in cases {
        let Some(lanes) = Lanes::new(&strategy, Level::new()) else { return };
        assert_eq!(matrix(&[middle], 1, 4).round(60, &|_, _| 0, (&strategy, &lanes)), [None]);
    }
}

#[test]
fn a_denominator_or_a_radius_past_the_floats_is_kept_out_of_the_lanes() {
    let (strategy, middle) = (tolerance(Some(100), None), (BigInt::from(5) << 740) / 7);
    let Some(lanes) = Lanes::new(&strategy, Level::new()) else { return };
    let entry = matrix(std::slice::from_ref(&middle), 1, 29);
    let exact = ours(&[ratio(middle, BigInt::from(1) << 1030)]).remove(0);
    assert_eq!(entry.round(0, &|_, _| -305, (&strategy, &lanes)), [Some(strategy.round(&exact))]);
    assert_eq!(entry.round(1025, &|_, _| 0, (&strategy, &lanes)), [None]);
}
