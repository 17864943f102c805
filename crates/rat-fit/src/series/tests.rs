//! Steps of the series whose faults a fit is too coarse to show. The values are mpmath's.

use std::cell::OnceCell;

use rat_arith::{Elementary, Function, Number, Rational};

use super::context::RunContext;
use super::{Chart, Extent, Formula, Germ, SeriesRun, sizes};
use crate::ball::{self, RealBall};

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn around(middle: &str, radius: &str) -> RealBall {
    ball::around(number(middle), number(radius), &ball::zero(Some(20))).unwrap()
}

/// Three terms, from the right of 0.
fn from_zero(formula: &Formula<'_>) -> SeriesRun {
    let chart = Chart { anchor: 0.into(), step: 1.into(), power: 1, extent: Extent::Point };
    SeriesRun::new(formula, &chart, 3, ball::zero(Some(20)))
}

#[test]
fn a_ball_around_zero_holds_the_tiny_value_that_it_stands_for() {
    let tiny = number("9e-5002");
    assert!(sizes::within_limits(around("9e-5002", "0")).unwrap().contains(&tiny));
    for (function, x, largest) in [
        (Function::Exp, around("-11501", "0"), "1.52e-4995"),
        (Function::Exp, around("-10000", "9990"), "4.54e-5"),
        (Function::Erfc, around("101", "99"), "4.68e-3"),
    ] {
        assert!(sizes::apply(&function, &x).unwrap().contains(&number(largest)), "{largest}");
    }
}

#[test]
fn a_ball_around_zero_does_not_cancel_a_pole() {
    assert!(from_zero(&|x| Ok((x + x.constant(-20_000).exp()?) / x)).germ.is_err());
}

#[test]
fn a_power_whose_exponent_may_be_zero_has_no_limit() {
    let run = RunContext::new(Extent::Point, 3, ball::zero(Some(20)));
    let power = Germ::constant(run.ball(1), &run).times_power_of_t(&around("1/2", "1/2"), &run);
    assert!(power.unwrap().flattened(&run).is_err());
}

#[test]
fn rare_formulas_give_the_right_terms() {
    let term = |formula: &Formula<'_>, k: usize| {
        format!("{:.5e}", from_zero(formula).germ.unwrap().at[k].value())
    };
    assert_eq!(term(&|x| (x + 20_i32).tanh(), 1), "1.69934e-17");
    assert_eq!(term(&|x| x.atan2(&x.constant(0)), 0), "1.57080e0");
    assert_eq!(term(&|x| (-x).atan2(&x.constant(0)), 0), "-1.57080e0");
}

#[test]
fn a_divisor_gives_its_denominator_to_the_numerator() {
    assert_eq!(from_zero(&|x| Ok(x / (1 / (x + 1)))).degrees, Some((2, 0)));
}

#[test]
fn a_series_from_another_call_is_refused() {
    let first = OnceCell::new();
    let runs = [(); 2].map(|()| from_zero(&|x| Ok(x + first.get_or_init(|| x.clone()))));
    assert_eq!(runs.map(|run| run.germ.is_ok()), [true, false]);
}
