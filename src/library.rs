//! What the library shows of a document. These are views, so that what lies beneath can change.

use crate::document::{self, Document, Status, Value};
use crate::remedy::Remedy;

impl Document {
    /// Its title, in Russian.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Its figures, in the order of the form.
    pub fn fields(&self) -> impl ExactSizeIterator<Item = Field<'_>> {
        self.fields.iter().map(Field)
    }

    /// The field with this id, such as `living_area`.
    pub fn field(&self, id: &str) -> Option<Field<'_>> {
        self.fields().find(|field| field.id() == id)
    }

    /// Its tables, in their order.
    pub fn tables(&self) -> impl ExactSizeIterator<Item = Table<'_>> {
        self.tables.iter().map(Table)
    }

    /// The table with this id, such as `apartments`.
    pub fn table(&self, id: &str) -> Option<Table<'_>> {
        self.tables().find(|table| table.id() == id)
    }

    /// What to fill in or check before signing, the weightiest first.
    pub fn gaps(&self) -> impl ExactSizeIterator<Item = Gap<'_>> {
        self.gaps.iter().map(Gap)
    }
}

/// One figure of a [`Document`], with its origin.
#[derive(Debug, Clone, Copy)]
pub struct Field<'a>(&'a document::Field);

impl<'a> Field<'a> {
    /// As in the document's JSON.
    pub fn id(self) -> &'a str {
        &self.0.id
    }

    /// Its number in an official form, such as `9.3.1`.
    pub fn item(self) -> Option<&'a str> {
        self.0.item.as_deref()
    }

    /// In Russian.
    pub fn title(self) -> &'a str {
        &self.0.title
    }

    /// Rounded as it is printed. It is [`Value::Null`] when the status is [`Status::Missing`].
    pub fn value(self) -> &'a Value {
        &self.0.value
    }

    /// Such as «м²».
    pub fn unit(self) -> Option<&'a str> {
        self.0.unit.as_deref()
    }

    /// Where the value came from.
    pub fn status(self) -> Status {
        self.0.status
    }

    /// What it leaves out, how it was estimated, or what to add to the model.
    pub fn note(self) -> Option<&'a str> {
        self.0.note.as_deref()
    }

    /// The GlobalIds of the elements behind the value.
    pub fn elements(self) -> impl Iterator<Item = &'a str> {
        self.0.elements.iter()
    }
}

/// A table of a [`Document`].
#[derive(Debug, Clone, Copy)]
pub struct Table<'a>(&'a document::Table);

impl<'a> Table<'a> {
    /// As in the document's JSON.
    pub fn id(self) -> &'a str {
        &self.0.id
    }

    /// In Russian.
    pub fn title(self) -> &'a str {
        &self.0.title
    }

    /// With those that only JSON and XML show. Later releases may add columns, so find one by its id.
    pub fn columns(self) -> impl ExactSizeIterator<Item = Column<'a>> {
        (0..self.0.columns.len()).map(move |position| Column { table: self.0, position })
    }

    /// The column with this id, such as `total_area`.
    pub fn column(self, id: &str) -> Option<Column<'a>> {
        self.columns().find(|column| column.id() == id)
    }

    /// Data rows only, with no totals. Each has a value for each of [`Self::columns`].
    pub fn rows(self) -> impl ExactSizeIterator<Item = &'a [Value]> {
        self.0.rows.iter().map(Vec::as_slice)
    }
}

/// A column of a [`Table`].
#[derive(Debug, Clone, Copy)]
pub struct Column<'a> {
    table: &'a document::Table,
    position: usize,
}

impl<'a> Column<'a> {
    /// As in the document's JSON.
    pub fn id(self) -> &'a str {
        &self.table.columns[self.position].id
    }

    /// In Russian.
    pub fn title(self) -> &'a str {
        &self.table.columns[self.position].title
    }

    /// Such as «м²».
    pub fn unit(self) -> Option<&'a str> {
        self.table.columns[self.position].unit.as_deref()
    }

    /// One for each row.
    pub fn values(self) -> impl ExactSizeIterator<Item = &'a Value> {
        self.table.rows.iter().map(move |row| &row[self.position])
    }
}

/// Something that is missing or doubtful in a [`Document`]. Its texts are in Russian.
#[derive(Debug, Clone, Copy)]
pub struct Gap<'a>(&'a document::Gap);

impl<'a> Gap<'a> {
    /// The figure, room or element concerned.
    pub fn subject(self) -> &'a str {
        &self.0.subject
    }

    /// What is wrong.
    pub fn message(self) -> &'a str {
        &self.0.message
    }

    /// What to do and where, as the document prints it.
    pub fn hint(self) -> Option<&'a str> {
        self.0.hint.as_deref()
    }

    /// Where it can be mended, for a program that words that in its own way.
    pub fn remedies(self) -> &'a [Remedy] {
        &self.0.remedies
    }

    /// The GlobalIds of the elements concerned.
    pub fn elements(self) -> impl Iterator<Item = &'a str> {
        self.0.elements.iter()
    }
}
