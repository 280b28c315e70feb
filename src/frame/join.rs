//! The pairs of rows whose keys are equal.

use super::column::{Column, NO_ROW};
use super::groups::{Groups, Members};
use super::kind::NULL;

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
            lone.flat_map(|(rows, _)| rows).for_each(|row| add(NO_ROW, *row));
        }
        [left, right]
    }
}
