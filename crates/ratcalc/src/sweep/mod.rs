//! `sweep`: a program in each of the paper's arithmetics, against its true value.

mod flags;
mod report;

use std::io;

use rayon::ThreadPool;
use workloads::{Sweep, SweepRun};

pub use flags::SweepFlags;
use report::{ScoredRun, SweepReport};

use crate::answer::{Experiment, Question, Task};
use crate::fault::Fault;
use crate::input::Line;
use crate::output::{TableFormat, emit, progress, thread_pool};
use crate::print::refuse;
use crate::program::{EveryOperation, MAX_WORK, Schedule, unassigned};

/// The most numbers and operations in all the runs together.
const MAX_SWEEP_WORK: u64 = 10 * MAX_WORK;

/// The most values of N, whose results are all held at once.
const MAX_STAGES: usize = 10_000;

/// Answers `sweep`, and tells whether the program had a true value. A run may fail all the same.
pub fn run(flags: &SweepFlags) -> io::Result<bool> {
    let given = Line::given(flags.program.as_deref(), flags.file.as_deref())?;
    let line = given.unwrap_or_else(|| Line::new("", None));
    match scored_runs(&line, flags, &thread_pool(flags.threads)?) {
        Ok(runs) => {
            let report = SweepReport { runs, target: flags.target.as_ref() };
            emit(&report.text(flags.format())?, &report.plot(&line), flags.plot.as_deref())?;
            Ok(true)
        }
        Err(fault) => refuse(&line, &fault, flags.format() == TableFormat::Json).map(|()| false),
    }
}

fn scored_runs(
    line: &Line,
    flags: &SweepFlags,
    pool: &ThreadPool,
) -> Result<Vec<ScoredRun>, Fault> {
    let digits = flags.digits.clone().step_by(flags.step.get());
    if digits.clone().nth(MAX_STAGES).is_some() {
        let message = format!("the limit of {MAX_STAGES} values of N is exceeded: raise --step");
        return Err(Fault::new(message, None));
    }
    let sweep = Sweep::new(digits).with_threshold(flags.threshold);
    let question = Question::new(Task::Evaluate, None, flags.extra_digits, false);
    let program = line.fault.clone().map_or_else(|| question.read(&line.text), Err)?;
    let experiment = Experiment::new(&question, program)?;
    let (schedule, count) = (experiment.schedule(), sweep.count());
    if schedule.work.saturating_mul(count as u64) > MAX_SWEEP_WORK {
        let message = format!(
            "the limit of {MAX_SWEEP_WORK} numbers and operations in a sweep is exceeded by {count} \
             runs: narrow --digits, or raise --step"
        );
        return Err(Fault::new(message, None));
    }

    let bar = progress(count).with_message("proving the true value");
    let deviations_of = experiment.prove()?;
    bar.set_message("running");
    let ticker = bar.clone();
    let runs = pool.install(|| each_run(&sweep.with_progress(move || ticker.inc(1)), schedule));
    bar.set_message("proving the errors");
    let values: Vec<_> = runs.iter().filter_map(|run| run.values().ok()?.first()).collect();
    let mut deviations = deviations_of(&values)?.into_iter();
    let score = |run: SweepRun| ScoredRun {
        deviation: run.values().ok().and_then(|_| deviations.next()),
        run,
    };
    Ok(runs.into_iter().map(score).collect())
}

fn each_run(sweep: &Sweep, schedule: &Schedule) -> Vec<SweepRun> {
    sweep.run(|zero| {
        let outputs =
            schedule.run(&mut EveryOperation(zero), Vec::new()).map_err(|stop| stop.error)?;
        outputs.into_iter().next().flatten().ok_or_else(unassigned)
    })
}
