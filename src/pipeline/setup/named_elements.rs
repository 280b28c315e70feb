//! The GlobalIds by which the user's tables name elements, and what a new export has made of them.

use std::collections::{BTreeSet, HashMap};

use polars::prelude::DataFrame;

use super::Setup;
use super::definitions::Definitions;
use super::mapping_tables::MappingTables;
use crate::error::Result;
use crate::model::columns::texts;

/// Its name in SQL. A row is a GlobalId as the user gave it, and a table that has it.
pub(crate) const NAMED_ELEMENTS: &str = "named_elements";
/// The table of what those elements were like.
pub(crate) const ELEMENT_ANCHORS: &str = "element_anchors";

/// A cell of such a column may also hold a pattern.
fn is_global_id(text: &str) -> bool {
    text.len() == 22 && text.bytes().all(|it| it.is_ascii_alphanumeric() || b"_$".contains(&it))
}

pub(super) fn list(tables: &MappingTables, definitions: &Definitions) -> Result<DataFrame> {
    let mut rows = BTreeSet::new();
    for file in tables.all_user_files() {
        let declared = definitions.tables.get(&file.table).and_then(|it| it.elements.as_ref());
        let Some(declared) = declared else { continue };
        for column in &declared.columns {
            let guids = file.frame.column(column)?.str()?.iter().flatten();
            let row = |guid| (guid, &file.table, &declared.meaning);
            rows.extend(guids.filter(|it| is_global_id(it)).map(row));
        }
    }
    Ok(DataFrame::new_infer_height(vec![
        texts("guid", rows.iter().map(|it| Some(it.0))),
        texts("source", rows.iter().map(|it| Some(it.1))),
        texts("title", rows.iter().map(|it| Some(it.2))),
    ])?)
}

impl Setup {
    /// Whether a row may have to look for its element.
    pub fn has_element_anchors(&self) -> bool {
        self.named_elements.height() > 0 && self.tables.user_parts(ELEMENT_ANCHORS).next().is_some()
    }

    /// Puts the GlobalIds that elements have now in the place of those that the user gave, so that
    /// no rule need know of it.
    pub fn carry_over(&mut self, guids: &HashMap<String, String>) -> Result<()> {
        self.tables.rewrite(|table, frame| {
            let declared = self.definitions.tables.get(table).and_then(|it| it.elements.as_ref());
            for column in declared.iter().flat_map(|it| &it.columns) {
                let given = frame.column(column)?.str()?.iter();
                let now = given.map(|it| it.map(|it| guids.get(it).map_or(it, String::as_str)));
                let now = texts(column, now);
                frame.with_column(now)?;
            }
            Ok(declared.is_some())
        })
    }
}
