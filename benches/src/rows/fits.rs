//! Fits, with their proofs.

use super::Row;

pub(super) fn rows() -> Vec<Row> {
    Vec::new()
}
