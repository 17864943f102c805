//! The constants that the float traits of other crates name.

use rat_limbs::FixedPoint;

use super::kernels::ln_of;
use super::splitting::pi;
use crate::rational::Rational;

/// An irrational constant that is no single function of a fraction.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Constant {
    /// π times a numerator, over a denominator.
    PiTimes(u8, u8),
    /// A number over π.
    OverPi(u8),
    /// 2 / √π.
    TwoOverRootPi,
    /// The logarithm of e to a base of at least 2.
    LogOfE(u8),
}

impl Constant {
    pub(super) fn evaluate(self, places: usize) -> Option<FixedPoint> {
        let whole = |n: u8| Rational::from(n).to_fixed(places);
        match self {
            Self::PiTimes(numer, denom) => pi(places).times(&whole(numer)).over(&whole(denom)),
            Self::OverPi(numer) => whole(numer).over(&pi(places)),
            Self::TwoOverRootPi => whole(2).over(&pi(places).sqrt()?),
            Self::LogOfE(base) => whole(1).over(&ln_of(&base.into(), places)?),
        }
    }
}
