//! Repeats a sheet's records, and moves all in it that stands beneath them or refers to them.

use indexmap::IndexSet;

use super::formulas::{Growths, Site};
use super::place;
use super::records::Growth;
use super::references::{self, LAST_ROW, cell_name, rewrite};
use super::sheet::{Sheet, column_of};
use super::tree::Node;

/// The nodes that hold the formula of a conditional format, a validation or a table's column.
const RULES: [&str; 5] = ["f", "formula", "formula1", "formula2", "calculatedColumnFormula"];

impl Sheet {
    /// `fill` gets each cell with its place in the form (row, column) and the number of its copy.
    pub(super) fn grow(
        &mut self,
        growths: &Growths,
        remarks: &mut IndexSet<String>,
        mut fill: impl FnMut((u32, u32), usize, &mut Node),
    ) {
        let (name, mut before) = (self.name.clone(), String::new());
        self.tree.write(&mut before);
        self.tree.walk(&mut |node| follow_feature(node, growths, &name));
        let (own, mut grown) = (growths.of(&name), Vec::new());
        for source in self.rows().map(std::mem::take).unwrap_or_default() {
            let y = source.number("r").unwrap_or(0);
            for copy in 0..own.copies(y) {
                let (mut row, line) = (source.clone(), own.line(y, copy));
                row.set("r", line);
                for cell in row.children.iter_mut().filter(|it| it.name() == "c") {
                    let (x, mut doubts) = (column_of(cell), Vec::new());
                    cell.set("r", cell_name(x, line));
                    if let Some(formula) = cell.first_mut("f") {
                        let site = Site { sheet: &name, row: y, copy, is_filled_down: false };
                        formula.set_text(&growths.formula(&formula.text(), site, &mut doubts));
                        formula.change("ref", |it| growths.formula(it, site, &mut Vec::new()));
                    }
                    remarks
                        .extend(doubts.iter().map(|it| format!("{}: {it}", place(&name, (y, x)))));
                    fill((y, x), copy as usize, cell);
                }
                grown.push((line, row));
            }
        }
        grown.sort_by_key(|it| it.0);
        self.rows().into_iter().for_each(|rows| rows.extend(grown.drain(..).map(|it| it.1)));
        let mut after = String::new();
        self.tree.write(&mut after);
        self.is_changed |= before != after;
    }
}

/// For all that a sheet has beside its cells. Says whether to go into the node.
pub(super) fn follow_feature(node: &mut Node, growths: &Growths, home: &str) -> bool {
    let own = growths.of(home);
    match node.name() {
        "sheetData" | "selection" | "colBreaks" => return false,
        "mergeCells" => {
            node.children = node.children.iter().flat_map(|it| repeat_merge(it, own)).collect();
            node.set("count", node.children.len());
            return false;
        }
        "sparklines" => {
            node.children =
                node.children.iter().flat_map(|it| repeat_sparkline(it, growths, home)).collect();
            return false;
        }
        "conditionalFormatting" | "dataValidation" => {
            let cells = node.get("sqref").or_else(|| Some(node.all("sqref").first()?.text()));
            follow_rules(node, &cells.unwrap_or_default(), growths, home);
        }
        "sqref" => node.set_text(&growths.ranges(&node.text(), home, true)),
        "hyperlink" if node.get("id").is_none() => {
            node.change("location", |it| growths.ranges(it, home, false));
        }
        "brk" => node
            .number("id")
            .filter(|it| *it < LAST_ROW)
            .into_iter()
            .for_each(|row| node.set("id", own.last(row))),
        _ => {}
    }
    for key in ["ref", "sqref"] {
        node.change(key, |it| growths.ranges(it, home, true));
    }
    super::parts::follow_anchor(node, own)
}

/// A rule is written for the first of its cells, and Excel fills it down through the rest.
pub(super) fn follow_rules(node: &mut Node, cells: &str, growths: &Growths, home: &str) {
    let (cells, own) = (references::all(cells), growths.of(home));
    let row = cells.iter().map(|it| it.from.row.max(1)).min().unwrap_or(1);
    let reaches_record = |top: u32| cells.iter().any(|it| it.rows().contains(&top));
    let runs_into_record =
        own.record(row).is_none() && own.records.iter().any(|it| reaches_record(it.top));
    let site = Site { sheet: home, row, copy: 0, is_filled_down: true };
    let follow = |text: &str| {
        let (mut before, moved) =
            (references::all(text).into_iter(), growths.formula(text, site, &mut Vec::new()));
        rewrite(&moved, |reference| {
            let Some(mut before) = before.next().filter(|_| runs_into_record) else { return };
            reference.to = reference.to.filter(|_| before.to.is_some() || before.from.is_fixed[1]);
            for (corner, before) in reference.corners().zip(before.corners()) {
                if !before.is_fixed[1] && before.row > 0 {
                    corner.row = before.row + own.first(row) - row;
                }
            }
        })
    };
    node.walk(&mut |node| {
        if RULES.contains(&node.name()) && node.all("f").is_empty() {
            node.set_text(&follow(&node.text()));
        }
        true
    });
}

/// Cells merged within a record are merged in each copy.
fn repeat_merge(merge: &Node, growth: &Growth) -> Vec<Node> {
    let range = merge.get("ref").unwrap_or_default();
    let Some(rows) = references::all(&range).pop().map(|it| it.rows()) else { return Vec::new() };
    let record = growth.record(*rows.start()).filter(|it| it.rows().contains(rows.end()));
    let copy = |copy: u32| {
        let mut merge = merge.clone();
        let moved = rewrite(&range, |reference| match record {
            Some(_) => reference.corners().for_each(|it| it.row = growth.line(it.row, copy)),
            None => growth.follow(reference, false),
        });
        merge.set("ref", moved);
        merge
    };
    (0..record.map_or(1, |it| it.copies)).map(copy).collect()
}

/// A sparkline stands in one cell, so each copy of its row has its own.
fn repeat_sparkline(line: &Node, growths: &Growths, home: &str) -> Vec<Node> {
    let cell = line.all("sqref").first().and_then(|it| references::all(&it.text()).pop());
    let Some(row) = cell.map(|it| it.from.row) else { return vec![line.clone()] };
    let copy = |copy: u32| {
        let (mut line, site) =
            (line.clone(), Site { sheet: home, row, copy, is_filled_down: false });
        let is_repeated = growths.of(home).record(row).is_some();
        line.walk(&mut |node| {
            node.set_text(&match is_repeated {
                true => growths.formula(&node.text(), site, &mut Vec::new()),
                false => growths.ranges(&node.text(), home, true),
            });
            false
        });
        line
    };
    (0..growths.of(home).copies(row)).map(copy).collect()
}
