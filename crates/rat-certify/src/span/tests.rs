//! Each span holds the exact results, and little more.

use rat_arith::{Function, Rational, TrueValue};
use testkit::{Draw, check};

use super::values::{HALF_PI, LN_2, LOG2_E, TWO_OVER_PI};
use super::{Float, Span};

fn float(draw: &mut Draw) -> Float {
    let mantissa = draw.pick(&[0, 1, 3, u64::MAX >> 2, u64::MAX, u64::MAX, u64::MAX]);
    let mantissa = i128::from(if mantissa == u64::MAX { draw.word() } else { mantissa });
    let x = Float::rounded(if draw.one_in(3) { -mantissa } else { mantissa }, 0, false);
    let reach = draw.pick(&[1, 3, 8, 100]);
    x.scaled(draw.between(-reach, reach) - x.log2_above().max(0), true)
}

fn span(draw: &mut Draw) -> Span {
    let point = Span::point(float(draw));
    if draw.one_in(4) { point } else { point.hull(Span::point(float(draw))) }
}

fn ends(x: Span) -> [Rational; 2] {
    [x.low, x.high].map(Float::to_rational)
}

/// `found` holds each value, and passes them by at most 2^-`bits` of their size, or of `floor`.
#[track_caller]
fn just_holds(found: Span, values: &[Rational], bits: u32, floor: u8) {
    let ([low, high], least, most) = (ends(found), values.iter().min(), values.iter().max());
    let (least, most) = (least.unwrap(), most.unwrap());
    let slack = |x: &Rational| x.abs().max(floor.into()) / (1_u64 << bits);
    assert!(low <= *least && least - &low <= slack(least), "{low:e} for {least:e}");
    assert!(high >= *most && &high - most <= slack(most), "{high:e} for {most:e}");
}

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
}

#[test]
fn arithmetic_is_outward_and_tight() {
    check(5000, |draw| {
        let (a, b) = (span(draw), span(draw));
        let ([p, q], [r, s]) = (ends(a), ends(b));
        assert_eq!(a.low.cmp(&b.high), p.cmp(&s));
        just_holds(a - b, &[&p - &s, &q - &r], 60, 0);
        just_holds(a * b, &[&p * &r, &p * &s, &q * &r, &q * &s], 60, 0);
        just_holds(a.abs().sqrt().square(), &ends(a.abs()), 58, 0);
        just_holds(Span::outward(|up| a.end(up).whole(up)), &[p.floor(), q.ceil()], 60, 0);
        match b.recip() {
            Some(recip) => just_holds(recip, &[1 / r, 1 / s], 60, 0),
            None => assert!(r <= 0 && s >= 0),
        }
        let x = Rational::try_from(draw.any_fraction()).unwrap();
        just_holds(Span::of(&x), &[x], 59, 0);
    });
}

#[test]
fn a_function_at_a_point_has_its_leading_bits() {
    use Function::*;
    check(4000, |draw| {
        let power = Pow(Rational::new(draw.between(-5, 5), draw.between(1, 4)).unwrap());
        let all = [
            Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, power,
        ];
        let (function, x) = (draw.pick(&all), float(draw));
        if [Exp, Sin, Cos, Tan, Sinh, Cosh].contains(&function) && x.log2_above() > 8 {
            return;
        }
        match (Span::point(x).image(&function), TrueValue::of(&function, &x.to_rational())) {
            (Some(found), Ok(value)) => {
                let is_circular = [Sin, Cos, Tan].contains(&function) && x.abs() > Float::ONE;
                just_holds(
                    found,
                    &both(value),
                    if function == Tan { 40 } else { 48 },
                    is_circular.into(),
                );
            }
            (found, value) => assert!(found.is_none() && value.is_err(), "{function:?} {x:?}"),
        }
    });
}

#[test]
fn angles_are_those_of_the_corners() {
    check(1000, |draw| {
        let (y, x) = (span(draw), span(draw));
        let Some(found) = y.angle(x) else {
            return assert!(y.holds_zero() && !x.low.is_positive());
        };
        let corners = ends(y).map(|y| ends(x).map(|x| both(TrueValue::atan2(&y, &x).unwrap())));
        just_holds(found, corners.as_flattened().as_flattened(), 53, 0);
    });
}

#[test]
fn the_ends_of_the_range_stay_on_the_safe_side() {
    let square_often = |x: Span| (0..200).fold(x, |x, _| x.square());
    let (huge, tiny) = (square_often(Span::integer(2)), square_often(Span::ONE.scaled(-1)));
    assert!(huge.low < Float::INFINITY && tiny.low.is_zero() && tiny.high.is_positive());
    let functions =
        [Function::Sqrt, Function::Root(7), Function::Ln, Function::Asinh, Function::Exp];
    let images = functions.map(|function| huge.image(&function).unwrap());
    assert!(images.iter().chain(&[huge * tiny, huge - huge]).all(|x| x.size().is_unbounded()));
    assert!(
        huge.recip().unwrap().holds_zero()
            && (-huge).image(&Function::Exp).unwrap().high.is_positive()
    );
}
