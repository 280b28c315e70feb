//! All of a project's documents in one archive, under the names that their readers know them by.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::call::{Download, Nothing, Open};
use super::documents::{CHECK, Subject};
use crate::error::Result;
use crate::project::DIFF;
use crate::project::output::{Formats, INDEX, Kept};
use crate::read::candidates::file_name;
use crate::render::Format;
use crate::runtime::threads::lock;
use crate::store::names::safe_file_name;
use crate::store::zipped::zipped;

const ALL_DOCUMENTS: &str = "Все документы.html";
const TO_SIGN: &str = "На подпись";
const REMARKS: &str = "Замечания к файлам.txt";

/// A document's title as the name of its file.
pub(super) fn named(title: &str, extension: &str) -> String {
    let stem = safe_file_name(&title.replace(": ", ". "));
    match extension == Format::CleanPdf.extension() {
        true => format!("{stem} (на подпись).pdf"),
        false => format!("{stem}.{extension}"),
    }
}

/// What `run` writes, with the clean copies, the check and the comparison.
pub(super) fn all(open: &Open, _: Nothing) -> Result<Download> {
    let (project, files) = (open.project()?, Mutex::new(BTreeMap::new()));
    let (setup, folder) = (&project.engine.setup, &open.workspace.folder);
    let keep = |_: &str, path: PathBuf, bytes| Ok(_ = lock(&files).insert(path, bytes));
    let rename = |id: &str, path: PathBuf, bytes| {
        let (own, parent) = (file_name(&path), path.parent().unwrap_or(Path::new("")));
        let extension = own.strip_prefix(id).unwrap_or_default().trim_start_matches('.');
        let path = match id {
            INDEX => ALL_DOCUMENTS.into(),
            _ => {
                let is_clean = extension == Format::CleanPdf.extension();
                let root = Path::new(if is_clean { TO_SIGN } else { "" });
                root.join(parent).join(named(&setup.pipeline(id)?.it.title, extension))
            }
        };
        keep(id, path, bytes)
    };
    let mut formats = Formats::new(&[], &[])?;
    formats.common.push(Format::CleanPdf);
    let written = project.write(&[], &formats, Kept { views: true, tables: false }, &rename)?;
    let mut refusals: Vec<String> = written.into_iter().flat_map(|it| it.refusals).collect();
    let has_models = !folder.models().is_empty();
    let others = [
        (CHECK, "Проверка", has_models),
        (DIFF, "Сравнение", has_models && !folder.earlier_models().is_empty()),
    ];
    for (id, screen, _) in others.into_iter().filter(|it| it.2) {
        let subject = Subject { document: id.to_owned(), ..Subject::default() };
        let made = open.with_document(&subject, |document| {
            [Format::Xlsx, Format::Pdf].into_iter().try_for_each(|format| {
                keep(
                    id,
                    named(&document.title, format.extension()).into(),
                    document.render(format)?,
                )
            })
        });
        let refusal = made.err().map(|it| it.relative_to(&folder.path));
        refusals.extend(refusal.map(|it| format!("Не записан документ раздела «{screen}»: {it}")));
    }
    let templates = open.workspace.options().templates(setup)?;
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    let documents = HashSet::<String>::from_iter(lock(&files).keys().map(|it| folded(it)));
    let is_document = |path: &Path| documents.contains(&folded(path));
    refusals.extend(project.write_templates(&templates, &is_document, &keep)?);
    if !refusals.is_empty() {
        keep("", REMARKS.into(), format!("\u{feff}{}\r\n", refusals.join("\r\n")).into_bytes())?;
    }
    let bytes = zipped(std::mem::take(&mut *lock(&files)))?;
    Ok(Download { name: format!("{}.zip", file_name(&folder.path)), bytes })
}
