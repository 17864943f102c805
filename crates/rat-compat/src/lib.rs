#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "num-bigint")]
extern crate alloc;

#[cfg(feature = "num-bigint")]
mod big;

#[cfg(feature = "num-bigint")]
pub use big::{BigApprox, BigRational};
// Our `BigRational` hides the one that this would bring.
pub use num_rational::*;
#[cfg(feature = "num-bigint")]
pub use rat_arith;
