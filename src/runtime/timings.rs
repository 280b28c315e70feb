//! With `VEDOMOST_TIMINGS` set, says on standard error where the time goes.

use std::cell::Cell;
use std::fmt::Display;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

static STARTED: LazyLock<Option<Instant>> =
    LazyLock::new(|| std::env::var_os("VEDOMOST_TIMINGS").map(|_| Instant::now()));

thread_local! {
    /// What the timed work within the current one has taken.
    static INNER: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

pub(crate) fn mark(stage: &str) {
    if let Some(started) = *STARTED {
        eprintln!("at {:.3} s: {stage}", started.elapsed().as_secs_f64());
    }
}

/// Prints the milliseconds of the work, less those of the timed work within it.
pub(crate) fn timed<T>(name: impl Display, work: impl FnOnce() -> T) -> T {
    if STARTED.is_none() {
        return work();
    }
    let (started, earlier) = (Instant::now(), INNER.take());
    let (outcome, whole) = (work(), started.elapsed());
    let own = whole.saturating_sub(INNER.replace(earlier + whole));
    eprintln!("{:.1} ms: {name}", own.as_secs_f64() * 1e3);
    outcome
}
