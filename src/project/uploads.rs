//! Takes files into a project in the ways that the user chose, and takes them out of it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::arrivals::{Role, Way};
use super::workspace::{Change, Done, Snapshot, Workspace};
use super::{DIFF, Project};
use crate::error::{Error, Result};
use crate::model::Measuring;
use crate::read::candidates::file_name;

/// What the user said of a sheet's rows lies beside it, and means nothing without it.
const READING: &str = "reading.toml";

/// A file on its way in, already under the name that it will have.
struct Taken {
    name: String,
    file: PathBuf,
    way: Way,
}

impl Workspace {
    /// One change for all the files that can be read. The others are refused, each with its cause.
    pub fn take(&self, revision: &str, chosen: &[(PathBuf, Way)]) -> Result<Done> {
        let (mut refusals, mut remarks, mut comparison) = (Vec::new(), Vec::new(), None);
        let done = self.change(revision, |snapshot, scratch| {
            let mut taken = Vec::new();
            for (position, (file, way)) in chosen.iter().enumerate() {
                match self.stage(file, way, &taken, &scratch.join(position.to_string())) {
                    Ok(own) => taken.push(own),
                    Err(error) => refusals.push(error.relative_to(file.parent().unwrap_or(file))),
                }
            }
            let read = self.read_models(&mut taken, &mut refusals)?;
            let earlier = taken.iter().filter(|it| it.way.role == Role::Earlier);
            let earlier = Vec::from_iter(earlier.map(|it| it.file.clone()));
            if !earlier.is_empty() {
                let shorten = |error| taken.iter().fold(error, |error, it| it.shorten(error));
                comparison = Some(snapshot.project()?.compare(&earlier).map_err(shorten)?);
            }
            let mut places = BTreeMap::new();
            for Taken { way, .. } in &taken {
                places.extend(way.replaces.iter().flat_map(|it| self.removal(it)));
            }
            let place = |it: &Taken| (self.folder.path.join(&it.way.target), Some(it.file.clone()));
            places.extend(taken.iter().map(place));
            let said =
                Vec::from_iter(taken.iter().map(|it| format!("{} — {}", it.name, it.way.title)));
            let title = format!("Загрузка: {}", said.join("; "));
            if let Some(before) = snapshot.project().ok().filter(|_| read.is_some()) {
                for (path, new) in self.anchor_elements(before, scratch)?.replacements {
                    places.entry(path).or_insert(new);
                }
            }
            let change = Change { title, replacements: places.into_iter().collect(), read };
            // A project file that comes with the models has the last word on them.
            match taken.iter().any(|it| it.way.role == Role::ProjectFile) {
                true => Ok(change),
                false => self.with_confirmation(change, snapshot, scratch, &mut remarks),
            }
        })?;
        if let Some(document) = comparison {
            self.current().documents(DIFF, |_| Ok(vec![document]))?;
        }
        Ok(Done { remarks, refusals: refusals.iter().map(ToString::to_string).collect(), ..done })
    }

    fn stage(&self, file: &Path, way: &Way, others: &[Taken], folder: &Path) -> Result<Taken> {
        let refusal = |cause: &str| Err(Error::new(cause).in_file(file));
        if !self.ways(file, &way.role).map_err(|error| error.in_file(file))?.contains(way) {
            return refusal("файлы проекта за это время изменились; загрузите его ещё раз");
        }
        let is_rival = |other: &Taken| other.way.target.to_lowercase() == way.target.to_lowercase();
        if let Some(rival) = others.iter().find(|it| is_rival(it)) {
            return refusal(&format!(
                "он занял бы место файла {}; загрузите его отдельно",
                rival.name
            ));
        }
        let staged = folder.join(file_name(way.target.as_ref()));
        let moved = std::fs::create_dir(folder).and_then(|()| std::fs::rename(file, &staged));
        moved.map_err(|error| Error::io(file, &error))?;
        Ok(Taken { name: file_name(file), file: staged, way: way.clone() })
    }

    /// The project with the new models, if there are any. Those that cannot be read are left out.
    fn read_models(
        &self,
        taken: &mut Vec<Taken>,
        refusals: &mut Vec<Error>,
    ) -> Result<Option<Project>> {
        while taken.iter().any(|it| it.way.role == Role::Model) {
            let own = self.folder.models().into_iter().map(|it| (it.clone(), it));
            let mut all = BTreeMap::from_iter(own);
            for Taken { file, way, .. } in taken.iter().filter(|it| it.way.role == Role::Model) {
                way.replaces.iter().for_each(|it| _ = all.remove(&self.folder.path.join(it)));
                all.insert(self.folder.path.join(&way.target), file.clone());
            }
            let (models, files): (Vec<_>, Vec<_>) = all.into_iter().unzip();
            match self.read(&files) {
                Ok(project) => return Ok(Some(Project { models, ..project })),
                Err(error) => {
                    self.progress.go_on()?;
                    let bad = taken.iter().position(|it| error.is_in(&it.file));
                    refusals.push(taken.remove(bad.ok_or_else(|| error.clone())?).shorten(error));
                }
            }
        }
        Ok(None)
    }

    fn read(&self, models: &[PathBuf]) -> Result<Project> {
        let options = self.options();
        Project::read(models, &options, options.setup()?, Measuring::All)
    }

    fn with_confirmation(
        &self,
        mut change: Change,
        snapshot: &Snapshot,
        scratch: &Path,
        remarks: &mut Vec<String>,
    ) -> Result<Change> {
        if let Some(project) = &change.read {
            let own = self.reconfirmed(snapshot.project().ok(), project, scratch)?;
            change.replacements.extend(own.replacements);
            remarks.extend(Some(own.title).filter(|it| !it.is_empty()));
        }
        Ok(change)
    }

    fn removal(&self, name: &str) -> [(PathBuf, Option<PathBuf>); 2] {
        let path = self.folder.path.join(name);
        [(path.with_added_extension(READING), None), (path, None)]
    }

    /// Those that the user may take out.
    pub fn files(&self) -> Vec<(Role, PathBuf)> {
        let tables = self.built_in.definitions.tables.keys();
        let tables =
            tables.map(|it| (Role::Table { name: it.clone() }, self.folder.table_files(it)));
        let others = [
            (Role::Form, self.folder.templates()),
            (Role::Earlier, self.folder.earlier_models()),
            (Role::Requirements, self.folder.requirements()),
        ];
        let all = [(Role::Model, self.folder.models())].into_iter().chain(tables).chain(others);
        all.flat_map(|(role, files)| files.into_iter().map(move |it| (role.clone(), it))).collect()
    }

    /// By its path within the project.
    pub fn remove(&self, revision: &str, name: &str) -> Result<Done> {
        let mut remarks = Vec::new();
        let done = self.change(revision, |snapshot, scratch| {
            let (path, mut models) = (self.folder.path.join(name), self.folder.models());
            let found = self.files().into_iter().find(|(_, own)| *own == path);
            let (role, _) =
                found.ok_or_else(|| Error::new("в проекте нет такого файла").in_file(name))?;
            models.retain(|it| *it != path);
            let mut change = Change {
                title: format!("Удаление: {} — {}", self.called(&path), self.role_title(&role)),
                replacements: self.removal(name).into(),
                // One of two broken models can be removed, though the other still fails.
                read: (role == Role::Model).then(|| self.read(&models).ok()).flatten(),
            };
            if let Some(before) = snapshot.project().ok().filter(|_| role == Role::Model) {
                change.replacements.extend(self.anchor_elements(before, scratch)?.replacements);
            }
            self.with_confirmation(change, snapshot, scratch, &mut remarks)
        })?;
        Ok(Done { remarks, ..done })
    }

    /// Words in place of a name that the program gave, which is a table's id.
    pub fn words_for(&self, path: &Path) -> Option<&'static str> {
        let name = self.name_of(path);
        let (table, ending) = name.split_once('.')?;
        self.built_in.definitions.tables.contains_key(table).then_some(())?;
        match ending {
            "corrections.csv" => Some("вписанные строки"),
            "csv" => Some("ваши строки"),
            "xlsx" => Some("книга Excel"),
            "xml" | "zip" => Some("загруженный файл"),
            _ => None,
        }
    }

    /// A file as the page calls it.
    pub fn called(&self, path: &Path) -> String {
        self.words_for(path).map_or_else(|| file_name(path), str::to_owned)
    }

    /// A file's path within the project.
    pub fn name_of(&self, path: &Path) -> String {
        path.strip_prefix(&self.folder.path).unwrap_or(path).display().to_string()
    }
}

impl Taken {
    /// The user knows nothing of the folder where it waits.
    fn shorten(&self, error: Error) -> Error {
        error.relative_to(self.file.parent().unwrap_or(&self.file))
    }
}
