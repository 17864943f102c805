//! Each image holds the exact values, and little more.

use rat_arith::{Function, Rational, TrueValue};
use testkit::{Case, check_share};

use super::ball::BallOperand;
use super::error_function::TWO_OVER_ROOT_PI;
use super::exponential::{LN_2, LOG2_E};
use super::point::{HALF_PI, TWO_OVER_PI};
use super::series::EXPONENTIAL;
use super::slope::{self, SlopeOperand};
use super::{angle, image};
use crate::short::tests::interval::{ends, float, interval, just_holds};
use crate::short::{Ball, Magnitude, ShortFloat, ShortInterval};

fn both(value: TrueValue) -> [Rational; 2] {
    value.enclose(900).unwrap().into_inner().into()
}

#[test]
fn the_constants_are_right() {
    let ln_2 = both(TrueValue::of(&Function::Ln, &2.into()).unwrap());
    just_holds(LN_2, &ln_2, 60, 0);
    just_holds(LOG2_E, &ln_2.map(|x| 1 / x), 60, 0);
    just_holds(HALF_PI, &both(TrueValue::pi()).map(|pi| pi / 2), 60, 0);
    just_holds(TWO_OVER_PI, &both(TrueValue::pi()).map(|pi| 2 / pi), 60, 0);
    let [below, above] = ends(TWO_OVER_ROOT_PI).map(|x| 4 / (&x * &x));
    assert!(both(TrueValue::pi()).iter().all(|pi| (&above..&below).contains(&pi)));
}

#[test]
fn a_function_at_a_point_has_its_leading_bits() {
    use Function::*;
    check_share(4000, 60, |draw| {
        let power = Pow(Rational::new(draw.between(-5, 5), draw.between(1, 4)).unwrap());
        let all = [
            Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Expm1,
            Log1p, Erf, Erfc, power,
        ];
        let (function, x) = (draw.pick(&all), float(draw));
        // Past these sizes the reference would be too long, or have no significant bit.
        let is_steep = [Exp, Expm1, Sin, Cos, Tan, Sinh, Cosh].contains(&function);
        if (is_steep && x.log2_above() > 8) || (function == Erfc && x > ShortFloat::integer(20)) {
            return Case::Discarded;
        }
        match (
            image::of_function(&function, ShortInterval::point(x)),
            TrueValue::of(&function, &x.to_rational()),
        ) {
            (Some(found), Ok(value)) => {
                let is_circular = [Sin, Cos, Tan].contains(&function) && x.abs() > ShortFloat::ONE;
                just_holds(
                    found,
                    &both(value),
                    match function {
                        Tan => 40,
                        Erfc => 46,
                        _ => 48,
                    },
                    is_circular.into(),
                );
                Case::Tested
            }
            (found, value) => {
                assert!(found.is_none() && value.is_err(), "{function:?} {x:?}");
                Case::Discarded
            }
        }
    });
}

/// Both ways to erfc, and each change in their depths.
#[test]
fn the_error_functions_have_their_leading_bits_throughout() {
    for sixteenths in -40..200 {
        let x = ShortInterval::integer(sixteenths).scaled(-4);
        for x in [
            x,
            ShortInterval::point(
                (x * ShortInterval::ONE.widened(Magnitude::power_of_two(-50))).low,
            ),
        ] {
            for (function, bits) in [(Function::Erf, 52), (Function::Erfc, 46)] {
                let value = TrueValue::of(&function, &x.low.to_rational()).unwrap();
                let ends: [Rational; 2] = value.enclose(400).unwrap().into_inner().into();
                just_holds(image::of_function(&function, x).unwrap(), &ends, bits, 0);
            }
        }
    }
    // By mpmath, erfc(100000) is this times 2^-14426950426.
    let far = image::of_function(&Function::Erfc, ShortInterval::integer(100_000)).unwrap();
    just_holds(
        far.scaled(14_426_950_426),
        &["0.7982858739024065451198401".parse().unwrap()],
        24,
        0,
    );

    let line = ShortInterval::ZERO.widened(Magnitude::UNBOUNDED);
    let whole = |function| ends(image::of_function(&function, line).unwrap());
    assert_eq!([whole(Function::Erf), whole(Function::Erfc)], [[-1, 1], [0, 2]]);
}

#[test]
fn angles_are_those_of_the_corners() {
    check_share(1000, 50, |draw| {
        let (y, x) = (interval(draw), interval(draw));
        let Some(found) = angle::of_box(y, x) else {
            assert!(y.holds_zero() && !x.low.is_positive());
            return Case::Discarded;
        };
        let corners = ends(y).map(|y| ends(x).map(|x| both(TrueValue::atan2(&y, &x).unwrap())));
        just_holds(found, corners.as_flattened().as_flattened(), 53, 0);
        Case::Tested
    });
}

/// Each function turns within 1 of the point, so its slope has both signs there.
#[test]
fn a_slope_has_both_signs_around_a_turning_point() {
    use Function::*;
    let turns = [(Sin, 1), (Sin, 2), (Sin, 5), (Cos, 3), (Cos, 6), (Cos, 0), (Cosh, 0)];
    for (function, middle) in turns {
        let x = Ball { middle: middle.into(), radius: Magnitude::ONE };
        let image = image::of_function(&function, x.to_short()).unwrap();
        let y = Ball::around_zero(image.size());
        for slope in [
            slope::of_function(&function, &x.to_short(), &image),
            slope::of_function(&function, &BallOperand::of(&x), &BallOperand::of(&y)),
        ] {
            let [low, high] = ends(slope.unwrap());
            assert!(low < -0.4 && high > 0.4, "{function:?} {middle}");
        }
    }
    // From ln 1 to ln 3.
    let x = Ball { middle: 2.into(), radius: Magnitude::ONE };
    let [low, high] = ends(BallOperand::of(&x).logarithm().unwrap());
    assert!(low <= 0 && high > 1.0987);
}

#[test]
fn there_is_no_claim_past_a_series_reach_or_for_zero_to_no_positive_power() {
    let unit = ShortInterval::ZERO.hull(ShortInterval::ONE);
    assert_eq!([EXPONENTIAL.sum(unit), image::of_power(unit, unit)], [None, None]);
}

#[test]
fn the_ends_of_the_range_stay_on_the_safe_side() {
    let square_often = |x: ShortInterval| (0..200).fold(x, |x, _| x.square());
    let (huge, tiny) =
        (square_often(ShortInterval::integer(2)), square_often(ShortInterval::ONE.scaled(-1)));
    assert!(huge.low < ShortFloat::INFINITY && tiny.low.is_zero() && tiny.high.is_positive());
    let functions = [
        Function::Sqrt,
        Function::Root(7),
        Function::Ln,
        Function::Asinh,
        Function::Exp,
        Function::Expm1,
        Function::Log1p,
    ];
    let images = functions.map(|function| image::of_function(&function, huge).unwrap());
    assert!(images.iter().chain(&[huge * tiny, huge - huge]).all(|x| x.size().is_unbounded()));
    assert!(
        huge.recip().unwrap().holds_zero()
            && image::of_function(&Function::Exp, -huge).unwrap().high.is_positive()
    );
}
