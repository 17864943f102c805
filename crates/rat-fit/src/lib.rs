#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod approximant;
mod ball;
mod error;
mod expansion;
mod fitter;
mod minimax;
mod pade;
mod polynomial;
mod progress;
mod proof;
mod rational_form;
mod remez;
mod series;
mod shorten;
mod span;
mod target;

pub use approximant::Approximant;
pub use error::FitError;
pub use fitter::{Fit, Fitter};
pub use pade::{Pade, pade, pade_of_coefficients};
pub use progress::Progress;
pub use rat_arith;
pub use series::Series;
pub use span::Span;

/// The highest degree of a numerator or a denominator.
pub const MAX_DEGREE: usize = 64;
