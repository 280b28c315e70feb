//! What the TOML files of a pipelines folder say. `docs/pipelines.md` describes every key.

use indexmap::IndexMap;
use serde::Deserialize;
use toml::Spanned;

use super::kinds::Kind;
use super::library::{File, Library};
use super::toml_errors::suggestion;
use crate::document::Status;
use crate::error::Result;
use crate::read::user_table::ColumnSpec;

/// A definition with the key, in the library, of the file that holds it.
pub(crate) struct InFile<T> {
    pub file: String,
    pub it: T,
}

pub(crate) struct Definitions {
    pub library: Library,
    pub settings: IndexMap<String, Setting>,
    pub tables: IndexMap<String, UserTable>,
    /// By `section.name`, which is also the figure's key in the project file.
    pub figures: IndexMap<String, InFile<Figure>>,
    pub sections: IndexMap<String, FigureSection>,
    pub pipelines: IndexMap<String, InFile<Pipeline>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SettingsFile {
    #[serde(rename = "version")]
    _version: Option<u32>,
    settings: IndexMap<String, Setting>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Setting {
    pub title: String,
    #[serde(rename = "type", default)]
    pub kind: Kind,
    pub default: Option<toml::Value>,
    #[serde(default)]
    pub choices: Vec<String>,
    pub range: Option<[f64; 2]>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct UserTable {
    #[serde(rename = "version")]
    _version: Option<u32>,
    pub title: String,
    pub columns: Vec<ColumnSpec>,
    /// The rows that `init` writes out for the user to complete.
    pub to_complete: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FiguresFile {
    #[serde(rename = "version")]
    _version: Option<u32>,
    title: String,
    #[serde(default)]
    repeated: bool,
    figures: IndexMap<String, Figure>,
}

pub(crate) struct FigureSection {
    pub title: String,
    /// Whether the project file may give it several times, as `[[section]]`.
    pub is_repeated: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Figure {
    pub title: String,
    #[serde(rename = "type", default)]
    pub kind: Kind,
    pub unit: Option<String>,
    pub decimals: Option<Decimals>,
    pub rule: Option<String>,
    /// What to add to the model when it has no value.
    pub hint: Option<String>,
    #[serde(default)]
    pub across: Across,
    /// Whether having no value is in order, and no gap.
    #[serde(default)]
    pub optional: bool,
    #[serde(default)]
    pub choices: Vec<String>,
    #[serde(default)]
    pub sources: Vec<Source>,
    /// Elements that may belong in the figure but are not in it, each with a `note`.
    pub left_out: Option<Spanned<String>>,
}

/// A number of decimals, or the name of the setting that holds it.
#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Decimals {
    Fixed(u8),
    Setting(String),
}

/// How a figure of several buildings comes from the figure of each.
#[derive(Deserialize, Default, Clone, Copy, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Across {
    /// It does not: the sources are asked about the whole project.
    #[default]
    Project,
    /// The same, but the user is asked for each building's own value.
    Each,
    Sum,
    Max,
}

impl Across {
    pub fn is_combined(self) -> bool {
        matches!(self, Self::Sum | Self::Max)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Source {
    pub query: Spanned<String>,
    #[serde(default = "computed")]
    pub status: Status,
    pub aggregate: Option<Aggregate>,
    pub note: Option<String>,
}

fn computed() -> Status {
    Status::Computed
}

#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Aggregate {
    Sum,
    Max,
    Min,
    CountDistinct,
    /// The value that all rows agree on. Texts that differ are listed.
    Same,
}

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
    order: u32,
    /// The model has data for the document when this query gives a row.
    pub when: Option<Spanned<String>>,
    /// The classes and object types whose geometry it needs; when absent, all.
    pub measure: Option<Vec<String>>,
    /// Whether it reads the design model, whose files are then among its inputs.
    #[serde(default)]
    pub compares_with_design: bool,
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
    #[serde(default)]
    pub gaps: Vec<Spanned<String>>,
    #[serde(default)]
    pub notes: Vec<String>,
    #[serde(default)]
    pub signatures: Vec<Signature>,
    #[serde(default)]
    pub exchanges: Vec<Exchange>,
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
    #[serde(default)]
    pub closing: Vec<Closing>,
}

/// A figure printed under a table's total.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Closing {
    pub figure: Spanned<String>,
    pub formula: Option<Spanned<String>>,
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
    /// With more rows than this, the shortest bars become one.
    /// `false` leaves it out of XLSX and PDF.
    pub printed: Option<bool>,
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
    /// With no template, the ids of the tables that become the sheets of a workbook.
    #[serde(default)]
    pub tables: Vec<Spanned<String>>,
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
}

impl Definitions {
    pub fn load(library: Library) -> Result<Self> {
        let (mut settings, mut tables) = (IndexMap::new(), IndexMap::new());
        let (mut figures, mut sections, mut pipelines) =
            (IndexMap::new(), IndexMap::new(), IndexMap::new());
        for (_, file) in library.between("settings/", ".toml") {
            settings.extend(file.parse_toml::<SettingsFile>()?.settings);
        }
        for (name, file) in library.between("tables/", ".toml") {
            tables.insert(name.to_owned(), file.parse_toml()?);
        }
        for (section, file) in library.between("figures/", ".toml") {
            let parsed: FiguresFile = file.parse_toml()?;
            sections.insert(
                section.to_owned(),
                FigureSection { title: parsed.title, is_repeated: parsed.repeated },
            );
            for (name, it) in parsed.figures {
                figures.insert(
                    format!("{section}.{name}"),
                    InFile { file: format!("figures/{section}.toml"), it },
                );
            }
        }
        for (id, file) in library.between("", "/pipeline.toml").filter(|(id, _)| !id.contains('/'))
        {
            let it: Pipeline = file.parse_toml()?;
            pipelines.insert(id.to_owned(), InFile { file: format!("{id}/pipeline.toml"), it });
        }
        pipelines.sort_by(|_, a, _, b| a.it.order.cmp(&b.it.order));
        let definitions = Self { library, settings, tables, figures, sections, pipelines };
        definitions.pipelines.values().try_for_each(|pipeline| definitions.check(pipeline))?;
        Ok(definitions)
    }

    pub fn file<T>(&self, definition: &InFile<T>) -> &File {
        self.library.get(&definition.file).expect("a definition comes from a file of the library")
    }

    /// Finds the mistakes that show without a model.
    fn check(&self, pipeline: &InFile<Pipeline>) -> Result<()> {
        let file = self.file(pipeline);
        let known = |what: &str, name: &Spanned<String>, names: &[&str]| match names
            .contains(&name.get_ref().as_str())
        {
            true => Ok(()),
            false => Err(file
                .error(name.span().start, format!("нет {what} «{}»", name.get_ref()))
                .hint(suggestion(name.get_ref(), names.iter().copied()))),
        };
        let figures: Vec<&str> = self.figures.keys().map(String::as_str).collect();
        let mut ids = Vec::new();
        for field in pipeline.it.sections.iter().flat_map(|section| &section.fields) {
            known("показателя", &field.figure, &figures)?;
            if ids.contains(&field.id()) {
                let cause = format!("поле «{}» уже есть в документе", field.id());
                return Err(file
                    .error(field.figure.span().start, cause)
                    .hint("задайте ему другой id"));
            }
            ids.push(field.id());
        }
        for signature in &pipeline.it.signatures {
            let mut named = signature.figure.iter().chain(&signature.position);
            named.try_for_each(|figure| known("показателя", figure, &figures))?;
        }
        for table in &pipeline.it.tables {
            table.closing.iter().try_for_each(|row| known("показателя", &row.figure, &figures))?;
            table.check_formulas(file)?;
        }
        for required in pipeline.it.exchanges.iter().flat_map(|exchange| &exchange.requires) {
            known("поля", required, &ids)?;
        }
        let tables: Vec<&str> =
            pipeline.it.tables.iter().map(|table| table.id.get_ref().as_str()).collect();
        for sheet in pipeline.it.exchanges.iter().flat_map(|exchange| &exchange.tables) {
            known("таблицы", sheet, &tables)?;
        }
        pipeline.it.tables.iter().try_for_each(|table| {
            let columns: Vec<&str> =
                table.columns.iter().map(|column| column.id.get_ref().as_str()).collect();
            table.group_by.iter().try_for_each(|column| known("столбца", column, &columns))
        })
    }
}
