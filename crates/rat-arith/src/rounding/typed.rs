//! Strategies whose parameters are in the type. They take no space, and have a `Default`.

use cf_core::MAX_DIGITS;

use super::{FixedSlash, FloatingSlash, Tolerance, forward};
use crate::rational::Rational;

/// An absolute [`Tolerance`] of 10^-N with a threshold of M digits, in the type.
///
/// An N past [`MAX_DIGITS`] does not compile.
///
/// ```
/// use rat_arith::{Abs, Approx};
///
/// let x: Approx<Abs<3>> = "3.14159265".parse()?;
/// assert_eq!((x * 1).to_string(), "333/106");
/// # Ok::<(), rat_arith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Abs<const N: usize, const M: usize = 0>;

/// A relative [`Tolerance`] of 10^-N with a threshold of M digits, in the type.
///
/// An N past [`MAX_DIGITS`] does not compile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rel<const N: usize, const M: usize = 0>;

/// A [`FixedSlash`] of L digits, in the type. An L of zero or past [`MAX_DIGITS`] does not compile.
///
/// ```compile_fail,E0080
/// use rat_arith::{Fixed, Rational, Rounding};
///
/// Fixed::<0>.round(&Rational::ONE);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fixed<const L: usize>;

/// A [`FloatingSlash`] of S digits, in the type. An S of zero or past [`MAX_DIGITS`] does not compile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Floating<const S: usize>;

const fn places(places: usize) -> usize {
    assert!(places <= MAX_DIGITS, "a strategy has at most 2,000,000 digits");
    places
}

const fn size(digits: usize) -> usize {
    assert!(digits > 0, "a slash strategy needs at least one digit");
    places(digits)
}

impl<const N: usize, const M: usize> Abs<N, M> {
    const STRATEGY: &'static Tolerance = &Tolerance::decimal(places(N), false, M);
}

impl<const N: usize, const M: usize> Rel<N, M> {
    const STRATEGY: &'static Tolerance = &Tolerance::decimal(places(N), true, M);
}

impl<const L: usize> Fixed<L> {
    const STRATEGY: &'static FixedSlash = &FixedSlash { digits: size(L) };

    /// As [`FixedSlash::fits`].
    pub fn fits(&self, x: &Rational) -> bool {
        Self::STRATEGY.fits(x)
    }
}

impl<const S: usize> Floating<S> {
    const STRATEGY: &'static FloatingSlash = &FloatingSlash { digits: size(S) };

    /// As [`FloatingSlash::fits`].
    pub fn fits(&self, x: &Rational) -> bool {
        Self::STRATEGY.fits(x)
    }
}

forward!([const N: usize, const M: usize] Abs<N, M>, |_| Self::STRATEGY);
forward!([const N: usize, const M: usize] Rel<N, M>, |_| Self::STRATEGY);
forward!([const L: usize] Fixed<L>, |_| Self::STRATEGY);
forward!([const S: usize] Floating<S>, |_| Self::STRATEGY);
