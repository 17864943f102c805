//! `rat-compat`, beside the crate that it stands in for.

use super::Row;

pub(super) fn rows() -> Vec<Row> {
    Vec::new()
}
