//! The header section: the schema, the exporter, and where the data begins.

use super::lexer::{Fault, Items, keyword_end, skip_blank, statement_end};
use super::strings::{Oddities, decode};

#[derive(Debug, Default)]
pub(crate) struct Header {
    /// The `FILE_SCHEMA` label, such as `IFC4X3_ADD2`.
    pub schema: String,
    pub exporter: Option<String>,
    pub(super) data_start: usize,
}

const SIGNATURE: &[u8] = b"ISO-10303-21";

fn content_start(bytes: &[u8]) -> usize {
    skip_blank(bytes, if bytes.starts_with(b"\xef\xbb\xbf") { 3 } else { 0 })
}

/// Whether the bytes begin as a STEP file does.
pub(crate) fn is_step(bytes: &[u8]) -> bool {
    let start = content_start(bytes);
    bytes[start..keyword_end(bytes, start)].eq_ignore_ascii_case(SIGNATURE)
}

pub(super) fn read(bytes: &[u8]) -> Result<Header, Fault> {
    let mut header = Header::default();
    let mut at = content_start(bytes);
    loop {
        let end = statement_end(bytes, at)
            .ok_or_else(|| Fault::new(at, "файл оборван: в нём нет раздела DATA"))?;
        let keyword = keyword_end(bytes, at);
        let argument =
            |position: usize| first_text(&bytes[skip_blank(bytes, keyword)..end], position);
        match bytes[at..keyword].to_ascii_uppercase().as_slice() {
            b"FILE_SCHEMA" => header.schema = argument(0).unwrap_or_default(),
            b"FILE_NAME" => header.exporter = argument(5).or_else(|| argument(4)),
            b"DATA" => return Ok(Header { data_start: end + 1, ..header }),
            _ => {}
        }
        at = skip_blank(bytes, end + 1);
    }
}

/// The string at a position of a list, or the first string of the list that stands there.
fn first_text(list: &[u8], position: usize) -> Option<String> {
    list.first().filter(|first| **first == b'(')?;
    let mut raw = Items::new(list, 0).nth(position)?.ok()?;
    if raw.starts_with(b"(") {
        raw = Items::new(raw, 0).next()?.ok()?;
    }
    let text = decode(raw.strip_prefix(b"'")?.strip_suffix(b"'")?, None, &mut Oddities::default());
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}
