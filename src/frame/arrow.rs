//! Columns to Arrow and back, and from one kind to another.

use std::sync::{Arc, OnceLock};

use polars::prelude::{
    BooleanChunked, Column as Arrow, DataType, Float64Chunked, IdxCa, Int64Chunked, IntoColumn,
    NewChunkedArray, PlSmallStr, PolarsResult, StringChunked,
};

use super::column::{Column, NO_ROW, Picks, Rows, Store};
use super::groups::Groups;
use super::import::{fits_words, words_of};
use super::kind::{Kind, NULL, Word, as_float, of_float};
use super::texts::Texts;

const UNNAMED: PlSmallStr = PlSmallStr::EMPTY;

impl Column {
    pub fn from_arrow(arrow: &Arrow, texts: &Arc<Texts>) -> Self {
        let kind = if fits_words(arrow) { Kind::of(arrow.dtype()) } else { Kind::Foreign };
        if kind != Kind::Foreign && arrow.null_count() == arrow.len() {
            return Self::same(kind, NULL, arrow.len());
        }
        let store = Store { words: OnceLock::new(), origin: Some((arrow.clone(), texts.clone())) };
        Self { kind, store: store.into(), rows: Rows::All(arrow.len()) }
    }

    pub fn dtype(&self) -> DataType {
        let foreign = self.store.origin.as_ref().filter(|_| self.kind == Kind::Foreign);
        foreign.map_or(self.kind.dtype(), |(arrow, _)| arrow.dtype().clone())
    }

    pub fn to_arrow(&self, texts: &Texts) -> PolarsResult<Arrow> {
        let take = |arrow: &Arrow, rows: &[u32]| {
            let rows = rows.iter().map(|row| Some(*row).filter(|row| *row != NO_ROW));
            arrow.take(&IdxCa::from_iter_options(UNNAMED, rows))
        };
        let is_as_it_came =
            |arrow: &&Arrow| self.kind == Kind::Foreign || *arrow.dtype() == self.kind.dtype();
        if let Some(arrow) = self.store.origin.as_ref().map(|it| &it.0).filter(is_as_it_came) {
            return match &self.rows {
                Rows::Picked(rows) => take(arrow, rows),
                _ => Ok(arrow.clone()),
            };
        }
        let words = self.words();
        let cells = words.iter().map(|word| Some(*word).filter(|word| *word != NULL));
        match self.kind {
            Kind::Null => Ok(Arrow::full_null(UNNAMED, self.len(), &DataType::Null)),
            Kind::Boolean => {
                let truths = cells.map(|it| Some(it? != 0));
                Ok(BooleanChunked::from_iter_options(UNNAMED, truths).into_column())
            }
            Kind::Float => {
                let numbers = cells.map(|it| it.map(as_float));
                Ok(Float64Chunked::from_iter_options(UNNAMED, numbers).into_column())
            }
            Kind::Text => {
                let groups = Groups::of(std::slice::from_ref(self), self.len());
                let distinct = groups.firsts.iter().map(|row| texts.get(words[*row as usize]));
                take(
                    &StringChunked::from_iter_options(UNNAMED, distinct).into_column(),
                    &groups.of_row,
                )
            }
            _ => Int64Chunked::from_iter_options(UNNAMED, cells)
                .into_column()
                .cast(&self.kind.dtype()),
        }
    }

    /// Fails on a value that the other kind cannot hold.
    pub fn cast(&self, kind: Kind, texts: &Arc<Texts>) -> PolarsResult<Self> {
        let is_whole = self.kind.is_integer() || self.kind == Kind::Boolean;
        let fits = || {
            let ((least, most), (own_least, own_most)) = (kind.limits(), self.kind.limits());
            let holds = |word: &Word| *word == NULL || (least..=most).contains(word);
            least <= own_least && own_most <= most || self.words().iter().all(holds)
        };
        if self.kind == kind
            || self.constant() == Some(NULL)
            || is_whole && kind.is_integer() && fits()
        {
            return Ok(Self { kind, ..self.clone() });
        } else if self.len() == 0 {
            return Ok(Self::same(kind, NULL, 0));
        } else if is_whole && kind == Kind::Float {
            return Ok(self.map(kind, |it| if it == NULL { NULL } else { of_float(it as f64) }));
        }
        // Polars reads and prints the rest, each distinct value once.
        let by_polars = |column: &Self| {
            let arrow = column.to_arrow(texts)?.strict_cast(&kind.dtype())?;
            PolarsResult::Ok(Self::new(kind, words_of(&arrow, texts)))
        };
        if self.kind == Kind::Foreign {
            return by_polars(self);
        }
        let Groups { of_row, firsts } = Groups::of(std::slice::from_ref(self), self.len());
        Ok(by_polars(&self.take(&Picks::new(firsts)))?.take(&Picks::new(of_row)))
    }

    /// With a foreign column as the integers, numbers or texts that it holds.
    pub fn plain(&self, texts: &Arc<Texts>) -> PolarsResult<Self> {
        let Some((arrow, _)) = self.store.origin.as_ref().filter(|_| self.kind == Kind::Foreign)
        else {
            return Ok(self.clone());
        };
        match arrow.dtype() {
            dtype if dtype.is_integer() && fits_words(arrow) => self.cast(Kind::Int64, texts),
            dtype if dtype.is_numeric() && !dtype.is_integer() => self.cast(Kind::Float, texts),
            _ => self.cast(Kind::Text, texts),
        }
    }
}
