//! Iteration and collection.

use std::iter::FusedIterator;
use std::ops::Range;

use rat_arith::{Rational, Rounding};

use crate::array::Array;
use crate::elements::Elements;

/// Copies of the elements of a borrowed [`Array`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Iter<'a> {
    elements: &'a Elements,
    indices: Range<usize>,
}

/// The elements of an owned [`Array`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct IntoIter {
    elements: Elements,
    indices: Range<usize>,
}

macro_rules! iterator {
    ($Iter:ty) => {
        impl Iterator for $Iter {
            type Item = Rational;

            fn next(&mut self) -> Option<Rational> {
                self.nth(0)
            }

            fn nth(&mut self, n: usize) -> Option<Rational> {
                Some(self.elements.get(self.indices.nth(n)?).into_owned())
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.indices.size_hint()
            }
        }

        impl DoubleEndedIterator for $Iter {
            fn next_back(&mut self) -> Option<Rational> {
                Some(self.elements.get(self.indices.next_back()?).into_owned())
            }
        }

        impl ExactSizeIterator for $Iter {}

        impl FusedIterator for $Iter {}
    };
}

iterator!(Iter<'_>);
iterator!(IntoIter);

impl<R> Array<R> {
    /// Copies of the elements, in order.
    pub fn iter(&self) -> Iter<'_> {
        self.into_iter()
    }

    /// The elements, as a vector.
    pub fn to_vec(&self) -> Vec<Rational> {
        self.iter().collect()
    }
}

impl<'a, R> IntoIterator for &'a Array<R> {
    type Item = Rational;
    type IntoIter = Iter<'a>;

    fn into_iter(self) -> Iter<'a> {
        Iter { indices: 0..self.len(), elements: &self.elements }
    }
}

impl<R> IntoIterator for Array<R> {
    type Item = Rational;
    type IntoIter = IntoIter;

    fn into_iter(self) -> IntoIter {
        IntoIter { indices: 0..self.len(), elements: self.elements }
    }
}

impl<R, T: Into<Rational>> Extend<T> for Array<R> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        values.into_iter().for_each(|value| self.elements.push(value.into()));
    }
}

impl<R: Rounding + Clone + Default, T: Into<Rational>> FromIterator<T> for Array<R> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self::new(values, R::default())
    }
}
