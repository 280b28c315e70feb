//! Documents to named files, wherever those then go.

use std::collections::HashMap;
use std::path::PathBuf;

use rayon::prelude::*;

use super::Project;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::pipeline::{Exchanged, Setup};
use crate::render::{Format, render_page};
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
    pub stem: PathBuf,
    pub extensions: Vec<&'a str>,
    /// Why an exchange file could not be made.
    pub refusals: Vec<String>,
}

/// An extension and the contents.
type ExchangeFile<'a> = (&'a str, Vec<u8>);

impl Project {
    pub(crate) fn write(
        &self,
        documents: &[Document],
        formats: &Formats,
        sink: Sink,
    ) -> Result<Vec<Written<'_>>> {
        let (folders, mut exchanges) = (self.building_folders()?, Vec::new());
        let stem = |document: &Document| {
            let folder = document.building().and_then(|it| folders.get(it));
            folder.map(PathBuf::from).unwrap_or_default().join(document.id())
        };
        let stems = Vec::from_iter(documents.iter().map(stem));
        threads::run(&mut [&mut || formats.render(documents, &stems, sink), &mut || {
            for document in documents {
                exchanges.push(timed("exchanges", || self.exchange_files(formats, document))?);
            }
            match formats.has_index() && !documents.is_empty() {
                true => sink(INDEX, INDEX.into(), timed(INDEX, || render_page(documents))),
                false => Ok(()),
            }
        }])?;
        let mut written = Vec::new();
        for ((stem, document), (files, refusals)) in stems.into_iter().zip(documents).zip(exchanges)
        {
            let mut extensions: Vec<&str> =
                formats.common.iter().map(|it| it.extension()).collect();
            // Only now, since an exchange file replaces a common one with the same extension.
            for (extension, bytes) in files {
                sink(&document.id, stem.with_added_extension(extension), bytes)?;
                extensions.push(extension);
            }
            written.push(Written { stem, extensions, refusals });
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
