//! How a function of ours is given to Polars, and how it reads its arguments.

use std::collections::hash_map::Entry;

use polars::prelude::udf::UserDefinedFunction;
use polars::prelude::*;
use polars::sql::{FunctionOptions, FunctionRegistry};
use rustc_hash::FxHashMap;

use super::distinct::{Distinct, varies};

/// The functions that one query has bound to their data, before those that every query has.
#[derive(Default)]
pub(super) struct Registry {
    own: FxHashMap<String, UserDefinedFunction>,
    standard: Option<&'static Self>,
}

impl Registry {
    pub fn over(standard: &'static Self) -> Self {
        Self { own: FxHashMap::default(), standard: Some(standard) }
    }

    fn get(&self, name: &str) -> Option<&UserDefinedFunction> {
        self.own.get(name).or_else(|| self.standard?.get(name))
    }

    /// Adds a row-by-row function. Its arguments all have one length, and where they are texts it
    /// sees each distinct row once.
    pub fn add(
        &mut self,
        name: &str,
        output: DataType,
        body: impl Fn(&Arguments) -> PolarsResult<Column> + Send + Sync + 'static,
    ) {
        let (own_name, gives_text) = (name.to_owned(), output.is_string());
        self.add_whole(name, output, FunctionOptions::elementwise(), move |columns, height| {
            let varying = Vec::from_iter(columns.iter().filter(|it| varies(it, height)));
            let distinct = Distinct::of(&varying, gives_text)?;
            let rows = match &distinct {
                Some(it) => it.first_rows.len(),
                None if varying.is_empty() => height.min(1),
                None => height,
            };
            let reduce = |column: &Column| match &distinct {
                _ if !varies(column, height) => Ok(column.new_from_index(0, rows)),
                Some(it) => column.take(&it.first_rows),
                None => Ok(column.clone()),
            };
            let arguments = Arguments {
                function: own_name.clone(),
                columns: columns.iter().map(reduce).collect::<PolarsResult<_>>()?,
            };
            let result = body(&arguments)?;
            match distinct {
                Some(it) if result.null_count() < rows => result.take(&it.places),
                _ if rows < height => Ok(result.new_from_index(0, height)),
                _ => Ok(result),
            }
        });
    }

    /// Adds a function of its arguments as Polars gives them, and of their height.
    pub fn add_whole(
        &mut self,
        name: &str,
        output: DataType,
        options: FunctionOptions,
        body: impl Fn(&[Column], usize) -> PolarsResult<Column> + Send + Sync + 'static,
    ) {
        let own_name = name.to_owned();
        let call = move |columns: &mut [Column]| {
            let first = columns.first().ok_or_else(|| lacking(&own_name, 0))?;
            let height = columns.iter().map(Column::len).find(|len| *len != 1).unwrap_or(1);
            Ok(body(columns, height)?.with_name(first.name().clone()))
        };
        let field = move |_: &Schema, inputs: &[Field]| {
            let name = inputs.first().map(|input| input.name().clone()).unwrap_or_default();
            Ok(Field::new(name, output.clone()))
        };
        let function = UserDefinedFunction::new(name.into(), BaseColumnUdf::new(call, field));
        self.own.insert(name.to_owned(), UserDefinedFunction { options, ..function });
    }
}

fn lacking(function: &str, position: usize) -> PolarsError {
    polars_err!(SQLSyntax: "функции {} нужен аргумент № {}", function, position + 1)
}

impl FunctionRegistry for Registry {
    fn register(&mut self, name: &str, _: UserDefinedFunction) -> PolarsResult<()> {
        polars_bail!(SQLInterface: "нельзя определить функцию {}", name)
    }

    fn get_udf(&self, name: &str) -> PolarsResult<Option<UserDefinedFunction>> {
        Ok(self.get(name).cloned())
    }

    fn contains(&self, name: &str) -> bool {
        self.get(name).is_some()
    }
}

pub(super) struct Arguments {
    function: String,
    pub columns: Vec<Column>,
}

impl Arguments {
    pub fn column(&self, position: usize) -> PolarsResult<&Column> {
        self.columns.get(position).ok_or_else(|| lacking(&self.function, position))
    }

    pub fn texts(&self, position: usize) -> PolarsResult<StringChunked> {
        Ok(self.column(position)?.cast(&DataType::String)?.str()?.rechunk().into_owned())
    }

    pub fn all_texts(&self) -> PolarsResult<Vec<StringChunked>> {
        (0..self.columns.len()).map(|position| self.texts(position)).collect()
    }

    pub fn numbers(&self, position: usize) -> PolarsResult<Float64Chunked> {
        Ok(self.column(position)?.strict_cast(&DataType::Float64)?.f64()?.rechunk().into_owned())
    }

    pub fn keys(&self, position: usize) -> PolarsResult<UInt32Chunked> {
        Ok(self.column(position)?.strict_cast(&DataType::UInt32)?.u32()?.clone())
    }

    pub fn map_text<T>(
        &self,
        work: impl Fn(&str) -> Option<T>,
    ) -> PolarsResult<std::vec::IntoIter<Option<T>>> {
        self.map_text_at(0, work)
    }

    pub fn map_text_at<T>(
        &self,
        position: usize,
        work: impl Fn(&str) -> Option<T>,
    ) -> PolarsResult<std::vec::IntoIter<Option<T>>> {
        Ok(Vec::from_iter(self.texts(position)?.iter().map(|text| work(text?))).into_iter())
    }

    /// Applies `work` to a text and a compiled second argument.
    pub fn map_pairs<C, T>(
        &self,
        compile: impl Fn(&str) -> PolarsResult<C>,
        work: impl Fn(&str, &C) -> Option<T>,
    ) -> PolarsResult<std::vec::IntoIter<Option<T>>> {
        let (subjects, rules) = (self.texts(0)?, self.texts(1)?);
        let (mut compiled, mut results) =
            (FxHashMap::default(), Vec::with_capacity(subjects.len()));
        for (subject, rule) in subjects.iter().zip(rules.iter()) {
            results.push(match subject.zip(rule) {
                Some((subject, rule)) => match compiled.entry(rule) {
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
    ) -> PolarsResult<std::vec::IntoIter<Option<T>>> {
        let values = self.numbers(0)?;
        let decimals = match self.columns.len() {
            1 => UInt32Chunked::full(PlSmallStr::EMPTY, 0, values.len()),
            _ => self.keys(1)?,
        };
        let results = values
            .iter()
            .zip(decimals.iter())
            .map(|(value, decimals)| Some(work(value?, decimals?.min(6) as u8)));
        Ok(results.collect::<Vec<_>>().into_iter())
    }
}
