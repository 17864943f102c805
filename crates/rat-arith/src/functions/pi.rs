//! π by the Chudnovsky series, summed exactly by halves.

use rat_limbs::{FixedPoint, Nat};

/// 640320³ / 24. Each term is smaller than the last by over 45 bits, and by over 47 in the limit.
const SHRINK: u64 = 10_939_058_860_032_000;

/// The terms k in a range: P / Q is the product of their ratios, and ±T / Q their sum.
struct Block {
    p: Nat,
    q: Nat,
    t: (bool, Nat),
}

fn block(start: u64, end: u64) -> Block {
    if end - start > 1 {
        let middle = (start + end) / 2;
        let (a, b) = (block(start, middle), block(middle, end));
        let t = Nat::signed_sum((a.t.0, &a.t.1 * &b.q), (b.t.0, &b.t.1 * &a.p));
        return Block { p: &a.p * &b.p, q: &a.q * &b.q, t };
    }
    let k = u128::from(start);
    let (p, q) = match k {
        0 => (Nat::from(1_u64), Nat::from(1_u64)),
        _ => (((6 * k - 5) * (2 * k - 1) * (6 * k - 1)).into(), &Nat::from(k * k * k) * SHRINK),
    };
    let t = (k % 2 == 1, &p * &Nat::from(13_591_409 + 545_140_134 * k));
    Block { p, q, t }
}

/// π = 426880 √10005 Q / T, to within three units.
///
/// The series alternates, and what is left out is below 2^-(places + 45) of the sum. The root is
/// off by under a unit, and is multiplied by less than 1. The quotient adds one more.
pub(super) fn pi(places: usize) -> FixedPoint {
    let Block { q, t: (_, t), .. } = block(0, places as u64 / 45 + 2);
    let root = FixedPoint::sqrt_of(&10_005_u64.into(), &1_u64.into(), places).middle;
    FixedPoint {
        negative: false,
        middle: &(&root * 426_880) * &q / &t,
        radius: 3_u64.into(),
        places,
    }
}
