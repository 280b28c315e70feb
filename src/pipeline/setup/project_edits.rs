//! Changes to a project file that leave the rest of it, comments too, as the user wrote it.

use std::path::Path;

use serde::Deserialize;
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, TableLike};

use super::definitions::Definitions;
use super::library::{FORMAT_VERSION, File};
use super::project_file::ProjectFile;
use crate::document::Value;
use crate::error::{Error, Result};
use crate::text::{fold, is_blank};

pub(crate) const SETTINGS: &str = "settings";

#[derive(Deserialize, Default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Edit {
    section: String,
    /// With none, the edit adds the entry if it is the next one, and removes it otherwise.
    key: Option<String>,
    building: Option<String>,
    /// Of a repeated section, from 0.
    entry: usize,
    /// How many entries the user saw. Their positions mean nothing once that has changed.
    #[cfg_attr(test, ts(optional))]
    entries: Option<usize>,
    /// As typed. Blank takes the value back.
    value: String,
}

impl Edit {
    pub fn setting(name: &str, value: &str) -> Self {
        Self {
            section: SETTINGS.to_owned(),
            key: Some(name.to_owned()),
            value: value.to_owned(),
            ..Self::default()
        }
    }

    /// What it changes, in the user's words.
    pub fn title(&self, definitions: &Definitions) -> String {
        let key = self.key.as_deref().unwrap_or_default();
        let setting = definitions.settings.get(key).filter(|_| self.section == SETTINGS);
        let figure =
            definitions.figures.get(&format!("{}.{key}", self.section)).map(|it| &it.it.title);
        let section = definitions.sections.get(&self.section).map(|it| &it.title);
        let title = setting.map(|it| &it.title).or(figure).or(section).map_or("", String::as_str);
        let (title, number) = (title.split(':').next().unwrap_or(title), self.entry + 1);
        match (&self.key, self.value.trim()) {
            (None, _) if Some(self.entry) == self.entries => {
                format!("{title}: добавлен № {number}")
            }
            (None, _) => format!("{title}: убран № {number}"),
            (_, "") => format!("{title}: значение стёрто"),
            (_, value) => format!("{title}: {}", setting.map_or(value, |it| it.worded(value))),
        }
    }

    /// What is wrong with a value that a project file would be read with.
    fn fault(&self, definitions: &Definitions) -> Option<String> {
        let (key, typed) = (self.key.as_ref()?, self.value.trim());
        if self.section == SETTINGS {
            return definitions.settings.get(key)?.fault(typed);
        }
        let figure = &definitions.figures.get(&format!("{}.{key}", self.section))?.it;
        figure.domains.fault(&figure.kind.read(Value::Text(typed.to_owned())).ok()?, figure.kind)
    }

    /// The file's new text, in UTF-8. Refuses an edit after which the file could not be read.
    pub fn apply(&self, path: &Path, definitions: &Definitions) -> Result<String> {
        let before = match path.exists() {
            true => File::read_toml(path)?,
            false => File {
                path: path.to_owned(),
                text: format!("version = {FORMAT_VERSION}\n"),
                is_user: true,
            },
        };
        let unreadable = |_| Error::new("файл не удаётся разобрать как TOML").in_file(path);
        let mut document: DocumentMut = before.text.parse().map_err(unreadable)?;
        let is_repeated = definitions.sections.get(&self.section).is_some_and(|it| it.is_repeated);
        let written = document.get(&self.section);
        let count = written.and_then(Item::as_array_of_tables).map(ArrayOfTables::len);
        let count = count.or(written.and_then(Item::as_array).map(|it| it.len())).unwrap_or(1);
        if self.entries.is_some_and(|seen| seen != count.max(1)) {
            return Err(Error::new("список уже изменился, и правка не сохранена"));
        }
        if let Some(fault) = self.fault(definitions) {
            return Err(Error::new(fault));
        }
        self.change(document.as_table_mut(), is_repeated && self.building.is_none()).ok_or_else(
            || {
                Error::new(format!(
                    "раздел {} записан так, что изменить его можно только вручную",
                    self.section
                ))
                .in_file(path)
            },
        )?;
        let text = document.to_string();
        ProjectFile::load(Some(File { text: text.clone(), ..before }), definitions)?;
        let had_crlf = std::fs::read(path).is_ok_and(|bytes| bytes.contains(&b'\r'));
        Ok(if had_crlf { text.replace('\n', "\r\n") } else { text })
    }

    fn change(&self, root: &mut Table, is_repeated: bool) -> Option<()> {
        let section: &mut dyn TableLike = if let Some(building) = &self.building {
            let buildings = subtable(root, "buildings")?;
            let spelled =
                buildings.iter().map(|(name, _)| name).find(|it| fold(it) == fold(building));
            let name = spelled.unwrap_or(building).to_owned();
            subtable(subtable(buildings, &name)?, &self.section)?
        } else if is_repeated {
            let entries = entries(root, &self.section)?;
            // The first entry stands in the form before it stands in the file.
            if entries.is_empty() {
                entries.push(Table::new());
            }
            if self.entry == entries.len() {
                entries.push(Table::new());
            } else if self.key.is_none() && self.entry < entries.len() {
                entries.remove(self.entry);
            }
            if self.key.is_none() {
                return Some(());
            }
            entries.get_mut(self.entry)?
        } else {
            subtable(root, &self.section)?
        };
        let (key, typed) = (self.key.as_ref()?, self.value.trim());
        match section.get_mut(key).and_then(Item::as_value_mut) {
            // The line stays even when blank, for the comments about it.
            Some(value) => {
                let decor = value.decor().clone();
                *value = typed.into();
                *value.decor_mut() = decor;
            }
            None if is_blank(typed) => {}
            None => _ = section.insert(key, toml_edit::value(typed)),
        }
        Some(())
    }
}

fn subtable<'a>(table: &'a mut dyn TableLike, key: &str) -> Option<&'a mut dyn TableLike> {
    if !table.contains_key(key) {
        let mut new = Table::new();
        new.set_implicit(true);
        table.insert(key, Item::Table(new));
    }
    table.get_mut(key)?.as_table_like_mut()
}

/// A section that is written once becomes the first entry.
fn entries<'a>(root: &'a mut Table, key: &str) -> Option<&'a mut ArrayOfTables> {
    let item = root.entry(key).or_insert(Item::ArrayOfTables(ArrayOfTables::new()));
    let entries = match std::mem::take(item).into_array_of_tables() {
        Ok(entries) => entries,
        Err(other) => other.into_table().into_iter().collect(),
    };
    *item = Item::ArrayOfTables(entries);
    item.as_array_of_tables_mut()
}
