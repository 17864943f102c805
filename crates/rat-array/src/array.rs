//! The array type.

use std::fmt;

use fearless_simd::Level;
use rat_arith::{Rational, Rounding};

use crate::elements::Elements;
use crate::error::ArrayError;

/// Fractions with one strategy `R`. Each element of a result is what [`Approx`](rat_arith::Approx)
/// gives, bit for bit, on every processor and thread count.
///
/// `+ - * /` work element by element, on owned or borrowed arrays, or with an integer or a
/// [`Rational`] on either side. Inputs are never rounded, only results. Two arrays with different
/// run-time strategies use the left one's. Negation is exact, and equality is that of the values.
///
/// # Panics
///
/// An operator panics on unequal lengths and on a zero divisor. [`Self::checked_add`] and its like
/// return an error instead.
///
/// ```
/// use rat_arith::Tolerance;
/// use rat_array::Array;
///
/// let tolerance = Tolerance::absolute("0.01".parse()?)?;
/// let a = Array::new([1, 2, 3], &tolerance) / 7;
/// assert_eq!(format!("{:?}", (&a * &a + &a) / 3), "[1/18, 1/8, 1/5]");
/// # Ok::<(), rat_arith::Error>(())
/// ```
#[derive(Clone)]
pub struct Array<R> {
    pub(crate) elements: Elements,
    pub(crate) strategy: R,
}

impl<R> Array<R> {
    /// The count of elements.
    pub fn len(&self) -> usize {
        self.elements.len
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The strategy.
    pub fn strategy(&self) -> &R {
        &self.strategy
    }

    /// A copy of one element, or `None` past the end.
    pub fn get(&self, index: usize) -> Option<Rational> {
        (index < self.len()).then(|| self.elements.get(index).into_owned())
    }
}

impl<R: Rounding + Clone> Array<R> {
    /// The values as they are, with the strategy for what is computed from them.
    ///
    /// Each result clones the strategy once. With a strategy that has a `Default`, `collect` works too.
    pub fn new(values: impl IntoIterator<Item: Into<Rational>>, strategy: R) -> Self {
        let mut array = Self { elements: Elements::empty(&strategy, Level::new()), strategy };
        array.extend(values);
        array
    }

    /// The exact value of each float, rounded.
    ///
    /// # Errors
    ///
    /// [`ArrayError::NotFinite`].
    ///
    /// ```
    /// use rat_arith::Closest;
    /// use rat_array::Array;
    ///
    /// let near = Array::round_f64(&[0.1, std::f64::consts::PI], Closest::new(1000_u32)?)?;
    /// assert_eq!(format!("{near:?}"), "[1/10, 355/113]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn round_f64(floats: &[f64], strategy: R) -> Result<Self, ArrayError> {
        Ok(Self { elements: Elements::round_f64(floats, &strategy, Level::new())?, strategy })
    }

    /// The exact sum, rounded once, as by [`Approx::sum_once`](rat_arith::Approx::sum_once).
    ///
    /// ```
    /// use rat_arith::{Abs, Rational};
    /// use rat_array::Array;
    ///
    /// // Each of these terms alone would be rounded to zero.
    /// assert_eq!(Array::new(vec![Rational::new(1, 250)?; 1000], Abs::<2>).sum(), 4);
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn sum(&self) -> Rational {
        self.elements.sum(&self.strategy)
    }

    /// The exact sum of the products, rounded once, as by
    /// [`Approx::dot_once`](rat_arith::Approx::dot_once).
    ///
    /// # Errors
    ///
    /// [`ArrayError::UnequalLengths`].
    ///
    /// ```
    /// use rat_arith::Abs;
    /// use rat_array::Array;
    ///
    /// let (a, b): (Array<Abs<9>>, _) = ((1..=3).collect(), (4..=6).collect());
    /// assert_eq!(a.dot(&b)?, 32);
    /// # Ok::<(), rat_array::ArrayError>(())
    /// ```
    pub fn dot(&self, other: &Self) -> Result<Rational, ArrayError> {
        self.elements.dot(&other.elements, &self.strategy)
    }
}

impl<R> PartialEq for Array<R> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<R> Eq for Array<R> {}

/// The elements as a list, such as `[1/2, 3]`.
impl<R> fmt::Debug for Array<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.elements.fmt(f)
    }
}
