//! The arithmetic under every method: signed integers, and dot products of vectors of them.

mod int;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use int::{Int, bit_len, log2_above};
pub(crate) use vector::{DIGIT_BITS, DIGIT_MASK, LONG_WIDTH, Vector, partial_sums, width_for};
