//! What the user says that rows and columns of a sheet mean, kept in a file beside it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::sheet::column_meanings;
use crate::error::{Error, Result};
use crate::read::account::{Account, Meaning};
use crate::read::encoding::decode_text;

const VERSION: u32 = 1;
const SUFFIX: &str = ".reading.toml";

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Choices {
    version: u32,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<Choice<String>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<Choice<Meaning>>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Choice<T> {
    pub key: String,
    /// Where it stood, to name it once the sheet no longer has it.
    pub place: String,
    pub meaning: T,
}

impl Choices {
    pub fn path(sheet: &Path) -> PathBuf {
        let mut path = sheet.as_os_str().to_owned();
        path.push(SUFFIX);
        path.into()
    }

    /// None where the sheet has no such file.
    pub fn beside(sheet: &Path) -> Result<Self> {
        let path = Self::path(sheet);
        if !path.is_file() {
            return Ok(Self::default());
        }
        let bytes = std::fs::read(&path).map_err(|error| Error::io(&path, &error))?;
        decode_text(&bytes)
            .and_then(|text| Self::parse(&text))
            .map_err(|error| error.in_file(&path))
    }

    fn parse(text: &str) -> Result<Self> {
        let damaged = |cause: &str| {
            Error::new(format!("правки чтения таблицы не читаются: {cause}"))
                .hint("удалите этот файл и задайте значения строк и столбцов заново")
        };
        let of_toml = |error: toml::de::Error| {
            damaged(error.message())
                .at_offset(text.as_bytes(), error.span().map_or(0, |it| it.start))
        };
        let version = toml::from_str::<toml::Table>(text).map_err(of_toml)?.remove("version");
        if version.and_then(|it| it.as_integer()).is_some_and(|it| it > VERSION.into()) {
            return Err(
                Error::new("файл записан более новой версией программы").hint("обновите её")
            );
        }
        let own: Self = toml::from_str(text).map_err(of_toml)?;
        match own.columns.iter().find(|it| column_meanings().all(|(id, _)| id != it.meaning)) {
            Some(unknown) => Err(damaged(&format!("нет значения столбца «{}»", unknown.meaning))),
            None => Ok(own),
        }
    }

    /// `None` when nothing is chosen.
    pub fn text(self) -> Option<String> {
        let is_empty = self.rows.is_empty() && self.columns.is_empty();
        toml::to_string(&Self { version: VERSION, ..self }).ok().filter(|_| !is_empty)
    }

    pub(super) fn row(&self, key: &str) -> Option<Meaning> {
        self.rows.iter().find(|it| it.key == key).map(|it| it.meaning)
    }

    pub(super) fn column(&self, key: &str) -> Option<&str> {
        self.columns.iter().find(|it| it.key == key).map(|it| it.meaning.as_str())
    }

    /// The key and the place of each choice whose row or column has since changed or gone.
    pub fn unplaced<'a>(
        &'a self,
        accounts: &'a [Account],
    ) -> impl Iterator<Item = (&'a str, &'a str)> {
        let is_there = |key: &str| {
            let rows = accounts.iter().flat_map(|it| &it.rows).map(|it| &it.key);
            let columns = accounts.iter().flat_map(|it| &it.columns).map(|it| &it.key);
            rows.chain(columns).any(|own| own.as_deref() == Some(key))
        };
        let rows = self.rows.iter().map(|it| (&*it.key, &*it.place));
        let all = self.columns.iter().map(|it| (&*it.key, &*it.place)).chain(rows);
        all.filter(move |(key, _)| !is_there(key))
    }

    pub(super) fn lost(&self, accounts: &[Account]) -> Vec<String> {
        let remark =
            |(_, place)| format!("{place}: ваша правка не применена, в файле этого больше нет");
        self.unplaced(accounts).map(remark).collect()
    }
}
