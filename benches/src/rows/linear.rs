//! Matrix products and linear systems.

use super::Row;

pub(super) fn rows() -> Vec<Row> {
    Vec::new()
}
