//! A document as people read it: in plain words, with what only the modeller needs set apart.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::document::{Column, Document, Field, Gap, Table, Value};
use crate::glossary::{self, plain};

impl Document {
    /// JSON, XML and the command line give the document itself, with its ids and terms.
    pub(crate) fn for_people(&self) -> Cow<'_, Self> {
        if self.is_for_modeller {
            return Cow::Borrowed(self);
        }
        let mut document = self.clone();
        document.fields = self.fields.iter().map(Field::for_people).collect();
        document.gaps = self.gaps.iter().map(Gap::for_people).collect();
        document.tables.iter_mut().for_each(Table::put_plainly);
        document.notes.iter_mut().for_each(|note| *note = plain(note));
        Cow::Owned(document)
    }

    /// Paper has nothing to unfold, so the modeller's columns are left off it.
    pub(super) fn for_paper(&self) -> Cow<'_, Self> {
        let mut document = self.for_people();
        if let Cow::Owned(document) = &mut document {
            let columns = document.tables.iter_mut().flat_map(|it| &mut it.columns);
            columns.for_each(|it| it.hidden |= it.is_modellers);
        }
        document
    }
}

/// Rewords texts, and keeps those in which the modeller is told more than others.
#[derive(Default)]
struct Rewording(Vec<String>);

impl Rewording {
    fn of(&mut self, text: &str) -> String {
        let said = plain(text);
        if glossary::has_terms(text) {
            self.0.push(text.to_owned());
        }
        said
    }

    fn details(self) -> Option<String> {
        (!self.0.is_empty()).then(|| self.0.join("\n"))
    }
}

impl Field {
    pub(crate) fn for_people(&self) -> Self {
        let mut words = Rewording::default();
        let (rule, note) = (words.of(&self.rule), self.note.as_deref().map(|it| words.of(it)));
        Self { rule, note, details: words.details(), ..self.clone() }
    }
}

impl Gap {
    pub(crate) fn for_people(&self) -> Self {
        let mut words = Rewording::default();
        let (subject, message) = (words.of(&self.subject), words.of(&self.message));
        let hint = self.hint.as_deref().map(plain);
        let advice = self.advice.as_deref().map(|it| words.of(it));
        Self { subject, message, hint, advice, details: words.details(), ..self.clone() }
    }
}

impl Table {
    /// Adds columns only at the end, so that all others keep their places.
    pub(crate) fn put_plainly(&mut self) {
        self.note = self.note.as_deref().map(plain);
        for at in 0..self.columns.len() {
            let column = &mut self.columns[at];
            column.is_modellers |= matches!(column.id.as_str(), "guid" | "guids" | "other_guid");
            let has_class =
                |row: &Vec<Value>| matches!(&row[at], Value::Text(it) if it.contains("Ifc"));
            if column.has_terms {
                self.reword_column(at, |it| (glossary::plain_cell(it), glossary::has_terms(it)));
            } else if !column.hidden && !column.is_modellers && self.rows.iter().any(has_class) {
                self.reword_column(at, |it| {
                    let said = glossary::with_classes_named(it);
                    let has_terms = said != it;
                    (said, has_terms)
                });
            }
        }
    }

    /// `reword` also says whether the modeller needs the original, which then gets a column of its own.
    fn reword_column(&mut self, at: usize, reword: fn(&str) -> (String, bool)) {
        let mut known = FxHashMap::default();
        let (mut originals, mut has_details) = (Vec::with_capacity(self.rows.len()), false);
        for row in &mut self.rows {
            originals.push(row[at].clone());
            let Value::Text(text) = &mut row[at] else { continue };
            let (said, has_terms) =
                known.entry(std::mem::take(text)).or_insert_with_key(|it| reword(it));
            text.clone_from(said);
            has_details |= *has_terms;
        }
        let own = &self.columns[at];
        if has_details && !own.hidden {
            let (id, title) = (format!("{}_in_model", own.id), format!("{}, подробно", own.title));
            let column =
                Column { is_modellers: true, is_working: true, ..Column::new(&id, &title) };
            self.columns.push(column);
            self.rows.iter_mut().zip(originals).for_each(|(row, it)| row.push(it));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn document() -> Document {
        let text = |it: &str| Value::Text(it.to_owned());
        let measure = Column { has_terms: true, ..Column::new("measure", "Величина") };
        let columns = vec![Column::new("guid", "GlobalId"), Column::new("name", "Имя"), measure];
        let rows = [["a", "IfcPump", "NetVolume"], ["b", "NetVolume", "Нет в таблице prices"]];
        let table =
            Table { columns, rows: rows.map(|it| it.map(text).into()).into(), ..Table::default() };
        let gap = Gap::default().mended_by(Some("Выгрузите окна (IfcWindow).".into()), Vec::new());
        Document { tables: vec![table], gaps: vec![gap], ..Document::default() }
    }

    #[test]
    fn people_read_titles_and_the_modeller_keeps_the_originals() {
        let document = document();
        let read = document.for_people();
        let cells =
            |at: usize| Vec::from_iter(read.tables[0].rows[at].iter().map(|it| it.display(0)));
        assert_eq!(cells(0), ["a", "Насос", "Объём нетто", "IfcPump", "NetVolume"]);
        assert_eq!(cells(1)[1], "NetVolume", "a name from the model");
        assert_eq!(read.gaps[0].hint.as_deref(), Some("Выгрузите окна."));
        assert_eq!(read.gaps[0].details.as_deref(), Some("Выгрузите окна (IfcWindow)."));
        let hidden =
            Vec::from_iter(document.for_paper().tables[0].columns.iter().map(|it| it.hidden));
        assert_eq!(hidden, [true, false, false, true, true]);
    }
}
