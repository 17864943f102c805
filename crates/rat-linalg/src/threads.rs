//! Shares independent tasks among threads, if the `rayon` feature is on.

/// The results of `count` tasks, in order. `work` is the [cost](crate::cost) of them all.
pub(crate) fn map<T: Send>(count: usize, work: f64, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut results: Vec<_> = (0..count).map(|_| None).collect();
    stream(count, work, task, |index, result| results[index] = Some(result));
    results.into_iter().flatten().collect()
}

/// Runs `count` tasks, and gives each result to `finish`, in any order.
///
/// Only the calling thread runs `finish`. That is where results are rounded, since a strategy need
/// not be `Sync`.
#[cfg_attr(not(feature = "rayon"), expect(unused_variables))]
pub(crate) fn stream<T: Send>(
    count: usize,
    work: f64,
    task: impl Fn(usize) -> T + Sync,
    mut finish: impl FnMut(usize, T),
) {
    #[cfg(feature = "rayon")]
    if work > pool::WORTHWHILE && count > 1 && rayon::current_num_threads() > 1 {
        return pool::stream(count, task, finish);
    }
    (0..count).for_each(|index| finish(index, task(index)));
}

#[cfg(feature = "rayon")]
mod pool {
    use std::ops::Range;
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::sync::mpsc::channel;

    /// Less work than this does not repay waking a thread.
    pub(super) const WORTHWHILE: f64 = 1e6;

    /// The tasks for each thread in a batch, which limits the results that wait to be finished.
    const BATCH: usize = 64;

    pub(super) fn stream<T: Send>(
        count: usize,
        task: impl Fn(usize) -> T + Sync,
        mut finish: impl FnMut(usize, T),
    ) {
        let size = BATCH * rayon::current_num_threads();
        for start in (0..count).step_by(size) {
            batch(start..count.min(start + size), &task, &mut finish);
        }
    }

    /// The calling thread takes a task itself whenever no result is waiting. It waits only for tasks
    /// that are running, and the other threads never wait, so a busy pool cannot deadlock.
    fn batch<T: Send>(
        indices: Range<usize>,
        task: &(impl Fn(usize) -> T + Sync),
        finish: &mut impl FnMut(usize, T),
    ) {
        let next = AtomicUsize::new(indices.start);
        let run_next = &|| {
            let index = next.fetch_add(1, Ordering::Relaxed);
            (index < indices.end).then(|| (index, task(index)))
        };
        let others = rayon::current_num_threads().min(indices.len()) - 1;
        rayon::in_place_scope(|scope| {
            let (sender, receiver) = channel();
            for sender in std::iter::repeat_n(sender, others) {
                scope.spawn(
                    move |_| {
                        while run_next().is_some_and(|result| sender.send(result).is_ok()) {}
                    },
                );
            }
            let take =
                || receiver.try_recv().ok().or_else(run_next).or_else(|| receiver.recv().ok());
            for (index, result) in std::iter::from_fn(take).take(indices.len()) {
                finish(index, result);
            }
        });
    }
}
