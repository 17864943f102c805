//! A matrix product as a loop of MPFR's fused multiply-add.

use rat_linalg::Matrix;
use rug::Float;

use crate::Entry;
use crate::operands::bits_for;
use crate::peers::convert;

/// The factors are converted to floats, and the second is transposed, outside the timing.
pub(super) fn product((a, b): &(Matrix, Matrix), digits: usize) -> Entry {
    let (bits, len) = (bits_for(digits) as u32, a.ncols());
    let float = |x| Float::with_val(bits, convert::<rug::Rational>(x));
    let transposed = b.transpose();
    let floats = [a, &transposed].map(|m| m.as_slice().iter().map(float).collect::<Vec<_>>());
    let dot = move |row: &[Float], column: &[Float]| {
        let mut sum = Float::new(bits);
        row.iter().zip(column).for_each(|(x, y)| sum += x * y);
        sum
    };
    let multiply = move |[rows, columns]: &[Vec<Float>; 2]| -> Vec<_> {
        rows.chunks(len).flat_map(|row| columns.chunks(len).map(move |c| dot(row, c))).collect()
    };
    let read = |sums: Vec<Float>| sums.into_iter().filter_map(|x| Some(convert(&x.to_rational()?)));
    Entry::new("mpfr", vec![floats], multiply, read)
}
