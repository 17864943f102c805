//! The commands that read a matrix from a file. The reader has tests of its own.

use serde_json::{Value, json};
use testkit::twin::ratio;
use testkit::{BigRational, Signed, check};

use crate::program::{number, run};

fn result(command: &str, table: &str) -> Value {
    let (status, stdout, stderr) = run(&format!("{command} --json -"), table);
    assert_eq!(status, 0, "{command}: {stderr}");
    serde_json::from_str(&stdout).unwrap()
}

#[test]
fn each_property_of_a_matrix() {
    assert_eq!(result("matrix determinant", "0.1 2\n3 4")["determinant"], "-5.6");
    assert_eq!(result("matrix determinant --exact", "0.1 2\n3 4")["determinant"], "-28/5");
    assert_eq!(result("matrix determinant --max-den 2", "0.1 2\n3 4")["determinant"], "-11/2");
    let inverse = json!([["0.667", "-0.333"], ["-0.333", "0.667"]]);
    assert_eq!(result("matrix inverse --significant 3", "2 1\n1 2")["inverse"], inverse);
    assert_eq!(result("matrix rank", "0.1 0.2\n0.3 0.6")["rank"], "1");
    assert_eq!(result("matrix null-space", "0.1 0.2\n0.3 0.6")["null_space"], json!([["-2", "1"]]));
    assert_eq!(result("matrix null-space", "1 0\n0 1")["null_space"], json!([]));
}

#[test]
fn digits_are_right_on_a_tie_and_beside_one() {
    for (x, digits) in [
        ("0.125", "0.12"),
        ("0.375", "0.38"),
        ("0.12500000000000000000000001", "0.13"),
        ("0.37499999999999999999999999", "0.37"),
        ("1/30000000000000000000000000", "3.3e-26"),
    ] {
        assert_eq!(result("solve --significant 2", &format!("1 {x}"))["solution"], json!([digits]));
    }
    // The mean of 0 and x has the standard error x/2.
    for (x, digits) in [("0.25", "0.12"), ("0.25000000000000000000000001", "0.13")] {
        let found = result("solve --significant 2", &format!("1 0\n1 {x}"));
        assert_eq!(found["standard_errors"], json!([digits]));
    }
    assert_eq!(result("solve", "1 3\n2 6")["standard_errors"], json!(["0"]));
}

#[test]
fn a_plane_is_fitted_to_the_chosen_columns_of_an_export() {
    // y = 1 + 2a - 3b.
    let table = "day,y,a,note,b\n2024-03-01,1,0,,0\n2024-03-02,3,1,#N/A,0\n2024-03-03,-2,0,7,1\n2024-03-04,2,2,8,1";
    for columns in ["--columns a,5,y", "--columns y,A,b --y y"] {
        let found = result(&format!("solve --intercept {columns}"), table);
        assert_eq!(found["unknowns"], json!(["constant", "a", "b"]));
        assert_eq!(found["solution"], json!(["1", "2", "-3"]));
    }
    for (command, status, message) in [
        ("solve -", 1, "name the others in --columns"),
        ("solve --columns a,c -", 1, "numbered \"c\" (day, y, a, note, b)"),
        ("solve --columns note,y -", 1, "line 2, column 4: the cell is empty"),
        ("solve --columns a,b,y -", 0, "no constant term"),
        ("solve --columns a,b,y --degree 1 -", 1, "--intercept"),
    ] {
        let found = run(command, table);
        assert!(found.0 == status && found.2.contains(message), "{command}: {found:?}");
    }
}

#[test]
fn a_singular_system_gets_its_solution_of_least_norm() {
    let found = result("solve --exact", "1,2,3\n2,4,5");
    assert_eq!((&found["solution"], &found["rank"]), (&json!(["13/25", "26/25"]), &json!("1")));
    assert_eq!(found["residual_sum_of_squares"], "1/5");

    let found = result("solve", "1,1,1\n1,1,2\n1,1,6");
    assert_eq!((&found["solution"], &found["least_norm"]), (&json!(["1.5", "1.5"]), &json!(true)));
    assert_eq!(
        (&found["residual_sum_of_squares"], found.get("standard_errors")),
        (&json!("14"), None)
    );
    assert_eq!(found["residual_standard_deviation"], "2.64575131106459059050161575364");
    assert_eq!(result("solve --degree 2", "1 3")["solution"], json!(["1", "1", "1"]));
}

/// The closed forms of a straight line's fit, on one block of rows and on many.
#[test]
fn a_line_has_its_closed_form() {
    check(6, |draw| {
        let count = draw.pick(&[3, 20, 7000]);
        let points: Vec<_> = (0..count).map(|i| (i, draw.between(-999, 999))).collect();
        let table: String = points.iter().map(|(x, y)| format!("{y}e-1\t{x}\n")).collect();
        let found = result("solve --degree 1 --y 1", &table);

        let sum = |term: fn(i64, i64) -> i64| {
            ratio(points.iter().map(|&(x, y)| term(x, y)).sum::<i64>(), 1)
        };
        let (n, ten) = (ratio(count, 1), ratio(10, 1));
        let (x, y) = (sum(|x, _| x) / &n, sum(|_, y| y) / &ten / &n);
        let xx = sum(|x, _| x * x) - &n * &x * &x;
        let xy = sum(|x, y| x * y) / &ten - &n * &x * &y;
        let yy = sum(|_, y| y * y) / &ten / &ten - &n * &y * &y;
        let (slope, squares) = (&xy / &xx, yy - &xy * &xy / &xx);
        let variance = &squares / (&n - ratio(2, 1));
        let expected = [
            (&found["solution"][0], 1, y - &slope * &x),
            (&found["solution"][1], 1, slope),
            (&found["residual_sum_of_squares"], 1, squares),
            (&found["standard_errors"][0], 2, &variance * (n.recip() + &x * &x / &xx)),
            (&found["standard_errors"][1], 2, &variance / xx),
            (&found["residual_standard_deviation"], 2, variance),
        ];
        for (text, power, exact) in expected {
            let found: BigRational =
                number(text).checked_pow(power).unwrap().to_string().parse().unwrap();
            assert!(
                (found - &exact).abs() <= exact.abs() * ratio(power, 10_u128.pow(29) * 2),
                "{text}"
            );
        }
    });
}

#[test]
fn the_right_side_is_a_column_or_a_file() {
    for y in ["b", "B", "1"] {
        assert_eq!(result(&format!("solve --y {y}"), "b,a\n6,2")["solution"], json!(["3"]));
    }
    assert_eq!(result("solve --y 2", "p,6,2\nq,9,3")["solution"], json!(["3"]));
    let path = format!("{}/right side.txt", env!("CARGO_TARGET_TMPDIR"));
    for right in ["5\n6\n", "5 6"] {
        std::fs::write(&path, right).unwrap();
        let found = result(&format!("solve --skip 1 --right '{path}'"), "9\n1 2\n3 4");
        assert_eq!(found["solution"], json!(["-4", "4.5"]));
    }
    let (status, _, stderr) = run(&format!("solve --right '{path}' -"), "1\n2\n3");
    assert!(status == 1 && stderr.contains("one row of 3 numbers"), "{stderr}");
}

#[test]
fn flags_settle_what_a_file_leaves_open() {
    assert_eq!(result("solve --decimal point", "2\t1,000")["solution"], json!(["500"]));
    assert_eq!(result("solve --decimal comma", "2\t1,000")["solution"], json!(["0.5"]));
    let market = "%%MatrixMarket matrix array real general\n1 1\n1,5";
    assert_eq!(result("--decimal comma matrix determinant", market)["determinant"], "1.5");
    assert_eq!(result("solve --skip 1", "x,2020\n2,8")["solution"], json!(["4"]));
}

#[test]
fn refusals_name_their_cause() {
    let long = format!("1e-9000 1\n{}", "1 1\n".repeat(9));
    for (command, table, status, cause) in [
        ("solve -", "1,2\n3,x", 1, "line 2, column 2"),
        ("solve -", "1\n2", 1, "only one column"),
        ("solve --y z -", "x,y\n1,2", 1, "2 columns (x, y)"),
        ("solve --y x -", "x,x\n1,2", 1, "several columns"),
        ("solve --degree 2 -", "1,2,3", 1, "there are 2"),
        ("solve --degree 1999 -", &long, 1, "size limit"),
        ("solve --degree 1999 -", &"1 1\n".repeat(2001), 1, "or else 1999 unknowns"),
        ("solve --degree 1999 -", &"1e-900 1\n".repeat(2000), 1, "2000000000 in all"),
        ("solve no-such-file.csv", "", 1, "cannot read no-such-file.csv"),
        ("matrix inverse -", "1 2\n2 4", 1, "singular"),
        ("matrix determinant -", "1 2", 1, "must be square, and is 1x2"),
        ("solve --right - -", "", 2, "standard input"),
        ("solve --exact --abs 1e-3 -", "", 2, "cannot be used with"),
    ] {
        let (found, stdout, stderr) = run(command, table);
        assert!(
            found == status && stdout.is_empty() && stderr.contains(cause),
            "{command}: {stderr}"
        );
    }
}

/// Each `$` line of a console block is run, and must print the lines after it.
#[test]
fn the_manual_is_true() {
    let manual = include_str!("../../../../docs/linear.md");
    let block = manual.split("```console").nth(1).unwrap().split("\n```").next().unwrap();
    let examples: Vec<_> = block.split("\n$ printf '").skip(1).collect();
    assert!(examples.len() > 1);
    for example in examples {
        let (command, expected) = example.split_once('\n').unwrap();
        let (input, arguments) = command.split_once("' | ratcalc ").unwrap();
        let (_, stdout, stderr) = run(arguments, input.replace("\\n", "\n"));
        assert_eq!((stderr + &stdout).trim_end(), expected, "{command}");
    }
}
