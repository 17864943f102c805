//! What a terminal shows while the work goes on.

use indicatif::{ProgressBar, ProgressStyle};

use crate::output::progress;

/// A bar for work with a count of steps.
pub fn bar(work: &'static str, steps: usize) -> ProgressBar {
    progress(steps).with_message(work)
}

/// Runs work that tells nothing of its own progress, and shows its name and its time.
pub fn during<T>(work: &'static str, run: impl FnOnce() -> T) -> T {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}");
    let _spinner =
        bar(work, 0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
    run()
}
