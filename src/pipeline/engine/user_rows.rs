//! Which rows of the user's tables took effect. Every other row has a remark.
//!
//! A row took effect if `lookup` finds it in any view, or if its table's query `used` gives it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use polars::prelude::DataFrame;
use rustc_hash::{FxHashMap, FxHashSet};
use toml::Spanned;

use super::cells::{column_values, optional_texts};
use super::{Asker, Engine, Scope};
use crate::document::Value;
use crate::error::Result;
use crate::model::measures::standard;
use crate::pipeline::setup::Setup;
use crate::pipeline::setup::library::File;
use crate::pipeline::sql::{Found, FoundRows, Query};
use crate::runtime::threads::lock;
use crate::text::{closest, fold};

/// The model is read with these, so every document depends on them.
pub(super) const OF_THE_MODEL: [&str; 2] = ["kept_elements", "properties"];
const UNUSED: &str = "не применена: ни к чему не подошла, или раньше неё действует другая строка";

/// What is wrong with the rows of one of the user's files.
pub(crate) struct FileRemarks {
    /// Its place among the files of its table.
    pub part: usize,
    /// By line: how the row begins, and its remark.
    pub rows: BTreeMap<u32, (String, String)>,
}

/// The views that look the table up.
fn askers<'a>(setup: &'a Setup, table: &'a str) -> impl Iterator<Item = &'a File> {
    let views = setup.definitions.library.views().into_values();
    views.filter(move |file| file.text.contains(table) && Query::whole(file).looks_up(table))
}

/// The queries by which the rows of a table are accounted for, under its name in SQL.
pub(super) fn queries<'a>(setup: &'a Setup, table: &'a str) -> Vec<Query<'a>> {
    let declared = setup.definitions.table_read_as(table).into_iter();
    let declared = declared.flat_map(|(file, it)| {
        it.used.iter().chain(it.known.values()).map(move |query| Query::inline(file, query))
    });
    askers(setup, table).map(Query::whole).chain(declared).collect()
}

impl Engine {
    /// Of a table by its name in SQL.
    pub fn row_remarks(&self, table: &str) -> Result<Arc<[FileRemarks]>> {
        self.row_remarks.get(table.to_owned(), || {
            let whole = self.table(table)?;
            let mut remarks = self.unknown_values(table, &whole)?;
            if let Some(used) = self.used_rows(table)? {
                let count = self.setup.tables.user_parts(table).map(DataFrame::height).sum();
                for row in (0..count).filter(|row| !used.contains(row)) {
                    remarks.entry(row).or_insert_with(|| UNUSED.to_owned());
                }
            }
            let (mut files, mut first) = (Vec::new(), 0);
            for (part, frame) in self.setup.tables.user_parts(table).enumerate() {
                let lines = frame.column("line")?.u32()?;
                let row = |(row, remark): (&usize, &String)| {
                    Some((lines.get(row - first)?, (opening(frame, row - first), remark.clone())))
                };
                let rows = remarks.range(first..first + frame.height()).filter_map(row).collect();
                files.push(FileRemarks { part, rows });
                first += frame.height();
            }
            Ok(files.into())
        })
    }

    /// What each row of a table matched, in the views that look it up.
    pub fn row_matches(&self, table: &str) -> Result<Found> {
        let mut found = self.watch(table, true)?.unwrap_or_default();
        if table == "properties" {
            found.counts = self.property_matches()?;
            found.columns.insert("name".to_owned());
        }
        Ok(found)
    }

    /// Runs a query that stands in a table's own definition.
    pub fn ask_of_table(&self, table: &str, query: &Spanned<String>) -> Result<DataFrame> {
        let declared = self.setup.definitions.table_read_as(table);
        let ask = |(file, _)| self.at(Scope::Project).run(Query::inline(file, query));
        Ok(declared.map(ask).transpose()?.unwrap_or_default())
    }

    /// In how many elements each of the user's rows of `properties` found its property.
    fn property_matches(&self) -> Result<FxHashMap<usize, u32>> {
        let elements = self.model.table("elements")?;
        let classes =
            Vec::from_iter(elements.column("class")?.str()?.iter().map(Option::unwrap_or_default));
        Ok(self.setup.dialect.matched_user_rows(&self.model.attributes, &classes))
    }

    /// Runs the views that look a table up, and notes what they find. `None` if there are none.
    fn watch(&self, table: &str, counts_things: bool) -> Result<Option<Found>> {
        let (found, views) = (FoundRows::default(), Vec::from_iter(askers(&self.setup, table)));
        lock(&found).counts_things = counts_things;
        for file in &views {
            let watched = Some((table.to_owned(), found.clone()));
            Asker { watched, ..self.at(Scope::Project) }.run(Query::whole(file))?;
        }
        Ok((!views.is_empty()).then(|| std::mem::take(&mut *lock(&found))))
    }

    /// What a column's query `known` gives, if it has one.
    pub fn known_values(&self, table: &str, column: &str) -> Result<Option<BTreeSet<String>>> {
        let declared = self.setup.definitions.table_read_as(table);
        let Some(query) =
            declared.and_then(|(file, it)| Some(Query::inline(file, it.known.get(column)?)))
        else {
            return Ok(None);
        };
        let known = column_values(&self.at(Scope::Project).run(query)?, "value");
        Ok(Some(
            known.map_err(|error| query.locate(error, 1))?.iter().map(|it| it.display(0)).collect(),
        ))
    }

    /// From 0. `None` for a table of reference, such as norms, whose rows need not all serve.
    fn used_rows(&self, table: &str) -> Result<Option<FxHashSet<usize>>> {
        let mut used = None::<FxHashSet<usize>>;
        if table == "properties" {
            used = Some(self.property_matches()?.into_keys().collect());
        }
        if let Some(found) = self.watch(table, false)? {
            used.get_or_insert_default().extend(found.rows);
        }
        let declared = self.setup.definitions.table_read_as(table);
        if let Some(query) =
            declared.and_then(|(file, it)| Some(Query::inline(file, it.used.as_ref()?)))
        {
            let rows = column_values(&self.at(Scope::Project).run(query)?, "row");
            let rows = rows.map_err(|error| query.locate(error, 1))?;
            let places = rows.iter().filter_map(|it| (it.as_number()? as usize).checked_sub(1));
            used.get_or_insert_default().extend(places);
        }
        // A row may be meant for the survey beside the model.
        if let Some((used, survey)) = used.as_mut().zip(self.survey.as_ref()) {
            used.extend(survey.used_rows(table)?.into_iter().flatten());
        }
        Ok(used)
    }

    /// The user's rows, from 0, with a value that its column's query `known` does not give.
    fn unknown_values(&self, table: &str, whole: &DataFrame) -> Result<BTreeMap<usize, String>> {
        let mut remarks = BTreeMap::new();
        let Some((_, declared)) = self.setup.definitions.table_read_as(table) else {
            return Ok(remarks);
        };
        let count = self.setup.tables.user_parts(table).map(DataFrame::height).sum();
        for column in declared.known.keys() {
            let known = self.known_values(table, column)?.unwrap_or_default();
            let heading = declared.columns.iter().find(|it| it.id == *column);
            let heading = heading.map_or(column.as_str(), |it| it.heading());
            let is_known = |value: &str| {
                known.contains(value) || table == "properties" && self.is_read_key(value)
            };
            for (row, value) in optional_texts(whole, column)?.iter().take(count).enumerate() {
                let Some(value) = value.filter(|it| !is_known(it)) else { continue };
                let alike = known.iter().find(|it| fold(it) == fold(value)).map(String::as_str);
                // GlobalIds of one model are much alike, and a guess would name another element.
                let meant = alike.or_else(|| {
                    closest(value, known.iter().map(String::as_str).filter(|_| column != "guid"))
                });
                let meant = meant
                    .map(|it| format!("; возможно, имелось в виду «{it}»"))
                    .unwrap_or_default();
                remarks.insert(
                    row,
                    format!("содержит в столбце «{heading}» неизвестное значение «{value}»{meant}"),
                );
            }
        }
        Ok(remarks)
    }

    /// A key of `properties` may also be a quantity, or one that a query of the user's own reads.
    fn is_read_key(&self, key: &str) -> bool {
        let mut own = self.setup.definitions.library.user_files();
        standard(key).is_some() || own.any(|(_, file)| file.text.contains(key))
    }
}

/// The first value of a row that its author would know it by.
fn opening(frame: &DataFrame, row: usize) -> String {
    const LONGEST: usize = 60;
    let (own, leading) = (frame.slice(row as i64, 1), ["name", "material", "guid", "work_code"]);
    let mut names = leading.into_iter().chain(own.columns().iter().map(|it| it.name().as_str()));
    let text = names.find_map(|name| match column_values(&own, name).ok()?.pop()? {
        Value::Text(text) => Some(text),
        _ => None,
    });
    text.unwrap_or_default().chars().take(LONGEST).collect()
}
