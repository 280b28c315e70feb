//! The estimator's choices, as rows of the tables `finishes` and `norm_choices`.

use std::collections::BTreeSet;

use super::workspace::{Change, Done, Workspace};
use super::{Folder, Project};
use crate::document::Value;
use crate::error::{Error, Result};
use crate::pipeline::column_values;
use crate::read::candidates::file_name;
use crate::read::user_table::Record;

/// What one project's estimator has set up, and the next one can use as it is.
const REUSABLE: [&str; 3] = ["norms", "norm_choices", "finishes"];
const SURFACES: [&str; 5] = ["floor", "wall", "ceiling", "reveal", "skirting"];

/// The cell of one surface, in the row of a kind of rooms, of a name, or of all rooms.
pub(super) fn finish(row: Record, surface: &str, works: &str) -> Result<Record> {
    let surface = SURFACES.into_iter().find(|it| *it == surface);
    let surface = surface.ok_or_else(|| Error::new("нет такой поверхности"))?;
    Ok([row, vec![(surface, works.trim().to_owned())]].concat())
}

/// The rules that give a line's work this norm, within the sizes that the line and the norm are for.
/// A blank code takes the choice back.
pub(super) fn choice(project: &Project, line: &str, code: &str) -> Result<Vec<Record>> {
    let rows = |query| project.engine.named_query(query, &[("line", Value::Text(line.to_owned()))]);
    let (items, stored) = (rows("line_items")?, rows("line_choices")?);
    let texts_of = |rows, name| -> Result<BTreeSet<String>> {
        let text = |it| if let Value::Text(text) = it { text } else { String::new() };
        Ok(column_values(rows, name)?.into_iter().map(text).collect())
    };
    let texts = |name| texts_of(&items, name);
    let (Some(wording), Some(unit)) = (texts("wording")?.pop_first(), texts("unit")?.pop_first())
    else {
        return Err(Error::new("в ведомости нет такой работы, или её шифр задан в модели"));
    };
    let index = project.engine.norm_index()?;
    let norm = index.norms.iter().position(|norm| norm.code == code);
    if !code.is_empty() && norm.is_none_or(|at| index.norms[at].unit.as_ref() != Some(&unit)) {
        return Err(Error::new(format!("в загруженных нормах нет {code} с измерителем в {unit}")));
    }
    let conditions = match norm {
        // A line that has a rule keeps that rule's reach.
        Some(at) if texts("work_code")?.contains("") => {
            let band = texts("band_condition")?.pop_first().unwrap_or_default();
            let own = index.conditions(at, &crate::norms::sizes(&items)?).join(" и ");
            let all = band.split(" и ").chain(own.split(" и ")).filter(|it| !it.is_empty());
            BTreeSet::from([Vec::from_iter(indexmap::IndexSet::<&str>::from_iter(all)).join(" и ")])
        }
        _ => texts("choice_condition")?,
    };
    // The choice to take back may stand under a name that the line once had.
    let mut names = if code.is_empty() { texts_of(&stored, "name")? } else { BTreeSet::new() };
    names.remove("");
    names.insert(wording);
    let key =
        texts_of(&stored, "key")?.pop_first().filter(|_| !code.is_empty()).unwrap_or_default();
    let record = |name: &String, condition: &String| {
        let cells = [name.as_str(), &unit, condition, code, &key].map(str::to_owned);
        ["name", "unit", "condition", "work_code", "key"].into_iter().zip(cells).collect()
    };
    Ok(names.iter().flat_map(|name| conditions.iter().map(|it| record(name, it))).collect())
}

impl Workspace {
    /// Copies the other project's norms, choices and finishes, where this one has none of its own.
    pub fn adopt_estimating(&self, revision: &str, other: &Folder) -> Result<Done> {
        self.change(revision, |_, scratch| {
            let lacking = REUSABLE.iter().filter(|it| self.folder.table_files(it).is_empty());
            let mut replacements = Vec::new();
            for file in lacking.flat_map(|table| other.table_files(table)) {
                let copy = scratch.join(replacements.len().to_string());
                std::fs::copy(&file, &copy).map_err(|it| Error::io(&file, &it))?;
                let name = file.strip_prefix(&other.path).unwrap_or(&file);
                replacements.push((self.folder.path.join(name), Some(copy)));
            }
            if replacements.is_empty() {
                return Err(Error::new(
                    "в том проекте нет норм, их выбора или отделки, которых не было бы здесь",
                )
                .hint("чтобы заменить свою таблицу, сначала уберите её в разделе «Таблицы»"));
            }
            let title = format!("Таблицы из проекта {}", file_name(&other.path));
            Ok(Change { title, replacements, read: None })
        })
    }
}
