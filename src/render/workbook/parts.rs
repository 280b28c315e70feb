//! The parts of a workbook that refer to its sheets: names, tables, charts, pictures, notes and pivots.

use std::collections::{HashMap, HashSet};

use super::formulas::Growths;
use super::growth::{follow_feature, follow_rules};
use super::package::Workbook;
use super::records::Growth;
use super::references::{self, LAST_ROW};
use super::sheet::{column_of, rich_text, set_value};
use super::tree::Node;
use crate::document::Value;
use crate::error::Result;

/// Drawings and notes count rows from 0.
fn shift(row: u32, growth: &Growth) -> u32 {
    if row < LAST_ROW { growth.first(row + 1) - 1 - row } else { 0 }
}

/// Moves what lies over the sheet. Says whether to go into the node.
pub(super) fn follow_anchor(node: &mut Node, growth: &Growth) -> bool {
    let row_of = |node: &Node| node.text().trim().parse::<u32>().ok();
    match node.name() {
        "twoCellAnchor" | "oneCellAnchor" | "anchor" => {
            // A frame or a line may be drawn round the table. A picture or a chart keeps its size.
            let is_shape = node.children.iter().any(|it| matches!(it.name(), "sp" | "cxnSp"));
            let stretches = is_shape && node.get("editAs").is_none_or(|it| it == "twoCell");
            let top = node.all("row").first().and_then(|it| row_of(it)).unwrap_or(0);
            node.walk(&mut |node| {
                if let Some(row) = row_of(node).filter(|_| node.name() == "row") {
                    let by = shift(if stretches { row } else { top }, growth);
                    node.set_text(&row.saturating_add(by).to_string());
                }
                true
            });
        }
        "ClientData" => {
            let own = node.all("Row").first().and_then(|it| row_of(it));
            node.walk(&mut |node| {
                let text = node.text();
                let numbers = text.split(',').map(|it| it.trim().parse::<u32>().ok());
                let (mut numbers, rows): (Vec<_>, &[usize]) = match (numbers.collect(), node.name())
                {
                    (Some(numbers), "Row") => (numbers, &[0]),
                    (Some(numbers), "Anchor") => (numbers, &[2, 6]),
                    _ => return false,
                };
                let by = shift(own.or(numbers.get(2).copied()).unwrap_or(0), growth);
                if by > 0 && rows.iter().all(|it| *it < numbers.len()) {
                    rows.iter().for_each(|it| numbers[*it] = numbers[*it].saturating_add(by));
                    node.set_text(&Vec::from_iter(numbers.iter().map(u32::to_string)).join(", "));
                }
                false
            });
        }
        _ => return true,
    }
    false
}

fn follow_table(table: &mut Node, growths: &Growths, home: &str) {
    let header = table.number("headerRowCount").unwrap_or(1);
    let body = references::rewrite(&table.get("ref").unwrap_or_default(), |it| {
        it.from.row = it.from.row.saturating_add(header);
    });
    follow_rules(table, &body, growths, home);
    table.walk(&mut |node| {
        if node.name() == "totalsRowFormula" {
            node.set_text(&growths.ranges(&node.text(), home, true));
        }
        true
    });
}

impl Workbook {
    pub(super) fn follow_parts(&mut self, growths: &Growths) -> Result<()> {
        let sheets =
            Vec::from_iter(self.sheets.iter().map(|it| (it.path.clone(), it.name.clone())));
        let charts =
            self.related(&self.main, "chartsheet")?.into_iter().map(|it| (it.1, String::new()));
        let mut of_all_sheets = vec![self.main.clone()];
        of_all_sheets
            .extend(self.related(&self.main, "pivotCacheDefinition")?.into_iter().map(|it| it.1));
        for (sheet, home) in sheets.into_iter().chain(charts) {
            for kind in
                ["table", "comments", "threadedComment", "drawing", "vmlDrawing", "pivotTable"]
            {
                for (_, path) in self.related(&sheet, kind)? {
                    of_all_sheets.extend(self.related(&path, "chart")?.into_iter().map(|it| it.1));
                    // Old notes' shapes need not be well-formed XML.
                    if kind != "vmlDrawing" || self.tree(&path).is_ok() {
                        self.edit(&path, |tree| {
                            tree.walk(&mut |it| follow_own(it, growths, &home))
                        })?;
                    }
                }
            }
        }
        let mut seen = HashSet::new();
        for path in of_all_sheets.iter().filter(|it| seen.insert(*it)) {
            self.edit(path, |tree| tree.walk(&mut |it| follow_common(it, growths)))?;
        }
        Ok(())
    }

    /// Excel takes a table for damaged unless each header cell has its column's name, as text.
    pub(super) fn rename_table_columns(&mut self) -> Result<()> {
        let (mut renamed, mut tables) = (Vec::new(), Vec::new());
        for at in 0..self.sheets.len() {
            for (_, path) in self.related(&self.sheets[at].path, "table")? {
                let mut tree = self.tree(&path)?;
                let table =
                    tree.first_mut("table").filter(|it| it.number("headerRowCount") != Some(0));
                let corner =
                    table.and_then(|it| references::all(&it.get("ref")?).pop()).map(|it| it.from);
                let rows = self.sheets[at].rows().into_iter().flatten();
                let mut header = rows.filter(|it| it.number("r") == corner.map(|it| it.row));
                let cells = header.next().into_iter().flat_map(|it| &mut it.children);
                let mut cells = HashMap::<_, _>::from_iter(cells.map(|it| (column_of(it), it)));
                let columns =
                    tree.first_mut("tableColumns").into_iter().flat_map(|it| &mut it.children);
                let columns = Vec::from_iter(columns.filter(|it| it.name() == "tableColumn"));
                let mut taken = HashSet::<_>::from_iter(
                    columns.iter().filter_map(|it| Some(it.get("name")?.to_lowercase())),
                );
                let known = renamed.len();
                for (column, x) in
                    columns.into_iter().zip(corner.and_then(|it| it.column).unwrap_or(1)..)
                {
                    let old = column.get("name").filter(|it| it.contains("{{"));
                    let Some((old, cell)) = old.zip(cells.get_mut(&x)) else { continue };
                    let text =
                        cell.all("v").first().map_or_else(|| rich_text(cell), |it| it.text());
                    let is_free =
                        |it: &String| !it.is_empty() && !taken.contains(&it.to_lowercase());
                    let new = crate::store::names::free_name(text.trim(), is_free);
                    set_value(cell, &Value::Text(new.clone()));
                    column.set("name", new.replace('\n', "_x000a_"));
                    taken.insert(new.to_lowercase());
                    renamed.push([old, new].map(|it| format!("[{}]", in_brackets(&it))));
                }
                if renamed.len() > known {
                    self.put(&path, &tree);
                }
                tables.push(path);
            }
        }
        let mut rename = |node: &mut Node| {
            let (name, text) = (node.name(), node.text());
            if name == "f" || name == "definedName" || name.to_lowercase().contains("formula") {
                let new =
                    renamed.iter().fold(text.clone(), |text, [old, new]| text.replace(old, new));
                (new != text).then(|| node.set_text(&new));
            }
            true
        };
        // A sheet that reads a table is written anew in any case, without its stored results.
        self.sheets.iter_mut().for_each(|it| it.tree.walk(&mut rename));
        tables.push(self.main.clone());
        tables.iter().try_for_each(|path| self.edit(path, |tree| tree.walk(&mut rename)))
    }

    /// Takes the stored results off the formulas that may read a changed sheet, so that a viewer
    /// which does not calculate shows no old number.
    pub(super) fn forget_results(&mut self) -> Result<()> {
        let main = self.tree(&self.main)?;
        let defined = main.all("definedName").into_iter();
        let mut names = Vec::from_iter(defined.filter_map(|it| Some((it.get("name")?, it.text()))));
        for sheet in &self.sheets {
            for (_, path) in self.related(&sheet.path, "table")? {
                let name =
                    self.tree(&path)?.all("table").first().and_then(|it| it.get("displayName"));
                names.extend(name.map(|it| (it, sheet.name.replace('\'', "''"))));
            }
        }
        let mut stale =
            Vec::from_iter(self.sheets.iter().filter(|it| it.is_changed).map(|it| it.name.clone()));
        loop {
            let reads = |text: &str| stale.iter().any(|it| text.contains(&it.replace('\'', "''")));
            let sheets =
                self.sheets.iter().filter(|it| it.tree.all("f").iter().any(|it| reads(&it.text())));
            let found = sheets
                .map(|it| &it.name)
                .chain(names.iter().filter(|it| reads(&it.1)).map(|it| &it.0));
            let found = Vec::from_iter(found.filter(|it| !stale.contains(it)).cloned());
            if found.is_empty() {
                break;
            }
            stale.extend(found);
        }
        for sheet in self.sheets.iter_mut().filter(|it| stale.contains(&it.name)) {
            sheet.is_changed = true;
            sheet.tree.walk(&mut |node| {
                if node.name() == "c" && !node.all("f").is_empty() {
                    node.children.retain(|it| it.name() != "v");
                    node.unset("t");
                }
                true
            });
        }
        self.recalculate()
    }

    /// The places outside cells that have a name in them, which is left as it is.
    pub(super) fn unfilled_places(&self) -> Result<Vec<String>> {
        let mut places = Vec::new();
        for sheet in &self.sheets {
            let mut tell = |place: &str| places.push(format!("лист «{}», {place}", sheet.name));
            let margins = sheet.tree.all("headerFooter").into_iter().flat_map(|it| &it.children);
            margins.into_iter().any(|it| it.text().contains("{{")).then(|| tell("колонтитул"));
            for (_, path) in self.related(&sheet.path, "drawing")? {
                let text = String::from_iter(self.tree(&path)?.all("t").iter().map(|it| it.text()));
                text.contains("{{").then(|| tell("надпись"));
            }
        }
        Ok(places)
    }
}

/// As a formula writes the name of a table's column.
fn in_brackets(name: &str) -> String {
    let escaped = |it: char| "[]#'".contains(it).then_some('\'').into_iter().chain([it]);
    name.chars().flat_map(escaped).collect()
}

/// In a part that belongs to the sheet `home`.
fn follow_own(node: &mut Node, growths: &Growths, home: &str) -> bool {
    match node.name() {
        "comment" | "threadedComment" => {
            node.change("ref", |it| growths.ranges(it, home, false));
            return false;
        }
        "table" => follow_table(node, growths, home),
        _ => {}
    }
    follow_feature(node, growths, home)
}

/// In a part whose references name their sheets.
fn follow_common(node: &mut Node, growths: &Growths) -> bool {
    match node.name() {
        "f" | "definedName" => node.set_text(&growths.ranges(&node.text(), "", true)),
        "pivotCacheDefinition" => node.set("refreshOnLoad", 1),
        "worksheetSource" if node.get("id").is_none() => {
            let home = node.get("sheet").unwrap_or_default();
            node.change("ref", |it| growths.ranges(it, &home, true));
        }
        _ => {}
    }
    true
}
