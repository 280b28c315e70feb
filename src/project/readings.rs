//! How a table of the project was read, and the user's changes to what its rows and columns mean.

use std::path::PathBuf;

use super::workspace::{Change, Done, Snapshot, Workspace};
use crate::error::{Error, Result};
use crate::pipeline::SURVEY;
use crate::read::account::{Account, Meaning};
use crate::read::bytes::load;
use crate::read::candidates::file_name;
use crate::read::cell::place;
use crate::read::survey::choices::{Choice, Choices};
use crate::read::survey::sheet::{self, column_meanings};
use crate::read::user_table;

/// What a user may say that a row of a survey is.
pub(crate) const ROW_CHOICES: [Meaning; 5] =
    [Meaning::Record, Meaning::Continuation, Meaning::Total, Meaning::Heading, Meaning::Skipped];

pub(crate) struct FileAccount {
    pub tables: Vec<Account>,
    /// What concerns no one row.
    pub remarks: Vec<String>,
    /// The key and the place of each choice that no longer finds its row or column.
    pub unplaced: Vec<(String, String)>,
}

/// `None` takes the user's choice back.
pub(crate) enum Reinterpretation {
    Row(Option<Meaning>),
    Column(Option<String>),
}

impl Workspace {
    /// The table that a file of the project belongs to, the file's place among its own, and the file.
    fn table_file(&self, path: &str) -> Result<(&str, usize, PathBuf)> {
        let found = self.built_in.definitions.tables.keys().find_map(|table| {
            let mut files = self.folder.table_files(table).into_iter().enumerate();
            files.find(|(_, it)| self.name_of(it) == path).map(|(at, it)| (table.as_str(), at, it))
        });
        found.ok_or_else(|| Error::new("в проекте нет такой таблицы").in_file(path))
    }

    /// It needs no readable project, since a misread sheet may be what keeps it from being read.
    pub fn account(&self, snapshot: &Snapshot, path: &str) -> Result<FileAccount> {
        let (table, part, file) = self.table_file(path)?;
        let bytes = load(&file).map_err(|error| Error::io(&file, &error))?;
        if table == SURVEY {
            let choices = Choices::beside(&file)?;
            let reading = sheet::read(&bytes, &choices).map_err(|error| error.in_file(&file))?;
            let unplaced = choices.unplaced(&reading.accounts);
            return Ok(FileAccount {
                unplaced: unplaced.map(|(key, place)| (key.to_owned(), place.to_owned())).collect(),
                remarks: reading
                    .parts
                    .err()
                    .iter()
                    .map(Error::to_string)
                    .chain(reading.unread_columns)
                    .collect(),
                tables: reading.accounts,
            });
        }
        let mut account = user_table::account(&bytes, self.columns(table)?)
            .map_err(|error| error.in_file(&file))?;
        let mut remarks = Vec::new();
        if let Ok(project) = snapshot.project() {
            let declared = &self.built_in.definitions.tables[table];
            let (engine, name) = (&project.engine, declared.read_as.as_deref().unwrap_or(table));
            let own = engine.setup.tables.user_files(name).filter(|it| it.path == file);
            remarks.extend(own.flat_map(|it| &it.remarks).map(Error::to_string));
            for of_file in engine.row_remarks(name)?.iter().filter(|it| it.part == part) {
                for row in &mut account.rows {
                    row.remarks
                        .extend(of_file.rows.get(&row.line).map(|(_, remark)| remark.clone()));
                }
            }
        }
        Ok(FileAccount { tables: vec![account], remarks, unplaced: Vec::new() })
    }

    pub fn reinterpret(
        &self,
        revision: &str,
        path: &str,
        key: &str,
        meaning: Reinterpretation,
    ) -> Result<Done> {
        self.change(revision, |snapshot, scratch| {
            let (file, tables) = (self.table_file(path)?.2, self.account(snapshot, path)?.tables);
            let mut choices = Choices::beside(&file)?;
            choices.rows.retain(|it| it.key != key);
            choices.columns.retain(|it| it.key != key);
            let is_own = |own: &Option<String>| own.as_deref() == Some(key);
            let gone =
                || Error::new("в файле этого больше нет").in_file(&file).hint("обновите страницу");
            let said = match meaning {
                Reinterpretation::Row(Some(meaning)) => {
                    let row = tables
                        .iter()
                        .flat_map(|it| &it.rows)
                        .find(|it| is_own(&it.key))
                        .ok_or_else(gone)?;
                    let place = place(row.sheet.as_deref(), row.line, None);
                    let said = format!("{place} — {}", meaning.title());
                    choices.rows.push(Choice { key: key.to_owned(), place, meaning });
                    said
                }
                Reinterpretation::Column(Some(meaning)) => {
                    let title =
                        column_meanings().find(|(id, _)| *id == meaning).ok_or_else(gone)?.1;
                    let has_it = |table: &&Account| table.columns.iter().any(|it| is_own(&it.key));
                    let columns = &tables.iter().find(has_it).ok_or_else(gone)?.columns;
                    // A meaning moves from the column that had it, so the later choice must win.
                    let is_rival = |it: &Choice<String>| {
                        it.meaning == meaning
                            && !sheet::may_be_shared(&meaning)
                            && columns.iter().any(|column| column.key.as_ref() == Some(&it.key))
                    };
                    choices.columns.retain(|it| !is_rival(it));
                    let own = columns.iter().find(|it| is_own(&it.key)).map(|it| &it.title);
                    let place = own
                        .filter(|it| !it.is_empty())
                        .map_or("столбец без названия".to_owned(), |it| {
                            format!("столбец «{it}»")
                        });
                    let said = format!("{place} — {title}");
                    choices.columns.push(Choice { key: key.to_owned(), place, meaning });
                    said
                }
                _ => "снята правка".to_owned(),
            };
            let (title, beside) =
                (format!("Чтение {}: {said}", file_name(&file)), Choices::path(&file));
            match choices.text() {
                Some(text) => Change::of_text(title, beside, &text, scratch),
                None => Ok(Change { title, replacements: vec![(beside, None)], read: None }),
            }
        })
    }
}
