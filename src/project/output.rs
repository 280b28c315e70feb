//! Documents to named files, wherever those then go.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::path::PathBuf;

use rayon::prelude::*;

use super::Project;
use super::delivery::digest;
use super::native_views::BILLED_CONTACTS;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::pipeline::{Exchanged, Setup};
use crate::render::{self, Format};
use crate::runtime::threads;
use crate::runtime::timings::timed;
use crate::store::names::{free_name, safe_file_name};
use crate::text::suggestion;

pub(crate) const INDEX: &str = "index.html";
const DEFAULT_FORMATS: [Format; 3] = [Format::Xlsx, Format::Pdf, Format::Xml];

/// Takes a file by its document's id and its relative path. A later file replaces an earlier one.
pub(crate) type Sink<'a> = &'a (dyn Fn(&str, PathBuf, Vec<u8>) -> Result<()> + Sync);

pub(crate) struct Formats {
    /// Those that every document has.
    pub common: Vec<Format>,
    /// As the user named them; none means the usual ones.
    named: Vec<String>,
}

impl Formats {
    /// Refuses any but the common formats and the caller's `own`.
    pub fn new(named: &[String], own: &[&str]) -> Result<Self> {
        let known: Vec<&str> = Format::ALL
            .iter()
            .map(|format| format.extension())
            .chain(own.iter().copied())
            .collect();
        if let Some(format) = named.iter().find(|format| !known.contains(&format.as_str())) {
            return Err(Error::new(format!("нет формата «{format}»"))
                .at("--formats")
                .hint(suggestion(format, known.into_iter())));
        }
        let is_named = |format: &Format| named.iter().any(|it| it == format.extension());
        let common = match named.is_empty() {
            true => DEFAULT_FORMATS.to_vec(),
            false => Format::ALL.into_iter().filter(is_named).collect(),
        };
        Ok(Self { common, named: named.to_vec() })
    }

    /// With the exchange formats of all documents.
    pub fn of_documents(named: &[String], setup: &Setup) -> Result<Self> {
        let exchanges =
            setup.definitions.pipelines.values().flat_map(|pipeline| &pipeline.it.exchanges);
        Self::new(named, &exchanges.map(|exchange| exchange.format.as_str()).collect::<Vec<_>>())
    }

    pub fn names(&self, format: &str) -> bool {
        self.named.iter().any(|chosen| chosen == format)
    }

    pub fn are_usual(&self) -> bool {
        self.named.is_empty()
    }

    /// Whether all documents also go on one page.
    pub fn has_index(&self) -> bool {
        self.are_usual() || self.names("html")
    }

    /// Renders on all cores. `stems` are the documents' paths without an extension.
    pub fn render(&self, documents: &[Document], stems: &[PathBuf], sink: Sink) -> Result<()> {
        let pairs = documents.iter().zip(stems);
        let files: Vec<_> =
            pairs.flat_map(|pair| self.common.iter().map(move |format| (pair, *format))).collect();
        files.into_par_iter().try_for_each(|((document, stem), format)| {
            sink(
                &document.id,
                stem.with_added_extension(format.extension()),
                document.render(format)?,
            )
        })
    }
}

/// What became of one document.
pub(crate) struct Written<'a> {
    /// With no tables or plans, unless they were [`Kept`].
    pub document: Document,
    /// Of all that it said.
    pub digest: String,
    pub stem: PathBuf,
    pub extensions: Vec<&'a str>,
    /// Why an exchange file could not be made.
    pub refusals: Vec<String>,
}

/// What stays in memory once a document is written.
#[derive(Clone, Copy)]
pub(crate) struct Kept {
    /// For further documents and queries.
    pub views: bool,
    /// The document's and the model's, for a dataset.
    pub tables: bool,
}

/// An extension and the contents.
type ExchangeFile<'a> = (&'a str, Vec<u8>);

impl Project {
    /// Works out these documents, or with none named all that the model has data for, and writes
    /// each as soon as it is made.
    pub(crate) fn write(
        &self,
        chosen: &[String],
        formats: &Formats,
        kept: Kept,
        sink: Sink,
    ) -> Result<Vec<Written<'_>>> {
        let pipelines = &self.engine.setup.definitions.pipelines;
        let ids = pipelines.keys().filter(|id| chosen.is_empty() || chosen.contains(id));
        let ids = Vec::from_iter(ids.map(String::as_str));
        if !kept.views {
            self.engine.expect_only(&ids, kept.tables);
        }
        let write = |id: &&str| {
            self.options.progress.stage(format!("Расчёт: {}", pipelines[*id].it.title));
            let documents = self.engine.documents(id, chosen.is_empty())?;
            self.write_pipeline(id, documents, formats, kept, sink)
        };
        // A bill will ask for the contacts, and the bodies stay in memory until then.
        let contacts = || {
            let is_asked = chosen.is_empty() && self.engine.may_read(BILLED_CONTACTS);
            _ = is_asked.then(|| self.engine.table(BILLED_CONTACTS));
        };
        // Those with the most tables start first, so that none is left to end alone.
        let mut turns = Vec::from_iter(ids.iter().copied().enumerate());
        turns.sort_by_key(|(_, id)| Reverse(pipelines[*id].it.tables.len()));
        let in_turn = |(place, id): &(usize, &str)| Ok((*place, write(id)?));
        let mut all = threads::beside(contacts, || threads::map(&turns, in_turn))?;
        all.sort_by_key(|(place, _)| *place);
        let (written, articles): (Vec<Written>, Vec<_>) =
            all.into_iter().flat_map(|(_, own)| own).unzip();
        let articles =
            written.iter().zip(articles).filter_map(|(it, own)| Some((&it.document, own?)));
        let articles = Vec::from_iter(articles);
        if !articles.is_empty() {
            sink(INDEX, INDEX.into(), render::page(&articles))?;
        }
        Ok(written)
    }

    /// Gives with each document its part of the common page, if there is to be one.
    fn write_pipeline(
        &self,
        id: &str,
        documents: Vec<Document>,
        formats: &Formats,
        kept: Kept,
        sink: Sink,
    ) -> Result<Vec<(Written<'_>, Option<render::Article>)>> {
        let folders = self.building_folders()?;
        let stem = |document: &Document| {
            let folder = document.building().and_then(|it| folders.get(it));
            folder.map(PathBuf::from).unwrap_or_default().join(id)
        };
        let stems = Vec::from_iter(documents.iter().map(stem));
        let (mut exchanges, mut summaries) = (Vec::new(), Vec::new());
        let summary = |document: &Document| {
            let article = || timed(INDEX, || render::article(document));
            (digest(document), formats.has_index().then(article))
        };
        let mut exchange = || {
            for document in &documents {
                exchanges.push(timed("exchanges", || self.exchange_files(formats, document))?);
            }
            self.engine.finish(id);
            Ok(())
        };
        let mut common = || {
            let files = || formats.render(&documents, &stems, sink);
            let both = || rayon::join(files, || documents.par_iter().map(summary).collect());
            let outcome;
            (outcome, summaries) = timed("rendering", || threads::on_all_cores(both));
            outcome
        };
        threads::run(&mut [&mut exchange, &mut common])?;
        let mut written = Vec::new();
        for (((mut document, stem), (files, refusals)), (digest, article)) in
            documents.into_iter().zip(stems).zip(exchanges).zip(summaries)
        {
            let mut extensions = Vec::from_iter(formats.common.iter().map(|it| it.extension()));
            // Only now, since an exchange file replaces a common one with the same extension.
            for (extension, bytes) in files {
                sink(id, stem.with_added_extension(extension), bytes)?;
                extensions.push(extension);
            }
            if !kept.tables {
                (document.tables, document.plans, document.element_names) = Default::default();
                document.sheets = Vec::new();
            }
            written.push((Written { document, digest, stem, extensions, refusals }, article));
        }
        Ok(written)
    }

    /// The chosen exchange files, and why any could not be made.
    pub(crate) fn exchange_files(
        &self,
        formats: &Formats,
        document: &Document,
    ) -> Result<(Vec<ExchangeFile<'_>>, Vec<String>)> {
        let (mut files, mut refusals) = (Vec::new(), Vec::new());
        let exchanges = self.engine.setup.pipeline(document.id())?.it.exchanges.iter();
        for exchange in
            exchanges.filter(|it| formats.names(&it.format) || it.default && formats.are_usual())
        {
            match self.engine.exchange(document, exchange)? {
                Exchanged::Written(bytes) => files.push((exchange.extension.as_str(), bytes)),
                Exchanged::Lacking(titles) => refusals.push(format!(
                    "Не записан файл «{}». Не хватает: {}.",
                    exchange.title,
                    titles.join("; ")
                )),
            }
        }
        Ok((files, refusals))
    }

    /// Buildings get folders that differ even on Windows.
    pub(super) fn building_folders(&self) -> Result<HashMap<String, String>> {
        let mut folders: HashMap<String, String> = HashMap::new();
        for building in self.engine.buildings()? {
            let plain = safe_file_name(&building.name);
            // A folder must not take the name of a summary's file.
            let mut ids = self.engine.setup.definitions.pipelines.keys();
            let is_file_name = plain.eq_ignore_ascii_case(INDEX)
                || ids.any(|id| plain.to_lowercase().starts_with(&format!("{id}.")));
            let plain = if is_file_name { format!("_{plain}") } else { plain };
            let is_free = |name: &String| {
                folders.values().all(|taken| taken.to_lowercase() != name.to_lowercase())
            };
            folders.insert(building.name.clone(), free_name(&plain, is_free));
        }
        Ok(folders)
    }
}
