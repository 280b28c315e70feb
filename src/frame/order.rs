//! Rows in the order of their keys. Equal rows keep the order that they had.

use std::ops::Range;

use super::column::Column;
use super::groups::{Groups, Members};
use super::kind::{Kind, NULL, Word, float_order};
use super::texts::Texts;
use crate::text::opening;

pub(crate) struct Key {
    pub column: Column,
    pub is_descending: bool,
    pub has_nulls_first: bool,
}

impl Members {
    /// Sorts each group. A key is read only where the earlier ones leave a tie.
    pub fn sorted(mut self, keys: &[Key], texts: &Texts) -> Self {
        let groups = self.starts.windows(2).map(|pair| pair[0] as usize..pair[1] as usize);
        let mut ties: Vec<Range<usize>> = groups.filter(|group| group.len() > 1).collect();
        let mut ranked = Vec::new();
        for key in keys.iter().filter(|key| key.column.constant().is_none()) {
            if ties.is_empty() {
                break;
            }
            let ranks = key.ranks(texts);
            for tie in std::mem::take(&mut ties) {
                let (mut at, rows) = (tie.start, &mut self.rows[tie]);
                ranked.clear();
                ranked.extend(rows.iter().map(|row| (ranks[*row as usize], *row)));
                ranked.sort_unstable();
                rows.iter_mut().zip(&ranked).for_each(|(row, (_, own))| *row = *own);
                for equal in ranked.chunk_by(|a, b| a.0 == b.0) {
                    ties.extend((equal.len() > 1).then_some(at..at + equal.len()));
                    at += equal.len();
                }
            }
        }
        self
    }
}

impl Key {
    fn ranks(&self, texts: &Texts) -> Vec<Word> {
        let is_float = self.column.kind == Kind::Float;
        let mut ranks = match self.column.kind {
            Kind::Text => text_ranks(&self.column, texts),
            _ => self.column.words().into_owned(),
        };
        for rank in &mut ranks {
            *rank = match if is_float { float_order(*rank) } else { *rank } {
                NULL if self.has_nulls_first => Word::MIN,
                NULL => NULL,
                rank if self.is_descending => !rank,
                rank => rank,
            };
        }
        ranks
    }
}

fn text_ranks(column: &Column, texts: &Texts) -> Vec<Word> {
    let groups = Groups::of(std::slice::from_ref(column), column.len());
    let entry = |(row, group): (&u32, u32)| {
        texts.get(column.get(*row as usize)).map(|text| (opening(text), text, group))
    };
    let mut distinct = Vec::from_iter(groups.firsts.iter().zip(0..).filter_map(entry));
    distinct.sort_unstable();
    let mut ranks = vec![NULL; groups.len()];
    distinct.iter().zip(0..).for_each(|((.., group), rank)| ranks[*group as usize] = rank);
    groups.of_row.iter().map(|group| ranks[*group as usize]).collect()
}
