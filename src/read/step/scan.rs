//! Finds every record's id, class and offset, on all cores, without decoding any.

use std::ops::Range;

use memchr::{memchr_iter, memmem};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::lexer::{Fault, MAX_NESTING, digits, keyword_end, list_end, skip_blank, statement_end};
use crate::read::bytes::Bytes;

const CHUNK_BYTES: usize = 1 << 20;
const CUT_OFF: &str = "файл оборван: запись не закончена или в ней не закрыта строка";

/// Where a record is. Kept to 16 bytes, since a 500 MB file has ten million of them.
#[derive(Debug, Clone, Copy)]
pub(super) struct Entry {
    pub id: u64,
    offset_and_class: u64,
}

impl Entry {
    fn new(id: u64, offset: usize, class: u16) -> Self {
        Self { id, offset_and_class: (offset as u64) << 16 | u64::from(class) }
    }

    /// The offset of the bracket that opens the arguments.
    pub fn offset(self) -> usize {
        (self.offset_and_class >> 16) as usize
    }

    pub fn class(self) -> usize {
        usize::from(self.offset_and_class as u16)
    }
}

pub(super) struct Scan {
    /// In the order of their ids, so that the order in the file changes nothing.
    pub entries: Vec<Entry>,
    /// Upper-case class names, by [`Entry::class`].
    pub keywords: Vec<String>,
}

struct Chunk<'a> {
    start: usize,
    end: usize,
    entries: Vec<Entry>,
    keywords: Vec<&'a [u8]>,
    /// Whether the last statement closed the data section; `None` when there was no statement.
    is_closed: Option<bool>,
}

/// Scans the records from `start`, the offset after `DATA;`.
pub(super) fn scan(bytes: &Bytes, start: usize) -> Result<Scan, Fault> {
    scan_in_chunks(bytes, start, CHUNK_BYTES)
}

fn scan_in_chunks(bytes: &Bytes, start: usize, chunk_bytes: usize) -> Result<Scan, Fault> {
    let ranges: Vec<Range<usize>> = (start..bytes.len())
        .step_by(chunk_bytes)
        .map(|from| from..bytes.len().min(from + chunk_bytes))
        .collect();
    // A round at a time, so that the entries are never held twice.
    let guesses = ranges.chunks(rayon::current_num_threads() * 16).flat_map(|round| {
        bytes.release_pages();
        let guess =
            |range: &Range<usize>| scan_chunk(bytes, likely_start(bytes, range)?..range.end).ok();
        round.par_iter().map(guess).collect::<Vec<_>>()
    });
    // Room that stays untouched costs no memory, and growing would copy.
    let mut entries = Vec::with_capacity(bytes.len() / 32);
    let mut classes = indexmap::IndexSet::new();
    let (mut at, mut is_closed) = (skip_blank(bytes, start), false);
    for (range, guess) in ranges.iter().zip(guesses) {
        // A guess may have begun inside a string or a comment; then it does not join up.
        let chunk = match guess.filter(|guess| guess.start == at) {
            Some(chunk) => chunk,
            None => scan_chunk(bytes, at..range.end)?,
        };
        let class_of = |keyword: &&[u8]| {
            let upper = String::from_utf8_lossy(keyword).to_ascii_uppercase();
            u16::try_from(classes.insert_full(upper).0).map_err(|_| too_many_classes(at))
        };
        let class: Vec<u16> = chunk.keywords.iter().map(class_of).collect::<Result<_, _>>()?;
        entries
            .extend(chunk.entries.iter().map(|e| Entry::new(e.id, e.offset(), class[e.class()])));
        (at, is_closed) = (chunk.end, chunk.is_closed.unwrap_or(is_closed));
    }
    if !is_closed {
        return Err(Fault::new(bytes.len(), "файл оборван: после записей нет ENDSEC;"));
    }
    if !entries.is_sorted_by(|a, b| a.id < b.id) {
        entries.par_sort_unstable_by_key(|entry| (entry.id, entry.offset()));
        drop_repeats(bytes, &mut entries)?;
    }
    Ok(Scan { entries, keywords: classes.into_iter().collect() })
}

fn too_many_classes(offset: usize) -> Fault {
    Fault::new(offset, "в файле больше 65 535 разных классов")
}

/// The first offset in the range that looks like the start of a record.
fn likely_start(bytes: &[u8], range: &Range<usize>) -> Option<usize> {
    memchr_iter(b'#', &bytes[range.clone()]).map(|found| range.start + found).find(|&hash| {
        digits(bytes, hash + 1)
            .is_some_and(|(_, end)| bytes.get(skip_blank(bytes, end)) == Some(&b'='))
    })
}

/// Scans the statements that begin in `range`.
fn scan_chunk(bytes: &[u8], range: Range<usize>) -> Result<Chunk<'_>, Fault> {
    let mut chunk = Chunk {
        start: range.start,
        end: range.start,
        entries: Vec::with_capacity(range.len() / 56),
        keywords: Vec::new(),
        is_closed: None,
    };
    let mut classes: FxHashMap<&[u8], u16> = FxHashMap::default();
    while chunk.end < range.end {
        let at = chunk.end;
        let end = if bytes[at] == b'#' {
            let (id, keyword, open) = record_head(bytes, at)?;
            let end = statement_end(bytes, open).ok_or_else(|| Fault::new(at, CUT_OFF))?;
            check_nesting(bytes, open, end)?;
            let class = match classes.get(keyword) {
                Some(class) => *class,
                None => {
                    let next = u16::try_from(classes.len()).map_err(|_| too_many_classes(at))?;
                    chunk.keywords.push(keyword);
                    *classes.entry(keyword).or_insert(next)
                }
            };
            chunk.entries.push(Entry::new(id, open, class));
            chunk.is_closed = Some(false);
            end + 1
        } else {
            section_statement(bytes, at, &mut chunk.is_closed)?
        };
        chunk.end = skip_blank(bytes, end);
    }
    Ok(chunk)
}

/// Reads `#12 = IFCWALL (` and gives the id, the keyword and the offset of the bracket.
#[inline]
fn record_head(bytes: &[u8], hash: usize) -> Result<(u64, &[u8], usize), Fault> {
    let fault = |at: usize| match at >= bytes.len() {
        true => Fault::new(hash, CUT_OFF),
        false => Fault::new(hash, "ожидалась запись вида #1=IFCWALL(…); с номером до 2⁶⁴"),
    };
    let (id, after_id) = digits(bytes, hash + 1).ok_or_else(|| fault(hash + 1))?;
    let equals = skip_blank(bytes, after_id);
    if bytes.get(equals) != Some(&b'=') {
        return Err(fault(equals));
    }
    let start = skip_blank(bytes, equals + 1);
    let end = keyword_end(bytes, start);
    let open = skip_blank(bytes, end);
    match bytes.get(open) {
        Some(b'(') => Ok((id, &bytes[start..end], open)),
        _ => Err(fault(open)),
    }
}

/// Holds records that are never decoded to the nesting limit too, and catches a lost semicolon,
/// which would hide the next record.
#[inline]
fn check_nesting(bytes: &[u8], open: usize, end: usize) -> Result<(), Fault> {
    let body = &bytes[open..end];
    let is_plain = memchr::memchr(b'=', body).is_none()
        && (body.len() <= MAX_NESTING || memchr_iter(b'(', body).count() <= MAX_NESTING);
    if is_plain {
        return Ok(());
    }
    let close = list_end(bytes, open)?;
    match skip_blank(bytes, close) == end {
        true => Ok(()),
        false => Err(Fault::new(close, "после записи нет точки с запятой")),
    }
}

/// Passes `ENDSEC;`, a further `DATA;` or the end mark, and gives the offset after it.
fn section_statement(
    bytes: &[u8],
    at: usize,
    is_closed: &mut Option<bool>,
) -> Result<usize, Fault> {
    let keyword = bytes[at..keyword_end(bytes, at)].to_ascii_uppercase();
    let end = || statement_end(bytes, at).map(|end| end + 1).ok_or_else(|| Fault::new(at, CUT_OFF));
    match keyword.as_slice() {
        b"" if bytes[at] == b';' => end(),
        b"ENDSEC" | b"DATA" => {
            *is_closed = Some(keyword == b"ENDSEC");
            end()
        }
        b"END-ISO-10303-21" => {
            *is_closed = Some(true);
            match memmem::find(&bytes[at..], b"DATA;") {
                Some(found) => Err(Fault::new(at + found, "после конца модели начинается другая")),
                None => Ok(bytes.len()),
            }
        }
        _ if end().is_err() => end(),
        _ => Err(Fault::new(
            at,
            "ожидалась запись вида #1=IFCWALL(…); возможно, выше не закрыта строка",
        )),
    }
}

/// Drops a record that is repeated word for word. Two meanings of one id cannot be resolved.
fn drop_repeats(bytes: &[u8], entries: &mut Vec<Entry>) -> Result<(), Fault> {
    let text =
        |e: Entry| (e.class(), statement_end(bytes, e.offset()).map(|end| &bytes[e.offset()..end]));
    if let Some(pair) = entries.windows(2).find(|p| p[0].id == p[1].id && text(p[0]) != text(p[1]))
    {
        let cause = format!("номер #{} дан двум разным записям", pair[1].id);
        return Err(Fault::new(pair[1].offset(), cause));
    }
    entries.dedup_by_key(|entry| entry.id);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chunk_borders_inside_strings_and_comments_change_nothing() {
        let data = b"#7=A('x;\n#2=B(1);');/* #3=C('); */\n#4 = b ( #7 ) ;#5=A('it''s');ENDSEC;";
        for chunk_bytes in 1..data.len() {
            let scan = scan_in_chunks(&data.to_vec().into(), 0, chunk_bytes).unwrap();
            let found: Vec<_> =
                scan.entries.iter().map(|e| (e.id, scan.keywords[e.class()].as_str())).collect();
            assert_eq!(found, [(4, "B"), (5, "A"), (7, "A")], "chunks of {chunk_bytes}");
        }
    }

    #[test]
    fn every_cut_is_refused() {
        let data = b"#1=A('a',(1.,2.));\n/* c */#2=B(#1);\nENDSEC;";
        for length in 0..data.len() {
            assert!(scan(&data[..length].to_vec().into(), 0).is_err(), "cut at {length}");
        }
    }
}
