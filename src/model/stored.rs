//! The model as a folder of tables: written by `tables`, and read back in place of the files.

use std::path::{Path, PathBuf};

use super::attributes::Attributes;
use super::contacts::Contacts;
use super::rows::FORMAT_VERSION;
use super::{DERIVED_TABLES, Model, TABLES};
use crate::error::{Error, Result};
use crate::runtime::progress::Progress;
use crate::store::staging::Staging;
use crate::store::{TableFormat, read_table, write_table};

const BATCH_ROWS: usize = 1 << 17;
/// The columns that hold an element's key.
const REFERENCES: [&str; 12] = [
    "element", "building", "storey", "space", "site", "parent", "child", "same_as", "room",
    "other", "within", "envelope",
];
/// A folder written before these tables existed opens with them empty.
const ADDED_TABLES: [&str; 4] = ["connections", "overlaps", "contacts", "crossings"];
/// These name derived rooms too, and so are read after `derived_elements`.
const WITH_ROOMS: [&str; 3] = ["shapes", "connections", "contacts"];

/// The format of the tables in a folder; of the latest, when they were written more than once.
pub(super) fn format_of(folder: &Path) -> Option<TableFormat> {
    let written = |format: &TableFormat| {
        folder.join(format.file_of("elements")).metadata().ok()?.modified().ok()
    };
    TableFormat::ALL
        .into_iter()
        .rev()
        .filter(|format| written(format).is_some())
        .max_by_key(written)
}

impl Model {
    /// Writes every table, and gives the number of rows in each.
    pub fn store(
        &self,
        format: TableFormat,
        staging: &Staging,
        path_of: &dyn Fn(&str) -> PathBuf,
        progress: &Progress,
    ) -> Result<Vec<(&str, usize)>> {
        let write = |name: &'static str| {
            progress.stage(format!("Запись таблицы {name}"));
            let whole = (name != "attributes").then(|| self.table(name)).transpose()?;
            let height = whole.as_ref().map_or(self.attributes.rows.len(), |frame| frame.height());
            let batch = |index: usize| {
                let rows = index * BATCH_ROWS..height.min((index + 1) * BATCH_ROWS);
                match &whole {
                    Some(frame) => Ok(frame.slice(rows.start as i64, rows.len())),
                    None => self.attributes.frame(rows),
                }
            };
            let batches = height.div_ceil(BATCH_ROWS).max(1);
            write_table(staging, &path_of(name), format, name, batches, &batch)?;
            Ok((name, height))
        };
        TABLES.into_iter().map(write).collect()
    }
}

pub(super) fn read(folder: &Path, format: TableFormat) -> Result<Model> {
    let mut model = Model::empty()?;
    let mut element_count = 0;
    let mut names = TABLES;
    names.sort_by_key(|name| WITH_ROOMS.contains(name));
    for name in names {
        let path = folder.join(format.file_of(name));
        let is_derived = DERIVED_TABLES.contains(&name);
        if (is_derived || ADDED_TABLES.contains(&name)) && !path.exists() {
            continue;
        }
        let refuse = |cause: String| {
            Err(Error::new(cause)
                .in_file(&path)
                .hint("запишите таблицы заново командой vedomost tables"))
        };
        let frame = read_table(&path, format, Model::empty()?.table(name)?.schema())?;
        if name == "files"
            && frame.column("format_version")?.u32()?.iter().any(|v| v > Some(FORMAT_VERSION))
        {
            return refuse("таблицы записаны более новой версией программы".to_owned());
        }
        if name == "elements" {
            element_count = frame.height() as u32;
            if let Some(row) =
                frame.column("element")?.u32()?.iter().zip(0..).position(|(key, i)| key != Some(i))
            {
                return refuse(format!(
                    "строки удалены или переставлены: строка данных {} не на месте",
                    row + 1
                ));
            }
        }
        if name == "derived_elements" {
            // The tables before it refer to elements alone.
            element_count += frame.height() as u32;
        }
        for column in REFERENCES.iter().filter_map(|column| frame.column(column).ok()) {
            if let Some(key) = column.u32()?.iter().flatten().find(|key| *key >= element_count) {
                return refuse(format!(
                    "столбец {} ссылается на элемент {key}, которого нет",
                    column.name()
                ));
            }
        }
        match model.frames.iter_mut().find(|(known, _)| *known == name) {
            Some((_, slot)) => *slot = frame,
            None if name == "contacts" => model.contacts = Contacts::stored(frame),
            None => model.attributes = Attributes::from_frame(&frame)?.into(),
        }
    }
    Ok(model)
}
