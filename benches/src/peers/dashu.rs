//! dashu's fractions and floats.

use dashu_base::{BitTest, DivRemAssign, Sign};
use dashu_float::round::mode::HalfEven;
use dashu_float::{ConstCache, FBig};
use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};
use rat_arith::{Function, Rational};

use super::{Fraction, Natural, Parts, convert, operators};
use crate::Entry;
use crate::operands::bits_for;

impl Natural for UBig {
    fn bits(&self) -> u64 {
        self.bit_len() as u64
    }

    fn divide(&mut self, divisor: &Self, quotient: &mut Self) {
        std::mem::swap(self, quotient);
        *self = quotient.div_rem_assign(divisor);
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if a.is_one() { *self += b } else { *self += a * b }
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}

macro_rules! fraction {
    ($Type:ty, $reduce:expr) => {
        impl Fraction for $Type {
            const PEER: &'static str = "dashu";
            type Natural = UBig;

            operators!(std::convert::identity);

            fn into_parts(self) -> Parts<UBig> {
                let (numer, denom) = self.into_parts();
                let (sign, numer) = numer.into_parts();
                (sign == Sign::Negative, numer, denom)
            }

            fn into_lowest_terms(self) -> Parts<UBig> {
                Fraction::into_parts($reduce(self))
            }

            fn from_parts((negative, numer, denom): Parts<UBig>) -> Self {
                Self::from_parts(IBig::from_parts(negative.into(), numer), denom)
            }
        }
    };
}

fraction!(RBig, std::convert::identity);
fraction!(Relaxed, Relaxed::canonicalize);

pub(crate) fn limit_denominator(values: &[Rational], max: &rat_arith::UBig) -> Entry {
    let (inputs, max) = (values.iter().map(convert).collect(), convert(max));
    Entry::new("dashu", inputs, move |x: &RBig| x.nearest(&max).value(), |x| [convert(&x)])
}

/// With its cache of constants kept between calls.
pub(crate) fn function(function: &Function, arguments: &[Rational], digits: usize) -> Entry {
    let float = |x| convert::<RBig>(x).to_float::<HalfEven, 2>(bits_for(digits)).value();
    let (function, mut cache) = (function.clone(), ConstCache::new());
    let apply = move |x: &FBig<HalfEven>| {
        let (context, x, cache) = (x.context(), x.repr(), Some(&mut cache));
        let result = match function {
            Function::Exp => context.exp(x, cache),
            Function::Ln => context.ln(x, cache),
            Function::Sin => context.sin(x, cache),
            _ => context.sqrt(x),
        };
        result.expect("the argument is in the domain").value()
    };
    Entry::new("dashu", arguments.iter().map(float).collect(), apply, |y| {
        RBig::try_from(y).map(|y| convert(&y))
    })
}
