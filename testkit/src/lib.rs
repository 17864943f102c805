//! Seeded generators and the slow twin that the workspace's tests share.
//!
//! `PROPERTY_SCALE` multiplies every property's count of cases, and `PROPERTY_SEED` picks other ones.

mod draw;
pub mod machine;
pub mod twin;

use std::cell::RefCell;

pub use draw::Draw;
pub use num_bigint::{BigInt, BigUint};
pub use num_integer::Integer;
pub use num_rational::BigRational;
pub use num_traits::{One, Pow, Signed, ToPrimitive, Zero};
use quickcheck::{Gen, QuickCheck, TestResult, Testable};

/// Runs a property `cases` times under quickcheck. It draws its own inputs, and fails by panicking.
pub fn check(cases: u64, property: impl FnMut(&mut Draw) + 'static) {
    let (cases, seed) = (cases * setting("PROPERTY_SCALE", 1), setting("PROPERTY_SEED", 2000));
    println!("{cases} cases with PROPERTY_SEED={seed}");
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, seed))
        .tests(cases)
        .max_tests(cases)
        .min_tests_passed(cases)
        .quickcheck(Property(RefCell::new(property)));
}

struct Property<F>(RefCell<F>);

impl<F: FnMut(&mut Draw) + 'static> Testable for Property<F> {
    fn result(&self, source: &mut Gen) -> TestResult {
        (self.0.borrow_mut())(&mut Draw::new(source));
        TestResult::passed()
    }
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| {
        text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number, not {text:?}"))
    })
}

/// The oracle's natural number as ours.
pub fn ubig(n: &BigUint) -> ibig::UBig {
    ibig::UBig::from_le_bytes(&n.to_bytes_le())
}

/// The oracle's integer as ours.
pub fn ibig(n: &BigInt) -> ibig::IBig {
    ibig::IBig::from(ubig(n.magnitude())) * if n.is_negative() { -1 } else { 1 }
}

/// Our integer as the oracle's.
pub fn oracle(n: impl Into<ibig::IBig>) -> BigInt {
    let n = n.into();
    let sign = if n < 0.into() { -1 } else { 1 };
    BigInt::from(BigUint::from_bytes_le(&ibig::ops::UnsignedAbs::unsigned_abs(n).to_le_bytes()))
        * sign
}
