//! Changes to the project file, and blanks of the user's tables.

use std::path::{Path, PathBuf};

use super::PROJECT_FILE;
use super::workspace::{Change, Done, Workspace};
use crate::document::{Column, Table};
use crate::error::{Error, Result};
use crate::pipeline::{Edit, column_values};
use crate::read::candidates::file_name;
use crate::read::user_table::ColumnSpec;
use crate::render::{render_plain_workbook, sheet_name};

impl Workspace {
    pub(super) fn columns(&self, table: &str) -> Result<&[ColumnSpec]> {
        let known = self.built_in.definitions.tables.get(table);
        known.map(|it| &it.columns[..]).ok_or_else(|| Error::new(format!("нет таблицы «{table}»")))
    }

    /// The tab of a known table's workbooks, by which they are known when they come back.
    pub(super) fn tab_of(&self, table: &str) -> String {
        sheet_name(crate::glossary::short(&self.built_in.definitions.tables[table].title))
    }

    /// A workbook to fill in: Russian headings, and the rows that this project lacks.
    pub fn blank(&self, table: &str) -> Result<Vec<u8>> {
        let specs = self.columns(table)?;
        let heading = |name: &str| {
            specs.iter().find(|spec| spec.id == name).map_or(name, ColumnSpec::heading).to_owned()
        };
        let mut blank = Table { title: self.tab_of(table), ..Table::default() };
        match self.current().project()?.engine.rows_to_complete(table)? {
            None => {
                blank.columns.extend(specs.iter().map(|spec| Column::new(&spec.id, spec.heading())))
            }
            Some(frame) => {
                blank.rows.resize(frame.height(), Vec::new());
                for name in frame.get_column_names() {
                    blank.columns.push(Column { decimals: 3, ..Column::new(name, &heading(name)) });
                    blank
                        .rows
                        .iter_mut()
                        .zip(column_values(&frame, name)?)
                        .for_each(|(row, value)| row.push(value));
                }
            }
        }
        render_plain_workbook(&[&blank], None)
    }

    pub(super) fn edited(&self, edit: &Edit, scratch: &Path) -> Result<Change> {
        let (path, definitions) = (self.folder.path.join(PROJECT_FILE), &self.built_in.definitions);
        let text = edit.apply(&path, definitions)?;
        Change::of_text(edit.title(definitions), path, &text, scratch)
    }

    /// Refuses what [`Self::edit`] would refuse, and changes nothing.
    pub fn try_edit(&self, edit: &Edit) -> Result<()> {
        edit.apply(&self.folder.path.join(PROJECT_FILE), &self.built_in.definitions).map(drop)
    }

    /// As one change, since some values make sense only together.
    pub fn edit(&self, revision: &str, edits: &[Edit]) -> Result<Done> {
        self.change(revision, |_, scratch| {
            let (path, definitions) =
                (self.folder.path.join(PROJECT_FILE), &self.built_in.definitions);
            let title = Vec::from_iter(edits.iter().map(|it| it.title(definitions))).join("; ");
            let (mut change, mut latest) = (Change::default(), path.clone());
            for edit in edits {
                let text =
                    edit.apply(&latest, definitions).map_err(|it| it.relative_to(scratch))?;
                change = Change::of_text(title.clone(), path.clone(), &text, scratch)?;
                latest = scratch.join(PROJECT_FILE);
            }
            Ok(change)
        })
    }
}

impl Change {
    pub(super) fn of_text(
        title: String,
        path: PathBuf,
        text: &str,
        scratch: &Path,
    ) -> Result<Self> {
        let new = scratch.join(file_name(&path));
        let write = |mut file: std::fs::File| {
            std::io::Write::write_all(&mut file, text.as_bytes()).and_then(|()| file.sync_all())
        };
        std::fs::File::create(&new).and_then(write).map_err(|error| Error::io(&path, &error))?;
        Ok(Self { title, replacements: vec![(path, Some(new))], read: None })
    }
}
