//! Runs a program in any arithmetic, with the same counts in each.

mod flow;
mod machine;
mod proven;
mod schedule;

pub use machine::{Evaluator, EveryOperation, Variables, unassigned};
pub use proven::{Enclosed, NEGLIGIBLE_BITS, Proven, Prover};
pub use schedule::{MAX_WORK, Refusal, Schedule};

#[cfg(test)]
mod tests;
