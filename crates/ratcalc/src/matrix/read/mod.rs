//! Reads a matrix from a file as people save it.
//!
//! No row of data is dropped in silence. Where a line may be a damaged row it is an error, and a
//! skipped line that is not plainly a title, a header or a comment is quoted in a note.

mod cells;
mod columns;
mod doubts;
mod invariants;
mod layout;
mod lines;
mod market;
mod names;
mod number;
mod rows;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub use invariants::fuzz;
pub use number::DecimalMark;
pub use source::{STANDARD_INPUT, load};
pub use table::{NumberTable, ReadingHints, counted};
