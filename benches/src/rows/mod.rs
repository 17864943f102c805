//! The rows of the comparison.

// With a peer's feature off, what only that peer needs is unused.
#![cfg_attr(
    not(all(feature = "gmp", feature = "dashu", feature = "malachite")),
    allow(dead_code, unused_variables)
)]

mod arrays;
mod certified;
mod drop_in;
mod exact;
mod fits;
mod functions;
mod kernels;
mod linear;
mod long;
mod machine;
mod rounded;
mod short;
mod singular;

use std::fmt;

use crate::race::Race;
use crate::threads::stay_on_this_thread;

/// One piece of work. Its operands are made only when it is run.
pub struct Row {
    /// What is done, and at what size.
    pub name: String,
    prepare: Box<dyn Fn() -> Race>,
}

impl Row {
    fn new(name: impl Into<String>, prepare: impl Fn() -> Race + 'static) -> Self {
        Self { name: name.into(), prepare: Box::new(prepare) }
    }

    /// Makes the operands, and runs each entry once for its results.
    pub fn prepare(&self) -> Race {
        stay_on_this_thread();
        (self.prepare)()
    }
}

impl fmt::Debug for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// Every row.
pub fn all() -> Vec<Row> {
    [
        rounded::rows,
        kernels::rows,
        arrays::rows,
        exact::rows,
        short::rows,
        long::rows,
        functions::rows,
        certified::rows,
        linear::rows,
        singular::rows,
        drop_in::rows,
        machine::rows,
        fits::rows,
    ]
    .iter()
    .flat_map(|rows| rows())
    .collect()
}
