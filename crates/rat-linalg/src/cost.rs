//! Estimates of work, in products of two words. They choose a method, and never change a result.
//!
//! Nobody knows beforehand whether an exact answer is short, or whether one more enclosure will
//! decide. So before each enclosure the exact method gets a [`Budget`] in proportion to it. The
//! enclosures grow geometrically, so all the work is within a fixed factor of the better method's.

use crate::kernel::LONG_WIDTH;

/// The exact method's budget beside the first enclosure, which nearly always decides. The share grows
/// with each one that does not.
pub(crate) const FIRST_SHARE: f64 = 0.125;

/// What it takes to make and drop one short integer.
pub(crate) const INTEGER: f64 = 120.0;

/// A product of two integers of these counts of words, or a quotient of that shape. Past a hundred
/// words it is not quadratic.
pub(crate) fn product(a: usize, b: usize) -> f64 {
    let (short, long) = (a.min(b) as f64, a.max(b) as f64);
    2.0 * long * short.min(10.0 * libm::sqrt(short)) + INTEGER
}

/// Euclid's algorithm on integers of this count of words.
pub(crate) fn euclid(words: usize) -> f64 {
    3.0 * product(words, words + 100)
}

/// A dot product of `len` terms, whose factors have these counts of words.
pub(crate) fn dot(len: usize, a: usize, b: usize) -> f64 {
    if a.min(b) >= LONG_WIDTH {
        return (len + 1) as f64 * product(a, b);
    }
    (len as f64 + 10.0) * a as f64 * b as f64 + INTEGER
}

/// Bringing `count` fractions to fixed point of this count of words.
pub(crate) fn conversion(count: usize, words: usize) -> f64 {
    count as f64 * (INTEGER / 2.0 + 20.0 * words as f64)
}

/// The work that a computation may still do. One that runs out returns `None`.
pub(crate) struct Budget(f64);

impl Budget {
    pub(crate) fn new(work: f64) -> Self {
        Self(work)
    }

    /// Runs a computation to its end.
    pub(crate) fn unlimited<T>(compute: impl FnOnce(&mut Self) -> Option<T>) -> T {
        compute(&mut Self(f64::INFINITY)).expect("an infinite budget does not run out")
    }

    /// Pays for work that is about to be done.
    pub(crate) fn spend(&mut self, work: f64) -> Option<()> {
        self.0 -= work;
        (self.0 >= 0.0).then_some(())
    }
}
