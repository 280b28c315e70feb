//! The parts that every printed document has: fields, gaps, input files and their wording.

use super::grid::{Cell, Grid, Row, Tone};
use crate::document::{Document, Field, Gap, GlobalIds, Input, Status, Value};
use crate::glossary::FOR_MODELLER;

pub(super) const FIELDS_TITLE: &str = "Показатели";
pub(super) const GAPS_TITLE: &str = "Замечания";
const ELEMENTS_HEADER: &str = "Элементы (GlobalId)";
pub(super) const NO_GAPS: &str = "Замечаний нет.";
pub(super) const INPUTS_TITLE: &str = "Исходные файлы";
pub(super) const NO_ROWS: &str = "Нет данных.";

/// How much a format has room for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    /// Paper: nothing that only the modeller needs.
    Brief,
    Full,
}

/// The lines under a document's title.
pub(super) fn subtitles(document: &Document) -> impl Iterator<Item = String> {
    let subject = document.subject.as_ref().map(|subject| format!("Объект: {subject}"));
    // A form's heading names its subject itself.
    document.basis.clone().into_iter().chain(subject.filter(|_| !is_form(document)))
}

/// A form opens with its heading lines and its first table; other fields follow it.
pub(super) fn is_form(document: &Document) -> bool {
    !document.tables.is_empty() && document.fields.iter().any(|field| field.is_heading)
}

pub(super) fn heading_lines(document: &Document) -> impl Iterator<Item = String> {
    let fields = document.fields.iter().filter(|field| field.is_heading && is_form(document));
    fields.map(|field| {
        let colon = if field.title.ends_with('№') { "" } else { ":" };
        format!("{}{colon} {}", field.title, Cell::new(&field.value, field.decimals).grouped())
    })
}

/// The fields that stand in a table with their statuses.
pub(super) fn listed_fields(document: &Document) -> Vec<&Field> {
    let is_form = is_form(document);
    document.fields.iter().filter(|field| !(is_form && field.is_heading)).collect()
}

pub(super) fn tone(field: &Field) -> Tone {
    match field.status {
        Status::Missing if !field.is_optional => Tone::Missing,
        Status::Estimated => Tone::Estimated,
        _ => Tone::Plain,
    }
}

pub(super) fn fields<'a>(fields: &[&'a Field]) -> Grid<'a> {
    fn optional(text: &Option<String>) -> Cell<'static> {
        Cell::text(text.as_deref().unwrap_or_default())
    }
    type CellOf = fn(&Field) -> Cell<'_>;
    let has_details = fields.iter().any(|it| it.details.is_some());
    let columns: [(&str, bool, CellOf); 8] = [
        ("№", fields.iter().any(|f| f.item.is_some()), |f| optional(&f.item)),
        ("Показатель", true, |f| Cell::text(&f.title)),
        ("Ед. изм.", true, |f| optional(&f.unit)),
        ("Значение", true, |f| Cell::new(&f.value, f.decimals).toned(tone(f))),
        ("Статус", true, |f| Cell::text(f.status.label()).toned(tone(f))),
        ("Примечание", true, |f| optional(&f.note)),
        ("Правило", true, |f| Cell::text(&f.rule)),
        (FOR_MODELLER, has_details, |f| optional(&f.details)),
    ];
    let shown = || columns.iter().filter(|(_, shown, _)| *shown);
    let mut rows: Vec<Row<'a>> = Vec::new();
    for section in fields.chunk_by(|a, b| a.section == b.section) {
        rows.extend(section[0].section.clone().map(Row::Heading));
        for field in section {
            rows.push(Row::Data(shown().map(|(_, _, cell_of)| cell_of(field)).collect()));
        }
    }
    Grid {
        headers: shown().map(|(title, ..)| (*title).to_owned()).collect(),
        rows,
        folded: usize::from(has_details),
        ..Grid::default()
    }
}

pub(super) fn gaps(gaps: &[Gap], detail: Detail) -> Grid<'static> {
    let mut headers = ["№", "К чему относится", "Замечание", "Что заполнить"].to_vec();
    let any_elements = gaps.iter().any(|gap| !gap.elements.is_empty());
    let is_full = detail == Detail::Full;
    let has_details = is_full && gaps.iter().any(|gap| gap.details.is_some());
    headers.extend(any_elements.then_some(if is_full {
        ELEMENTS_HEADER
    } else {
        "Элементов"
    }));
    headers.extend(has_details.then_some(FOR_MODELLER));
    let row = |(gap, number): (&Gap, i64)| {
        let mut cells = vec![
            Cell::owned(Value::Integer(number), 0),
            Cell::text(&gap.subject),
            Cell::text(&gap.message),
            Cell::text(gap.hint.as_deref().unwrap_or_default()),
        ];
        cells.extend(any_elements.then(|| element_list(&gap.elements, detail)));
        cells.extend(has_details.then(|| Cell::text(gap.details.as_deref().unwrap_or_default())));
        Row::Data(cells)
    };
    Grid {
        headers: headers.into_iter().map(str::to_owned).collect(),
        rows: gaps.iter().zip(1..).map(row).collect(),
        folded: usize::from(is_full && any_elements) + usize::from(has_details),
        ..Grid::default()
    }
}

fn element_list(elements: &GlobalIds, detail: Detail) -> Cell<'static> {
    const FEW: usize = 3;
    let (count, all) = (elements.len(), || Vec::from_iter(elements.iter()).join("\n"));
    match detail {
        Detail::Brief if count > 0 => Cell::owned(Value::Integer(count as i64), 0),
        _ if count <= FEW => Cell::text(all()),
        _ => Cell::text(format!("всего {count}:\n{}", all())),
    }
}

pub(super) fn input_line(input: &Input) -> String {
    format!("{}\nSHA-256: {}", input.name, input.sha256)
}
