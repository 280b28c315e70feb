//! Pages of marks to the bytes of a PDF file.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Filter, Name, Pdf, Rect as Area, Ref, TextStr};

use super::canvas::Page;
use super::content::{self, FONT_NAMES};
use super::subset::Subset;
use crate::render::font::Font;
use crate::store::excel::COMPRESSION;
use crate::{Error, Result};

pub(super) fn write(pages: Vec<Page>, title: &str) -> Result<Vec<u8>> {
    let (mut pdf, mut ids) = (Pdf::new(), Ref::new(1));
    let [catalog, info, tree, regular, bold] = [(); 5].map(|()| ids.bump());
    pdf.catalog(catalog).pages(tree).lang(TextStr("ru"));
    pdf.document_info(info).title(TextStr(title)).creator(TextStr(env!("CARGO_PKG_NAME")));
    let (mut subsets, mut kids) = ([Font::Regular, Font::Bold].map(Subset::new), Vec::new());
    let encoder = &mut ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION.into()));
    let names = FONT_NAMES.map(|name| Name(name.as_bytes()));
    for page in pages {
        let (own, contents, (width, height)) = (ids.bump(), ids.bump(), page.orientation.size());
        let marks = content::of(&page, &mut subsets);
        pdf.stream(contents, &deflated(encoder, &marks)?).filter(Filter::FlateDecode);
        let mut entry = pdf.page(own);
        entry.parent(tree).media_box(Area::new(0.0, 0.0, width, height)).contents(contents);
        entry.resources().fonts().pair(names[0], regular).pair(names[1], bold);
        kids.push(own);
    }
    pdf.pages(tree).count(kids.len() as i32).kids(kids);
    for (subset, id) in subsets.iter().zip([regular, bold]) {
        let program = subset.program()?;
        subset.embed(&mut pdf, id, &mut ids, &deflated(encoder, &program)?, program.len());
    }
    Ok(pdf.finish())
}

/// The encoder is used again, since making one takes as long as packing a page.
fn deflated(encoder: &mut ZlibEncoder<Vec<u8>>, bytes: &[u8]) -> Result<Vec<u8>> {
    let packed = encoder.write_all(bytes).and_then(|()| encoder.reset(Vec::new()));
    packed.map_err(|error| Error::new(format!("не удалось составить PDF: {error}")))
}
