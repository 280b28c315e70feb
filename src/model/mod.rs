//! Records to the model tables.

pub(crate) mod attributes;
mod checking;
pub(crate) mod columns;
mod contacts;
mod copies;
pub(crate) mod derived;
pub(crate) mod dialect;
pub(crate) mod ifc;
mod landxml;
pub(crate) mod measures;
mod merge;
mod namesakes;
mod neighbours;
pub(crate) mod pool;
mod problems;
mod quantities;
pub(crate) mod rooms;
mod rows;
mod sense;
mod sites;
mod stored;
mod survey;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;
use polars::prelude::{Column, DataFrame, DataType};

use self::attributes::Attributes;
pub(crate) use self::checking::Preference;
use self::contacts::Contacts;
pub(crate) use self::copies::KeptApart;
use self::dialect::Dialect;
pub(crate) use self::landxml::SurfacePair;
use self::rows::Rows;
use crate::error::{Error, Result};
pub(crate) use crate::measure::scene::Mesh;
use crate::read;
use crate::read::source::Source;
use crate::runtime::progress::Progress;

/// How many elements or records one thread takes at a time.
const CHUNK: usize = 4096;

pub(crate) const TABLES: [&str; 24] = [
    "files",
    "elements",
    "attributes",
    "quantities",
    "materials",
    "classifications",
    "relations",
    "problems",
    "shapes",
    "connections",
    "overlaps",
    "contacts",
    "crossings",
    "derived_elements",
    "derived_bodies",
    "derived_envelopes",
    "derived_floors",
    "places",
    "plan_marks",
    "derived_rooms",
    "derived_enclosures",
    "derived_voids",
    "derived_room_edits",
    "room_windows",
];

/// Those that the [`derived::Stage`] fills.
const DERIVED_TABLES: &[&str] = TABLES.as_slice().split_at(13).1;

/// The tables of one project.
#[derive(Clone)]
pub(crate) struct Model {
    frames: Vec<(&'static str, DataFrame)>,
    pub attributes: Arc<Attributes>,
    pub contacts: Contacts,
    basis: Option<Arc<rooms::Basis>>,
    room_edits: Vec<rooms::RoomEdit>,
}

/// Which elements have their geometry measured.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) enum Measuring {
    None,
    /// Those that do not declare their main measure.
    Missing,
    #[default]
    All,
    /// Those of these classes or object types.
    Only(Vec<String>),
    /// All, with their solids kept for a [`Mesh`].
    Drawn,
    /// All, and the services set against the structure and each other. Their solids take much memory.
    Clashing,
}

impl Measuring {
    /// Whether all that shapes a building is measured. Storeys and rooms depend on it, and must be
    /// the same in all documents.
    fn has_envelope(&self) -> bool {
        match self {
            Self::None | Self::Missing => false,
            Self::All | Self::Drawn | Self::Clashing => true,
            Self::Only(names) => names.iter().any(|it| it == "IfcSpace" || it == "IfcElement"),
        }
    }
}

pub(crate) struct ReadOptions<'a> {
    pub measuring: Measuring,
    pub dialect: &'a Dialect,
    /// The encoding of raw bytes in strings, when the user names one.
    pub encoding: Option<&'static Encoding>,
    pub progress: &'a Progress,
    pub surface_pairs: &'a [SurfacePair],
    pub kept_apart: &'a [KeptApart],
    pub stage: derived::Stage<'a>,
}

/// Whether the path is a folder written by `tables`.
pub(crate) fn holds_tables(path: &Path) -> bool {
    stored::format_of(path).is_some()
}

impl Model {
    /// Reads model files and folders of them, or one folder of stored tables.
    pub fn open(paths: &[PathBuf], options: &ReadOptions) -> Result<Self> {
        if let Some((folder, format)) =
            paths.iter().find_map(|path| Some((path, stored::format_of(path)?)))
        {
            return match paths.len() {
                1 => stored::read(folder, format),
                _ => Err(Error::new("папку с таблицами нельзя объединить с другими моделями")
                    .in_file(folder)
                    .hint("укажите либо одну эту папку, либо исходные файлы моделей")),
            };
        }
        Self::read(Source::open_all(paths)?, options)
    }

    pub fn read(
        files: impl IntoIterator<Item = Result<Vec<Source>>>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let (mut rows, shared) = read_rows(files, options)?;
        sense::report_impossible_sizes(&mut rows);
        merge::merge(&mut rows, options);
        // Among some of the bodies only, a wall that is not measured would seem to be a way.
        if options.measuring != Measuring::Missing {
            options.progress.stage("Взаимное положение элементов".to_owned());
            neighbours::relate(&mut rows, options);
        }
        if options.measuring != Measuring::None {
            shared.add_earthworks(&mut rows, options.surface_pairs)?;
        }
        options.progress.go_on()?;
        Self::from_rows(rows)
    }

    /// A model with no files, for commands that need none.
    pub fn empty() -> Result<Self> {
        Self::from_rows(Rows::default())
    }

    pub fn of_survey(survey: &read::survey::Survey, dialect: &Dialect) -> Result<Self> {
        Self::from_rows(survey::rows(survey, dialect))
    }

    pub fn is_survey(&self) -> bool {
        let schema = |files: DataFrame| {
            Some(files.column("schema").ok()?.str().ok()?.first()? == survey::SCHEMA)
        };
        self.table("files").ok().filter(|it| it.height() > 0).and_then(schema).unwrap_or(false)
    }

    fn from_rows(mut rows: Rows) -> Result<Self> {
        let (frames, basis) = (rows.frames()?, rows.basis.take());
        let Rows { attributes, contacts, elements, quantities, shapes, .. } = rows;
        // Half a million strings take a while to free.
        rayon::spawn(|| drop((elements, quantities, shapes)));
        let attributes = attributes.into();
        let mut model = Self { frames, attributes, contacts, basis: None, room_edits: Vec::new() };
        basis.map(|it| model.keep_basis(it)).transpose()?;
        Ok(model)
    }

    /// Sets the value used for each quantity, and its source.
    pub fn prefer(&mut self, preference: Preference) -> Result<()> {
        let Some((_, table)) = self.frames.iter_mut().find(|(name, _)| *name == "quantities")
        else {
            return Ok(());
        };
        let values =
            table.column("declared")?.f64()?.iter().zip(table.column("measured")?.f64()?.iter());
        let flags = table
            .column("trustworthy")?
            .bool()?
            .iter()
            .zip(table.column("discrepancy")?.bool()?.iter());
        let choose = |((declared, measured), (trustworthy, discrepant)): (
            _,
            (Option<bool>, Option<bool>),
        )| {
            match preference.uses_measured(
                declared,
                measured,
                trustworthy == Some(true),
                discrepant == Some(true),
            ) {
                true => measured.map(|value| (value, "measured")),
                false => declared.map(|value| (value, "declared")),
            }
        };
        let chosen: Vec<Option<(f64, &str)>> = values.zip(flags).map(choose).collect();
        table.with_column(columns::numbers(
            "value",
            chosen.iter().map(|chosen| Some(chosen.as_ref()?.0)),
        ))?;
        table.with_column(columns::repeated_texts(
            "source",
            chosen.iter().map(|chosen| Some(chosen.as_ref()?.1)),
        ))?;
        Ok(())
    }

    /// What the elements and then the derived things are called, so that a key is a row's position.
    pub fn names(&self) -> Result<DataFrame> {
        let things = self.table("derived_elements")?;
        let blank = |name: &str| Column::full_null(name.into(), things.height(), &DataType::String);
        let class = things.column("kind")?.clone().with_name("class".into());
        let own = vec![things.column("guid")?.clone(), class, blank("name"), blank("long_name")];
        let elements = self.table("elements")?.select(["guid", "class", "name", "long_name"])?;
        Ok(elements.vstack(&DataFrame::new_infer_height(own)?)?)
    }

    /// Adds the bodies of the derived things, which come from their table and not from the files.
    pub fn draw_derived(&self, mesh: &mut Mesh) -> Result<()> {
        let bodies = self.table("derived_bodies")?;
        let (keys, outlines) = (bodies.column("element")?.u32()?, bodies.column("outline")?.str()?);
        let levels =
            bodies.column("z_min")?.f64()?.iter().zip(bodies.column("z_max")?.f64()?.iter());
        for ((key, outline), (bottom, top)) in keys.iter().zip(outlines.iter()).zip(levels) {
            if let (Some(key), Some(outline), Some(bottom), Some(top)) = (key, outline, bottom, top)
            {
                mesh.add_prism(key, &crate::values::plan::from_text(outline), [bottom, top]);
            }
        }
        Ok(())
    }

    /// One of [`TABLES`].
    pub fn table(&self, name: &str) -> Result<DataFrame> {
        match self.frames.iter().find(|(known, _)| *known == name) {
            Some((_, frame)) => Ok(frame.clone()),
            None if name == "attributes" => self.attributes.frame(0..self.attributes.rows.len()),
            None if name == "contacts" => self.contacts.table(),
            None => Err(Error::new(format!("в модели нет таблицы «{name}»"))),
        }
    }
}

/// The triangles of the models' bodies, under the keys that [`Model::open`] gives their elements.
pub(crate) fn mesh(paths: &[PathBuf], options: &ReadOptions) -> Result<Mesh> {
    Ok(Mesh::of(&read_rows(Source::open_all(paths)?, options)?.0.bodies))
}

fn read_rows(
    files: impl IntoIterator<Item = Result<Vec<Source>>>,
    options: &ReadOptions,
) -> Result<(Rows, landxml::Shared)> {
    let (mut rows, mut shared) = (Rows::default(), landxml::Shared::default());
    for sources in files {
        for source in sources? {
            options.progress.stage(format!("Чтение {}", source.name));
            add_source(&mut rows, &mut shared, &source, options)
                .map_err(|error| error.in_file(&source.path))?;
            options.progress.go_on()?;
        }
    }
    Ok((rows, shared))
}

fn add_source(
    rows: &mut Rows,
    shared: &mut landxml::Shared,
    source: &Source,
    options: &ReadOptions,
) -> Result<()> {
    let (sha256, header) = rayon::join(
        || source.sha256(),
        || {
            if source.is_landxml() {
                let text = read::xml::decode(&source.bytes, options.encoding)?;
                let file = read::landxml::open(&text)?;
                landxml::flatten(&file, rows, shared, options)?;
                return Ok((file.schema, file.exporter));
            }
            let file = source.records(options.encoding)?;
            ifc::flatten(&file, rows, options)?;
            Ok::<_, Error>((file.header.schema, file.header.exporter))
        },
    );
    let (schema, exporter) = header?;
    let name = source.name.clone();
    rows.files.push(rows::File { name, schema, exporter, sha256 });
    Ok(())
}
