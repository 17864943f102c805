//! Conversions between [`Rational`] and binary floats.

use core::ops::Bound;

use rat_limbs::{Nat, Unsigned};

use super::Rational;
use crate::direction::Direction;
use crate::error::Error;

type Preimage = (Bound<Rational>, Bound<Rational>);

/// An IEEE 754 binary format. Its non-negative values, as bits, count upward from zero to infinity.
#[derive(Clone, Copy)]
pub(crate) struct BinaryFormat {
    fraction_bits: u32,
    exponent_bits: u32,
}

pub(crate) const SINGLE: BinaryFormat = BinaryFormat { fraction_bits: 23, exponent_bits: 8 };
pub(crate) const DOUBLE: BinaryFormat = BinaryFormat { fraction_bits: 52, exponent_bits: 11 };

impl BinaryFormat {
    fn sign_bit(self) -> u64 {
        1 << (self.fraction_bits + self.exponent_bits)
    }

    fn infinity(self) -> u64 {
        self.sign_bit() - (1 << self.fraction_bits)
    }

    /// The exponent of the last bit of a subnormal.
    fn least_exponent(self) -> i64 {
        2 - (1 << (self.exponent_bits - 1)) - i64::from(self.fraction_bits)
    }

    /// The sign, and the bits of the magnitude.
    fn split(self, bits: u64) -> Result<(bool, u64), Error> {
        let magnitude = bits & !self.sign_bit();
        if magnitude < self.infinity() {
            Ok((bits != magnitude, magnitude))
        } else {
            Err(Error::NotFinite)
        }
    }

    /// A magnitude's bits as m and e in m 2^e. Those of infinity give the next power of two.
    fn mantissa_and_exponent(self, magnitude: u64) -> (u64, i64) {
        let binades = (magnitude >> self.fraction_bits).saturating_sub(1);
        (magnitude - (binades << self.fraction_bits), self.least_exponent() + binades as i64)
    }

    fn value(self, magnitude: u64) -> Rational {
        let (mantissa, exponent) = self.mantissa_and_exponent(magnitude);
        Rational::dyadic(false, &mantissa.into(), exponent)
    }

    fn decode(self, bits: u64) -> Result<Rational, Error> {
        self.split(bits).map(|(negative, magnitude)| self.value(magnitude).with_sign(negative))
    }

    /// The numbers of a float's sign that round to it.
    pub(crate) fn preimage(self, bits: u64) -> Result<Preimage, Error> {
        let (negative, magnitude) = self.split(bits)?;
        // A midpoint rounds to whichever of its neighbours is even.
        let end = |neighbour| {
            let midpoint =
                ((self.value(magnitude) + self.value(neighbour)) / 2).with_sign(negative);
            if magnitude % 2 == 0 { Bound::Included(midpoint) } else { Bound::Excluded(midpoint) }
        };
        let (inner, outer) = (end(magnitude.saturating_sub(1)), end(magnitude + 1));
        Ok(if negative { (outer, inner) } else { (inner, outer) })
    }

    /// The simplest fraction that rounds to a float, if machine words can find it.
    ///
    /// The numbers that round to m 2^e lie between (2m - 1) / 2^(1-e) and (2m + 1) / 2^(1-e). With e <= 0
    /// both ends have a larger denominator than the float between them, so neither is the answer, and it
    /// does not matter whether they belong. Nor does it that the gap below a power of two is half as
    /// wide: every fraction there has a larger denominator too.
    #[inline]
    pub(crate) fn simplest_in_words(self, bits: u64) -> Option<Rational> {
        let (negative, magnitude) = self.split(bits).ok()?;
        let (m, e) = self.mantissa_and_exponent(magnitude);
        if m == 0 {
            return Some(Rational::ZERO);
        }
        let (low, high) = (2 * m - 1, 2 * m + 1);
        match 1 - e {
            shift @ 1..64 => Some(simplest_between(negative, low, high, 1_u64 << shift)),
            shift @ 64..128 => {
                Some(simplest_between(negative, low.into(), high.into(), 1_u128 << shift))
            }
            _ => None,
        }
    }

    fn encode(self, x: &Rational, direction: Option<Direction>) -> u64 {
        if x.is_zero() {
            return 0;
        }
        // The leading 62 or 63 bits of |x|, the last with weight 2^exponent and set if any follow.
        let exponent = x.log2() - 62;
        let x = x.limbs();
        let scale = |part: &Nat, bits: i64| part << bits.max(0) as usize;
        let (leading, rest) = scale(&x.numer, -exponent).div_rem(&scale(&x.denom, exponent));
        let leading = leading.window(0) | u128::from(!rest.is_zero());

        let excess = leading.bit_len() as i64 - 1 - i64::from(self.fraction_bits);
        let last = (exponent + excess).max(self.least_exponent());
        let cut = (last - exponent).min(100);
        let (mantissa, rest) = (leading >> cut, leading & ((1 << cut) - 1));
        let outward = direction.map(|direction| direction.is_outward(x.negative));
        let up = outward.map_or(rest + (mantissa & 1) > 1 << (cut - 1), |out| out && rest != 0);

        // The hidden bit, and any carry, add to the exponent field.
        let binades = (last - self.least_exponent()) as u128;
        let magnitude = (binades << self.fraction_bits) + mantissa + u128::from(up);
        let largest = self.infinity() - u64::from(outward == Some(false));
        magnitude.min(largest.into()) as u64 | if x.negative { self.sign_bit() } else { 0 }
    }
}

/// The simplest fraction from `low / denom` to `high / denom`, where 0 < `low` < `high`, with a sign.
///
/// While a range holds no integer, its ends share their integer part t. That is the answer's next term,
/// and the rest is the simplest in the range's image under x -> 1 / (x - t). Once it holds integers,
/// the least is the last term. The answer is no longer than the ends, so nothing overflows.
#[inline]
fn simplest_between<I: Unsigned + Copy>(negative: bool, low: I, high: I, denom: I) -> Rational {
    let (zero, one) = (I::from(0), I::from(1));
    let ([mut a, mut b], [mut c, mut d]) = ([low, denom], [high, denom]);
    let (mut previous, mut current) = ([zero, one], [one, zero]);
    loop {
        let floor = a.divide(&b);
        c.sub_product(&floor, &d);
        // The range less t is a/b to c/d, with a/b below 1.
        let is_last = a.is_zero() || c >= d;
        let term = if is_last && !a.is_zero() { floor.plus(&one) } else { floor };
        let next = [0, 1].map(|part| term.times(&current[part]).plus(&previous[part]));
        if is_last {
            return Rational::from_coprime(negative, next[0], next[1]);
        }
        (previous, current) = (current, next);
        (a, b, c, d) = (d, c, b, a);
    }
}

impl Rational {
    /// The nearest `f64`, ties to even, rounded once. A value past the largest gives an infinity.
    pub fn to_f64(&self) -> f64 {
        match self.words() {
            // Both parts convert exactly, so the division is the only rounding. The x87 rounds twice.
            Some(x) if x.numer.max(x.denom) <= 1 << 53 && !cfg!(target_arch = "x86") => {
                x.numer as f64 / x.denom as f64 * if x.negative { -1.0 } else { 1.0 }
            }
            _ => f64::from_bits(DOUBLE.encode(self, None)),
        }
    }

    /// The nearest `f32`, ties to even, rounded once. A value past the largest gives an infinity.
    pub fn to_f32(&self) -> f32 {
        f32::from_bits(SINGLE.encode(self, None) as u32)
    }

    /// The nearest `f64` on one side of this value, which may be an infinity.
    ///
    /// ```
    /// use rat_arith::{Direction, Rational};
    ///
    /// let tenth = Rational::new(1, 10)?;
    /// assert_eq!(tenth.to_f64_toward(Direction::Up), 0.1);
    /// assert_eq!(tenth.to_f64_toward(Direction::Down), 0.09999999999999999);
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn to_f64_toward(&self, direction: Direction) -> f64 {
        f64::from_bits(DOUBLE.encode(self, Some(direction)))
    }

    /// The nearest `f32` on one side of this value, which may be an infinity.
    pub fn to_f32_toward(&self, direction: Direction) -> f32 {
        f32::from_bits(SINGLE.encode(self, Some(direction)) as u32)
    }
}

/// The float's exact value, or [`Error::NotFinite`].
impl TryFrom<f64> for Rational {
    type Error = Error;

    fn try_from(float: f64) -> Result<Self, Error> {
        DOUBLE.decode(float.to_bits())
    }
}

/// The float's exact value, or [`Error::NotFinite`].
impl TryFrom<f32> for Rational {
    type Error = Error;

    fn try_from(float: f32) -> Result<Self, Error> {
        SINGLE.decode(float.to_bits().into())
    }
}
