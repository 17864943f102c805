//! The paper's strategy: the first convergent within an absolute and a relative error.

mod ranges;

use core::cmp::Ordering::Greater;
use core::fmt;
use core::hash::{Hash, Hasher};

use cf_core::internal::{Euclid, Gear};
use rat_limbs::{Estimate, Nat, Unsigned};

use super::Rounding;
use super::fused::{Rounded, Rule, current, rounding_by_rule};
use crate::error::Error;
use crate::limits::bits_below;
use crate::rational::{Parts, Rational};

/// Rounds `x` to its first convergent whose error is below Δ and below δ |x|, or to `x` itself.
///
/// A fraction with neither part longer than the threshold is returned as it is. The rule works on
/// |x| and restores the sign. A tolerance of zero is exact. For an absolute error of 10^-N this takes
/// about 0.97 N steps, and never more than 1.68 + 2.40 N.
///
/// ```
/// use rat_arith::{Rational, Rounding, Tolerance};
///
/// let tol = Tolerance::absolute("1e-3".parse()?)?;
/// assert_eq!(tol.round(&"3.14159265".parse()?), Rational::new(333, 106)?);
/// assert_eq!(tol.with_threshold(9).round(&"3.14159265".parse()?).to_string(), "62831853/20000000");
/// # Ok::<(), rat_arith::Error>(())
/// ```
///
/// See also [`Abs`](crate::Abs) and [`Rel`](crate::Rel), which put the tolerance in the type, and
/// [`Simplest`](crate::Simplest), which may find a shorter fraction that is not a convergent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tolerance {
    absolute: Option<Limit>,
    relative: Option<Limit>,
    threshold: usize,
}

impl Tolerance {
    /// Both errors at once. `None` is infinity.
    ///
    /// # Errors
    ///
    /// [`Error::NegativeTolerance`], and [`Error::TooLarge`] for one past the size limit.
    pub fn new(absolute: Option<Rational>, relative: Option<Rational>) -> Result<Self, Error> {
        let limit = |error: Option<Rational>| error.map(Limit::new).transpose();
        Ok(Self { absolute: limit(absolute)?, relative: limit(relative)?, threshold: 0 })
    }

    /// An error below Δ.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`].
    pub fn absolute(error: Rational) -> Result<Self, Error> {
        Self::new(Some(error), None)
    }

    /// An error below δ |x|.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`].
    pub fn relative(error: Rational) -> Result<Self, Error> {
        Self::new(None, Some(error))
    }

    /// Keeps a result exact while neither part has more than `digits` digits. The default is 0.
    #[must_use]
    pub fn with_threshold(self, digits: usize) -> Self {
        Self { threshold: digits, ..self }
    }

    /// An error of 10^-`places`, made at compile time.
    pub(super) const fn decimal(places: usize, relative: bool, threshold: usize) -> Self {
        let estimate = Estimate::power_of_ten(places as u32).recip();
        let limit = Some(Limit { estimate, exact: Exactly::Places(places) });
        if relative {
            Self { absolute: None, relative: limit, threshold }
        } else {
            Self { absolute: limit, relative: None, threshold }
        }
    }

    pub(crate) fn limits(&self) -> [Option<Rational>; 2] {
        [&self.absolute, &self.relative].map(|limit| limit.as_ref().map(Limit::value))
    }

    #[inline]
    fn is_zero(&self) -> bool {
        [&self.absolute, &self.relative].into_iter().flatten().any(Limit::is_zero)
    }

    /// T = min(Δ Q, δ P), unless both errors are infinite.
    #[inline]
    fn reach(&self, numer: Estimate, denom: Estimate) -> Option<Estimate> {
        match (&self.absolute, &self.relative) {
            (None, None) => None,
            (Some(absolute), None) => Some(absolute.estimate * denom),
            (None, Some(relative)) => Some(relative.estimate * numer),
            (Some(absolute), Some(relative)) => {
                Some((absolute.estimate * denom).min(relative.estimate * numer))
            }
        }
    }

    /// Runs to the first convergent within the tolerance.
    ///
    /// The error is r\[k\] / (Q q\[k\]), so that is the first k with r\[k\] < T q\[k\].
    #[inline]
    fn run<I: Gear>(&self, numer: I, denom: I) -> Euclid<I> {
        let (p, q) = (numer.estimate(), denom.estimate());
        let mut euclid = Euclid::new(numer, denom);
        let Some(reach) = self.reach(p, q) else { return euclid };
        euclid.approach(if self.is_zero() { 0 } else { floor_for(reach, q) }, &mut ());
        while !euclid.is_exact() {
            let filtered = euclid
                .remainder
                .current
                .estimate()
                .compare(reach * euclid.denom.current.estimate());
            if filtered.map_or_else(
                || self.is_exactly_within(euclid.clone().widen()),
                |order| order.is_lt(),
            ) {
                break;
            }
            euclid.step(&mut ());
        }
        euclid
    }

    #[cold]
    fn is_exactly_within(&self, euclid: Euclid<Nat>) -> bool {
        let (p, q) = euclid.input();
        [(&self.absolute, q), (&self.relative, p)].into_iter().all(|(limit, scale)| {
            limit.as_ref().map(Limit::value).is_none_or(|limit| {
                let limit = limit.limbs();
                &euclid.remainder.current * &limit.denom
                    < &(&limit.numer * &scale) * &euclid.denom.current
            })
        })
    }
}

/// A floor for the engine that passes no convergent with r\[k\] ≤ `reach` * q\[k\].
///
/// Since q\[k\] < Q / r\[k\], such a convergent has r\[k\]² < `reach` * Q.
#[inline]
pub(super) fn floor_for(reach: Estimate, denom: Estimate) -> usize {
    ((reach * denom).log2_above().max(0) as usize).div_ceil(2)
}

impl Rule for Tolerance {
    fn apply<I: Gear>(&self, x: Parts<I>) -> Rounded {
        let bits = x.numer.bit_len().max(x.denom.bit_len());
        let euclid = self.run(x.numer, x.denom);
        let is_short = |euclid: &Euclid<I>| {
            (&euclid.numer.current).max(&euclid.denom.current).decimal_len() <= self.threshold
        };
        if self.threshold > 0 && is_short(&euclid) {
            // If x is short, its gcd is above max(P, Q) / 10^M, and so is each remainder but zero.
            let mut rest = euclid.clone();
            rest.advance(bits.saturating_sub(bits_below(self.threshold) + 3), &mut ());
            if rest.is_exact() && is_short(&rest) {
                return (current(x.negative, rest).0, None);
            }
        }
        current(x.negative, euclid)
    }
}

impl Rounding for Tolerance {
    rounding_by_rule!();

    fn deciding_bits(&self, magnitude: i64) -> Option<usize> {
        let places = |limit: &Limit| -limit.estimate.log2_above();
        // A small value that is not rounded to zero needs all of its first term, 1 / x.
        let first_term = magnitude.saturating_mul(-2);
        let absolute = self
            .absolute
            .as_ref()
            .map(places)
            .map(|n| if n > magnitude.saturating_neg() { n.max(first_term) } else { n });
        // Under a relative error above 1 it is rounded to zero.
        let is_lax = |limit: &Limit| limit.estimate.compare(1_u64.estimate()) == Some(Greater);
        let relative = self.relative.as_ref().map(|limit| {
            if is_lax(limit) { 0 } else { places(limit).saturating_sub(magnitude).max(first_term) }
        });
        let places =
            usize::try_from(absolute.max(relative).unwrap_or(0).max(0)).unwrap_or(usize::MAX);
        // The ends of an enclosure must be too long for the threshold, as the irrational itself is.
        (!self.is_zero()).then(|| places.max(bits_below(self.threshold)))
    }
}

/// One of the two errors, with the float that settles nearly every comparison with it.
#[derive(Clone)]
struct Limit {
    estimate: Estimate,
    exact: Exactly,
}

#[derive(Clone)]
enum Exactly {
    Value(Rational),
    /// 10^-places, which is multiplied out only when the estimate is too close to call.
    Places(usize),
}

impl Limit {
    fn new(error: Rational) -> Result<Self, Error> {
        let error = check_tolerance(error)?;
        Ok(Self { estimate: error.estimate(), exact: Exactly::Value(error) })
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(&self.exact, Exactly::Value(error) if error.is_zero())
    }

    fn value(&self) -> Rational {
        match self.exact {
            Exactly::Value(ref error) => error.clone(),
            Exactly::Places(places) => {
                Rational::from_coprime(false, 1_u64.into(), Nat::power_of_ten(places))
            }
        }
    }
}

impl PartialEq for Limit {
    fn eq(&self, other: &Self) -> bool {
        self.value() == other.value()
    }
}

impl Eq for Limit {}

impl Hash for Limit {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value().hash(state);
    }
}

impl fmt::Debug for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

/// A strategy's limit on the error.
pub(super) fn check_tolerance(error: Rational) -> Result<Rational, Error> {
    if error.is_negative() { Err(Error::NegativeTolerance) } else { error.check_size() }
}
