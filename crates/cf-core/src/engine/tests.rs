//! Every gear against one long division for each term. The half-gcd starts at 80 bits here.

use std::iter::from_fn;
use std::vec::Vec;

use ibig::UBig;
use rat_limbs::{Nat, Wide};
use testkit::{BigUint, Draw, Integer, One, ToPrimitive, Zero, check, ubig};

use super::*;

/// Remainders, numerators and denominators, each previous then current; and the terms after the first.
type State = (Vec<UBig>, Vec<UBig>);

fn slow(p: &BigUint, q: &BigUint, floor: usize) -> State {
    let mut parts = [p.clone(), q.clone(), Zero::zero(), One::one(), One::one(), Zero::zero()];
    let mut terms = Vec::new();
    while terms.is_empty() || parts[1].bits() > floor as u64 {
        let [r0, r1, p0, p1, q0, q1] = parts;
        let (term, rest) = r0.div_rem(&r1);
        parts = [r1, rest, p1.clone(), &term * p1 + p0, q1.clone(), &term * q1 + q0];
        terms.push(ubig(&term));
    }
    (parts.iter().map(ubig).collect(), terms.split_off(1))
}

fn fast<I: Gear>(p: I, q: I, floor: usize) -> State {
    let (mut euclid, mut found) = (Euclid::new(p, q), Quotients::default());
    // An approach ends near the floor, and what follows shows that it did not pass it.
    if floor % 2 == 1 {
        euclid.approach(floor, &mut found);
        assert!(!euclid.is_above(floor + NEAR));
    }
    euclid.advance(floor, &mut found);
    let terms: Vec<_> = from_fn(|| found.take()).collect();
    assert_eq!(euclid.steps, terms.len() + 1);
    let Euclid { remainder, numer, denom, .. } = euclid.widen();
    let parts =
        [remainder, numer, denom].into_iter().flat_map(|pair| [pair.previous, pair.current]);
    (parts.map(|part| UBig::from(&part)).collect(), terms)
}

fn agree(draw: &mut Draw, p: &BigUint, q: &BigUint) {
    let floor = if draw.one_in(3) { 0 } else { draw.below(q.bits() as usize + 2) };
    let expected = slow(p, q, floor);
    assert_eq!(
        fast(Nat::from(&ubig(p)), Nat::from(&ubig(q)), floor),
        expected,
        "{p}/{q} to {floor}"
    );
    let (x, y) = (Nat::from(&ubig(p)), Nat::from(&ubig(q)));
    let in_wide = match p.max(q).bits() {
        ..=192 => Some(fast(Wide::<3>::saturating_from(&x), Wide::saturating_from(&y), floor)),
        193..=384 => Some(fast(Wide::<6>::saturating_from(&x), Wide::saturating_from(&y), floor)),
        _ => None,
    };
    assert!(in_wide.is_none_or(|found| found == expected), "{p}/{q} to {floor}");
    if let (Some(p), Some(q)) = (p.to_u128(), q.to_u128()) {
        assert_eq!(fast(p, q, floor), expected, "{p}/{q} to {floor}");
    }
    if let (Some(p), Some(q)) = (p.to_u64(), q.to_u64()) {
        assert_eq!(fast(p, q, floor), expected, "{p}/{q} to {floor}");
    }
}

fn agree_up_to(max_bits: usize, cases: u64) {
    check(cases, move |draw| {
        let (p, q) = draw.pair(max_bits);
        agree(draw, &p, &q);
    });
}

#[test]
fn word_gear() {
    agree_up_to(132, 20_000);
}

#[test]
fn lehmer_gear() {
    agree_up_to(330, 10_000);
}

#[test]
fn half_gcd_gear() {
    agree_up_to(4000, 800);
}

/// The worst case for a batch: leading bits with a remainder or a gap that is barely large enough,
/// and cut-off bits that pull as hard as they can against it.
#[test]
fn batches_survive_the_most_hostile_low_bits() {
    check(30_000, |draw| {
        let bits = draw.pick(&[64, 64, 128, 128, 160, 400]);
        let current_bits = bits / 2 + draw.below(4);
        let current = draw.exact_bits(current_bits);
        let gap_bits = bits / 2 - draw.below(5);
        let (mut p, mut q) = (&current + draw.exact_bits(gap_bits), current);
        while p.bits() < bits as u64 {
            (p, q) = (&p * (1 + draw.below(3)) + q, p);
        }
        let cut = draw.pick(&[30, 60, bits]);
        let mut extend = |n: BigUint| {
            ((n + 1_u8) << cut) - if draw.one_in(2) { One::one() } else { BigUint::one() << cut }
        };
        let (p, q) = (extend(p), extend(q));
        agree(draw, &p, &q);
    });
}

/// The worst case for a leap: a quotient at the very end of a run's interval, so that the low bits of
/// the divisor decide the terms, at every size and with first terms up to the largest.
#[test]
fn leaps_survive_a_wrong_guess() {
    check(30_000, |draw| {
        let (mut p, mut q) = (1_u64, 0_u64);
        for _ in 0..draw.below(9) {
            let term = 1 + draw.below(3) * draw.below(3) * draw.below(6);
            (p, q) = (p * term as u64 + q, p);
        }
        let first = draw.word() >> draw.pick(&[63, 63, 62, 56, 40, 26]);
        let (p, q) = (BigUint::from(p) * first.max(1) + q, BigUint::from(p));
        let shortened = if draw.one_in(2) { 0 } else { draw.below(38) };
        let scale = ((u64::MAX - draw.below(3000) as u64) >> shortened) / &p;
        let (a, b) = (&p * &scale, &q * &scale);
        let mut nudge = |n: BigUint| {
            n.to_u64().map(|n| n.saturating_sub(draw.word() >> draw.pick(&[50, 53, 63])))
        };
        let (a, b) = nudge(a).zip(nudge(b)).expect("both fit a word");
        let (a, b) = (a.max(b).max(1), a.min(b).max(1));
        // With a first term of zero, the pair itself meets the first leap.
        agree(draw, &b.into(), &a.into());
    });
}

#[test]
fn a_run_is_all_that_both_ends_of_its_cell_share() {
    for cell in 0..1_u64 << runs::CELL_BITS {
        let unit = BigUint::one() << (runs::CELL_BITS + 40);
        let [low, high] =
            [(cell << 40) + 1, ((cell + 1) << 40) - 1].map(|v| slow(&v.into(), &unit, 0).1);
        let shared = low.into_iter().zip(high).take_while(|(a, b)| a == b).map(|(a, _)| a);
        assert!(runs::run_of(cell).1.map(UBig::from).eq(shared), "{cell}");
    }
}

/// Single steps would give the right answer too, so this shows that the gears do the work.
#[test]
fn one_skip_gets_near_the_floor() {
    fn short_of<I: Gear>(p: I, q: I, floor: usize) -> usize {
        let mut euclid = Euclid::without_convergents(p, q);
        I::skip(&mut euclid, floor, floor, &mut ());
        assert!(!euclid.has_convergents());
        euclid.remainder.current.bit_len().saturating_sub(floor)
    }
    let draw = &mut Draw::seeded(1);
    for bits in [64, 128, 190, 3000] {
        let (p, q) = (draw.exact_bits(bits), draw.exact_bits(bits - 1));
        let mut left = [short_of(Nat::from(&ubig(&p)), Nat::from(&ubig(&q)), bits / 3)].to_vec();
        left.extend(p.to_u128().zip(q.to_u128()).map(|(p, q)| short_of(p, q, bits / 3)));
        left.extend(p.to_u64().zip(q.to_u64()).map(|(p, q)| short_of(p, q, bits / 3)));
        assert!(left.iter().all(|&left| left <= 6), "{bits}: {left:?}");
    }
}

#[test]
fn a_half_gcd_pass_removes_its_chunk() {
    let draw = &mut Draw::seeded(1);
    let [p, q] = [3000, 2999].map(|bits| Nat::from(&ubig(&draw.exact_bits(bits))));
    let mut euclid = Euclid::without_convergents(p, q);
    euclid.half_gcd_pass(1000, &mut ());
    assert!((1990..2010).contains(&euclid.remainder.current.bit_len()));
    let chunks = [0, 1799, 1800, 2920, 2921].map(|floor| half_gcd::chunk(3000, floor));
    assert_eq!(chunks, [Some(750), Some(750), Some(1200), Some(80), None]);
}
