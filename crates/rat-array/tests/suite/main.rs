//! The tests of `rat-array`, in one program so that it is linked once.

mod api;
mod cases;
mod lanes;
mod matrices;
mod proof;
mod twin;
