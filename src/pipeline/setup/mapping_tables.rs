//! Mapping and reference tables: the user's rows, then the built-in ones.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use polars::prelude::*;

use super::definitions::Definitions;
use crate::document::Input;
use crate::error::{Error, Result};
use crate::model::columns::{booleans, integers};
use crate::read::archive::{each_xml, is_xml_or_archive};
use crate::read::bytes::load;
use crate::read::candidates::file_name;
use crate::read::norms::Norms;
use crate::read::survey::choices::Choices;
use crate::read::survey::{Survey, TYPED_SURVEY, house_named};
use crate::read::user_table::{UserTable, read_user_table};
use crate::runtime::threads::lock;
use crate::text::suggestion;

/// The tables that may also come as XML, or as an archive of it.
pub(crate) const XML_TABLES: [&str; 2] = ["norms", SURVEY];
/// Its files are no table, but a model of their own.
pub(crate) const SURVEY: &str = "premises";
const SUMMER_COLUMNS: [&str; 5] = ["loggias", "balconies", "terraces", "verandas", "summer_area"];

/// What one of the user's files holds.
#[derive(Clone, Default)]
pub(crate) struct TableFile {
    sheet: Option<String>,
    remarks: Vec<Error>,
    tables: Vec<(String, DataFrame)>,
    warnings: Vec<String>,
    sha256: String,
}

impl TableFile {
    pub fn frame(&self, name: &str) -> Option<&DataFrame> {
        self.tables.iter().find(|(own, _)| own == name).map(|(_, frame)| frame)
    }
}

pub(crate) fn read_table_file(
    name: &str,
    path: &Path,
    definitions: &Definitions,
    survey: &mut Survey,
) -> Result<TableFile> {
    /// The page loads its tables anew after each correction, and norms take a second to read.
    static LAST_NORMS: Mutex<Option<TableFile>> = Mutex::new(None);
    let bytes = load(path).map_err(|error| Error::io(path, &error))?;
    let sha256 = bytes.sha256();
    let columns = definitions.tables.get(name).map_or(&[][..], |table| &table.columns);
    if name == SURVEY {
        survey
            .add_file(file_name(path), sha256.clone(), &bytes, &Choices::beside(path)?)
            .map_err(|error| error.in_file(path))?;
        // The typed sheet is a table too, for its grid.
        let typed =
            (file_name(path) == TYPED_SURVEY).then(|| read_user_table(path, &bytes, columns));
        let mut tables = Vec::new();
        if let Some(Ok(UserTable { frame, .. })) = typed {
            let summer = SUMMER_COLUMNS.iter().filter_map(|it| frame.column(it).ok());
            let all = BooleanChunked::full("".into(), true, frame.height());
            let silent = frame.filter(&summer.fold(all, |all, it| all & it.is_null()))?;
            survey.take_as_typed(&silent.column("line")?.u32()?.iter().flatten().collect());
            tables.push((name.to_owned(), frame));
        }
        return Ok(TableFile { tables, sha256, ..TableFile::default() });
    }
    if name == "norms" && is_xml_or_archive(&bytes) {
        if let Some(known) = lock(&LAST_NORMS).clone().filter(|it| it.sha256 == sha256) {
            return Ok(known);
        }
        let mut norms = Norms::new();
        let tables =
            each_xml(&bytes, Norms::takes, &mut |xml| norms.add(xml)).and_then(|()| norms.tables());
        let file = TableFile {
            tables: tables.map_err(|error| error.in_file(path))?,
            sha256,
            ..TableFile::default()
        };
        return Ok(lock(&LAST_NORMS).insert(file).clone());
    }
    let UserTable { frame, sheet, remarks, warnings } = read_user_table(path, &bytes, columns)?;
    Ok(TableFile { tables: vec![(name.to_owned(), frame)], sheet, remarks, warnings, sha256 })
}

/// The rows that one of the user's files gives a table.
pub(crate) struct UserFile {
    /// By the name that the user gives it.
    pub table: String,
    pub path: PathBuf,
    pub sheet: Option<String>,
    /// What the reader lost or doubted.
    pub remarks: Vec<Error>,
    pub frame: DataFrame,
}

#[derive(Default)]
pub(crate) struct MappingTables {
    of_user: Vec<UserFile>,
    /// By the name in SQL, each with the name that the user gives it.
    whole: HashMap<String, (String, OnceLock<Result<DataFrame>>)>,
    /// It has no files when none was given.
    pub survey: Survey,
    pub inputs: Vec<Input>,
    pub warnings: Vec<String>,
}

impl MappingTables {
    /// Reads the user's tables at once, so that a mistake shows before any long work.
    pub fn load(given: &[(String, PathBuf)], definitions: &Definitions) -> Result<Self> {
        let mut tables = Self::default();
        let house =
            |name: &str, path: &Path| house_named(&file_name(path)).filter(|_| name == SURVEY);
        let houses =
            HashSet::<_>::from_iter(given.iter().filter_map(|(name, path)| house(name, path)));
        for (name, path) in given {
            let is_complex = name == SURVEY && houses.len() > 1;
            let survey = match is_complex {
                true => tables
                    .survey
                    .houses
                    .entry(house(name, path).unwrap_or(file_name(path)))
                    .or_default(),
                false => &mut tables.survey,
            };
            let file = read_table_file(name, path, definitions, survey)?;
            tables.survey.files.extend(is_complex.then(|| (file_name(path), file.sha256.clone())));
            tables.of_user.extend(file.tables.into_iter().map(|(table, frame)| UserFile {
                table,
                path: path.clone(),
                sheet: file.sheet.clone(),
                remarks: file.remarks.clone(),
                frame,
            }));
            tables.warnings.extend(file.warnings);
            tables.inputs.push(Input { name: file_name(path), sha256: file.sha256 });
            if let Ok(choices) = load(&Choices::path(path)) {
                let name = file_name(&Choices::path(path));
                tables.inputs.push(Input { name, sha256: choices.sha256() });
            }
        }
        let built_in = definitions
            .library
            .between("tables/", ".csv")
            .filter_map(|(path, _)| path.split('/').next());
        let declared = definitions.tables.keys().chain(given.iter().map(|(name, _)| name));
        tables.whole = declared
            .map(String::as_str)
            .chain(built_in)
            .map(|name| {
                let read_as = definitions.tables.get(name).and_then(|it| it.read_as.as_deref());
                (read_as.unwrap_or(name).to_owned(), (name.to_owned(), OnceLock::new()))
            })
            .collect();
        Ok(tables)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.whole.keys().map(String::as_str)
    }

    /// The user's files of a table, by its name in SQL.
    pub fn user_files(&self, name: &str) -> impl Iterator<Item = &UserFile> {
        let name = self.whole.get(name).map(|(name, _)| name);
        self.of_user.iter().filter(move |it| Some(&it.table) == name)
    }

    pub fn all_user_files(&self) -> &[UserFile] {
        &self.of_user
    }

    /// `change` sees the rows of each file under its table's name, and says whether it changed them.
    pub fn rewrite(&mut self, change: impl Fn(&str, &mut DataFrame) -> Result<bool>) -> Result<()> {
        for file in &mut self.of_user {
            if change(&file.table, &mut file.frame)? {
                let joined = self.whole.values_mut().filter(|(name, _)| *name == file.table);
                joined.for_each(|(_, table)| *table = OnceLock::new());
            }
        }
        Ok(())
    }

    pub fn user_parts(&self, name: &str) -> impl Iterator<Item = &DataFrame> {
        self.user_files(name).map(|it| &it.frame)
    }

    /// Refuses a user's table that no pipeline reads: its name is probably mistyped.
    pub fn check_all_used(&self, definitions: &Definitions) -> Result<()> {
        let is_read = |name: &str| {
            definitions.tables.contains_key(name)
                || definitions.library.user_files().any(|(_, file)| file.text.contains(name))
        };
        match self.of_user.iter().map(|it| &it.table).find(|name| !is_read(name)) {
            Some(name) => Err(Error::new(format!("таблицу «{name}» не читает ни один документ"))
                .at("--table")
                .hint(suggestion(name, definitions.tables.keys().map(String::as_str)))),
            None => Ok(()),
        }
    }

    /// The table with `row`, its order of precedence, and `is_user`.
    pub fn get(&self, name: &str, definitions: &Definitions) -> Option<Result<DataFrame>> {
        let (name, table) = self.whole.get(name)?;
        Some(table.get_or_init(|| self.join(name, definitions)).clone())
    }

    fn join(&self, name: &str, definitions: &Definitions) -> Result<DataFrame> {
        let columns = definitions.tables.get(name).map_or(&[][..], |table| &table.columns);
        let mut parts: Vec<DataFrame> =
            self.of_user.iter().filter(|it| it.table == name).map(|it| it.frame.clone()).collect();
        let user_rows: usize = parts.iter().map(DataFrame::height).sum();
        for file in definitions.library.table_rows(name) {
            parts.push(read_user_table(&file.path, file.text.as_bytes(), columns)?.frame);
        }
        if parts.is_empty() {
            let header: Vec<&str> = columns.iter().map(|column| column.id.as_str()).collect();
            parts.push(read_user_table(name.as_ref(), header.join(";").as_bytes(), columns)?.frame);
        }
        let mut whole = parts.remove(0);
        for part in &parts {
            whole
                .vstack_mut(part)
                .map_err(|error| Error::from(error).at(format!("таблица {name}")))?;
        }
        for file in definitions.library.replaced_rows(name) {
            complete(
                &mut whole,
                &read_user_table(&file.path, file.text.as_bytes(), columns)?.frame,
            )?;
        }
        let height = whole.rechunk_mut().height();
        whole.with_column(integers("row", (1..=height as u32).map(Some)))?;
        whole.with_column(booleans("is_user", (0..height).map(|row| Some(row < user_rows))))?;
        Ok(whole)
    }
}

/// Gives a user's copy of built-in rows what later rules ask of it: the columns that it lacks,
/// empty, and the rows of each `key` that it does not know.
fn complete(whole: &mut DataFrame, ours: &DataFrame) -> Result<()> {
    for column in ours.columns() {
        if whole.column(column.name()).is_err() {
            let empty = Column::full_null(column.name().clone(), whole.height(), column.dtype());
            whole.with_column(empty)?;
        }
    }
    if let (Ok(known), Ok(keys)) = (whole.column("key"), ours.column("key")) {
        let known = HashSet::<_>::from_iter(known.str()?.iter());
        let is_new = BooleanChunked::from_iter(
            keys.str()?.iter().map(|it| it.is_some() && !known.contains(&it)),
        );
        let new = ours.filter(&is_new)?;
        if new.height() > 0 {
            whole.vstack_mut(&new)?;
        }
    }
    Ok(())
}
