//! The elementary functions over a box of inputs.

use rat_arith::{Elementary, Error, Function, Number, Rational, TrueValue, internal};

use super::Ranged;
use super::model::Model;
use crate::magnitude::Magnitude;
use crate::slope;
use crate::span::{Float, Span};

/// A function counts as this many operations more.
const FUNCTION_WORK: usize = 3;

impl Ranged {
    /// Counts the work of a function, which an exact run can do only if its values are rational.
    fn start(&self, is_rational: bool) -> Result<Model, Error> {
        if self.sheet.charge.is_zero() && !is_rational {
            return Err(Error::Irrational);
        }
        self.sheet.work.set(self.sheet.work.get() + FUNCTION_WORK);
        Ok(self.model_on(&self.sheet))
    }
}

impl Elementary for Ranged {
    #[track_caller]
    fn apply(&self, function: &Function) -> Result<Self, Error> {
        if *function == Function::Root(0) {
            TrueValue::of(function, &Rational::ONE)?;
        }
        let x = self.start(internal::exponent(function).is_some_and(|p| p.is_integer()))?;
        let Some(y) = x.apply(function) else {
            return self.fail(function.name(), &[&x], refusal(function, x.range)).unless_failed();
        };
        let slopes = || Some([slope::of_function(function, &x, &y)?, Model::flat(Span::ZERO)]);
        Ok(self.result(&self.constant(0), &y, slopes, || at_edge(function, self.node().drift)))
    }

    #[track_caller]
    fn atan2(&self, x: &Self) -> Result<Self, Error> {
        let (b, a) = (self.start(false)?, x.model_on(&self.sheet));
        let Some(angle) = b.through(&a, Span::angle, |b, a, _| slope::of_angle(&b, &a)) else {
            let open = Error::undecided("the angle so near the origin or the negative x axis");
            return self.fail("atan2", &[&b, &a], open).unless_failed();
        };
        Ok(self.result(x, &angle, || slope::of_angle(&b, &a), || Magnitude::UNBOUNDED))
    }

    #[track_caller]
    fn power(&self, exponent: &Self) -> Result<Self, Error> {
        if let Some(exponent) = exponent.as_constant() {
            return self.pow_rational(&exponent);
        }
        let (x, y) = (self.start(false)?, exponent.model_on(&self.sheet));
        let Some(power) = x.through(&y, Span::power, |x, y, z| slope::of_power(&x, &y, &z)) else {
            let outside = Error::domain("a power with a range of exponents", "x > 0");
            return self.fail("pow", &[&x, &y], outside).unless_failed();
        };
        Ok(self.result(
            exponent,
            &power,
            || slope::of_power(&x, &y, &power),
            || Magnitude::UNBOUNDED,
        ))
    }
}

/// Why a function has no image on `x`. One of a few points stands for each part of the line.
fn refusal(function: &Function, x: Span) -> Error {
    let limits = Span::integer(-2).hull(Span::integer(2));
    let points = [x.low, x.high, Float::ZERO.clamp(x.low, x.high)];
    let stand_in = |x: Float| match x.clamp(limits.low, limits.high) {
        x if x.log2_above() < -1 && !x.is_zero() => Rational::from(x.cmp(&Float::ZERO) as i8) / 4,
        x => x.to_rational(),
    };
    let error = points.into_iter().find_map(|x| TrueValue::of(function, &stand_in(x)).err());
    error.unwrap_or(Error::undecided("the argument from a pole"))
}

/// How far a function can move when its argument moves by `drift`, at the edge where it is steepest.
fn at_edge(function: &Function, drift: Magnitude) -> Magnitude {
    let around = Span::ZERO.widened(drift);
    match function {
        // acos(1 - d) ≤ π √(d / 2), and acosh(1 + d) is less.
        Function::Asin | Function::Acos | Function::Acosh => {
            around.sqrt().size() * Magnitude::from_parts(9, -2)
        }
        _ if internal::exponent(function).is_some_and(|p| p.is_positive() && p < 1) => {
            let image = around.image(function).or_else(|| around.abs().image(function));
            image.map_or(Magnitude::UNBOUNDED, Span::width)
        }
        _ => Magnitude::UNBOUNDED,
    }
}
