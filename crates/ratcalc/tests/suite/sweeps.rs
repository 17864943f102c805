//! `sweep`, against the slow twin and mpmath.

use std::fs;

use rat_arith::Rational;
use serde_json::Value;
use testkit::{BigRational, twin};

use crate::program::{assert_refused, number, run};

const BESSEL: &str = "z = 30.1; sum(n, 0, 90, (-1)^n * (z/2)^(2*n) / (n!)^2)";

fn sweep(flags: &str, program: &str) -> String {
    let (status, stdout, stderr) = run(&format!("sweep {flags} '{program}'"), "");
    assert_eq!((status, &*stderr), (0, ""));
    stdout
}

fn runs(flags: &str, program: &str) -> Vec<Value> {
    let stdout = sweep(&format!("--json {flags}"), program);
    stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn of<'a>(runs: &'a [Value], strategy: &'a str) -> impl Iterator<Item = &'a Value> {
    runs.iter().filter(move |run| run["strategy"] == strategy)
}

#[test]
fn an_absolute_tolerance_keeps_the_digits_of_a_bessel_function_and_a_relative_one_does_not() {
    let runs = runs("--digits 16..=30 --step 7", BESSEL);
    let j_0: Rational = "-0.07410137232401876294023291994346750555431".parse().unwrap();
    assert_eq!(runs.len(), 6 * 3 + 2);
    for run in runs.iter().filter(|run| run["strategy"] != "exact") {
        let (value, shown) = (number(&run["fraction"]), number(&run["true_error"]));
        assert_eq!(number(&run["length"]), value.lengths().0 + value.lengths().1);
        let error = (value - &j_0).abs();
        assert!(
            error <= &shown + Rational::ONE / 10_u128.pow(38) && shown < error * 102 / 100,
            "{run}"
        );
    }
    let lost =
        |run: &Value| number(&run["true_error"]).to_f64().log10() + number(&run["digits"]).to_f64();
    assert_eq!(of(&runs, "absolute").filter(|run| lost(run) < 1.5).count(), 3);
    assert_eq!(of(&runs, "relative").filter(|run| lost(run) > 9.0).count(), 3);
}

#[test]
fn every_arithmetic_computes_what_the_twin_does() {
    type Twin<'a> = &'a dyn Fn(&BigRational) -> (BigRational, Option<usize>);
    let unit = Some(&twin::ten_to(-11));
    let slash = |(value, order)| (value, Some(order));
    let twins: [(&str, Twin); 6] = [
        ("absolute", &|x| twin::tolerance(x, unit, None, 9)),
        ("relative", &|x| twin::tolerance(x, None, unit, 9)),
        ("both", &|x| twin::tolerance(x, unit, unit, 9)),
        ("fixed-slash", &|x| slash(twin::last_that_fits(x, |p, q| p.max(q) <= 11))),
        ("floating-slash", &|x| slash(twin::last_that_fits(x, |p, q| p + q <= 11))),
        ("reductive", &|x| (twin::reductive(x, 11), None)),
    ];
    let runs = runs("--digits 11", "x = 0.1; repeat 12 { x = 3.9*x*(1 - x) }");
    for (strategy, rounding) in twins {
        let mut orders = Vec::new();
        let mut round = |x| {
            let (value, order) = rounding(&x);
            orders.extend(order);
            value
        };
        let value = (0..12).fold(twin::ratio(1, 10), |x, _| {
            let factors = (round(twin::ratio(39, 10) * &x), round(twin::ratio(1, 1) - x));
            round(factors.0 * factors.1)
        });
        let mean = Rational::new(orders.iter().sum::<usize>(), orders.len());
        let run = of(&runs, strategy).next().unwrap();
        assert_eq!(run["fraction"], value.to_string(), "{run}");
        assert_eq!(
            run["mean_order"].as_str(),
            mean.ok().map(|x| format!("{x:.2}")).as_deref(),
            "{run}"
        );
    }
    let float = (0..12).fold(0.1, |x, _| 3.9 * x * (1.0 - x));
    assert_eq!(number(&of(&runs, "f64").next().unwrap()["fraction"]), float);
}

#[test]
fn a_run_that_fails_says_so_and_the_others_go_on() {
    let runs = runs("--digits 19..=21", "x = 1/3e19; sqrt(2)/x");
    let notes = |strategy| Vec::from_iter(of(&runs, strategy).map(|run| run["note"].as_str()));
    assert_eq!(notes("absolute"), [Some("failed: division by zero"), None, None]);
    assert_eq!(notes("relative"), [None; 3]);
    assert_eq!(notes("exact"), [Some("failed: cannot round an irrational number")]);
    assert!(runs[0]["true_error"].is_null() && runs[0]["fraction"].is_null());
    assert!(sweep("--digits 3", "2 + sin(pi)").contains("only a bound on the error"));
    let table = sweep("--digits 16", "x = 0.5; repeat 99 { x = 3.75*x*(1-x) }; x + 1e400");
    assert!(table.contains("failed: stopped at the size cap") && table.contains("NaN or infinite"));
}

#[test]
fn the_target_names_the_least_digits() {
    // 333/106 is 8.32e-5 from pi.
    for (target, least) in [("8.3e-5", None), ("8.4e-5", Some("3"))] {
        let found = runs(&format!("--digits 3 --target {target}"), "pi");
        assert_eq!(found[0]["least_digits"].as_str(), least);
    }
    let runs = runs("--target 1e-12 --digits 8..=20", BESSEL);
    for strategy in ["absolute", "relative"] {
        let first = of(&runs, strategy).find(|run| number(&run["true_error"]) <= 1e-12);
        let least = first.map_or(&Value::Null, |run| &run["digits"]);
        assert_eq!(least.is_null(), strategy == "relative");
        assert_eq!(of(&runs, strategy).filter(|run| run["least_digits"] == *least).count(), 13);
    }
    let table = sweep("--target 1e-12 --digits 8..=20", BESSEL);
    let least = runs[0]["least_digits"].as_str().unwrap();
    assert!(table.contains(&format!("absolute: N = {least}")), "{table}");
    assert!(
        table.contains("relative: none up to 20") && table.contains("f64: does not"),
        "{table}"
    );
}

#[test]
fn the_formats_agree_whatever_the_threads_and_the_plot_is_drawn() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/sweep.svg");
    fs::write(path, "").unwrap();
    let program = "sum(n, 1, 40, sqrt(n)/n)";
    let csv = sweep(&format!("--csv --threads 1 --plot '{path}'"), program);
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let (header, objects) = (reader.headers().unwrap().clone(), runs("--threads 5", program));
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    assert_eq!((rows.len(), objects.len()), (128, 128));
    for (row, object) in rows.iter().zip(objects) {
        for (name, cell) in header.iter().zip(row).filter(|(name, _)| *name != "seconds") {
            assert_eq!(object[name].as_str().unwrap_or_default(), cell);
        }
    }
    let plot = fs::read_to_string(path).unwrap();
    assert!(["floating-slash", "f64", "true error", program].iter().all(|x| plot.contains(x)));
}

#[test]
fn a_sweep_that_cannot_be_done_is_refused() {
    assert_refused("sweep 'x = 0; 1/x'", "", &["division by zero (column 9)"]);
    assert_refused("sweep 'sum(n, 1, 1e7, n)'", "", &["in a sweep", "--step"]);
    assert_refused("sweep --digits 1..=99999 1", "", &["values of N"]);
    for flags in ["", "--digits 9..3 1", "--json --csv 1", "--target -1 1", "--plot a.png 1"] {
        assert_eq!(run(&format!("sweep {flags}"), "").0, 2, "{flags}");
    }
}
