//! Which multiples of π/2 lie in a range. They are where the circular functions turn or jump.

use std::ops::RangeInclusive;

use rat_arith::ibig::ops::{DivEuclid, RemEuclid};
use rat_arith::{Error, IBig, Rational, TrueValue};

use super::Span;
use super::values::TWO_OVER_PI;
use crate::magnitude::Magnitude;

/// A range that starts in quadrant `first`, from 0 to 3, and passes at most `crossed` multiples.
#[derive(Clone, Copy)]
pub(crate) struct Quarters {
    first: u8,
    crossed: u8,
}

impl Quarters {
    /// It may count a multiple that lies just outside.
    pub(crate) fn of_span(x: Span) -> Self {
        let turns = x * TWO_OVER_PI;
        if turns.size().log2_above() > 62 {
            return Self { first: 0, crossed: 4 };
        }
        let [first, last] = [turns.low, turns.high].map(|end| end.in_units(0, false));
        Self { first: first.rem_euclid(4) as u8, crossed: (last - first).min(4) as u8 }
    }

    /// Exactly those in the range.
    pub(crate) fn of_range(ends: &RangeInclusive<Rational>) -> Result<Self, Error> {
        let rough = Self::of_span(Span::of_range(ends));
        if rough.crossed == 0 {
            return Ok(rough);
        }
        let (first, last) = (quarter_turns(ends.start())?, quarter_turns(ends.end())?);
        let crossed = u8::try_from(last - &first).unwrap_or(4).min(4);
        Ok(Self { first: u8::try_from(first.rem_euclid(IBig::from(4))).unwrap_or(0), crossed })
    }

    /// Whether the range passes `multiple` times π/2, give or take whole turns.
    pub(crate) fn passes(self, multiple: u8) -> bool {
        (multiple + 3 - self.first) % 4 < self.crossed
    }

    /// The quadrants of x + π/2, whose sine is the cosine of x.
    pub(crate) fn turned(self) -> Self {
        Self { first: (self.first + 1) % 4, ..self }
    }

    /// Whether the sine is positive, if it keeps its sign.
    pub(crate) fn has_positive_sine(self) -> Option<bool> {
        (!self.passes(0) && !self.passes(2)).then_some(self.first < 2)
    }
}

/// The floor of 2x/π. Enough bits of π always settle it, since x is rational.
fn quarter_turns(x: &Rational) -> Result<IBig, Error> {
    let rough = Span::of(x) * TWO_OVER_PI;
    if rough.low.whole(false) == rough.high.whole(false) {
        return Ok(rough.low.in_units(0, false).into());
    }
    let mut bits = 128 + Magnitude::above(x).log2_above().max(0) as usize;
    loop {
        let pi = TrueValue::pi().enclose(bits)?;
        let [most, least] = [pi.start(), pi.end()].map(|pi| {
            (x.numer() * IBig::from(pi.denom() << 1)).div_euclid(pi.numer() * IBig::from(x.denom()))
        });
        if most == least {
            return Ok(most);
        }
        bits *= 2;
    }
}
