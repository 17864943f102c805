//! The dot product against `num-bigint`.

use rat_arith::UBig;
use rat_limbs::Nat;
use testkit::{BigInt, Draw, Signed, check, oracle, ubig};

use super::{DIGIT_BITS, Int, LONG_WIDTH, Vector};

fn theirs(n: &Int) -> BigInt {
    oracle(UBig::from(&n.size)) * if n.negative { -1 } else { 1 }
}

/// Random entries, or all with every digit as large as it can be.
fn entries(draw: &mut Draw, len: usize, least_bits: usize) -> Vec<Int> {
    let (bits, is_extreme, negative) =
        (least_bits + draw.below(400), draw.one_in(2), draw.one_in(2));
    let extreme = (0..bits / 60).fold(Nat::default(), |n, _| (&n << 60) + (1 << 59));
    let mut random =
        || Int { negative: draw.one_in(2), size: Nat::from(&ubig(&draw.natural(bits))) };
    (0..len)
        .map(|_| if is_extreme { Int { negative, size: extreme.clone() } } else { random() })
        .collect()
}

#[test]
fn a_dot_product_is_exact_or_within_two_units() {
    check(1000, |draw| {
        let len = draw.pick(&[0, 1, 2, 3, 7, 7, 31, 600]);
        let least_bits = if len < 4 && draw.one_in(8) { LONG_WIDTH * DIGIT_BITS } else { 0 };
        let (a, b) = (entries(draw, len, least_bits), entries(draw, len, least_bits));
        let (left, right) = (Vector::of(&a), Vector::of(&b));
        assert!((0..len).all(|i| theirs(&left.get(i)) == theirs(&a[i])));

        let sum = |start| (start..len).map(|i| theirs(&a[i]) * theirs(&b[i])).sum::<BigInt>();
        assert_eq!(theirs(&left.dot(&right)), sum(0));
        let start = draw.below(len / 2 + 1);
        let edge = Vector::shift_to_skip(draw.below(9), len - start);
        for shift in (edge.saturating_sub(4)..edge + 4).chain([draw.below(1000)]) {
            let error = (theirs(&left.dot_over(&right, start..len, shift)) << shift) - sum(start);
            assert!(error.abs() < BigInt::from(2) << shift);
        }
    });
}
