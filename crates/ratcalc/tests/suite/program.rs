//! Runs the real program.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use rat_arith::Rational;
use serde_json::Value;

pub fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ratcalc"));
    command.args(shlex::split(arguments).unwrap());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, stdout and stderr.
pub fn run(arguments: &str, input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let (mut child, input) = (start(arguments), input.into());
    let mut stdin = child.stdin.take().unwrap();
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

pub fn answer(command: &str, expression: &str) -> Value {
    let (status, stdout, stderr) = run(&format!("{command} --json"), expression);
    assert_eq!((status, &*stderr), (0, ""), "{command}");
    serde_json::from_str(&stdout).unwrap()
}

pub fn number(value: &Value) -> Rational {
    value.as_str().unwrap().parse().unwrap()
}

/// What people see for a good line.
pub fn shown(command: &str, expression: &str) -> String {
    let (status, stdout, stderr) = run(command, expression);
    assert_eq!((status, &*stderr), (0, ""), "{command} {expression}");
    stdout.trim_end().into()
}

/// Checks that a line is bad input, with a short message that has all of `parts`.
pub fn assert_refused(command: &str, expression: &str, parts: &[&str]) {
    let (status, stdout, stderr) = run(command, expression);
    let is_named = parts.iter().all(|part| stderr.contains(part)) && stderr.len() < 500;
    assert!(
        status == 1 && stdout.is_empty() && is_named,
        "{expression:.60}: {stdout:.400}{stderr:.400}"
    );
}
