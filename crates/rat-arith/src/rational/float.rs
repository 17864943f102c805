//! Conversions between [`Rational`] and binary floats.

use core::ops::Bound;

use rat_limbs::{Nat, Unsigned};

use super::Rational;
use crate::direction::Direction;
use crate::error::Error;

type Preimage = (Bound<Rational>, Bound<Rational>);

/// An IEEE 754 binary format. Its non-negative values, as bits, count upward from zero to infinity.
#[derive(Clone, Copy)]
struct Format {
    fraction_bits: u32,
    exponent_bits: u32,
}

const SINGLE: Format = Format { fraction_bits: 23, exponent_bits: 8 };
const DOUBLE: Format = Format { fraction_bits: 52, exponent_bits: 11 };

impl Format {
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

    /// The value of a magnitude's bits. Those of infinity give the next power of two.
    fn value(self, magnitude: u64) -> Rational {
        let binades = (magnitude >> self.fraction_bits).saturating_sub(1);
        let mantissa = magnitude - (binades << self.fraction_bits);
        Rational::dyadic(false, &mantissa.into(), self.least_exponent() + binades as i64)
    }

    fn decode(self, bits: u64) -> Result<Rational, Error> {
        self.split(bits).map(|(negative, magnitude)| self.value(magnitude).with_sign(negative))
    }

    /// The numbers of a float's sign that round to it.
    fn preimage(self, bits: u64) -> Result<Preimage, Error> {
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

    pub(crate) fn preimage_of_f64(float: f64) -> Result<Preimage, Error> {
        DOUBLE.preimage(float.to_bits())
    }

    pub(crate) fn preimage_of_f32(float: f32) -> Result<Preimage, Error> {
        SINGLE.preimage(float.to_bits().into())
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
