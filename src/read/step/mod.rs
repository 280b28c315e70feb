//! IFC STEP files (ISO 10303-21): an index of all records, each decoded on demand.
//!
//! Decoding never fails at the call. A syntax error stays with the file until
//! [`StepFile::check`], and lesser flaws until [`StepFile::flaws`].

mod header;
mod lexer;
mod plain;
mod record;
mod scan;
mod schema;
mod strings;

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use encoding_rs::Encoding;
use rayon::prelude::*;

use self::header::Header;
pub(crate) use self::header::is_step;
use self::lexer::Fault;
pub(crate) use self::lexer::MAX_NESTING;
pub(crate) use self::record::{Record, Spellings, Value};
use self::scan::Entry;
pub(crate) use self::schema::{Class, is_subclass, version_of};
use super::bytes::{Bytes, STAGE_BYTES};
use crate::error::{Error, Result};
use crate::runtime::threads::lock;

const MOST_STAGES: usize = 12;

/// A record's place in the order of STEP ids.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RecordId(u32);

impl RecordId {
    /// A position in a table of [`StepFile::record_count`] slots.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Something wrong with a record that does not stop the reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flaw {
    DanglingReference(u64),
    /// A required attribute of this name is unset.
    MissingValue(&'static str),
    BadValue,
    BadEscape,
    GuessedEncoding(&'static str),
    /// A relation joins an element to itself.
    SelfReference,
    /// The record is of a kind that is not read where it stands.
    Skipped,
    /// The record is a unit that cannot be converted.
    BadUnit,
}

pub(crate) struct StepFile {
    bytes: Bytes,
    pub header: Header,
    pub classes: Vec<Class>,
    encoding: Option<&'static Encoding>,
    entries: Vec<Entry>,
    /// The records that are not [`is_bulk`], each with its class, so that most searches are short.
    notable: Vec<(RecordId, u16)>,
    /// For each value of `id >> shift`, the first entry at or past it. Ids may be sparse.
    buckets: Vec<u32>,
    shift: u32,
    /// By [`RecordId`], the lines of the file that this text was converted from, if it was.
    pub(super) original_lines: Vec<usize>,
    flaws: Mutex<BTreeSet<(RecordId, Flaw)>>,
    has_noted_once: AtomicBool,
    fault: Mutex<Option<(RecordId, String)>>,
}

impl StepFile {
    /// Indexes the file. `encoding` is that of raw bytes in strings, when the user names one.
    pub fn open(bytes: Bytes, encoding: Option<&'static Encoding>) -> Result<Self> {
        let located = |fault: Fault| Error::new(fault.cause).at_offset(&bytes, fault.offset);
        let header = header::read(&bytes).map_err(located)?;
        let version = version_of(&header.schema).ok_or_else(|| {
            Error::new(format!("схема «{}» не относится к IFC 2X, 4 или 4.3", header.schema))
                .at("FILE_SCHEMA")
                .hint("выгрузите модель в IFC4 или IFC2X3")
        })?;
        let scan = scan::scan(&bytes, header.data_start)
            .map_err(|fault| located(fault).hint("скопируйте или выгрузите файл заново"))?;
        let Some(last) = scan.entries.last() else {
            return Err(Error::new("в файле нет ни одной записи").at("раздел DATA"));
        };
        let shift = (last.id / (scan.entries.len() as u64 / 4 + 2))
            .checked_ilog2()
            .map_or(0, |log| log + 1);
        let classes: Vec<Class> =
            scan.keywords.iter().map(|keyword| Class::new(keyword, version)).collect();
        let bulk: Vec<bool> = classes.iter().map(is_bulk).collect();
        let mut buckets = Vec::with_capacity((last.id >> shift) as usize + 2);
        let mut notable = Vec::new();
        for (entry, position) in scan.entries.iter().zip(0..) {
            while buckets.len() as u64 <= entry.id >> shift {
                buckets.push(position);
            }
            if !bulk[entry.class()] {
                notable.push((RecordId(position), entry.class() as u16));
            }
        }
        buckets.push(scan.entries.len() as u32);
        Ok(Self {
            classes,
            notable,
            entries: scan.entries,
            bytes,
            header,
            encoding,
            buckets,
            shift,
            original_lines: Vec::new(),
            flaws: Mutex::default(),
            has_noted_once: AtomicBool::new(false),
            fault: Mutex::default(),
        })
    }

    #[inline]
    fn find(&self, step_id: u64) -> Option<RecordId> {
        let bucket = usize::try_from(step_id >> self.shift).ok()?;
        let (from, to) = (*self.buckets.get(bucket)?, *self.buckets.get(bucket.checked_add(1)?)?);
        let entries = &self.entries[from as usize..to as usize];
        // Most files number their records with no gaps.
        let guess = step_id as usize & ((1 << self.shift.min(31)) - 1);
        let found = match entries.get(guess) {
            Some(entry) if entry.id == step_id => guess,
            _ => entries.binary_search_by_key(&step_id, |entry| entry.id).ok()?,
        };
        Some(RecordId(from + found as u32))
    }

    #[inline]
    pub fn record(&self, id: RecordId) -> Record<'_> {
        let entry = self.entries[id.index()];
        Record::parse(self, id, &self.classes[entry.class()], entry.offset())
    }

    pub fn class(&self, id: RecordId) -> &Class {
        &self.classes[self.entries[id.index()].class()]
    }

    /// See [`Bytes::release_pages`].
    pub fn release_pages(&self) {
        self.bytes.release_pages();
    }

    /// Cuts a pass over the file into stages, and lets go of the file's pages before each. They
    /// are few, since records in no order fault all the pages in again.
    pub fn stages<'a, T>(&self, items: &'a [T]) -> impl Iterator<Item = &'a [T]> {
        let count = (self.bytes.len() / STAGE_BYTES).clamp(1, MOST_STAGES);
        items.chunks(items.len().div_ceil(count).max(1)).inspect(|_| self.release_pages())
    }

    pub fn record_count(&self) -> usize {
        self.entries.len()
    }

    /// The number after `#`.
    pub fn step_id(&self, id: RecordId) -> u64 {
        self.entries[id.index()].id
    }

    /// The records whose class passes the test, in the order of their ids.
    pub fn select(&self, test: impl Fn(&Class) -> bool) -> Vec<RecordId> {
        let passes: Vec<bool> = self.classes.iter().map(test).collect();
        if !passes.contains(&true) {
            return Vec::new();
        }
        if self.classes.iter().zip(&passes).all(|(class, passes)| !passes || !is_bulk(class)) {
            let found = self.notable.iter().filter(|(_, class)| passes[usize::from(*class)]);
            return found.map(|(id, _)| *id).collect();
        }
        let entries = self.entries.par_iter().with_min_len(1 << 16).enumerate();
        entries
            .filter(|(_, entry)| passes[entry.class()])
            .map(|(i, _)| RecordId(i as u32))
            .collect()
    }

    fn note(&self, id: RecordId, flaw: Flaw) {
        lock(&self.flaws).insert((id, flaw));
    }

    /// Notes a flaw of the whole file, which may show in millions of records.
    fn note_once(&self, id: RecordId, flaw: Flaw) {
        if !self.has_noted_once.swap(true, Ordering::Relaxed) {
            self.note(id, flaw);
        }
    }

    fn fail(&self, id: RecordId, fault: Fault) {
        let mut first = lock(&self.fault);
        if first.as_ref().is_none_or(|(earlier, _)| id < *earlier) {
            *first = Some((id, fault.cause));
        }
    }

    /// The first syntax error or refusal in the records decoded so far.
    pub fn check(&self) -> Result<()> {
        match lock(&self.fault).clone() {
            Some((id, cause)) => Err(self.error(id, cause)),
            None => Ok(()),
        }
    }

    /// An error at a record.
    pub fn error(&self, id: RecordId, cause: impl Into<String>) -> Error {
        let entry = self.entries[id.index()];
        let original = self.original_lines.get(id.index()).copied();
        let line = original.unwrap_or_else(|| crate::error::line_of(&self.bytes, entry.offset()));
        Error::new(cause).at(format!("строка {line}, запись #{}", entry.id))
    }

    /// The flaws in the records decoded so far.
    pub fn flaws(&self) -> BTreeSet<(RecordId, Flaw)> {
        lock(&self.flaws).clone()
    }
}

/// Nine records in ten are of these classes.
fn is_bulk(class: &Class) -> bool {
    ["IfcRepresentationItem", "IfcProperty", "IfcPhysicalQuantity"]
        .iter()
        .any(|name| class.is_a(name))
}
