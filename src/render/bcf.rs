//! A document's gaps, and the rows that have a place in the model, as BCF 2.1 topics, which open in a modeller's own tools.

use std::collections::{BTreeSet, HashMap};
use std::io::{Cursor, Write};
use std::sync::Arc;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::screen;
use super::snapshot::Raster;
use super::xml::escape;
use crate::document::{Document, Table, Value};
use crate::error::{Error, Result};
use crate::read::bytes::sha256;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
const VERSION: &str = "<Version VersionId=\"2.1\"><DetailedVersion>2.1</DetailedVersion></Version>";
const MARKUP: &str = "markup.bcf";
const VIEWPOINT: &str = "viewpoint.bcfv";
const SNAPSHOT: &str = "snapshot.png";
/// BCF demands a date, and the same input must give the same file.
const DATE: &str = "2000-01-01T00:00:00Z";

#[derive(Default)]
pub(crate) struct Topic {
    /// Its GUID comes from this, and so stays from one version of the model to the next.
    pub key: String,
    pub title: String,
    pub description: String,
    /// GlobalIds, or where an element is that has none.
    pub elements: Vec<String>,
    /// The centre and the size of what it looks at.
    pub camera: Option<([f64; 3], f64)>,
    pub snapshot: Option<Arc<Raster>>,
    /// Whether nothing else is shown, since the camera may stand inside a wall.
    pub is_isolated: bool,
}

pub(crate) fn render_bcf(document: &Document) -> Result<Vec<u8>> {
    let of_gaps = document.gaps.iter().map(|gap| Topic {
        key: gap.subject.clone(),
        title: gap.subject.clone(),
        description: Vec::from_iter([&gap.message].into_iter().chain(&gap.hint).cloned())
            .join("\n"),
        elements: gap.elements.iter().map(str::to_owned).collect(),
        ..Topic::default()
    });
    render_topics(of_gaps.chain(document.tables.iter().flat_map(topics_of_rows)))
}

pub(crate) fn render_topics(topics: impl IntoIterator<Item = Topic>) -> Result<Vec<u8>> {
    archive(topics).map_err(|error| Error::new(format!("не удалось собрать BCF: {error}")))
}

fn archive(topics: impl IntoIterator<Item = Topic>) -> zip::result::ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, bytes: &[u8]| -> zip::result::ZipResult<()> {
        // The specification requires an entry for each topic's folder.
        if let Some(folder) = name.strip_suffix(MARKUP) {
            zip.add_directory(folder, SimpleFileOptions::DEFAULT)?;
        }
        zip.start_file(name, SimpleFileOptions::DEFAULT)?;
        Ok(zip.write_all(bytes)?)
    };
    let xml = |body: &str| format!("{DECLARATION}{body}\n").into_bytes();
    add("bcf.version", &xml(VERSION))?;
    let mut namesakes: HashMap<String, usize> = HashMap::new();
    let mut index = 0;
    for topic in topics {
        let count = namesakes.entry(topic.key.clone()).and_modify(|count| *count += 1).or_default();
        // An isolated one's key has its elements, so a namesake is a repeat.
        let id = match (topic.is_isolated, *count) {
            (true, 0) => guid(&topic.key),
            (true, _) => continue,
            (false, count) => guid(&format!("{}\n{count}", topic.key)),
        };
        index += 1;
        let components: String = (topic.elements.iter().filter(|element| is_global_id(element)))
            .map(|element| format!("<Component IfcGuid=\"{element}\"/>\n"))
            .collect();
        let view = (!components.is_empty() || topic.snapshot.is_some()).then(|| guid(&id));
        add(&format!("{id}/{MARKUP}"), &xml(&markup(&topic, index, &id, view.as_deref())))?;
        if let Some(view) = view {
            add(&format!("{id}/{VIEWPOINT}"), &xml(&viewpoint(&topic, &view, &components)))?;
        }
        if let Some(snapshot) = &topic.snapshot {
            add(&format!("{id}/{SNAPSHOT}"), &snapshot.png()?)?;
        }
    }
    Ok(zip.finish()?.into_inner())
}

fn viewpoint(topic: &Topic, view: &str, components: &str) -> String {
    let visibility = match topic.is_isolated && !components.is_empty() {
        true => format!(
            "<Visibility DefaultVisibility=\"false\"><Exceptions>\n{components}</Exceptions></Visibility>"
        ),
        false => "<Visibility DefaultVisibility=\"true\"/>".to_owned(),
    };
    let selection =
        (!components.is_empty()).then(|| format!("<Selection>\n{components}</Selection>"));
    format!(
        "<VisualizationInfo Guid=\"{view}\"><Components>{}{visibility}</Components>{}</VisualizationInfo>",
        selection.unwrap_or_default(),
        topic.camera.map(camera).unwrap_or_default()
    )
}

/// The rows of a grouped table that has the columns `x`, `y` and `z`, each under its group's title.
pub(crate) fn topics_of_rows(table: &Table) -> impl Iterator<Item = Topic> {
    table.rows.iter().filter_map(|row| {
        let cells = || table.columns.iter().zip(row);
        let along = |axis: &str| cells().find(|(column, _)| column.id == axis)?.1.as_number();
        let point = [along("x")?, along("y")?, along("z")?];
        let Value::Text(title) = &row[table.group_by?] else { return None };
        let lines = cells().filter_map(|(column, value)| match value {
            Value::Text(text) if !column.hidden => Some(format!("{}: {text}", column.title)),
            _ => None,
        });
        let guids = BTreeSet::from_iter(screen::guids(table, row));
        Some(Topic {
            key: format!("{title}\n{}", String::from_iter(guids.iter().flat_map(|it| [" ", it]))),
            title: title.clone(),
            description: Vec::from_iter(lines).join("\n"),
            elements: guids.into_iter().map(str::to_owned).collect(),
            camera: Some((point, 0.0)),
            snapshot: None,
            is_isolated: true,
        })
    })
}

/// It looks down at the point from as far as the thing is large, and from three metres at least.
fn camera(([x, y, z], size): ([f64; 3], f64)) -> String {
    let vector = |name: &str, [x, y, z]: [f64; 3]| {
        format!("<Camera{name}><X>{x:.3}</X><Y>{y:.3}</Y><Z>{z:.3}</Z></Camera{name}>")
    };
    let step = (size / 3.0).max(1.0);
    format!(
        "<PerspectiveCamera>{}{}{}<FieldOfView>60</FieldOfView></PerspectiveCamera>",
        vector("ViewPoint", [x + 2.0 * step, y - 2.0 * step, z + step]),
        vector("Direction", [-2.0 / 3.0, 2.0 / 3.0, -1.0 / 3.0]),
        vector("UpVector", [-0.236, 0.236, 0.943]),
    )
}

fn markup(topic: &Topic, index: usize, id: &str, view: Option<&str>) -> String {
    let unselectable = topic.elements.iter().filter(|element| !is_global_id(element));
    let lines = [&topic.description].into_iter().chain(unselectable).map(String::as_str);
    let snapshot = topic.snapshot.as_ref().map(|_| format!("<Snapshot>{SNAPSHOT}</Snapshot>"));
    let viewpoint = view.map(|view| {
        let snapshot = snapshot.unwrap_or_default();
        format!(
            "<Viewpoints Guid=\"{view}\"><Viewpoint>{VIEWPOINT}</Viewpoint>{snapshot}</Viewpoints>"
        )
    });
    format!(
        "<Markup><Topic Guid=\"{id}\" TopicType=\"Issue\" TopicStatus=\"Open\">\
         <Title>{}</Title><Index>{index}</Index><CreationDate>{DATE}</CreationDate>\
         <CreationAuthor>vedomost</CreationAuthor><Description>{}</Description></Topic>{}</Markup>",
        escape(&topic.title),
        escape(&lines.collect::<Vec<_>>().join("\n")),
        viewpoint.unwrap_or_default()
    )
}

fn is_global_id(text: &str) -> bool {
    text.len() == 22 && text.chars().all(|c| c.is_ascii_alphanumeric() || "_$".contains(c))
}

/// A UUID of version 8, the one for an application's own hashes.
fn guid(name: &str) -> String {
    let hex = sha256(name.as_bytes());
    format!("{}-{}-8{}-a{}-{}", &hex[..8], &hex[8..12], &hex[12..15], &hex[15..18], &hex[18..30])
}
