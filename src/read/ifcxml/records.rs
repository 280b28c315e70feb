//! The converted entities, kept until all links between them are known, and their STEP text.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Header;
use super::layout::Layout;
use super::literals::{UNSET, is_word, list, reference, text};
use crate::error::Result;
use crate::read::step::StepFile;
use crate::read::xml::error_at;

/// Stands between stored arguments. Literals hold no control characters.
const SEPARATOR: &str = "\0";

/// An entity whose attributes are being read.
pub(super) struct Entity {
    pub id: u64,
    pub layout: Rc<Layout>,
    line: usize,
    arguments: Vec<Option<String>>,
}

impl Entity {
    pub fn new(id: u64, layout: Rc<Layout>, line: usize) -> Self {
        Self { id, arguments: vec![None; layout.slots.len()], layout, line }
    }

    /// Does nothing when the class has no such attribute.
    pub fn set(&mut self, attribute: &str, literal: String) {
        if let Some(slot) = self.layout.slot(attribute) {
            self.arguments[slot.index] = Some(literal);
        }
    }

    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.arguments[self.layout.slot(attribute)?.index].as_deref()
    }
}

struct Record {
    id: u64,
    layout: Rc<Layout>,
    line: usize,
    arguments: Box<str>,
}

pub(super) struct Records {
    records: Vec<Record>,
    named_ids: FxHashMap<String, u64>,
    last_id: u64,
    /// By record: its attributes that inverse attributes imply, and the records they point at.
    implied: FxHashMap<u64, Vec<(&'static str, u64)>>,
}

/// The number of an id such as `i123`.
fn number_of(id: &str) -> Option<u64> {
    let digits = id.strip_prefix('i').filter(|digits| !digits.starts_with(['0', '+']))?;
    digits.parse::<u32>().ok().map(u64::from)
}

impl Records {
    /// Looks through the XML for its largest numeric id, above which new ones are safe.
    pub fn for_text(xml: &str) -> Self {
        let largest = xml.split(['"', '\'', '#']).filter_map(|id| number_of(id.trim())).max();
        Self {
            records: Vec::new(),
            named_ids: FxHashMap::default(),
            last_id: largest.unwrap_or(0),
            implied: FxHashMap::default(),
        }
    }

    pub fn new_id(&mut self) -> u64 {
        self.last_id += 1;
        self.last_id
    }

    /// The STEP id for an XML id or a link to one.
    pub fn id_of(&mut self, name: &str) -> u64 {
        let name = name.trim().trim_start_matches('#');
        number_of(name).or_else(|| self.named_ids.get(name).copied()).unwrap_or_else(|| {
            let id = self.new_id();
            self.named_ids.insert(name.to_owned(), id);
            id
        })
    }

    pub fn add(&mut self, entity: Entity) -> Result<u64> {
        let Entity { id, layout, line, arguments } = entity;
        if !is_word(&layout.class.name) {
            return Err(error_at(line, format!("«{}» — не класс IFC", layout.class.name)));
        }
        let arguments: Vec<_> = arguments.iter().map(|a| a.as_deref().unwrap_or(UNSET)).collect();
        self.records.push(Record { id, layout, line, arguments: arguments.join(SEPARATOR).into() });
        Ok(id)
    }

    /// Makes an attribute of the record `id`, wherever that is defined, point at `target`.
    pub fn imply(&mut self, id: u64, attribute: &'static str, target: u64) {
        self.implied.entry(id).or_default().push((attribute, target));
    }

    pub fn into_step(mut self, header: &Header) -> Result<StepFile> {
        self.sort()?;
        let mut step = format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
             FILE_NAME('','',(''),(''),{},{},'');\nFILE_SCHEMA(({}));\nENDSEC;\nDATA;\n",
            text(&header.preprocessor),
            text(&header.originating_system),
            text(&header.schema),
        );
        let lines = self.records.iter().map(|record| record.line).collect();
        for record in self.records {
            let arguments = match self.implied.get(&record.id) {
                Some(implied) => record.arguments_with(implied),
                None => record.arguments.replace(SEPARATOR, ","),
            };
            let keyword = record.layout.class.name.to_ascii_uppercase();
            step.push_str(&format!("#{}={keyword}({arguments});\n", record.id));
        }
        step.push_str("ENDSEC;\nEND-ISO-10303-21;\n");
        let mut file = StepFile::open(step.into_bytes().into(), None)?;
        file.original_lines = lines;
        Ok(file)
    }

    /// Puts the records in the order of ids, and drops those repeated word for word.
    fn sort(&mut self) -> Result<()> {
        if self.records.is_empty() {
            return Err(error_at(1, "в файле нет ни одной записи IFC"));
        }
        self.records.sort_unstable_by_key(|record| (record.id, record.line));
        let clash = self.records.array_windows().find(|[a, b]| {
            a.id == b.id && (a.arguments != b.arguments || !Rc::ptr_eq(&a.layout, &b.layout))
        });
        if let Some([first, second]) = clash {
            let cause = format!("тот же id уже дан другой записи в строке {}", first.line);
            return Err(error_at(second.line, cause));
        }
        self.records.dedup_by_key(|record| record.id);
        Ok(())
    }
}

impl Record {
    fn arguments_with(&self, implied: &[(&str, u64)]) -> String {
        let arguments = self.arguments.split(SEPARATOR).zip(&self.layout.slots);
        let completed = arguments.map(|(written, (name, slot))| {
            let targets = implied.iter().filter(|(attribute, _)| attribute == name);
            let mut targets = targets.map(|(_, target)| reference(*target)).peekable();
            if targets.peek().is_none() || slot.kind != ifc_lite_core::AttrKind::RefList {
                return targets.next().filter(|_| written == UNSET).unwrap_or(written.to_owned());
            }
            let own = written.split(['(', ',', ')']).filter(|item| item.starts_with('#'));
            let mut seen = FxHashSet::default();
            let all = own.map(str::to_owned).chain(targets).filter(|id| seen.insert(id.clone()));
            list(&all.collect::<Vec<_>>())
        });
        completed.collect::<Vec<_>>().join(",")
    }
}
