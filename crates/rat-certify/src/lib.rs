#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod affine;
mod ball;
mod certifier;
mod interval;
mod magnitude;
mod operators;
mod print;
mod slope;
mod span;
mod tape;
mod watch;
mod worst_case;

pub use affine::{Affine, on_affine};
pub use certifier::{Accuracy, Certified, Certifier, CertifyError, Trial};
pub use interval::Interval;
pub use print::shorten_bound;
pub use rat_arith;
pub use tape::{Analysis, Contribution, Tape, Traced};
pub use worst_case::{RangeError, Ranged, tolerance_for, worst_case};
