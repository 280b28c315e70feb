//! Our SQL functions that depend on nothing but their arguments.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::{LazyLock, Mutex};

use polars::prelude::udf::UserDefinedFunction;
use polars::prelude::*;
use polars::sql::FunctionRegistry;
use regex::Regex;
use rustc_hash::FxHashMap;

use crate::document::Value;
use crate::model::columns::{booleans, integers, numbers, texts};
use crate::pipeline::setup::kinds::Kind;
use crate::read::source::sha256;
use crate::read::step::is_subclass;
use crate::runtime::threads::lock;
use crate::text;
use crate::text::pattern::{Pattern, Subject};
use crate::values::{number, plan};

/// Polars' own `ROUND` rounds half to even, and its `STRPOS` counts bytes.
pub(super) const REPLACED: [(&str, &str); 2] =
    [("round", "round_half_away"), ("strpos", "char_position")];

#[derive(Default)]
pub(super) struct Registry(HashMap<String, UserDefinedFunction>);

impl Registry {
    /// Adds a row-by-row function. Its arguments all have one length, and where they are texts it
    /// sees each distinct row once.
    pub fn add(
        &mut self,
        name: &str,
        output: DataType,
        body: impl Fn(&Arguments) -> PolarsResult<Column> + Send + Sync + 'static,
    ) {
        let own_name = name.to_owned();
        let call = move |columns: &mut [Column]| {
            let height = columns.iter().map(Column::len).find(|len| *len != 1).unwrap_or(1);
            let distinct = Distinct::of(columns, height)?;
            let reduce = |column: &Column| match &distinct {
                Some(it) if column.len() == height => column.take(&it.first_rows),
                Some(it) => Ok(column.new_from_index(0, it.first_rows.len())),
                None if column.len() == height => Ok(column.clone()),
                None => Ok(column.new_from_index(0, height)),
            };
            let arguments = Arguments {
                function: own_name.clone(),
                columns: columns.iter().map(reduce).collect::<PolarsResult<_>>()?,
            };
            let result = body(&arguments)?.with_name(arguments.column(0)?.name().clone());
            match distinct {
                Some(it) => result.take(&it.places),
                None => Ok(result),
            }
        };
        let field = move |_: &Schema, inputs: &[Field]| {
            Ok(Field::new(
                inputs.first().map(|input| input.name().clone()).unwrap_or_default(),
                output.clone(),
            ))
        };
        let mut function = UserDefinedFunction::new(name.into(), BaseColumnUdf::new(call, field));
        function.options = polars::sql::FunctionOptions::elementwise();
        self.0.insert(name.to_owned(), function);
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl FunctionRegistry for Registry {
    fn register(&mut self, name: &str, function: UserDefinedFunction) -> PolarsResult<()> {
        self.0.insert(name.to_owned(), function);
        Ok(())
    }

    fn get_udf(&self, name: &str) -> PolarsResult<Option<UserDefinedFunction>> {
        Ok(self.0.get(name).cloned())
    }

    fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }
}

/// A model has few distinct classes, names and materials, however many elements it has.
struct Distinct {
    first_rows: IdxCa,
    /// For each row, the place of its like among `first_rows`.
    places: IdxCa,
}

impl Distinct {
    /// `None` unless all that vary are texts.
    fn of(columns: &[Column], height: usize) -> PolarsResult<Option<Self>> {
        let varying = || columns.iter().filter(|it| it.len() == height);
        if height < 2 || !varying().all(|it| it.dtype().is_string()) {
            return Ok(None);
        }
        let (mut places, mut first_rows) = (vec![0; height], Vec::new());
        for column in varying() {
            let (texts, mut known) = (column.str()?.rechunk(), FxHashMap::default());
            first_rows.clear();
            for ((text, place), row) in texts.downcast_as_array().iter().zip(&mut places).zip(0..) {
                *place = *known.entry((*place, text)).or_insert_with(|| {
                    first_rows.push(row);
                    first_rows.len() as IdxSize - 1
                });
            }
        }
        let [first_rows, places] =
            [first_rows, places].map(|it| IdxCa::from_vec(PlSmallStr::EMPTY, it));
        Ok(Some(Self { first_rows, places }))
    }
}

pub(super) struct Arguments {
    function: String,
    pub columns: Vec<Column>,
}

impl Arguments {
    fn column(&self, position: usize) -> PolarsResult<&Column> {
        let missing = || polars_err!(SQLSyntax: "функции {} нужен аргумент № {}", self.function, position + 1);
        self.columns.get(position).ok_or_else(missing)
    }

    pub fn texts(&self, position: usize) -> PolarsResult<StringChunked> {
        Ok(self.column(position)?.cast(&DataType::String)?.str()?.rechunk().into_owned())
    }

    pub fn numbers(&self, position: usize) -> PolarsResult<Float64Chunked> {
        Ok(self.column(position)?.strict_cast(&DataType::Float64)?.f64()?.clone())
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
    fn map_pairs<C, T>(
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
    fn map_decimals<T>(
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

/// Compiling takes longer than most queries, which each building runs again.
fn regex(source: &str) -> PolarsResult<Regex> {
    const MOST_KEPT: usize = 200;
    static KNOWN: LazyLock<Mutex<HashMap<String, Regex>>> = LazyLock::new(Mutex::default);
    if let Some(known) = lock(&KNOWN).get(source) {
        return Ok(known.clone());
    }
    let regex = Regex::new(source).map_err(
        |error| polars_err!(SQLSyntax: "неверное регулярное выражение '{}': {}", source, error),
    )?;
    let mut known = lock(&KNOWN);
    if known.len() < MOST_KEPT {
        known.insert(source.to_owned(), regex.clone());
    }
    Ok(regex)
}

/// A UUID of version 8, the one for custom hashes, so that the same text always gives the same id.
fn uuid(text: &str) -> String {
    let hex = sha256(text.as_bytes());
    format!("{}-{}-8{}-8{}-{}", &hex[..8], &hex[8..12], &hex[13..16], &hex[17..20], &hex[20..32])
}

pub(super) fn standard() -> Registry {
    use DataType::{Boolean, Float64, String as Text, UInt32};
    let mut registry = Registry::default();
    registry.add("round_half_away", Float64, |a| Ok(numbers("", a.map_decimals(number::round)?)));
    registry.add("number_text", Text, |a| Ok(texts("", a.map_decimals(number::format)?)));
    registry.add("to_number", Float64, |a| Ok(numbers("", a.map_text(number::parse)?)));
    registry.add("to_cadastral", Text, |a| {
        let checked = |t: &str| match Kind::Cadastral.read(Value::Text(t.to_owned())) {
            Ok(Value::Text(number)) => Some(number),
            _ => None,
        };
        Ok(texts("", a.map_text(checked)?))
    });
    registry.add("fold", Text, |a| Ok(texts("", a.map_text(|t| Some(text::fold(t)))?)));
    registry.add("sort_key", Text, |a| Ok(texts("", a.map_text(|t| Some(text::natural_key(t)))?)));
    registry.add("uuid", Text, |a| Ok(texts("", a.map_text(|t| Some(uuid(t)))?)));
    registry.add("filled", Text, |a| {
        Ok(texts("", a.map_text(|t| (!text::is_blank(t)).then(|| t.trim().to_owned()))?))
    });
    registry.add("char_position", UInt32, |a| {
        let position = |t: &str, part: &String| {
            Some(t.find(part).map_or(0, |at| t[..at].chars().count() as u32 + 1))
        };
        Ok(integers("", a.map_pairs(|part| Ok(part.to_owned()), position)?))
    });
    registry.add("matches", Boolean, |a| {
        let found = a.map_pairs(
            |source| Ok(Pattern::new(source)),
            |t, pattern| Some(pattern.matches(&Subject::new(t))),
        )?;
        Ok(booleans("", found.map(|found| Some(found == Some(true)))))
    });
    registry.add("is_a", Boolean, |a| {
        let is_any = |class: &str, list: &String| {
            Some(list.split('|').any(|name| is_subclass(class, name.trim())))
        };
        Ok(booleans(
            "",
            a.map_pairs(|list| Ok(list.to_owned()), is_any)?.map(|found| Some(found == Some(true))),
        ))
    });
    registry.add("regexp_extract", Text, |a| {
        let first_group = |t: &str, regex: &Regex| {
            let groups = regex.captures(t)?;
            Some(groups.iter().skip(1).flatten().next().or(groups.get(0))?.as_str().to_owned())
        };
        Ok(texts("", a.map_pairs(regex, first_group)?))
    });
    registry.add("tidy_name", Text, |a| {
        let (names, mut known) = (a.texts(0)?, FxHashMap::default());
        let thicknesses = (a.columns.len() > 1).then(|| a.numbers(1)).transpose()?;
        let tidied = names.iter().enumerate().map(|(row, name)| {
            let thickness = thicknesses.as_ref().and_then(|it| it.get(row)).map(f64::round);
            let tidied = known.entry((name?, thickness.map(f64::to_bits)));
            tidied.or_insert_with(|| crate::text::tidy::tidy(name?, thickness)).clone()
        });
        Ok(texts("", tidied))
    });
    add_plan_functions(&mut registry);
    super::arithmetic::add_to(&mut registry);
    super::calendar::add_to(&mut registry);
    registry
}

fn add_plan_functions(registry: &mut Registry) {
    registry.add("plan_area", DataType::Float64, |a| {
        Ok(numbers("", a.map_text(|t| Some(plan::area(&plan::from_text(t))))?))
    });
    registry.add("plan_covers", DataType::UInt32, |a| {
        let marks = |list: &str| {
            Ok(list.split('|').filter_map(|text| plan::mark(&plan::from_text(text))).collect())
        };
        let count =
            |t: &str, marks: &Vec<_>| Some(plan::count_covered(&plan::from_text(t), marks) as u32);
        Ok(integers("", a.map_pairs(marks, count)?))
    });
    type Combine = fn(&[plan::Ring], &[plan::Ring]) -> Vec<plan::Ring>;
    let combinations: [(_, Combine); 2] =
        [("plan_intersection", plan::intersection), ("plan_difference", plan::difference)];
    for (name, combine) in combinations {
        registry.add(name, DataType::String, move |a| {
            let combined = |t: &str, other: &Vec<plan::Ring>| {
                plan::to_text(&combine(&plan::from_text(t), other))
            };
            Ok(texts("", a.map_pairs(|other| Ok(plan::from_text(other)), combined)?))
        });
    }
    registry.add("plan_envelope", DataType::String, |a| {
        let (outlines, gaps, holes) = (a.texts(0)?, a.numbers(1)?, a.numbers(2)?);
        let rows = outlines.iter().zip(gaps.iter().zip(holes.iter()));
        Ok(texts(
            "",
            rows.map(|(outline, (gap, hole))| {
                plan::to_text(&plan::envelope(&plan::from_text(outline?), gap?, hole?))
            }),
        ))
    });
}
