//! Rounded operations: against the peers, against the floor, and against each other.

use rat_arith::*;
use testkit::Draw;
use workloads::Sine;

use super::Row;
use crate::operands::{Pairs, absolute, rounded_pairs, ten_to, unit};
use crate::peers::paper_loop::PaperLoop;
use crate::peers::{Fraction, convert, each_peer, parts, read_parts};
use crate::race::{Entry, Race};

/// Both sides of each change of gear are here: parts outgrow one word at 20 digits, and two at 39.
const SIZES: [usize; 24] = [
    16, 18, 19, 20, 21, 24, 30, 36, 38, 39, 40, 43, 50, 58, 64, 80, 100, 160, 300, 600, 1000, 3000,
    7000, 10_000,
];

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
    for n in [16, 36, 100] {
        rows.push(variant("sqrt", n, absolute, |rule, a, _| {
            Approx::new(a, rule).sqrt().map(Approx::into_value)
        }));
        rows.push(variant("cube", n, absolute, |rule, a, _| {
            Approx::new(a, rule).checked_pow(3).map(Approx::into_value)
        }));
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
    rows.extend([16, 36, 100, 1000, 10_000].map(|n| {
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
    let peers = each_peer!(peer_operation(is_sum, &pairs, digits));
    Race::new(Entry::new("ours", pairs, work, |x| [x]), peers).beside(floor)
}

fn peer_operation<F: Fraction>(is_sum: bool, pairs: &Pairs, digits: usize) -> Entry {
    let inputs = pairs.iter().map(|(a, b)| (parts(a), parts(b))).collect();
    let mut rounder = PaperLoop::<F::Natural>::new(digits, None);
    let work = move |(a, b): &_| if is_sum { rounder.add(a, b) } else { rounder.mul(a, b) };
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
    Race::new(ours, each_peer!(peer_sines(digits)))
}

fn peer_sines<F: Fraction>(digits: usize) -> Entry {
    let points = (0..7).map(|m| parts(&(Rational::from(355 * (1 + 12 * m)) / 678))).collect();
    let (mut rounder, cutoff) =
        (PaperLoop::<F::Natural>::new(digits, Some(9)), convert(&ten_to(7)));
    let work =
        move |points: &Vec<_>| points.iter().map(|x| rounder.sine(x, &cutoff)).collect::<Vec<_>>();
    Entry::new(F::PEER, vec![points], work, |sums| sums.into_iter().flat_map(read_parts))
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
