//! Values that are worked out once, by whichever thread asks first.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread::{self, ThreadId};

use crate::error::Result;
use crate::runtime::threads::lock;
use crate::runtime::timings::timed;

/// Who waits for whom, among all the caches whose values are made of each other's.
#[derive(Default)]
pub(crate) struct Waits {
    awaited: Mutex<HashMap<ThreadId, Arc<Claim>>>,
    released: Condvar,
}

/// The thread that is working a value out; none once it has stopped.
struct Claim(Mutex<Option<ThreadId>>);

enum Entry<V> {
    Claimed(Arc<Claim>),
    Known(V),
}

pub(crate) struct Cache<K, V> {
    entries: Mutex<HashMap<K, Entry<V>>>,
    waits: Arc<Waits>,
}

impl<K: Eq + Hash + Clone, V: Clone> Cache<K, V> {
    pub fn new(waits: &Arc<Waits>) -> Self {
        Self { entries: Mutex::default(), waits: waits.clone() }
    }

    /// Takes over those of another cache's values that still hold.
    pub fn inherit(&self, other: &Self, holds: impl Fn(&V) -> bool) {
        let mut own = lock(&self.entries);
        for (key, entry) in lock(&other.entries).iter() {
            if let Entry::Known(value) = entry
                && holds(value)
            {
                own.insert(key.clone(), Entry::Known(value.clone()));
            }
        }
    }

    pub fn knows<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        matches!(lock(&self.entries).get(key), Some(Entry::Known(_)))
    }

    /// Forgets the other values, but for those that are being worked out.
    pub fn retain(&self, is_kept: impl Fn(&K) -> bool) {
        lock(&self.entries).retain(|key, entry| matches!(entry, Entry::Claimed(_)) || is_kept(key));
    }

    /// `work` may ask the cache again. An error is not kept, so each asker meets its own.
    pub fn get(&self, key: K, work: impl FnOnce() -> Result<V>) -> Result<V> {
        let _held = loop {
            let mut entries = lock(&self.entries);
            let claim = match entries.get(&key) {
                Some(Entry::Known(value)) => return Ok(value.clone()),
                Some(Entry::Claimed(claim)) if claim.owner().is_some() => claim.clone(),
                _ => {
                    let claim = Arc::new(Claim(Mutex::new(Some(thread::current().id()))));
                    entries.insert(key.clone(), Entry::Claimed(claim.clone()));
                    break Some(Held { claim, waits: &self.waits });
                }
            };
            drop(entries);
            // In a cycle each thread goes on alone, until it meets the cycle as an error.
            if !timed("waiting", || self.waits.wait_for(claim)) {
                break None;
            }
        };
        let value = work()?;
        lock(&self.entries).insert(key, Entry::Known(value.clone()));
        Ok(value)
    }
}

impl Claim {
    fn owner(&self) -> Option<ThreadId> {
        *lock(&self.0)
    }
}

impl Waits {
    /// False at once if the claim is this thread's, or that of one which waits for this.
    fn wait_for(&self, claim: Arc<Claim>) -> bool {
        let (own, mut awaited) = (thread::current().id(), lock(&self.awaited));
        if std::iter::successors(claim.owner(), |owner| awaited.get(owner)?.owner())
            .any(|owner| owner == own)
        {
            return false;
        }
        awaited.insert(own, claim.clone());
        let awaited = self.released.wait_while(awaited, |_| claim.owner().is_some());
        awaited.unwrap_or_else(PoisonError::into_inner).remove(&own);
        true
    }
}

/// Gives the claim up however the work ends, in a panic too.
struct Held<'a> {
    claim: Arc<Claim>,
    waits: &'a Waits,
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        // Under this lock, so that no thread is between its check and its wait.
        let _awaited = lock(&self.waits.awaited);
        *lock(&self.claim.0) = None;
        self.waits.released.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;
    use crate::error::Error;

    #[test]
    fn threads_share_one_working_out() {
        let (cache, runs) = (Cache::new(&Arc::default()), AtomicUsize::new(0));
        let work = || {
            thread::yield_now();
            Ok(runs.fetch_add(1, Ordering::Relaxed))
        };
        thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| {
                    (0..200).for_each(|key| assert_eq!(cache.get(key, work).unwrap(), key))
                });
            }
        });
        assert_eq!(runs.into_inner(), 200);
    }

    #[test]
    fn two_threads_that_need_each_others_values_both_finish() {
        let waits = Arc::default();
        let (caches, both_claimed) = ([(); 2].map(|()| Cache::new(&waits)), Barrier::new(2));
        let ask = |own: usize| {
            caches[own].get((), || {
                both_claimed.wait();
                caches[1 - own].get((), || Err::<u8, _>(Error::new("круг")))
            })
        };
        thread::scope(|scope| {
            let other = scope.spawn(|| ask(1));
            assert!(ask(0).is_err() && other.join().unwrap().is_err());
        });
    }

    #[test]
    fn an_error_or_a_panic_leaves_the_value_to_the_next_asker() {
        let cache = Cache::new(&Arc::default());
        assert!(cache.get((), || Err(Error::new("нет"))).is_err());
        assert!(crate::runtime::panics::catch(|| cache.get((), || panic!())).is_err());
        assert_eq!(
            thread::scope(|it| it.spawn(|| cache.get((), || Ok(7))).join()).unwrap().unwrap(),
            7
        );
    }
}
