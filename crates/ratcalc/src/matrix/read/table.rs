//! What a file held.

use rat_linalg::{MAX_ENTRIES, MAX_ORDER, Matrix};

use super::names::ColumnNames;
use super::number::DecimalMark;

/// What the user says of a file.
#[derive(Clone, Copy, Default)]
pub struct ReadingHints<'a> {
    pub skip: usize,
    pub mark: Option<DecimalMark>,
    /// The only columns to read, in this order, unless it is empty.
    pub columns: &'a [String],
}

pub struct NumberTable {
    /// It has at least one entry.
    pub matrix: Matrix,
    pub columns: ColumnNames,
    pub format: String,
    /// The count of all lines, and that of those which gave numbers.
    pub lines: usize,
    pub lines_read: usize,
    /// What was skipped or assumed, and might have been meant otherwise.
    pub notes: Vec<String>,
}

impl NumberTable {
    pub(super) fn summary(&self) -> String {
        let rows = counted(self.matrix.nrows(), "row");
        let skipped = counted(self.lines - self.lines_read, "line");
        let (columns, names) = (counted(self.matrix.ncols(), "column"), self.columns.list());
        format!("{rows}, {columns} ({names}), {}; skipped {skipped}", self.format)
    }
}

/// Fails for a size that no command takes. `solve` has one column besides its unknowns.
pub(super) fn check_size(rows: usize, columns: usize) -> Result<(), String> {
    let limit = if rows.saturating_mul(columns) > MAX_ENTRIES {
        format!("{MAX_ENTRIES} entries")
    } else if rows > MAX_ORDER && columns > MAX_ORDER + 1 {
        format!("{MAX_ORDER} on the shorter side")
    } else {
        return Ok(());
    };
    Err(format!("a {rows}x{columns} matrix exceeds the size limit of {limit}"))
}

pub fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
