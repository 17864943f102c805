//! Runs a user's function on Taylor series with balls for coefficients.
//!
//! From the bottom up: `recurrences` works on lists of balls. `germ` adds the power of t that a zero
//! or a pole takes out, and states what a result claims. `number` wraps a germ as [`Series`], with the
//! operations in `arithmetic`, `functions`, `angle` and `right_angles`. `run` calls the function once,
//! and `expansion` as often as its singularity calls for.

mod angle;
mod arithmetic;
mod context;
mod expansion;
mod functions;
mod germ;
mod number;
mod obstacle;
mod operators;
mod recurrences;
mod right_angles;
mod run;
mod sizes;
mod symbolic;

pub(crate) use context::{Chart, Extent, RunEvents};
pub(crate) use expansion::{expand, expand_on};
pub(crate) use germ::Germ;
pub use number::Series;
pub(crate) use obstacle::Obstacle;
pub(crate) use recurrences::convolution;
pub(crate) use run::{Formula, SeriesRun};

#[cfg(test)]
mod tests;
