//! What a view was made from, so that a correction works out again only what it touches.

use std::collections::BTreeSet;

use crate::pipeline::setup::Setup;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Read {
    Setting(String),
    /// A mapping table, by its name in SQL.
    Table(String),
    NamedElements,
    /// A figure, a printed table, another model or the date: these may hang on anything.
    Anything,
}

pub(crate) type Reads = BTreeSet<Read>;

impl Read {
    pub fn is_same_in(&self, one: &Setup, other: &Setup) -> bool {
        match self {
            Self::Setting(name) => {
                one.project_file.setting(name) == other.project_file.setting(name)
                    && one.project_file.is_set(name) == other.project_file.is_set(name)
            }
            Self::Table(name) => one.tables.user_parts(name).eq(other.tables.user_parts(name)),
            Self::NamedElements => one.named_elements == other.named_elements,
            Self::Anything => false,
        }
    }
}
