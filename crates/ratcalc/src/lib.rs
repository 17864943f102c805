//! The code of the `ratcalc` program. It has no public API: what is reachable serves the program
//! itself, the fuzz targets and `cargo xtask`, and may change in any release.

#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod expression;
mod fault;
mod fit;
#[doc(hidden)]
pub mod fuzzing;
mod input;
mod matrix;
#[doc(hidden)]
pub mod output;
mod print;
mod program;
mod strategy;
mod sweep;
mod words;
mod worker;

use std::env;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use answer::{Question, Task};
use arguments::{AnswerFlags, Arguments, Command};
use input::Line;
use print::Style;
use strategy::usage_error;

const BAD_INPUT: u8 = 1;
const BAD_USAGE: u8 = 2;

#[derive(Clone, Copy, PartialEq)]
enum Reception {
    Answered,
    /// The text is no program.
    Unread,
    Refused,
}

/// The program.
#[doc(hidden)]
pub fn run() -> ExitCode {
    let words = words::arrange(&Arguments::command(), env::args_os().skip(1).collect());
    let mut status = 0;
    let mut serve = |task, common: AnswerFlags| serve(task, &common, words.is_guess, &mut status);
    let result = match Arguments::parse_from(&words.arguments).command {
        Command::Eval { strategy, common } => {
            serve(strategy.build().map_or(Task::Evaluate, Task::RoundEach), common)
        }
        Command::Round { strategy, common } => {
            let missing =
                || usage_error("round needs a strategy, such as --abs 1e-6 or --max-den 1000");
            serve(Task::RoundOnce(strategy.build().unwrap_or_else(missing)), common)
        }
        Command::Cf { terms, common } => serve(Task::Expand(terms.map(usize::from)), common),
        Command::Sweep(flags) => sweep::run(&flags).map(|is_good| status = u8::from(!is_good)),
        Command::Pade(flags) => fit::pade(&flags).map(|is_good| status = u8::from(!is_good)),
        Command::Fit(flags) => fit::fit(&flags).map(|is_good| status = u8::from(!is_good)),
        Command::Matrices(command) => {
            matrix::run(&command).map(|is_good| status = u8::from(!is_good))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ratcalc", &mut script);
            io::stdout().write_all(&script)
        }
    };
    if status == BAD_USAGE && words.names_a_file {
        print::complain("quote the expression: a shell turns * into the names of files");
    }
    if result.is_err_and(|error| report(&error)) { ExitCode::FAILURE } else { status.into() }
}

/// Complains of an error unless it is a closed pipe, and tells whether it did.
fn report(error: &io::Error) -> bool {
    let is_news = error.kind() != ErrorKind::BrokenPipe;
    if is_news {
        print::complain(&error.to_string());
    }
    is_news
}

/// Answers the program or its file, or else each line of the standard input.
fn serve(task: Task, common: &AnswerFlags, is_guess: bool, status: &mut u8) -> io::Result<()> {
    let leads_with_fraction = matches!(task, Task::RoundOnce(_));
    let style = Style { is_json: common.json, is_full: common.full, leads_with_fraction };
    let shortens_huge = !(common.json || common.full);
    let mut question = Question::new(task, common.digits(), common.extra_digits, shortens_huge);
    if let Some(line) = Line::given(common.expression.as_deref(), common.file.as_deref())? {
        *status = match respond(&mut question, style, &line)? {
            Reception::Answered => 0,
            Reception::Unread if is_guess => BAD_USAGE,
            _ => BAD_INPUT,
        };
    } else if worker::is_worker() {
        *status = worker::work(question, style);
    } else if io::stdin().is_terminal() {
        worker::prompt(style, status)?;
    } else {
        let mut lines = input::streamed()?.peekable();
        if env::args_os().len() == 1 && lines.peek().is_none() {
            *status = BAD_USAGE;
            write!(io::stderr(), "{}", Arguments::command().render_help())?;
        }
        for line in lines {
            if respond(&mut question, style, &line?)? != Reception::Answered {
                *status = BAD_INPUT;
            }
        }
    }
    Ok(())
}

/// Prints the answer to a line, or what is wrong with it.
fn respond(question: &mut Question, style: Style, line: &Line) -> io::Result<Reception> {
    let program = line.fault.clone().map_or_else(|| question.read(&line.text), Err);
    let failure = if program.is_ok() { Reception::Refused } else { Reception::Unread };
    let result = program.and_then(|program| question.answer(program));
    style.respond(line, &result)?;
    Ok(if result.is_ok() { Reception::Answered } else { failure })
}
