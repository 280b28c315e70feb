//! Documents to read and to download. The check and the comparison are documents too.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use serde_json::{Value as Json, json};
use zip::write::{SimpleFileOptions, ZipWriter};

use super::call::{Call, Reply};
use crate::document::{Document, Table};
use crate::error::{Error, Result};
use crate::project::DIFF;
use crate::project::output::{Formats, Kept};
use crate::read::candidates::file_name;
use crate::render::{render_bcf, screen};
use crate::runtime::threads::{self, lock};
use crate::store::names::safe_file_name;

const CHECK: &str = "check";
const BCF: &str = "bcf";

impl Call<'_> {
    /// Those of an id: one for each building, then a summary.
    pub fn documents(&self, id: &str) -> Result<Arc<Vec<Document>>> {
        let snapshot = self.workspace.current();
        match id {
            CHECK => {
                let chosen: Vec<String> = self.get::<Option<_>>("scenarios")?.unwrap_or_default();
                let chosen: Vec<&str> = chosen.iter().map(String::as_str).collect();
                snapshot.documents(&format!("{id} {chosen:?}"), |project| {
                    Ok(vec![project.check(&chosen)?])
                })
            }
            DIFF => snapshot.documents(&self.diff_name(), |project| {
                Ok(vec![project.compare(&self.workspace.earlier_models())?])
            }),
            _ => snapshot.documents(id, |project| project.documents(id)),
        }
    }

    fn diff_name(&self) -> String {
        let time = |path: PathBuf| (path.metadata().and_then(|it| it.modified()).ok(), path);
        format!(
            "{DIFF} {:?}",
            Vec::from_iter(self.workspace.earlier_models().into_iter().map(time))
        )
    }

    /// Of the document that the call names. With no part named, it is the summary.
    pub fn with_document<T>(&self, work: impl FnOnce(&Document) -> Result<T>) -> Result<T> {
        let documents = self.documents(&self.text("document")?)?;
        let part = self.get::<Option<usize>>("part")?.and_then(|part| documents.get(part));
        work(part.or(documents.last()).ok_or_else(|| Error::new("документ пуст"))?)
    }

    pub fn table<'d>(&self, document: &'d Document) -> Result<&'d Table> {
        document
            .tables
            .get(self.get::<usize>("table")?)
            .ok_or_else(|| Error::new("в документе нет такой таблицы"))
    }
}

pub(super) fn set_earlier(call: &Call, files: &[PathBuf]) -> Result<()> {
    let document = call.workspace.set_earlier(files)?;
    call.workspace.current().documents(&call.diff_name(), |_| Ok(vec![document])).map(drop)
}

/// The ids of the documents that the model has data for; with `first`, only the first of them.
pub(super) fn available(call: &Call) -> Result<Json> {
    let snapshot = call.workspace.current();
    let engine = &snapshot.project()?.engine;
    let ids: Vec<&String> = engine.setup.definitions.pipelines.keys().collect();
    // One that fails is listed, so that opening it shows why.
    let has_data = |id: &&String| engine.has_data_for(id).unwrap_or(true);
    Ok(match call.get::<Option<bool>>("first")? {
        Some(true) => json!(Vec::from_iter(ids.into_iter().find(has_data))),
        _ => json!(Vec::from_iter(
            threads::map(&ids, |id| Ok(has_data(id).then_some(*id)))?.into_iter().flatten()
        )),
    })
}

pub(super) fn outline(call: &Call) -> Result<Json> {
    let id = call.text("document")?;
    let mut outline = call.with_document(|document| Ok(screen::outline(document)))?;
    let exchanges =
        call.workspace.built_in.pipeline(&id).into_iter().flat_map(|it| &it.it.exchanges);
    let own = exchanges
        .map(|it| [it.format.as_str(), &it.title])
        .chain((id == CHECK).then_some([BCF, "Замечания для САПР (BCF)"]));
    outline["exchanges"] = json!(Vec::from_iter(own));
    outline["parts"] = json!(Vec::from_iter(call.documents(&id)?.iter().map(Document::building)));
    if id == CHECK {
        let query =
            "SELECT CAST(number AS TEXT) AS number, title FROM check_scenarios ORDER BY row";
        outline["scenarios"] = json!(call.workspace.current().project()?.rows(query)?);
    }
    Ok(outline)
}

pub(super) fn rows(call: &Call) -> Result<Json> {
    call.with_document(|document| Ok(screen::rows(call.table(document)?, &call.get("window")?)))
}

pub(super) fn download(call: &Call) -> Result<Reply> {
    let (format, snapshot) = ([call.text("format")?], call.workspace.current());
    call.with_document(|document| {
        let project = snapshot.project()?;
        let (extension, bytes) = if format == [BCF] {
            (BCF, render_bcf(document)?)
        } else {
            let formats = Formats::of_documents(&format, &project.engine.setup)?;
            match formats.common[..] {
                [common] => (common.extension(), document.render(common)?),
                _ => {
                    let (mut files, refusals) = project.exchange_files(&formats, document)?;
                    files.pop().ok_or_else(|| {
                        Error::new(
                            refusals
                                .into_iter()
                                .next()
                                .unwrap_or("у документа нет такого формата".to_owned()),
                        )
                    })?
                }
            }
        };
        let stem: Vec<&str> = [document.id()].into_iter().chain(document.building()).collect();
        Ok(Reply::File(format!("{}.{extension}", safe_file_name(&stem.join(" "))), bytes))
    })
}

/// What `run` writes, in one archive.
pub(super) fn download_all(call: &Call) -> Result<Reply> {
    let (snapshot, files) = (call.workspace.current(), Mutex::new(BTreeMap::new()));
    let project = snapshot.project()?;
    let keep = |_: &str, path: PathBuf, bytes| Ok(_ = lock(&files).insert(path, bytes));
    let kept = Kept { views: true, tables: false };
    let written = project.write(&[], &Formats::new(&[], &[])?, kept, &keep)?;
    let mut refusals: Vec<String> = written.into_iter().flat_map(|it| it.refusals).collect();
    let templates = call.workspace.options().templates(&project.engine.setup)?;
    refusals.extend(project.write_templates(&templates, &keep)?);
    if !refusals.is_empty() {
        keep(
            "",
            "Что не записано.txt".into(),
            format!("\u{feff}{}\r\n", refusals.join("\r\n")).into_bytes(),
        )?;
    }
    let pack = || {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, bytes) in lock(&files).iter() {
            zip.start_file_from_path(path, SimpleFileOptions::DEFAULT.compression_level(Some(1)))?;
            zip.write_all(bytes)?;
        }
        zip.finish()
    };
    let bytes =
        pack().map_err(|error| Error::new(format!("не удалось составить архив: {error}")))?;
    Ok(Reply::File(format!("{}.zip", file_name(&call.workspace.folder.path)), bytes.into_inner()))
}
