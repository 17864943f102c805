//! An error as a linear form in unknowns between -1 and 1, one for each rounding or uncertain input.

use std::cmp::Ordering;

use crate::magnitude::Magnitude;
use crate::span::{Float, Span};

/// The coefficients of a form add up to about 2 to this.
const BITS: u32 = 60;

/// A coefficient below this, some 2^-40 of the whole, is not worth a term of its own.
const DUST: u64 = 1 << 20;

/// Terms that a form may gain before an operation on two related values merges some. In a loop on one
/// variable the last such operation of a step is the first to pass this. Its result is then the only
/// heir of the old terms, and nothing is lost.
const SOFT_LIMIT: usize = 24;

/// Terms that a form may gain before any operation merges some.
const HARD_LIMIT: usize = 40;

/// A merge leaves room for at least this many.
const FREED: usize = 8;

/// A merge also takes all that are within this factor of those it must take. So terms are merged
/// with their equals, and each error passes through few merges however long the run is.
pub(super) const TIER: u8 = 4;

/// The name of an unknown. No two are alike in a process, so values of any origin can meet. Nothing
/// but the order of the terms depends on the number, and no bound depends on that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Symbol(u64);

impl Symbol {
    /// A symbol that follows all that this thread has seen.
    #[inline]
    #[cfg(target_has_atomic = "64")]
    pub(super) fn fresh() -> Self {
        use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Relaxed))
    }

    /// A narrower counter could wrap, and take two unknowns for one.
    #[cfg(not(target_has_atomic = "64"))]
    pub(super) fn fresh() -> Self {
        static NEXT: std::sync::Mutex<u64> = std::sync::Mutex::new(0);
        let mut next = NEXT.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        *next += 1;
        Self(*next)
    }
}

/// Σ coefficient × unknown × 2^`exponent`.
#[derive(Clone, Debug, Default)]
pub(super) struct Form {
    /// In the order of their symbols.
    pub(super) terms: Vec<(Symbol, i64)>,
    pub(super) exponent: i64,
    /// The sum of the coefficients' sizes. With any terms it is from 2^(`BITS` - 2) to 2^(`BITS` + 1).
    norm: u64,
    /// How many terms `condense` looks after. The limits count from three times that, since a step
    /// can bring in the terms of every other variable.
    pub(super) room: usize,
}

/// A form whose rounding has yet to become a term.
pub(super) struct Draft {
    form: Form,
    /// At least the distance from the form to the error that it stands for, in the form's units.
    rest: u64,
    limit: usize,
}

impl Form {
    /// An error that is related to no other. An unbounded one has no form.
    pub(super) fn independent(radius: Magnitude, room: usize) -> Self {
        let (mantissa, exponent) = radius.parts();
        let rest = if radius.is_unbounded() { 0 } else { mantissa };
        Draft { form: Self { exponent, room, ..Self::default() }, rest, limit: 1 }.finish()
    }

    /// The form with coefficients of any length, and an unknown of its own for `rest`.
    pub(super) fn of_long(
        terms: &[(Symbol, i128)],
        rest: u128,
        exponent: i64,
        room: usize,
    ) -> Self {
        let total = terms.iter().fold(rest, |sum, (_, long)| sum + long.unsigned_abs());
        let shift = (u128::BITS - total.leading_zeros()).saturating_sub(BITS);
        let mut draft = Draft::new(exponent + i64::from(shift), room, terms.len());
        draft.rest = rest.div_ceil(1 << shift) as u64;
        terms.iter().for_each(|&(symbol, long)| draft.push(symbol, long, shift));
        draft.finish()
    }

    /// At least the size of the error.
    #[inline]
    pub(super) fn radius(&self) -> Magnitude {
        Magnitude::from_parts(self.norm, self.exponent)
    }

    pub(super) fn negate(&mut self) {
        self.terms.iter_mut().for_each(|(_, coefficient)| *coefficient = -*coefficient);
    }

    /// s a + t b + e, for any slopes s and t in their spans and any e up to `error`. `None` if that
    /// has no bound.
    #[inline]
    pub(super) fn combine([(s, a), (t, b)]: [(Span, &Self); 2], error: Magnitude) -> Option<Draft> {
        let most = s.size() * a.radius() + t.size() * b.radius() + error;
        let exponent = (!most.is_unbounded()).then(|| most.log2_above() - i64::from(BITS))?;
        let mut draft = Draft::new(exponent, a.room.max(b.room), a.terms.len() + b.terms.len());
        draft.rest = Float::above(error).in_units(exponent, true) as u64;
        let (s, t) = (draft.multiplier(s, a), draft.multiplier(t, b));

        let (mut left, mut right, mut are_related) = (&a.terms[..], &b.terms[..], false);
        while let ([(i, x), more_left @ ..], [(j, y), more_right @ ..]) = (left, right) {
            let (x, y) = (s * i128::from(*x), t * i128::from(*y));
            let (symbol, sum) = match i.cmp(j) {
                Ordering::Less => {
                    left = more_left;
                    (i, x)
                }
                Ordering::Greater => {
                    right = more_right;
                    (j, y)
                }
                Ordering::Equal => {
                    (left, right, are_related) = (more_left, more_right, true);
                    (i, x + y)
                }
            };
            draft.push(*symbol, sum, BITS);
        }
        let (rest, slope) = if left.is_empty() { (right, t) } else { (left, s) };
        rest.iter().for_each(|&(symbol, x)| draft.push(symbol, slope * i128::from(x), BITS));
        draft.limit = 3 * draft.form.room + if are_related { SOFT_LIMIT } else { HARD_LIMIT };
        Some(draft)
    }
}

impl Draft {
    #[inline]
    fn new(exponent: i64, room: usize, terms: usize) -> Self {
        let form = Form { terms: Vec::with_capacity(terms + 1), exponent, norm: 0, room };
        Self { form, rest: 0, limit: usize::MAX }
    }

    /// The middle of `slope`, scaled so that its product with a coefficient of `operand` has `BITS`
    /// bits more than one of this form. The slope's width goes to the rest.
    #[inline]
    fn multiplier(&mut self, slope: Span, operand: &Form) -> i128 {
        if operand.norm == 0 {
            return 0;
        }
        let unit = self.form.exponent - operand.exponent - i64::from(BITS);
        let (low, high) = (slope.low.in_units(unit, false), slope.high.in_units(unit, true));
        let middle = ((low + high) >> 1) as i64;
        let doubt = (high - i128::from(middle)) as u128 * u128::from(operand.norm);
        self.rest += doubt.div_ceil(1 << BITS) as u64;
        middle.into()
    }

    /// Appends a term with the coefficient `long` / 2^`shift`.
    #[inline]
    fn push(&mut self, symbol: Symbol, long: i128, shift: u32) {
        let coefficient = (long >> shift) as i64;
        self.rest += u64::from(long & ((1 << shift) - 1) != 0);
        if coefficient.unsigned_abs() < DUST {
            self.rest += coefficient.unsigned_abs();
        } else {
            self.form.norm += coefficient.unsigned_abs();
            self.form.terms.push((symbol, coefficient));
        }
    }

    /// The part of the error that is related to no other.
    #[inline]
    pub(super) fn rest(&self) -> Magnitude {
        Magnitude::from_parts(self.rest, self.form.exponent)
    }

    #[inline]
    pub(super) fn finish(self) -> Form {
        let Self { mut form, mut rest, limit } = self;
        form.norm += rest;
        if form.terms.len() + usize::from(rest > 0) > limit {
            rest += remove_smallest(&mut form.terms, limit - FREED);
        }
        if rest > 0 {
            form.terms.push((Symbol::fresh(), rest as i64));
        }
        if form.norm != 0 && form.norm >> (BITS - 2) == 0 {
            let shift = form.norm.leading_zeros() - (u64::BITS - BITS);
            form.terms.iter_mut().for_each(|(_, coefficient)| *coefficient <<= shift);
            (form.norm, form.exponent) = (form.norm << shift, form.exponent - i64::from(shift));
        }
        form
    }
}

/// Leaves at most `most` terms, and gives the sum of the sizes of the others.
fn remove_smallest(terms: &mut Vec<(Symbol, i64)>, most: usize) -> u64 {
    let mut sizes: Vec<_> =
        terms.iter().map(|(_, coefficient)| coefficient.unsigned_abs()).collect();
    let threshold = *sizes.select_nth_unstable(terms.len() - most - 1).1 * u64::from(TIER);
    terms.retain(|(_, coefficient)| coefficient.unsigned_abs() > threshold);
    sizes.into_iter().filter(|&size| size <= threshold).sum()
}
