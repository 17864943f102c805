//! The paper's experiment.

use rat_arith::{Error, Number, Rational};

/// No sum needs a tenth as many terms, unless its arithmetic keeps them from shrinking.
const MAX_TERMS: usize = 50_000;

/// The Taylor sum for sin x at x = (355/113)(1/6 + 2m), which is near 1/2.
///
/// It rounds x² once. Then each term is `round(round(-term x²) / ((n + 1)(n + 2)))`, and the sum
/// stops before the first term below 10^-7. At m = 6 the terms reach 10^15, and then cancel.
///
/// ```
/// use rat_arith::{Abs, Approx};
/// use workloads::Sine;
///
/// let sum = Sine::new(2).sum(&Approx::<Abs<8, 9>>::default())?;
/// assert_eq!(sum.to_string(), "271662/543323");
/// # Ok::<(), rat_arith::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sine {
    m: u8,
    ratio_first: bool,
    terms: Option<usize>,
}

impl Sine {
    /// The sum at m whole turns past π/6. The paper takes m = 0 to 6.
    pub const fn new(m: u8) -> Self {
        Self { m, ratio_first: false, terms: None }
    }

    /// Rounds the ratio x² / ((n + 1)(n + 2)) first, and then its product with the term. Under an
    /// absolute tolerance the large terms then magnify the ratio's error.
    #[must_use]
    pub const fn with_ratio_first(self) -> Self {
        Self { ratio_first: true, ..self }
    }

    /// Adds exactly this many terms, so that two arithmetics do the same operations.
    #[must_use]
    pub const fn with_terms(self, terms: usize) -> Self {
        Self { terms: Some(terms), ..self }
    }

    /// The sum, in the same arithmetic as `like`.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] if a float overflows, and [`Error::Undecided`] if the sum would pass
    /// 50,000 terms.
    pub fn sum<T: Number>(&self, like: &T) -> Result<T, Error> {
        Ok(self.sum_and_count(like)?.0)
    }

    /// The sum, and how many terms it has.
    ///
    /// # Errors
    ///
    /// As for [`Self::sum`].
    pub fn sum_and_count<T: Number>(&self, like: &T) -> Result<(T, usize), Error> {
        let endless = Error::undecided("the sum within 50,000 terms");
        match self.terms {
            Some(0) => return Ok((like.constant(0), 0)),
            Some(terms) if terms > MAX_TERMS => return Err(endless),
            _ => {}
        }
        let x = like.constant(Rational::from(355 * (1 + 12 * u32::from(self.m))) / (113 * 6));
        let small = Rational::ONE / 10_000_000;
        let square = x.clone() * &x;
        let (mut term, mut sum) = (x.clone(), x);
        for count in 1..=MAX_TERMS {
            let divisor = like.constant(2 * count as u64 * (2 * count as u64 + 1));
            term = if self.ratio_first {
                -term * (square.clone() / divisor)
            } else {
                -term * &square / divisor
            };
            let is_done = match self.terms {
                Some(terms) => count == terms,
                None => is_smaller(term.to_rational()?, &small),
            };
            if is_done {
                return Ok((sum, count));
            }
            sum += &term;
        }
        Err(endless)
    }
}

fn is_smaller(x: Rational, size: &Rational) -> bool {
    *size > if x.is_negative() { -x } else { x }
}
