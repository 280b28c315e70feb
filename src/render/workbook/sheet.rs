//! One worksheet: what its cells say, and how a value is put into one.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::references::{Corner, cell_name, rewrite};
use super::tree::Node;
use crate::document::Value;
use crate::store::excel::cell_text;

#[derive(Clone)]
pub(super) struct Sheet {
    pub name: String,
    pub path: String,
    pub is_visible: bool,
    /// Every row and cell in it has its place, and every formula its own text.
    pub tree: Node,
    pub is_changed: bool,
    /// As they were read, by row and column; formulas are not among them.
    pub texts: BTreeMap<(u32, u32), String>,
    pub formulas: Vec<(u32, u32)>,
    /// The strings that have names in them, with their runs and fonts.
    pub strings: HashMap<(u32, u32), Node>,
}

pub(super) fn rich_text(node: &Node) -> String {
    let runs = node.children.iter().filter(|it| it.name() != "rPh");
    runs.flat_map(|it| if it.name() == "t" { vec![it] } else { it.all("t") })
        .map(Node::text)
        .collect()
}

pub(super) fn column_of(cell: &Node) -> u32 {
    cell.get("r").and_then(|it| Corner::parse(&it)?.column).unwrap_or(0)
}

/// Excel reads `_x000D_` in a string as a character.
fn escaped(text: &str) -> String {
    cell_text(text, " ").replace("_x", "_x005F_x")
}

/// Puts a string into a cell with some spans of its text replaced. Each replacement takes the font
/// of the run in which its span begins.
pub(super) fn set_string(cell: &mut Node, string: &Node, spans: &[(Range<usize>, String)]) {
    let (mut own, mut start) = (cell.sibling("is"), 0);
    own.children = Vec::from_iter(string.children.iter().filter(|it| it.name() != "rPh").cloned());
    own.walk(&mut |node| {
        if node.name() == "t" {
            let (old, mut new) = (node.text(), String::new());
            for (at, letter) in old.char_indices().map(|(at, letter)| (start + at, letter)) {
                match spans.iter().find(|it| it.0.contains(&at)) {
                    Some((span, text)) if span.start == at => new.push_str(&escaped(text)),
                    Some(_) => {}
                    None => new.push(letter),
                }
            }
            start += old.len();
            node.set_text(&new);
            node.set("xml:space", "preserve");
        }
        true
    });
    own.take_namespace_of(cell);
    cell.set("t", "inlineStr");
    cell.children = vec![own];
}

/// Text is never taken for a formula, since it is stored as a string.
pub(super) fn set_value(cell: &mut Node, value: &Value) {
    cell.unset("t");
    cell.children = match (value, value.as_number()) {
        (Value::Null, _) => Vec::new(),
        (_, Some(number)) => vec![cell.sibling("v").with_text(&number.to_string())],
        _ => {
            let text = escaped(&value.display(0));
            let (mut string, mut run) = (cell.sibling("is"), cell.sibling("t").with_text(&text));
            run.set("xml:space", "preserve");
            string.children.push(run);
            cell.set("t", "inlineStr");
            vec![string]
        }
    };
}

impl Sheet {
    /// From its entry in the workbook's list.
    pub fn new(entry: &Node, path: &str, tree: Node, strings: &[Node]) -> Self {
        let mut sheet = Self {
            name: entry.get("name").unwrap_or_default(),
            path: path.to_owned(),
            is_visible: entry.get("state").is_none_or(|it| it == "visible"),
            tree,
            is_changed: false,
            texts: BTreeMap::new(),
            formulas: Vec::new(),
            strings: HashMap::new(),
        };
        let (mut texts, mut shared, mut y) = (BTreeMap::new(), HashMap::new(), 0);
        let (mut formulas, mut named) = (Vec::new(), HashMap::new());
        for row in sheet.rows().into_iter().flatten() {
            let mut x = 0;
            y = row.number("r").unwrap_or(y + 1).min(super::references::LAST_ROW);
            row.set("r", y);
            for cell in row.children.iter_mut().filter(|it| it.name() == "c") {
                x = Some(column_of(cell)).filter(|it| *it > 0).unwrap_or(x + 1);
                cell.set("r", cell_name(x, y));
                if let Some(formula) = cell.first_mut("f") {
                    unshare(formula, [x, y], &mut shared);
                    formulas.push((y, x));
                    continue;
                }
                let stored = cell.all("v").first().map(|it| it.text());
                let string = match cell.get("t").as_deref() {
                    Some("s") => {
                        stored.as_ref().and_then(|it| strings.get(it.parse::<usize>().ok()?))
                    }
                    Some("inlineStr") => cell.all("is").pop(),
                    _ => None,
                };
                let text = string.map(rich_text).or(stored);
                let is_named = text.as_ref().is_some_and(|it| it.contains("{{"));
                named.extend(string.filter(|_| is_named).map(|it| ((y, x), it.clone())));
                texts.extend(text.filter(|it| !it.trim().is_empty()).map(|text| ((y, x), text)));
            }
        }
        Self { texts, formulas, strings: named, ..sheet }
    }

    pub fn rows(&mut self) -> Option<&mut Vec<Node>> {
        let rows = &mut self.tree.first_mut("sheetData")?.children;
        rows.retain(|it| it.name() == "row");
        Some(rows)
    }

    /// A new cell takes the style of its column.
    pub fn put(&mut self, x: u32, y: u32, value: &Value) {
        let Some(root) = self.tree.first_mut("worksheet") else { return };
        let columns =
            root.children.iter().filter(|it| it.name() == "cols").flat_map(|it| &it.children);
        let is_own = |it: &&Node| it.number("min") <= Some(x) && it.number("max") >= Some(x);
        let style = columns.filter(is_own).find_map(|it| it.get("style"));
        let (mut row, mut cell) = (root.sibling("row"), root.sibling("c"));
        row.set("r", y);
        cell.set("r", cell_name(x, y));
        style.into_iter().for_each(|style| cell.set("s", style));
        let Some(data) = root.first_mut("sheetData") else { return };
        let row = place(&mut data.children, row, |it| it.number("r").unwrap_or(0));
        row.unset("spans");
        row.children.retain(|it| it.name() == "c");
        set_value(place(&mut row.children, cell, column_of), value);
        if let Some(size) = root.first_mut("dimension") {
            let grown = rewrite(&size.get("ref").unwrap_or_default(), |it| {
                let to = it.to.get_or_insert(it.from);
                (to.column, to.row) = (to.column.max(Some(x)), to.row.max(y));
            });
            size.set("ref", grown);
        }
        self.is_changed = true;
    }
}

/// The node of a sorted list with the key of `new`, which is inserted if there is none.
fn place(nodes: &mut Vec<Node>, new: Node, key: impl Fn(&Node) -> u32) -> &mut Node {
    let at = nodes.binary_search_by_key(&key(&new), &key).unwrap_or_else(|at| {
        nodes.insert(at, new);
        at
    });
    &mut nodes[at]
}

/// Excel stores a formula that was filled down once, in its first cell.
fn unshare(formula: &mut Node, [x, y]: [u32; 2], shared: &mut HashMap<u32, (String, [u32; 2])>) {
    let Some(id) =
        formula.number("si").filter(|_| formula.get("t").is_some_and(|it| it == "shared"))
    else {
        return;
    };
    let (text, [first_x, first_y]) = shared.entry(id).or_insert((formula.text(), [x, y]));
    formula.set_text(&rewrite(text, |it| {
        for corner in it.corners() {
            let moved = |own: u32, is_fixed, to: u32, from: u32| {
                if is_fixed || own == 0 { own } else { (own + to).saturating_sub(from).max(1) }
            };
            corner.column = corner.column.map(|own| moved(own, corner.is_fixed[0], x, *first_x));
            corner.row = moved(corner.row, corner.is_fixed[1], y, *first_y);
        }
    }));
    ["t", "si", "ref"].into_iter().for_each(|name| formula.unset(name));
}
