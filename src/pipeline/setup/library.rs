//! The files that define documents: those inside the binary, overlaid by the user's folder.

use std::collections::BTreeMap;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use include_dir::Dir;
use regex::{Captures, Regex};
use serde::de::{Deserialize, DeserializeOwned, IntoDeserializer};
use toml::de::{DeTable, Deserializer};

use super::toml_errors;
use crate::error::{Error, Result};
use crate::read::candidates::file_name;
use crate::read::encoding::decode_text;
use crate::runtime::embedded::{PIPELINES, TEMPLATES};

const EXTENSIONS: [&str; 4] = ["toml", "sql", "csv", "tera"];
/// `views/group/name.sql` is the deepest path that means anything.
const MAX_DEPTH: usize = 2;
/// What the path of a built-in file begins with once the user's has taken its place.
const REPLACED: &str = "./";
/// The version of every TOML format: pipelines, figures, tables and the project file.
pub(crate) const FORMAT_VERSION: u32 = 1;

/// The text of one file, with the path that errors cite.
#[derive(Debug, PartialEq)]
pub(crate) struct File {
    pub path: PathBuf,
    pub text: String,
    pub is_user: bool,
}

impl File {
    fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|error| Error::io(path, &error))?;
        let text = decode_text(&bytes).map_err(|error| error.in_file(path))?;
        Ok(Self {
            path: path.to_owned(),
            text: text.replace("\r\n", "\n").replace('\r', "\n"),
            is_user: true,
        })
    }

    /// Outside strings and comments, the spaces that Word and web pages leave count as plain ones.
    pub fn read_toml(path: &Path) -> Result<Self> {
        static PARTS: LazyLock<Regex> = LazyLock::new(|| {
            let strings =
                r#""""(?s:\\.|.)*?"{3,5}|'''(?s:.)*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'"#;
            Regex::new(&format!(r"{strings}|#.*|(?<space>[\p{{Zs}}\u200b\u2060\ufeff])"))
                .expect("a valid pattern")
        });
        let file = Self::read(path)?;
        let plain = |found: &Captures| found.name("space").map_or(&found[0], |_| " ").to_owned();
        Ok(Self { text: PARTS.replace_all(&file.text, plain).into_owned(), ..file })
    }

    pub fn error(&self, offset: usize, cause: impl Into<String>) -> Error {
        self.locate(Error::new(cause), offset)
    }

    pub fn locate(&self, error: Error, offset: usize) -> Error {
        error.in_file(&self.path).at_offset(self.text.as_bytes(), offset)
    }

    pub fn toml_error(&self, error: &toml::de::Error) -> Error {
        self.locate(toml_errors::explain(error), error.span().map_or(0, |span| span.start))
    }

    pub fn parse_toml<T: DeserializeOwned>(&self) -> Result<T> {
        T::deserialize(self.versioned_toml()?).map_err(|error| self.toml_error(&error))
    }

    /// Refuses a newer version before anything else in it is found strange.
    fn versioned_toml(&self) -> Result<Deserializer<'_>> {
        let located = |error| self.toml_error(&error);
        let table = DeTable::parse(&self.text).map_err(located)?;
        if let Some(value) = table.get_ref().get("version") {
            let version = u32::deserialize(value.clone().into_deserializer()).map_err(located)?;
            if version > FORMAT_VERSION {
                let cause = format!(
                    "версия формата {version} новее, чем знает программа ({FORMAT_VERSION})"
                );
                return Err(self.error(value.span().start, cause).hint("обновите vedomost"));
            }
        }
        Ok(table.into())
    }
}

/// Files by their path inside a pipelines folder, such as `views/rooms.sql`.
#[derive(PartialEq)]
pub(crate) struct Library(BTreeMap<String, File>);

impl Library {
    pub fn load(user_folder: Option<&Path>) -> Result<Self> {
        let mut library = Self(BTreeMap::new());
        library.add_built_in(&PIPELINES, "", "pipelines");
        library.add_built_in(&TEMPLATES, "templates/", "templates");
        if let Some(folder) = user_folder {
            // The folder may be one document's own.
            let is_document = folder.join("pipeline.toml").exists();
            let name =
                file_name(&folder.canonicalize().map_err(|error| Error::io(folder, &error))?);
            library.add_folder(
                folder,
                &if is_document { format!("{name}/") } else { String::new() },
                0,
            )?;
            if !library.0.values().any(|file| file.is_user) {
                return Err(Error::new("в папке нет описаний документов (pipeline.toml, *.sql)")
                    .in_file(folder));
            }
        }
        Ok(library)
    }

    fn add_built_in(&mut self, folder: &Dir, prefix: &str, root: &str) {
        for file in folder.files() {
            let key = format!("{prefix}{}", file.path().to_string_lossy().replace('\\', "/"));
            let text = String::from_utf8_lossy(file.contents()).into_owned();
            self.0.insert(
                key,
                File { path: Path::new(root).join(file.path()), text, is_user: false },
            );
        }
        folder.dirs().for_each(|subfolder| self.add_built_in(subfolder, prefix, root));
    }

    fn add_folder(&mut self, folder: &Path, prefix: &str, depth: usize) -> Result<()> {
        for entry in folder.read_dir().map_err(|error| Error::io(folder, &error))? {
            let path = entry.map_err(|error| Error::io(folder, &error))?.path();
            let name = file_name(&path);
            if name.starts_with('.') {
                continue;
            }
            if path.is_dir() && depth < MAX_DEPTH {
                self.add_folder(&path, &format!("{prefix}{name}/"), depth + 1)?;
            } else if path
                .extension()
                .is_some_and(|extension| EXTENSIONS.iter().any(|known| extension == *known))
            {
                let read = if name.ends_with(".toml") { File::read_toml } else { File::read };
                let key = format!("{prefix}{name}");
                let ours = self.0.insert(key.clone(), read(&path)?);
                self.0.extend(ours.map(|it| (format!("{REPLACED}{key}"), it)));
            }
        }
        Ok(())
    }

    pub fn get(&self, key: &str) -> Option<&File> {
        self.0.get(key)
    }

    /// The built-in file that a user's copy replaces, with its path for [`Self::get`]. The copy may
    /// be of an earlier release, and lack what other files now need of it.
    pub fn replaced(&self, key: &str) -> Option<(&str, &File)> {
        self.0.get_key_value(&format!("{REPLACED}{key}")).map(|(key, file)| (key.as_str(), file))
    }

    /// The files between a prefix and a suffix, each with the rest of its path.
    pub fn between(&self, prefix: &str, suffix: &str) -> impl Iterator<Item = (&str, &File)> {
        let from_prefix = self.0.range::<str, _>((Bound::Included(prefix), Bound::Unbounded));
        let inside =
            from_prefix.map_while(move |(key, file)| Some((key.strip_prefix(prefix)?, file)));
        inside.filter_map(move |(rest, file)| Some((rest.strip_suffix(suffix)?, file)))
    }

    /// Views by name, wherever they lie under `views/`. The user's come last, and so win.
    pub fn views(&self) -> BTreeMap<&str, &File> {
        let mut views: Vec<_> = self.between("views/", ".sql").collect();
        views.sort_by_key(|(_, file)| file.is_user);
        views
            .into_iter()
            .map(|(path, file)| (path.rsplit('/').next().unwrap_or(path), file))
            .collect()
    }

    pub fn view(&self, name: &str) -> Option<&File> {
        self.views_under("", name).max_by_key(|file| file.is_user)
    }

    /// The built-in view of this name, if the user has one too.
    pub fn replaced_view(&self, name: &str) -> Option<&File> {
        self.view(name).filter(|it| it.is_user)?;
        self.views_under("", name).chain(self.views_under(REPLACED, name)).find(|it| !it.is_user)
    }

    fn views_under(&self, root: &str, name: &str) -> impl Iterator<Item = &File> {
        let is_named = |path: &str| {
            path.strip_suffix(name).is_some_and(|it| it.is_empty() || it.ends_with('/'))
        };
        let folder = format!("{root}views/");
        let files = self.between(&folder, ".sql").filter(|(path, _)| is_named(path));
        Vec::from_iter(files.map(|(_, file)| file)).into_iter()
    }

    /// The files of a mapping table's own rows, in order.
    pub fn table_rows(&self, name: &str) -> Vec<&File> {
        self.rows_under("", name)
    }

    /// Those of them that the user's copies replace.
    pub fn replaced_rows(&self, name: &str) -> Vec<&File> {
        self.rows_under(REPLACED, name)
    }

    fn rows_under(&self, root: &str, name: &str) -> Vec<&File> {
        let folder = format!("{root}tables/{name}/");
        let further = self.between(&folder, ".csv").map(|(_, file)| file);
        self.get(&format!("{root}tables/{name}.csv")).into_iter().chain(further).collect()
    }

    pub fn user_files(&self) -> impl Iterator<Item = (&str, &File)> {
        self.between("", "").filter(|(_, file)| file.is_user)
    }
}
