//! Documents to read and to download. The check and the comparison are documents too.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::call::{Download, Open};
use super::downloads::named;
use crate::document::{Document, Table};
use crate::error::{Error, Result};
use crate::project::DIFF;
use crate::project::output::Formats;
use crate::render::{render_bcf, render_sheet, screen};
use crate::runtime::threads;
use crate::store::names::safe_file_name;

pub(super) const CHECK: &str = "check";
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
    /// The name of the IDS file that the check runs alone.
    pub ids: Option<String>,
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
            CHECK => Ok(self.review(subject)?.documents.clone()),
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
        let stem = Vec::from_iter(document.building().into_iter().chain([document.title.as_str()]));
        Ok(Download { name: named(&stem.join(". "), extension), bytes })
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
