//! Which rows are alike. Grouping, `DISTINCT`, joins and functions of texts all rest on it.

use rustc_hash::FxHashMap;

use super::column::{Column, NO_ROW};
use super::kind::{Kind, NULL, Word};

/// Groups are numbered in the order of their first rows. Nulls are alike.
pub(crate) struct Groups {
    pub of_row: Vec<u32>,
    pub firsts: Vec<u32>,
}

/// The rows of each group, in order.
pub(crate) struct Members {
    pub rows: Vec<u32>,
    /// Where each group starts in `rows`, and where the last one ends.
    pub starts: Vec<u32>,
}

impl Groups {
    pub fn of(columns: &[Column], height: usize) -> Self {
        // Each row's values are the digits of one key, for as long as they fit in it.
        let (mut keys, mut range) = (Vec::new(), 1_u64);
        for column in columns.iter().filter(|column| column.constant().is_none()) {
            let (digits, base) = digits(column);
            if range == 1 {
                (keys, range) = (digits, base);
                continue;
            }
            if range.checked_mul(base).is_none_or(|it| it > Word::MAX as u64) {
                (keys, range) = Self::by_keys(&keys, range).into_keys();
            }
            keys.iter_mut().zip(digits).for_each(|(key, digit)| *key = *key * base as Word + digit);
            range *= base;
        }
        match range {
            1 => Self { of_row: vec![0; height], firsts: vec![0; height.min(1)] },
            _ => Self::by_keys(&keys, range),
        }
    }

    /// All rows as one group, even if there are none.
    pub fn whole(height: usize) -> Self {
        Self { of_row: vec![0; height], firsts: vec![if height == 0 { NO_ROW } else { 0 }] }
    }

    /// A `range` that is not too wide must hold the keys.
    fn by_keys(keys: &[Word], range: u64) -> Self {
        let mut firsts = Vec::new();
        let mut group = |known: &mut u32, row: u32| {
            if *known == 0 {
                firsts.push(row);
                *known = firsts.len() as u32;
            }
            *known - 1
        };
        let rows = keys.iter().enumerate().map(|(row, key)| (*key, row as u32));
        let of_row = if range <= 8 * keys.len() as u64 + 256 {
            let mut known = vec![0; range as usize];
            rows.map(|(key, row)| group(&mut known[key as usize], row)).collect()
        } else {
            let (mut known, mut last) = (FxHashMap::default(), None);
            let find = |(key, row)| match last {
                Some((earlier, found)) if earlier == key => found,
                _ => last.insert((key, group(known.entry(key).or_default(), row))).1,
            };
            rows.map(find).collect()
        };
        Self { of_row, firsts }
    }

    fn into_keys(self) -> (Vec<Word>, u64) {
        (self.of_row.into_iter().map(Word::from).collect(), self.firsts.len().max(1) as u64)
    }

    pub fn len(&self) -> usize {
        self.firsts.len()
    }

    /// Each row's group.
    pub fn column(&self) -> Column {
        Column::new(Kind::UInt32, self.of_row.iter().map(|group| Word::from(*group)).collect())
    }

    pub fn members(&self) -> Members {
        Members::of(&self.of_row, self.len())
    }
}

impl Members {
    pub(super) fn of(groups: &[u32], count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        groups.iter().for_each(|group| starts[*group as usize] += 1);
        (1..=count).for_each(|at| starts[at] += starts[at - 1]);
        let mut rows = vec![0; groups.len()];
        for (row, group) in groups.iter().enumerate().rev() {
            starts[*group as usize] -= 1;
            rows[starts[*group as usize] as usize] = row as u32;
        }
        Self { rows, starts }
    }

    #[inline]
    pub fn get(&self, group: usize) -> &[u32] {
        &self.rows[self.starts[group] as usize..self.starts[group + 1] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.starts.len() - 1).map(|group| self.get(group))
    }
}

/// The least word, and how far the greatest is from it. `None` if all are null.
pub(super) fn spread(words: &[Word]) -> Option<(Word, u64)> {
    // One more than a null is the least of all words.
    let widen = |(least, past): (Word, Word), word: &Word| {
        (least.min(*word), past.max(word.wrapping_add(1)))
    };
    let (least, past) = words.iter().fold((NULL, Word::MIN), widen);
    (least != NULL).then(|| (least, past.abs_diff(least) - 1))
}

/// A number for each row, equal where the values are, and a bound on them under 2³¹.
fn digits(column: &Column) -> (Vec<Word>, u64) {
    let mut words = column.words().into_owned();
    match spread(&words).filter(|(_, span)| *span < 1 << 30) {
        Some((least, span)) => {
            words.iter_mut().for_each(|it| *it = if *it == NULL { 0 } else { *it - least + 1 });
            (words, span + 2)
        }
        None => Groups::by_keys(&words, u64::MAX).into_keys(),
    }
}
