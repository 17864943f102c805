//! The commands, their flags and the stream.

use std::io::{BufRead, BufReader, ErrorKind, Write};

use rat_arith::Rational;
use serde_json::{Value, json};

use crate::program::{answer, assert_refused, number, run, start};

#[test]
fn rational_values_are_exact() {
    for (expression, fraction) in [
        ("10^100 + 1 - 10^100", "1"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2^-3", "1/8"),
        ("2^-2^2*3", "3/16"),
        ("4/3/2", "2/3"),
        ("-8 1/2 + 1 ½ × 0.(3)", "-8"),
        ("SQRT(9/4) + 8^(1/3) + Root(-27, 3) + exp(0) + ln(1)", "3/2"),
        ("(-8)^(1/3) + 0 * pi", "-2"),
        ("1e-60 * 1E+60 / 7e40 * 1e40", "1/7"),
    ] {
        let found = answer("eval", expression);
        assert_eq!(
            [&found["fraction"], &found["exact"], &found["error_bound"]],
            [&json!(fraction), &json!(true), &json!("0")]
        );
        assert_eq!(found["input"], expression);
    }
}

#[test]
fn every_printed_place_is_the_true_one() {
    for (expression, decimal) in [
        ("e^27", "532048240601.79862"),
        ("exp(pi*sqrt(163))", "262537412640768743.999999999999250072597198185689"),
        ("sin(10^22)", "-0.852200849767189"),
        ("1.000000001^1000000000", "2.718281827099904"),
        ("pi^e + atan2(-1, -1)", "20.102963228168701"),
        ("-sin(pi)", "0.00000"),
        ("exp(-10^9)", "0.00000"),
        ("1/(sqrt(1 + 1e-200) - 1) - 2e200", "0.50000"),
    ] {
        let places = decimal.split_once('.').unwrap().1.len();
        let found = answer(&format!("eval --digits {places}"), expression);
        assert_eq!((&found["decimal"], &found["exact"]), (&json!(decimal), &json!(false)));
        let (bound, closer) =
            (number(&found["error_bound"]), answer("eval --digits 90", expression));
        for printed in ["decimal", "fraction"] {
            assert!(
                (number(&found[printed]) - number(&closer["decimal"])).abs() <= bound,
                "{expression}"
            );
        }
        assert!(bound < format!("1e-{places}").parse::<Rational>().unwrap());
    }
}

#[test]
fn ties_go_to_the_even_digit() {
    for (command, expression, decimal) in [
        ("eval --digits 1", "7/32 + sin(1e50*(pi-pi))/64", "0.2"),
        ("eval --digits 2", "0.125", "0.12"),
        ("eval --digits 2", "-0.375", "-0.38"),
        ("eval --digits 0", "-1/2", "0"),
        ("eval --abs 1e-9 --digits 0", "5/2", "2"),
        ("round --max-den 4 --digits 1", "0.26", "0.2"),
        ("cf --digits 2", "5/8", "0.62"),
    ] {
        assert_eq!(answer(command, expression)["decimal"], decimal, "{command} {expression}");
    }
}

#[test]
fn each_strategy_flag_reaches_its_strategy() {
    for (flags, expression, fraction) in [
        ("--abs 1e-3", "pi", "333/106"),
        ("--rel 1e-3", "pi", "22/7"),
        ("--abs 1 --rel 1e-6", "pi", "355/113"),
        ("--abs 0.1 --threshold 3", "355/113", "355/113"),
        ("--simplest 1e-3", "pi", "201/64"),
        ("--max-den 1e2", "pi", "311/99"),
        ("--max-den 100 --toward up", "pi", "22/7"),
        ("--max-den 100 --toward down", "-pi", "-22/7"),
        ("--max-den 1000 --max-num 255", "pi", "245/78"),
        ("--fixed-slash 3", "pi", "355/113"),
        ("--floating-slash 5", "pi", "22/7"),
        ("--reductive 2", "355/113", "35/11"),
    ] {
        for command in ["round", "eval"] {
            let expected =
                if (command, expression) == ("eval", "-pi") { "-311/99" } else { fraction };
            let found = answer(&format!("{command} {flags}"), expression);
            assert_eq!(found["fraction"], expected, "{command} {flags}");
            let error = (number(&found["fraction"])
                - number(&answer("eval", expression)["fraction"]))
            .abs();
            assert!(
                (error.clone()..=error * 11 / 10).contains(&number(&found["error_bound"])),
                "{command} {flags}"
            );
        }
    }
}

#[test]
fn eval_rounds_every_operation_and_round_only_the_last() {
    let each = answer("eval --abs 1e-2", "1/1000 * 1000");
    assert!(each["fraction"] == "0" && number(&each["error_bound"]) >= 1);
    assert_eq!(answer("round --abs 1e-2", "1/1000 * 1000")["exact"], true);
}

#[test]
fn continued_fractions() {
    let root = answer("cf --terms 4", "sqrt(2)");
    assert_eq!((&root["terms"], &root["complete"]), (&json!(["1", "2", "2", "2"]), &json!(false)));
    assert_eq!(root["convergents"], json!(["1", "3/2", "7/5", "17/12"]));
    assert_eq!(root["convergent_errors"], json!(["4.2e-1", "8.6e-2", "1.5e-2", "2.5e-3"]));
    assert_eq!(answer("cf --terms 432", "pi")["terms"][431], "20776");
    for arguments in ["cf -22/7", "cf --terms 3 -22/7", "cf -22/7 --terms 9", "cf -- -22/7"] {
        assert!(run(arguments, "").1.contains("\n[-4; 1, 6]\n"), "{arguments}");
    }
    assert!(run("cf -sinh(1) --terms 1", "").1.contains("\n[-2; ...]\n"));
}

#[test]
fn the_form_of_the_stream_changes_nothing() {
    let plain = run("eval --json", "1 + 2\n8 1/2\n");
    assert_eq!((plain.0, plain.1.lines().count()), (0, 2));
    let dressed = "\u{feff}# sums\r\n\r\n 1\u{a0}+ 2 # three\r\n\t\r8\u{202f}1/2";
    let wide =
        |bytes: fn(u16) -> [u8; 2]| dressed.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for input in [
        dressed.into(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
        b"1 + 2 # \xe9\n8 1/2".into(),
    ] {
        assert_eq!(run("eval --json", input), plain);
    }
    assert_eq!(run("eval", ""), (0, String::new(), String::new()));
}

#[test]
fn a_bad_line_is_named_and_the_others_are_answered() {
    let (status, stdout, stderr) = run("eval --json", b"1\r\n\r\n\xc2\xbd / 0\r\n\xe9\n2");
    let objects: Vec<Value> =
        stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        (status, &objects[0]["fraction"], &objects[3]["fraction"]),
        (1, &json!("1"), &json!("2"))
    );
    assert_eq!(objects[1], json!({ "input": "½ / 0", "error": "division by zero (column 3)" }));
    assert!(stderr.starts_with("error: line 3: division by zero (column 3)\n  ½ / 0\n    ^\nerror: line 4: the text is not UTF-8"));
}

#[test]
fn each_answer_comes_before_the_next_line_and_a_closed_pipe_is_quiet() {
    let mut child = start("eval");
    let (mut stdin, mut stdout) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let mut first = String::new();
    stdin.write_all(b"7\n").unwrap();
    stdout.read_line(&mut first).unwrap();
    assert_eq!(first, "7 = 7 (exact)\n");
    drop(stdout);
    // A process that another test is starting holds a copy of the pipe for a moment, so one answer
    // may still get through. More lines than a pipe holds are refused only if the program has ended.
    let refusal = stdin.write_all(&b"8\n".repeat(1 << 21)).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::BrokenPipe);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn bad_input_is_refused_by_name() {
    let nested = |opening: &str, depth| format!("{}1{}", opening.repeat(depth), ")".repeat(depth));
    for (expression, cause) in [
        ("2^2^2^2^2^2^2", "size limit"),
        ("1e9999999999", "size limit"),
        ("exp(10^40)", "size limit"),
        ("10^2000000", "size limit"),
        ("2^6000000 * 2^6000000", "size limit"),
        (&nested("(", 257), "nesting limit"),
        (&nested("sin(", 100_000), "nesting limit"),
        (&("1^".repeat(257) + "1"), "nesting limit"),
        (&"1+".repeat(1_000_002), "numbers and operations"),
        (&"1".repeat(10_000_001), "bytes in a line"),
        ("(10^9)!", "size limit"),
        ("400000!", "size limit"),
        ("0x1p99999999999999999999", "size limit"),
        (&format!("0x{}", "f".repeat(2_000_000)), "size limit"),
        (&format!("[1; {}1]", "999999999999999999, ".repeat(200_000)), "size limit"),
        (&format!("2{}", "²".repeat(1_000_000)), "size limit"),
        (&format!("{}2", "√".repeat(1_000_000)), "nesting limit"),
        (&"[".repeat(1_000_000), "nesting limit"),
        (&format!("2{}", "!".repeat(1_000_000)), "ambiguous"),
        (&format!("2{}", "%".repeat(1_000_000)), "found '%'"),
        (&format!("1/{}", "(1)".repeat(100_000)), "ambiguous"),
        ("ln(-1)", "ln is defined only for x > 0 (column 1)"),
        ("2,5", "comma is ambiguous"),
        ("sqrt(1,000)", "comma is ambiguous"),
        ("sin(1, 2)", "sin takes one argument"),
        ("log(8, 2, 3)", "log takes two arguments"),
        ("round(3.14159, 2)", "--digits"),
        ("15% of 80", "15% * 80"),
        ("15% off", "unknown name"),
        ("1/cos(pi/2)", "cannot tell the divisor from zero"),
        ("tan(pi/2)", "cannot tell"),
        ("1 00", "proper fraction"),
        ("1__2", "underscore"),
        ("pi 2", "expected an operator (column 4)"),
        ("(1", "expected `)`"),
        ("1 +", "expected a number"),
        ("gamma(2)", "unknown name"),
        ("NaN", "not rational"),
        ("root(2, 1.5)", "degree"),
    ] {
        assert_refused("eval", expression, &[cause]);
    }
    assert_eq!(answer("eval", &nested("(", 256))["fraction"], "1");
    assert_eq!(run("eval ''", "").0, 1);
}

#[test]
fn a_flat_sum_is_not_nesting() {
    let sum = (1..=100_000).map(|n| n.to_string()).collect::<Vec<_>>().join(" + ");
    for command in ["eval", "eval --abs 1e-8"] {
        assert_eq!(answer(command, &sum)["fraction"], "5000050000");
    }
    assert_eq!(answer("eval --digits 3", &(sum + " + pi"))["decimal"], "5000050003.142");
}

#[test]
fn bad_usage_has_status_2() {
    let conflicts = [
        "--abs 1 --simplest 1",
        "--rel 1 --max-den 9",
        "--fixed-slash 3 --reductive 3",
        "--max-den 9 --threshold 2",
    ];
    let incomplete =
        ["--threshold 9", "--toward up", "--abs 1 --toward up", "--fixed-slash 3 --max-num 9"];
    let values = [
        "--abs -1",
        "--abs x",
        "--max-den 0",
        "--max-den 1.5",
        "--reductive 0",
        "--digits 2000001",
        "--nothing",
        "2",
    ];
    let flags = [&conflicts[..], &incomplete, &values]
        .concat()
        .into_iter()
        .map(|flags| format!("eval {flags} 1"));
    for arguments in flags.chain(
        ["", "round pi", "eval --jsno", "cf --abs 1 pi", "cf --terms 0 pi"].map(String::from),
    ) {
        let (status, stdout, stderr) = run(&arguments, "");
        assert!(status == 2 && stdout.is_empty() && !stderr.is_empty(), "{arguments}");
    }
}

#[test]
fn the_command_and_the_quotes_may_be_left_out() {
    for arguments in [
        "eval 2 + 2",
        "2+2",
        "'2 + 2'",
        "-2 - -6",
        "2 --digits 3 + 2",
        "--digits=3 -- 2 + 2",
        "sqrt '(16)' --full",
    ] {
        let (status, stdout, _) = run(arguments, "");
        assert_eq!((status, &*stdout), (0, "4 = 4 (exact)\n"), "{arguments}");
    }
    assert_eq!(run("", "2+2").1, "4 = 4 (exact)\n");
    assert!(run("--max-den 9 round -1 + pi", "").1.starts_with("15/7 "));
    assert_eq!([run("1/0", "").0, run("1 / 0", "").0, run("'1 +'", "").0], [1, 1, 1]);
}

#[test]
fn a_mistyped_word_gets_the_nearest_right_one() {
    for (arguments, status, advice) in [
        ("eval --digts 5 pi", 2, "'--digits'"),
        ("pi --jsno", 2, "'--json'"),
        ("round --maxden 9 pi", 2, "'--max-den'"),
        ("cf -terms 3 pi", 2, "'--terms'"),
        ("eval —json 1", 2, "'--json'"),
        ("--verison", 2, "'--version'"),
        ("evl 1", 2, "'eval'"),
        ("rond --abs 1 pi", 2, "'round'"),
        ("2 Cargo.toml src 3", 2, "quote the expression"),
        ("pie", 2, "`pi`"),
        ("sqr(2)", 1, "`sqrt`"),
        ("eval sni(2)", 1, "`sin`"),
        ("eval cosine(2)", 1, "`cos`"),
        ("eval ceiling(2)", 1, "`ceil`"),
        ("eval 2x3", 1, "with *"),
    ] {
        let found = run(arguments, "");
        assert!(found.0 == status && found.2.contains(advice), "{arguments}: {found:?}");
    }
}

#[test]
fn help_version_and_completions() {
    assert_eq!(run("--version", "").1, concat!("ratcalc ", env!("CARGO_PKG_VERSION"), "\n"));
    assert!(run("eval -h", "").1.contains("Examples:"));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&format!("completions {shell}"), "").1.contains("floating-slash"));
    }
}

/// Each `$` line of a console block is run, and must print the lines after it.
#[test]
fn the_manuals_are_true() {
    let manuals = [include_str!("../../README.md"), include_str!("../../../../docs/ratcalc.md")];
    let blocks = manuals.iter().flat_map(|text| text.split("```console").skip(1));
    let examples: Vec<_> = blocks
        .flat_map(|block| block.split("\n```").next().unwrap().split("\n$ ").skip(1))
        .collect();
    assert!(examples.len() > 10);
    for example in examples {
        let (command, expected) = example.split_once('\n').unwrap();
        let (source, arguments) = command.split_once("ratcalc ").unwrap();
        let input = shlex::split(source)
            .unwrap()
            .get(1)
            .map_or(String::new(), |text| text.replace("\\n", "\n"));
        let (_, stdout, stderr) = run(arguments, input);
        assert_eq!((stdout + &stderr).trim_end(), expected, "{command}");
    }
}

#[test]
fn huge_parts_are_refused_unless_they_cancel() {
    for expression in
        ["1/3^4000000+1/7^2000000", "-(2^-6000000) - 5/3^500000", "(2/3)^3000000 / (5/4)^1000000"]
    {
        let (status, _, stderr) = run("eval", expression);
        assert!(status == 1 && stderr.contains("size limit"), "{expression}");
    }
    for expression in
        ["(1/2^6000000 + 1/4^3000000) * 2^5999999", "2^6000000 / 8^2000000", "1 + 0 * 2^-6000000"]
    {
        assert_eq!(answer("eval", expression)["fraction"], "1", "{expression}");
    }
}
