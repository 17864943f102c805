//! The side on which a result must lie.

/// The side of the true value on which a directed rounding lands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// Toward minus infinity: never above the value.
    Down,
    /// Toward plus infinity: never below the value.
    Up,
}

impl Direction {
    /// Whether this leads away from zero, for a value of the given sign.
    pub(crate) fn is_outward(self, negative: bool) -> bool {
        negative == (self == Self::Down)
    }
}
