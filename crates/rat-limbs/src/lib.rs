#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod estimate;
mod fixed_point;
mod leading;
pub mod limbs;
mod nat;
mod unsigned;

pub use estimate::Estimate;
pub use fixed_point::FixedPoint;
pub use leading::Leading;
pub use nat::Nat;
pub use unsigned::Unsigned;

#[cfg(test)]
mod tests;
