//! A figure and its sources, as `figures/*.toml` gives them.

use serde::Deserialize;
use toml::Spanned;

use super::Domains;
use crate::document::Status;
use crate::pipeline::setup::kinds::Kind;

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
    /// Where the hint is followed, if not in the model.
    pub remedies: Option<Spanned<String>>,
    #[serde(default)]
    pub across: Across,
    /// Whether having no value is in order, and no gap.
    #[serde(default)]
    pub optional: bool,
    /// Whether an estimate of it is a rough one, and so is printed with fewer decimals.
    #[serde(default)]
    pub rough: bool,
    /// Whether a sum may leave out what has no value, because its document states the share covered.
    #[serde(default)]
    pub partial: bool,
    #[serde(default)]
    pub choices: Vec<String>,
    #[serde(skip)]
    pub domains: Domains,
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
