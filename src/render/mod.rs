//! A document to XLSX, PDF, HTML, XML and JSON. Knows no particular document.

mod bcf;
mod chart;
mod code_page;
mod dxf;
#[cfg(test)]
mod fixtures;
mod font;
mod gantt;
mod grid;
mod html;
mod json;
mod parts;
mod pdf;
mod people;
mod plan;
pub(crate) mod screen;
mod snapshot;
mod template;
mod widths;
pub(crate) mod workbook;
mod xlsx;
mod xml;

pub(crate) use self::dxf::render_dxf;
use crate::document::Sheet;
use crate::{Document, Result};
pub(crate) use bcf::{Topic, render_bcf, render_topics, topics_of_rows};
pub(crate) use html::{Article, page};
pub(crate) use pdf::letter::{Letter, Point, render_letter};
pub(crate) use snapshot::{Backdrop, Raster, Stage};
pub(crate) use template::{encode_filled, render_template};
pub(crate) use xlsx::{render_plain_workbook, sheet_name};

/// The version of the JSON and XML layouts. It grows when a reader of the old one would break.
const FORMAT_VERSION: u32 = 1;

/// A file format that every document can be written in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An Excel workbook with real numbers, and totals as formulas.
    Xlsx,
    /// A4 pages to print and sign.
    Pdf,
    /// XML that is valid against `templates/document.xsd`.
    Xml,
    /// JSON with the same content as the XML.
    Json,
    /// One page that needs no network, with tables that sort and filter.
    Html,
    /// The copy to sign: the form's own columns, with estimates marked in footnotes.
    CleanPdf,
}

impl Format {
    pub(crate) const ALL: [Self; 6] =
        [Self::Xlsx, Self::Pdf, Self::Xml, Self::Json, Self::Html, Self::CleanPdf];

    /// The file name extension, without a dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Xlsx => "xlsx",
            Self::Pdf => "pdf",
            Self::Xml => "xml",
            Self::Json => "json",
            Self::Html => "html",
            Self::CleanPdf => "clean.pdf",
        }
    }
}

/// The bytes of the file. The same document always gives the same bytes.
pub(crate) fn render(document: &Document, format: Format) -> Result<Vec<u8>> {
    match format {
        Format::Xlsx => xlsx::render(&document.for_people()),
        Format::Pdf => pdf::render(&document.for_paper(), pdf::Copy::Working),
        Format::CleanPdf => pdf::render(&document.for_paper(), pdf::Copy::Clean),
        Format::Xml => Ok(xml::render(document)),
        Format::Json => json::render(document),
        Format::Html => Ok(page(&[(document, article(document))])),
    }
}

/// The document's part of an HTML page.
pub(crate) fn article(document: &Document) -> Article {
    html::article(&document.for_people())
}

/// One sheet as a PDF of its own.
pub(crate) fn render_sheet(document: &Document, sheet: &Sheet) -> Result<Vec<u8>> {
    pdf::render_sheet(&document.for_paper(), sheet)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_format_repeats_its_bytes_for_plain_awkward_and_empty_documents() {
        for document in [
            fixtures::building(),
            fixtures::awkward(),
            fixtures::charted(),
            fixtures::scheduled(),
            Document::default(),
        ] {
            for format in Format::ALL {
                let bytes = render(&document, format).unwrap();
                assert!(!bytes.is_empty());
                assert!(bytes == render(&document, format).unwrap(), "{format:?}");
            }
        }
    }
}
