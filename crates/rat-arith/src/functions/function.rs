//! The names of the functions, their domains, and their trivial values.

use crate::error::Error;
use crate::rational::Rational;

/// An elementary function of one argument. Angles are in radians.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// √x, for x ≥ 0.
    Sqrt,
    /// The real root of a degree of at least 1. An even degree needs x ≥ 0.
    Root(u32),
    /// The real power. An even denominator needs x ≥ 0, and a negative exponent x ≠ 0. 0⁰ is 1.
    Pow(Rational),
    /// eˣ.
    Exp,
    /// The natural logarithm, for x > 0.
    Ln,
    /// The sine.
    Sin,
    /// The cosine.
    Cos,
    /// The tangent. No rational number is a pole.
    Tan,
    /// The inverse sine, for -1 ≤ x ≤ 1.
    Asin,
    /// The inverse cosine, for -1 ≤ x ≤ 1.
    Acos,
    /// The inverse tangent.
    Atan,
    /// The hyperbolic sine.
    Sinh,
    /// The hyperbolic cosine.
    Cosh,
    /// The hyperbolic tangent.
    Tanh,
    /// The inverse hyperbolic sine.
    Asinh,
    /// The inverse hyperbolic cosine, for x ≥ 1.
    Acosh,
    /// The inverse hyperbolic tangent, for -1 < x < 1.
    Atanh,
}

impl Function {
    /// The usual name, such as `"sqrt"`. A root is `"root"` and a power `"pow"`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Root(_) => "root",
            Self::Pow(_) => "pow",
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Sinh => "sinh",
            Self::Cosh => "cosh",
            Self::Tanh => "tanh",
            Self::Asinh => "asinh",
            Self::Acosh => "acosh",
            Self::Atanh => "atanh",
        }
    }

    pub(crate) fn check_domain(&self, x: &Rational) -> Result<(), Error> {
        let against_one = || x.cmp_abs(&Rational::ONE);
        let (function, domain) = match self {
            Self::Pow(exponent) if x.is_zero() && exponent.is_negative() => {
                return Err(Error::DivisionByZero);
            }
            Self::Sqrt if x.is_negative() => ("sqrt", "x >= 0"),
            Self::Root(0) => ("root", "a degree of at least 1"),
            Self::Root(degree) if x.is_negative() && degree % 2 == 0 => {
                ("a root of even degree", "x >= 0")
            }
            Self::Pow(exponent) if x.is_negative() && !exponent.limbs().denom.is_odd() => {
                ("a power with an even denominator", "x >= 0")
            }
            Self::Ln if !x.is_positive() => ("ln", "x > 0"),
            Self::Asin if against_one().is_gt() => ("asin", "-1 <= x <= 1"),
            Self::Acos if against_one().is_gt() => ("acos", "-1 <= x <= 1"),
            Self::Acosh if *x < 1 => ("acosh", "x >= 1"),
            Self::Atanh if against_one().is_ge() => ("atanh", "-1 < x < 1"),
            _ => return Ok(()),
        };
        Err(Error::Domain { function, domain })
    }

    /// The exponent, if this is a root or a power.
    pub(crate) fn exponent(&self) -> Option<Rational> {
        match self {
            Self::Sqrt => Self::Root(2).exponent(),
            Self::Root(degree @ 1..) => Some(Rational::from_coprime(false, 1, u64::from(*degree))),
            Self::Pow(exponent) => Some(exponent.clone()),
            _ => None,
        }
    }

    /// The value at `x` if it is rational, for a function that is no power. By the
    /// Lindemann-Weierstrass theorem each has one such point.
    pub(super) fn trivial_value(&self, x: &Rational) -> Option<Rational> {
        let (point, value) = match self {
            Self::Exp | Self::Cos | Self::Cosh => (0, 1),
            Self::Ln | Self::Acos | Self::Acosh => (1, 0),
            _ => (0, 0),
        };
        (*x == point).then(|| value.into())
    }
}
