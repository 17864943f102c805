//! Raises the precision of an evaluation until it answers the question.

use core::ops::RangeInclusive;

use rat_limbs::{FixedPoint, Unsigned};

use crate::error::Error;
use crate::limits::MAX_BITS;
use crate::rational::Rational;
use crate::rounding::Rounding;
use crate::rounding::enclosure::MARGIN;

/// Places beyond those asked for, which nearly always cover the radius of an evaluation.
const GUARD: usize = 24;

/// The least count of places tried before a rounding is given up.
const PATIENCE: usize = 1 << 17;

/// A real number that can be evaluated to any count of places.
pub(super) struct Real<F> {
    /// Evaluates at a count of places. The radius shrinks to zero as they grow.
    pub(super) evaluate: F,
    /// About log2 of the value where that is far from 0 for a short argument, and otherwise 0.
    pub(super) magnitude: i64,
    /// The length of the arguments, which limits how near a short fraction the value can lie.
    pub(super) argument_bits: usize,
    /// Integers below and above, which the value may approach more closely than that but never reaches.
    pub(super) asymptotes: (Option<i8>, Option<i8>),
}

impl<F: Fn(usize) -> Option<FixedPoint>> Real<F> {
    /// An enclosure at most 2^-places wide.
    pub(super) fn enclose(&self, places: usize) -> Result<RangeInclusive<Rational>, Error> {
        if self.magnitude > MAX_BITS as i64 {
            return Err(Error::TooLarge);
        }
        let mut guard = GUARD + self.magnitude.max(0) as usize;
        loop {
            match (self.evaluate)(places + guard) {
                Some(value) if value.radius.bit_len() < guard => {
                    let (low, high) = Rational::ends_of(&value).into_inner();
                    let (below, above) = self.asymptotes;
                    let low = below.filter(|&below| low < below).map_or(low, Rational::from);
                    return Ok(low..=above
                        .filter(|&above| high > above)
                        .map_or(high, Rational::from));
                }
                Some(value) => guard = GUARD + value.radius.bit_len().max(guard),
                None => guard = places + 2 * guard,
            }
        }
    }

    /// What `strategy` makes of the value: that of two ends of an enclosure, once they agree. The
    /// enclosure comes with it.
    ///
    /// A rational value may lie on a boundary of the strategy, where they never would. So before each
    /// try `shortcut` sees the count of places, and may give the exact value. It sees `None` when no
    /// try is left.
    pub(super) fn round<R: Rounding + ?Sized>(
        &self,
        strategy: &R,
        shortcut: impl Fn(Option<usize>) -> Option<Result<Rational, Error>>,
    ) -> Result<(Rational, RangeInclusive<Rational>), Error> {
        let rounded = |x: Rational| Ok((strategy.round(&x).check_size()?, x.clone()..=x));
        let exactly = |places| shortcut(places).map(|exact| exact.and_then(rounded));
        let Some(start) = strategy.deciding_bits(self.magnitude) else {
            return exactly(None).unwrap_or(Err(Error::Irrational));
        };
        if start > 2 * MAX_BITS + MARGIN {
            // The result's denominator would be past the size limit.
            return exactly(None).unwrap_or(Err(Error::TooLarge));
        }
        let cap = PATIENCE + 16 * (start + self.argument_bits);
        let mut places = start + MARGIN;
        loop {
            if let Some(result) = exactly(Some(places)) {
                return result;
            }
            let enclosure = self.enclose(places)?;
            let (mut low, mut high) = enclosure.clone().into_inner();
            if places > cap {
                // An asymptote rounds to itself even where all that is near it rounds away from it.
                // No strategy with fewer digits than the cap has a boundary within this step of it.
                let step = Rational::dyadic(false, &1_u64.into(), -2 * (places + GUARD) as i64);
                match self.asymptotes {
                    (Some(below), _) if low == below => low += step,
                    (_, Some(above)) if high == above => high -= step,
                    _ => {}
                }
            }
            let rounded = strategy.round(&low);
            if rounded == strategy.round(&high) {
                return Ok((rounded.check_size()?, enclosure));
            }
            if places > cap {
                let question = "how the strategy rounds the result: it keeps too many digits";
                return exactly(None).unwrap_or(Err(Error::Undecided { question }));
            }
            places *= 2;
        }
    }
}
