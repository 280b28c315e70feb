//! Everything but the model: the definitions of documents, the project file and the user's tables.

pub(super) mod definitions;
mod identifiers;
pub(super) mod kinds;
pub(super) mod library;
pub(super) mod mapping_tables;
pub(super) mod named_elements;
pub(super) mod project_edits;
pub(super) mod project_file;
mod toml_errors;

use std::path::{Path, PathBuf};

use self::definitions::{Definitions, InFile, Pipeline};
use self::library::{File, Library};
use self::mapping_tables::MappingTables;
use self::project_file::ProjectFile;
use super::engine::native::NativeView;
use crate::document::{Input, Value};
use crate::error::{Error, Result};
use crate::model::dialect::Dialect;
use crate::model::{KeptApart, Measuring, Preference, SurfacePair};
use crate::read::bytes::sha256;
use crate::read::candidates::file_name;
use crate::text::suggestion;

pub(crate) struct Setup {
    pub definitions: Definitions,
    pub native_views: &'static [&'static dyn NativeView],
    pub project_file: ProjectFile,
    pub tables: MappingTables,
    /// As the user gave them, before any is carried over.
    pub named_elements: polars::prelude::DataFrame,
    pub dialect: Dialect,
    /// The user's files that shape the documents.
    pub inputs: Vec<Input>,
}

impl Setup {
    pub fn load(
        project_file: Option<&Path>,
        tables: &[(String, PathBuf)],
        pipelines: Option<&Path>,
        native_views: &'static [&'static dyn NativeView],
    ) -> Result<Self> {
        let definitions = Definitions::load(Library::load(pipelines)?)?;
        let mut inputs = Vec::new();
        let mut hash = |name: String, path: &Path| {
            let bytes = std::fs::read(path).map_err(|error| Error::io(path, &error))?;
            inputs.push(Input { name, sha256: sha256(&bytes) });
            Ok::<_, Error>(())
        };
        project_file.iter().try_for_each(|path| hash(file_name(path), path))?;
        definitions
            .library
            .user_files()
            .try_for_each(|(key, file)| hash(key.to_owned(), &file.path))?;
        let project_file =
            ProjectFile::load(project_file.map(File::read_toml).transpose()?, &definitions)?;
        let mut tables = MappingTables::load(tables, &definitions)?;
        inputs.append(&mut tables.inputs);
        let properties = tables.get("properties", &definitions).transpose()?;
        let dialect = properties.as_ref().map(Dialect::new).transpose()?.unwrap_or_default();
        let named_elements = named_elements::list(&tables, &definitions)?;
        Ok(Self {
            definitions,
            native_views,
            project_file,
            tables,
            named_elements,
            dialect,
            inputs,
        })
    }

    pub fn native_view(&self, name: &str) -> Option<&'static dyn NativeView> {
        self.native_views.iter().copied().find(|view| view.name() == name)
    }

    /// The design-stage model that the project file names, relative to that file.
    pub fn design_model(&self) -> Option<PathBuf> {
        let Some(Value::Text(path)) = self.project_file.setting("design_model") else {
            return None;
        };
        Some(self.project_file.file.as_ref()?.path.parent()?.join(path))
    }

    /// The surfaces to compare: those of the settings, then the rows of `surface_pairs`.
    pub fn surface_pairs(&self) -> Result<Vec<SurfacePair>> {
        let origin = "настройки design_surface и ground_surface";
        let name = |setting| match self.project_file.setting(setting) {
            Some(Value::Text(name)) if !name.trim().is_empty() => Some(name.to_owned()),
            _ => None,
        };
        let mut pairs = match (name("design_surface"), name("ground_surface")) {
            (Some(top), Some(bottom)) => vec![SurfacePair { top, bottom, origin }],
            (None, None) => Vec::new(),
            _ => return Err(Error::new("задана одна поверхность, а нужны обе").at(origin)),
        };
        if let Some(table) = self.tables.get("surface_pairs", &self.definitions).transpose()? {
            let [tops, bottoms] = ["top", "bottom"].map(|name| table.column(name)?.str());
            pairs.extend(tops?.iter().zip(bottoms?.iter()).map(|(top, bottom)| SurfacePair {
                top: top.unwrap_or_default().to_owned(),
                bottom: bottom.unwrap_or_default().to_owned(),
                origin: "таблица surface_pairs",
            }));
        }
        Ok(pairs)
    }

    /// The rows of the user's table `kept_elements` that bear on copies. Views apply the rest.
    pub fn kept_elements(&self) -> Result<Vec<KeptApart>> {
        let Some(table) = self.tables.get("kept_elements", &self.definitions).transpose()? else {
            return Ok(Vec::new());
        };
        // A user's copy of the table's definition may have the first column alone.
        let cell = |name: &str, row: usize| table.column(name).ok()?.str().ok()?.get(row);
        let kept = |row: usize| {
            cell("cause", row).is_none_or(|cause| cause == "copy").then_some(())?;
            let other = cell("other_guid", row).map(str::to_owned);
            Some(KeptApart { guid: cell("guid", row)?.to_owned(), other })
        };
        Ok((0..table.height()).filter_map(kept).collect())
    }

    /// From ±0.000, if the user has set it.
    pub fn ground_level(&self) -> Option<f64> {
        self.project_file.setting("ground_level")?.as_number()
    }

    pub fn preference(&self) -> Preference {
        match self.project_file.setting("quantities") {
            Some(Value::Text(name)) if name == "declared" => Preference::Declared,
            Some(Value::Text(name)) if name == "measured" => Preference::Measured,
            _ => Preference::Checked,
        }
    }

    /// What these documents need measured; with none named, all documents. Refuses an unknown id.
    fn measuring(&self, documents: &[String]) -> Result<Measuring> {
        let pipelines: Vec<&InFile<Pipeline>> = match documents.is_empty() {
            true => self.definitions.pipelines.values().collect(),
            false => documents
                .iter()
                .map(|id| self.pipeline(id).map_err(|error| error.at("--documents")))
                .collect::<Result<_>>()?,
        };
        let needs: Option<Vec<Vec<String>>> =
            pipelines.iter().map(|pipeline| pipeline.it.measure.clone()).collect();
        // Any element may have to be found by its place.
        let needs = needs.filter(|_| !self.has_element_anchors());
        Ok(needs.map_or(Measuring::All, |needs| Measuring::Only(needs.concat())))
    }

    /// The same, after refusing a table that nothing reads.
    pub fn plan(&self, documents: &[String]) -> Result<Measuring> {
        self.tables.check_all_used(&self.definitions)?;
        self.measuring(documents)
    }

    /// Whether models read with one setup are what the other would read.
    pub fn reads_models_like(&self, other: &Self) -> Result<bool> {
        let properties = |it: &Self| it.tables.get("properties", &it.definitions).transpose();
        Ok(properties(self)? == properties(other)?
            && self.surface_pairs()? == other.surface_pairs()?
            && self.ground_level() == other.ground_level()
            && self.kept_elements()? == other.kept_elements()?)
    }

    /// What a query needs measured: nothing, unless it mentions quantities, shapes, a view or what a
    /// document prints.
    pub fn measuring_for_query(&self, text: &str) -> Measuring {
        let views = self.definitions.library.views();
        let is_geometric = |word: &str| {
            word.starts_with("quantit")
                || word.starts_with("derived_")
                || word.contains("printed_")
                || [
                    "shapes",
                    "places",
                    "plan_marks",
                    "connections",
                    "overlaps",
                    "crossings",
                    "contacts",
                    "same_as",
                    "problems",
                    "figure",
                ]
                .contains(&word)
                || views.contains_key(word)
                || self.native_view(word).is_some()
        };
        match text
            .to_lowercase()
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(is_geometric)
        {
            true if ["crossings", "clash"].iter().any(|it| text.contains(it)) => {
                Measuring::Clashing
            }
            true => Measuring::All,
            false => Measuring::None,
        }
    }

    pub fn pipeline(&self, id: &str) -> Result<&InFile<Pipeline>> {
        let pipelines = &self.definitions.pipelines;
        pipelines.get(id).ok_or_else(|| {
            Error::new(format!("нет документа «{id}»"))
                .hint(suggestion(id, pipelines.keys().map(String::as_str)))
        })
    }
}
