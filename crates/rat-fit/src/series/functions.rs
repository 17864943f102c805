//! The elementary functions of a series, at the edges of their domains too.

use std::cmp::Ordering::{Greater, Less};

use rat_arith::{Elementary, Error, Function, Number, Rational, TrueValue, internal};

use super::germ::Germ;
use super::symbolic::Symbolic;
use super::{Kind, Series};
use crate::ball::{self, Ball, is_exactly};

impl Elementary for Series {
    fn apply(&self, function: &Function) -> Result<Self, Error> {
        if let Some(result) = self.past_right_angles(function) {
            return result;
        }
        let result = self.expanded(function)?;
        // An arc that starts at a multiple of π keeps that formula.
        if result.symbolic.as_ref().and_then(Symbolic::over_pi).is_some() {
            return Ok(result);
        }
        Ok(result.known_as(self.symbolic().and_then(|start| start.apply(function))))
    }

    fn atan2(&self, x: &Self) -> Result<Self, Error> {
        let signs = match (self.kind()?, x.kind()?) {
            (Kind::Constant(y), Kind::Constant(x)) => return Ok(self.of_ball(y.atan2(x)?)),
            _ => match (self.clear_sign(), x.clear_sign()) {
                (None, None | Some(Less)) => (self.sign(), x.sign()),
                signs => signs,
            },
        };
        let half_turn = |sign| Ok::<_, Error>(if sign == Less { -self.pi()? } else { self.pi()? });
        match signs {
            (Some(sign @ (Less | Greater)), across)
                if across.is_none() || self.clear_sign().is_some() =>
            {
                Ok(half_turn(sign)? / 2 - (x / self).atan()?)
            }
            (_, Some(Greater)) => (self / x).atan(),
            (Some(sign), Some(Less)) => Ok(half_turn(sign)? + (self / x).atan()?),
            _ => Err(Error::undecided("the angle of a point so near the negative x axis")),
        }
    }

    fn power(&self, exponent: &Self) -> Result<Self, Error> {
        let raise = |base: &Self| {
            let ln = base.ln().map_err(|error| match error {
                Error::Domain { .. } => {
                    Error::domain("a power with a varying or irrational exponent", "a base above 0")
                }
                _ => error,
            });
            (ln? * exponent).exp()
        };
        let power = match (self.kind()?, exponent.kind()?) {
            (_, Kind::Constant(power)) if power.is_exact() => {
                return self.pow_rational(power.value());
            }
            (Kind::Constant(base), Kind::Constant(power)) => {
                self.of_ball(ball::tamed(base.power(power)?)?)
            }
            (_, Kind::Constant(power)) => self.real_power(power, |base| raise(&base))?,
            _ => raise(self)?,
        };
        // 2^x is 2 at 1, which its logarithm does not show.
        let at_anchor = || {
            let base = self.of_ball(self.start()?.clone()).known_as(self.symbolic());
            base.pow_rational(exponent.symbolic()?.fraction()?).ok()?.symbolic()
        };
        Ok(match at_anchor() {
            None => power,
            symbolic => power.known_as(symbolic),
        })
    }

    fn pi(&self) -> Result<Self, Error> {
        Ok(self.of_ball(self.frame.zero.pi()?).known_as(Symbolic::pi()))
    }
}

impl Series {
    /// `function` of a constant or a series.
    fn expanded(&self, function: &Function) -> Result<Self, Error> {
        if let Kind::Constant(value) = self.kind()? {
            return Ok(self.of_ball(ball::apply(function, value)?));
        }
        match internal::exponent(function) {
            Some(exponent) if exponent.is_integer() => return self.whole_power(&exponent),
            Some(exponent) => {
                return self.real_power(&self.frame.ball(exponent), |g| g.map(function));
            }
            None => {}
        }
        let flat = self.of_germ(self.germ()?.flattened(&self.frame)?);
        let starts_at = |edge| flat.start().is_some_and(|start| is_exactly(start, edge));
        match function {
            Function::Asin | Function::Acos if starts_at(1) || starts_at(-1) => {
                flat.arc_from_edge(function, starts_at(1))
            }
            Function::Acosh if starts_at(1) => {
                let root = ((flat - 1) / 2).sqrt().map_err(|error| blame(function, 0, error))?;
                Ok(root.asinh()? * 2)
            }
            Function::Tan => match flat.map(function) {
                Err(error) if error == ball::possible_pole() => {
                    flat.sin()?.checked_div(&flat.cos()?)
                }
                tangent => tangent,
            },
            _ => flat.map(function),
        }
    }

    /// `function` of a series of order zero, by its recurrence.
    fn map(&self, function: &Function) -> Result<Self, Error> {
        Ok(self.of_germ(self.germ()?.map(function, &self.frame)?))
    }

    /// By squaring, which needs no division, so the base may pass through zero.
    fn whole_power(&self, exponent: &Rational) -> Result<Self, Error> {
        let count = u64::try_from(exponent.abs().to_integer()).map_err(|_| Error::TooLarge)?;
        let mut power = self.constant(1);
        for bit in (0..u64::BITS - count.leading_zeros()).rev() {
            power = &power * &power;
            if (count >> bit) & 1 == 1 {
                power *= self;
            }
        }
        if exponent.is_negative() { self.constant(1).checked_div(&power) } else { power.checked() }
    }

    /// (t^k g)^a = t^(k a) g^a, where `raise` gives g^a.
    fn real_power(
        &self,
        exponent: &Ball,
        raise: impl Fn(Self) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        let base = self.germ()?.stripped(&self.frame);
        let order = base.order;
        let power = raise(self.of_germ(Germ { order: 0, ..base }))?;
        if order == 0 {
            return Ok(power);
        }
        let germ = power.germ()?.into_owned();
        Ok(self.of_germ(germ.times_power_of_t(&(exponent * order), &self.frame)?))
    }

    /// asin or acos of a series that starts at 1 or -1, by acos u = 2 asin √((1 - u) / 2).
    fn arc_from_edge(&self, function: &Function, is_at_one: bool) -> Result<Self, Error> {
        let gap = if is_at_one { 1 - self } else { 1 + self };
        let root = (gap / 2).sqrt().map_err(|error| blame(function, 2, error))?;
        let arc = root.asin()? * 2;
        Ok(match (function, is_at_one) {
            (Function::Acos, true) => arc,
            (Function::Acos, false) => self.pi()? - arc,
            (_, true) => self.pi()? / 2 - arc,
            (_, false) => arc - self.pi()? / 2,
        })
    }
}

/// Puts a root's complaint in the words of `function`, whose domain does not hold `outside`.
fn blame(function: &Function, outside: i32, error: Error) -> Error {
    match error {
        Error::Domain { .. } => TrueValue::of(function, &outside.into()).err().unwrap_or(error),
        _ => error,
    }
}
