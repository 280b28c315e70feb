//! Documents into a folder that may hold those of earlier runs.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::output::{INDEX, Written};
use super::templates::TEMPLATE;
use super::{DIFF, Project};
use crate::document::{Document, Field, Input, Value};
use crate::error::Result;
use crate::pipeline::Setup;
use crate::read::bytes::{sha256, sha256_of_written};
use crate::read::candidates::file_name;
use crate::render::Format;
use crate::store::ledger::{Clearing, Ledger, Origin};
use crate::store::staging::Staging;

pub(crate) struct Delivery {
    pub staging: Staging,
    ledger: Ledger,
}

pub(crate) struct Delivered {
    /// All that was written, the list of documents too.
    pub files: Vec<PathBuf>,
    pub clearing: Clearing,
}

/// A check, a comparison and a portfolio's summary come from commands of their own.
fn is_of_run(setup: &Setup, id: &str) -> bool {
    setup.pipeline(id).is_ok() && id != DIFF
}

fn extras(inputs: &[Input]) -> BTreeSet<(String, String)> {
    inputs.iter().map(|input| (input.name.clone(), input.sha256.clone())).collect()
}

/// The earlier documents that were not asked for now, though a setting or table has changed. Only
/// working them out again tells whether they still hold. One that was made with a file that is
/// not given now cannot be judged, and stays.
pub(crate) fn in_doubt(ledger: &Ledger, setup: &Setup, asked: &[String]) -> Vec<String> {
    let given = extras(&setup.inputs);
    let is_in_doubt = |(id, origin): &(&String, &Origin)| {
        !asked.is_empty()
            && !asked.contains(id)
            && is_of_run(setup, id)
            && !given.is_subset(&origin.extras)
            && given.len() >= origin.extras.len()
    };
    ledger.earlier().filter(is_in_doubt).map(|(id, _)| id.clone()).collect()
}

/// The hash of what a document says, to compare with that of the same models.
pub(super) fn digest(document: &Document) -> String {
    // Long lists go in as they are kept, which is many times as fast as printing them.
    let brief = |field: &Field| {
        (Field { elements: Default::default(), ..field.clone() }, field.elements.len())
    };
    let fields = Vec::from_iter(document.fields.iter().map(brief));
    let shapes = Vec::from_iter(document.tables.iter().map(|it| (it.rows.len(), it.columns.len())));
    let said = (&document.building, &document.subject, fields, shapes, &document.signatures);
    sha256_of_written(|out| {
        serde_json::to_writer(&mut *out, &said)?;
        let mut places = document.fields.iter().flat_map(|field| field.elements.places.iter());
        places.try_for_each(|place| out.write_all(&place.to_le_bytes()))?;
        for value in document.tables.iter().flat_map(|table| &table.rows).flatten() {
            let (kind, word, text) = match value {
                Value::Null => (0, 0, ""),
                Value::Boolean(it) => (1, u64::from(*it), ""),
                Value::Integer(it) => (2, *it as u64, ""),
                Value::Number(it) => (3, it.to_bits(), ""),
                Value::Text(it) => (4, it.len() as u64, it.as_str()),
            };
            [&[kind][..], &word.to_le_bytes(), text.as_bytes()]
                .iter()
                .try_for_each(|it| out.write_all(it))?;
        }
        Ok(())
    })
}

fn digests(documents: &[Document]) -> Vec<(&str, String)> {
    documents.iter().map(|it| (it.id(), digest(it))).collect()
}

/// The hash of what the documents of an id say.
fn content(digests: &[(&str, String)], id: &str) -> String {
    let own = digests.iter().filter(|(own, _)| id == INDEX || *own == id);
    sha256(own.map(|it| it.1.as_str()).collect::<String>().as_bytes())
}

impl Delivery {
    pub fn new(staging: Staging, ledger: Ledger) -> Self {
        Self { staging, ledger }
    }

    /// Takes a file of a document, or the page of all of them.
    pub fn write(&self, document: &str, path: &Path, bytes: &[u8]) -> Result<()> {
        self.ledger.write(&self.staging, document, path, bytes)
    }

    /// Whether a document of this run or of an earlier one has this file.
    pub fn has_document(&self, path: &Path) -> bool {
        self.ledger.owner(path).is_some_and(|id| id != TEMPLATE)
    }

    /// Files that are named like documents, and that no list says we wrote.
    pub fn strangers(&self, setup: &Setup) -> Vec<String> {
        let names = self.staging.folder().read_dir().into_iter().flatten().flatten();
        let is_stranger = |name: &String| {
            name.split('.').next().is_some_and(|id| setup.pipeline(id).is_ok())
                && Format::ALL.iter().any(|it| name.ends_with(&format!(".{}", it.extension())))
                && !self.ledger.knows(name)
        };
        let names: BTreeSet<_> =
            names.map(|it| file_name(&it.path())).filter(is_stranger).collect();
        names.into_iter().collect()
    }

    /// For a check, a comparison or a summary, which outdates only its own earlier files.
    pub fn finish_alone(self, document: &Document) -> Result<Delivered> {
        let origin = Origin {
            models: document.inputs.iter().map(|input| input.sha256.clone()).collect(),
            extras: BTreeSet::new(),
            content: content(&digests(std::slice::from_ref(document)), &document.id),
        };
        self.finish(|_| origin.clone(), |id, earlier| id == document.id && *earlier != origin)
    }

    /// `asked` are the ids that were named; none means all. With `is_sole`, nothing earlier stays.
    pub fn finish_run(
        self,
        project: &Project,
        written: &[Written],
        asked: &[String],
        is_sole: bool,
    ) -> Result<Delivered> {
        let (setup, files) = (&project.engine.setup, project.engine.model.table("files")?);
        let models: BTreeSet<String> =
            files.column("sha256")?.str()?.iter().flatten().map(str::to_owned).collect();
        let documents =
            Vec::from_iter(written.iter().map(|it| (it.document.id(), it.digest.clone())));
        let doubted = in_doubt(&self.ledger, setup, asked);
        let mut changed = BTreeSet::new();
        for (id, earlier) in self.ledger.earlier().filter(|(_, it)| !is_sole && it.models == models)
        {
            let is_asked = is_of_run(setup, id) && (asked.is_empty() || asked.contains(id));
            let now = match (is_asked, doubted.contains(id)) {
                (true, _) => content(&documents, id),
                (_, true) => content(&digests(&project.documents(id)?), id),
                _ => continue,
            };
            changed.extend((now != earlier.content).then(|| id.clone()));
        }
        let origin = |id: &str| Origin {
            models: models.clone(),
            extras: extras(&setup.inputs),
            content: content(&documents, id),
        };
        let is_outdated = |id: &str, earlier: &Origin| match id {
            _ if is_sole || changed.contains(id) => true,
            INDEX => earlier.models != models || !changed.is_empty(),
            _ if is_of_run(setup, id) => earlier.models != models,
            _ => !earlier.models.is_empty() && !models.is_subset(&earlier.models),
        };
        self.finish(origin, is_outdated)
    }

    fn finish(
        mut self,
        origin_of: impl Fn(&str) -> Origin,
        is_outdated: impl Fn(&str, &Origin) -> bool,
    ) -> Result<Delivered> {
        let clearing = self.ledger.close(&mut self.staging, origin_of, is_outdated)?;
        Ok(Delivered { files: self.staging.commit()?, clearing })
    }
}
