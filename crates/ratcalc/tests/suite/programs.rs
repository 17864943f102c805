//! Assignments and loops, against closed forms and mpmath.

use std::fs;

use rat_arith::Rational;
use serde_json::Value;
use testkit::twin;

use crate::program::{answer, assert_refused, number, run, shown};

const LOGISTIC: &str = "x = 0.5; repeat 100 { x = 3.75*x*(1-x) }; x";
const LOGISTIC_VALUE: &str = "0.888293992284034856777848307172";

fn objects(command: &str, input: &str) -> Vec<Value> {
    let (_, stdout, _) = run(&format!("{command} --json"), input);
    stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn short_results_are_exact() {
    for (program, fraction) in [
        ("sum(n, 1, 1000, n^2)", "333833500"),
        ("sum(n, 1, 999, 1/(n*(n + 1)))", "999/1000"),
        ("product(n, 2, 500, 1 - 1/n²)", "501/1000"),
        ("sum(k, 0, 40, 40!/(k! (40 - k)!)) / 2^40", "1"),
        ("sum(i, 1, 30, sum(j, 1, i, j))", "4960"),
        ("sum(n, 1, 0, 1/0) + product(n, 5, -5, 0)", "1"),
        ("a = 90°; sum(k, 0, 2, sin(k*a) + cos(k*a))", "1"),
        ("n = 4; sum(n, 1, n, n) + n", "14"),
        ("N = 4; SUM(n, 1, N, n/N)", "5/2"),
        ("sum = 0; k₁ = 0; Repeat 2^2 { k1 = k1 + 1; sum = sum + 2k₁ }; sum", "20"),
        ("a = 0; b = 1; repeat 90 { t = a + b; a = b; b = t }; a", "2880067194370816120"),
        ("k = 1; repeat 5 { repeat k { k = k + 1 } }", "32"),
        ("x = 7; repeat 0 { x = 1/0 }", "7"),
        ("s = sqrt(50); sum(k, 1, floor(s), k)", "28"),
        ("a = 2; n = a + 1; sum(k, 1, n, k)", "6"),
        ("x = [3; 7, 16]; 113x;", "355"),
        ("1/3; 6ans", "2"),
        ("x = 0.5; repeat 100 { x = 3.75x*(1 - x) }; 1e-60 * 1e60", "1"),
    ] {
        let found = answer("eval", program);
        assert!(found["fraction"] == fraction && found["exact"] == true, "{found}");
    }
}

#[test]
fn long_results_go_on_with_bounds() {
    let unrolled = format!("x = 0.5{}", "; x = 3.75*x*(1-x)".repeat(100));
    for (program, decimal) in [
        (LOGISTIC, LOGISTIC_VALUE),
        (&unrolled, LOGISTIC_VALUE),
        ("x = 0.5; repeat 1000 { x = 3.75*x*(1-x) }", "0.791746740922443637686985358059"),
        ("sum(n, 1, 20000, 1/n^2)", "1.644884068098205603139092"),
        ("x = 1; repeat 300 { x = cos(x) }", "0.739085133215160641655312087674"),
        ("x = pi; repeat 200 { x = abs(x - x + sin(pi))/2 + 1/3 }", "0.33333333333333333333"),
        ("x = sin(pi) - 1e-45; (abs(x) - x) * 1e44", "0.200"),
    ] {
        let found = answer(&format!("eval --digits {}", decimal.len() - 2), program);
        assert!(found["decimal"] == decimal && found["exact"] == false, "{found}");
    }
    // Its bound stays short enough to print.
    let vanished = answer("eval --digits 3", "x = 0.5; repeat 200 { x = x*x }");
    let (_, depth) = vanished["error_bound"].as_str().unwrap().split_once("e-").unwrap();
    assert!(vanished["decimal"] == "0.000" && depth.len() <= 6, "{vanished}");
    assert_eq!(answer("round --max-den 10", LOGISTIC)["fraction"], "8/9");
    assert_eq!(answer("cf --terms 3", LOGISTIC)["terms"][2], "7");
}

/// Plain intervals would lose 70 digits or more in each, and the second needs its variables condensed.
#[test]
fn a_stable_loop_needs_few_extra_digits() {
    for (program, decimal) in [
        ("v = 0; repeat 3000 { v = v + (9.8 - v*v/50)/10 }", "22.13594362117865532399"),
        (
            "x = 1 + sin(pi); y = 0; repeat 5000 { t = 0.6x - 0.8y; y = 0.8x + 0.6y; x = t }",
            "0.87045684050957587280",
        ),
    ] {
        assert_eq!(answer("eval --digits 20 --extra-digits 7", program)["decimal"], decimal);
    }
}

/// The first loses 0.157 digits in a step, by its Lyapunov exponent, and the second log10 2.
#[test]
fn a_loop_that_needs_far_too_many_digits_says_how_many() {
    for (program, digits) in [
        ("x = 0.5; repeat 10^7 { x = 3.75*x*(1-x) }", "e6 in all"),
        ("x = pi; repeat 1000 { repeat 100 { x = 2x - floor(2x) } }", "3.0e4 in all"),
    ] {
        assert_refused("eval --abs 1e-9", program, &[digits, "--extra-digits"]);
    }
    // As steady a loss, on each side of the cap. After 1000 places, pi goes on with 3809.
    let shift = "x = pi; repeat 1000 { x = 10x - floor(10x) }";
    assert_eq!(answer("eval --digits 2 --extra-digits 1020", shift)["decimal"], "0.38");
    assert_refused("eval --digits 2 --extra-digits 800", shift, &["in all"]);
}

/// A loss that comes at once, one that ends after 200 steps, and one that the result does not share.
#[test]
fn other_losses_of_digits_are_no_reason_to_refuse() {
    for (extra, program, fraction) in [
        (1000, "s = sin(pi) + 1e-700; sum(n, 0, 99, floor(s + (n - 1)/100))", "-1"),
        (400, "s = sin(pi); sum(n, 1, 600, floor(s + 0.1^n + floor(n/200)/9))", "0"),
        (10, "x = pi; repeat 200 { x = 10x - 9pi }; 1", "1"),
    ] {
        let found = answer(&format!("eval --extra-digits {extra}"), program);
        assert_eq!(found["fraction"], fraction, "{program}");
    }
}

/// The peak is read while the program waits for its next line.
#[cfg(target_os = "linux")]
#[test]
fn the_memory_of_a_loop_does_not_grow_with_its_steps() {
    use std::io::{BufRead, BufReader, Write};

    let mut child = crate::program::start("eval --digits 3");
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    let [short, long] = [200, 6000].map(|steps| {
        let program = format!("x = pi; y = e; repeat {steps} {{ x = 1 - y/2; y = x/2 }}; x");
        writeln!(child.stdin.as_ref().unwrap(), "{program}").unwrap();
        assert!(answers.next().unwrap().unwrap().starts_with("0.800"));
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let peak = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
        peak.parse::<u32>().unwrap()
    });
    child.wait().unwrap();
    assert!(long < short + 512, "{short} kB, and then {long}");
}

#[test]
fn a_strategy_rounds_every_operation_and_the_error_is_the_true_one() {
    let round = |x| twin::tolerance(&x, Some(&twin::ten_to(-16)), None, 0).0;
    let step = |x, _| round(round(twin::ratio(15, 4) * &x) * round(twin::ratio(1, 1) - x));
    let expected: Rational = (0..100).fold(twin::ratio(1, 2), step).to_string().parse().unwrap();
    let error = (&expected - LOGISTIC_VALUE.parse::<Rational>().unwrap()).abs();

    let chain = format!("0.5{}", "\n3.75*ans*(1-ans)".repeat(100));
    for found in [LOGISTIC, &chain].map(|text| objects("eval --abs 1e-16", text).pop().unwrap()) {
        assert_eq!(number(&found["fraction"]), expected);
        assert!((error.clone()..&error * 102 / 100).contains(&number(&found["true_error"])));
        assert!((error.clone()..&error * 11 / 10).contains(&number(&found["error_bound"])));
    }
    assert!(shown("eval --abs 1e-16", LOGISTIC).contains("(true error ≤ "));
}

#[test]
fn a_true_error_may_be_tiny_or_zero_and_counts_are_never_rounded() {
    assert_eq!(answer("eval --abs 1e-9", "x = exp(-1000)")["true_error"], "5.08e-435");
    assert_eq!(answer("eval --abs 1e-9", "sum(n, 1, 9, n)")["exact"], true);
    let hidden = answer("eval --abs 1e-3", "x = 2 + sin(pi)");
    assert!(hidden["true_error"].is_null() && number(&hidden["error_bound"]) < 1e-100, "{hidden}");
    // One digit would make the count 10.
    let found = answer("eval --reductive 1", "n = 3*4; x = 1; repeat n + 1 { x = -x }");
    assert!(found["fraction"] == "-1" && found["exact"] == true, "{found}");
}

#[test]
fn variables_last_from_line_to_line() {
    let lines =
        "x = 1/3\ny = sqrt(2)\n3x\nx = 5; 1/0\n3x\ny*y*1e20\ny = y + ans\nrepeat 0 { x = 9 }";
    let found = objects("eval --digits 3", lines);
    assert!(found[2]["fraction"] == "1" && found[2]["exact"] == true && found[4] == found[2]);
    assert_eq!(found[5]["decimal"], "200000000000000000000.000");
    assert_eq!(found[6]["decimal"], "200000000000000000001.414");
    assert_eq!(found[7]["fraction"], "1/3");

    assert_eq!(objects("eval", "x = sqrt(2)\nx + 0")[1]["exact"], false);
    // The a posteriori bound of this `ans` reaches below zero.
    assert_eq!(objects("eval --abs 1e-2", "1/1000\nsqrt(ans)")[1]["true_error"], "3.17e-2");
    let rounded = objects("eval --abs 1e-2", "x = 1/1000\n7\n1000x");
    assert!(rounded[2]["fraction"] == "0" && rounded[2]["true_error"] == "1.00e0", "{rounded:?}");
    let chain = format!("x = pi; y = 2{}", "\nx = (x + y/x)/2".repeat(2000));
    assert_eq!(objects("eval --digits 20", &chain)[2000]["decimal"], "1.41421356237309504880");
}

#[test]
fn a_program_may_have_many_lines() {
    let text = "# Heron\r\nx = 8\r\n1/2\r\n\r\nrepeat 2 {\r\n  x = (x +  # the mean\r\n    2/x) / 2\r\n}\r\n-x\r\n";
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/heron.txt");
    fs::write(path, text).unwrap();
    for (arguments, input) in
        [(format!("--file '{path}'"), ""), ("--file -".into(), text), (format!("'{text}'"), "")]
    {
        assert_eq!(objects(&arguments, input)[0]["fraction"], "-1217/528", "{arguments}");
    }
    let streamed = objects("eval", &text.replace("(x +  # the mean\r\n", "(x +\n"));
    assert_eq!((streamed.len(), &streamed[3]["fraction"]), (4, &"-1217/528".into()));
    // In an expression a line break is a space.
    assert_eq!(objects("'1\n- 3'", "")[0]["fraction"], "-2");

    let (status, _, stderr) = run("--file -", "x = 1\n\nrepeat 2 {\n x = x/y\n}");
    assert!(status == 1 && stderr.starts_with("error: line 4: unknown name"), "{stderr}");
    assert!(stderr.ends_with("(column 7)\n  x = x/y\n        ^\n"), "{stderr}");
    let (_, stdout, stderr) = run("eval", "repeat 2 { 1\n5\nrepeat 2 {\n6");
    assert!(stdout.starts_with("5 = 5") && stderr.contains("line 3: this `{`"), "{stderr}");
    assert!(run("--file no-such-file", "").2.contains("cannot read no-such-file"));
}

#[test]
fn an_error_points_at_its_place() {
    for (program, cause, column) in [
        ("x = 1; x + y", "no variable `y`", 12),
        ("x = x + 1", "`x` has no value yet", 5),
        ("N = 1; n", "did you mean `N`", 8),
        ("rate = 1; rte", "did you mean `rate`", 11),
        ("sum(n, 1, 3, n) + n", "no variable `n`", 19),
        ("repeat 0 { y = 1 }; y", "a count above 0", 21),
        ("x = 1; PI = 3", "`PI` is a constant", 8),
        ("sin = 3", "is a function", 1),
        ("ans = 3", "the last answer", 1),
        ("sum(e, 1, 2, e)", "cannot be an index", 5),
        ("repeat 2.5 { 1 }", "whole number", 8),
        ("repeat -1 { 1 }", "at least 0", 8),
        ("repeat pi { 1 }", "whole number", 8),
        ("repeat sqrt(2)^2 { 1 }", "cannot tell whether this is a whole number", 8),
        ("sum(i, 1, 3, sum(j, 1, i/2, j))", "whole numbers", 24),
        ("x = 1; repeat 3 { x = 2x", "never closed", 17),
        ("1 }", "closes no", 3),
        ("repeat 3", "expected `{`", 9),
        ("x = 1 repeat 2 { x }", "put `;` before it", 7),
        ("x = y = 1", "no variable `y`", 5),
        ("2 = 1", "expected an operator", 3),
        ("sum(n, 1, 10)", "first and last values", 13),
        ("sum(1, 2, 3, 4)", "first and last values", 5),
        ("sum(n, -2, 2, 1/n)", "division by zero", 16),
        ("x = 2; repeat 99 { x = x*x }", "size limit", 25),
    ] {
        assert_refused("eval --extra-digits 50", program, &[cause, &format!("(column {column})")]);
    }
    assert_refused("fit --from 0 --to 1 --degrees 1 'sum(n, 1, 2, x)'", "", &["only eval"]);
    assert_refused("eval", &"repeat 1 { ".repeat(300), &["nesting limit"]);
}

/// Each would divide by zero in its first step.
#[test]
fn too_much_work_is_refused_before_it_starts() {
    assert_refused("eval", "repeat 25000000 { 1/0 }", &["division by zero"]);
    let doubling = format!("{}1/0{}", "repeat 2 { ".repeat(40), " }".repeat(40));
    for program in [
        "repeat 25000001 { 1/0 }",
        "repeat 1e100 { 1/0 }",
        "repeat 1000 { repeat 1000 { repeat 1000 { 1/0 } } }",
        "n = 10^5; 1/0; sum(i, 1, n, product(j, 1, i, j))",
        "k = 1; repeat 60 { k = 2k; repeat k { 1/0 } }",
        "repeat floor(1e9 pi) { 1/0 }",
        &doubling,
    ] {
        for command in ["eval", "eval --abs 1e-9", "sweep --file -"] {
            assert_refused(command, program, &["limit of 100000000", "column"]);
        }
    }
}
