//! `BigRational` beside num-rational's: the same source is compiled for both, and must give the same.

use std::panic::{AssertUnwindSafe, catch_unwind};

use testkit::{BigInt, Draw};

/// Asserts that each expression gives the same `Debug` text, or the same panic, whichever crate
/// `BigRational` is from. The names in brackets are pairs of parts, and are seen as `new_raw` of them
/// after `raw`, and otherwise as `new`.
macro_rules! same {
    (raw $names:tt $($expression:expr),+ $(,)?) => {
        $(same!(@compare new_raw $names $expression);)+
    };
    ([$($name:ident),*] $($expression:expr),+ $(,)?) => {
        same!(@each [$($name),*] $($expression),+)
    };
    (@each $names:tt $($expression:expr),+) => {{
        $(same!(@compare new $names $expression);)+
    }};
    (@compare $new:ident [$($name:ident),*] $expression:expr) => {
        assert_eq!(
            same!(@run rat_compat, $new [$($name),*] $expression),
            same!(@run num_rational, $new [$($name),*] $expression),
            "{} of {:?}", stringify!($expression), [$(&$name),*] as [&$crate::Pair; _]
        )
    };
    (@run $library:ident, $new:ident [$($name:ident),*] $expression:expr) => {{
        use $library::BigRational;
        $(let $name = BigRational::$new($name.0.clone(), $name.1.clone());)*
        $crate::outcome(&mut || format!("{:?}", $expression))
    }};
}

mod api;
mod arithmetic;
mod conversions;
mod stored;
mod strategies;
mod text;

type Pair = (BigInt, BigInt);

/// The text, or the message of the panic.
fn outcome(work: &mut dyn FnMut() -> String) -> Result<String, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
        literal.or_else(|| payload.downcast_ref().cloned()).expect("a panic has a message")
    })
}

/// Parts of either sign, in any terms. Zeros, units, integers and halves are frequent.
fn pair(draw: &mut Draw) -> Pair {
    let bits = draw.pick(&[2, 8, 33, 66, 66, 135, 600]);
    let (numer, denom) = draw.pair(bits);
    let denom = if draw.one_in(4) { draw.pick(&[1_u8, 2]).into() } else { denom };
    (BigInt::from(numer) * draw.pick(&[-1, 1]), BigInt::from(denom) * draw.pick(&[-1, 1]))
}

fn integer(draw: &mut Draw) -> BigInt {
    pair(draw).0
}

fn parts(numer: impl Into<BigInt>, denom: impl Into<BigInt>) -> Pair {
    (numer.into(), denom.into())
}
