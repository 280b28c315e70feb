//! Files that the user brings into a project, or takes out of it.

use std::path::{Path, PathBuf};

use super::folder::TEMPLATES;
use super::templates::Template;
use super::workspace::{Change, Workspace};
use super::{PROJECT_FILE, Project};
use crate::document::{Column, Table, Value};
use crate::error::{Error, Result};
use crate::model::Measuring;
use crate::pipeline::{Edit, SURVEY, XML_TABLES, column_values, read_table_file};
use crate::read::candidates::file_name;
use crate::read::source::{is_model, model_files};
use crate::read::user_table::ColumnSpec;
use crate::render::render_plain_workbook;

const CONFIRMATION: &str = "confirm_apartments";
/// The version to compare with. It is no part of the project.
const EARLIER: &str = ".earlier";

impl Workspace {
    /// Takes in those of the files that can be read, in place of their namesakes, and says why the
    /// others could not be.
    pub fn add_models(&self, revision: &str, mut files: Vec<PathBuf>) -> Result<Vec<Error>> {
        // A survey may be dropped where models are, since many projects have nothing else.
        if let [file] = &files[..]
            && !is_model(file)
            && read_table_file(SURVEY, file, &self.built_in.definitions, &mut Default::default())
                .is_ok()
        {
            return self.set_table(revision, SURVEY, Some(file)).map(|()| Vec::new());
        }
        let mut refusals = Vec::new();
        files.retain(|file| {
            let is_model = is_model(file);
            let refusal = Error::new("это не модель").in_file(file_name(file));
            refusals.extend((!is_model).then(|| {
                refusal.hint(
                    "нужен файл IFC, ifcZIP, ifcXML или LandXML; обмер загружают по одному файлу",
                )
            }));
            is_model
        });
        self.change(revision, |_, scratch| {
            let (own, options) = (self.folder.models(), self.options());
            // Models of subfolders count only while the folder itself has none.
            let home = own.first().and_then(|it| it.parent()).unwrap_or(&self.folder.path);
            let place = |file: &PathBuf| {
                let namesake = own
                    .iter()
                    .find(|it| file_name(it).to_lowercase() == file_name(file).to_lowercase());
                namesake.cloned().unwrap_or_else(|| home.join(file_name(file)))
            };
            while !files.is_empty() {
                let mut all: std::collections::BTreeMap<_, _> =
                    own.iter().map(|it| (it.clone(), it.clone())).collect();
                all.extend(files.iter().map(|file| (place(file), file.clone())));
                let paths: Vec<PathBuf> = all.values().cloned().collect();
                match Project::read(&paths, &options, options.setup()?, Measuring::All) {
                    Ok(project) => {
                        let names: Vec<String> = files.iter().map(|file| file_name(file)).collect();
                        let mut replacements: Vec<_> =
                            files.iter().map(|file| (place(file), Some(file.clone()))).collect();
                        // What was confirmed in one model says nothing of the next.
                        if project.engine.setup.project_file.setting(CONFIRMATION)
                            == Some(&Value::Boolean(true))
                        {
                            replacements.extend(
                                self.edited(&Edit::setting(CONFIRMATION, ""), scratch)?
                                    .replacements,
                            );
                        }
                        let title = format!("Загрузка: {}", names.join(", "));
                        return Ok(Change { title, replacements, read: Some(project) });
                    }
                    Err(error) => {
                        let bad = files
                            .iter()
                            .position(|file| error.is_in(file))
                            .ok_or_else(|| error.clone())?;
                        let file = files.remove(bad);
                        refusals.push(error.relative_to(file.parent().unwrap_or(home)));
                    }
                }
            }
            Ok(Change::default())
        })?;
        Ok(refusals)
    }

    pub fn remove_model(&self, revision: &str, name: &str) -> Result<()> {
        self.change(revision, |_, _| {
            let model = self.folder.models().into_iter().find(|path| self.name_of(path) == name);
            let model =
                model.ok_or_else(|| Error::new("в проекте нет такой модели").in_file(name))?;
            Ok(Change {
                title: format!("Удаление модели {name}"),
                replacements: vec![(model, None)],
                read: None,
            })
        })
    }

    /// A file's path within the project.
    pub fn name_of(&self, path: &Path) -> String {
        path.strip_prefix(&self.folder.path).unwrap_or(path).display().to_string()
    }

    pub fn earlier_models(&self) -> Vec<PathBuf> {
        model_files(&[self.folder.path.join(EARLIER)]).unwrap_or_default()
    }

    /// Keeps the files to compare with, once the comparison has worked.
    pub fn set_earlier(&self, files: &[PathBuf]) -> Result<crate::Document> {
        let home = files.first().and_then(|file| file.parent()).unwrap_or(&self.folder.path);
        let document =
            self.current().project()?.compare(files).map_err(|error| error.relative_to(home))?;
        let folder = self.folder.path.join(EARLIER);
        _ = std::fs::remove_dir_all(&folder);
        std::fs::rename(home, &folder).map_err(|error| Error::io(&folder, &error))?;
        Ok(document)
    }

    pub(super) fn columns(&self, table: &str) -> Result<&[ColumnSpec]> {
        let known = self.built_in.definitions.tables.get(table);
        known.map(|it| &it.columns[..]).ok_or_else(|| Error::new(format!("нет таблицы «{table}»")))
    }

    /// Puts a file in place of all the project's files of a table; with none, removes them.
    pub fn set_table(&self, revision: &str, table: &str, file: Option<&Path>) -> Result<()> {
        self.columns(table)?;
        self.change(revision, |_, _| {
            let mut old = self.folder.table_files(table);
            old.extend(
                Some(self.folder.path.join(format!("{table}.csv")))
                    .filter(|it| it.exists() && !old.contains(it)),
            );
            let mut replacements: Vec<_> = old.into_iter().map(|path| (path, None)).collect();
            if let Some(file) = file {
                let name = PathBuf::from(file_name(file));
                let extension =
                    match name.extension().map(|it| it.to_string_lossy().to_lowercase()).as_deref()
                    {
                        Some("xlsx") => "xlsx",
                        Some("csv" | "txt" | "tsv") => "csv",
                        Some("xml") if XML_TABLES.contains(&table) => "xml",
                        Some("zip") if XML_TABLES.contains(&table) => "zip",
                        _ => return Err(Error::new("нужна таблица XLSX или CSV").in_file(name)),
                    };
                let home = file.parent().unwrap_or(file);
                read_table_file(table, file, &self.built_in.definitions, &mut Default::default())
                    .map_err(|error| error.relative_to(home))?;
                let path = self.folder.path.join(format!("{table}.{extension}"));
                // A spreadsheet completes the registry's XML, and neither replaces the other.
                let is_markup =
                    |it: &Path| it.extension().is_some_and(|it| it == "xml" || it == "zip");
                replacements.retain(|(own, _)| *own != path && is_markup(own) == is_markup(&path));
                replacements.push((path, Some(file.to_owned())));
            }
            let title =
                format!("{} таблицы {table}", if file.is_some() { "Загрузка" } else { "Удаление" });
            Ok(Change { title, replacements, read: None })
        })
    }

    /// Puts a workbook among the project's templates; with no file, removes the one of this name.
    pub fn set_template(&self, revision: &str, name: &str, file: Option<&Path>) -> Result<()> {
        self.change(revision, |_, _| {
            let (folder, own) = (self.folder.path.join(TEMPLATES), self.folder.templates());
            let path = match file {
                Some(file) if name.to_lowercase().ends_with(".xlsx") => {
                    Template::read(file, &self.built_in)
                        .map_err(|error| error.relative_to(file.parent().unwrap_or(file)))?;
                    std::fs::create_dir_all(&folder).map_err(|error| Error::io(&folder, &error))?;
                    Some(folder.join(file_name(file)))
                }
                Some(_) => None,
                None => own.into_iter().find(|it| file_name(it) == name),
            };
            let path = path.ok_or_else(|| Error::new("нужна книга XLSX").in_file(name))?;
            let title =
                format!("{} шаблона {name}", if file.is_some() { "Загрузка" } else { "Удаление" });
            Ok(Change { title, replacements: vec![(path, file.map(Path::to_owned))], read: None })
        })
    }

    /// A workbook to fill in: Russian headings, and the rows that this project lacks.
    pub fn blank(&self, table: &str) -> Result<Vec<u8>> {
        let specs = self.columns(table)?;
        let heading = |name: &str| {
            specs.iter().find(|spec| spec.id == name).map_or(name, ColumnSpec::heading).to_owned()
        };
        let mut blank = Table { title: table.to_owned(), ..Table::default() };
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

    pub fn edit(&self, revision: &str, edit: &Edit) -> Result<()> {
        self.change(revision, |_, scratch| self.edited(edit, scratch))
    }

    pub fn confirm_apartments(&self, revision: &str) -> Result<()> {
        self.change(revision, |_, scratch| {
            let title = "Подтверждение квартир".to_owned();
            Ok(Change { title, ..self.edited(&Edit::setting(CONFIRMATION, "да"), scratch)? })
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
