//! Correctly rounded elementary functions.
//!
//! They work in fixed point with a proven radius. `series` and `pi` sum the only series, `kernels`
//! build exp, ln, sine with cosine, and the angle on them, and `formulas` and `constants` derive the
//! rest. `power` finds rational results. `narrow` raises the precision until a rounding is decided.

#[cfg_attr(not(feature = "nalgebra"), allow(dead_code))]
mod constants;
mod formulas;
mod function;
mod kernels;
mod narrow;
mod pi;
pub(crate) mod power;
mod series;
mod true_value;

#[cfg_attr(not(feature = "nalgebra"), allow(unused_imports))]
pub(crate) use constants::Constant;
pub use function::Function;
pub use true_value::TrueValue;

#[cfg(test)]
mod tests;
