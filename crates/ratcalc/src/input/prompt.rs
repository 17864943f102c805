//! A prompt with line editing and history.

use std::io;
use std::iter::from_fn;

use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

use super::{Line, Lines};

/// Ctrl-C drops what was typed, and Ctrl-D ends. A paste may bring several lines at once.
pub(super) fn lines() -> io::Result<Lines> {
    let config = Config::builder().auto_add_history(true).behavior(Behavior::PreferTerm).build();
    let mut editor = DefaultEditor::with_config(config).map_err(io::Error::other)?;
    let entries = from_fn(move || match editor.readline("> ") {
        Ok(entry) => {
            Some(entry.split(['\n', '\r']).map(|text| Ok(Line::new(text, None))).collect())
        }
        Err(ReadlineError::Interrupted) => Some(Vec::new()),
        Err(ReadlineError::Eof) => None,
        Err(error) => Some(vec![Err(io::Error::other(error))]),
    });
    Ok(Box::new(entries.flatten()))
}
