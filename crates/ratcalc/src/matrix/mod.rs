//! The commands that read a matrix from a file.

mod equations;
mod flags;
mod precision;
mod progress;
mod property;
mod read;
mod report;
mod solve;
mod statistics;

use std::io::{self, Write};

use serde_json::json;

pub use flags::MatrixCommand;
pub use read::fuzz;

use crate::print::complain;

/// Answers `solve` or `matrix`, and tells whether all went well.
pub fn run(command: &MatrixCommand) -> io::Result<bool> {
    let (result, is_json) = match command {
        MatrixCommand::Solve(flags) => (solve::solve(flags), flags.table.json),
        MatrixCommand::Matrix { property, table } => (property::find(*property, table), table.json),
    };
    match &result {
        Ok(report) if is_json => writeln!(io::stdout(), "{}", report.json)?,
        Ok(report) => io::stdout().write_all(report.text.as_bytes())?,
        Err(message) => {
            complain(message);
            if is_json {
                writeln!(io::stdout(), "{}", json!({ "error": message }))?;
            }
        }
    }
    Ok(result.is_ok())
}
