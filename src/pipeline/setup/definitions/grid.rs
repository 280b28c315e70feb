//! How the page shows a user's table, as its section `[grid]` gives it. No document reads this.

use indexmap::IndexMap;
use serde::Deserialize;
use toml::Spanned;

/// Lists and maps go by the ids of columns.
#[derive(Deserialize, Default)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct GridSpec {
    /// Whether the whole table is for the modeller.
    pub is_advanced: bool,
    /// Shown before the others, in a table too wide for the screen.
    pub first: Vec<String>,
    /// Shown only to the modeller.
    pub advanced: Vec<String>,
    /// These hold patterns, besides those that `lookup` matches.
    pub patterns: Vec<String>,
    /// These hold regular expressions.
    pub expressions: Vec<String>,
    /// To be filled in a typed row, though a file may lack them.
    pub required: Vec<String>,
    pub ranges: IndexMap<String, [f64; 2]>,
    pub headings: IndexMap<String, String>,
    /// Gives each stored `value` with the `title` that the user picks it by.
    pub names: IndexMap<String, Spanned<String>>,
    /// Gives each `value` that is offered while typing.
    pub offers: IndexMap<String, Spanned<String>>,
    /// Gives a `row` with each `thing` that it matched, where `lookup` does not tell. A thing that
    /// several rows share between them has a `part` too.
    pub matched: Option<Spanned<String>>,
    /// What is counted, in the nominative plural.
    pub things: Option<String>,
    /// A user's row comes before the built-in ones that agree with it in these.
    pub key: Vec<String>,
}
