//! Correctly rounded elementary functions.
//!
//! `ball` is fixed point with a proven radius. `series` and `pi` sum the only series, `kernels` build
//! exp, ln, sine with cosine, and the angle on them, and `formulas` derive the rest. `power` finds
//! rational results. `narrow` raises the precision until a rounding is decided.

mod ball;
mod formulas;
mod function;
mod kernels;
mod narrow;
mod pi;
mod power;
mod series;
mod true_value;

pub use function::Function;
pub use true_value::TrueValue;

#[cfg(feature = "nalgebra")]
pub(crate) use {ball::Ball, kernels::ln_of, narrow::Real, pi::pi};

#[cfg(test)]
mod tests;
