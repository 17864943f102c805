//! Which threads the work runs on.

use std::sync::Once;

use rayon::ThreadPoolBuilder;

/// Keeps all that rayon would share out on the calling thread. Ours and a peer then run on the same core,
/// and a counter of allocations, which sees only its own thread, sees them all.
pub fn stay_on_this_thread() {
    static DONE: Once = Once::new();
    DONE.call_once(|| {
        let builder = ThreadPoolBuilder::new().num_threads(1).use_current_thread();
        builder.build_global().expect("rayon has not been used yet");
    });
}

/// `work` on two threads.
pub(crate) fn on_two_threads<I: Sync, O: Send>(work: impl Fn(&I) -> O + Sync) -> impl Fn(&I) -> O {
    let pool = ThreadPoolBuilder::new().num_threads(2).build().expect("threads can start");
    move |input| pool.install(|| work(input))
}
