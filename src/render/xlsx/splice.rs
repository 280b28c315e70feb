//! Puts our [`Cells`] into the package that `rust_xlsxwriter` writes of all else: styles, page
//! setup, merged ranges, formulas and charts.

use std::io::{self, Cursor, Write};

use rust_xlsxwriter::{Workbook, XlsxError};
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipArchive, ZipWriter};

use super::cells::{Cells, Numbering};
use crate::store::excel::COMPRESSION;

const TEXTS: &str = "xl/sharedStrings.xml";

fn sheet_path(place: usize) -> String {
    format!("xl/worksheets/sheet{}.xml", place + 1)
}

/// The first worksheet must be one of the cells', with no formula in its first row.
pub(super) fn save(mut workbook: Workbook, cells: &Cells) -> Result<Vec<u8>, XlsxError> {
    if cells.sheets.is_empty() {
        return workbook.save_to_buffer();
    }
    // A sample of each format, to read its number from. Our rows then replace the samples.
    for (format, column) in cells.formats.iter().zip(0..) {
        workbook.worksheet_from_index(0)?.write_string_with_format(0, column, "—", format)?;
    }
    splice(workbook.save_to_buffer()?, cells).map_err(XlsxError::IoError)
}

/// The text before the first mark, between the two, and after the second.
fn around<'a>(xml: &'a str, opening: &str, closing: &str) -> io::Result<[&'a str; 3]> {
    let (before, rest) = xml.split_once(opening).ok_or(io::ErrorKind::InvalidData)?;
    let (inside, after) = rest.split_once(closing).ok_or(io::ErrorKind::InvalidData)?;
    Ok([before, inside, after])
}

/// Each cell of a worksheet, from the end of its reference on.
fn cells_in(xml: &str) -> impl Iterator<Item = &str> {
    xml.split("<c r=\"").skip(1).filter_map(|cell| {
        let cell = cell.split_once('"')?.1;
        Some(cell.find("</c>").map_or(cell, |end| &cell[..end + "</c>".len()]))
    })
}

fn splice(package: Vec<u8>, cells: &Cells) -> io::Result<Vec<u8>> {
    let mut package = ZipArchive::new(Cursor::new(package))?;
    let mut read = |path: &str| io::read_to_string(package.by_name(path)?);
    let texts = read(TEXTS)?;
    let sheets = (0..cells.sheets.len()).map(|place| read(&sheet_path(place)));
    let sheets = sheets.collect::<io::Result<Vec<_>>>()?;
    let style = |cell| Ok(format!(" s=\"{}\"", around(cell, " s=\"", "\"")?[1]));
    let numbering = Numbering {
        styles: cells_in(&sheets[0])
            .take(cells.formats.len())
            .map(style)
            .collect::<io::Result<_>>()?,
        first_text: texts.matches("<si>").count() as u32,
    };
    let options = SimpleFileOptions::DEFAULT
        .compression_level(Some(COMPRESSION.into()))
        .last_modified_time(DateTime::DEFAULT);
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    for position in 0..package.len() {
        let part = package.by_index_raw(position)?;
        let path = part.name()?.into_owned();
        let mut own = cells.sheets.iter().zip(&sheets).enumerate().filter(|it| !it.1.0.is_empty());
        if path == TEXTS {
            let ([head, ..], [_, theirs, _]) =
                (around(&texts, " count=", ">")?, around(&texts, "<si>", "</sst>")?);
            let count = numbering.first_text as usize + cells.text_count();
            // Lists of GlobalIds hardly pack, and the search for repeats in them is the slowest.
            let level = if cells.is_mostly_lists() { 1 } else { COMPRESSION };
            out.start_file(path, options.compression_level(Some(level.into())))?;
            out.write_all(format!("{head} uniqueCount=\"{count}\"><si>{theirs}").as_bytes())?;
            cells.write_texts(&mut out)?;
            out.write_all(b"</sst>")?;
        } else if let Some((_, (rows, xml))) = own.find(|(place, _)| sheet_path(*place) == path) {
            let xml = xml.replace("<sheetData/>", "<sheetData></sheetData>");
            let [head, theirs, tail] = around(&xml, "<sheetData>", "</sheetData>")?;
            let ([start, _, views], range) =
                (around(head, "<dimension ", ">")?, cells.dimension(rows));
            out.start_file(path, options)?;
            out.write_all(
                format!("{start}<dimension ref=\"{range}\"/>{views}<sheetData>").as_bytes(),
            )?;
            let formulas = cells_in(theirs).filter(|cell| cell.contains("><f"));
            cells.write_rows(rows, &numbering, formulas, &mut out)?;
            out.write_all(format!("</sheetData>{tail}").as_bytes())?;
        } else {
            out.raw_copy_file(part)?;
        }
    }
    Ok(out.finish()?.into_inner())
}
