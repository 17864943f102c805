//! The four operators of a [`Number`](rat_arith::Number) that has `combine`.

/// Implements `+ - * /` and their assignments: for owned and borrowed operands, an exact constant on
/// the right, and an integer on the left. Each generic parameter ends with a comma.
macro_rules! operators {
    ($generics:tt $Type:ty) => {
        operators!($generics $Type: Add add, AddAssign add_assign);
        operators!($generics $Type: Sub sub, SubAssign sub_assign);
        operators!($generics $Type: Mul mul, MulAssign mul_assign);
        operators!($generics $Type: Div div, DivAssign div_assign);
    };
    ([$($generics:tt)*] $Type:ty: $Op:ident $op:ident, $Assign:ident $assign:ident) => {
        operators!(@right [$($generics)*] $Type, $Op $op, $Assign $assign, $Type, |_, x| &x);
        operators!(@right [$($generics)*] $Type, $Op $op, $Assign $assign, &$Type, |_, x| x);
        operators!(@right [$($generics)* T: Into<Rational>] $Type, $Op $op, $Assign $assign, T,
            |like, x| &like.constant(x));
        operators!(@left [$($generics)*] $Type, $Op $op,
            i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    };
    (@right $generics:tt $Type:ty, $Op:ident $op:ident, $Assign:ident $assign:ident, $Right:ty,
     |$like:pat_param, $x:ident| $operand:expr) => {
        operators!(@binary $generics $Type, $Op $op, &$Type, $Right, |a, $x| {
            let $like = a;
            a.combine(Operation::$Op, $operand)
        });
        operators!(@binary $generics $Type, $Op $op, $Type, $Right, |a, b| std::ops::$Op::$op(&a, b));
        operators!(@assign $generics $Type, $Op $op, $Assign $assign, $Right);
    };
    (@left $generics:tt $Type:ty, $Op:ident $op:ident, $($Integer:ty)*) => {$(
        operators!(@binary #[doc(hidden)] $generics $Type, $Op $op, $Integer, $Type,
            |n, x| x.constant(n).combine(Operation::$Op, &x));
        operators!(@binary #[doc(hidden)] $generics $Type, $Op $op, $Integer, &$Type,
            |n, x| x.constant(n).combine(Operation::$Op, x));
    )*};
    (@binary $(#[$attribute:meta])? [$($generics:tt)*] $Type:ty, $Op:ident $op:ident, $Left:ty, $Right:ty,
     |$a:ident, $b:ident| $result:expr) => {
        $(#[$attribute])?
        impl<$($generics)*> std::ops::$Op<$Right> for $Left {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, $b: $Right) -> $Type {
                let $a = self;
                $result
            }
        }
    };
    (@assign [$($generics:tt)*] $Type:ty, $Op:ident $op:ident, $Assign:ident $assign:ident, $Right:ty) => {
        impl<$($generics)*> std::ops::$Assign<$Right> for $Type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = std::ops::$Op::$op(&*self, other);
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
