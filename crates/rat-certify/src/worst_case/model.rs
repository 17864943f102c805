//! A quantity over a box of inputs, with its trend along each.
//!
//! A span alone overstates a range in proportion to the box's width wherever an input occurs twice.
//! With the trends that excess shrinks as the square, and they also show which input to split.

use std::ops::{Add, Mul, Neg};

use rat_arith::{Function, Rational};

use crate::magnitude::Magnitude;
use crate::slope::{self, Enclosure, Operand};
use crate::span::Span;

/// Let input i lie t\[i\] half-widths from the middle of its side. Then the quantity is in `range`, and
/// in `centre` + Σ `trends[i]` t\[i\]. Missing trends are zero.
#[derive(Clone, Debug)]
pub(super) struct Model {
    pub(super) range: Span,
    centre: Span,
    trends: Vec<Span>,
}

impl Model {
    pub(super) const fn flat(range: Span) -> Self {
        Self { range, centre: range, trends: Vec::new() }
    }

    pub(super) fn input(range: Span, index: usize) -> Self {
        let (low, high) = (Span::point(range.low), Span::point(range.high));
        let mut trends = vec![Span::ZERO; index];
        trends.push((high - low).scaled(-1));
        if low == high {
            Self::flat(range)
        } else {
            Self { range, centre: (low + high).scaled(-1), trends }
        }
    }

    /// How far each input moves the quantity.
    pub(super) fn sways(&self) -> impl Iterator<Item = Magnitude> {
        self.trends.iter().map(|trend| trend.size())
    }

    /// With an error of up to `error`, which leaves it in `range`.
    pub(super) fn rounded(&self, error: Magnitude, range: Span) -> Self {
        Self { range, centre: self.centre.widened(error), trends: self.trends.clone() }
    }

    /// The quantity whose trends are s a + t b.
    fn combined(range: Span, centre: Span, [(s, a), (t, b)]: [(Span, &Self); 2]) -> Self {
        let part = |slope: Span, x: &Self, i: usize| match x.trends.get(i) {
            Some(&trend) if trend != Span::ZERO && slope != Span::ONE => slope * trend,
            trend => trend.copied().unwrap_or(Span::ZERO),
        };
        let count = a.trends.len().max(b.trends.len());
        let trends: Vec<_> = (0..count).map(|i| part(s, a, i) + part(t, b, i)).collect();
        let reach = trends.iter().fold(Magnitude::ZERO, |sum, trend| sum + trend.size());
        Self { range: range.clamped(centre.widened(reach)), centre, trends }
    }

    /// A function of this and `other`, from its image on two spans and its slopes over two spans and
    /// that image. `None` if the ranges may leave its domain.
    pub(super) fn through(
        &self,
        other: &Self,
        image: impl Fn(Span, Span) -> Option<Span>,
        slopes: impl FnOnce(Span, Span, Span) -> Option<[Span; 2]>,
    ) -> Option<Self> {
        let range = image(self.range, other.range)?;
        if self.trends.is_empty() && other.trends.is_empty() {
            return Some(Self::flat(range));
        }
        let [a, b] = [self, other].map(|x| x.range.hull(x.centre));
        let smooth = || {
            let wide = if (a, b) == (self.range, other.range) { range } else { image(a, b)? };
            Some((image(self.centre, other.centre)?, slopes(a, b, wide)?))
        };
        Some(match smooth() {
            Some((centre, [s, t])) => Self::combined(range, centre, [(s, self), (t, other)]),
            // Trends that hold zero claim nothing, and still say which inputs matter.
            None => {
                let steep = Span::ZERO.widened(range.width() / (a.width() + b.width()));
                Self::combined(range, range, [(steep, self), (steep, other)])
            }
        })
    }

    pub(super) fn apply(&self, function: &Function) -> Option<Self> {
        let slopes = |x, _, y| Some([slope::of_function(function, &x, &y)?, Span::ZERO]);
        self.through(&Self::flat(Span::ZERO), |x, _| x.image(function), slopes)
    }
}

impl Add for &Model {
    type Output = Model;

    fn add(self, other: Self) -> Model {
        let parts = [(Span::ONE, self), (Span::ONE, other)];
        Model::combined(self.range + other.range, self.centre + other.centre, parts)
    }
}

impl Mul for &Model {
    type Output = Model;

    /// uv - u₀v₀ = v (u - u₀) + u₀ (v - v₀).
    fn mul(self, other: Self) -> Model {
        let parts = [(other.range, self), (self.centre, other)];
        Model::combined(self.range * other.range, self.centre * other.centre, parts)
    }
}

impl Add for Model {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        &self + &other
    }
}

impl Mul for Model {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        &self * &other
    }
}

impl Neg for Model {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.trends.iter_mut().for_each(|trend| *trend = -*trend);
        Self { range: -self.range, centre: -self.centre, ..self }
    }
}

impl Enclosure for Model {
    fn exactly(&self, x: &Rational) -> Self {
        Self::flat(self.range.exactly(x))
    }

    fn reciprocal(&self) -> Option<Self> {
        let slopes = |_, _, y: Span| Some([-y.square(), Span::ZERO]);
        self.through(&Self::flat(Span::ZERO), |x, _| x.recip(), slopes)
    }

    fn squared(&self) -> Self {
        let none = Self::flat(Span::ZERO);
        let parts = [(self.range + self.centre, self), (Span::ZERO, &none)];
        Self::combined(self.range.square(), self.centre.square(), parts)
    }

    fn square_root(&self) -> Option<Self> {
        self.apply(&Function::Sqrt)
    }
}

impl Operand for Model {
    type Range = Self;

    fn range(&self) -> Self {
        self.clone()
    }

    fn complement(&self) -> Self {
        Self::flat(Span::ONE) + -self.squared()
    }

    fn logarithm(&self) -> Option<Self> {
        self.apply(&Function::Ln)
    }

    fn companion(&self, wanted: &Function, _: &Self) -> Option<Self> {
        self.apply(wanted)
    }
}
