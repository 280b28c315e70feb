//! What a function of ours is, and how it reads its arguments.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use polars::prelude::{DataType, PolarsError, PolarsResult, polars_err};
use rustc_hash::FxHashMap;

use crate::frame::{Column, Groups, Kind, Picks, Texts};

type Body = dyn Fn(&Arguments) -> PolarsResult<Column> + Send + Sync;

/// Gives a value for each row of its arguments.
#[derive(Clone)]
pub(super) struct Function {
    pub output: DataType,
    body: Arc<Body>,
}

impl Function {
    pub fn call(
        &self,
        name: &str,
        columns: Vec<Column>,
        height: usize,
        texts: &Arc<Texts>,
    ) -> PolarsResult<Column> {
        let arguments = Arguments { function: name, columns, height, texts };
        arguments.column(0).and_then(|_| (self.body)(&arguments))
    }
}

/// The functions that one query has bound to their data, before those that every query has.
#[derive(Default)]
pub(super) struct Registry {
    own: FxHashMap<String, Function>,
    standard: Option<&'static Self>,
}

impl Registry {
    pub fn over(standard: &'static Self) -> Self {
        Self { own: FxHashMap::default(), standard: Some(standard) }
    }

    /// Adds a function that, where it reads or writes texts, sees each distinct row once.
    pub fn add(
        &mut self,
        name: &str,
        output: DataType,
        body: impl Fn(&Arguments) -> PolarsResult<Column> + Send + Sync + 'static,
    ) {
        let kind = Kind::of(&output);
        self.add_whole(name, output, move |arguments| {
            on_distinct_rows(arguments.clone(), kind, &body)
        });
    }

    /// Adds a function that is quicker than finding the distinct rows.
    pub fn add_whole(
        &mut self,
        name: &str,
        output: DataType,
        body: impl Fn(&Arguments) -> PolarsResult<Column> + Send + Sync + 'static,
    ) {
        self.own.insert(name.to_owned(), Function { output, body: Arc::new(body) });
    }

    pub fn get(&self, name: &str) -> Option<&Function> {
        self.own.get(name).or_else(|| self.standard?.get(name))
    }

    pub fn len(&self) -> usize {
        self.own.len()
    }
}

pub(super) fn on_distinct_rows(
    arguments: Arguments,
    output: Kind,
    body: &dyn Fn(&Arguments) -> PolarsResult<Column>,
) -> PolarsResult<Column> {
    let Arguments { columns, height, .. } = &arguments;
    let mut varying = columns.iter().filter(|column| column.constant().is_none());
    if *height == 0 && output != Kind::Foreign {
        return Ok(Column::new(output, Vec::new()));
    } else if output != Kind::Text && varying.any(|column| column.kind != Kind::Text) {
        return body(&arguments);
    }
    let Groups { of_row, firsts } = Groups::of(columns, *height);
    if firsts.len() == *height {
        return body(&arguments);
    }
    let (height, firsts) = (firsts.len(), Picks::new(firsts));
    let columns = columns.iter().map(|column| column.take(&firsts)).collect();
    Ok(body(&Arguments { columns, height, ..arguments })?.take(&Picks::new(of_row)))
}

#[derive(Clone)]
pub(super) struct Arguments<'a> {
    pub function: &'a str,
    pub columns: Vec<Column>,
    pub height: usize,
    pub texts: &'a Arc<Texts>,
}

impl<'a> Arguments<'a> {
    pub fn lacks(&self, position: usize) -> PolarsError {
        polars_err!(SQLSyntax: "функции {} нужен аргумент № {}", self.function, position + 1)
    }

    pub fn column(&self, position: usize) -> PolarsResult<&Column> {
        self.columns.get(position).ok_or_else(|| self.lacks(position))
    }

    pub fn texts(&self, position: usize) -> PolarsResult<Vec<Option<&'a str>>> {
        let column = self.column(position)?.cast(Kind::Text, self.texts)?;
        Ok(column.words().iter().map(|word| self.texts.get(*word)).collect())
    }

    pub fn constant_text(&self, position: usize) -> PolarsResult<&'a str> {
        let word = self.column(position)?.cast(Kind::Text, self.texts)?.constant();
        word.and_then(|word| self.texts.get(word)).ok_or_else(|| self.lacks(position))
    }

    pub fn all_texts(&self) -> PolarsResult<Vec<Vec<Option<&'a str>>>> {
        (0..self.columns.len()).map(|position| self.texts(position)).collect()
    }

    pub fn numbers(&self, position: usize) -> PolarsResult<Column> {
        self.column(position)?.cast(Kind::Float, self.texts)
    }

    pub fn keys(&self, position: usize) -> PolarsResult<Column> {
        self.column(position)?.cast(Kind::UInt32, self.texts)
    }

    pub fn of_texts<S: AsRef<str>>(&self, values: impl Iterator<Item = Option<S>>) -> Column {
        Column::of_texts(values, self.texts)
    }

    pub fn map_text<T>(
        &self,
        work: impl Fn(&'a str) -> Option<T>,
    ) -> PolarsResult<impl Iterator<Item = Option<T>>> {
        Ok(self.texts(0)?.into_iter().map(move |text| work(text?)))
    }

    /// Applies `work` to a text and a compiled second argument.
    pub fn map_pairs<C, T>(
        &self,
        compile: impl Fn(&'a str) -> PolarsResult<C>,
        work: impl Fn(&'a str, &C) -> Option<T>,
    ) -> PolarsResult<std::vec::IntoIter<Option<T>>> {
        let (mut compiled, mut results) = (FxHashMap::default(), Vec::with_capacity(self.height));
        let rules = self.column(1)?.cast(Kind::Text, self.texts)?;
        for (subject, word) in self.texts(0)?.into_iter().zip(&*rules.words()) {
            results.push(match subject.zip(self.texts.get(*word)) {
                Some((subject, rule)) => match compiled.entry(*word) {
                    Entry::Occupied(known) => work(subject, known.get()),
                    Entry::Vacant(place) => work(subject, place.insert(compile(rule)?)),
                },
                None => None,
            });
        }
        Ok(results.into_iter())
    }

    /// Applies `work` to a number and its decimals, which are 0 unless given.
    pub fn map_decimals<T>(
        &self,
        work: impl Fn(f64, u8) -> T,
    ) -> PolarsResult<impl Iterator<Item = Option<T>>> {
        let values = self.numbers(0)?;
        let decimals = match self.columns.len() {
            1 => Column::same(Kind::UInt32, 0, self.height),
            _ => self.keys(1)?,
        };
        Ok((0..self.height).map(move |row| {
            Some(work(values.number(row)?, u32::try_from(decimals.get(row)).ok()?.min(6) as u8))
        }))
    }
}
