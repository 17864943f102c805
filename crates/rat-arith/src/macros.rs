//! Macros that write every form of an operator or a comparison from one definition.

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
        $crate::macros::for_integers!(operator!(@left [$($generics)*] $Type, $Op $op, $apply,));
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

/// Implements `==` and `<` from one expression for the order.
macro_rules! order {
    ([$($generics:tt)*] $Left:ty, $Right:ty, |$a:ident, $b:ident| $order:expr) => {
        impl<$($generics)*> PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        impl<$($generics)*> PartialOrd<$Right> for $Left {
            fn partial_cmp(&self, $b: &$Right) -> Option<Ordering> {
                let $a = self;
                $order
            }
        }
    };
}

pub(crate) use order;

/// Calls a macro once for each owned integer type, with the type as its last argument.
macro_rules! for_integers {
    ($name:ident!($($arguments:tt)*)) => {
        $crate::macros::for_integers!(@each $name ($($arguments)*)
            i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, cf_core::IBig, cf_core::UBig);
    };
    (@each $name:ident $arguments:tt $($Integer:ty),*) => {
        $($crate::macros::for_integers!(@one $name $arguments $Integer);)*
    };
    (@one $name:ident ($($arguments:tt)*) $Integer:ty) => {
        $name!($($arguments)* $Integer);
    };
}

pub(crate) use for_integers;
