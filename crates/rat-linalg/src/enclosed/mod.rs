//! Proven enclosures, in fixed point.
//!
//! A system is first scaled to Â y = b̂, whose entries are below 1 in size. A norm is the
//! largest entry of a vector, and the largest sum over a row of a matrix.

mod factors;
mod floats;
mod inverse;
mod refine;
mod scaling;
mod sums;
#[cfg(test)]
mod tests;

use rat_arith::Rounding;
use rat_arith::internal::enclosure_places;

pub(crate) use factors::Factors;
pub(crate) use inverse::Inverse;
pub(crate) use scaling::{Scaling, exponent_of, to_fixed};
pub(crate) use sums::Sums;

use crate::kernel::Vector;

/// Each entry of a [`Scaled`] is within 2^this units of the true one, with a unit to spare.
const ENTRY_ERROR_BITS: usize = 2;

/// No enclosure could have more places than this. Asked for more, the exact method wins on cost.
const MAX_PLACES: i64 = 1 << 30;

/// A scaled system in fixed point. Each entry is within 3 units of the true one.
pub(crate) struct Scaled {
    pub(crate) rows: Vec<Vector>,
    pub(crate) rights: Vec<Vector>,
    pub(crate) places: usize,
}

/// Whether an enclosure can ever decide this strategy.
pub(crate) fn can_decide(strategy: &dyn Rounding) -> bool {
    enclosure_places(strategy, 0).is_some()
}

/// The places of y that nearly always decide y * 2^`exponent`, a value near 2^`magnitude`.
pub(crate) fn deciding_places(strategy: &dyn Rounding, magnitude: i64, exponent: i64) -> usize {
    let places = enclosure_places(strategy, magnitude).and_then(|n| i64::try_from(n).ok());
    places.map_or(MAX_PLACES, |n| n.saturating_add(exponent).clamp(0, MAX_PLACES)) as usize
}
