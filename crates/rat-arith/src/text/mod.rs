//! Reading and printing numbers.

mod decimal;
mod forms;
mod parse;
mod print;

use alloc::string::{String, ToString};

use cf_core::UBig;
use rat_limbs::Nat;

pub(crate) use parse::parse;

fn digits_of(n: &Nat) -> String {
    UBig::from(n).to_string()
}
