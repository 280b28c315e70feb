//! The document value: what a pipeline yields and every format is rendered from.

use std::sync::Arc;

use chrono::NaiveDate;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize, Serializer};

use crate::remedy::Remedy;

/// How many of a field's elements are shown by name. Nobody reads more, and XLSX and XML list them all.
pub(crate) const NAMED_ELEMENTS: usize = 1000;

/// A finished document, independent of any output format.
#[derive(Debug, Clone, Default)]
pub struct Document {
    /// The pipeline's id, such as `tep`.
    pub(crate) id: String,
    pub(crate) title: String,
    /// The form or rules that it follows, printed under the title.
    pub(crate) basis: Option<String>,
    /// The building or project that it describes.
    pub(crate) subject: Option<String>,
    /// In a project of several buildings, the one that it covers.
    pub(crate) building: Option<String>,
    pub(crate) inputs: Vec<Input>,
    pub(crate) fields: Vec<Field>,
    pub(crate) tables: Vec<Table>,
    /// Shown between the fields and the tables.
    pub(crate) charts: Vec<Chart>,
    pub(crate) plans: Vec<Plan>,
    /// With any, these are printed in place of the plans.
    pub(crate) sheets: Vec<Sheet>,
    /// What the elements behind the fields are called, by GlobalId.
    pub(crate) element_names: FxHashMap<String, String>,
    /// Everything that the reader should fill in or check before signing.
    pub(crate) gaps: Vec<Gap>,
    /// Paragraphs printed after the fields.
    pub(crate) notes: Vec<String>,
    /// Roles that sign it; each gets a line for a signature.
    pub(crate) signatures: Vec<Signature>,
    /// Whether it is addressed to the author of the model, and so keeps its terms in every format.
    pub(crate) is_for_modeller: bool,
}

impl Document {
    /// The id of its pipeline, such as `tep`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// In a project of several buildings, the name of the one that it covers.
    pub fn building(&self) -> Option<&str> {
        self.building.as_deref()
    }
}

/// A file that a document was made from: a model, a project file or a user's table.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Input {
    pub name: String,
    pub sha256: String,
}

/// The note of an empty field that may be so.
pub(crate) const IF_ANY: &str = "Заполняется при наличии.";

/// How the gap of a missing field begins.
pub(crate) const NO_DATA: &str = "Нет данных.";

/// One figure with its origin.
#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct Field {
    pub id: String,
    /// Its figure, as `section.key`.
    #[serde(skip)]
    pub figure: String,
    /// The number in an official form, such as `9.3.1`.
    pub item: Option<String>,
    pub title: String,
    pub value: Value,
    pub unit: Option<String>,
    pub status: Status,
    pub rule: String,
    pub note: Option<String>,
    /// The heading that it stands under; neighbours with the same one form a section.
    pub section: Option<String>,
    /// Decimals to print. The value is already rounded to them.
    #[serde(skip)]
    pub decimals: u8,
    /// Whether it belongs in a short summary.
    #[serde(skip)]
    pub is_headline: bool,
    /// Whether having no value is in order.
    #[serde(skip)]
    pub is_optional: bool,
    /// Whether it is printed as a line of a form's heading.
    #[serde(skip)]
    pub is_heading: bool,
    /// Whether it is an estimate whose last decimals mean nothing.
    #[serde(skip)]
    pub is_rough: bool,
    /// Whether its note says that it is incomplete or in doubt.
    #[serde(skip)]
    pub is_doubtful: bool,
    /// In a document for people: the rule and the note in the modeller's terms.
    #[serde(skip)]
    pub details: Option<String>,
    /// GlobalIds of the elements behind the value.
    pub elements: GlobalIds,
}

/// A list of GlobalIds. A document names the same ones many times, so its lists share the texts.
#[derive(Clone, Default)]
pub(crate) struct GlobalIds {
    pub texts: Arc<[String]>,
    pub places: Arc<[u32]>,
    /// Whether the texts are known to need no escaping in any format, as true GlobalIds never do.
    pub are_plain: bool,
}

impl GlobalIds {
    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.places.iter().map(|place| self.texts[*place as usize].as_str())
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }
}

impl FromIterator<String> for GlobalIds {
    fn from_iter<I: IntoIterator<Item = String>>(texts: I) -> Self {
        let texts = Arc::<[String]>::from_iter(texts);
        Self { places: (0..texts.len() as u32).collect(), texts, are_plain: false }
    }
}

impl Serialize for GlobalIds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl std::fmt::Debug for GlobalIds {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_list().entries(self.iter()).finish()
    }
}

/// Where a value came from. Of two statuses the later is the weaker claim.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The model states it.
    Model,
    /// It was measured on the model's geometry.
    Measured,
    /// A rule gives it from other values.
    Computed,
    /// The user gave it.
    Supplied,
    /// A fallback rule gives it, which the note names.
    Estimated,
    /// There is no value.
    #[default]
    Missing,
}

impl Status {
    /// The word that users see.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Model => "из модели",
            Self::Measured => "измерено",
            Self::Computed => "вычислено",
            Self::Supplied => "задано",
            Self::Estimated => "оценка",
            Self::Missing => "нет данных",
        }
    }
}

/// The value of a field or a cell. Dates are text, `ДД.ММ.ГГГГ`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Value {
    /// No value, which is not zero.
    #[default]
    Null,
    /// Yes or no.
    Boolean(bool),
    /// A count.
    Integer(i64),
    /// A finite number.
    Number(f64),
    /// A text or a date.
    Text(String),
}

impl Value {
    /// Of an integer or a number.
    pub fn as_number(&self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(*integer as f64),
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// The value as a Russian reader expects it: a decimal comma, «да», a dash for nothing.
    pub(crate) fn display(&self, decimals: u8) -> String {
        match self {
            Self::Null => "—".to_owned(),
            Self::Boolean(true) => "да".to_owned(),
            Self::Boolean(false) => "нет".to_owned(),
            Self::Integer(integer) => integer.to_string(),
            Self::Number(number) => crate::values::number::format(*number, decimals),
            Self::Text(text) => text.clone(),
        }
    }

    /// Whether people read it with its thousands apart. A whole number of four digits may be a year.
    pub(crate) fn has_groups(&self, decimals: u8) -> bool {
        let least = if decimals == 0 { 1e4 } else { 1e3 };
        self.as_number().is_some_and(|it| it.abs() >= least)
    }

    /// [`Self::display`] with digit groups: «1 601 453,20».
    pub(crate) fn grouped(&self, decimals: u8) -> String {
        let text = self.display(decimals);
        if self.has_groups(decimals) { crate::values::number::grouped(&text) } else { text }
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Table {
    pub id: String,
    pub title: String,
    /// A short name for a workbook's tab; the title serves when there is none.
    pub sheet: Option<String>,
    /// Printed under the table, or in place of it when it has no rows.
    pub note: Option<String>,
    pub columns: Vec<Column>,
    /// Data rows only, one value a column. Renderers add headings and totals.
    pub rows: Vec<Vec<Value>>,
    /// The column whose runs of equal values form groups, each with a heading and subtotals.
    pub group_by: Option<usize>,
    /// Rows under the total of the last summed column, such as a tax.
    pub closing: Vec<Closing>,
    /// Too long for paper: left out of the PDF.
    pub is_unprinted: bool,
    /// No part of the form: left out of the clean copy.
    pub is_working: bool,
    /// A form of its own: it starts a page or a sheet, with the heading and the signatures.
    pub is_signed: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Closing {
    /// What the formulas of later rows call it.
    pub id: String,
    pub title: String,
    pub value: Value,
    pub decimals: u8,
    /// The summed column that it stands under; by default the last.
    pub column: Option<String>,
    /// A workbook formula that gives the value, over `{column}` totals and `{id}`s above it.
    pub formula: Option<String>,
}

#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct Column {
    pub id: String,
    pub title: String,
    pub unit: Option<String>,
    /// Decimals to print. Numbers are already rounded to them, so printed rows add up.
    pub decimals: u8,
    /// Whether the column is summed in subtotals and the total.
    pub total: bool,
    /// Whether its total stands though some rows have no value.
    #[serde(skip)]
    pub may_be_partial: bool,
    /// A column for programs (JSON and XML), left out of XLSX and PDF.
    #[serde(skip)]
    pub hidden: bool,
    /// No part of the form: left out of the clean copy.
    #[serde(skip)]
    pub is_working: bool,
    /// Whether its cells are our own words, which may name classes, quantities and tables by id.
    #[serde(skip)]
    pub has_terms: bool,
    /// Only the author of the model needs it: it is folded away, and left off paper.
    #[serde(skip)]
    pub is_modellers: bool,
    /// Left out of the rows that stand beside a plan.
    #[serde(skip)]
    pub is_off_sheets: bool,
    /// Whether paper drops its decimals while the document has a rough estimate.
    #[serde(skip)]
    pub is_rough: bool,
    /// Its number in an official form, printed in a row under the titles.
    #[serde(skip)]
    pub item: Option<String>,
    /// The width that it prefers, in characters.
    #[serde(skip)]
    pub width: Option<f32>,
    /// A workbook formula that gives the value, over the `{column}`s of its row.
    #[serde(skip)]
    pub formula: Option<String>,
}

impl Column {
    pub fn new(id: &str, title: &str) -> Self {
        Self { id: id.to_owned(), title: title.to_owned(), ..Self::default() }
    }

    pub fn hidden(self) -> Self {
        Self { hidden: true, ..self }
    }
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Chart {
    pub id: String,
    pub title: String,
    pub unit: Option<String>,
    /// Decimals to print. Values are already rounded to them.
    pub decimals: u8,
    /// Whether XLSX and PDF show it, and not only HTML.
    #[serde(skip)]
    pub is_printed: bool,
    #[serde(flatten)]
    pub plot: Plot,
}

/// What a chart shows: data alone, which each format lays out in its own way.
#[derive(Debug, Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Plot {
    /// Horizontal bars from zero, the first on top. There is at least one.
    Bars { bars: Vec<Bar> },
    /// Dated bars, plan against fact. There is at least one task, and each has a bar.
    Gantt { tasks: Vec<Task> },
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Task {
    pub label: String,
    pub planned: Option<Span>,
    pub actual: Option<Span>,
    /// Whether `actual` ends on the day of the report, with the work unfinished.
    #[serde(rename = "ongoing")]
    pub is_ongoing: bool,
}

/// Days from the first to the last, both included.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct Span {
    #[serde(serialize_with = "as_text")]
    pub start: NaiveDate,
    #[serde(serialize_with = "as_text")]
    pub end: NaiveDate,
}

fn as_text<S: Serializer>(date: &NaiveDate, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&crate::values::date::format(*date))
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct Bar {
    pub label: String,
    pub value: f64,
}

/// A floor plan, for the formats that people look at.
#[derive(Debug, Clone)]
pub(crate) struct Plan {
    pub title: String,
    pub regions: Vec<Region>,
}

/// A plan, or a part of one, on a page of its own and to a stated scale.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sheet {
    pub title: String,
    /// Its place among the document's plans. A sheet with none is a letter with a table.
    pub plan: Option<usize>,
    /// The group of regions that it shows close up, beside a key to the whole plan.
    pub group: Option<String>,
    /// The lines under the title.
    pub heading: Vec<String>,
    /// The place of a table among the document's, and those of its rows that stand beside the drawing.
    pub rows: Option<(usize, Vec<usize>)>,
    pub notes: Vec<String>,
    /// The roles that sign it.
    pub signatures: Vec<String>,
}

/// How a region is drawn. Later ones lie over earlier ones.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Look {
    /// Filled with its colour.
    #[default]
    Area,
    /// Hatched, as what the plan cuts through.
    Cut,
    /// Open lines of its colour.
    Lines,
    /// Seen only while the page lights it.
    Hidden,
    /// A dashed line of its colour.
    Contour,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Region {
    /// The key of what it outlines.
    pub element: Option<u32>,
    /// As [`crate::values::plan`] writes it.
    pub outline: String,
    /// The lines printed inside it.
    pub label: Vec<String>,
    /// Those printed in their place on a close-up, where they fit.
    pub full_label: Vec<String>,
    /// What a pointer over it shows.
    pub title: Option<String>,
    /// As 0xRRGGBB.
    pub color: u32,
    /// What the colour means.
    pub legend: Option<String>,
    /// Regions of one group share a colour in the other colouring.
    pub group: Option<String>,
    pub look: Look,
    /// Whether the lengths of its sides are printed.
    pub has_dimensions: bool,
}

/// Something missing or doubtful, and what to do about it.
#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct Gap {
    /// The figure, room or element concerned.
    pub subject: String,
    pub message: String,
    /// What to fill in, and where.
    pub hint: Option<String>,
    /// GlobalIds of the elements concerned.
    pub elements: GlobalIds,
    /// How much it could move a total. The heaviest come first.
    #[serde(skip)]
    pub weight: f64,
    /// The hint less the names of its remedies, for a front end that leads to them itself.
    #[serde(skip)]
    pub advice: Option<String>,
    #[serde(skip)]
    pub remedies: Vec<Remedy>,
    /// The line of the user's table that it is about.
    #[serde(skip)]
    pub line: Option<u32>,
    /// In a document for people: what it says in the modeller's terms.
    #[serde(skip)]
    pub details: Option<String>,
}

impl Gap {
    /// With its hint made of the advice and the remedies.
    pub fn mended_by(self, advice: Option<String>, remedies: Vec<Remedy>) -> Self {
        Self {
            hint: crate::remedy::printed(advice.as_deref(), &remedies),
            advice,
            remedies,
            ..self
        }
    }

    /// For one that only a change of the model mends, as its hint tells.
    pub fn of_model(self) -> Self {
        let advice = self.hint.clone();
        self.mended_by(advice, vec![Remedy::Model])
    }
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Signature {
    pub role: String,
    pub name: Option<String>,
}
