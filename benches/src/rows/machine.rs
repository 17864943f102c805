//! The fractions in machine words.

use super::Row;

pub(super) fn rows() -> Vec<Row> {
    Vec::new()
}
