//! Jobs side by side that may wait for each other. Rayon's threads must not wait so: one that is
//! idle in the middle of a job takes up another, which could then wait for the first.
//!
//! Polars works on the job's own thread, since most queries take less time than waking its pool.

use std::cell::Cell;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, ScopedJoinHandle};

use polars_async::executor::ALLOW_RAYON_THREADS;

use crate::error::Result;

/// More would mostly wait for the same views, and each holds its own results in memory.
const MOST_THREADS: usize = 4;
/// Queries nest as deep as their views do.
const STACK_BYTES: usize = 16 << 20;

thread_local! {
    /// The threads that the job on this one may take. `None` outside jobs.
    static SHARE: Cell<Option<usize>> = const { Cell::new(None) };
}

pub(crate) type Job<'a> = &'a mut (dyn FnMut() -> Result<()> + Send);

/// How many jobs could run side by side from here.
pub(crate) fn allowed() -> usize {
    SHARE.get().unwrap_or_else(|| rayon::current_num_threads().min(MOST_THREADS))
}

/// Starts the jobs in order, and gives the error of the earliest that fails, as one thread would.
/// Jobs within a job take turns on its thread, unless it runs alone.
pub(crate) fn run(jobs: &mut [Job]) -> Result<()> {
    let allowed = allowed();
    let threads = allowed.min(jobs.len());
    if threads < 2 && SHARE.get().is_some() {
        return jobs.iter_mut().try_for_each(|job| job());
    }
    let (waiting, failures) = (Mutex::new(jobs.iter_mut().enumerate()), Mutex::new(Vec::new()));
    let next = || lock(&failures).is_empty().then(|| lock(&waiting).next()).flatten();
    let work = || {
        for (position, job) in std::iter::from_fn(next) {
            if let Err(error) = job() {
                lock(&failures).push((position, error));
            }
        }
    };
    let share = if threads == 1 { allowed } else { 1 };
    std::thread::scope(|scope| {
        let start = |_| {
            Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
                SHARE.set(Some(share));
                ALLOW_RAYON_THREADS.set(false);
                work();
            })
        };
        (0..threads).flat_map(start).collect::<Vec<_>>().into_iter().for_each(join);
    });
    // Something is left only if the system gave no thread.
    work();
    let earliest = lock(&failures).drain(..).min_by_key(|(position, _)| *position);
    earliest.map_or(Ok(()), |(_, error)| Err(error))
}

/// [`run`] with a job for each item.
pub(crate) fn map<I: Sync, T: Send>(
    items: &[I],
    work: impl Fn(&I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let (work, mut results) = (&work, Vec::from_iter(items.iter().map(|_| None)));
    let mut jobs: Vec<_> = (items.iter().zip(&mut results))
        .map(|(item, result)| move || work(item).map(|value| *result = Some(value)))
        .collect();
    run(&mut jobs.iter_mut().map(|job| job as Job).collect::<Vec<_>>())?;
    Ok(results.into_iter().flatten().collect())
}

/// For work that uses rayon and may be called from a job, whose thread Polars has made a pool of one.
pub(crate) fn on_all_cores<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        let thread = Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work);
        thread.map_or_else(|_| work(), join)
    })
}

/// Has `spare` take up what `work` leaves of the cores. It must be work that can be left undone.
pub(crate) fn beside<T>(spare: impl FnOnce() + Send, work: impl FnOnce() -> T) -> T {
    std::thread::scope(|scope| {
        let thread = Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, spare);
        let outcome = work();
        thread.into_iter().for_each(join);
        outcome
    })
}

fn join<T>(thread: ScopedJoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Our locks guard nothing that a panic could leave half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Error;

    #[test]
    fn results_keep_their_order_and_the_earliest_error_wins() {
        let items: Vec<u32> = (0..100).collect();
        let nested = |item: &u32| map(&[*item, 0], |it| Ok(*it)).map(|pair| pair[0]);
        assert_eq!(map(&items, nested).unwrap(), items);
        let fail_late = |item: &u32| {
            (0..100 - item).for_each(|_| std::thread::yield_now());
            if *item < 40 { Ok(()) } else { Err(Error::new(item.to_string())) }
        };
        assert_eq!(map(&items, fail_late).unwrap_err().to_string(), "40");
    }

    #[test]
    fn polars_stays_on_a_jobs_thread_and_all_cores_stay_within_reach() {
        let look = |_: &()| {
            let of_polars = polars_core::runtime::RAYON.install(|| std::thread::current().id());
            Ok((of_polars == std::thread::current().id(), on_all_cores(rayon::current_num_threads)))
        };
        let cores = rayon::current_num_threads();
        assert_eq!(map(&[()], look).unwrap(), [(true, cores)]);
        assert_eq!(look(&()).unwrap(), (false, cores), "the caller's thread is left as it was");
    }

    #[test]
    fn a_jobs_panic_keeps_its_message() {
        let outcome = crate::runtime::panics::catch(|| {
            map(&[1, 2], |_| -> Result<()> { panic!("сбой") })
        });
        assert_eq!(outcome.unwrap_err(), "сбой");
    }
}
