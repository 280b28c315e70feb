//! Fills a user's own workbook, and leaves the rest of it as it was.

mod blank;
mod formulas;
mod functions;
mod growth;
mod lists;
mod package;
mod parts;
mod records;
mod references;
mod sheet;
mod tree;

use std::sync::LazyLock;

use indexmap::{IndexMap, IndexSet};
use regex::{Captures, Regex};

use self::formulas::Growths;
pub(crate) use self::package::Workbook;
use self::records::Growth;
use self::references::{LAST_ROW, cell_name};
use crate::document::{Document, Status, Value};
use crate::error::{Error, Result};

static PLACEHOLDER: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\{\{([^{}]*)\}\}").expect("a valid pattern"));

/// A name between double braces: `tep.living_area`, or `tep.apartments[].area`.
pub(crate) struct Placeholder {
    pub name: String,
    /// Its sheet and cell, for messages.
    pub place: String,
}

/// The bytes of a filled workbook, and what the user should know of it.
pub(crate) struct Filled {
    pub bytes: Vec<u8>,
    pub remarks: Vec<String>,
}

fn name_in(found: &Captures) -> String {
    found[1].split_whitespace().collect()
}

fn names_in(text: &str) -> impl Iterator<Item = String> {
    PLACEHOLDER.captures_iter(text).map(|it| name_in(&it))
}

fn place(sheet: &str, (row, column): (u32, u32)) -> String {
    format!("лист «{sheet}», ячейка {}", cell_name(column, row))
}

/// What a name stands for: one value, or one for each row of a table.
struct Source {
    values: Vec<Value>,
    decimals: u8,
    remark: Option<String>,
}

impl Source {
    fn find(name: &str, documents: &[&Document]) -> Self {
        let (id, rest) = name.split_once('.').unwrap_or_default();
        let document = documents.iter().find(|it| it.id == id);
        let of_table = |(table, column): (&str, &str)| {
            let table = document?.tables.iter().find(|it| it.id == table && !it.rows.is_empty())?;
            let at = table.columns.iter().position(|it| it.id == column)?;
            let values = Vec::from_iter(table.rows.iter().map(|row| row[at].clone()));
            let empty = values.iter().filter(|it| **it == Value::Null).count();
            let remark =
                (empty > 0).then(|| format!("нет значения в {empty} строках из {}", values.len()));
            Some(Self { values, decimals: table.columns[at].decimals, remark })
        };
        let of_field = || {
            let field =
                document?.fields.iter().find(|it| it.id == rest && it.value != Value::Null)?;
            let remark = match field.status {
                Status::Estimated => {
                    Some(format!("это оценка. {}", field.note.as_deref().unwrap_or_default()))
                }
                _ => field.note.clone().filter(|_| field.is_doubtful),
            };
            Some(Self { values: vec![field.value.clone()], decimals: field.decimals, remark })
        };
        let missing = || Self {
            values: Vec::new(),
            decimals: 0,
            remark: Some("нет данных, ячейка пуста".to_owned()),
        };
        rest.split_once("[].").map_or_else(of_field, of_table).unwrap_or_else(missing)
    }
}

impl Workbook {
    /// Refuses unpaired braces, and a record with the columns of two tables.
    pub fn placeholders(&self) -> Result<Vec<Placeholder>> {
        let mut all = Vec::new();
        for sheet in &self.sheets {
            for (at, text) in &sheet.texts {
                let place = place(&sheet.name, *at);
                if PLACEHOLDER.replace_all(text, "").contains("{{") {
                    return Err(Error::new("после «{{» нет закрывающих «}}»").at(place));
                }
                all.extend(names_in(text).map(|name| Placeholder { name, place: place.clone() }));
            }
            sheet.records()?;
        }
        Ok(all)
    }

    pub fn fill(mut self, documents: &[&Document]) -> Result<Filled> {
        let (mut sources, mut remarks) = (IndexMap::new(), IndexSet::new());
        for Placeholder { name, place } in self.placeholders()? {
            let source: &Source =
                sources.entry(name.clone()).or_insert_with(|| Source::find(&name, documents));
            remarks
                .extend(source.remark.as_ref().map(|it| format!("{place}: {name}: {}", it.trim())));
        }
        let unfilled = self.unfilled_places()?.into_iter();
        remarks.extend(unfilled.map(|it| format!("{it}: имена заполняются только в ячейках")));
        let growths = self.growths(&sources)?;
        for sheet in &mut self.sheets {
            let (texts, strings) = (sheet.texts.clone(), std::mem::take(&mut sheet.strings));
            sheet.grow(&growths, &mut remarks, |at, copy, cell| {
                let Some(text) = texts.get(&at).filter(|it| it.contains("{{")) else { return };
                let value_of = |found: &Captures| {
                    let name = name_in(found);
                    let source = &sources[&name];
                    let value = source.values.get(if name.contains("[].") { copy } else { 0 });
                    (value.unwrap_or(&Value::Null), source.decimals)
                };
                let shown = |found: &Captures| match value_of(found) {
                    (Value::Null, _) => String::new(),
                    (value, decimals) => value.display(decimals),
                };
                let span =
                    |found: Captures| (found.get(0).map_or(0..0, |it| it.range()), shown(&found));
                match (
                    PLACEHOLDER.captures(text).filter(|it| &it[0] == text.trim()),
                    strings.get(&at),
                ) {
                    (Some(whole), _) => sheet::set_value(cell, value_of(&whole).0),
                    (None, Some(string)) => {
                        let spans = Vec::from_iter(PLACEHOLDER.captures_iter(text).map(span));
                        sheet::set_string(cell, string, &spans);
                    }
                    (None, None) => {
                        let text = PLACEHOLDER.replace_all(text, shown).into_owned();
                        sheet::set_value(cell, &Value::Text(text));
                    }
                }
            });
        }
        self.follow_parts(&growths)?;
        self.rename_table_columns()?;
        self.forget_results()?;
        Ok(Filled { bytes: self.bytes()?, remarks: remarks.into_iter().collect() })
    }

    fn growths(&self, sources: &IndexMap<String, Source>) -> Result<Growths> {
        let mut growths = Growths::default();
        for sheet in &self.sheets {
            let mut records = sheet.records()?;
            for record in &mut records {
                let columns =
                    sources.iter().filter(|it| it.0.split("[].").next() == Some(&record.table));
                record.copies = columns.map(|it| it.1.values.len() as u32).fold(1, u32::max);
            }
            let texts = sheet.texts.keys().map(|at| (*at, false));
            let cells = texts.chain(sheet.formulas.iter().map(|at| (*at, true))).collect();
            let growth = Growth { records, cells };
            if growth.cells.keys().next_back().is_some_and(|(row, _)| growth.last(*row) > LAST_ROW)
            {
                return Err(
                    Error::new("строки не помещаются на лист").at(format!("лист «{}»", sheet.name))
                );
            }
            growths.sheets.insert(sheet.name.to_lowercase(), growth);
        }
        Ok(growths)
    }
}
