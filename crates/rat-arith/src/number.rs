//! The trait that lets an algorithm be written once.

use core::cmp::Ordering;
use core::fmt::Debug;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::error::Error;
use crate::rational::Rational;

/// A number with the four operators and their assignments: `f64`, [`Rational`], [`Approx`](crate::Approx),
/// [`Slash`](crate::Slash), and the number types of `rat-certify` and `rat-fit`.
///
/// In generic code the left operand is owned, and the right one owned or borrowed: write
/// `x.clone() * &x`. Constants come from a value at hand, because a strategy chosen at run time is
/// not in the type.
///
/// ```
/// use rat_arith::{Abs, Approx, Error, Number, Rational};
///
/// fn heron<T: Number>(a: &T, steps: usize) -> Result<T, Error> {
///     (0..steps).try_fold(a.clone(), |x, _| Ok((a.checked_div(&x)? + x) / a.constant(2)))
/// }
///
/// assert_eq!(heron(&Rational::from(2), 3)?.to_string(), "577/408");
/// assert_eq!(heron(&Approx::<Abs<8>>::from(2), 100)?.to_string(), "19601/13860");
/// assert!((heron(&2.0, 100)? - 2_f64.sqrt()).abs() < 1e-15);
/// # Ok::<(), Error>(())
/// ```
///
/// See also [`Elementary`](crate::Elementary).
pub trait Number:
    Clone
    + Debug
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + DivAssign
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
    + for<'a> DivAssign<&'a Self>
{
    /// `value` in the same arithmetic as `self`. Only a float or a [`Slash`](crate::Slash) rounds it.
    #[must_use]
    fn constant(&self, value: impl Into<Rational>) -> Self;

    /// `self / divisor`.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`], or [`Error::Undecided`] for a divisor that may be zero.
    fn checked_div(&self, divisor: &Self) -> Result<Self, Error>;

    /// The order of the two values, or `None` if it is unknown, as for intervals that overlap or a NaN.
    ///
    /// A branch on this keeps a proven bound true, and one on [`Self::to_rational`] may not.
    fn compare(&self, other: &Self) -> Option<Ordering>;

    /// The value, or the midpoint of an interval.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for a float that has no value, and [`Error::Undecided`] for a value that
    /// stands for a whole range of inputs, as in `rat-certify`'s `worst_case`.
    fn to_rational(&self) -> Result<Rational, Error>;
}

impl Number for f64 {
    fn constant(&self, value: impl Into<Rational>) -> Self {
        value.into().to_f64()
    }

    fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        if *divisor == 0.0 { Err(Error::DivisionByZero) } else { Ok(self / divisor) }
    }

    fn compare(&self, other: &Self) -> Option<Ordering> {
        self.partial_cmp(other)
    }

    fn to_rational(&self) -> Result<Rational, Error> {
        Rational::try_from(*self)
    }
}

impl Number for Rational {
    fn constant(&self, value: impl Into<Rational>) -> Self {
        value.into()
    }

    fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        Rational::checked_div(self, divisor)
    }

    fn compare(&self, other: &Self) -> Option<Ordering> {
        self.partial_cmp(other)
    }

    fn to_rational(&self) -> Result<Rational, Error> {
        Ok(self.clone())
    }
}
