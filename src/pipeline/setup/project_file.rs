//! The project file: settings, and the values that the user supplies for figures.

use std::collections::HashMap;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::definitions::{Definitions, range_in_words};
use super::kinds::Kind;
use super::library::File;
use crate::document::Value;
use crate::error::{Error, Result};
use crate::text::{fold, suggestion};

/// Whose value a supplied one is.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Owner {
    /// The project's, or that of the first entry of a repeated section.
    Project,
    /// By its folded name.
    Building(String),
    /// A further entry of a repeated section, from 1.
    Entry(u32),
}

#[derive(Default)]
pub(crate) struct ProjectFile {
    pub file: Option<File>,
    settings: HashMap<String, Value>,
    /// The settings that the file gives.
    given: Vec<String>,
    supplied: HashMap<(Owner, String), Value>,
    /// How many entries each repeated section has.
    entries: HashMap<String, u32>,
    /// The buildings that it names, each with its offset.
    buildings: Vec<(String, usize)>,
}

impl ProjectFile {
    pub fn load(file: Option<File>, definitions: &Definitions) -> Result<Self> {
        let mut project = Self::default();
        for (name, setting) in &definitions.settings {
            let value = setting.default.as_ref().map_or(Value::Null, |default| match default {
                toml::Value::String(text) => Value::Text(text.clone()),
                other => Value::Text(other.to_string()),
            });
            let value = setting
                .kind
                .read(value)
                .map_err(|cause| Error::new(cause).at(format!("настройка {name}")))?;
            project.settings.insert(name.clone(), value);
        }
        if let Some(file) = &file {
            file.parse_toml::<toml::Table>()?;
            let root = DeTable::parse(&file.text).map_err(|error| file.toml_error(&error))?;
            Reader { file, definitions, project: &mut project }.root(root.get_ref())?;
        }
        Ok(Self { file, ..project })
    }

    pub fn is_set(&self, name: &str) -> bool {
        self.given.iter().any(|it| it == name)
    }

    pub fn setting(&self, name: &str) -> Option<&Value> {
        self.settings.get(name)
    }

    pub fn supplied(&self, owner: Owner, figure: &str) -> Option<&Value> {
        self.supplied.get(&(owner, figure.to_owned()))
    }

    pub fn entries(&self, section: &str) -> u32 {
        self.entries.get(section).map_or(1, |count| *count.max(&1))
    }

    /// Keeps only the settings, for a model that the supplied values do not describe.
    pub fn forget_values(&mut self) {
        let Self { settings, given, .. } = std::mem::take(self);
        *self = Self { settings, given, ..Self::default() };
    }

    /// Refuses values for a building that the model does not have, which would be lost.
    pub fn check_buildings<'a>(&self, known: impl Iterator<Item = &'a str> + Clone) -> Result<()> {
        let unknown = self
            .buildings
            .iter()
            .find(|(name, _)| !known.clone().any(|known| fold(known) == fold(name)));
        match (unknown, &self.file) {
            (Some((name, offset)), Some(file)) => Err(file
                .error(*offset, format!("в модели нет здания «{name}»"))
                .hint(suggestion(name, known))),
            _ => Ok(()),
        }
    }
}

struct Reader<'a> {
    file: &'a File,
    definitions: &'a Definitions,
    project: &'a mut ProjectFile,
}

type Key<'a> = Spanned<std::borrow::Cow<'a, str>>;

impl Reader<'_> {
    fn root(&mut self, root: &DeTable) -> Result<()> {
        for (key, value) in root {
            match key.get_ref().as_ref() {
                "version" => {}
                "settings" => self
                    .table(key, value)?
                    .iter()
                    .try_for_each(|(key, value)| self.setting(key, value))?,
                "buildings" => {
                    for (name, sections) in self.table(key, value)? {
                        self.project
                            .buildings
                            .push((name.get_ref().to_string(), name.span().start));
                        for (key, value) in self.table(name, sections)? {
                            self.section(Owner::Building(fold(name.get_ref())), key, value)?;
                        }
                    }
                }
                name => {
                    let is_repeated = self
                        .definitions
                        .sections
                        .get(name)
                        .is_some_and(|section| section.is_repeated);
                    let entries = value.get_ref().as_array().filter(|_| is_repeated);
                    for (entry, number) in entries
                        .map_or(std::slice::from_ref(value), |entries| entries)
                        .iter()
                        .zip(0..)
                    {
                        self.section(
                            if number == 0 { Owner::Project } else { Owner::Entry(number) },
                            key,
                            entry,
                        )?;
                        self.project.entries.insert(name.to_owned(), number + 1);
                    }
                }
            }
        }
        Ok(())
    }

    fn table<'v, 'i>(&self, key: &Key, value: &'v Spanned<DeValue<'i>>) -> Result<&'v DeTable<'i>> {
        value.get_ref().as_table().ok_or_else(|| {
            let cause = format!("«{}» стоит вне своего раздела", key.get_ref());
            self.file
                .error(key.span().start, cause)
                .hint("образец файла пишет команда vedomost init")
        })
    }

    fn unknown<'n>(
        &self,
        what: &str,
        key: &Key,
        known: impl Iterator<Item = &'n str> + Clone,
    ) -> Error {
        self.file
            .error(key.span().start, format!("{what} «{}»", key.get_ref()))
            .hint(suggestion(key.get_ref(), known))
    }

    fn setting(&mut self, key: &Key, raw: &Spanned<DeValue>) -> Result<()> {
        let settings = &self.definitions.settings;
        let Some(setting) = settings.get(key.get_ref().as_ref()) else {
            return Err(self.unknown(
                "неизвестная настройка",
                key,
                settings.keys().map(String::as_str),
            ));
        };
        let value = self.value(key, raw, setting.kind, &setting.choices)?;
        if let (Some([least, greatest]), Some(number)) = (setting.range, value.as_number())
            && !(least..=greatest).contains(&number)
        {
            let cause =
                format!("{}: нужно значение {}", key.get_ref(), range_in_words([least, greatest]));
            return Err(self.file.error(raw.span().start, cause));
        }
        if value != Value::Null {
            self.project.given.push(key.get_ref().to_string());
            self.project.settings.insert(key.get_ref().to_string(), value);
        }
        Ok(())
    }

    fn section(&mut self, owner: Owner, section: &Key, values: &Spanned<DeValue>) -> Result<()> {
        let Definitions { sections, figures, .. } = self.definitions;
        let values = self.table(section, values)?;
        if !sections.contains_key(section.get_ref().as_ref()) {
            let known = sections.keys().map(String::as_str).chain(["settings", "buildings"]);
            return Err(self.unknown("неизвестный раздел", section, known));
        }
        let prefix = format!("{}.", section.get_ref());
        for (key, raw) in values {
            let id = format!("{prefix}{}", key.get_ref());
            let Some(figure) = figures.get(&id) else {
                return Err(self.unknown(
                    "неизвестный ключ",
                    key,
                    figures.keys().filter_map(|id| id.strip_prefix(&prefix)),
                ));
            };
            let value = self.value(key, raw, figure.it.kind, &figure.it.choices)?;
            let is_size = matches!(figure.it.unit.as_deref(), Some("м²" | "м³" | "шт."));
            if is_size && value.as_number().is_some_and(|number| number < 0.0) {
                let cause = format!("{}: значение не может быть меньше нуля", key.get_ref());
                return Err(self.file.error(raw.span().start, cause));
            }
            if value != Value::Null {
                self.project.supplied.insert((owner.clone(), id), value);
            }
        }
        Ok(())
    }

    fn value(
        &self,
        key: &Key,
        raw: &Spanned<DeValue>,
        kind: Kind,
        choices: &[String],
    ) -> Result<Value> {
        let error = |cause: String| {
            self.file.error(raw.span().start, format!("{}: {cause}", key.get_ref()))
        };
        let typed = match raw.get_ref() {
            DeValue::String(text) => text.to_string(),
            DeValue::Array(_) | DeValue::Table(_) => {
                return Err(error("нужно одно значение".to_owned()));
            }
            // As typed, so that a code keeps every digit.
            _ => self.file.text[raw.span()].replace('_', ""),
        };
        match kind.read(Value::Text(typed)).map_err(error)? {
            Value::Text(text) if !choices.is_empty() => {
                let choice = choices.iter().find(|choice| fold(choice) == fold(&text));
                let unknown = || {
                    error(format!("недопустимое значение «{text}»"))
                        .hint(format!("есть: {}", choices.join("; ")))
                };
                choice.map(|choice| Value::Text(choice.clone())).ok_or_else(unknown)
            }
            value => Ok(value),
        }
    }
}
