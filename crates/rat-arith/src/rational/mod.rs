//! Exact fractions.

mod arithmetic;
mod compare;
mod float;
mod integers;
mod leading;
mod operators;
mod parts;
mod whole;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::ops::RangeInclusive;

use cf_core::internal::gcd_of_limbs;
use cf_core::{IBig, Terms, UBig};
use rat_limbs::{Estimate, FixedPoint, Nat, Unsigned};

use crate::error::Error;
use crate::limits::is_within_limit;

pub(crate) use integers::Integer;
pub use leading::{distance, leading};
pub(crate) use parts::signed_sum;
pub use parts::{Operation, Parts};
pub(crate) use whole::nearest_even;

/// An exact fraction in lowest terms, of any size.
///
/// It allocates nothing while both parts fit 64 bits, and never overflows. Its operators are exact,
/// so results can grow without bound: [`Approx`](crate::Approx) keeps them short.
///
/// `+ - * / %` take owned or borrowed operands, or an integer on either side. Comparisons with
/// an integer or a float on the right are exact. See [`from_str`](Self#method.from_str) for the text
/// that it reads, and [`Display`](Self#impl-Display-for-Rational) for what it prints.
///
/// # Panics
///
/// `/` and `%` panic on a zero divisor. [`Self::checked_div`] and [`Self::checked_rem`] do not.
///
/// ```
/// use rat_arith::Rational;
///
/// let x: Rational = "1.25".parse()?;
/// let y = &x * Rational::new(2, 3)? + 1;
/// assert_eq!(y.to_string(), "11/6");
/// assert_eq!(format!("{y:.4}"), "1.8333");
/// # Ok::<(), rat_arith::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

/// In lowest terms, `Short` whenever it can be, and never a negative zero: one form for each value.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Short(Parts<u64>),
    Long(Box<Parts<Nat>>),
}

impl Rational {
    /// Zero.
    pub const ZERO: Self = Self(Repr::Short(Parts { negative: false, numer: 0, denom: 1 }));

    /// One.
    pub const ONE: Self = Self(Repr::Short(Parts { negative: false, numer: 1, denom: 1 }));

    /// `numer / denom`, reduced.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDenominator`].
    ///
    /// ```
    /// assert_eq!(rat_arith::Rational::new(6, -4)?.to_string(), "-3/2");
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn new(numer: impl Into<IBig>, denom: impl Into<IBig>) -> Result<Self, Error> {
        Self::from(numer.into()).checked_div(&denom.into().into()).or(Err(Error::ZeroDenominator))
    }

    /// An integer, as in `num-rational`. `From` does the same.
    pub fn from_integer(n: impl Into<IBig>) -> Self {
        n.into().into()
    }

    /// A fraction that is in lowest terms already.
    #[inline]
    pub(crate) fn from_coprime<I: Unsigned>(negative: bool, numer: I, denom: I) -> Self {
        let x = Parts { negative: negative && !numer.is_zero(), numer, denom };
        Self(x.to_words().map_or_else(|| Repr::Long(Box::new(x.widen())), Repr::Short))
    }

    pub(crate) fn from_whole<I: Unsigned>(negative: bool, magnitude: I) -> Self {
        Self::from_coprime(negative, magnitude, 1.into())
    }

    pub(crate) fn reduced(negative: bool, numer: Nat, denom: Nat) -> Self {
        let shared = gcd_of_limbs(&numer, &denom);
        Self::from_coprime(negative, numer / &shared, denom / &shared)
    }

    /// ±`mantissa` * 2^`exponent`.
    pub(crate) fn dyadic(negative: bool, mantissa: &Nat, exponent: i64) -> Self {
        let shift = exponent.unsigned_abs() as usize;
        if exponent >= 0 || mantissa.is_zero() {
            return Self::from_whole(negative, mantissa << shift);
        }
        let shared = mantissa.trailing_zeros().min(shift);
        Self::from_coprime(negative, mantissa >> shared, Nat::power_of_two(shift - shared))
    }

    /// The two ends of an enclosure.
    pub(crate) fn ends_of(enclosure: &FixedPoint) -> RangeInclusive<Self> {
        let exponent = -(enclosure.places as i64);
        let [low, high] =
            enclosure.ends().map(|(negative, end)| Self::dyadic(negative, &end, exponent));
        low..=high
    }

    /// This value to `places` bits after the point.
    pub(crate) fn to_fixed(&self, places: usize) -> FixedPoint {
        let x = self.limbs();
        FixedPoint::quotient(x.negative, &x.numer, &x.denom, places)
    }

    /// The parts, if they fit single words.
    #[inline]
    pub(crate) fn words(&self) -> Option<&Parts<u64>> {
        match &self.0 {
            Repr::Short(x) => Some(x),
            Repr::Long(_) => None,
        }
    }

    /// The parts, whatever their size.
    #[inline]
    pub(crate) fn limbs(&self) -> Cow<'_, Parts<Nat>> {
        match &self.0 {
            Repr::Short(x) => Cow::Owned(x.widen()),
            Repr::Long(x) => Cow::Borrowed(x),
        }
    }

    #[inline]
    pub(crate) fn with_sign(mut self, negative: bool) -> Self {
        match &mut self.0 {
            Repr::Short(x) => x.negative = negative && x.numer != 0,
            Repr::Long(x) => x.negative = negative,
        }
        self
    }

    /// An `n` with 2^(n - 1) < |x| < 2^(n + 1), for an x that is not zero.
    pub(crate) fn log2(&self) -> i64 {
        let x = self.limbs();
        x.numer.bit_len() as i64 - x.denom.bit_len() as i64
    }

    /// The bits of both parts together.
    pub(crate) fn bit_len(&self) -> usize {
        let x = self.limbs();
        x.numer.bit_len() + x.denom.bit_len()
    }

    /// |x| as a float with a wide exponent.
    pub(crate) fn estimate(&self) -> Estimate {
        let x = self.limbs();
        x.numer.estimate() / x.denom.estimate()
    }

    /// The numerator, which carries the sign.
    pub fn numer(&self) -> IBig {
        let magnitude = IBig::from(UBig::from(&self.limbs().numer));
        if self.is_negative() { -magnitude } else { magnitude }
    }

    /// The denominator, which is at least 1.
    pub fn denom(&self) -> UBig {
        UBig::from(&self.limbs().denom)
    }

    /// The counts of decimal digits in the numerator and the denominator. Zero has one.
    pub fn lengths(&self) -> (usize, usize) {
        let x = self.limbs();
        (x.numer.decimal_len(), x.denom.decimal_len())
    }

    /// This value, if it is within the size limit. The operators are exact at any size, so a program
    /// that evaluates input from outside calls this on their results.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if a part has more than [`MAX_DIGITS`](crate::MAX_DIGITS) digits.
    pub fn check_size(self) -> Result<Self, Error> {
        let fits = self.words().is_some() || {
            let x = self.limbs();
            is_within_limit((&x.numer).max(&x.denom))
        };
        if fits { Ok(self) } else { Err(Error::TooLarge) }
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.words().is_some_and(|x| x.numer == 0)
    }

    /// Whether this is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Short(x) => x.negative,
            Repr::Long(x) => x.negative,
        }
    }

    /// Whether this is above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.limbs().denom.is_one()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        self.clone().with_sign(false)
    }

    /// -1, 0 or 1.
    #[must_use]
    pub fn signum(&self) -> Self {
        Self::from_whole(self.is_negative(), u64::from(!self.is_zero()))
    }

    /// The terms of the continued fraction, lazily. The first is the floor.
    ///
    /// ```
    /// use rat_arith::{IBig, Rational};
    ///
    /// assert!(Rational::new(-22, 7)?.terms().eq([-4, 1, 6].map(IBig::from)));
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn terms(&self) -> Terms {
        let Parts { negative, numer, denom } = self.limbs().into_owned();
        Terms::new(negative, numer, denom)
    }

    /// The convergents, lazily, from the floor to the value itself.
    ///
    /// ```
    /// let pi = rat_arith::Rational::new(355, 113)?;
    /// let texts: Vec<_> = pi.convergents().map(|c| c.to_string()).collect();
    /// assert_eq!(texts, ["3", "22/7", "355/113"]);
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn convergents(&self) -> impl Iterator<Item = Self> + Clone + use<> {
        // The terms of a fraction are all valid, so no item is an error.
        cf_core::convergents(self.terms()).flatten().map(|(numer, denom)| {
            let (negative, numer) = integers::sign_and_magnitude(numer);
            Self::from_coprime(negative, numer, Nat::from(&denom))
        })
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl AsRef<Rational> for Rational {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl From<&Rational> for Rational {
    fn from(x: &Rational) -> Self {
        x.clone()
    }
}
