//! Fills a user's own workbook, and leaves the rest of it as it was.

mod blank;
mod growth;
mod lists;
mod package;
mod references;
mod sheet;
mod tree;

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use indexmap::{IndexMap, IndexSet};
use regex::{Captures, Regex};

use self::growth::Growths;
pub(crate) use self::package::Workbook;
use self::references::{Growth, LAST_ROW, cell_name};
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
    /// Refuses unpaired braces, and a row with the columns of two tables.
    pub fn placeholders(&self) -> Result<Vec<Placeholder>> {
        let mut all = Vec::new();
        for sheet in &self.sheets {
            let mut tables = HashMap::new();
            for (at, text) in &sheet.texts {
                let place = place(&sheet.name, *at);
                if PLACEHOLDER.replace_all(text, "").contains("{{") {
                    return Err(Error::new("после «{{» нет закрывающих «}}»").at(place));
                }
                for name in PLACEHOLDER.captures_iter(text).map(|it| name_in(&it)) {
                    if let Some((table, _)) = name.split_once("[].")
                        && tables.entry(at.0).or_insert(table.to_owned()) != table
                    {
                        let error = Error::new(format!(
                            "в одной строке две таблицы: {} и {table}",
                            tables[&at.0]
                        ));
                        return Err(error.at(place).hint("разнесите их по разным строкам"));
                    }
                    all.push(Placeholder { name, place: place.clone() });
                }
            }
        }
        Ok(all)
    }

    pub fn fill(mut self, documents: &[&Document]) -> Result<Filled> {
        let (mut sources, mut remarks) = (IndexMap::new(), IndexSet::new());
        let (mut cells, mut growths) = (Vec::new(), Growths(HashMap::new()));
        for sheet in &self.sheets {
            let (mut own, mut repeats) = (HashMap::new(), BTreeMap::new());
            for (at, text) in &sheet.texts {
                for name in PLACEHOLDER.captures_iter(text).map(|it| name_in(&it)) {
                    let source: &Source = sources
                        .entry(name.clone())
                        .or_insert_with(|| Source::find(&name, documents));
                    remarks.extend(
                        source.remark.as_ref().map(|it| {
                            format!("{}: {name}: {}", place(&sheet.name, *at), it.trim())
                        }),
                    );
                    repeats.extend(
                        name.contains("[].")
                            .then_some((at.0, source.values.len().max(1) as u32 - 1)),
                    );
                    own.insert(*at, text.clone());
                }
            }
            let growth = Growth(repeats.into_iter().collect());
            if sheet.texts.keys().next_back().is_some_and(|(row, _)| growth.last(*row) > LAST_ROW) {
                return Err(
                    Error::new("строки не помещаются на лист").at(format!("лист «{}»", sheet.name))
                );
            }
            growths.0.insert(sheet.name.to_lowercase(), growth);
            cells.push(own);
        }
        self.grow(&growths, |sheet, at, copy, cell| {
            let Some(text) = cells[sheet].get(&at) else { return };
            let value_of = |found: &Captures| {
                let name = name_in(found);
                let source = &sources[&name];
                (
                    source
                        .values
                        .get(if name.contains("[].") { copy } else { 0 })
                        .unwrap_or(&Value::Null),
                    source.decimals,
                )
            };
            let shown = |found: &Captures| match value_of(found) {
                (Value::Null, _) => String::new(),
                (value, decimals) => value.display(decimals),
            };
            let value = match PLACEHOLDER.captures(text).filter(|it| &it[0] == text.trim()) {
                Some(whole) => value_of(&whole).0.clone(),
                None => Value::Text(PLACEHOLDER.replace_all(text, shown).into_owned()),
            };
            sheet::set_value(cell, &value);
        })?;
        self.forget_results()?;
        Ok(Filled { bytes: self.bytes()?, remarks: remarks.into_iter().collect() })
    }
}
