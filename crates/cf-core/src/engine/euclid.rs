//! The state of Euclid's algorithm, and its steps forward and back.

use core::mem::swap;

use rat_limbs::{Nat, Unsigned};

use super::{Gear, NEAR, Record};

/// The last two values of a sequence.
#[derive(Clone, Debug)]
pub struct Pair<I> {
    /// The value of order k - 1.
    pub previous: I,
    /// The value of order k.
    pub current: I,
}

impl<I: Unsigned> Pair<I> {
    #[inline]
    fn of(previous: u64, current: u64) -> Self {
        Self { previous: previous.into(), current: current.into() }
    }

    #[inline]
    pub(super) fn swap(&mut self) {
        swap(&mut self.previous, &mut self.current);
    }

    /// Moves on to `term * current + previous`.
    #[inline(always)]
    pub(crate) fn grow(&mut self, term: &I) {
        self.previous.add_product(term, &self.current);
        self.swap();
    }

    fn widen(self) -> Pair<Nat> {
        Pair { previous: self.previous.into(), current: self.current.into() }
    }
}

/// Euclid's algorithm on P/Q, which need not be in lowest terms, at order k = `steps` - 1.
///
/// With remainders r and convergents p/q, which are always in lowest terms:
///
/// ```text
/// P = p[k] r[k-1] + p[k-1] r[k]
/// Q = q[k] r[k-1] + q[k-1] r[k]
/// P/Q - p[k]/q[k] = (-1)^k r[k] / (Q q[k])
/// ```
///
/// So p\[k\] ≤ P / r\[k-1\] and q\[k\] ≤ Q / r\[k-1\]. A stop rule uses this to name a remainder above
/// which it cannot fire, and [`Self::approach`] goes there at full speed.
#[derive(Clone, Debug)]
pub struct Euclid<I> {
    /// r\[k-1\] and r\[k\].
    pub remainder: Pair<I>,
    /// p\[k-1\] and p\[k\].
    pub numer: Pair<I>,
    /// q\[k-1\] and q\[k\].
    pub denom: Pair<I>,
    /// How many terms have been found.
    pub steps: usize,
}

impl<I: Gear> Euclid<I> {
    /// Starts on `p / q`, where `q` is not zero, at the convergent of order 0.
    #[inline(always)]
    pub fn new(p: I, q: I) -> Self {
        let mut euclid = Self::before_first_step(p, q);
        euclid.step(&mut ());
        euclid
    }

    #[inline]
    pub(super) fn before_first_step(p: I, q: I) -> Self {
        let remainder = Pair { previous: p, current: q };
        Self { remainder, numer: Pair::of(0, 1), denom: Pair::of(1, 0), steps: 0 }
    }

    /// Starts on `larger / smaller` for the remainders and terms alone. The convergents are set to
    /// zero, where they stay at no cost.
    pub(crate) fn without_convergents(larger: I, smaller: I) -> Self {
        let start = Self::before_first_step(larger, smaller);
        Self { numer: Pair::of(0, 0), denom: Pair::of(0, 0), ..start }
    }

    /// Whether this was not started [without them](Self::without_convergents). No convergent is 0/0.
    #[inline]
    pub(super) fn has_convergents(&self) -> bool {
        !(self.denom.current.is_zero() && self.numer.current.is_zero())
    }

    /// Whether the current convergent is P/Q itself, so that no step is left.
    #[inline]
    pub fn is_exact(&self) -> bool {
        self.remainder.current.is_zero()
    }

    /// Finds the next term and convergent. The state is not [exact](Self::is_exact).
    #[inline(always)]
    pub fn step(&mut self, record: &mut impl Record) {
        let term = self.remainder.previous.divide(&self.remainder.current);
        self.remainder.swap();
        self.numer.grow(&term);
        self.denom.grow(&term);
        self.steps += 1;
        record.push(term);
    }

    /// Goes on to the first remainder below 2^floor. A floor of zero runs to the end.
    #[inline]
    pub fn advance(&mut self, floor: usize, record: &mut impl Record) {
        self.run(floor, floor, record);
    }

    /// Like [`Self::advance`], but it may stop a few bits short, where only single steps are left.
    #[inline(always)]
    pub fn approach(&mut self, floor: usize, record: &mut impl Record) {
        self.run(floor + NEAR, floor, record);
    }

    /// Goes on until the remainder is below 2^goal, dividing by none below 2^floor.
    #[inline(always)]
    pub(super) fn run(&mut self, goal: usize, floor: usize, record: &mut impl Record) {
        while self.is_above(goal) {
            I::skip(self, goal, floor, record);
            if self.is_above(goal) {
                self.step(record);
            }
        }
    }

    /// Whether the current remainder is at least 2^floor.
    #[inline]
    pub(super) fn is_above(&self, floor: usize) -> bool {
        self.remainder.current.reaches(floor)
    }

    /// Lowers the last term by `count`, which is at most that term. The current fraction becomes a
    /// semiconvergent on the same side of P/Q, and the invariants still hold.
    #[inline]
    pub fn retreat(&mut self, count: &I) {
        self.numer.current.sub_product(count, &self.numer.previous);
        self.denom.current.sub_product(count, &self.denom.previous);
        self.remainder.current.add_product(count, &self.remainder.previous);
    }

    /// Takes back the last step of a run that tracks its convergents.
    #[cold]
    pub(super) fn undo(&mut self, record: &mut impl Record) {
        // Each part is `term * previous + older`, with older ≤ previous. The two can be equal only
        // near the start, and not in both parts, so the smaller quotient is the term.
        let term = [&self.numer, &self.denom]
            .into_iter()
            .filter(|part| !part.previous.is_zero())
            .map(|part| part.current.clone().divide(&part.previous))
            .min()
            .unwrap_or_else(|| 0.into());
        self.retreat(&term);
        for pair in [&mut self.remainder, &mut self.numer, &mut self.denom] {
            pair.swap();
        }
        self.steps -= 1;
        record.pop();
    }

    /// P and Q, recovered from the invariant.
    pub fn input(&self) -> (I, I) {
        let whole = |part: &Pair<I>| {
            let mut sum = I::from(0);
            sum.add_product(&part.current, &self.remainder.previous);
            sum.add_product(&part.previous, &self.remainder.current);
            sum
        };
        (whole(&self.numer), whole(&self.denom))
    }

    /// The same state in the widest gear.
    pub fn widen(self) -> Euclid<Nat> {
        Euclid {
            remainder: self.remainder.widen(),
            numer: self.numer.widen(),
            denom: self.denom.widen(),
            steps: self.steps,
        }
    }
}
