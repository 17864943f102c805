//! The dot product against `num-bigint`.

use rat_arith::UBig;
use rat_limbs::Nat;
use testkit::{BigInt, Draw, Signed, check, oracle, ubig};

use super::{DIGIT_BITS, Int, LONG_WIDTH, Multiplier, ResidueSystem, Vector};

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

#[test]
fn a_dot_product_of_residues_is_within_two_units() {
    check(200, |draw| {
        let len = draw.pick(&[0, 1, 2, 7, 300]);
        let (a, b) = (entries(draw, len, 0), entries(draw, len, 0));
        let sum: BigInt = a.iter().zip(&b).map(|(a, b)| theirs(a) * theirs(b)).sum();
        let longest = a.iter().chain(&b).map(Int::bit_len).max().unwrap_or(0);
        let system = ResidueSystem::new(longest.max(sum.bits() as usize));
        let (mut left, mut right) = (system.empty(len), system.empty(len));
        let (mut begun, pause) = (Default::default(), 2 * draw.below(len / 2 + 1));
        for i in 0..len {
            if i == pause {
                begun = system.begin(&left, &right);
            }
            system.push(&mut left, &a[i]);
            system.push(&mut right, &b[i]);
        }
        assert_eq!(theirs(&system.dot(begun, &left, &right, 0)), sum);
        let shift = draw.below(800);
        let error = (theirs(&system.dot(Default::default(), &left, &right, shift)) << shift) - sum;
        assert!(error.abs() < BigInt::from(2) << shift);
    });
}

/// This sum is over half of the first prime, so it needs a second.
#[test]
fn residues_hold_the_largest_sum_of_their_bits() {
    let (system, largest) = (ResidueSystem::new(59), (1_i64 << 59) - 1);
    let (mut left, mut right) = (system.empty(1), system.empty(1));
    system.push(&mut left, &largest.into());
    system.push(&mut right, &1_i64.into());
    assert_eq!(theirs(&system.dot(Default::default(), &left, &right, 0)), largest.into());
}
