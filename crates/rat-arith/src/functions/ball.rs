//! Fixed-point numbers with a proven radius.

use core::ops::RangeInclusive;

use cf_core::internal::{Nat, Unsigned};

use crate::Rational;

/// A real number within `radius` of ±`middle`, both in units of 2^-`places`.
///
/// Every operation widens the radius by its own truncation and by what the operands' radii can
/// cause, so a result always holds the true value. Operands have the same `places`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(super) negative: bool,
    pub(super) middle: Nat,
    pub(super) radius: Nat,
    pub(super) places: usize,
}

impl Ball {
    pub(super) fn exact(negative: bool, middle: Nat, places: usize) -> Self {
        Self { negative, middle, radius: Nat::default(), places }
    }

    /// What truncation left of a value, which is less than one unit from it.
    pub(super) fn truncated(negative: bool, middle: Nat, places: usize) -> Self {
        Self { negative, middle, radius: 1_u64.into(), places }
    }

    pub(crate) fn one(places: usize) -> Self {
        Self::exact(false, Nat::power_of_two(places), places)
    }

    pub(crate) fn of(x: &Rational, places: usize) -> Self {
        let x = x.limbs();
        Self::truncated(x.negative, (&x.numer << places) / &x.denom, places)
    }

    /// √x, for x ≥ 0. The floor of the root of a floor is the floor of the root.
    pub(crate) fn sqrt_of(x: &Rational, places: usize) -> Self {
        Self::truncated(false, Self::of(x, 2 * places).middle.sqrt_rem().0, places)
    }

    /// The square root, if the whole ball is at least 1/4, where the root's slope is at most 1.
    pub(crate) fn sqrt(&self) -> Option<Self> {
        let quarter = Nat::power_of_two(self.places - 2);
        (!self.negative && self.middle >= quarter + &self.radius).then(|| Self {
            middle: (&self.middle << self.places).sqrt_rem().0,
            radius: self.radius.clone() + 1,
            ..*self
        })
    }

    /// An n such that every value in the ball is below 2^n in size.
    pub(super) fn log2_above(&self) -> i64 {
        (&self.middle + &self.radius).bit_len() as i64 - self.places as i64
    }

    /// The middle, roughly. It serves only as a first guess.
    pub(super) fn guess(&self) -> f64 {
        let shift = self.middle.bit_len().saturating_sub(64);
        let exponent = (shift as i64 - self.places as i64).clamp(-2000, 2000) as i32;
        let size = libm::scalbn(self.middle.window(shift) as u64 as f64, exponent);
        if self.negative { -size } else { size }
    }

    /// The same value, with more or fewer places.
    pub(crate) fn at(&self, places: usize) -> Self {
        Self { places, ..self.scaled(places as i64 - self.places as i64) }
    }

    /// The value times 2^`bits`.
    pub(crate) fn scaled(&self, bits: i64) -> Self {
        let shift = bits.unsigned_abs() as usize;
        if bits >= 0 {
            Self { middle: &self.middle << shift, radius: &self.radius << shift, ..*self }
        } else {
            Self { middle: &self.middle >> shift, radius: (&self.radius >> shift) + 2, ..*self }
        }
    }

    /// The value over 2^`bits`, exactly, with that many more places.
    pub(super) fn halved(self, bits: usize) -> Self {
        Self { places: self.places + bits, ..self }
    }

    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self { negative: self.negative ^ negate, ..self }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        debug_assert_eq!(self.places, other.places);
        let (negative, middle) =
            Nat::signed_sum((self.negative, self.middle), (other.negative, other.middle));
        Self { negative, middle, radius: self.radius + &other.radius, places: self.places }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        self.plus(other.negated_if(true))
    }

    /// With middles a, b and radii r, s, the product is off by at most r (|b| + s) + s |a|.
    pub(crate) fn times(&self, other: &Self) -> Self {
        debug_assert_eq!(self.places, other.places);
        let mut radius = &self.radius * &(&other.middle + &other.radius);
        radius.add_product(&other.radius, &self.middle);
        Self {
            negative: self.negative ^ other.negative,
            middle: &(&self.middle * &other.middle) >> self.places,
            radius: (&radius >> self.places) + 2,
            places: self.places,
        }
    }

    /// The quotient is off by at most (r + s |a / b|) / (|b| - s). `None` if the divisor may be zero.
    pub(crate) fn over(&self, other: &Self) -> Option<Self> {
        debug_assert_eq!(self.places, other.places);
        if other.middle <= other.radius {
            return None;
        }
        let middle = (&self.middle << self.places) / &other.middle;
        let mut spread = &self.radius << self.places;
        spread.add_product(&other.radius, &(middle.clone() + 1));
        // A power of two stands in for the divisor, at the cost of one bit.
        let radius = (&spread >> ((&other.middle - &other.radius).bit_len() - 1)) + 2;
        Some(Self { negative: self.negative ^ other.negative, middle, radius, places: self.places })
    }

    pub(super) fn ends(&self) -> RangeInclusive<Rational> {
        let end = |below| {
            let (negative, end) =
                Nat::signed_sum((self.negative, self.middle.clone()), (below, self.radius.clone()));
            Rational::dyadic(negative, &end, -(self.places as i64))
        };
        end(true)..=end(false)
    }
}
