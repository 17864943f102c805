//! `pade` and `fit`. The least errors are from a Remez run in mpmath.

use std::f64::consts::FRAC_PI_2;
use std::fs;
use std::path::Path;

use rat_arith::Rational;
use serde_json::{Value, json};

use crate::program::{answer, number, run};

/// A folder for files that a test makes.
const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// The quotient of a JSON answer at `x`.
fn quotient(found: &Value, x: f64) -> f64 {
    let x = Rational::try_from(x).unwrap();
    let polynomial = |key: &str| {
        let coefficients = found[key].as_array().unwrap().iter().rev().map(number);
        coefficients.fold(Rational::ZERO, |sum, c| sum * &x + c)
    };
    (polynomial("numerator") / polynomial("denominator")).to_f64()
}

#[test]
fn pade_gives_both_lists_in_full() {
    for (arguments, numerator, denominator) in [
        (
            "3/3 exp(x)",
            json!(["1", "1/2", "1/10", "1/120"]),
            json!(["1", "-1/2", "1/10", "-1/120"]),
        ),
        ("1/1 e^-x", json!(["1", "-1/2"]), json!(["1", "1/2"])),
        ("3/3 cos(x)", json!(["1", "0", "-5/12", "0"]), json!(["1", "0", "1/12", "0"])),
        ("2 sin(x)/x", json!(["1", "0", "-1/6"]), json!(["1"])),
        ("1/1 --at 1 ln(x)", json!(["0", "1"]), json!(["1", "1/2"])),
        ("1/1 --at -2 abs(x)", json!(["2", "-1"]), json!(["1", "0"])),
        ("2/2 1/(1 - floor(pi)x)", json!(["1", "0", "0"]), json!(["1", "-3", "0"])),
    ] {
        let found = answer(&format!("pade --degrees {arguments}"), "");
        assert_eq!(
            [&found["numerator"], &found["denominator"]],
            [&numerator, &denominator],
            "{found}"
        );
        assert_eq!(found["exact"], true);
    }
    let rounded = answer("pade --degrees 1 --digits 12 2^x", "");
    assert!(rounded["exact"] == false && (quotient(&rounded, 1.0) - 1.693147180560).abs() < 1e-12);
}

#[test]
fn pade_bounds_its_error_on_a_range() {
    // The approximant is 2(x - 1)/(x + 1), which is worst at 2.
    let found = answer("pade --degrees 1/1 --at 1 --from 1 --to 2 ln(x)", "");
    let ratio = number(&found["error_bound"]).to_f64() / (2_f64.ln() - 2.0 / 3.0);
    assert!((1.0..1.011).contains(&ratio), "{found}");
}

#[test]
fn a_fit_is_within_its_bound_and_near_the_best() {
    let sinc = |x: f64| if x == 0.0 { 1.0 } else { x.sin() / x };
    for (arguments, function, from, to, least) in [
        ("--from -1 --to 1 --degrees 2/2 exp(x)", f64::exp as fn(_) -> _, -1.0, 1.0, Some(8.69e-5)),
        ("--from 0 --to pi/2 --degrees 7/0 sin(x)", f64::sin, 0.0, FRAC_PI_2, Some(1.95e-8)),
        ("--from -1 --to 1 --degrees 2 abs(x)", f64::abs, -1.0, 1.0, Some(0.125)),
        ("--from 1 --to 2 --degrees 2/1 --f64 log2(x)", f64::log2, 1.0, 2.0, None),
        (
            "--from -90° --to 90° --degrees 2/2 --relative sin(x)/x",
            sinc,
            -FRAC_PI_2,
            FRAC_PI_2,
            None,
        ),
        ("--from 1.25 --to 2.5 --degrees 1 x + floor(x)", |x| x + x.floor(), 1.25, 2.5, Some(0.5)),
    ] {
        let found = answer(&format!("fit {arguments}"), "");
        let [bound, lower] = ["error_bound", "lower_bound"].map(|key| number(&found[key]).to_f64());
        let error = |k: i32| {
            let x = from + (to - from) * f64::from(k) / 1000.0;
            let scale = if arguments.contains("--relative") { function(x) } else { 1.0 };
            ((quotient(&found, x) - function(x)) / scale).abs()
        };
        let worst = (0..=1000).map(error).fold(0.0, f64::max);
        assert!(worst <= bound + 1e-15 && bound <= 1.01 * lower && worst > 0.98 * lower, "{found}");
        assert!(least.is_none_or(|least: f64| (lower / least - 1.0).abs() < 0.013), "{found}");
    }
}

/// A column of its width would be past what `format!` can pad.
#[test]
fn a_long_center_is_named_once() {
    let (status, stdout, _) = run("pade --degrees 0 --at 1e-70000 7", "");
    let rows: Vec<_> = stdout.lines().skip(1).collect();
    assert!(status == 0 && rows[0].starts_with("t = (x - 1/1000"));
    assert_eq!(rows[1..3], ["numerator", "  1      7.000000000e0     7"]);
}

#[test]
fn a_form_gives_the_whole_numerator() {
    let found = answer("fit --from 0 --to 1 --known x --powers 3,5,...,9 --relative atan(x)", "");
    let numerator: Vec<_> = found["numerator"].as_array().unwrap().iter().map(number).collect();
    assert!(
        numerator.len() == 10
            && numerator[1] == 1
            && numerator.iter().step_by(2).all(Rational::is_zero)
    );
    assert!(
        (quotient(&found, 1.0) * 2.0 / FRAC_PI_2 - 1.0).abs()
            <= number(&found["error_bound"]).to_f64()
    );

    assert!(found.get("known").is_none());

    // x + P/Q is (x Q + P) / Q, and Q starts with 1.
    let found = answer("fit --from 0 --to 1 --known x --powers 3/0,2 --f32 atan(x)", "");
    assert_eq!(found["known"], json!(["0", "1"]));
    let cubic = number(&found["fitted_numerator"][3]) + number(&found["denominator"][2]);
    assert_eq!(number(&found["numerator"][3]), cubic);

    let found = answer("fit --from 1 --to 5 --degrees 6 --weight exp(-x^2) --at 3 exp(x)", "");
    assert_eq!(format!("{:.3e}", number(&found["lower_bound"])), "2.366e-7");
    assert!((quotient(&found, -2.0) - 1_f64.exp()).abs() < 1e-6);

    let found = answer("fit --from -1 --to 1 --error 2^-30 exp(x)", "");
    assert_eq!(found["numerator"].as_array().unwrap().len(), 10);
    assert!(answer("fit --from -1 --to 1 --powers 0,1,4 exp(x)", "").get("lower_bound").is_none());
}

/// The heights in pixels of the longest line of a plot, which is the curve.
fn plotted(arguments: &str, name: &str) -> Vec<i32> {
    let path = Path::new(SCRATCH).join(name);
    let _ = fs::remove_file(&path);
    answer(
        &format!("{arguments} --plot {}", shlex::try_quote(path.to_str().unwrap()).unwrap()),
        "",
    );
    let svg = fs::read_to_string(path).unwrap();
    let lines = svg.split("points=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    let points = lines.max_by_key(|line| line.len()).unwrap().split_whitespace();
    points.map(|point| point.split_once(',').unwrap().1.parse().unwrap()).collect()
}

#[test]
fn the_plot_shows_an_error_that_alternates() {
    for range in ["--from -1 --to 1", "--from 1 --to 1+1e-40"] {
        let heights = plotted(&format!("fit {range} --degrees 2/1 exp(x)"), "fit.svg");
        let (top, bottom) = (heights.iter().min().unwrap(), heights.iter().max().unwrap());
        let peaks = heights.iter().filter(|&y| y - top < 6 || bottom - y < 6);
        let mut sides: Vec<_> = peaks.map(|y| y - top < 6).collect();
        sides.dedup();
        assert!(bottom - top > 200 && sides.len() == 5, "{range}: {sides:?}");
    }
    assert!(plotted("pade --degrees 1/1 exp(x)", "pade.svg").len() > 100);
    let flat = plotted("fit --from 0 --to 1 --degrees 2 x^2", "flat.svg");
    assert!(flat.iter().all(|y| *y == flat[0]));
}

#[test]
fn a_fit_that_cannot_be_made_names_the_cause() {
    for (arguments, status, cause) in [
        ("fit --from -1 --to 1 --degrees 2/2 1/x", 1, "pole, or divides by zero, at x = 0"),
        ("fit --from -1 --to 1 --degrees 2/2 sqrt(x)", 1, "sqrt is defined only"),
        ("fit --from -1 --to 1 --degrees 2/2 --relative x^2-1/2", 1, "zero at x = -0.7071"),
        ("fit --from 0 --to 1 --known sin(x) --degrees 3 x", 1, "--known takes a polynomial"),
        ("fit --from 0 --to 3 --known floor(x+1/2) --degrees 3 x", 1, "--known takes a polynomial"),
        ("fit --from 0 --to 1 --weight t --degrees 3 x", 1, "--weight: unknown"),
        ("fit --from 0 --to 1 --at pi --degrees 3 x", 1, "--at takes a rational"),
        (
            "fit --from 0 --to 1 --at 1e-1000 --degrees 3 x",
            1,
            "center has a numerator or a denominator of over 1000",
        ),
        ("fit --from 0 --to 1 --known 1e1000 --degrees 3 x", 1, "known coefficient has"),
        ("fit --from 0 --to 1 --known x^127 --degrees 3 x", 1, "up to x^126"),
        ("fit --from 0 --to 1 --error -1 x", 1, "above zero"),
        ("fit --from 0 --to 1 --error 1e-9 --degrees 3 x", 2, "cannot be used with"),
        ("fit --from 0 --to 1 --f32 --f64 --degrees 3 x", 2, "cannot be used with"),
        ("fit --from 0 --to 1 --powers 1,3,...,8 x", 2, "do not lead"),
        ("fit --from 0 --to 1 --powers 1,999 x", 2, "past the limit"),
        ("fit --from 0 --to 1 x", 2, "--degrees"),
        ("pade --degrees 1 --at 1e400 --code rust sin(x-1e400)", 1, "center is too large"),
        ("fit --from 1 --to 1 --degrees 2/2 x", 1, "range is empty"),
        (
            "fit --from 0 --to 1 --degrees 999999999999/2 x",
            1 + i32::from(usize::BITS < 64),
            "999999999999",
        ),
        ("fit --from 0 --to x --degrees 2/2 x", 1, "--to: unknown name"),
        ("fit --from 0 --to 1 --degrees 2/2 1/2x", 1, "1/(2*x) or (1/2)*x"),
        ("fit --from 0 --to 1 --degrees 2/2 x!", 1, "factorial"),
        ("fit --from 0 --to 1 --degrees 2/2 sin(t)", 1, "the variable is `x`"),
        ("fit --from 0 --to 1 --degrees 2/2 x^x", 1, "x = 0: a power with"),
        ("fit --from -1 --to 1 --degrees 2/2 x^pi", 1, "a base above 0"),
        ("pade --degrees 2/2 abs(x)", 1, "no Taylor series at x = 0"),
        ("pade --degrees 2/2 --at pi x", 1, "rational"),
        ("pade --degrees 1 --at 1 --from -1 --to 2 1/x", 1, "divides by zero, at x = 0\n"),
        ("pade --degrees 1 --plot no/such/folder.svg x", 1, "cannot write no/such/folder.svg"),
        ("pade --degrees 1 --plot never.svg ln(1+x)", 1, "--from and --to"),
        ("pade --degrees 1 --plot plot.png x", 2, ".svg"),
        ("pade --degrees -1/2 x", 2, "3/2"),
        ("pade --degrees 2/2", 2, "FUNCTION"),
        ("fit --degrees 2/2 x", 2, "--from"),
    ] {
        let found = run(arguments, "");
        assert!(found.0 == status && found.2.contains(cause), "{arguments}: {found:?}");
    }
    let object: Value = serde_json::from_str(&run("pade --json --degrees 1 1/x", "").1).unwrap();
    assert!(object["input"] == "1/x" && object["error"].is_string());
}
