//! Rounded operations: against the peers, against the floor, and against each other.

use rat_arith::*;
use testkit::Draw;
use workloads::Sine;

use super::Row;
use crate::operands::{Pairs, absolute, rounded_pairs, ten_to, unit};
use crate::peers::paper_loop::{self, PaperLoop};
use crate::peers::{Fraction, convert, each_peer, read_parts};
use crate::{Entry, Race};

const SIZES: [usize; 5] = [16, 36, 100, 1000, 10_000];

pub(super) fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    for (name, is_sum) in [("mul", false), ("add", true)] {
        rows.extend(
            SIZES.map(|n| Row::new(format!("{name} 1e-{n}"), move || operation(is_sum, n))),
        );
    }
    rows.extend([16, 36].map(|n| Row::new(format!("seven sines, N = {n}"), move || sines(n))));
    for n in [16, 36, 100, 1000] {
        rows.extend([
            variant("sub", n, absolute, |rule, a, b| rule.sub(a, b)),
            variant("div", n, absolute, |rule, a, b| rule.div(a, b).ok()),
            variant(
                "relative",
                n,
                |n| Tolerance::relative(unit(n)).expect("positive"),
                Rounding::mul,
            ),
            variant("fixed slash", n, |n| FixedSlash::new(n / 2).expect("positive"), Rounding::mul),
            variant(
                "floating slash",
                n,
                |n| FloatingSlash::new(n).expect("positive"),
                Rounding::mul,
            ),
        ]);
    }
    rows.push(Row::new("beside f64, 1e-16", || {
        let pairs = rounded_pairs(16);
        let floats = pairs.iter().map(|(a, b)| (a.to_f64(), b.to_f64())).collect();
        Race::new(product("ours", &pairs, 16), []).beside(Entry::yardstick(
            "f64",
            floats,
            |(a, b)| a * b,
        ))
    }));
    #[cfg(feature = "gmp")]
    rows.extend(SIZES.map(|n| {
        Row::new(format!("beside floats, 1e-{n}"), move || {
            let pairs = rounded_pairs(n);
            Race::new(product("ours", &pairs, n), [])
                .beside(crate::peers::gmp::float_product(&pairs, n))
        })
    }));
    rows
}

fn product(name: &'static str, pairs: &Pairs, digits: usize) -> Entry {
    let tolerance = absolute(digits);
    Entry::yardstick(name, pairs.clone(), move |(a, b)| tolerance.mul(a, b))
}

fn operation(is_sum: bool, digits: usize) -> Race {
    let (pairs, tolerance) = (rounded_pairs(digits), absolute(digits));
    let work = move |(a, b): &(Rational, Rational)| {
        if is_sum { tolerance.add(a, b) } else { tolerance.mul(a, b) }
    };
    let floor = division_floor(pairs.iter().map(|pair| work(pair).terms().count()).collect());
    let peers = each_peer!(Relaxed, peer_operation(is_sum, &pairs, digits));
    Race::new(Entry::new("ours", pairs, work, |x| [x]), peers).beside(floor)
}

fn peer_operation<F: Fraction>(is_sum: bool, pairs: &Pairs, digits: usize) -> Entry {
    let inputs: Vec<(F, F)> = pairs.iter().map(|(a, b)| (convert(a), convert(b))).collect();
    let mut rounder = PaperLoop::new(digits);
    let work = move |(a, b): &(F, F)| {
        rounder.round(if is_sum { a.plus(b) } else { a.times(b) }.into_parts())
    };
    Entry::new(F::PEER, inputs, work, read_parts)
}

/// One hardware division for each term, with a small quotient, each waiting for the last.
fn division_floor(terms: Vec<usize>) -> Entry {
    let mut remainder = Draw::seeded(1).word();
    let each = terms.iter().sum::<usize>() / terms.len();
    Entry::yardstick(
        "division floor",
        vec![(each, u64::MAX - 58); terms.len()],
        move |&(terms, dividend)| {
            (0..terms).for_each(|_| remainder = dividend % (remainder | 1 << 61));
            remainder
        },
    )
}

fn sines(digits: usize) -> Race {
    let tolerance = absolute(digits).with_threshold(9);
    let sum = move |m| Sine::new(m).sum(&Approx::new(0, &tolerance)).map(Approx::into_value);
    let ours = Entry::new(
        "ours",
        vec![()],
        move |()| (0..7).flat_map(&sum).collect::<Vec<_>>(),
        |sums| sums,
    );
    Race::new(ours, each_peer!(Relaxed, peer_sines(digits)))
}

fn peer_sines<F: Fraction>(digits: usize) -> Entry {
    let points: Vec<F> =
        (0..7).map(|m| convert(&(Rational::from(355 * (1 + 12 * m)) / 678))).collect();
    let (mut rounder, small) = (PaperLoop::new(digits), [7, 9].map(|n| convert(&ten_to(n))));
    let work = move |points: &Vec<F>| {
        points.iter().map(|x| paper_loop::sine(x, &mut rounder, &small)).collect::<Vec<_>>()
    };
    Entry::new(F::PEER, vec![points], work, |sums| sums.into_iter().map(|sum| convert(&sum)))
}

/// Another operation or strategy, beside the multiplication with an absolute tolerance.
fn variant<R: 'static, O>(
    name: &str,
    digits: usize,
    strategy: fn(usize) -> R,
    work: impl Fn(&R, &Rational, &Rational) -> O + Copy + 'static,
) -> Row {
    Row::new(format!("{name}, {digits} digits"), move || {
        let (pairs, strategy) = (rounded_pairs(digits), strategy(digits));
        let plain = product("absolute mul", &pairs, digits);
        Race::new(Entry::yardstick("ours", pairs, move |(a, b)| work(&strategy, a, b)), [])
            .beside(plain)
    })
}
