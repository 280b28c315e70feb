//! A column of words. Filters, joins and sorts copy no cell: they only say which rows are meant.

use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use super::import::words_of;
use super::kind::{Kind, NULL, Word, as_float, of_float};
use super::texts::Texts;

/// In a list of rows, stands for a row of nulls.
pub(crate) const NO_ROW: u32 = u32::MAX;

#[derive(Clone)]
pub(crate) struct Column {
    pub kind: Kind,
    pub(super) store: Arc<Store>,
    pub(super) rows: Rows,
}

pub(super) struct Store {
    pub words: OnceLock<Vec<Word>>,
    /// The Arrow column that it stands for, which becomes words when they are first read.
    pub origin: Option<(polars::prelude::Column, Arc<Texts>)>,
}

#[derive(Clone)]
pub(super) enum Rows {
    All(usize),
    /// The first word, this many times. Most models leave most properties empty.
    Same(usize),
    Picked(Arc<Vec<u32>>),
}

/// Rows to take from any number of columns.
pub(crate) struct Picks {
    rows: Arc<Vec<u32>>,
    has_gaps: bool,
    /// Columns that were picked alike are so again: each earlier list, with what it has become.
    composed: RefCell<Vec<[Arc<Vec<u32>>; 2]>>,
}

impl Picks {
    pub fn new(rows: Vec<u32>) -> Self {
        let has_gaps = rows.iter().fold(false, |has, row| has | (*row == NO_ROW));
        Self { rows: rows.into(), has_gaps, composed: RefCell::default() }
    }

    /// The same rows, for other columns.
    pub fn again(&self) -> Self {
        Self { rows: self.rows.clone(), has_gaps: self.has_gaps, composed: RefCell::default() }
    }

    pub fn rows(&self) -> &[u32] {
        &self.rows
    }

    /// These rows of those that were picked before.
    pub fn among(&self, earlier: &[u32]) -> Vec<u32> {
        self.rows.iter().map(|row| earlier.get(*row as usize).copied().unwrap_or(NO_ROW)).collect()
    }

    fn after(&self, earlier: &Arc<Vec<u32>>) -> Arc<Vec<u32>> {
        let mut composed = self.composed.borrow_mut();
        let known = composed.iter().position(|[own, _]| Arc::ptr_eq(own, earlier));
        let at = known.unwrap_or_else(|| {
            composed.push([earlier.clone(), self.among(earlier).into()]);
            composed.len() - 1
        });
        composed[at][1].clone()
    }
}

impl Store {
    fn of(words: Vec<Word>) -> Arc<Self> {
        Arc::new(Self { words: words.into(), origin: None })
    }

    #[inline]
    fn words(&self) -> &[Word] {
        let import = |(arrow, texts): &(_, Arc<Texts>)| words_of(arrow, texts);
        self.words.get_or_init(|| self.origin.as_ref().map(import).unwrap_or_default())
    }
}

impl Column {
    pub fn new(kind: Kind, words: Vec<Word>) -> Self {
        let first = words.first().copied().unwrap_or(NULL);
        match words.iter().all(|word| *word == first) {
            true => Self::same(kind, first, words.len()),
            false => Self { kind, rows: Rows::All(words.len()), store: Store::of(words) },
        }
    }

    pub fn same(kind: Kind, word: Word, height: usize) -> Self {
        Self { kind, store: Store::of(vec![word]), rows: Rows::Same(height) }
    }

    pub fn of_numbers(numbers: impl Iterator<Item = Option<f64>>) -> Self {
        Self::new(Kind::Float, numbers.map(|it| it.map_or(NULL, of_float)).collect())
    }

    pub fn of_texts<S: AsRef<str>>(values: impl Iterator<Item = Option<S>>, texts: &Texts) -> Self {
        let word = |text: Option<S>| text.map_or(NULL, |text| texts.word(text.as_ref()));
        Self::new(Kind::Text, values.map(word).collect())
    }

    pub fn of_integers<T: Into<Word>>(kind: Kind, values: impl Iterator<Item = Option<T>>) -> Self {
        Self::new(kind, values.map(|it| it.map_or(NULL, Into::into)).collect())
    }

    /// One after another. They must be of this kind.
    pub fn stacked(kind: Kind, parts: &[Self]) -> Self {
        let height = parts.iter().map(Self::len).sum();
        let mut filled = parts.iter().filter(|part| part.len() > 0);
        let first = filled.next().cloned().unwrap_or_else(|| Self::same(kind, NULL, 0));
        match first.constant() {
            _ if first.len() == height => first,
            Some(word) if filled.all(|part| part.constant() == Some(word)) => {
                Self::same(kind, word, height)
            }
            _ => {
                let mut words = Vec::with_capacity(height);
                parts.iter().for_each(|part| part.append_to(&mut words));
                Self::new(kind, words)
            }
        }
    }

    pub fn len(&self) -> usize {
        match &self.rows {
            Rows::All(height) | Rows::Same(height) => *height,
            Rows::Picked(rows) => rows.len(),
        }
    }

    /// The word of every row, where it is known to be one.
    pub fn constant(&self) -> Option<Word> {
        matches!(self.rows, Rows::Same(_)).then(|| self.store.words()[0])
    }

    #[inline]
    pub fn get(&self, row: usize) -> Word {
        let at = match &self.rows {
            Rows::All(_) => row,
            Rows::Same(_) => 0,
            Rows::Picked(rows) => rows[row] as usize,
        };
        self.store.words().get(at).copied().unwrap_or(NULL)
    }

    /// Of a column of floats.
    #[inline]
    pub fn number(&self, row: usize) -> Option<f64> {
        Some(self.get(row)).filter(|word| *word != NULL).map(as_float)
    }

    pub fn words(&self) -> Cow<'_, [Word]> {
        if let Rows::All(_) = self.rows {
            return self.store.words().into();
        }
        let mut words = Vec::with_capacity(self.len());
        self.append_to(&mut words);
        words.into()
    }

    fn append_to(&self, list: &mut Vec<Word>) {
        let words = self.store.words();
        match &self.rows {
            Rows::All(_) => list.extend_from_slice(words),
            Rows::Same(height) => list.resize(list.len() + height, words[0]),
            Rows::Picked(rows) => list
                .extend(rows.iter().map(|row| words.get(*row as usize).copied().unwrap_or(NULL))),
        }
    }

    pub fn take(&self, picks: &Picks) -> Self {
        let rows = match &self.rows {
            Rows::Same(_) if !picks.has_gaps || self.constant() == Some(NULL) => {
                Rows::Same(picks.rows.len())
            }
            Rows::Same(height) => Rows::Picked(picks.among(&vec![0; *height]).into()),
            Rows::All(_) => Rows::Picked(picks.rows.clone()),
            Rows::Picked(earlier) => Rows::Picked(picks.after(earlier)),
        };
        Self { kind: self.kind, store: self.store.clone(), rows }
    }

    /// Works on every word, nulls too.
    pub fn map(&self, kind: Kind, work: impl Fn(Word) -> Word) -> Self {
        let words = self.store.words();
        let picked = |row: &u32| work(words.get(*row as usize).copied().unwrap_or(NULL));
        match &self.rows {
            Rows::Same(height) => Self::same(kind, work(words[0]), *height),
            Rows::All(_) => Self::new(kind, words.iter().map(|word| work(*word)).collect()),
            Rows::Picked(rows) => Self::new(kind, rows.iter().map(picked).collect()),
        }
    }

    /// Works on every pair of words, nulls too.
    pub fn zip(&self, other: &Self, kind: Kind, work: impl Fn(Word, Word) -> Word) -> Self {
        if let Some(right) = other.constant() {
            return self.map(kind, |left| work(left, right));
        }
        let mut words = self.words().into_owned();
        words.iter_mut().zip(&*other.words()).for_each(|(left, right)| *left = work(*left, *right));
        Self::new(kind, words)
    }

    /// The same cells, with no hold on a far longer column that they were picked from.
    pub(super) fn compact(&self) -> Self {
        match (&self.rows, &self.store.origin) {
            (Rows::Picked(rows), None) if 4 * rows.len() < self.store.words().len() => {
                Self::new(self.kind, self.words().into_owned())
            }
            _ => self.clone(),
        }
    }
}
