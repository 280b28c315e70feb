//! Repeats rows, and moves all that stands beneath them or refers to them.

use std::collections::HashMap;

use super::package::Workbook;
use super::references::{self, Growth, Reference, cell_name, rewrite};
use super::sheet::{Sheet, column_of};
use super::tree::Node;
use crate::error::Result;

const FORMULAS: [&str; 7] = [
    "f",
    "formula",
    "formula1",
    "formula2",
    "definedName",
    "calculatedColumnFormula",
    "totalsRowFormula",
];

/// By the names of sheets, in lower case.
pub(super) struct Growths(pub HashMap<String, Growth>);

impl Growths {
    /// `home` is the sheet of a reference that names none.
    fn follow(&self, reference: &mut Reference, home: &str, spreads: bool) {
        let growth = self.0.get(&reference.sheet.as_deref().unwrap_or(home).to_lowercase());
        growth.into_iter().for_each(|it| it.follow(reference, spreads || reference.is_summed));
    }

    /// Everything in a part but a sheet's own cells.
    fn follow_all(&self, tree: &mut Node, home: &str) {
        let own = self.0.get(&home.to_lowercase()).cloned().unwrap_or_default();
        tree.walk(&mut |node| {
            let name = node.name().to_owned();
            let spreads = !matches!(&*name, "comment" | "selection");
            for key in ["ref", "sqref"].into_iter().filter(|_| name != "selection") {
                if let Some(range) = node.get(key) {
                    node.set(key, rewrite(&range, |it| self.follow(it, home, spreads)));
                }
            }
            let (text, is_chart) = (node.text(), home.is_empty() && name == "f");
            match (&*name, text.trim().parse::<u32>()) {
                // Drawings and notes count rows from 0.
                ("row" | "Row", Ok(row)) if row < references::LAST_ROW => {
                    node.set_text(&(own.first(row + 1) - 1).to_string())
                }
                ("brk", _) | ("colBreaks", _) => {
                    node.number("id")
                        .filter(|it| *it < references::LAST_ROW)
                        .into_iter()
                        .for_each(|row| node.set("id", own.last(row)));
                }
                _ if !text.trim().is_empty() && (name == "sqref" || FORMULAS.contains(&&*name)) => {
                    node.set_text(&rewrite(&text, |it| {
                        self.follow(it, home, name == "sqref" || is_chart)
                    }));
                }
                _ => {}
            }
            !matches!(&*name, "sheetData" | "colBreaks")
        });
    }
}

impl Workbook {
    /// `fill` gets each cell with its sheet, its first place (row, column) and the number of its copy.
    pub(super) fn grow(
        &mut self,
        growths: &Growths,
        mut fill: impl FnMut(usize, (u32, u32), usize, &mut Node),
    ) -> Result<()> {
        for (at, sheet) in self.sheets.iter_mut().enumerate() {
            let mut before = String::new();
            sheet.tree.write(&mut before);
            sheet.grow(growths, |place, copy, cell| fill(at, place, copy, cell));
            let mut after = String::new();
            sheet.tree.write(&mut after);
            sheet.is_changed |= before != after;
        }
        let mut parts = vec![(self.main.clone(), String::new())];
        for sheet in &self.sheets {
            for kind in ["table", "comments", "drawing", "vmlDrawing"] {
                for (_, path) in self.related(&sheet.path, kind)? {
                    parts.extend(
                        self.related(&path, "chart")?.into_iter().map(|it| (it.1, String::new())),
                    );
                    // Old notes' shapes need not be well-formed XML.
                    parts.extend(
                        (kind != "vmlDrawing" || self.tree(&path).is_ok())
                            .then(|| (path, sheet.name.clone())),
                    );
                }
            }
        }
        parts
            .iter()
            .try_for_each(|(path, home)| self.edit(path, |tree| growths.follow_all(tree, home)))
    }

    /// Takes the stored results off the formulas that may read a changed sheet, so that a viewer
    /// which does not calculate shows no old number.
    pub(super) fn forget_results(&mut self) -> Result<()> {
        let main = self.tree(&self.main)?;
        let names = Vec::from_iter(
            main.all("definedName").into_iter().filter_map(|it| Some((it.get("name")?, it.text()))),
        );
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
}

impl Sheet {
    fn grow(&mut self, growths: &Growths, mut fill: impl FnMut((u32, u32), usize, &mut Node)) {
        let name = self.name.clone();
        let own = growths.0.get(&name.to_lowercase()).cloned().unwrap_or_default();
        let merges = self.tree.first_mut("mergeCells").map(|it| std::mem::take(&mut it.children));
        growths.follow_all(&mut self.tree, &name);
        if let (Some(merges), Some(list)) = (merges, self.tree.first_mut("mergeCells")) {
            list.children = merges.into_iter().flat_map(|it| repeat_merge(it, &own)).collect();
            list.set("count", list.children.len());
        }
        let Some(rows) = self.rows() else { return };
        for source in std::mem::take(rows) {
            let y = source.number("r").unwrap_or(0);
            let is_repeated = own.0.iter().any(|it| it.0 == y);
            for (line, copy) in (own.first(y)..=own.last(y)).zip(0..) {
                let mut row = source.clone();
                row.set("r", line);
                for cell in row.children.iter_mut().filter(|it| it.name() == "c") {
                    let x = column_of(cell);
                    cell.set("r", cell_name(x, line));
                    let follow =
                        |it: &mut Reference| match it.sheet.as_ref().is_none_or(|it| *it == name)
                            && is_repeated
                        {
                            true => own.follow_in_copy(it, [x, y, copy]),
                            false => growths.follow(it, &name, false),
                        };
                    if let Some(formula) = cell.first_mut("f") {
                        formula.set_text(&rewrite(&formula.text(), follow));
                        formula
                            .get("ref")
                            .into_iter()
                            .for_each(|it| formula.set("ref", rewrite(&it, follow)));
                    }
                    fill((y, x), copy as usize, cell);
                }
                rows.push(row);
            }
        }
    }
}

/// Cells merged within a repeated row are merged in each copy.
fn repeat_merge(merge: Node, growth: &Growth) -> Vec<Node> {
    let range = merge.get("ref").unwrap_or_default();
    let Some(Reference { from, to: Some(to), .. }) = references::all(&range).pop() else {
        return Vec::new();
    };
    let copies = if from.row == to.row { growth.last(to.row) - growth.first(to.row) } else { 0 };
    let copy = |copy: u32| {
        let mut merge = merge.clone();
        merge.set(
            "ref",
            rewrite(&range, |it| {
                growth.follow(it, false);
                it.from.row += copy;
                it.to.iter_mut().for_each(|to| to.row -= copies - copy);
            }),
        );
        merge
    };
    (0..=copies).map(copy).collect()
}
