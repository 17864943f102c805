//! Where the terms of a run go.

use alloc::collections::VecDeque;

use ibig::UBig;
use rat_limbs::Unsigned;

/// Receives the terms that the engine finds. `()` drops them.
pub trait Record {
    /// Takes the next term.
    fn push(&mut self, term: impl Unsigned);

    /// Forgets the last term, which a batch could not prove.
    fn pop(&mut self);
}

impl Record for () {
    #[inline]
    fn push(&mut self, _: impl Unsigned) {}

    #[inline]
    fn pop(&mut self) {}
}

/// A queue of positive terms, at one word each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Quotients {
    /// A zero stands for the next of `long`.
    words: VecDeque<u64>,
    long: VecDeque<UBig>,
}

impl Quotients {
    /// Removes the oldest term.
    #[inline]
    pub(crate) fn take(&mut self) -> Option<UBig> {
        match self.words.pop_front()? {
            0 => self.long.pop_front(),
            word => Some(word.into()),
        }
    }
}

impl Record for Quotients {
    #[inline]
    fn push(&mut self, term: impl Unsigned) {
        let word = term.to_word();
        self.words.push_back(word.unwrap_or(0));
        if word.is_none() {
            self.long.push_back(UBig::from(&term.into()));
        }
    }

    fn pop(&mut self) {
        if self.words.pop_back() == Some(0) {
            self.long.pop_back();
        }
    }
}
