//! Angles that are exact multiples of π at the anchor, so that sin(πx) is proven to be zero at 1.

use rat_arith::{Elementary, Error, Function, Number, Rational};

use super::{Kind, Series};

impl Series {
    /// The sine, cosine or tangent of an angle that starts at a whole count of right angles, other
    /// than none, from the functions of what is added to that.
    pub(super) fn past_right_angles(&self, function: &Function) -> Option<Result<Self, Error>> {
        let count = Some(self.symbolic.as_ref()?.over_pi()? * 2)
            .filter(|count| count.is_integer() && !count.is_zero())?;
        let sine = |ahead: i32| {
            let rest = self.without_start()?;
            let quadrant: Rational = ((&count + ahead) % 4 + 4) % 4;
            let size = if quadrant == 0 || quadrant == 2 { rest.sin()? } else { rest.cos()? };
            Ok(if quadrant < 2 { size } else { -size })
        };
        match function {
            Function::Sin => Some(sine(0)),
            Function::Cos => Some(sine(1)),
            Function::Tan => Some(sine(0).and_then(|sin| sin.checked_div(&sine(1)?))),
            _ => None,
        }
    }

    /// This minus its value at the anchor, for an order of zero.
    fn without_start(&self) -> Result<Self, Error> {
        let Kind::Varying(germ) = self.kind()? else { return Ok(self.constant(0)) };
        let mut germ = germ.clone();
        let start = std::mem::replace(&mut germ.at[0], self.frame.ball(0));
        if let Some(values) = germ.over.first_mut() {
            *values -= start;
        }
        Ok(self.of_germ(germ))
    }
}
