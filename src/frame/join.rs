//! The pairs of rows whose keys are equal.

use super::column::{Column, NO_ROW};
use super::groups::{Groups, Members, spread};
use super::kind::{NULL, Word};

/// Which rows of the right table each row of the left one meets. A null key meets none.
pub(crate) struct Matches {
    /// For each left row, its group among the right ones.
    groups: Vec<u32>,
    right: Members,
}

impl Matches {
    /// Each pair of keys is a left and a right column of one kind. With none, all rows meet.
    pub fn new(keys: &[[Column; 2]], [left, right]: [usize; 2]) -> Self {
        if left == 0 || right == 0 {
            return Self { groups: vec![0; left], right: Members::of(&vec![0; right], 1) };
        }
        if let [key] = keys
            && let Some(matches) = Self::by_close_values(key, 4 * (left + right) + 256)
        {
            return matches;
        }
        let stack = |[left, right]: &[Column; 2]| {
            Column::stacked(left.kind, &[right.clone(), left.clone()])
        };
        let all = Groups::of(&Vec::from_iter(keys.iter().map(stack)), left + right);
        let (count, mut of_right) = (all.len(), all.of_row);
        let groups = of_right.split_off(right);
        for [_, key] in keys {
            let nulls = key.words();
            let nulls = of_right.iter_mut().zip(&*nulls).filter(|(_, word)| **word == NULL);
            nulls.for_each(|(group, _)| *group = count as u32);
        }
        Self { groups, right: Members::of(&of_right, count + 1) }
    }

    /// Most joins are on an element's key, which can itself serve as the number of a group.
    fn by_close_values([left, right]: &[Column; 2], widest: usize) -> Option<Self> {
        let words = right.words();
        let (least, span) =
            spread(&words).filter(|(_, span)| *span < widest.min(1 << 30) as u64)?;
        let group = |word: &Word, otherwise: u64| {
            Some(word.wrapping_sub(least) as u64).filter(|it| *it <= span).unwrap_or(otherwise)
                as u32
        };
        let of_right = Vec::from_iter(words.iter().map(|word| group(word, span + 1)));
        let groups = left.words().iter().map(|word| group(word, span + 2)).collect();
        Some(Self { groups, right: Members::of(&of_right, span as usize + 3) })
    }

    /// For each left row, whether it meets any.
    pub fn are_found(&self) -> impl Iterator<Item = bool> {
        self.groups.iter().map(|group| !self.right.get(*group as usize).is_empty())
    }

    /// The left and the right row of each pair, in the order of the left table. A side that is
    /// kept whole has its lone rows beside [`NO_ROW`].
    pub fn pairs(&self, keeps_left: bool, keeps_right: bool) -> [Vec<u32>; 2] {
        let [mut left, mut right] = [(); 2].map(|()| Vec::with_capacity(self.groups.len()));
        let mut add = |ours: u32, theirs: u32| (left.push(ours), right.push(theirs)).0;
        for (group, row) in self.groups.iter().zip(0..) {
            match self.right.get(*group as usize) {
                [] if keeps_left => add(row, NO_ROW),
                met => met.iter().for_each(|other| add(row, *other)),
            }
        }
        if keeps_right {
            let mut is_met = vec![false; self.right.starts.len()];
            self.groups.iter().for_each(|group| is_met[*group as usize] = true);
            let lone = self.right.iter().zip(is_met).filter(|(_, is_met)| !is_met);
            let mut lone = Vec::from_iter(lone.flat_map(|(rows, _)| rows));
            lone.sort_unstable();
            lone.into_iter().for_each(|row| add(NO_ROW, *row));
        }
        [left, right]
    }
}
