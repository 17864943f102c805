//! Every gear against one long division for each term. The half-gcd starts at 80 bits here.

use std::iter::from_fn;
use std::vec::Vec;

use ibig::UBig;
use testkit::{BigUint, Draw, Integer, One, ToPrimitive, Zero, check, ubig};

use super::*;
use crate::integer::Nat;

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
