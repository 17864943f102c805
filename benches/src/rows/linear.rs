//! Matrix products and linear systems. Ours run on one thread, unless a row says otherwise.

pub(super) mod flint;
#[cfg(feature = "gmp")]
mod mpfr;

use rat_arith::{Exact, Number, Rational, Rounding};
use rat_certify::{Accuracy, Certifier};
use rat_linalg::Matrix;
use testkit::Draw;

use super::Row;
use crate::operands::{absolute, unit};
use crate::race::{Entry, Race};
use crate::threads::on_two_threads;
#[cfg(feature = "gmp")]
use crate::{operands::Signs, peers::gmp::DotLoop};

pub(super) fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    let mut beside_arb = |work: &'static str, order: usize, digits: usize| {
        let name = format!("matrix {work}, order {order}, 1e-{digits}, beside arb");
        rows.push(Row::new(name, move || rounded(work, order, digits)));
    };
    for work in ["solve", "product"] {
        [23, 100, 170].into_iter().for_each(|order| beside_arb(work, order, 36));
        [16, 50, 300].into_iter().for_each(|digits| beside_arb(work, 100, digits));
    }
    beside_arb("inverse", 100, 36);
    beside_arb("determinant", 100, 36);
    #[cfg(feature = "gmp")]
    for digits in [16, 24, 36] {
        for signs in Signs::BOTH {
            let name =
                format!("matrix product, order 100, 1e-{digits}, {}, beside mpfr", signs.name());
            rows.push(Row::new(name, move || beside_mpfr(signs, digits)));
        }
    }
    for order in [23, 70, 100] {
        rows.push(Row::new(format!("matrix solve, order {order}, exact"), move || exact(order)));
    }
    rows.push(Row::new("matrix solve, order 100, Hilbert, 1e-30", hilbert));
    rows.push(Row::new("matrix solve, order 300 over order 100", growth));
    rows.push(Row::new("matrix product, order 300, two threads", threads));
    rows
}

/// Entries p/q with |p| and q up to 999.
pub(super) fn random(draw: &mut Draw, rows: usize, columns: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| {
        Rational::from(draw.between(-999, 999)) / draw.between(1, 999)
    })
}

/// A square matrix, and its right side or its second factor.
fn operands(work: &str, order: usize) -> (Matrix, Matrix) {
    let draw = &mut Draw::seeded(order as u64);
    (random(draw, order, order), random(draw, order, if work == "product" { order } else { 1 }))
}

fn ours(
    name: &'static str,
    work: &'static str,
    operands: (Matrix, Matrix),
    strategy: impl Rounding + Sync + 'static,
) -> Entry {
    let column = |x: Vec<Rational>| Matrix::from_rows([x]);
    let run = move |(a, b): &(Matrix, Matrix)| match work {
        "solve" => a.solve(b.as_slice(), &strategy).and_then(column),
        "product" => a.product(b, &strategy),
        "inverse" => a.inverse(&strategy),
        _ => a.determinant(&strategy).and_then(|x| column(vec![x])),
    };
    Entry::new(name, vec![operands], run, entries)
}

fn entries<E: std::fmt::Debug>(result: Result<Matrix, E>) -> Vec<Rational> {
    result.expect("it is regular").as_slice().to_vec()
}

/// Both results are within the tolerance of the exact one.
pub(super) fn rounded(work: &'static str, order: usize, digits: usize) -> Race {
    let operands = operands(work, order);
    let arb = flint::entry(work, &operands, Some(digits));
    Race::new(ours("ours", work, operands, absolute(digits)), [])
        .beside(arb)
        .within(unit(digits) * 2)
}

#[cfg(feature = "gmp")]
fn beside_mpfr(signs: Signs, digits: usize) -> Race {
    let (a, b) = operands("product", 100);
    let [a, b] = [a, b].map(|m| Matrix::from_fn(100, 100, |i, j| signs.apply(&m[(i, j)])));
    let operands = (a, b);
    let loops = DotLoop::BOTH.map(|form| mpfr::product(form, &operands, digits));
    let ours = Race::new(ours("ours", "product", operands, absolute(digits)), []);
    // The floats have that many significant digits, a term can reach 10^6, and there are 100.
    loops.into_iter().fold(ours, Race::beside).within(unit(digits - 8))
}

fn exact(order: usize) -> Race {
    let operands = operands("solve", order);
    let flint = flint::entry("solve", &operands, None);
    Race::new(ours("ours", "solve", operands, Exact), []).beside(flint)
}

fn hilbert() -> Race {
    let a = Matrix::from_fn(100, 100, |i, j| Rational::ONE / (i + j + 1));
    let operands = (a, random(&mut Draw::seeded(1), 100, 1));
    let accuracy = Accuracy::absolute(unit(30)).expect("it is positive");
    let certify = move |(a, b): &(Matrix, Matrix)| {
        Certifier::new().all_to_accuracy(&accuracy, |like| {
            let right = b.as_slice().iter().map(|x| like.constant(x)).collect();
            workloads::solve(|i, j| like.constant(&a[(i, j)]), right)
        })
    };
    let certified = Entry::new("certified", vec![operands.clone()], certify, |all| {
        all.expect("it is regular").into_iter().map(|x| x.into_value())
    });
    let ours = ours("ours", "solve", operands, absolute(30));
    Race::new(ours, []).beside(certified).within(unit(30) * 2)
}

fn growth() -> Race {
    let solve = |name, order| ours(name, "solve", operands("solve", order), absolute(36));
    // It solves another system, so its results are not compared.
    let mut small = solve("order 100", 100);
    let small = Entry::yardstick(small.name, vec![()], move |()| (small.run)());
    Race::new(solve("ours", 300), []).beside(small)
}

fn threads() -> Race {
    let (operands, strategy) = (operands("product", 300), absolute(36));
    let alone = ours("one thread", "product", operands.clone(), strategy.clone());
    let run = on_two_threads(move |(a, b): &(Matrix, Matrix)| a.product(b, &strategy));
    Race::new(Entry::new("ours", vec![operands], run, entries), []).beside(alone)
}
