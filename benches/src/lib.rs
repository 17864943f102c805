//! The work that is timed, for us and for each peer. `cargo xtask compare` and criterion both run it.

mod operands;
mod peers;
mod race;
mod rows;
mod threads;

pub use operands::long_fraction;
pub use race::{Entry, Race};
pub use rows::{Row, all};
pub use threads::stay_on_this_thread;
