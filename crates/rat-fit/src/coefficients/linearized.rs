//! A fit's errors on a grid, to first order in its coefficients.

use rat_arith::Rational;

use crate::approximant::Approximant;
use crate::error::FitError;
use crate::family::{FitFamily, FitNode};
use crate::long_float::{LongFloat, horner, largest};
use crate::sampling::Target;

/// The coefficients of P and Q, with the errors on a grid and their slopes by each coefficient.
pub(crate) struct LinearizedFit {
    /// P's, then Q's.
    pub(super) coefficients: Vec<Rational>,
    pub(super) numerator_length: usize,
    pub(super) errors: Vec<LongFloat>,
    /// A list for each coefficient.
    pub(super) slopes: Vec<Vec<LongFloat>>,
    /// The precision of the slopes. It allows for the cancellation among them.
    pub(super) digits: usize,
    nodes: Vec<FitNode>,
}

impl LinearizedFit {
    /// `part` is P/Q in u, and the function is taken to `digits`.
    pub(crate) fn new(
        target: &Target<'_>,
        family: &FitFamily,
        part: &Approximant,
        grid: &[Rational],
        digits: usize,
    ) -> Result<Self, FitError> {
        let node = |x| family.node(target, x, &target.span().inner, digits);
        let mut fit = Self {
            coefficients: [part.numerator(), part.denominator()].concat(),
            numerator_length: part.numerator().len(),
            errors: Vec::new(),
            slopes: Vec::new(),
            digits,
            nodes: grid.iter().map(node).collect::<Result<_, _>>()?,
        };
        let scale = LongFloat::of(&target.scale(), 1).log2();
        loop {
            fit.linearize();
            // A term that is far above the function cancels as many digits.
            let size = |(c, slopes): (&Rational, &Vec<_>)| {
                LongFloat::of(c, 1).log2() + largest(slopes).log2()
            };
            let most = fit.coefficients.iter().zip(&fit.slopes).map(size).fold(scale, f64::max);
            let needed = digits + ((most - scale) * 0.302) as usize;
            if needed <= fit.digits {
                return Ok(fit);
            }
            fit.digits = needed + digits;
        }
    }

    /// With the error (P/Q - g) / e, the slope by p_k is u^k / (e Q), and that by q_k is -P/Q times it.
    fn linearize(&mut self) {
        let floats = self.floats(&self.coefficients);
        let (p, q) = floats.split_at(self.numerator_length);
        (self.errors, self.slopes) = (Vec::new(), vec![Vec::new(); floats.len()]);
        for node in &self.nodes {
            let below = horner(q, &node.u);
            let (quotient, by_p) =
                (&horner(p, &node.u) / &below, &LongFloat::one() / &(&below * &node.unit));
            self.errors.push(node.error(&quotient).with_digits(19));
            let by_q = -(&by_p * &quotient);
            let (upper, lower) = self.slopes.split_at_mut(self.numerator_length);
            for (lists, mut slope) in [(upper, by_p), (lower, by_q)] {
                for list in lists {
                    list.push(slope.clone());
                    slope = &slope * &node.u;
                }
            }
        }
    }

    fn floats(&self, coefficients: &[Rational]) -> Vec<LongFloat> {
        coefficients.iter().map(|c| LongFloat::of(c, self.digits)).collect()
    }

    /// The largest error on the grid.
    pub(crate) fn error(&self) -> Rational {
        largest(&self.errors).to_rational()
    }

    /// The same for other coefficients, and not to first order.
    pub(super) fn error_of(&self, coefficients: &[Rational]) -> LongFloat {
        let floats = self.floats(coefficients);
        let (p, q) = floats.split_at(self.numerator_length);
        largest(&self.nodes.iter().map(|node| node.error_of(p, q)).collect::<Vec<_>>())
    }

    /// The coefficient of the denominator that is 1, and stays so.
    pub(super) fn pivot(&self) -> usize {
        let zeros = self.coefficients[self.numerator_length..].iter().take_while(|c| c.is_zero());
        self.numerator_length + zeros.count()
    }

    pub(super) fn with(&self, coefficients: &[Rational]) -> Approximant {
        let (numerator, denominator) = coefficients.split_at(self.numerator_length);
        Approximant::new(numerator, denominator).expect("the pivot stays 1")
    }
}
