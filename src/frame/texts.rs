//! Each distinct text of a project, kept once and known by its number.

use std::hash::BuildHasher;
use std::sync::Mutex;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::kind::Word;
use crate::runtime::threads::lock;

/// Enough that threads seldom want the same one.
const SHELVES: usize = 32;

/// Numbers depend on which thread came first, so nothing may be ordered by them.
#[derive(Default)]
pub(crate) struct Texts {
    by_number: boxcar::Vec<Box<str>>,
    /// Numbers by the hashes of their texts. Of two texts with one hash, the later takes the next.
    shelves: [Mutex<FxHashMap<u64, u32>>; SHELVES],
}

impl Texts {
    pub fn word(&self, text: &str) -> Word {
        let mut hash = FxBuildHasher.hash_one(text);
        let mut shelf = lock(&self.shelves[(hash >> 40) as usize % SHELVES]);
        loop {
            let number =
                *shelf.entry(hash).or_insert_with(|| self.by_number.push(text.into()) as u32);
            if *self.by_number[number as usize] == *text {
                return number.into();
            }
            hash = hash.wrapping_add(1);
        }
    }

    /// `None` for a null.
    #[inline]
    pub fn get(&self, word: Word) -> Option<&str> {
        self.by_number.get(u32::try_from(word).ok()? as usize).map(AsRef::as_ref)
    }
}
