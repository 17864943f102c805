//! Other crates' traits and types, one file each.

#[cfg(feature = "serde")]
pub mod as_text;
#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "ndarray")]
mod ndarray;
#[cfg(feature = "num-rational")]
mod num_rational;
mod num_traits;
#[cfg(feature = "serde")]
mod serde;
mod slash;
