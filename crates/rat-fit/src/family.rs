//! The functions among which a fit is chosen.
//!
//! Every form is K(t) + F(t) P(u) / Q(u), with t = x - c and u = t^s. The known part K and the factor F
//! are fixed, and P and Q have chosen powers of u. An odd kernel for the sine has K = t, F = t³ and s = 2.
//! So each is the classical problem in u: P/Q is fitted to (f - K) / F, with F in the weight.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use rat_arith::Rational;
use rat_arith::internal::fractions::dyadic;

use crate::approximant::Approximant;
use crate::ball::may_be_zero;
use crate::digits::epsilon;
use crate::error::FitError;
use crate::long_float::{LongFloat, horner};
use crate::polynomial::{Polynomial, Quotient};
use crate::sampling::Target;

/// A point at which F is zero is moved by 2 to the minus this of the range.
const NUDGE_BITS: i64 = 128;

/// For the search, a weight of zero is taken as 10 to the minus this of the largest.
const LEAST_WEIGHT_DIGITS: usize = 60;

/// A form, for one target.
#[derive(Clone, Debug)]
pub(crate) struct FitFamily {
    pub(crate) center: Rational,
    /// K.
    pub(crate) known: Polynomial,
    /// F.
    pub(crate) factor: Polynomial,
    /// s.
    pub(crate) step: usize,
    /// The powers of u in P and in Q, in order. Each list starts with 0.
    pub(crate) powers: [Vec<usize>; 2],
    /// K and F over the target's zeros, in powers of x.
    deflated: [Polynomial; 2],
}

/// The classical problem at one point: the error there is (P(u) / Q(u) - `value`) / `unit`, but for the
/// sign of F.
pub(crate) struct FitNode {
    pub(crate) u: LongFloat,
    pub(crate) value: LongFloat,
    /// Positive.
    pub(crate) unit: LongFloat,
}

impl FitNode {
    /// The error of a fit whose P/Q has this value.
    pub(crate) fn error(&self, quotient: &LongFloat) -> LongFloat {
        &(quotient - &self.value) / &self.unit
    }

    /// The error of a fit with these coefficients of P and Q.
    pub(crate) fn error_of(&self, p: &[LongFloat], q: &[LongFloat]) -> LongFloat {
        self.error(&(&horner(p, &self.u) / &horner(q, &self.u)))
    }
}

impl FitFamily {
    /// K and F must be multiples of `zero_factor`, which is in powers of x.
    pub(crate) fn new(
        center: Rational,
        [known, factor]: [Polynomial; 2],
        step: usize,
        powers: [Vec<usize>; 2],
        zero_factor: &Polynomial,
    ) -> Self {
        let deflated = [&known, &factor].map(|polynomial| {
            let in_x = polynomial.after(&Polynomial::from_root(&center));
            let (quotient, is_exact) = in_x.divided_by(zero_factor);
            debug_assert!(is_exact);
            quotient
        });
        debug_assert!(step > 0 && powers.iter().all(|list| list[0] == 0 && list.is_sorted()));
        Self { center, known, factor, step, powers, deflated }
    }

    /// The same with every power of u up to these degrees.
    pub(crate) fn with_degrees(&self, (m, n): (usize, usize)) -> Self {
        Self { powers: [m, n].map(|degree| (0..=degree).collect()), ..self.clone() }
    }

    /// The highest powers of u.
    pub(crate) fn degrees(&self) -> (usize, usize) {
        self.powers.each_ref().map(|list| list[list.len() - 1]).into()
    }

    /// The highest powers of t in F P and in Q.
    pub(crate) fn degrees_in_t(&self) -> (usize, usize) {
        let (m, n) = self.degrees();
        (self.factor.degree().unwrap_or(0) + self.step * m, self.step * n)
    }

    /// The count of coefficients that are free. One of Q's only sets the scale.
    pub(crate) fn freedom(&self) -> usize {
        self.powers[0].len() + self.powers[1].len() - 1
    }

    /// Whether P and Q have every power up to their degrees.
    pub(crate) fn is_dense(&self) -> bool {
        let (m, n) = self.degrees();
        self.freedom() == m + n + 1
    }

    /// Whether the target sees plain quotients: P/Q in t, times a constant.
    pub(crate) fn is_plain(&self) -> bool {
        let [known, factor] = self.deflated.each_ref().map(Polynomial::degree);
        self.is_dense() && self.step == 1 && known.is_none() && factor == Some(0)
    }

    /// u, in powers of x.
    fn variable(&self) -> Polynomial {
        Polynomial::monomial(self.step).after(&Polynomial::from_root(&self.center))
    }

    /// The values of u on a range of x.
    pub(crate) fn image(&self, range: &RangeInclusive<Rational>) -> RangeInclusive<Rational> {
        let nearest = (&self.center).clamp(range.start(), range.end());
        let mut values = [range.start(), nearest, range.end()].map(|x| self.variable().at(x));
        values.sort();
        let [least, _, greatest] = values;
        least..=greatest
    }

    /// The part of a range on each side of the center, the longer first.
    pub(crate) fn sides(&self, range: &RangeInclusive<Rational>) -> Vec<RangeInclusive<Rational>> {
        let (from, to, center) = (range.start(), range.end(), &self.center);
        if center <= from || to <= center {
            return vec![range.clone()];
        }
        let mut sides = vec![center.clone()..=to.clone(), from.clone()..=center.clone()];
        sides.rotate_left(usize::from(center - from > to - center));
        sides
    }

    /// F P / Q, from the coefficients of P and Q in u.
    pub(crate) fn fitted_part(&self, part: &Approximant) -> Approximant {
        let in_t = Quotient::new(part.numerator(), part.denominator());
        let in_t = in_t.after(&Polynomial::monomial(self.step));
        let lists =
            [self.factor.times(&in_t.numerator), in_t.denominator].map(|p| p.coefficients());
        let [p, q] = lists;
        Approximant::new(p, q).expect("Q is not zero").with_center(&self.center)
    }

    /// The fit as the target sees it, from P and Q in u.
    pub(crate) fn deflated(&self, part: &Quotient) -> Quotient {
        let (Quotient { numerator: p, denominator: q }, [known, factor]) =
            (part.after(&self.variable()), &self.deflated);
        let fitted = factor.times(&p);
        let numerator =
            if known.degree().is_some() { known.times(&q).plus(&fitted) } else { fitted };
        Quotient { numerator, denominator: q }
    }

    /// P and Q in u, from a fit as the target sees it. What the family has no room for is dropped.
    pub(crate) fn project(&self, fit: &Quotient) -> [Vec<Rational>; 2] {
        let [known, factor] = &self.deflated;
        let (numerator, _) = fit.numerator.minus(&known.times(&fit.denominator)).divided_by(factor);
        let x = Polynomial::from_root(&-&self.center);
        [(&numerator, &self.powers[0]), (&fit.denominator, &self.powers[1])].map(
            |(list, powers)| {
                let in_t = list.after(&x).coefficients();
                let kept = |k| in_t.get(k * self.step).filter(|_| powers.contains(&k)).cloned();
                (0..=powers[powers.len() - 1]).map(|k| kept(k).unwrap_or_default()).collect()
            },
        )
    }

    /// The sign of F at `x`, as the target sees it.
    pub(crate) fn sign_at(&self, x: &Rational) -> Rational {
        self.deflated[1].at(x).signum()
    }

    /// `x`, or a point right beside it in the range if F is zero there. The error is continuous.
    pub(crate) fn off_zero(&self, x: &Rational, range: &RangeInclusive<Rational>) -> Rational {
        if !self.sign_at(x).is_zero() {
            return x.clone();
        }
        let nudge = (range.end() - range.start()) * dyadic(1, -NUDGE_BITS);
        if x < range.end() { x + nudge } else { x - nudge }
    }

    /// The problem at a point of `range`.
    pub(crate) fn node(
        &self,
        target: &Target<'_>,
        x: &Rational,
        range: &RangeInclusive<Rational>,
        digits: usize,
    ) -> Result<FitNode, FitError> {
        let (x, float) = (self.off_zero(x, range), |x: &Rational| LongFloat::of(x, digits));
        let sample = target.sample(&x, digits)?;
        let (value, [known, factor]) =
            (float(sample.value.value()), self.deflated.each_ref().map(|p| float(&p.at(&x))));
        let weight = match &sample.weight {
            None => Rational::ONE,
            Some(weight) if may_be_zero(weight) => target.heaviest() * epsilon(LEAST_WEIGHT_DIGITS),
            Some(weight) => weight.value().clone(),
        };
        let size = if target.is_relative() { value.clone() } else { LongFloat::one() };
        let t = float(&(x - &self.center));
        target.spend(12 + self.deflated[0].numerators.len() + self.deflated[1].numerators.len(), 0);
        Ok(FitNode {
            u: (1..self.step).fold(t.clone(), |power, _| &power * &t),
            value: &(&value - &known) / &factor,
            unit: (&size / &(&factor * &float(&weight))).abs(),
        })
    }

    /// At how many points of `range` the error of P/Q must alternate to bound every fit from below: two
    /// more than the sign changes that its difference from another P'/Q' can have.
    ///
    /// Those are sign changes of P Q' - P' Q. By Descartes' rule of signs it has fewer of them on one side
    /// of the center than it has terms. Across the center it has no more than its degree: in u if s is
    /// odd, as u then rises with x, and otherwise in t.
    pub(crate) fn alternations(&self, part: &Quotient, range: &RangeInclusive<Rational>) -> usize {
        let crossed = [(part.numerator.powers(), 1), (part.denominator.powers(), 0)];
        let terms: BTreeSet<_> = (crossed.iter())
            .flat_map(|(own, other)| {
                own.iter().flat_map(|j| self.powers[*other].iter().map(move |k| j + k))
            })
            .collect();
        let degree = terms.last().copied().unwrap_or(0);
        2 + match (self.sides(range).len(), self.step % 2) {
            (1, _) => terms.len() - 1,
            (_, 1) => degree,
            _ => degree * self.step,
        }
    }
}
