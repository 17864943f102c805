//! Arrays beside loops on `Approx` and beside MPFR. Times are for one element, and on one thread
//! unless a row says otherwise.

use rat_arith::{Approx, Closest, Rational, Rounding, Tolerance};
use rat_array::Array;
use testkit::Draw;

use super::Row;
use crate::operands::{Pairs, absolute, rounded_pairs};
use crate::race::{Entry, Race};
use crate::threads::on_two_threads;
#[cfg(feature = "gmp")]
use crate::{
    operands::{Signs, unit},
    peers::gmp::{DotLoop, float_dot, float_product},
};

type Arrays = [Array<&'static Tolerance>; 2];

const LOOP: &str = "loop";

pub(super) fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    for n in [16, 17, 18, 19, 20, 24, 28, 30, 33, 36, 40, 44, 50, 57, 64, 72, 80, 90, 100, 200] {
        rows.push(Row::new(format!("array, (a*b + a) / (a + b), N = {n}"), move || formula(n)));
    }
    rows.push(Row::new("array, round_f64 under 10^6", floats));
    #[cfg(feature = "gmp")]
    for n in [16, 20, 24, 30, 36, 50, 64, 80, 100] {
        rows.push(Row::new(format!("array, product, N = {n}, beside mpfr"), move || product(n)));
        for signs in Signs::BOTH {
            let name = format!("array, dot of 1000, N = {n}, {}, beside mpfr", signs.name());
            rows.push(Row::new(name, move || dot(signs, n)));
        }
    }
    #[cfg(feature = "simd")]
    for work in ["product", "inverse"] {
        for (order, n) in
            [(100, 16), (100, 24), (100, 30), (100, 36), (100, 50), (23, 36), (61, 20), (170, 36)]
        {
            let name = format!("array, matrix {work}, order {order}, 1e-{n}, beside arb");
            rows.push(Row::new(name, move || super::linear::rounded(work, order, n)));
        }
    }
    for n in [16, 100] {
        let operands =
            move |len| vec![arrays(&rounded_pairs(n).into_iter().cycle().take(len).collect(), n)];
        let long =
            move |name, len| per_element(len, Entry::yardstick(name, operands(len), formula_on));
        rows.push(Row::new(
            format!("array, 1,000,000 over 100,000 elements, N = {n}"),
            move || Race::new(long("ours", 1_000_000), []).beside(long("100,000", 100_000)),
        ));
        rows.push(Row::new(format!("array, two threads, N = {n}"), move || {
            let ours = Entry::yardstick("ours", operands(100_000), on_two_threads(formula_on));
            Race::new(per_element(100_000, ours), []).beside(long("one thread", 100_000))
        }));
    }
    rows
}

/// Both sides borrow their strategy, which is the quickest way for `Approx`.
fn strategy(digits: usize) -> &'static Tolerance {
    Box::leak(Box::new(absolute(digits)))
}

fn arrays(pairs: &Pairs, digits: usize) -> Arrays {
    let (left, right) = (pairs.iter().map(|(a, _)| a), pairs.iter().map(|(_, b)| b));
    [Array::new(left, strategy(digits)), Array::new(right, strategy(digits))]
}

fn per_element(len: usize, mut entry: Entry) -> Entry {
    entry.operations = len;
    entry
}

fn formula_on([a, b]: &Arrays) -> Array<&'static Tolerance> {
    (a * b + a) / (a + b)
}

/// The loop keeps no result, and so allocates no list of them.
fn formula(digits: usize) -> Race {
    let (pairs, strategy) = (rounded_pairs(digits), strategy(digits));
    let ours = Entry::new("ours", vec![arrays(&pairs, digits)], formula_on, |x| x);
    let scalars = pairs.iter().map(|(a, b)| [a, b].map(|x| Approx::new(x, strategy))).collect();
    let each = Entry::new(LOOP, scalars, |[a, b]| (a * b + a) / (a + b), |x| [x.into_value()]);
    Race::new(per_element(pairs.len(), ours), []).beside(each)
}

/// Floats from 0 to 4.
fn floats() -> Race {
    let draw = &mut Draw::seeded(1);
    let floats: Vec<_> = (0..16_384).map(|_| draw.word() as f64 / 2_f64.powi(62)).collect();
    let closest = Closest::new(1_000_000_u32).expect("the bound is positive");
    let closest: &_ = Box::leak(Box::new(closest));
    let all = move |floats: &Vec<f64>| Array::round_f64(floats, closest).expect("they are finite");
    let ours = Entry::new("ours", vec![floats.clone()], all, |x| x);
    let each = move |&x: &f64| closest.round(&Rational::try_from(x).expect("it is finite"));
    Race::new(per_element(floats.len(), ours), []).beside(Entry::new(LOOP, floats, each, |x| [x]))
}

#[cfg(feature = "gmp")]
fn product(digits: usize) -> Race {
    let (pairs, run) = (rounded_pairs(digits), |[a, b]: &Arrays| a * b);
    let ours = Entry::yardstick("ours", vec![arrays(&pairs, digits)], run);
    Race::new(per_element(pairs.len(), ours), []).beside(float_product(&pairs, digits))
}

#[cfg(feature = "gmp")]
fn dot(signs: Signs, digits: usize) -> Race {
    let (mut pairs, draw) = (rounded_pairs(digits), &mut Draw::seeded(1));
    pairs.iter_mut().for_each(|(a, _)| *a = signs.apply(&(&*a * draw.pick(&[-1, 1]))));
    let vectors: Vec<Pairs> = pairs.chunks_exact(1000).map(<[_]>::to_vec).collect();
    let inputs = vectors.iter().map(|pairs| arrays(pairs, digits)).collect();
    let ours =
        per_element(1000 * vectors.len(), Entry::new("ours", inputs, |[a, b]| a.dot(b), |x| x));
    let loops =
        DotLoop::BOTH.map(|form| per_element(ours.operations, float_dot(form, &vectors, digits)));
    // The floats round a thousand times, and their sum can pass a thousand.
    loops.into_iter().fold(Race::new(ours, []), Race::beside).within(unit(digits - 7))
}
