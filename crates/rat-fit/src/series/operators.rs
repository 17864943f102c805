//! The operators of [`Series`].

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use rat_arith::{Number, Rational};

use super::Series;

/// One operator and its assignment: for owned and borrowed operands, an exact constant on the right,
/// and an `i32` on the left. With one such type, `(1 + x).ln()` needs no annotation.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $method:ident) => {
        operator!(@right $Op $op, $Assign $assign, [] Series, |a, b| a.$method(&b));
        operator!(@right $Op $op, $Assign $assign, [] &Series, |a, b| a.$method(b));
        operator!(@right $Op $op, $Assign $assign, [T: Into<Rational>] T,
            |a, b| a.$method(&a.constant(b)));
        operator!(@left $Op $op, $method);
    };
    (@right $Op:ident $op:ident, $Assign:ident $assign:ident, [$($generics:tt)*] $Right:ty,
     |$a:ident, $b:ident| $result:expr) => {
        impl<$($generics)*> $Op<$Right> for &Series {
            type Output = Series;

            fn $op(self, $b: $Right) -> Series {
                let $a = self;
                $result
            }
        }

        impl<$($generics)*> $Op<$Right> for Series {
            type Output = Series;

            fn $op(self, other: $Right) -> Series {
                $Op::$op(&self, other)
            }
        }

        impl<$($generics)*> $Assign<$Right> for Series {
            fn $assign(&mut self, other: $Right) {
                *self = $Op::$op(&*self, other);
            }
        }
    };
    (@left $Op:ident $op:ident, $method:ident) => {
        impl $Op<&Series> for i32 {
            type Output = Series;

            fn $op(self, other: &Series) -> Series {
                other.constant(self).$method(other)
            }
        }

        impl $Op<Series> for i32 {
            type Output = Series;

            fn $op(self, other: Series) -> Series {
                $Op::$op(self, &other)
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, plus);
operator!(Sub sub, SubAssign sub_assign, minus);
operator!(Mul mul, MulAssign mul_assign, times);
operator!(Div div, DivAssign div_assign, divided_by);

impl Neg for &Series {
    type Output = Series;

    fn neg(self) -> Series {
        self.negated()
    }
}

impl Neg for Series {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated()
    }
}
