//! Time limits, so that no body can hang a run.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use super::Trouble;

/// What one element may take, until a file's slow elements have used up their [`ALLOWANCE`].
const LIMIT: Duration = Duration::from_secs(10);
/// What one element may take after that. An element that needs more is slow.
const SHORT_LIMIT: Duration = Duration::from_millis(250);
/// Summed over the cores.
const ALLOWANCE: Duration = Duration::from_secs(40);

/// The time that one file's slow elements have taken.
#[derive(Default)]
pub(super) struct Clock {
    spent_milliseconds: AtomicU64,
    /// Threads that overran their limit, and may still be running.
    pub abandoned: AtomicUsize,
}

impl Clock {
    pub fn limit<T>(&self, work: impl FnOnce(Deadline) -> T) -> T {
        let spent = Duration::from_millis(self.spent_milliseconds.load(Ordering::Relaxed));
        let started = Instant::now();
        let outcome = work(Deadline(started + if spent < ALLOWANCE { LIMIT } else { SHORT_LIMIT }));
        let excess = started.elapsed().saturating_sub(SHORT_LIMIT);
        // Even adding zero would take the counter from the other cores.
        if !excess.is_zero() {
            self.spent_milliseconds.fetch_add(excess.as_millis() as u64, Ordering::Relaxed);
        }
        outcome
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Deadline(Instant);

impl Deadline {
    pub fn left(self) -> Duration {
        self.0.saturating_duration_since(Instant::now())
    }

    pub fn check(self) -> Result<(), Trouble> {
        if self.left().is_zero() { Err(Trouble::TimedOut) } else { Ok(()) }
    }
}
