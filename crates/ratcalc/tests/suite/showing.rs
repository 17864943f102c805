//! What people see.

use crate::program::{answer, assert_refused, shown};

#[test]
fn the_decimal_comes_first_and_a_fraction_only_while_it_is_short() {
    for (command, expression, expected) in [
        ("eval", "1/8", "0.125 = 1/8 (exact)"),
        ("eval", "25!", "15511210043330985984000000 (exact)"),
        ("eval --digits 3", "2/7", "0.286 ≈ 2/7 (exact)"),
        ("eval --digits 2", "exp(-10)", "0.00 (error ≤ 4.6e-5)"),
        (
            "eval --digits 3",
            "1 + 3^-100",
            "1.000 ≈ a fraction of 96 digits (exact; --full prints it)",
        ),
        ("eval", "10^5000", "1e5000 (exact)"),
        ("round --max-den 9 --digits 3", "pi", "22/7 ≈ 3.143 (error ≤ 1.3e-3)"),
    ] {
        assert_eq!(shown(command, expression), expected);
    }
    for (expression, start) in [
        ("sqrt(2)", "1.414213562373095048801688724210 (error ≤ "),
        ("sqrt(1/9 + pi - pi)", "0.333333333333333333333333333333 ≈ 1/3 (error ≤ "),
        (
            "1.0001^202475",
            "620780237.552146335429154849928636054977 ≈ a fraction of 1619810 digits",
        ),
        ("1000!", "4.02387260077093773543702433923e2567 ≈ an integer of 2568 digits"),
        ("exp(3000)", "7.64620098905470488931072766050e1302 (error ≤ "),
    ] {
        let line = shown("eval", expression);
        assert!(line.starts_with(start) && line.len() < 110, "{line}");
    }
}

#[test]
fn nothing_is_shortened_on_request_or_in_json() {
    let power = format!("1{}", "0".repeat(5000));
    assert_eq!(shown("eval --full", "10^5000"), format!("{power} (exact)"));
    assert_eq!(shown("eval --digits 0", "10^5000"), format!("{power} (exact)"));
    assert_eq!(answer("eval", "10^5000")["fraction"], power);
    for expression in ["1 + 3^-100", "sqrt(2)"] {
        let fraction = answer("eval", expression)["fraction"].as_str().unwrap().to_owned();
        assert!(shown("eval --full", expression).contains(&format!(" ≈ {fraction} (")));
    }
}

#[test]
fn a_small_value_shows_its_leading_digits() {
    for (command, expression, start) in [
        ("eval", "6.62e-34", "6.62e-34 (exact)"),
        ("eval", "-1/3e40", "-3.33333333333333333333333333333e-41 ≈ -1/3"),
        ("eval", "exp(-100)", "3.72007597602083596295969580386e-44 (error ≤ "),
        ("eval", "exp(-20)", "2.06115362243855782796594038016e-9 (error ≤ "),
        ("eval", "sqrt(1 + 1e-200) - 1", "5.00000000000000000000000000000e-201 (error ≤ "),
        ("eval --digits 10", "exp(-100)", "3.720075976e-44 (error ≤ "),
        ("eval --digits 10", "exp(-20)", "0.0000000021 (error ≤ "),
        ("cf --digits 3 --terms 1", "-exp(-100)", "-3.72e-44 (error ≤ "),
        ("eval", "0 * pi", "0 = 0 (exact)"),
    ] {
        let line = shown(command, expression);
        assert!(line.starts_with(start), "{line}");
    }
    let small = answer("eval --digits 4", "exp(-100)");
    assert!(small["decimal"] == "0.0000" && small["scientific"] == "3.720e-44", "{small}");
    assert!(shown("eval", "sin(pi)").contains("cannot be told from zero"));
    assert!(shown("eval", "10^2000 sin(pi)").ends_with("--extra-digits looks further"));
    assert!(shown("eval", "exp(-10^9)").contains("size limit"));
    assert!(shown("eval --extra-digits 3000", "exp(1e-2000) - 1").starts_with("1.000"));
}

#[test]
fn significant_digits_are_those_of_the_true_value() {
    for (count, expression, decimal) in [
        (5, "exp(-100)", "3.7201e-44"),
        (5, "-e^100", "-2.6881e43"),
        (5, "e^3", "20.086"),
        (3, "pi/1000", "0.00314"),
        (3, "999.5", "1.00e3"),
        (2, "0.125", "0.12"),
        (2, "0.125 + 1e-80 pi", "0.13"),
        (4, "sqrt(10)^2", "10.00"),
        (1, "0", "0"),
    ] {
        assert_eq!(answer(&format!("eval --significant {count}"), expression)["decimal"], decimal);
    }
}

#[test]
fn an_open_question_names_the_simple_value_and_the_flag() {
    for (command, expression, doubt) in [
        ("cf", "sin(pi/6)", "the value cannot be told from 1/2"),
        ("cf", "sqrt(2)^2 * 1e60", "the value cannot be told from 2e60"),
        ("eval --digits 1", "sqrt(1/4 + pi - pi)/2", "the value cannot be told from 1/4"),
        ("eval --significant 3", "sin(pi)", "the value cannot be told from zero"),
        ("round --max-den 9 --toward up", "ln(e)", "the value cannot be told from 1"),
        ("eval", "sqrt(pi-pi)", "the argument cannot be told from 0"),
        ("eval", "asin(sin(pi/2))", "the argument cannot be told from 1"),
        ("eval", "tan(3pi/2)", "the argument cannot be told from 3pi/2"),
        ("eval", "floor(sqrt(2)^2)", "the argument cannot be told from 2"),
        ("eval", "(sqrt(3)^2)!", "the argument cannot be told from 3"),
        ("eval", "sin(pi)^0.5", "the base cannot be told from 0"),
        ("eval", "1/sin(pi)", "the divisor from zero"),
    ] {
        assert_refused(
            &format!("{command} --extra-digits 200"),
            expression,
            &[doubt, "--extra-digits"],
        );
    }
}
