//! The code that `fit` and `pade` print, compiled and run.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rat_arith::{Approx, Elementary, Error, Function, Number, Rational, Rel};
use testkit::Draw;

use crate::program::{answer, number, shown};

type Precise = Approx<Rel<30>>;
type Truth = fn(&Precise) -> Result<Precise, Error>;

/// The command, its range, and the true function.
const KERNELS: [(&str, &str, &str, Truth); 12] = [
    ("fit --relative --known x --powers 3,5,...,13 sin(x)", "0", "0.7854", |x| x.sin()),
    ("fit --known 1-x^2/2 --powers 4,6,8 --f32 cos(x)", "-0.7854", "0.7854", |x| x.cos()),
    ("fit --relative --powers 1,3,...,13 --f32 erf(x)", "0", "1", |x| x.apply(&Function::Erf)),
    ("fit --relative --known x --powers 3,5/0,2 --f32 asin(x)", "0", "0.5", |x| x.asin()),
    ("fit --relative --degrees 4/4 --f32 ln(x)", "1", "2", |x| x.ln()),
    ("fit --degrees 12 -sin(x)", "10", "11", |x| x.sin().map(|y| -y)),
    ("fit --degrees 7 --at 10.5 --f32 sin(x)", "10", "11", |x| x.sin()),
    ("fit --relative --degrees 3/3 2^x", "-0.5", "0.5", |x| x.constant(2).power(x)),
    ("fit --degrees 2 --f32 x^2", "1", "2", |x| Ok(x * x)),
    ("fit --degrees 0 x", "1", "2", |x| Ok(x.clone())),
    ("pade --degrees 4/4 --at 1000000.1 sin(x)", "1000000.09", "1000000.11", |x| x.sin()),
    ("pade --degrees 4/2 cos(x)", "1", "2", |x| x.cos()),
];

/// Builds a program that reads a kernel's number and the bits of an argument from each line, and prints
/// the bits of the result.
fn compiled(language: &str, codes: &[String]) -> PathBuf {
    let path = |extension| {
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("kernels-{language}.{extension}"))
    };
    let (mut source, mut calls) = (String::new(), String::new());
    let mut compiler = if language == "rust" {
        for (k, code) in codes.iter().enumerate() {
            source += &format!("mod k{k} {{\n{code}\n}}\n");
            calls += &format!("{k} => k{k}::approximation(x as _) as f64,");
        }
        source += &format!(
            "#[allow(clippy::all)] fn main() {{ for line in std::io::stdin().lines().map(Result::unwrap) {{
                let (k, bits) = line.split_once(' ').unwrap();
                let x = f64::from_bits(bits.parse().unwrap());
                println!(\"{{}}\", f64::to_bits(match k.parse().unwrap() {{ {calls} _ => panic!() }}));
            }} }}"
        );
        // CI names clippy's driver here.
        let mut rustc = Command::new(std::env::var_os("KERNEL_RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--edition=2021", "--crate-name=kernels", "-Dwarnings"]);
        rustc
    } else {
        for (k, code) in codes.iter().enumerate() {
            source += &(code.replace("approximation(", &format!("k{k}(")) + "\n");
            calls += &format!("k == {k} ? k{k}(x.value) : ");
        }
        source += &format!(
            "#include <stdio.h>\nint main(void) {{ int k; union {{ double value; unsigned long long bits; }} x;
                while (scanf(\"%d %llu\", &k, &x.bits) == 2) {{ x.value = {calls} 0; printf(\"%llu\\n\", x.bits); }} }}\n"
        );
        let mut cc = Command::new("cc");
        cc.args(["-O2", "-Wall", "-Wextra", "-Werror"]);
        cc
    };
    let file = path(if language == "rust" { "rs" } else { "c" });
    fs::write(&file, source).unwrap();
    assert!(compiler.arg("-o").args([path("exe"), file]).status().unwrap().success());
    path("exe")
}

/// Floats of a range: spread over it, at its ends, and at every scale beside 0 and 1.
fn arguments(from: f64, to: f64, is_single: bool) -> Vec<f64> {
    let mut draw = Draw::seeded(1);
    let mut points: Vec<_> = (0..1200)
        .map(|_| from + (to - from) * draw.below(1 << 30) as f64 / 1_073_741_823.3)
        .collect();
    let least = if is_single { f64::from(f32::from_bits(1)) } else { f64::from_bits(1) };
    points.extend((0..9).map(|k| least * f64::from(k)).chain([from, to]));
    points.extend((1..50).flat_map(|k| [1.3 * 0.125_f64.powi(k), 1.0 + 0.5_f64.powi(k)]));
    points.into_iter().map(|x| if is_single { f64::from(x as f32) } else { x }).collect()
}

fn check(language: &str) {
    let command = |(command, from, to, _): (_, _, _, _)| {
        format!("{command} --from {from} --to {to} --code {language}")
    };
    let found = KERNELS.map(|kernel| answer(&command(kernel), ""));
    let program = compiled(
        language,
        &found.each_ref().map(|found| found["code"].as_str().unwrap().to_owned()),
    );
    for (k, ((command, from, to, truth), found)) in KERNELS.iter().zip(&found).enumerate() {
        let range = from.parse::<Rational>().unwrap()..=to.parse().unwrap();
        let mut points =
            arguments(range.start().to_f64(), range.end().to_f64(), command.contains("--f32"));
        points.retain(|&x| range.contains(&Rational::try_from(x).unwrap()));
        let mut child =
            Command::new(&program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut stdin, lines) = (
            child.stdin.take().unwrap(),
            points.iter().map(|x| format!("{k} {}\n", x.to_bits())).collect::<String>(),
        );
        std::thread::spawn(move || stdin.write_all(lines.as_bytes()));
        let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(output.lines().count(), points.len());
        let error = |(&x, line): (&f64, &str)| {
            let truth = truth(&Rational::try_from(x).unwrap().into()).unwrap().into_value();
            let error =
                (Rational::try_from(f64::from_bits(line.parse().unwrap())).unwrap() - &truth).abs();
            if command.contains("--relative") && !error.is_zero() {
                error / truth.abs()
            } else {
                error
            }
        };
        let (worst, bound) = (
            points.iter().zip(output.lines()).map(error).max().unwrap(),
            number(&found["total_error_bound"]),
        );
        assert!(worst <= bound && bound <= &worst * 4, "{command}: {worst:.2e} beside {bound:e}");
    }
}

#[test]
fn rust_code_keeps_its_bound_and_comes_near_it() {
    check("rust");
}

/// Rust links by `cc` on these systems, so it is there.
#[cfg(unix)]
#[test]
fn c_code_keeps_its_bound_and_comes_near_it() {
    check("c");
}

#[test]
fn code_that_misses_the_error_asked_for_says_so() {
    // Half a step of an f32 near e is 1.2e-7.
    for (error, is_missed) in [("1e-7", true), ("1e-4", false)] {
        let code = shown(&format!("fit --from 0 --to 1 --error {error} --f32 --code c exp(x)"), "");
        assert_eq!(code.contains("more than --error"), is_missed, "{code}");
    }
}

#[test]
fn a_center_that_helps_is_named() {
    let command = "fit --from 10 --to 11 --degrees 9 --f32 --code c sin(x)";
    let (code, found) = (shown(command, ""), answer(command, ""));
    assert!(code.contains("Rounding dominates, and --at 10.5 cuts it") && found["code"] == code);
    let centered = answer(&format!("{command} --at 10.5"), "");
    assert!(
        number(&centered["total_error_bound"]) < 2e-7 && centered.get("better_center").is_none()
    );
}
