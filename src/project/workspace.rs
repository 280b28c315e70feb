//! A project's folder kept open while it is changed, from the page or from outside.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use serde::Serialize;
use tempfile::TempDir;

use super::folder::INCOMING;
use super::history::{History, Replacement, make_folder, stamp};
use super::{Folder, Options, PROJECT_FILE, Project};
use crate::check::Review;
use crate::document::{Document, Field};
use crate::error::{Error, Result};
use crate::model::Measuring;
use crate::pipeline::Setup;
use crate::read::bytes::sha256;
use crate::read::survey::choices::Choices;
use crate::runtime::progress::Progress;
use crate::runtime::threads::lock;

pub(crate) struct Workspace {
    pub folder: Folder,
    pub progress: Progress,
    /// The built-in definitions.
    pub built_in: Setup,
    /// Held while files are read or changed.
    state: Mutex<Option<Arc<Snapshot>>>,
    /// The document whose headlines were last shown. A change must not break them.
    watched: Mutex<Option<String>>,
}

/// Things that are made once under their names.
type Made<T> = Mutex<HashMap<String, Arc<OnceLock<Result<Arc<T>>>>>>;

/// The project as its files were at one time.
pub(crate) struct Snapshot {
    /// Differs whenever any of the files does.
    pub revision: String,
    pub project: Result<Arc<Project>>,
    /// The latest project that could be read from these models, and their stamps.
    basis: Option<(String, Arc<Project>)>,
    documents: Made<Vec<Document>>,
    reviews: Made<Review>,
}

impl Snapshot {
    pub fn project(&self) -> Result<&Project> {
        self.project.as_deref().map_err(Clone::clone)
    }

    /// Made once under this name.
    pub fn documents(
        &self,
        name: &str,
        make: impl FnOnce(&Project) -> Result<Vec<Document>>,
    ) -> Result<Arc<Vec<Document>>> {
        self.once(&self.documents, name, make)
    }

    pub fn review(
        &self,
        name: &str,
        make: impl FnOnce(&Project) -> Result<Review>,
    ) -> Result<Arc<Review>> {
        self.once(&self.reviews, name, make)
    }

    fn once<T>(
        &self,
        made: &Made<T>,
        name: &str,
        make: impl FnOnce(&Project) -> Result<T>,
    ) -> Result<Arc<T>> {
        let cell = lock(made).entry(name.to_owned()).or_default().clone();
        cell.get_or_init(|| make(self.project()?).map(Arc::new)).clone()
    }
}

/// What a change does to the folder.
#[derive(Default)]
pub(crate) struct Change {
    pub title: String,
    pub replacements: Vec<Replacement>,
    /// The models as they will be, if they have been read already.
    pub read: Option<Project>,
}

/// What the user is told of a change.
#[derive(Serialize, Default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Done {
    /// With none, nothing was changed.
    pub title: Option<String>,
    /// What else the change brought about.
    pub remarks: Vec<String>,
    /// What it had to leave undone, and why.
    pub refusals: Vec<String>,
    /// Of the files that it left.
    pub revision: String,
}

impl Workspace {
    pub fn open(path: &Path) -> Result<Self> {
        let is_old = |entry: &std::fs::DirEntry| {
            let age =
                entry.metadata().and_then(|it| it.modified()).ok().and_then(|it| it.elapsed().ok());
            age.is_some_and(|age| age.as_secs() > 3600)
        };
        for left in
            std::fs::read_dir(path.join(INCOMING)).into_iter().flatten().flatten().filter(is_old)
        {
            _ = std::fs::remove_dir_all(left.path());
        }
        let built_in = Options::default().setup()?;
        Ok(Self {
            folder: Folder::new(path),
            progress: Progress::default(),
            built_in,
            state: Mutex::default(),
            watched: Mutex::default(),
        })
    }

    /// A hidden folder that goes away when it is dropped.
    pub fn scratch(&self) -> Result<TempDir> {
        let incoming = self.folder.path.join(INCOMING);
        make_folder(&self.folder.path, &incoming)?;
        TempDir::new_in(&incoming).map_err(|error| Error::io(&self.folder.path, &error))
    }

    pub fn options(&self) -> Options {
        let common = Options { progress: self.progress.clone(), ..Options::default() };
        self.folder.options(&common, &self.built_in)
    }

    /// The titles of the change to undo and of the change to redo.
    pub fn last_changes(&self) -> (Option<String>, Option<String>) {
        History(&self.folder.path).titles()
    }

    pub fn headlines(&self, project: &Project, document: &str) -> Result<Vec<Field>> {
        let fields = project.engine.headlines(document)?;
        *lock(&self.watched) = Some(document.to_owned());
        Ok(fields)
    }

    /// The stamps of the models, and of all files.
    fn stamps(&self) -> (String, String) {
        let of = |paths: &mut dyn Iterator<Item = &PathBuf>| {
            sha256(
                paths
                    .map(|path| format!("{path:?} {}\n", stamp(path)))
                    .collect::<String>()
                    .as_bytes(),
            )
        };
        let (models, options) = (of(&mut self.folder.models().iter()), self.options());
        let choices = Vec::from_iter(options.tables.iter().map(|it| Choices::path(&it.1)));
        let others = of(&mut options
            .project_file
            .iter()
            .chain(options.tables.iter().map(|it| &it.1))
            .chain(&choices)
            .chain(&options.templates)
            .chain(&self.folder.requirements())
            .chain(&self.folder.earlier_models()));
        // Schedules and service lives depend on the date.
        let day = crate::values::date::today().unwrap_or_default();
        (models.clone(), format!("{}-{}-{day}", &models[..16], &others[..16]))
    }

    pub fn revision(&self) -> String {
        self.stamps().1
    }

    /// Reads again whatever has changed on the disk.
    pub fn current(&self) -> Arc<Snapshot> {
        self.refresh(&mut lock(&self.state), None)
    }

    /// After a reading that was cancelled or failed.
    pub fn retry(&self) {
        lock(&self.state).take_if(|it| it.project.is_err());
    }

    fn refresh(&self, state: &mut Option<Arc<Snapshot>>, read: Option<Project>) -> Arc<Snapshot> {
        let (models, revision) = self.stamps();
        if let Some(known) = state.as_ref().filter(|it| it.revision == revision) {
            return known.clone();
        }
        let earlier =
            state.take().and_then(|it| it.basis.clone()).filter(|(own, _)| *own == models);
        let earlier = read.map(Arc::new).or(earlier.map(|(_, project)| project));
        self.progress.set_cancelled(false);
        let project =
            crate::runtime::panics::as_error(|| self.load(earlier.as_deref())).map(Arc::new);
        self.progress.set_cancelled(false);
        let basis = project.clone().ok().or(earlier).map(|project| (models, project));
        state
            .insert(Arc::new(Snapshot {
                revision,
                project,
                basis,
                documents: Mutex::default(),
                reviews: Mutex::default(),
            }))
            .clone()
    }

    fn load(&self, earlier: Option<&Project>) -> Result<Project> {
        let (options, models) = (self.options(), self.folder.models());
        let project = match earlier {
            Some(earlier) => Project { models, ..earlier.with_options(&options)? },
            None => Project::read(&models, &options, options.setup()?, Measuring::All)?,
        };
        self.refuse_outside(&project.engine.setup).map(|()| project)
    }

    fn refuse_outside(&self, setup: &Setup) -> Result<()> {
        let is_inside = |path: PathBuf| {
            path.strip_prefix(&self.folder.path)
                .is_ok_and(|it| it.components().all(|part| part != Component::ParentDir))
        };
        match setup.design_model().is_none_or(is_inside) {
            true => Ok(()),
            false => Err(Error::new("проектная модель (design_model) лежит вне папки проекта")
                .in_file(PROJECT_FILE)
                .hint("положите её в подпапку проекта и укажите путь от папки проекта")),
        }
    }

    /// Makes a change that was asked for at this revision, unless the files have changed since.
    pub fn change(
        &self,
        revision: &str,
        plan: impl FnOnce(&Snapshot, &Path) -> Result<Change>,
    ) -> Result<Done> {
        let mut state = lock(&self.state);
        let (snapshot, scratch) = (self.refresh(&mut state, None), self.scratch()?);
        self.expect(revision)?;
        let change = plan(&snapshot, scratch.path());
        self.progress.set_cancelled(false);
        let Change { title, mut replacements, read } = change?;
        replacements
            .retain(|(path, new)| stamp(path) != new.as_deref().map(stamp).unwrap_or_default());
        if replacements.is_empty() {
            return Ok(Done { revision: revision.to_owned(), ..Done::default() });
        }
        // Reading a model takes long enough for someone to save a file meanwhile.
        self.expect(revision)?;
        let (mut now, is_of_models) = (snapshot.clone(), read.is_some());
        let made = History(&self.folder.path).commit(&title, &replacements, || {
            now = self.refresh(&mut state, read);
            // Models that fail one document may still give the others.
            let test = |it: &Snapshot| match is_of_models {
                true => it.project().map(drop),
                false => self.try_out(it),
            };
            test(&now).err().filter(|_| test(&snapshot).is_ok()).map_or(Ok(()), Err)
        });
        if made.is_err() {
            *state = Some(snapshot);
        }
        made.map(|()| Done {
            title: Some(title),
            revision: now.revision.clone(),
            ..Done::default()
        })
    }

    /// The figures are kept, so showing them afterwards costs nothing more.
    fn try_out(&self, snapshot: &Snapshot) -> Result<()> {
        let (project, watched) = (snapshot.project()?, lock(&self.watched).clone());
        let shown = watched.map_or(Ok(()), |id| project.engine.headlines(&id).map(drop));
        shown.map_err(|error| {
            Error::new(format!("с этим изменением документ не считается ({})", error.brief()))
        })
    }

    pub fn undo(&self, revision: &str) -> Result<Done> {
        self.turn(revision, |history| history.undo())
    }

    pub fn redo(&self, revision: &str) -> Result<Done> {
        self.turn(revision, |history| history.redo())
    }

    fn turn(&self, revision: &str, turn: fn(History) -> Result<String>) -> Result<Done> {
        let _held = lock(&self.state);
        self.expect(revision)?;
        let title = Some(turn(History(&self.folder.path))?);
        Ok(Done { title, revision: self.revision(), ..Done::default() })
    }

    fn expect(&self, revision: &str) -> Result<()> {
        match self.revision() == revision {
            true => Ok(()),
            false => Err(Error::new("файлы проекта изменились в другой вкладке или программе, поэтому правка не сохранена")
                .hint("проверьте обновлённые данные и повторите её")),
        }
    }
}
