//! What is typed beside a bill's line or section, as rows of `prices` and `drawings`.

use serde::Deserialize;

use super::edits::Edits;
use crate::document::Value;
use crate::error::{Error, Result};
use crate::project::workspace::{Done, Workspace};
use crate::values::number;

/// A blank text takes back what was typed.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "entry", rename_all = "snake_case")]
pub(crate) enum BillEntry {
    /// For one of the line's units.
    Price {
        line: String,
        text: String,
    },
    Drawings {
        section: String,
        text: String,
    },
}

#[derive(Deserialize)]
struct Line {
    name: String,
    unit: String,
    key: String,
}

impl Workspace {
    pub fn enter(&self, revision: &str, entry: &BillEntry) -> Result<Done> {
        self.change(revision, |snapshot, scratch| {
            let (title, table, keys, column, text) = match entry {
                BillEntry::Price { line, text } => {
                    let line = [("line", Value::Text(line.clone()))];
                    let found = snapshot.project()?.rows("line_to_price", &line)?.pop();
                    let Line { name, unit, key } =
                        found.ok_or_else(|| Error::new("в ведомости нет такой работы"))?;
                    if !text.trim().is_empty() && !number::parse(text).is_some_and(|it| it >= 0.0) {
                        return Err(Error::new(format!("«{text}» — не цена"))
                            .hint("впишите число рублей без НДС, например 1 250,50"));
                    }
                    let title = format!("Цена: {name}");
                    (
                        title,
                        "prices",
                        vec![("name", name), ("unit", unit), ("key", key)],
                        "price",
                        text,
                    )
                }
                BillEntry::Drawings { section, text } => {
                    let title = format!("Чертежи раздела «{section}»");
                    (title, "drawings", vec![("section", section.clone())], "reference", text)
                }
            };
            let mut edits = Edits::new(self);
            let (sheet, ids) = (edits.sheet(table)?, Vec::from_iter(keys.iter().map(|it| it.0)));
            if text.trim().is_empty() {
                sheet.retain(&ids, |cells| !cells.iter().eq(keys.iter().map(|it| &it.1)));
            } else {
                sheet.put(&ids, &[[keys, vec![(column, text.trim().to_owned())]].concat()]);
            }
            edits.into_change(title, scratch)
        })
    }
}
