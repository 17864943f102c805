//! The project's tables, plots and checks. Run `cargo xtask` for the list.

mod capped;
mod commands;
mod measure;
mod output;
mod paper;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use commands::{bounds, ci, compare, problems, sweep, table1};
use output::Output;

/// The project's tables, plots and checks
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// The paper's Table 1: the sine in eleven arithmetics
    Table1(Output),
    /// The paper's Table 2: the mean order against the digits. Or any workload's correct digits
    Sweep(sweep::Arguments),
    /// The true round-off of the paper's sine, beside its proven bounds. Or any workload's, by the step
    Bounds(bounds::Arguments),
    /// The ill-posed problems in floats, in exact arithmetic, under each strategy, and certified
    Problems(problems::Arguments),
    /// Our speed beside GMP, dashu, malachite and num-rational. It builds GMP, which needs m4
    Compare(compare::Arguments),
    /// Every check that CI runs
    Ci,
}

fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        None => Arguments::command().print_help().map_err(Into::into),
        Some(Command::Table1(output)) => table1::run(&output),
        Some(Command::Sweep(arguments)) => sweep::run(&arguments),
        Some(Command::Bounds(arguments)) => bounds::run(&arguments),
        Some(Command::Problems(arguments)) => problems::run(&arguments),
        Some(Command::Compare(arguments)) => compare::run(&arguments),
        Some(Command::Ci) => ci::run(),
    };
    let is_closed_pipe = |error: &anyhow::Error| {
        error
            .downcast_ref::<std::io::Error>()
            .is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    };
    match result {
        Err(error) if !is_closed_pipe(&error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
