//! A user's XLSX as its parts. A part that is not changed is written back byte for byte.

use std::io::{Cursor, Read, Write};

use indexmap::IndexMap;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::sheet::Sheet;
use super::tree::Node;
use crate::error::{Error, Result};

/// No form unpacks to more, and a crafted file could to far more.
const MOST_BYTES: u64 = 200 << 20;

#[derive(Clone)]
pub(crate) struct Workbook {
    parts: IndexMap<String, Vec<u8>>,
    pub(super) main: String,
    pub(super) sheets: Vec<Sheet>,
}

impl Workbook {
    pub fn open(bytes: &[u8]) -> Result<Self> {
        let refusal = || {
            Error::new("это не книга XLSX, или она повреждена, слишком велика или защищена паролем")
                .hint("сохраните её в Excel как «Книга Excel» без пароля")
        };
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| refusal())?;
        let (mut parts, mut room) = (IndexMap::new(), MOST_BYTES);
        for at in 0..archive.len() {
            let (member, mut bytes) = (archive.by_index(at).map_err(|_| refusal())?, Vec::new());
            let name = String::from_utf8_lossy(member.name_raw()).into_owned();
            let size = member.take(room + 1).read_to_end(&mut bytes).map_err(|_| refusal())?;
            room = room.checked_sub(size as u64).ok_or_else(refusal)?;
            parts.insert(name, bytes);
        }
        let mut book = Self { parts, main: String::new(), sheets: Vec::new() };
        book.main = book.related("", "officeDocument")?.pop().ok_or_else(refusal)?.1;
        let mut strings = Vec::new();
        for (_, path) in book.related(&book.main, "sharedStrings")? {
            strings.extend(book.tree(&path)?.all("si").into_iter().cloned());
        }
        let paths = book.related(&book.main, "worksheet")?;
        for entry in book.tree(&book.main)?.all("sheet") {
            if let Some((_, path)) =
                paths.iter().find(|(id, _)| Some(id) == entry.get("id").as_ref())
            {
                book.sheets.push(Sheet::new(entry, path, book.tree(path)?, &strings));
            }
        }
        (!book.sheets.is_empty()).then_some(book).ok_or_else(refusal)
    }

    pub(super) fn tree(&self, path: &str) -> Result<Node> {
        Node::parse(self.parts.get(path).map_or(&[], |it| it))
    }

    pub(super) fn put(&mut self, path: &str, tree: &Node) {
        let mut text = String::new();
        tree.write(&mut text);
        self.parts.insert(path.to_owned(), text.into_bytes());
    }

    /// Changes a part, and keeps its bytes if nothing in it changed.
    pub(super) fn edit(&mut self, path: &str, change: impl FnOnce(&mut Node)) -> Result<()> {
        let (mut tree, mut before, mut after) = (self.tree(path)?, String::new(), String::new());
        tree.write(&mut before);
        change(&mut tree);
        tree.write(&mut after);
        if after != before {
            self.parts.insert(path.to_owned(), after.into_bytes());
        }
        Ok(())
    }

    fn relations_of(path: &str) -> String {
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |at| at + 1));
        format!("{folder}_rels/{name}.rels")
    }

    /// The ids and the paths of the parts of one kind that a part refers to.
    pub(super) fn related(&self, path: &str, kind: &str) -> Result<Vec<(String, String)>> {
        let relation = |it: &Node| {
            it.get("Type").filter(|own| own.rsplit('/').next() == Some(kind))?;
            let target = it.get("Target")?;
            let mut steps = Vec::from_iter(path.split('/').filter(|_| !target.starts_with('/')));
            steps.pop();
            for step in target.split('/').filter(|it| !matches!(*it, "" | ".")) {
                if step == ".." { _ = steps.pop() } else { steps.push(step) }
            }
            Some((it.get("Id")?, steps.join("/"))).filter(|(_, path)| self.parts.contains_key(path))
        };
        Ok(self
            .tree(&Self::relations_of(path))?
            .all("Relationship")
            .into_iter()
            .filter_map(relation)
            .collect())
    }

    /// Has the workbook worked out anew when it is opened. Its old order of calculation names cells
    /// that have moved, which Excel takes for damage.
    pub(super) fn recalculate(&mut self) -> Result<()> {
        let main = self.main.clone();
        for (id, path) in self.related(&main, "calcChain")? {
            self.parts.shift_remove(&path);
            for (part, key, value) in [
                (Self::relations_of(&main), "Id", id),
                ("[Content_Types].xml".to_owned(), "PartName", format!("/{path}")),
            ] {
                let remove = |root: &mut Node| {
                    root.children.retain(|it| it.get(key).as_ref() != Some(&value))
                };
                self.edit(&part, |tree| tree.children.iter_mut().for_each(remove))?;
            }
        }
        self.edit(&main, |tree| {
            let Some(root) = tree.first_mut("workbook") else { return };
            if root.all("calcPr").is_empty() {
                let earlier = ["sheets", "functionGroups", "externalReferences", "definedNames"];
                let at = root.children.iter().rposition(|it| earlier.contains(&it.name()));
                root.children.insert(at.map_or(0, |at| at + 1), root.sibling("calcPr"));
            }
            root.first_mut("calcPr").into_iter().for_each(|it| it.set("fullCalcOnLoad", 1));
        })
    }

    pub(super) fn bytes(mut self) -> Result<Vec<u8>> {
        for sheet in std::mem::take(&mut self.sheets).iter().filter(|it| it.is_changed) {
            self.put(&sheet.path, &sheet.tree);
        }
        let pack = || {
            let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
            for (name, bytes) in &self.parts {
                zip.start_file(name, SimpleFileOptions::DEFAULT)?;
                zip.write_all(bytes)?;
            }
            zip.finish()
        };
        pack()
            .map(Cursor::into_inner)
            .map_err(|error| Error::new(format!("не удалось записать книгу: {error}")))
    }
}
