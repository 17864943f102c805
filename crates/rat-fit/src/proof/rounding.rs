//! How far a kernel's result in floats can be from its result in exact arithmetic, for x in an interval.
//!
//! Each value of the program gets an interval that holds its exact value v, and a bound e on the distance
//! of the computed float v' from v. An operation on a' and b' has a result s before it is rounded, with
//!
//! | Operation | \|s - v\| is at most |
//! |---|---|
//! | a ± b | e_a + e_b |
//! | a b | e_a \|b'\| + e_b \|a\| |
//! | a / b | (e_a + e_b \|a / b\|) / \|b'\| |
//!
//! Then s is rounded to the nearest float. That moves it by at most half the step between floats of its
//! size, which is never below the subnormal step. And it moves it no further than any other float is:
//!
//! - A sum is |b'| from the float a', and |a'| from the float b'.
//! - A sum that is no larger than either term is a multiple of the finer one's step, and so is exact.
//! - Where the step is subnormal, each whole multiple n b' is a float, and a product is |a' - n| |b'| from it.
//!
//! A fused multiply-add gives the nearest float to a' b' + c'. The two separate operations give some float,
//! so the fused one is no further from that sum, and the same bounds hold.

use rat_arith::Rational;
use rat_certify::internal::{ShortFloat, ShortInterval};

use crate::float_format::FloatFormat;
use crate::kernel::{FloatExpression, FloatOperator, Kernel};
use crate::polynomial::Polynomial;

/// A value of the program.
#[derive(Clone, Copy)]
pub(super) struct FloatValue {
    /// Holds v.
    pub(super) exact: ShortInterval,
    /// At least |v' - v|.
    pub(super) error: ShortFloat,
}

impl FloatValue {
    /// Holds v'.
    pub(super) fn computed(self) -> ShortInterval {
        self.exact + ShortInterval { low: -self.error, high: self.error }
    }

    fn error(self) -> ShortInterval {
        ShortInterval::point(self.error)
    }
}

/// An operation of the program, on earlier ones.
enum FloatStep {
    Argument,
    Constant(FloatValue),
    Negated(usize),
    Operation(FloatOperator, [usize; 2]),
}

/// A kernel as a list of operations, of which the last is the result.
pub(super) struct KernelModel {
    format: FloatFormat,
    /// Each with its exact value as a polynomial in x, unless it follows a division.
    steps: Vec<(FloatStep, Option<Polynomial>)>,
}

impl KernelModel {
    pub(super) fn new(kernel: &Kernel) -> Self {
        let argument = (FloatStep::Argument, Some(Polynomial::monomial(1)));
        let mut model = Self { format: kernel.format, steps: vec![argument] };
        let mut names = vec![('x', 0)];
        for (name, value) in &kernel.statements {
            let step = model.add(value, &names);
            names.push((*name, step));
        }
        model.steps.truncate(names[names.len() - 1].1 + 1);
        model
    }

    fn add(&mut self, value: &FloatExpression, names: &[(char, usize)]) -> usize {
        let step = match value {
            FloatExpression::Variable(name) => {
                return names.iter().rfind(|(own, _)| own == name).expect("it has a value").1;
            }
            FloatExpression::Constant { float, meant } => {
                let (exact, error) =
                    (ShortInterval::of(meant), ShortInterval::of(&(float - meant)).abs().high);
                (
                    FloatStep::Constant(FloatValue { exact, error }),
                    Some(Polynomial::constant(meant)),
                )
            }
            FloatExpression::Negated(inner) => {
                let inner = self.add(inner, names);
                (
                    FloatStep::Negated(inner),
                    self.steps[inner].1.as_ref().map(|p| p.times(&Polynomial::constant(-1))),
                )
            }
            FloatExpression::Operation(operator, operands) => {
                let [a, b] = [self.add(&operands[0], names), self.add(&operands[1], names)];
                let polynomial = self.steps[a].1.as_ref().zip(self.steps[b].1.as_ref());
                let polynomial = polynomial.and_then(|(a, b)| match operator {
                    FloatOperator::Add => Some(a.plus(b)),
                    FloatOperator::Sub => Some(a.minus(b)),
                    FloatOperator::Mul => Some(a.times(b)),
                    FloatOperator::Div => None,
                });
                (FloatStep::Operation(*operator, [a, b]), polynomial)
            }
        };
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// The result for every float from `from` to `to`. `None` if it may overflow or divide by zero.
    pub(super) fn result(&self, from: &Rational, to: &Rational) -> Option<FloatValue> {
        let mut values: Vec<FloatValue> = Vec::with_capacity(self.steps.len());
        for (step, _) in &self.steps {
            values.push(match *step {
                FloatStep::Argument => FloatValue {
                    exact: ShortInterval::of(from).hull(ShortInterval::of(to)),
                    error: ShortFloat::ZERO,
                },
                FloatStep::Constant(value) => value,
                FloatStep::Negated(a) => FloatValue { exact: -values[a].exact, ..values[a] },
                FloatStep::Operation(FloatOperator::Div, operands) => operate(
                    self.format,
                    FloatOperator::Div,
                    operands.map(|k| self.narrowed(k, values[k], from, to)),
                )?,
                FloatStep::Operation(operator, operands) => {
                    operate(self.format, operator, operands.map(|k| values[k]))?
                }
            });
        }
        values.pop()
    }

    /// Intervals overstate the range of a polynomial whose terms cancel, which a divisor cannot afford. With
    /// x = middle + radius s, it lies within Σ |c_k| of c_0, over its coefficients in s from the first on.
    fn narrowed(
        &self,
        step: usize,
        value: FloatValue,
        from: &Rational,
        to: &Rational,
    ) -> FloatValue {
        let size = value.exact.abs();
        let is_wide = size.high
            > (ShortInterval::point(size.low) * ShortInterval::of(&(Rational::from(9) / 8))).high;
        let Some(polynomial) = self.steps[step].1.as_ref().filter(|_| is_wide) else {
            return value;
        };
        let centered = polynomial.after(&Polynomial::line(&((from + to) / 2), to));
        let middle = centered.at(&Rational::ZERO);
        let radius = centered.norm() - middle.abs();
        let (low, high) = (
            ShortInterval::of(&(&middle - &radius)).low,
            ShortInterval::of(&(middle + radius)).high,
        );
        FloatValue {
            exact: ShortInterval {
                low: low.max(value.exact.low),
                high: high.min(value.exact.high),
            },
            ..value
        }
    }
}

/// The rounded result of one operation. `None` if it may overflow or divide by zero.
pub(super) fn operate(
    format: FloatFormat,
    operator: FloatOperator,
    [a, b]: [FloatValue; 2],
) -> Option<FloatValue> {
    let (exact, carried) = match operator {
        FloatOperator::Add => (a.exact + b.exact, a.error() + b.error()),
        FloatOperator::Sub => (a.exact - b.exact, a.error() + b.error()),
        FloatOperator::Mul => {
            (a.exact * b.exact, a.error() * b.computed().abs() + b.error() * a.exact.abs())
        }
        FloatOperator::Div => {
            let exact = a.exact * b.exact.recip()?;
            (exact, (a.error() + b.error() * exact.abs()) * b.computed().recip()?.abs())
        }
    };
    let unrounded = FloatValue { exact, error: carried.high }.computed().abs().high;
    let least_exponent = format.least_exponent();
    if unrounded > ShortInterval::of(&format.value(format.last_index())).low {
        return None;
    }
    // |s| < 2^exponent, so the step is at most that of the floats from 2^(exponent - 1) on.
    let exponent =
        if unrounded == ShortFloat::ZERO { least_exponent } else { unrounded.log2_above() };
    let half_step = ShortFloat::power_of_two(format.step_at(exponent - 1) - 1);
    let [size_a, size_b] = [a, b].map(|operand| operand.computed().abs());
    let to_another_float = match operator {
        FloatOperator::Add | FloatOperator::Sub if unrounded <= size_a.low.min(size_b.low) => {
            ShortFloat::ZERO
        }
        FloatOperator::Add | FloatOperator::Sub => size_a.high.min(size_b.high),
        FloatOperator::Mul if exponent <= least_exponent + 1 => {
            to_multiple(size_a, size_b).min(to_multiple(size_b, size_a))
        }
        FloatOperator::Mul | FloatOperator::Div => unrounded,
    };
    let rounding = ShortInterval::point(half_step.min(to_another_float));
    Some(FloatValue { exact, error: (carried + rounding).high })
}

/// At least the distance of a product from a float, for operands of these sizes and a product below twice
/// the least normal float. Up to there each whole multiple n b' is a float. If n b' lies further out, that
/// limit is a float between it and the product.
fn to_multiple(a: ShortInterval, b: ShortInterval) -> ShortFloat {
    let is_moderate =
        (ShortFloat::power_of_two(-1)..ShortFloat::power_of_two(30)).contains(&a.high);
    let whole = if is_moderate { a.high.to_rational().round() } else { Rational::ZERO };
    ((a - ShortInterval::of(&whole)).abs() * b).high
}
