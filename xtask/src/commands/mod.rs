//! One file for each subcommand.

pub mod bounds;
pub mod ci;
pub mod compare;
pub mod problems;
pub mod sweep;
pub mod table1;

/// The root of the workspace.
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
