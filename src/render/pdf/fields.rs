//! Fields on paper. A note that several share is stated once, under them.

use indexmap::IndexSet;

use super::Copy;
use crate::document::{Field, Gap, IF_ANY, Status, Table, Value};
use crate::render::grid::{Cell, Grid, Row, Tone};
use crate::render::parts;
use crate::values::number;

/// A shorter note is no longer than a reference to it.
const SHORT: usize = 40;

#[derive(Default)]
pub(super) struct Footnotes(IndexSet<String>);

fn sentences(text: &str) -> Vec<&str> {
    let (mut all, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices(". ") {
        // «п. А.2» ends no sentence.
        let word = text[..at].rsplit(' ').next().unwrap_or_default();
        if text[at + 2..].starts_with(char::is_uppercase)
            && (word.chars().count() > 3 || !word.ends_with(char::is_alphabetic))
        {
            all.push(&text[start..=at]);
            start = at + 2;
        }
    }
    all.push(&text[start..]);
    all
}

impl Footnotes {
    /// The sentences that more than one field has. Those that always come together make one note.
    pub fn shared(fields: &[&Field]) -> Self {
        let notes = Vec::from_iter(
            fields.iter().filter_map(|it| it.note.as_deref().filter(|_| !is_in_order(it))),
        );
        let holders = |sentence: &str| {
            let finder = memchr::memmem::Finder::new(sentence);
            Vec::from_iter(notes.iter().map(|it| finder.find(it.as_bytes()).is_some()))
        };
        let mut shared = IndexSet::new();
        for note in IndexSet::<_>::from_iter(&notes) {
            for run in sentences(note).chunk_by(|a, b| holders(a) == holders(b)) {
                let text = run.join(" ");
                if text.chars().count() > SHORT
                    && holders(&text).iter().filter(|it| **it).count() > 1
                {
                    shared.insert(text);
                }
            }
        }
        Self(shared)
    }

    fn shorten(&self, text: &str) -> String {
        let (mut rest, mut numbers) = (text.to_owned(), Vec::new());
        for (note, number) in self.0.iter().zip(1..).filter(|(note, _)| text.contains(*note)) {
            rest = rest.replace(note, "");
            numbers.push(format!("{number}"));
        }
        let reference =
            (!numbers.is_empty()).then(|| format!("См.\u{a0}прим.\u{a0}{}.", numbers.join(", ")));
        rest.split(' ')
            .filter(|it| !it.is_empty())
            .chain(reference.as_deref())
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().zip(1..).map(|(note, number): (_, u32)| format!("{number}) {note}"))
    }

    /// With a repeated hint, too, stated once.
    pub fn in_gaps(&self, gaps: &[Gap]) -> Vec<Gap> {
        let mut first = std::collections::HashMap::new();
        let shorten = |(gap, number): (&Gap, u32)| {
            let hint =
                gap.hint.as_ref().map(|hint| match *first.entry(hint.clone()).or_insert(number) {
                    earlier if earlier < number && hint.chars().count() > SHORT => {
                        format!("Как в п.\u{a0}{earlier}.")
                    }
                    _ => hint.clone(),
                });
            Gap { message: self.shorten(&gap.message), hint, ..gap.clone() }
        };
        gaps.iter().zip(1..).map(shorten).collect()
    }
}

/// Empty, and rightly so.
fn is_in_order(field: &Field) -> bool {
    field.note.as_deref() == Some(IF_ANY)
}

/// A rough estimate keeps its whole part, and three figures at least.
fn value(field: &Field) -> Cell<'static> {
    match field.value {
        Value::Number(value) if field.is_rough => {
            let decimals =
                field.decimals.min(u8::from(value.abs() < 100.0) + u8::from(value.abs() < 10.0));
            Cell::owned(Value::Number(number::round(value, decimals)), decimals)
        }
        _ => Cell::owned(field.value.clone(), field.decimals),
    }
}

/// The table with its rough columns in whole numbers. Running totals are rounded, so rows still add up.
pub(super) fn roughened(table: &Table) -> Table {
    let mut table = table.clone();
    for (at, column) in table.columns.iter_mut().enumerate().filter(|it| it.1.is_rough) {
        let mut so_far = 0.0;
        for row in &mut table.rows {
            let Some(value) = row[at].as_number() else { continue };
            row[at] = Value::Number(number::round(so_far + value, 0) - number::round(so_far, 0));
            so_far += if column.total { value } else { 0.0 };
        }
        column.decimals = 0;
    }
    table
}

/// In a clean copy, a footnote says only that a value is an estimate or in doubt.
pub(super) fn grid(fields: &[&Field], copy: Copy) -> (Grid<'static>, Footnotes) {
    let is_clean = copy == Copy::Clean;
    let mut notes = if is_clean { Footnotes::default() } else { Footnotes::shared(fields) };
    let has_items = fields.iter().any(|it| it.item.is_some());
    let has_notes = !is_clean && fields.iter().any(|it| it.note.is_some() && !is_in_order(it));
    let columns = [
        ("№", has_items),
        ("Показатель", true),
        ("Ед. изм.", true),
        ("Значение", true),
        ("Статус", !is_clean),
        ("Примечание", has_notes),
    ];
    let mut rows = Vec::new();
    for section in fields.chunk_by(|a, b| a.section == b.section) {
        rows.extend(section[0].section.clone().map(Row::Heading));
        for field in section {
            let note = field.note.as_deref().filter(|_| !is_in_order(field)).unwrap_or_default();
            let (mut title, is_estimate) = (field.title.clone(), field.status == Status::Estimated);
            if is_clean && field.value != Value::Null && (is_estimate || field.is_doubtful) {
                let mark = if is_estimate {
                    "Оценка."
                } else {
                    "Значение неполное или под сомнением."
                };
                let number = notes.0.insert_full(mark.to_owned()).0 + 1;
                title.push('\u{a0}');
                title.extend(
                    number
                        .to_string()
                        .bytes()
                        .filter_map(|it| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(it - b'0'))),
                );
                title.push('⁾');
            }
            let tone = if is_clean { Tone::Plain } else { parts::tone(field) };
            let cells = [
                Cell::text(field.item.as_deref().unwrap_or_default()),
                Cell::text(title),
                Cell::text(field.unit.as_deref().unwrap_or_default()),
                value(field).toned(tone),
                Cell::text(if is_in_order(field) { "" } else { field.status.label() }).toned(tone),
                Cell::text(notes.shorten(note)),
            ];
            rows.push(Row::Data(
                cells.into_iter().zip(columns).filter(|it| it.1.1).map(|it| it.0).collect(),
            ));
        }
    }
    let headers = columns.iter().filter(|it| it.1).map(|it| it.0.to_owned()).collect();
    (Grid { headers, rows, ..Grid::default() }, notes)
}
