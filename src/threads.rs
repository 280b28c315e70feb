//! Jobs side by side that may wait for each other. Rayon's threads must not wait so: one that is
//! idle in the middle of a job takes up another, which could then wait for the first.

use std::cell::Cell;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::Result;

/// More would mostly wait for the same views, and each holds its own results in memory.
const MOST_THREADS: usize = 4;
/// Queries nest as deep as their views do.
const STACK_BYTES: usize = 16 << 20;

thread_local! {
    static IS_IN_A_JOB: Cell<bool> = const { Cell::new(false) };
}

pub(crate) type Job<'a> = &'a mut (dyn FnMut() -> Result<()> + Send);

/// Starts the jobs in order, and gives the error of the earliest that fails, as one thread would.
/// Jobs within a job take turns on its thread.
pub(crate) fn run(jobs: &mut [Job]) -> Result<()> {
    let threads = rayon::current_num_threads().min(MOST_THREADS).min(jobs.len());
    if threads < 2 || IS_IN_A_JOB.get() {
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
    std::thread::scope(|scope| {
        let start = |_| {
            let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
            builder.spawn_scoped(scope, || {
                IS_IN_A_JOB.set(true);
                work();
            })
        };
        for thread in (0..threads).flat_map(start).collect::<Vec<_>>() {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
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
    fn a_jobs_panic_keeps_its_message() {
        let outcome =
            crate::panics::catch(|| map(&[1, 2], |_| -> Result<()> { panic!("сбой") }));
        assert_eq!(outcome.unwrap_err(), "сбой");
    }
}
