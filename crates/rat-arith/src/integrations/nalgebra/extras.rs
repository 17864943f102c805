//! Functions and constants that only simba asks for. Each is rounded once, like the others.

use crate::functions::{Ball, Real, ln_of, pi};
use crate::{Approx, Error, Exact, Function, Rational, Rounding, TrueValue};

impl<R: Rounding + Clone> Approx<R> {
    /// An irrational constant.
    pub(super) fn with_constant(
        &self,
        evaluate: impl Fn(usize) -> Option<Ball>,
    ) -> Result<Self, Error> {
        self.with_real(Real { evaluate, magnitude: 0, argument_bits: 0, asymptotes: (None, None) })
    }

    /// π times a fraction.
    pub(super) fn with_pi_times(&self, numer: u8, denom: u8) -> Result<Self, Error> {
        let factor = Rational::new(numer, denom)?;
        self.with_constant(|places| Some(pi(places).times(&Ball::of(&factor, places))))
    }

    /// eˣ - 1.
    pub(super) fn exp_less_one(&self) -> Result<Self, Error> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let exp = TrueValue::of(&Function::Exp, self.value())?;
        let Real { evaluate, magnitude, argument_bits, .. } = exp.real();
        self.with_real(Real {
            evaluate: |places| Some(evaluate(places)?.minus(Ball::one(places))),
            magnitude: magnitude.max(0),
            argument_bits,
            asymptotes: (Some(-1), None),
        })
    }

    /// The logarithm to a base.
    pub(super) fn logarithm(&self, base: &Rational) -> Result<Self, Error> {
        let x = self.value();
        if !x.is_positive() || !base.is_positive() || *base == 1 {
            return Err(Error::domain("log", "x > 0 and a positive base other than 1"));
        }
        // If base^(p/q) = x, then the longer parts have logarithms in the ratio p/q, and q is at most
        // the bit length of the base's: few enough digits for floats to find it.
        let height = |x: &Rational| x.power_bits(&1_u64.into());
        let ratio = Rational::try_from(height(x) / height(base))?;
        let candidate =
            ratio.limit_denominator(height(base) as u64 + 1)?.with_sign((*x < 1) != (*base < 1));
        if TrueValue::of(&Function::Pow(candidate.clone()), base)?.round(&Exact).as_ref() == Ok(x) {
            return Ok(self.with_rounded(&candidate));
        }
        self.with_real(Real {
            evaluate: |places| ln_of(x, places)?.over(&ln_of(base, places)?),
            magnitude: 0,
            argument_bits: x.bit_len() + base.bit_len(),
            asymptotes: (None, None),
        })
    }

    fn with_real(&self, real: Real<impl Fn(usize) -> Option<Ball>>) -> Result<Self, Error> {
        Ok(self.with(real.round(self.strategy(), |_| None)?.0))
    }
}
