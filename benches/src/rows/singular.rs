//! Null spaces and ranks beside FLINT, and a long determinant beside our own inverse. All on one thread.

use rat_arith::{Rational, Rel};
use rat_linalg::Matrix;
use serde_json::json;
use testkit::Draw;

use super::Row;
use super::linear::{flint, random};
use crate::race::{Entry, Race};

pub(super) fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    let mut beside_flint = |work: &'static str, what: String, make: fn(usize) -> Matrix, order| {
        rows.push(Row::new(format!("matrix {work}, {what}"), move || exact(work, make(order))));
    };
    for order in [37, 170, 400] {
        beside_flint("null space", format!("{order} x {}, 4 bits", order + 2), wide, order);
    }
    for states in [37, 100, 140] {
        beside_flint("null space", format!("chain of {states}, fractions"), chain, states);
    }
    beside_flint("null space", "chain of 100, counts".into(), chain_of_counts, 100);
    for work in ["null space", "rank"] {
        beside_flint(work, "order 170, half the rank".into(), of_half_the_rank, 170);
    }
    for order in [100, 230, 300] {
        let name = format!("matrix determinant over inverse, order {order}, relative 1e-30");
        rows.push(Row::new(name, move || determinant(order)));
    }
    rows
}

fn integers(draw: &mut Draw, rows: usize, columns: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| draw.between(-15, 15))
}

fn wide(order: usize) -> Matrix {
    integers(&mut Draw::seeded(1), order, order + 2)
}

fn of_half_the_rank(order: usize) -> Matrix {
    let draw = &mut Draw::seeded(1);
    let (left, right) = (integers(draw, order, order / 2), integers(draw, order / 2, order));
    left.product(&right, &rat_arith::Exact).expect("the sizes match")
}

/// The equations of a stationary distribution, from the rate at which state j moves to state i.
fn balance(mut rates: Matrix) -> Matrix {
    for j in 0..rates.ncols() {
        let total: Rational = (0..rates.nrows()).map(|i| &rates[(i, j)]).sum();
        rates[(j, j)] -= total;
    }
    rates
}

/// Each rate is a fraction with parts of two digits.
fn chain(states: usize) -> Matrix {
    let draw = &mut Draw::seeded(1);
    let rate = |_, _| Rational::from(draw.between(1, 99)) / draw.between(1, 99);
    balance(Matrix::from_fn(states, states, rate))
}

/// Each probability is a count of two digits, over the total of its state.
fn chain_of_counts(states: usize) -> Matrix {
    let draw = &mut Draw::seeded(1);
    let counts = Matrix::from_fn(states, states, |_, _| draw.between(1, 99));
    let total = |j| (0..states).map(|i| &counts[(i, j)]).sum::<Rational>();
    let totals: Vec<_> = (0..states).map(total).collect();
    balance(Matrix::from_fn(states, states, |i, j| &counts[(i, j)] / &totals[j]))
}

fn exact(work: &'static str, a: Matrix) -> Race {
    let entries: Vec<_> = a.as_slice().iter().map(Rational::to_string).collect();
    let job = json!({ "work": work, "rows": a.nrows(), "entries": entries });
    let run = move |a: &Matrix| match work {
        "rank" => a.rank().map(|rank| vec![vec![rank.into()]]),
        _ => a.null_space(),
    };
    let ours = Entry::new("ours", vec![a], run, |x| x.expect("it is within the limits").concat());
    Race::new(ours, []).beside(flint::scripted("flint", include_str!("singular/peer.py"), &job))
}

fn determinant(order: usize) -> Race {
    let a = random(&mut Draw::seeded(order as u64), order, order);
    let run = |a: &Matrix| a.determinant(&Rel::<30>);
    let ours = Entry::new("ours", vec![a.clone()], run, |x| [x.expect("it is square")]);
    let inverse = Entry::yardstick("inverse", vec![a], |a| a.inverse(&Rel::<30>));
    Race::new(ours, []).beside(inverse)
}
