//! Where expressions come from.

mod prompt;
mod stream;

use std::io::{self, IsTerminal};

use crate::fault::Fault;

/// One expression.
pub struct Line {
    /// With plain spaces only, none at its ends, and no comment.
    pub text: String,
    /// Its line in a stream, from 1.
    pub number: Option<usize>,
    /// Why the text could not be read whole.
    pub fault: Option<Fault>,
}

impl Line {
    pub fn new(text: &str, number: Option<usize>) -> Self {
        let code = text.split('#').next().unwrap_or_default();
        let text = code.replace(|c: char| c.is_whitespace() || c == '\u{feff}', " ").trim().into();
        Self { text, number, fault: None }
    }
}

type Lines = Box<dyn Iterator<Item = io::Result<Line>>>;

/// The lines of the standard input that are not blank, each as soon as it arrives.
pub fn lines() -> io::Result<impl Iterator<Item = io::Result<Line>>> {
    let lines = if io::stdin().is_terminal() {
        prompt::lines()?
    } else {
        stream::lines(io::stdin().lock())?
    };
    Ok(lines.filter(|line| {
        !line.as_ref().is_ok_and(|line| line.text.is_empty() && line.fault.is_none())
    }))
}
