//! A polynomial that is proven to be near the function on a piece of the range.

use rat_arith::{Rational, internal};

use crate::ball::RealBall;
use crate::polynomial::Polynomial;
use crate::series::{Chart, Extent, Germ};

/// The error that a piece may have is this many units of its coefficients, or up to four times as many.
const UNITS: u32 = 1 << 14;

/// For 0 ≤ t ≤ 1, the function at `x`(t) is within `slack` of `model`(t). If errors are relative,
/// it is within `slack` |`model`(t)|, the slack is below 1, and the model has no zero. The weight's size
/// is at most that of `weight`(t).
pub(crate) struct Piece {
    pub(super) x: Polynomial,
    pub(super) model: Polynomial,
    pub(super) slack: Rational,
    pub(super) weight: Polynomial,
}

impl Piece {
    /// The shortest Taylor polynomial with a slack of at most `allowed`, if there is one.
    ///
    /// By Taylor's theorem with Lagrange's remainder, g(t) = Σ g_j(0) t^j + g_k(s) t^k, where j < k
    /// and s is between 0 and t. So g_j(0) is in `at[j]`, and g_k(s) in `over[k]`. The model takes the
    /// midpoints of those balls, rounded to whole units. As |t| ≤ 1, it is off by at most the sum of
    /// their radii and of the roundings, each of which is under one unit.
    ///
    /// For a relative error that sum is divided by |c_0| - Σ |c_j|, which is at most the model's size.
    pub(super) fn new(
        chart: &Chart,
        germ: &Germ,
        allowed: &Rational,
        is_relative: bool,
    ) -> Option<Self> {
        let reach = if is_relative { allowed * germ.at[0].value().abs() } else { allowed.clone() };
        if reach.is_zero() {
            return None;
        }
        let unit = power_of_two_below(&(&reach / UNITS));
        // The midpoint in whole units, and how far the ball may be from that.
        let counted = |ball: &RealBall| {
            let radius = ball.error_bound().ok().filter(|radius| *radius < reach)?;
            Some(((ball.value() / &unit).round(), (radius / &unit).ceil() + 1))
        };
        let (mut counts, mut doubt) = (Vec::new(), Rational::ZERO);
        for (at, over) in germ.at.iter().zip(&germ.over) {
            if let Some((last, remainder)) = counted(over) {
                let counts = [&counts[..], &[last]].concat();
                let least =
                    counts[0].abs() - counts[1..].iter().map(Rational::abs).sum::<Rational>();
                let error = remainder + &doubt;
                let slack = if is_relative {
                    least.is_positive().then(|| error / least)
                } else {
                    Some(error * &unit)
                };
                if let Some(slack) =
                    slack.filter(|slack| slack <= allowed && (*slack < 1 || !is_relative))
                {
                    let model = Polynomial::in_units(counts.iter().map(Rational::numer), &unit);
                    return Some(Self::on_chart(chart, model, slack));
                }
            }
            let (count, radius) = counted(at)?;
            counts.push(count);
            doubt += radius;
        }
        None
    }

    /// The piece that is the one point `x`. `None` if errors are relative, and the value may be zero.
    pub(super) fn at_point(x: &Rational, value: &RealBall, is_relative: bool) -> Option<Self> {
        let (middle, radius) = (value.value(), value.error_bound().ok()?);
        let slack = if is_relative {
            (radius < middle.abs()).then(|| radius / middle.abs())?
        } else {
            radius
        };
        let [x, model] = [x, middle].map(Polynomial::constant);
        Some(Self { x, model, slack, weight: Polynomial::constant(1) })
    }

    /// At least the weight throughout the piece.
    pub(super) fn largest_weight(&self) -> Rational {
        self.weight.after(&Polynomial::line(&(Rational::ONE / 2), &Rational::ONE)).norm()
    }

    fn on_chart(chart: &Chart, model: Polynomial, slack: Rational) -> Self {
        let mut x = vec![Rational::ZERO; chart.power + 1];
        (x[0], x[chart.power]) = (chart.anchor.clone(), chart.step.clone());
        let start = if chart.extent == Extent::Around { -Rational::ONE } else { Rational::ZERO };
        let t = Polynomial::line(&start, &Rational::ONE);
        let (x, model) = (Polynomial::new(&x).after(&t), model.after(&t));
        Self { x, model, slack, weight: Polynomial::constant(1) }
    }
}

/// A power of two between a quarter of `x` and `x`, which is positive.
fn power_of_two_below(x: &Rational) -> Rational {
    let [numer, denom] = internal::fractions::bit_lengths(x);
    internal::fractions::dyadic(1, numer as i64 - denom as i64 - 1)
}
