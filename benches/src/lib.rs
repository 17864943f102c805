//! The work that is timed, for us and for each peer. `cargo xtask compare` and criterion both run it.

mod operands;
mod peers;
mod race;
mod rows;

pub use operands::long_fraction;
pub use race::{Entry, Race};
pub use rows::{Row, all};
