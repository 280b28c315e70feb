//! Members of one shape that stand in the same way among neighbours of the same shapes, as on the
//! typical floors of a house. What follows from the neighbours is worked out for the first of them.

use std::hash::{Hash, Hasher};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHasher};

use super::Scene;
use crate::measure::SHARE;

/// Positions that differ by less are the same, in metres.
const GRAIN: f64 = 1e-9;

/// A result that names elements.
pub(super) trait Naming: Clone + Send + Sync {
    fn rename(&mut self, key: impl Fn(u32) -> u32);
}

impl Scene<'_> {
    /// The results of all members, in order. `near` gives the neighbours that `work` goes by and
    /// may name, or `None` for a member whose work looks farther.
    pub(super) fn of_each<T: Naming>(
        &self,
        near: impl Fn(usize) -> Option<Vec<usize>> + Sync,
        work: impl Fn(usize, &[usize]) -> Vec<T> + Sync,
    ) -> Vec<T> {
        let positions = || (0..self.members.len()).into_par_iter().with_max_len(SHARE);
        let surroundings = |position| {
            let near = near(position);
            (near.as_ref().and_then(|near| self.digest(position, near)), near.unwrap_or_default())
        };
        let (digests, nears): (Vec<_>, Vec<_>) = positions().map(surroundings).unzip();
        let mut firsts = FxHashMap::default();
        let first = |(position, digest): (usize, &Option<u64>)| {
            digest.map_or(position, |digest| *firsts.entry(digest).or_insert(position))
        };
        let firsts = Vec::from_iter(digests.iter().enumerate().map(first));
        let own = |position: usize| {
            let standing = |position: usize| self.standing_among(position, &nears[position]);
            let is_like_first =
                firsts[position] != position && standing(firsts[position]).eq(standing(position));
            (!is_like_first).then(|| work(position, &nears[position]))
        };
        let results: Vec<Option<Vec<T>>> = positions().map(own).collect();
        let of_member = |position: usize| {
            let source = if results[position].is_some() { position } else { firsts[position] };
            let (theirs, ours) = (&nears[source], &nears[position]);
            let counterpart = move |key: u32| {
                let found = theirs.binary_search_by_key(&key, |other| self.key(*other));
                self.key(found.map_or(position, |at| ours[at]))
            };
            results[source].iter().flatten().cloned().map(move |mut result| {
                (source != position).then(|| result.rename(counterpart));
                result
            })
        };
        positions().flat_map_iter(of_member).collect()
    }

    /// `None` if it or a neighbour has a shape of its own.
    fn digest(&self, position: usize, near: &[usize]) -> Option<u64> {
        let mut hasher = FxHasher::default();
        for (look, rest) in self.standing_among(position, near) {
            (look?, rest).hash(&mut hasher);
        }
        Some(hasher.finish())
    }

    /// For the member and each neighbour: its look, where it is from the member, and which is first.
    fn standing_among(
        &self,
        position: usize,
        near: &[usize],
    ) -> impl Iterator<Item = (Option<u64>, ([i64; 3], bool))> {
        let origin = self.looks[position].1;
        [position].into_iter().chain(near.iter().copied()).map(move |other| {
            let (look, place) = self.looks[other];
            (look, ((place - origin).on_grid(GRAIN), other < position))
        })
    }
}
