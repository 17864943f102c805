//! What every sweep has: a range of N, threads, and a progress bar.

use std::io;
use std::ops::RangeInclusive;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rat_arith::{Error, MAX_DIGITS};
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Reads `16..=36`, `16..37` or one number.
pub fn digit_range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let number = |text: &str| {
        text.trim().parse::<usize>().or(Err("expected a range such as 16..=36, or one number"))
    };
    let (start, end) = match (text.split_once("..="), text.split_once("..")) {
        (Some((start, last)), _) => (number(start)?, number(last)?.saturating_add(1)),
        (None, Some((start, end))) => (number(start)?, number(end)?),
        (None, None) => (number(text)?, number(text)?.saturating_add(1)),
    };
    if start >= end {
        Err(Error::EmptyRange.to_string())
    } else if end > MAX_DIGITS {
        Err(Error::TooLarge.to_string())
    } else {
        Ok(start..=end - 1)
    }
}

/// A pool of so many threads, or else of one for each core.
pub fn thread_pool(threads: Option<u16>) -> io::Result<ThreadPool> {
    ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from)).build().map_err(|error| {
        let wanted = threads.map_or("a thread for each core".into(), |n| format!("{n} threads"));
        io::Error::other(format!(
            "cannot start {wanted} within this process's limits on memory and threads: \
             ask for fewer with --threads ({error})"
        ))
    })
}

/// A bar that shows only when stderr is a terminal, and leaves nothing behind.
pub fn progress(steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} {elapsed} {msg}");
    let bar = ProgressBar::new(steps as u64).with_finish(ProgressFinish::AndClear);
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    if !bar.is_hidden() {
        // Its clock must go on through a long step.
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}
