//! A calculator over `rat-arith` and `rat-certify`.

#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod expression;
mod fault;
mod input;
mod print;
mod strategy;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use answer::{Question, Task};
use arguments::{Arguments, Command, Common};
use input::Line;

fn main() -> ExitCode {
    let mut has_failed = false;
    let result = match Arguments::parse().command {
        Command::Eval { strategy, common } => {
            let task = strategy.build().map_or(Task::Evaluate, Task::RoundEach);
            serve(task, &common, &mut has_failed)
        }
        Command::Round { strategy, common } => {
            let missing = || {
                strategy::usage_error(
                    "round needs a strategy, such as --abs 1e-6 or --max-den 1000",
                )
            };
            serve(
                Task::RoundOnce(strategy.build().unwrap_or_else(missing)),
                &common,
                &mut has_failed,
            )
        }
        Command::Cf { terms, common } => {
            serve(Task::Expand(terms.map(usize::from)), &common, &mut has_failed)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ratcalc", &mut script);
            io::stdout().write_all(&script)
        }
    };
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            print::complain(&error.to_string());
            ExitCode::FAILURE
        }
        _ => u8::from(has_failed).into(),
    }
}

/// Answers the expression, or else each line of the standard input.
fn serve(task: Task, common: &Common, has_failed: &mut bool) -> io::Result<()> {
    let question = Question::new(task, common.digits, common.extra_digits);
    let mut respond = |line: Line| {
        let result = line.fault.clone().map_or_else(|| question.answer(&line.text), Err);
        *has_failed |= result.is_err();
        print::respond(&line, &result, common.json)
    };
    match &common.expression {
        Some(text) => respond(Line::new(text, None)),
        None => input::lines()?.try_for_each(|line| respond(line?)),
    }
}
