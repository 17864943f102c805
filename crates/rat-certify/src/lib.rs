#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod ball;
mod certifier;
mod interval;
mod magnitude;
mod operators;
mod shorten;
mod tape;

pub use certifier::{Accuracy, Certified, Certifier, CertifyError, Trial};
pub use interval::Interval;
pub use rat_arith;
pub use shorten::shorten_bound;
pub use tape::{Analysis, Contribution, Tape, Traced};
