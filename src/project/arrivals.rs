//! What a file that the user brings may be taken as, and what it would then replace. Nothing here
//! changes the project.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::folder::{EARLIER, REQUIREMENTS, TEMPLATES, is_corrections};
use super::templates::Template;
use super::workspace::Workspace;
use super::{Options, PROJECT_FILE};
use crate::check::Requirements;
use crate::error::{Error, Result};
use crate::pipeline::{SURVEY, XML_TABLES, read_table_file};
use crate::read::bytes::load;
use crate::read::candidates::file_name;
use crate::read::source::is_model;
use crate::read::workbook::Workbook;
use crate::read::xml::root_name;
use crate::runtime::threads;
use crate::store::names::{free_name, safe_file_name};

/// Offered beside those that have rows to complete. The rest are reference tables.
const COMMON_TABLES: [&str; 7] =
    ["premises", "prices", "works", "manual_works", "norms", "norm_choices", "work_sets"];
/// Their CSV files may hold what the user did in the page.
const CORRECTED_TABLES: [&str; 8] = [
    "natures",
    "kept_elements",
    "plan_corrections",
    "apartments",
    "room_kinds",
    "finishes",
    "norm_choices",
    "work_sets",
];

#[derive(Serialize, Deserialize, Clone, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Role {
    Model,
    /// A model of the version to compare with.
    Earlier,
    Table {
        name: String,
    },
    /// A workbook to fill.
    Form,
    /// An IDS file.
    Requirements,
    ProjectFile,
}

/// One way to take a file in. To choose it is to agree to what it replaces.
#[derive(Serialize, Deserialize, Clone, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Way {
    pub role: Role,
    /// In the user's words.
    pub title: String,
    /// These two are paths within the project.
    pub target: String,
    pub replaces: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Arrival {
    pub name: String,
    /// The likeliest first.
    pub ways: Vec<Way>,
    /// Whether the user must choose: we have guessed, or a file would be replaced.
    pub is_asked: bool,
    /// Why there is no way.
    pub refusal: Option<String>,
}

fn extension(file: &Path) -> String {
    file.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn is_markup(file: &Path) -> bool {
    matches!(extension(file).as_str(), "xml" | "zip")
}

fn table(name: &str) -> Role {
    Role::Table { name: name.to_owned() }
}

/// A table's title goes on to say how to fill it in.
fn opening(title: &str) -> &str {
    let is_stop = |(at, stop): &(usize, &str)| {
        *stop != "." || title[at + 1..].trim_start().starts_with(char::is_uppercase)
    };
    title.match_indices([':', ';', '.']).find(is_stop).map_or(title, |(at, _)| &title[..at])
}

fn are_same(one: &Path, other: &Path) -> bool {
    matches!((load(one), load(other)), (Ok(one), Ok(other)) if *one == *other)
}

/// Windows tells no case, and 0.2.0 cut long names short.
fn are_namesakes(own: &Path, new: &Path) -> bool {
    let stem = new.file_stem().unwrap_or_default().to_string_lossy();
    let cut = format!("{}.{}", safe_file_name(&stem), extension(new));
    [file_name(new), cut].iter().any(|it| it.to_lowercase() == file_name(own).to_lowercase())
}

/// A new export tends to keep its name and gain a number, a date or a word: «АР (1)», «АР_изм2».
fn are_kin(own: &Path, new: &Path) -> bool {
    let [own, new] = [own, new].map(|path| {
        let stem = file_name(&path.with_extension("")).to_lowercase();
        Vec::from_iter(
            stem.split(|c: char| !c.is_alphabetic()).filter(|it| !it.is_empty()).map(str::to_owned),
        )
    });
    own.starts_with(&new) || new.starts_with(&own)
}

impl Workspace {
    pub fn is_common_table(&self, name: &str) -> bool {
        let table = self.built_in.definitions.tables.get(name);
        COMMON_TABLES.contains(&name) || table.is_some_and(|it| it.to_complete.is_some())
    }

    /// With no role `wanted`, the file's content decides.
    pub fn examine(&self, file: &Path, wanted: Option<&Role>) -> Arrival {
        let find = || {
            let (roles, is_guess) = match wanted {
                Some(role) => (vec![role.clone()], false),
                None => self.recognise(file)?,
            };
            let ways = roles.iter().map(|role| self.ways(file, role));
            Ok::<_, Error>((ways.collect::<Result<Vec<_>>>()?.concat(), is_guess))
        };
        let name = file_name(file);
        match find() {
            Ok((ways, is_guess)) => {
                let is_asked = is_guess || ways.iter().any(|it| !it.replaces.is_empty());
                Arrival { name, ways, is_asked, refusal: None }
            }
            Err(error) => {
                let error = error.in_file(file).relative_to(file.parent().unwrap_or(file));
                Arrival {
                    name,
                    ways: Vec::new(),
                    is_asked: false,
                    refusal: Some(error.to_string()),
                }
            }
        }
    }

    /// The roles that it could have, and whether the first is only a guess.
    fn recognise(&self, file: &Path) -> Result<(Vec<Role>, bool)> {
        let sure = |role| Ok((vec![role], false));
        let unknown = || {
            Error::new("это не модель, не обмер, не нормы, не шаблон и не знакомая таблица").hint(
                "модель — это IFC, ifcZIP, ifcXML или LandXML; таблицу или шаблон загрузите в \
                 «Таблицах» или «Шаблонах»: там будет сказано, чего в файле не хватает",
            )
        };
        match extension(file).as_str() {
            _ if is_model(file) => sure(Role::Model),
            "ids" => sure(Role::Requirements),
            "xml" if load(file).is_ok_and(|it| root_name(&it).as_deref() == Some("ids")) => {
                sure(Role::Requirements)
            }
            "toml" => sure(Role::ProjectFile),
            "xml" | "zip" if is_survey(file) => sure(table(SURVEY)),
            "xml" | "zip" => {
                let is_read = |name: &&str| self.read_table(name, file).is_ok();
                sure(table(XML_TABLES.into_iter().find(is_read).ok_or_else(unknown)?))
            }
            // A mistyped name has a place, and shows a form as well as a right one does.
            "xlsx"
                if Template::read(file, &self.built_in)
                    .err()
                    .is_none_or(|it| it.details().place.is_some()) =>
            {
                sure(Role::Form)
            }
            "xlsx" | "csv" | "txt" | "tsv" => {
                if let Some(name) = self.table_named_by(file) {
                    return sure(table(name));
                }
                let survey = is_survey(file).then(|| table(SURVEY));
                let tables = self.tables_like(file)?;
                // Beside a model, any list of rooms would pass for a survey and change the passport.
                let is_guess = !tables.is_empty() || !self.folder.models().is_empty();
                // A list of contracts passes for a survey too, but has what no survey has.
                let (marked, others): (Vec<_>, Vec<_>) = tables.into_iter().partition(
                    |it| matches!(it, Role::Table { name } if !self.signs(name).is_empty()),
                );
                let roles = Vec::from_iter(marked.into_iter().chain(survey).chain(others));
                if roles.is_empty() { Err(unknown()) } else { Ok((roles, is_guess)) }
            }
            "xls" | "ods" | "xlsb" | "xlsm" => {
                Err(Error::new("книги этого формата не читаются").hint("сохраните её как XLSX"))
            }
            _ => Err(unknown()),
        }
    }

    /// A blank has its table's title on its only tab, whatever the file is called afterwards. A
    /// table's id counts too, on any tab or as the file's name.
    fn table_named_by(&self, file: &Path) -> Option<&String> {
        let tabs = load(file).ok().and_then(|bytes| Some(Workbook::open(&bytes).ok()?.sheets()));
        let tabs = Vec::from_iter(tabs.into_iter().flatten().map(|(name, _)| name));
        let tables = &self.built_in.definitions.tables;
        let titled = tables.keys().find(|it| tabs == [self.tab_of(it)]);
        let mut names = [file_name(&file.with_extension(""))].into_iter().chain(tabs);
        names.find_map(|name| Some(tables.get_key_value(&name.to_lowercase())?.0)).or(titled)
    }

    /// Those of whose columns the sheet fills two or more, the most first.
    fn tables_like(&self, file: &Path) -> Result<Vec<Role>> {
        let names = self.built_in.definitions.tables.keys();
        let names = Vec::from_iter(names.filter(|it| *it != SURVEY && self.is_common_table(it)));
        let filled = threads::map(&names, |name| {
            let (columns, signs) =
                (self.filled_columns(name, file).ok().flatten(), self.signs(name));
            let is_marked =
                |own: &Vec<String>| signs.is_empty() || own.iter().any(|it| signs.contains(it));
            Ok(columns.filter(is_marked).map(|it| it.len()))
        })?;
        let mut fits = Vec::from_iter(filled.into_iter().zip(names).filter(|it| it.0 >= Some(2)));
        fits.sort_by_key(|(columns, _)| Reverse(*columns));
        Ok(fits.into_iter().map(|(_, name)| table(name)).collect())
    }

    fn signs(&self, name: &str) -> &[String] {
        self.built_in.definitions.tables.get(name).map_or(&[][..], |it| &it.signs)
    }

    /// How many of the table's columns the file fills. A survey has none to count.
    fn read_table(&self, name: &str, file: &Path) -> Result<Option<usize>> {
        Ok(self.filled_columns(name, file)?.map(|it| it.len()))
    }

    fn filled_columns(&self, name: &str, file: &Path) -> Result<Option<Vec<String>>> {
        let specs = self.columns(name)?;
        let read =
            read_table_file(name, file, &self.built_in.definitions, &mut Default::default())?;
        Ok(read.frame(name).map(|frame| {
            let columns = specs.iter().filter_map(|spec| frame.column(&spec.id).ok());
            columns
                .filter(|it| it.null_count() < it.len())
                .map(|it| it.name().to_string())
                .collect()
        }))
    }

    /// Refuses a file that cannot serve in this role. A model is read only when it is taken.
    pub(super) fn ways(&self, file: &Path, role: &Role) -> Result<Vec<Way>> {
        let (root, name) = (&self.folder.path, file_name(file));
        let (own, places) = match role {
            Role::Model | Role::Earlier if !is_model(file) => {
                return Err(
                    Error::new("это не модель").hint("нужен файл IFC, ifcZIP, ifcXML или LandXML")
                );
            }
            Role::Model => {
                let own = self.folder.models();
                // Models of subfolders count only while the folder itself has none.
                let mut places =
                    beside(file, own.first().and_then(|it| it.parent()).unwrap_or(root), &own);
                if let [(target, _)] = &places.clone()[..] {
                    let kin = own.iter().filter(|it| are_kin(it, file));
                    places.extend(kin.map(|it| (target.clone(), vec![it.clone()])));
                }
                (own, places)
            }
            Role::Earlier => {
                (Vec::new(), vec![(root.join(EARLIER).join(&name), self.folder.earlier_models())])
            }
            Role::Form if extension(file) != "xlsx" => return Err(Error::new("нужна книга XLSX")),
            Role::Form => {
                Template::read(file, &self.built_in)?;
                let own = self.folder.templates();
                let places = beside(file, &root.join(TEMPLATES), &own);
                (own, places)
            }
            Role::Requirements => {
                Requirements::default().add_file(file)?;
                let own = self.folder.requirements();
                let places = beside(&file.with_extension("ids"), &root.join(REQUIREMENTS), &own);
                (own, places)
            }
            Role::ProjectFile => {
                Options::default().project_file(file).setup()?;
                let own = Vec::from_iter(Some(root.join(PROJECT_FILE)).filter(|it| it.exists()));
                (own.clone(), vec![(root.join(PROJECT_FILE), own)])
            }
            Role::Table { name } => (self.folder.table_files(name), self.table_places(file, name)?),
        };
        if let Some(twin) = own.iter().find(|it| are_same(it, file)) {
            let twin = self.called(twin);
            return Err(Error::new(format!("такой файл уже есть в проекте: {twin}")));
        }
        let way = |(target, replaced): (PathBuf, Vec<PathBuf>)| {
            // `ours` stands for a name that the program gave, in the case that the phrase needs.
            let listed = |paths: &[PathBuf], ours: &str| {
                let named = |it: &PathBuf| match self.words_for(it) {
                    Some(_) => ours.to_owned(),
                    None => file_name(it),
                };
                Vec::from_iter(paths.iter().map(named)).join(", ")
            };
            let (instead, besides) =
                (listed(&replaced, "прежней таблицы"), listed(&own, "прежней таблице"));
            let effect = match role {
                Role::Table { name } if self.holds_corrections(name, &replaced) => {
                    format!(", вместо {instead} и правок, сделанных на странице")
                }
                _ if !replaced.is_empty() => format!(", вместо {instead}"),
                Role::Table { name } if name != SURVEY && !own.is_empty() => {
                    format!(", в дополнение к {besides}, чьи строки главнее")
                }
                Role::Table { .. } if !own.is_empty() => {
                    format!(", в дополнение к {besides}")
                }
                Role::Model | Role::Form if file_name(&target) != name => {
                    format!(", рядом с прежним файлом, под именем {}", file_name(&target))
                }
                Role::Requirements if target.file_stem() != file.file_stem() => {
                    format!(", рядом с прежним файлом, под именем {}", file_name(&target))
                }
                Role::Model if own.iter().any(|it| are_kin(it, file)) => {
                    ", в дополнение к прежним".to_owned()
                }
                _ => String::new(),
            };
            Way {
                role: role.clone(),
                title: format!("{}{effect}", self.role_title(role)),
                target: self.name_of(&target),
                replaces: replaced.iter().map(|it| self.name_of(it)).collect(),
            }
        };
        Ok(places.into_iter().map(way).collect())
    }

    pub fn role_title(&self, role: &Role) -> String {
        match role {
            Role::Model => "модель".to_owned(),
            Role::Earlier => "прежняя версия для сравнения".to_owned(),
            Role::Table { name } if name == SURVEY => "обмер".to_owned(),
            Role::Table { name } => {
                let title = self.built_in.definitions.tables.get(name).map_or(name, |it| &it.title);
                format!("таблица «{}»", opening(title))
            }
            Role::Form => "шаблон для заполнения".to_owned(),
            Role::Requirements => "требования к модели".to_owned(),
            Role::ProjectFile => "сведения и настройки проекта".to_owned(),
        }
    }

    fn holds_corrections(&self, table: &str, files: &[PathBuf]) -> bool {
        CORRECTED_TABLES.contains(&table)
            && files.contains(&self.folder.path.join(format!("{table}.csv")))
    }

    fn table_places(&self, file: &Path, table: &str) -> Result<Vec<Place>> {
        let extension = match extension(file).as_str() {
            "xlsx" => "xlsx",
            "csv" | "txt" | "tsv" => "csv",
            "xml" if XML_TABLES.contains(&table) => "xml",
            "zip" if XML_TABLES.contains(&table) => "zip",
            _ => return Err(Error::new("нужна таблица XLSX или CSV")),
        };
        if self.read_table(table, file)? == Some(0) {
            let what = self.role_title(&self::table(table));
            return Err(Error::new(format!(
                "не загружен: {what} не получила бы из него ни одной строки"
            )));
        }
        let mut own = self.folder.table_files(table);
        own.retain(|it| !is_corrections(it));
        let further = self.folder.further_files(table);
        let mut added = beside(&file.with_extension(extension), &further, &own);
        if table == SURVEY {
            let is_listed = added.iter().any(|(_, replaced)| *replaced == own);
            let instead = (further.join(file_name(&file.with_extension(extension))), own);
            added.extend((!is_listed).then_some(instead));
            return Ok(added);
        }
        // A sheet completes the ministry's XML, and neither replaces the other.
        own.retain(|it| is_markup(it) == is_markup(file));
        let adds_first = self.holds_corrections(table, &own);
        let is_sole = own.is_empty() || is_markup(file);
        let mut places = vec![(self.folder.path.join(format!("{table}.{extension}")), own)];
        if let Some(added) = added.pop().filter(|_| !is_sole) {
            places.insert(usize::from(!adds_first), added);
        }
        Ok(places)
    }
}

/// Where a file would go, and the files that would give way to it.
type Place = (PathBuf, Vec<PathBuf>);

/// In a folder, under its own name: in place of its namesake if it has one, or else beside it.
fn beside(file: &Path, folder: &Path, own: &[PathBuf]) -> Vec<Place> {
    let (stem, extension) =
        (file_name(&file.with_extension("")), file.extension().unwrap_or_default());
    let path = |stem: &str| folder.join(stem).with_added_extension(extension);
    let is_taken = |path: PathBuf| {
        let is_alike =
            |it: &PathBuf| file_name(it).to_lowercase() == file_name(&path).to_lowercase();
        path.exists() || own.iter().any(is_alike)
    };
    let free = (path(&free_name(&stem, |it| !is_taken(path(it)))), Vec::new());
    let namesake = own.iter().find(|it| are_namesakes(it, file));
    let instead = namesake
        .map(|it| (if is_taken(path(&stem)) { it.clone() } else { path(&stem) }, vec![it.clone()]));
    instead.into_iter().chain([free]).collect()
}

fn is_survey(file: &Path) -> bool {
    load(file).is_ok_and(|bytes| crate::read::survey::is_survey(&bytes))
}
