//! A fraction that carries its rounding strategy.

mod functions;
mod methods;
mod number;
mod operators;
mod value_traits;

use alloc::vec::Vec;

use cf_core::IBig;

use crate::once::{self, Product, Single};
use crate::rational::Rational;
use crate::rounding::Rounding;

/// A [`Rational`] with its strategy `R`, as `Vec<T, A>` has its allocator. Every operator rounds.
///
/// Inputs are never rounded, only results. Operators take owned or borrowed operands, a `Rational` on
/// the right, or an integer on either side. Two operands with different run-time strategies use the
/// left one's. Negation is exact. Equality, order, hash and text are those of the value. To call a
/// method on a result with a literal on the left, give the literal a type: `(1_i32 - &x).sqrt()`.
///
/// A strategy with a `Default`, such as [`Abs`](crate::Abs), also brings `FromStr`, `From`, `Sum`
/// and the `num-traits` traits.
///
/// **Rounding breaks exact tests.** `==`, or the sign of a determinant, may come out otherwise than in
/// exact arithmetic, with no error. Keep code that branches on such a test on [`Rational`].
///
/// # Panics
///
/// `/` and `%` panic on a zero divisor. [`Self::checked_div`] and [`Self::checked_rem`] do not.
///
/// ```
/// use rat_arith::{Abs, Approx, Tolerance};
///
/// // The strategy in the type.
/// type Real = Approx<Abs<6>>;
/// let x: Real = "1.234567".parse()?;
/// assert_eq!((&x * &x).to_string(), "2934/1925");
///
/// // The strategy chosen at run time, and borrowed.
/// let tol = Tolerance::absolute("1e-6".parse()?)?;
/// let y = Approx::new(x.value(), &tol);
/// assert_eq!((&y * &y).value(), (&x * &x).value());
/// # Ok::<(), rat_arith::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Approx<R> {
    value: Rational,
    strategy: R,
}

impl<R> Approx<R> {
    /// The exact value.
    pub fn value(&self) -> &Rational {
        &self.value
    }

    /// The exact value, owned.
    pub fn into_value(self) -> Rational {
        self.value
    }

    /// The strategy.
    pub fn strategy(&self) -> &R {
        &self.strategy
    }
}

impl<R: Rounding> Approx<R> {
    /// `value` as it is, with the strategy for what is computed from it.
    ///
    /// Each result clones the strategy, so pass a reference to one that is not `Copy`. For a numerator
    /// and a denominator, write `Rational::new(p, q)?.into()`.
    pub fn new(value: impl Into<Rational>, strategy: R) -> Self {
        Self { value: value.into(), strategy }
    }

    /// The exact sum, rounded once, so that the order of the terms does not matter.
    ///
    /// It is quicker than `Iterator::sum`, which rounds each partial sum, and its time is linear in the
    /// terms. It falls back on exact arithmetic for a sum that lies on a boundary of the strategy or
    /// cancels almost wholly, and under `Exact`, `Reductive` or a strategy of your own. For that it
    /// keeps the terms until the end.
    ///
    /// ```
    /// use rat_arith::{Abs, Approx};
    ///
    /// let terms = vec!["0.004".parse::<Approx<Abs<2>>>()?; 1000];
    /// assert_eq!(Approx::sum_once(&terms, Abs::<2>), 4);
    /// assert_eq!(terms.iter().sum::<Approx<Abs<2>>>(), 0);
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn sum_once(terms: impl IntoIterator<Item: AsRef<Rational>>, strategy: R) -> Self {
        Self { value: once::sum(terms.into_iter().map(Single), &strategy), strategy }
    }

    /// The exact sum of the products of the pairs, rounded once, as in [`Self::sum_once`].
    ///
    /// ```
    /// use rat_arith::{Abs, Approx};
    ///
    /// let (a, b) = ([1, 2, 3].map(Approx::<Abs<9>>::from), [4, 5, 6].map(Approx::<Abs<9>>::from));
    /// assert_eq!(Approx::dot_once(a.iter().zip(&b), Abs::<9>), 32);
    /// ```
    pub fn dot_once<A, B>(pairs: impl IntoIterator<Item = (A, B)>, strategy: R) -> Self
    where
        A: AsRef<Rational>,
        B: AsRef<Rational>,
    {
        Self {
            value: once::sum(pairs.into_iter().map(|(a, b)| Product(a, b)), &strategy),
            strategy,
        }
    }

    /// The exact value of a polynomial at `x`, rounded once, as in [`Self::sum_once`]. The constant term
    /// comes first.
    ///
    /// ```
    /// use rat_arith::{Abs, Approx, Rational};
    ///
    /// // (x - 1)³, next to its root.
    /// let (cube, x) = ([-1, 3, -3, 1].map(Rational::from), Rational::new(1001, 1000)?);
    /// assert_eq!(Approx::polynomial_once(&cube, &x, Abs::<12>).to_string(), "1/1000000000");
    /// # Ok::<(), rat_arith::Error>(())
    /// ```
    pub fn polynomial_once(
        coefficients: impl IntoIterator<Item: AsRef<Rational>>,
        x: impl AsRef<Rational>,
        strategy: R,
    ) -> Self {
        let coefficients: Vec<_> = coefficients.into_iter().collect();
        Self { value: once::polynomial(&coefficients, x.as_ref(), &strategy), strategy }
    }
}

impl<R: Default> Approx<R> {
    /// An integer, as in `num-rational`. `From` does the same.
    pub fn from_integer(n: impl Into<IBig>) -> Self {
        n.into().into()
    }
}

impl<R: Rounding + Clone> Approx<R> {
    /// Another value with this one's strategy.
    #[inline]
    pub(crate) fn with(&self, value: Rational) -> Self {
        Self { value, strategy: self.strategy.clone() }
    }

    /// The rounding of `exact`, with this one's strategy.
    pub(crate) fn with_rounded(&self, exact: &Rational) -> Self {
        self.with(self.strategy.round(exact))
    }
}
