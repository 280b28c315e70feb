//! The user's own workbooks: what they may name, and which documents fill them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::Project;
use super::output::Sink;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::pipeline::Setup;
use crate::read::bytes::sha256;
use crate::read::candidates::file_name;
use crate::render::workbook::{Filled, Workbook};

/// The id under which filled workbooks are listed among what was written.
pub(super) const TEMPLATE: &str = "template";

pub(crate) struct Template {
    pub path: PathBuf,
    pub sha256: String,
    /// The ids of those that it takes values from.
    documents: BTreeSet<String>,
    /// Of a portal's blank, the format of the exchange file whose sheets it has.
    exchange: Option<String>,
    workbook: Workbook,
}

/// One filled copy.
pub(crate) struct Output {
    pub building: Option<String>,
    /// Without them, the remarks say why.
    pub bytes: Option<Vec<u8>>,
    pub remarks: Vec<String>,
}

/// Each name that a workbook may hold, with its title. A repeated field also takes `_2`, `_3` and so on.
pub(crate) fn names(setup: &Setup) -> Vec<(String, String)> {
    let (mut names, definitions) = (Vec::new(), &setup.definitions);
    for (id, pipeline) in definitions.pipelines.iter().filter(|(id, _)| *id != super::DIFF) {
        for section in pipeline.it.sections.iter().filter(|it| !it.exchange_only) {
            let suffix =
                if section.each_building || section.each_entry.is_some() { "_1" } else { "" };
            names.extend(section.fields.iter().map(|field| {
                let title = field
                    .title
                    .as_ref()
                    .unwrap_or(&definitions.figures[field.figure.get_ref()].it.title);
                (format!("{id}.{}{suffix}", field.id()), title.clone())
            }));
        }
        for table in pipeline.it.tables.iter().filter(|it| !it.exchange_only) {
            names.extend(table.columns.iter().map(|column| {
                (
                    format!("{id}.{}[].{}", table.id.get_ref(), column.id.get_ref()),
                    format!("{}: {}", table.title, column.title),
                )
            }));
        }
    }
    names
}

/// The documents to measure for. None means all.
pub(crate) fn with_those_of(templates: &[Template], mut asked: Vec<String>) -> Vec<String> {
    let is_chosen = !asked.is_empty();
    asked.extend(templates.iter().filter(|_| is_chosen).flat_map(|it| it.documents.clone()));
    asked
}

impl Template {
    pub fn refuse_overwriting(&self, out: &Path) -> Result<()> {
        match out.join(file_name(&self.path)).canonicalize().ok() == self.path.canonicalize().ok() {
            true => Err(Error::new(
                "шаблон лежит в папке для документов, и заполненная книга заменила бы его",
            )
            .in_file(&self.path)
            .hint("укажите другую папку в --out")),
            false => Ok(()),
        }
    }

    /// Refuses an unknown name before any model is read.
    pub fn read(path: &Path, setup: &Setup) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|error| Error::io(path, &error))?;
        let workbook = Workbook::open(&bytes).map_err(|error| error.in_file(path))?;
        let names = BTreeSet::from_iter(names(setup).into_iter().map(|(name, _)| name));
        let mut documents = BTreeSet::new();
        for it in workbook.placeholders().map_err(|error| error.in_file(path))? {
            let first =
                it.name.rsplit_once('_').filter(|(_, number)| number.parse::<u16>().is_ok());
            if !names.contains(&it.name)
                && first.is_none_or(|(stem, _)| {
                    !names.contains(&format!("{stem}_1")) || names.contains(&format!("{stem}_2"))
                })
            {
                let nearest =
                    names.iter().min_by_key(|name| strsim::damerau_levenshtein(name, &it.name));
                let error =
                    Error::new(format!("нет имени «{}»", it.name)).in_file(path).at(it.place);
                return Err(error.hint(format!("ближайшее: «{}»", nearest.map_or("", |it| it))));
            }
            documents.extend(it.name.split('.').next().map(str::to_owned));
        }
        let mut exchange = None;
        if documents.is_empty() {
            let (id, format) = blank_of(&workbook, setup).map_err(|error| error.in_file(path))?;
            (documents, exchange) = (BTreeSet::from([id]), Some(format));
        }
        Ok(Self { path: path.to_owned(), sha256: sha256(&bytes), documents, exchange, workbook })
    }

    /// A workbook for each building and one for the project, as far as its documents have them.
    pub fn fill(&self, project: &Project) -> Result<Vec<Output>> {
        let documents: Vec<Vec<Document>> =
            self.documents.iter().map(|id| project.documents(id)).collect::<Result<_>>()?;
        let places =
            indexmap::IndexSet::<_>::from_iter(documents.iter().flatten().map(Document::building));
        let mut files = Vec::new();
        for place in places {
            let of = |place| move |it: &&Document| it.building() == place;
            let own = documents
                .iter()
                .map(|all| all.iter().find(of(place)).or(all.iter().find(of(None))));
            let Some(own) = own.collect::<Option<Vec<_>>>() else { continue };
            let filled = match &self.exchange {
                None => Ok(self
                    .workbook
                    .clone()
                    .fill(&own)
                    .map_err(|error| error.in_file(&self.path))?),
                Some(format) => project.engine.fill_blank(own[0], format, self.workbook.clone())?,
            };
            let (bytes, remarks) = match filled {
                Ok(Filled { bytes, remarks }) => (Some(bytes), remarks),
                Err(lacking) => {
                    (None, vec![format!("не заполнен. Не хватает: {}", lacking.join("; "))])
                }
            };
            files.push(Output { building: place.map(str::to_owned), bytes, remarks });
        }
        Ok(files)
    }
}

/// The document and the exchange format whose sheets the blank has.
fn blank_of(workbook: &Workbook, setup: &Setup) -> Result<(String, String)> {
    let mut known = Vec::new();
    for (id, pipeline) in &setup.definitions.pipelines {
        for exchange in pipeline.it.exchanges.iter().filter(|it| it.fills_blanks) {
            let tables = pipeline.it.tables.iter().filter(|it| exchange.tables.contains(&it.id));
            let titles = Vec::from_iter(tables.map(|it| it.sheet.as_ref().unwrap_or(&it.title)));
            if titles.iter().any(|it| workbook.has_sheet(it)) {
                return Ok((id.clone(), exchange.format.clone()));
            }
            known.extend(titles.first().map(|it| format!("«{it}»")));
        }
    }
    Err(Error::new(
        "в книге нет ни одного имени вида {{ tep.living_area }}, и это не знакомый бланк",
    )
    .hint(format!("впишите имена в ячейки или возьмите бланк с листом {}", known.join(" или "))))
}

impl Project {
    /// Gives what the user should know of the filled workbooks. None takes the place of a document.
    pub(crate) fn write_templates(
        &self,
        templates: &[Template],
        is_document: &dyn Fn(&Path) -> bool,
        sink: Sink,
    ) -> Result<Vec<String>> {
        let mut said = Vec::new();
        let folders = self.building_folders()?;
        for template in templates {
            for Output { building, bytes, remarks } in template.fill(self)? {
                let folder = building.and_then(|it| folders.get(&it)).map(PathBuf::from);
                let mut path = folder.unwrap_or_default().join(file_name(&template.path));
                if bytes.is_some() && is_document(&path) {
                    let (taken, stem) = (file_name(&path), file_name(&path.with_extension("")));
                    path.set_file_name(format!("{stem} (шаблон).xlsx"));
                    said.push(format!("{}: имя {taken} занято документом", path.display()));
                }
                said.extend(remarks.iter().map(|it| format!("{}: {it}", path.display())));
                bytes.map_or(Ok(()), |bytes| sink(TEMPLATE, path, bytes))?;
            }
        }
        Ok(said)
    }
}
