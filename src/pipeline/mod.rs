//! Runs views and documents over the model tables. Knows nothing of apartments or forms.

mod documents;
mod engine;
mod setup;
mod sql;
#[cfg(test)]
mod tests;

pub(crate) use self::documents::exchange::Exchanged;
pub(crate) use self::documents::form::Group;
pub(crate) use self::documents::plans::regions;
pub(crate) use self::engine::Engine;
pub(crate) use self::engine::cells::{column_values, optional_elements};
pub(crate) use self::engine::native::NativeView;
pub(crate) use self::setup::Setup;
pub(crate) use self::setup::definitions::{Definitions, GridSpec, range_in_words};
pub(crate) use self::setup::mapping_tables::{SURVEY, XML_TABLES, read_table_file};
pub(crate) use self::setup::named_elements::ELEMENT_ANCHORS;
pub(crate) use self::setup::project_edits::Edit;
