//! What a caller's source leans on in order to compile.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use num_traits::{ConstOne, ConstZero, NumAssignRef, NumRef, One, Pow, RefNum, Signed, Zero};
use testkit::BigInt;

use crate::parts;

#[test]
fn types_are_inferred() {
    same!([]
        BigRational::from_integer(1.into()),
        BigRational::from((1.into(), 2.into())),
        BigRational::new("4".parse().unwrap(), One::one()),
        BigRational::from_float(0.5),
    );
    let x = parts(7, 2);
    same!(
        [x](x == Zero::zero(), x > Default::default(), x < "4".parse().unwrap()),
        x == BigInt::from(3).into(),
        x.clone().max(One::one()),
        {
            let (numer, denom) = x.clone().into();
            BigInt::max(numer, denom)
        },
        (x.clone().pow(2), BigRational::pow(&x, -2).denom()),
        (&x * BigInt::from(2) + &x).is_integer(),
    );
}

#[test]
fn constants() {
    same!([]
        [BigRational::ZERO, BigRational::ONE, ConstZero::ZERO, ConstOne::ONE, Default::default()],
        {
            static HALF: BigRational = BigRational::new_raw(BigInt::ONE, BigInt::new_const(2));
            (HALF.denom(), &HALF + &HALF)
        },
    );
}

#[test]
fn generic_bounds_hold() {
    fn cube<T>(x: &T) -> T
    where
        T: NumRef + NumAssignRef + Signed + Clone + Default + Ord + Hash + Debug + Display,
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static,
        for<'a> &'a T: RefNum<T>,
    {
        x * x * x
    }
    let x = parts(-2, 3);
    same!([x] cube::<BigRational>(&x));
}

#[test]
fn a_callers_own_methods_are_not_hidden() {
    trait Extension {
        fn value(&self) -> u8 {
            1
        }

        fn of(n: u8) -> u8 {
            n
        }
    }
    impl Extension for rat_compat::BigRational {}

    assert_eq!((rat_compat::BigRational::zero().value(), rat_compat::BigRational::of(2)), (1, 2));
}

#[test]
fn threads_share_the_parts() {
    let x = rat_compat::BigRational::new(2.into(), 3.into()).pow(500_u32);
    std::thread::scope(|scope| {
        for reader in [(); 4].map(|()| scope.spawn(|| x.numer())) {
            assert!(std::ptr::eq(reader.join().unwrap(), x.numer()));
        }
    });
    assert_eq!(*x.numer(), BigInt::one() << 500);
}

#[test]
fn the_rest_of_the_crate_is_num_rationals_own() {
    let half: num_rational::Ratio<i64> = rat_compat::Rational64::new(1, 2);
    assert_eq!(half + rat_compat::Ratio::new(1, 2), One::one());
    let error: rat_compat::ParseRatioError = "1/0".parse::<rat_compat::BigRational>().unwrap_err();
    assert_eq!(Err(error), "1/0".parse::<rat_compat::Rational32>());
    assert_eq!(Box::<dyn std::error::Error>::from(error).to_string(), "zero value denominator");
}
