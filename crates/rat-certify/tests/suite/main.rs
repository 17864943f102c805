//! Tightness, sizes, affine values and bounds known beforehand.

mod affine;
mod program;
mod sizes;
mod tightness;
mod worst_case;

use rat_arith::Rational;

fn r(text: &str) -> Rational {
    text.parse().unwrap()
}
