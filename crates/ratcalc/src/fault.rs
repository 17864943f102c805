//! What is wrong with an expression, and where.

use unicode_width::UnicodeWidthStr;

/// How many characters of a long expression are shown on each side of a fault.
const CONTEXT: usize = 38;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub message: String,
    /// A byte offset into the expression, unless the fault is in the whole.
    pub at: Option<usize>,
}

impl Fault {
    pub fn new(message: impl ToString, at: impl Into<Option<usize>>) -> Self {
        Self { message: message.to_string(), at: at.into() }
    }

    /// The message, with the column counted in characters from 1.
    pub fn summary(&self, text: &str) -> String {
        match self.at {
            Some(at) => format!("{} (column {})", self.message, text[..at].chars().count() + 1),
            None => self.message.clone(),
        }
    }

    /// Two more lines for the summary: the text around the fault, and a caret under it.
    pub fn picture(&self, text: &str) -> String {
        let Some(at) = self.at else { return String::new() };
        let start = text[..at].char_indices().nth_back(CONTEXT).map_or(0, |(start, _)| start);
        let end = text[at..].char_indices().nth(CONTEXT).map_or(text.len(), |(end, _)| at + end);
        let dots = |is_cut| if is_cut { "..." } else { "" };
        let shown = |part: &str| part.replace(char::is_control, "?");
        let before = format!("{}{}", dots(start > 0), shown(&text[start..at]));
        let after = format!("{}{}", shown(&text[at..end]), dots(end < text.len()));
        format!("\n  {before}{after}\n  {}^", " ".repeat(before.width()))
    }
}
