//! Each step of the proofs alone, on input so coarse that no margin can hide a lost term.

mod edges;
mod rounding;

use std::cmp::Ordering::Less;

use rat_arith::{Approx, Elementary, Error, Function, Number, Rational, Rel};
use testkit::{Case, check_share};

use super::piece::Piece;
use super::{cover, lower_bound, upper_bound};
use crate::ball;
use crate::family::FitFamily;
use crate::polynomial::{Polynomial, Quotient};
use crate::sampling::{Measure, Target};
use crate::series::{Chart, Extent, Series, SeriesRun};
use crate::span::Span;

const FORMULAS: usize = 14;

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// Most of these are singular at 0.
fn formula<T: Elementary>(index: usize, x: &T) -> Result<T, Error> {
    let (one, square) = (x.constant(1), x.clone() * x);
    match index {
        0 => (x.constant(3) * x).exp(),
        1 => (square.clone() * &square + x).exp()?.ln()?.sinh(),
        2 => (x.exp()? - one).checked_div(x),
        3 => (x.cosh()? - one).checked_div(&square),
        4 => Ok(one.checked_div(&x.sinh()?)? - one.checked_div(x)?),
        5 => Ok(x.sqrt()?.exp()? + x),
        6 => Ok(x.apply(&Function::Pow(number("1.3")))? + one),
        7 => Ok(x.apply(&Function::Pow(number("0.3")))? * x.exp()?),
        8 => Ok(square.sqrt()? + x.exp()?),
        9 => Ok(if x.compare(&x.constant(0)) == Some(Less) { one - x } else { x.exp()? }),
        10 => (square.clone() * &square * x + one).checked_div(&(square + x.constant(3))),
        11 => Ok(square.sqrt()? * x.exp()?),
        12 => (x.pi()? * x).sin(),
        _ => Ok((square.clone() * &square * x).sqrt()? * x.exp()?),
    }
}

#[test]
fn a_piece_is_within_its_slack_of_the_function() {
    check_share(3000, 15, |draw| {
        let (index, is_relative) = (draw.below(FORMULAS), draw.one_in(3));
        let chart = Chart {
            anchor: Rational::from(draw.pick(&[0, 0, 0, 1, 3])) / 2,
            step: Rational::from(draw.pick(&[-4, -1, 1, 2, 4, 6])) / 4,
            power: draw.pick(&[1, 1, 2]),
            extent: draw.pick(&[Extent::Onward, Extent::Around]),
        };
        let zero = ball::zero(Some(draw.pick(&[2, 3, 12])));
        let run = SeriesRun::new(&|x| formula(index, x), &chart, 1 + draw.below(8), zero);
        let allowed = number(draw.pick(&["1e-3", "0.03", "0.3", "0.9", "100"]));
        let piece = run.germ.ok().and_then(|germ| Piece::new(&chart, &germ, &allowed, is_relative));
        let Some(piece) = piece else { return Case::Discarded };
        let start = if chart.extent == Extent::Around && chart.power == 1 { -1 } else { 0 };
        let ends = [piece.x.at(&0.into()), piece.x.at(&1.into())];
        assert!(ends[1] == &chart.anchor + &chart.step && piece.slack <= allowed);
        assert!(piece.slack < 1 || !is_relative);
        assert!(chart.power > 1 || ends[0] == &chart.anchor + &chart.step * start);
        for t in ["1e-9", "0.26", "0.49", "0.77", "0.999999"].map(number) {
            let x = Approx::<Rel<90>>::from(piece.x.at(&t));
            let (value, model) = (formula(index, &x).unwrap().into_value(), piece.model.at(&t));
            let slack = if is_relative { &piece.slack * model.abs() } else { piece.slack.clone() };
            assert!((value - model).abs() <= slack, "formula {index} at {t} on {chart:?}");
        }
        Case::Tested
    });
}

#[test]
fn each_ball_over_an_extent_holds_its_coefficient_at_every_point() {
    check_share(600, 50, |draw| {
        let (index, length) = (draw.below(FORMULAS), 2 + draw.below(7));
        let anchor = Rational::from(draw.pick(&[0, 0, 1, 3])) / 2;
        let step = Rational::ONE / draw.pick(&[-8, 1, 2, 8, 64]);
        let run = |anchor: Rational, extent| {
            let chart = Chart { anchor, step: step.clone(), power: 1, extent };
            SeriesRun::new(&|x| formula(index, x), &chart, length, ball::zero(Some(40))).germ
        };
        let Ok(whole) = run(anchor.clone(), Extent::Onward) else { return Case::Discarded };
        for t in ["0.01", "0.5", "0.999"].map(number) {
            let terms = run(&anchor + &step * t, Extent::Point).unwrap().at;
            let holds =
                whole.over.iter().zip(terms).all(|(over, at)| ball::may_be_zero(&(over - at)));
            assert!(holds, "formula {index} from {anchor} by {step}");
        }
        Case::Tested
    });
}

/// Runs `check` on a function on 0..1.
fn on_target<T>(
    function: fn(&Series) -> Result<Series, Error>,
    is_relative: bool,
    check: impl FnOnce(&Target<'_>) -> T,
) -> T {
    let span = &Span::new(0, 1).unwrap();
    check(&Target::new(Box::new(function), Vec::new(), Measure { is_relative, ..absolute(span) }))
}

fn absolute(span: &Span) -> Measure<'_> {
    Measure { span, is_relative: false, weight: None, report: &|_| () }
}

fn one(x: &Series) -> Result<Series, Error> {
    Ok(x.constant(1))
}

/// The quotients of the degrees m/n in u = (x - `center`)^`step`.
fn family(center: &str, step: usize, (m, n): (usize, usize)) -> FitFamily {
    let (parts, powers) = ([0, 1].map(Polynomial::constant), [m, n].map(|k| (0..=k).collect()));
    FitFamily::new(number(center), parts, step, powers, &Polynomial::constant(1))
}

fn quotient(numerator: &[&str], denominator: &[&str]) -> Quotient {
    let list = |texts: &[&str]| texts.iter().map(|text| number(text)).collect::<Vec<_>>();
    Quotient::new(&list(numerator), &list(denominator))
}

#[test]
fn the_upper_bound_covers_every_function_that_a_piece_allows() {
    // The function may be anything from 1/2 to 3/2.
    let pieces = [Piece {
        x: Polynomial::line(&0.into(), &1.into()),
        model: Polynomial::new(&[1.into()]),
        slack: number("1/2"),
        weight: Polynomial::constant(1),
    }];
    let bound = |is_relative, fit: &Quotient| {
        on_target(one, is_relative, |target| upper_bound(target, &pieces, fit).unwrap().bound)
    };
    assert_eq!(bound(false, &quotient(&["3"], &["1"])), number("2.5"));
    assert_eq!(bound(true, &quotient(&["3"], &["-1"])), 9);
    assert_eq!(bound(false, &quotient(&["7"], &["3"])), number("1.8334"));
    // 1 + 1 / (1 + 100 (x - 0.7)²) is 2 at its top.
    assert!(bound(false, &quotient(&["51", "-140", "100"], &["50", "-140", "100"])) >= 1.5);
}

#[test]
fn the_lower_bound_needs_enough_points_that_alternate() {
    let bound = |fit: &Quotient, points: &[&str], degrees| {
        let points: Vec<_> = points.iter().map(|x| number(x)).collect();
        on_target(one, false, |target| {
            lower_bound(target, &family("0", 1, degrees), fit, &points, 20).unwrap()
        })
    };
    let parabola = quotient(&["4/3", "-8", "8"], &["1"]);
    let range = Rational::ZERO..=Rational::ONE;
    assert_eq!(family("0", 1, (0, 0)).alternations(&parabola, &range), 4);
    assert_eq!(family("0", 1, (2, 3)).alternations(&parabola, &range), 7);
    // Across the center, a parabola in t² can change its sign four times.
    assert_eq!(family("0", 2, (2, 0)).alternations(&parabola, &range), 4);
    assert_eq!(family("1/2", 2, (2, 0)).alternations(&parabola, &range), 6);
    assert_eq!(family("1/2", 3, (2, 0)).alternations(&parabola, &range), 4);
    assert_eq!(bound(&parabola, &["0", "1/2", "1"], (0, 0)), 0);

    // 1 fits itself, so any bound above zero would be false.
    let line = quotient(&["0", "2"], &["1"]);
    assert_eq!(bound(&line, &["0", "1/4", "1"], (1, 0)), 0);
    assert_eq!(bound(&line, &["0", "1", "0"], (1, 0)), 0);
    assert_eq!(bound(&quotient(&["1"], &["-1", "3"]), &["0", "1/2", "1"], (0, 1)), 0);

    // x is 1/3 and 2/3 from the constant 1/3, at its ends.
    let (constants, third) = (family("0", 1, (0, 0)), quotient(&["1/3"], &["1"]));
    let least = |points: [i32; 2]| {
        let bound = |target: &Target<'_>| {
            lower_bound(target, &constants, &third, &points.map(Rational::from), 20)
        };
        on_target(|x| Ok(x.clone()), false, bound).unwrap()
    };
    assert_eq!(least([0, 1]), number("0.33333"));
    assert_eq!([[-1, 1], [0, 2]].map(least), [0, 0]);
}

#[test]
fn a_break_is_a_piece_of_its_own() {
    // The rise at 1 is below what the samples of this cover can see.
    let step = |x: &Series| {
        let rise = if x.compare(&x.constant(1)) == Some(Less) { "0" } else { "1e-25" };
        Ok(x.pi()? + number(rise))
    };
    let pieces = on_target(step, false, |target| cover(target, &number("1e-3")).unwrap());
    assert!(pieces.iter().any(|piece| piece.x.coefficients() == [1]));
}

#[test]
fn the_upper_bound_takes_the_weight_where_the_error_is() {
    // x is x from 0, and x (1 - x) is at most 1/4. The slack adds 1/100 of the largest weight.
    let (x, weight) = (Polynomial::monomial(1), Polynomial::line(&1.into(), &0.into()));
    let pieces = [Piece { model: x.clone(), x, slack: number("1/100"), weight }];
    let zero = quotient(&["0"], &["1"]);
    let bound = on_target(one, false, |target| upper_bound(target, &pieces, &zero).unwrap().bound);
    assert!(bound >= number("0.26") && bound < 0.263, "{bound:e}");
}
