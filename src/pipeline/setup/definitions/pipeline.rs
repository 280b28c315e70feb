//! A document and its parts, as `pipeline.toml` gives them.

use serde::Deserialize;
use toml::Spanned;

use super::Decimals;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pipeline {
    #[serde(rename = "version")]
    _version: Option<u32>,
    pub title: String,
    pub basis: Option<String>,
    #[serde(default)]
    pub needs: String,
    /// Its place among the documents.
    #[serde(default = "last")]
    pub order: u32,
    /// The model has data for the document when this query gives a row.
    pub when: Option<Spanned<String>>,
    /// The classes and object types whose geometry it needs; when absent, all.
    pub measure: Option<Vec<String>>,
    /// Whether it reads the design model, whose files are then among its inputs.
    #[serde(default)]
    pub compares_with_design: bool,
    /// Whether a survey with no model is enough for it.
    #[serde(default)]
    pub from_survey: bool,
    /// Whether its tables' totals may leave out rows with no value, whose count or share it states.
    #[serde(default)]
    pub partial_totals: bool,
    #[serde(default)]
    pub scope: Coverage,
    #[serde(default)]
    pub sections: Vec<Section>,
    #[serde(default)]
    pub tables: Vec<Table>,
    #[serde(default)]
    pub charts: Vec<Chart>,
    /// A query of the regions of floor plans.
    pub plans: Option<Spanned<String>>,
    /// A query of the sheets that those plans are printed on.
    pub sheets: Option<Spanned<String>>,
    #[serde(default)]
    pub gaps: Vec<Spanned<String>>,
    #[serde(default)]
    pub notes: Vec<String>,
    #[serde(default)]
    pub signatures: Vec<Signature>,
    #[serde(default)]
    pub exchanges: Vec<Exchange>,
}

impl Pipeline {
    /// Those that its own file holds.
    pub fn queries(&self) -> impl Iterator<Item = &Spanned<String>> {
        let of_sections =
            self.sections.iter().flat_map(|it| it.when.iter().chain(&it.optional_when));
        (self
            .when
            .iter()
            .chain(&self.plans)
            .chain(&self.sheets)
            .chain(&self.gaps)
            .chain(of_sections))
        .chain(self.tables.iter().flat_map(|it| &it.query))
        .chain(self.charts.iter().map(|it| &it.query))
        .chain(self.exchanges.iter().flat_map(|it| &it.lacks))
    }

    /// The ids of those that it prints or checks.
    pub fn figures(&self) -> impl Iterator<Item = &str> {
        let fields = self.sections.iter().flat_map(|it| &it.fields);
        let named = (fields.flat_map(|it| [&it.figure].into_iter().chain(&it.surveyed)))
            .chain(self.tables.iter().flat_map(|it| &it.closing).map(|it| &it.figure))
            .chain(self.signatures.iter().flat_map(|it| it.figure.iter().chain(&it.position)));
        let totals = self.exchanges.iter().flat_map(|it| it.totals.keys());
        named.map(Spanned::get_ref).chain(totals).map(String::as_str)
    }
}

fn last() -> u32 {
    u32::MAX
}

/// Which documents a project of several buildings gets.
#[derive(Deserialize, Default, Clone, Copy, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Coverage {
    /// One for each building, and a summary.
    #[default]
    Both,
    Building,
    Project,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Section {
    pub title: Option<String>,
    /// Whether it is repeated for each building, whose number replaces `X` in items.
    #[serde(default)]
    pub each_building: bool,
    /// The repeated section of figures for each of whose entries it is repeated, in the same way.
    pub each_entry: Option<String>,
    pub when: Option<Spanned<String>>,
    /// While this query gives a row, empty fields are in order and no gaps.
    pub optional_when: Option<Spanned<String>>,
    #[serde(default)]
    pub exchange_only: bool,
    /// Whether its fields are printed as the lines of a form's heading, above the first table.
    #[serde(default)]
    pub heading: bool,
    pub fields: Vec<Field>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Field {
    pub figure: Spanned<String>,
    /// The figure that takes its place when a survey beside the model gives it a value.
    pub surveyed: Option<Spanned<String>>,
    id: Option<String>,
    pub item: Option<String>,
    pub title: Option<String>,
    /// Whether it goes into the summaries of a run and of several buildings.
    #[serde(default)]
    pub headline: bool,
    /// Overrides the figure's own.
    pub optional: Option<bool>,
}

impl Field {
    pub fn id(&self) -> &str {
        let figure = self.figure.get_ref();
        self.id
            .as_deref()
            .unwrap_or_else(|| figure.split_once('.').map_or(figure, |(_, name)| name))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Table {
    pub id: Spanned<String>,
    pub title: String,
    pub sheet: Option<String>,
    pub note: Option<String>,
    /// When absent, the query is the file `<id>.sql` beside `pipeline.toml`.
    pub query: Option<Spanned<String>>,
    pub columns: Vec<Column>,
    pub group_by: Option<Spanned<String>>,
    /// Whether a summary asks once about the whole project, not about each building in turn.
    #[serde(default)]
    pub whole_project: bool,
    #[serde(default)]
    pub exchange_only: bool,
    /// Whether it is left out when it has no rows.
    #[serde(default)]
    pub optional: bool,
    /// `false` leaves it out of the PDF.
    pub printed: Option<bool>,
    /// Whether the clean copy leaves it out.
    #[serde(default)]
    pub working: bool,
    /// Whether it is a form of its own, with the document's heading and signatures.
    #[serde(default)]
    pub signed: bool,
    #[serde(default)]
    pub closing: Vec<Closing>,
}

/// A figure printed under a table's total.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Closing {
    pub figure: Spanned<String>,
    pub formula: Option<Spanned<String>>,
    /// The summed column that it stands under; by default the last.
    pub column: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Column {
    pub id: Spanned<String>,
    pub title: String,
    pub unit: Option<String>,
    pub decimals: Option<Decimals>,
    #[serde(default)]
    pub total: bool,
    #[serde(default)]
    pub hidden: bool,
    /// Whether the clean copy leaves it out.
    #[serde(default)]
    pub working: bool,
    /// Whether paper drops its decimals while the document has a rough estimate.
    #[serde(default)]
    pub rough: bool,
    /// Whether its cells name classes, quantities or tables by id, which people read as titles.
    #[serde(default)]
    pub terms: bool,
    /// Whether only the author of the model needs it. A column of GlobalIds always is.
    #[serde(default)]
    pub modeller: bool,
    /// `false` leaves it off the sheets.
    pub beside_plan: Option<bool>,
    /// Trailing zeros that all the values share are dropped, down to this many decimals.
    pub min_decimals: Option<u8>,
    pub item: Option<String>,
    pub width: Option<u8>,
    pub formula: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Chart {
    pub id: String,
    pub title: String,
    #[serde(default)]
    pub kind: ChartKind,
    /// Gives a row for each `label`: a `value`, or the dates of a Gantt chart.
    pub query: Spanned<String>,
    pub unit: Option<String>,
    pub decimals: Option<Decimals>,
    /// `false` leaves it out of XLSX and PDF.
    pub printed: Option<bool>,
    /// With more rows than this, the shortest bars become one.
    pub most_bars: Option<usize>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ChartKind {
    #[default]
    Bars,
    Gantt,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Signature {
    pub role: String,
    pub figure: Option<Spanned<String>>,
    /// The figure that holds the signatory's position.
    pub position: Option<Spanned<String>>,
}

/// A format of one document, for another program to read.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exchange {
    /// Its name in `--formats`.
    pub format: String,
    pub title: String,
    /// What follows the document's id in the file's name.
    pub extension: String,
    pub template: Option<Spanned<String>>,
    /// The code page of a template's text, if not UTF-8.
    pub encoding: Option<Spanned<String>>,
    /// With no template, the ids of the tables that become the sheets of a workbook.
    #[serde(default)]
    pub tables: Vec<Spanned<String>>,
    /// Whether it is the document's sheets as a DXF drawing.
    #[serde(default)]
    pub draws_sheets: bool,
    /// Whether its tables also go into a blank of the user's that has sheets of their titles.
    #[serde(default)]
    pub fills_blanks: bool,
    /// Whether it is written when no formats are named.
    #[serde(default)]
    pub default: bool,
    /// A query whose rows' `message` names other values without which it is not written.
    pub lacks: Option<Spanned<String>>,
    /// What a plain workbook writes in a cell with no value.
    pub empty: Option<String>,
    /// Ids of the fields without which it is not written.
    #[serde(default)]
    pub requires: Vec<Spanned<String>>,
    /// For a format that cannot mark an estimate: one in a required field is as good as no value.
    #[serde(default)]
    pub refuses_estimates: bool,
    /// Figures, each with the `table` whose rows it counts or the `table.column` that it sums.
    #[serde(default)]
    pub totals: indexmap::IndexMap<String, Spanned<String>>,
}
