//! The user's CSV tables as one change rewrites them.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::pipeline::SURVEY;
use crate::project::workspace::{Change, Workspace};
use crate::read::survey::TYPED_SURVEY;
use crate::read::user_table::Sheet;

/// With a comma, which Excel in Russian reads as a number and saves as it was.
pub(super) fn decimal(number: Option<f64>, decimals: usize) -> String {
    number.map(|it| format!("{it:.decimals$}").replace('.', ",")).unwrap_or_default()
}

pub(super) struct Edits<'a> {
    workspace: &'a Workspace,
    /// Each with whether it is to be written.
    sheets: BTreeMap<PathBuf, (Sheet<'a>, bool)>,
}

impl<'a> Edits<'a> {
    pub fn new(workspace: &'a Workspace) -> Self {
        Self { workspace, sheets: BTreeMap::new() }
    }

    fn open(&mut self, table: &str, path: PathBuf) -> Result<&mut (Sheet<'a>, bool)> {
        Ok(match self.sheets.entry(path) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let sheet = Sheet::open(place.key(), self.workspace.columns(table)?)?;
                place.insert((sheet, false))
            }
        })
    }

    /// The file that takes corrections to a table.
    pub fn sheet(&mut self, table: &str) -> Result<&mut Sheet<'a>> {
        let folder = &self.workspace.folder;
        // A survey's own sheet may have any shape.
        let path = if table == SURVEY {
            folder.path.join(TYPED_SURVEY)
        } else {
            folder.corrected_file(table)
        };
        let (sheet, is_changed) = self.open(table, path)?;
        *is_changed = true;
        Ok(sheet)
    }

    /// Gives the rows that have a GlobalId in one of these columns another. With none, they go.
    pub fn rename(
        &mut self,
        table: &str,
        columns: &[impl AsRef<str>],
        old: &str,
        new: Option<&str>,
    ) -> Result<()> {
        let columns = Vec::from_iter(columns.iter().map(AsRef::as_ref));
        let is_found = self.rewrite(table, &columns, |cells| {
            let cell = cells.iter_mut().find(|it| *it == old)?;
            Some(new.map(|new| new.clone_into(cell)).is_some())
        })?;
        if is_found { Ok(()) } else { self.blame_workbook(table, &format!("с GlobalId {old}")) }
    }

    /// `change` sees each row's cells in these columns, in all the table's CSV files. Of a row that
    /// is meant, it says whether it stays. The result is whether any was meant.
    pub fn rewrite(
        &mut self,
        table: &str,
        columns: &[&str],
        change: impl Fn(&mut [String]) -> Option<bool>,
    ) -> Result<bool> {
        let (mut files, mut is_found) = (self.workspace.folder.table_files(table), false);
        files.retain(|it| it.extension().is_some_and(|it| it == "csv"));
        files.retain(|it| table != SURVEY || it.ends_with(TYPED_SURVEY));
        for path in files {
            let (sheet, is_changed) = self.open(table, path)?;
            sheet.retain(columns, |cells| {
                change(cells).inspect(|_| (is_found, *is_changed) = (true, true)).unwrap_or(true)
            });
        }
        Ok(is_found)
    }

    /// For a row that no CSV file has.
    pub fn blame_workbook(&self, table: &str, row: &str) -> Result<()> {
        let files = self.workspace.folder.table_files(table);
        let Some(workbook) = files.iter().find(|it| it.extension().is_some_and(|it| it == "xlsx"))
        else {
            return Ok(());
        };
        Err(Error::new("эта строка записана в вашей книге Excel, а книги программа не меняет")
            .in_file(workbook)
            .hint(format!("исправьте в ней строку {row} или уберите книгу в «Таблицах»")))
    }

    pub fn into_change(self, title: String, scratch: &Path) -> Result<Change> {
        let mut change = Change { title, ..Change::default() };
        for (path, (sheet, _)) in self.sheets.into_iter().filter(|(_, it)| it.1) {
            // A survey with no premises is refused.
            if path.ends_with(TYPED_SURVEY) && sheet.is_empty() {
                change.replacements.push((path, None));
                continue;
            }
            let own = Change::of_text(String::new(), path, &sheet.text(), scratch)?;
            change.replacements.extend(own.replacements);
        }
        Ok(change)
    }
}
