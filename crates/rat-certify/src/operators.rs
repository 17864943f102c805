//! The four operators of a number type that has `combine`.

/// Implements `+ - * /` and their assignments, for owned and borrowed operands.
macro_rules! operators {
    ($generics:tt $Type:ty) => {
        operators!($generics $Type: Add add, AddAssign add_assign);
        operators!($generics $Type: Sub sub, SubAssign sub_assign);
        operators!($generics $Type: Mul mul, MulAssign mul_assign);
        operators!($generics $Type: Div div, DivAssign div_assign);
    };
    ($generics:tt $Type:ty: $Op:ident $op:ident, $Assign:ident $assign:ident) => {
        operators!(@binary $generics $Type, $Op $op, $Type, $Type);
        operators!(@binary $generics $Type, $Op $op, $Type, &$Type);
        operators!(@binary $generics $Type, $Op $op, &$Type, $Type);
        operators!(@binary $generics $Type, $Op $op, &$Type, &$Type);
        operators!(@assign $generics $Type, $Op, $Assign $assign, $Type);
        operators!(@assign $generics $Type, $Op, $Assign $assign, &$Type);
    };
    (@binary [$($generics:tt)*] $Type:ty, $Op:ident $op:ident, $Left:ty, $Right:ty) => {
        impl<$($generics)*> std::ops::$Op<$Right> for $Left {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Right) -> $Type {
                self.combine(Operation::$Op, std::borrow::Borrow::borrow(&other))
            }
        }
    };
    (@assign [$($generics:tt)*] $Type:ty, $Op:ident, $Assign:ident $assign:ident, $Right:ty) => {
        impl<$($generics)*> std::ops::$Assign<$Right> for $Type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = self.combine(Operation::$Op, std::borrow::Borrow::borrow(&other));
            }
        }
    };
}

pub(crate) use operators;

/// The documented panic of `/`.
#[inline]
#[track_caller]
pub(crate) fn refuse_zero(operation: rat_arith::internal::Operation, right: &crate::ball::Ball) {
    let divides = operation == rat_arith::internal::Operation::Div;
    assert!(!(divides && right.is_exact() && right.middle.is_zero()), "division by zero");
}
