#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod linear;
mod loops;
mod problems;
mod sine;
mod sweep;

pub use linear::solve;
pub use loops::Loop;
pub use problems::{Problem, ProblemError};
pub use rat_arith;
pub use sine::Sine;
pub use sweep::{Family, Sweep, SweepError, SweepRun, Swept};
