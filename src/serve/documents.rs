//! Documents to read and to download. The check and the comparison are documents too.

use std::collections::{BTreeMap, HashSet};
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use serde::{Deserialize, Serialize};
use zip::write::{SimpleFileOptions, ZipWriter};

use super::call::{Download, Nothing, Open};
use crate::document::{Document, Table};
use crate::error::{Error, Result};
use crate::project::DIFF;
use crate::project::output::{Formats, Kept};
use crate::read::candidates::file_name;
use crate::render::{render_bcf, render_sheet, screen};
use crate::runtime::threads::{self, lock};
use crate::store::names::safe_file_name;

const CHECK: &str = "check";
const BCF: &str = "bcf";

/// Which document a call is about.
#[derive(Deserialize, Default)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(super) struct Subject {
    pub document: String,
    /// Of one for each building and then a summary. With none, it is the last.
    pub part: Option<usize>,
    /// Of the check. With none, all.
    pub scenarios: Option<Vec<String>>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct DocumentId {
    pub document: String,
}

impl Open<'_> {
    /// All the parts.
    pub fn documents(&self, subject: &Subject) -> Result<Arc<Vec<Document>>> {
        let (snapshot, id) = (self.snapshot(), subject.document.as_str());
        match id {
            CHECK => {
                let chosen = Vec::from_iter(subject.scenarios.iter().flatten().map(String::as_str));
                snapshot.documents(&format!("{id} {chosen:?}"), |project| {
                    Ok(vec![project.check(&chosen)?])
                })
            }
            DIFF => snapshot.documents(id, |project| {
                Ok(vec![project.compare(&self.workspace.folder.earlier_models())?])
            }),
            _ => snapshot.documents(id, |project| project.documents(id)),
        }
    }

    pub fn with_document<T>(
        &self,
        subject: &Subject,
        work: impl FnOnce(&Document) -> Result<T>,
    ) -> Result<T> {
        let documents = self.documents(subject)?;
        let part = subject.part.and_then(|part| documents.get(part));
        work(part.or(documents.last()).ok_or_else(|| Error::new("документ пуст"))?)
    }
}

pub(super) fn table_at(document: &Document, position: usize) -> Result<&Table> {
    document.tables.get(position).ok_or_else(|| Error::new("в документе нет такой таблицы"))
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct AvailableRequest {
    only_first: bool,
}

/// The ids of the documents that the model has data for.
pub(super) fn available(open: &Open, request: AvailableRequest) -> Result<Vec<String>> {
    let engine = &open.project()?.engine;
    let ids: Vec<&String> = engine.setup.definitions.pipelines.keys().collect();
    // One that fails is listed, so that opening it shows why.
    let with_data = |id: &&String| engine.has_data_for(id).unwrap_or(true).then(|| (*id).clone());
    Ok(match request.only_first {
        true => ids.iter().find_map(with_data).into_iter().collect(),
        false => threads::map(&ids, |id| Ok(with_data(id)))?.into_iter().flatten().collect(),
    })
}

pub(super) fn headlines(open: &Open, request: DocumentId) -> Result<Vec<screen::Figure>> {
    let fields = open.workspace.headlines(open.project()?, &request.document)?;
    Ok(fields.iter().map(screen::field).collect())
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Outline {
    #[serde(flatten)]
    contents: screen::Contents,
    /// Its own formats, each with its title.
    exchanges: Vec<(String, String)>,
    /// The building of each part.
    parts: Vec<Option<String>>,
    scenarios: Option<Vec<Scenario>>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Scenario {
    number: String,
    title: String,
}

pub(super) fn outline(open: &Open, subject: Subject) -> Result<Outline> {
    let (pipeline, is_check) =
        (open.workspace.built_in.pipeline(&subject.document), subject.document == CHECK);
    let exchanges = pipeline.into_iter().flat_map(|it| &it.it.exchanges);
    let bcf = is_check.then(|| (BCF.to_owned(), "Замечания для САПР (BCF)".to_owned()));
    Ok(Outline {
        contents: open.with_document(&subject, |document| Ok(screen::contents(document)))?,
        exchanges: exchanges.map(|it| (it.format.clone(), it.title.clone())).chain(bcf).collect(),
        parts: open.documents(&subject)?.iter().map(|it| it.building.clone()).collect(),
        scenarios: is_check.then(|| open.project()?.rows("scenario_list", &[])).transpose()?,
    })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct RowsRequest {
    subject: Subject,
    table: usize,
    window: screen::RowWindow,
}

pub(super) fn rows(open: &Open, request: RowsRequest) -> Result<screen::Rows> {
    open.with_document(&request.subject, |document| {
        Ok(screen::rows(table_at(document, request.table)?, &request.window))
    })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct DownloadRequest {
    subject: Subject,
    format: String,
}

pub(super) fn download(open: &Open, request: DownloadRequest) -> Result<Download> {
    let format = [request.format];
    open.with_document(&request.subject, |document| {
        let project = open.project()?;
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
        Ok(Download { name: format!("{}.{extension}", safe_file_name(&stem.join(" "))), bytes })
    })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct SheetRequest {
    subject: Subject,
    sheet: usize,
}

const NO_SHEET: &str = "в документе нет такого листа";

pub(super) fn sheet(open: &Open, request: SheetRequest) -> Result<screen::ShownSheet> {
    open.with_document(&request.subject, |document| {
        screen::sheet(document, request.sheet).ok_or_else(|| Error::new(NO_SHEET))
    })
}

pub(super) fn download_sheet(open: &Open, request: SheetRequest) -> Result<Download> {
    open.with_document(&request.subject, |document| {
        let sheet = document.sheets.get(request.sheet).ok_or_else(|| Error::new(NO_SHEET))?;
        let stem = Vec::from_iter(document.building().into_iter().chain([sheet.title.as_str()]));
        let name = format!("{}.pdf", safe_file_name(&stem.join(" ")));
        Ok(Download { name, bytes: render_sheet(document, sheet)? })
    })
}

/// What `run` writes, in one archive.
pub(super) fn download_all(open: &Open, _: Nothing) -> Result<Download> {
    let (project, files) = (open.project()?, Mutex::new(BTreeMap::new()));
    let keep = |_: &str, path: PathBuf, bytes| Ok(_ = lock(&files).insert(path, bytes));
    let kept = Kept { views: true, tables: false };
    let written = project.write(&[], &Formats::new(&[], &[])?, kept, &keep)?;
    let mut refusals: Vec<String> = written.into_iter().flat_map(|it| it.refusals).collect();
    let templates = open.workspace.options().templates(&project.engine.setup)?;
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    let documents = HashSet::<String>::from_iter(lock(&files).keys().map(|it| folded(it)));
    refusals.extend(project.write_templates(
        &templates,
        &|it| documents.contains(&folded(it)),
        &keep,
    )?);
    if !refusals.is_empty() {
        keep(
            "",
            "Замечания к файлам.txt".into(),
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
    let name = format!("{}.zip", file_name(&open.workspace.folder.path));
    Ok(Download { name, bytes: bytes.into_inner() })
}
