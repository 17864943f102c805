//! The forms of an operator, from one definition.

/// Implements a binary operator and its assignment for owned and borrowed operands, and with an
/// integer on either side.
///
/// The body becomes the private function `$apply`. It sees `$host`, the operand whose arithmetic is used,
/// and both values as `&Rational`.
macro_rules! operator {
    ([$($generics:tt)*] $Type:ty: $Op:ident $op:ident, $Assign:ident $assign:ident, $apply:ident
     |$host:pat_param, $a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> $Type {
            #[inline]
            #[track_caller]
            fn $apply($host: &Self, $a: &Rational, $b: &Rational) -> Self {
                $body
            }
        }
        operator!(@right [$($generics)*] $Type, $Op $op, $Assign $assign, $apply, $Type, |x| x);
        operator!(@right [$($generics)*] $Type, $Op $op, $Assign $assign, $apply, &$Type, |x| x);
        operator!(@right [T: $crate::rational::Integer, $($generics)*] $Type, $Op $op, $Assign $assign, $apply, T,
            |x| Into::<Rational>::into(x));
        $crate::rational::for_integers!(operator!(@left [$($generics)*] $Type, $Op $op, $apply,));
    };
    (@right [$($generics:tt)*] $Type:ty, $Op:ident $op:ident, $Assign:ident $assign:ident, $apply:ident, $Right:ty,
     |$x:ident| $value:expr) => {
        impl<$($generics)*> core::ops::$Op<$Right> for &$Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, $x: $Right) -> $Type {
                <$Type>::$apply(self, self.as_ref(), $value.as_ref())
            }
        }

        impl<$($generics)*> core::ops::$Op<$Right> for $Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Right) -> $Type {
                core::ops::$Op::$op(&self, other)
            }
        }

        impl<$($generics)*> core::ops::$Assign<$Right> for $Type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = core::ops::$Op::$op(&*self, other);
            }
        }
    };
    (@left $generics:tt $Type:ty, $Op:ident $op:ident, $apply:ident, $Integer:ty) => {
        operator!(@left_of $generics $Type, $Type, $Op $op, $apply, $Integer);
        operator!(@left_of $generics $Type, &$Type, $Op $op, $apply, $Integer);
    };
    (@left_of [$($generics:tt)*] $Type:ty, $Right:ty, $Op:ident $op:ident, $apply:ident, $Integer:ty) => {
        #[doc(hidden)]
        impl<$($generics)*> core::ops::$Op<$Right> for $Integer {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Right) -> $Type {
                <$Type>::$apply(core::borrow::Borrow::borrow(&other), &self.into(), other.as_ref())
            }
        }
    };
}

pub(crate) use operator;

/// The value of a checked operation, for the operator that is documented to panic in its place.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, crate::Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
