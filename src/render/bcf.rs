//! A document's gaps, and the rows that have a place in the model, as BCF 2.1 topics, which open in a modeller's own tools.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::screen;
use super::xml::escape;
use crate::document::{Document, Gap, Table, Value};
use crate::error::{Error, Result};
use crate::read::bytes::sha256;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
const VERSION: &str = "<Version VersionId=\"2.1\"><DetailedVersion>2.1</DetailedVersion></Version>";
const MARKUP: &str = "markup.bcf";
const VIEWPOINT: &str = "viewpoint.bcfv";
/// BCF demands a date, and the same input must give the same file.
const DATE: &str = "2000-01-01T00:00:00Z";

pub(crate) fn render_bcf(document: &Document) -> Result<Vec<u8>> {
    archive(document).map_err(|error| Error::new(format!("не удалось собрать BCF: {error}")))
}

fn archive(document: &Document) -> zip::result::ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: &str| -> zip::result::ZipResult<()> {
        // The specification requires an entry for each topic's folder.
        if let Some(folder) = name.strip_suffix(MARKUP) {
            zip.add_directory(folder, SimpleFileOptions::DEFAULT)?;
        }
        zip.start_file(name, SimpleFileOptions::DEFAULT)?;
        Ok(writeln!(zip, "{DECLARATION}{xml}")?)
    };
    add("bcf.version", VERSION)?;
    let mut namesakes: HashMap<&str, usize> = HashMap::new();
    let of_gaps = document.gaps.iter().map(|gap| {
        // A topic keeps its GUID from one version of the model to the next.
        let count = namesakes.entry(&gap.subject).and_modify(|count| *count += 1).or_default();
        (guid(&format!("{}\n{count}", gap.subject)), gap.clone(), None)
    });
    let of_rows = document.tables.iter().flat_map(spots).map(|(gap, point)| {
        let elements: String = gap.elements.iter().map(|it| format!(" {it}")).collect();
        (guid(&format!("{}\n{elements}", gap.subject)), gap, Some(point))
    });
    let mut written = HashSet::new();
    let topics = of_gaps.chain(of_rows).filter(|(topic, ..)| written.insert(topic.clone()));
    for ((topic, gap, point), index) in topics.zip(1..) {
        let components: String = (gap.elements.iter().filter(|element| is_global_id(element)))
            .map(|element| format!("<Component IfcGuid=\"{element}\"/>\n"))
            .collect();
        let view = (!components.is_empty()).then(|| guid(&topic));
        add(&format!("{topic}/{MARKUP}"), &markup(&gap, index, &topic, view.as_deref()))?;
        if let Some(view) = view {
            // Nothing else is shown at a spot, since the camera may stand inside a wall.
            let visibility = match point {
                Some(_) => format!(
                    "<Visibility DefaultVisibility=\"false\"><Exceptions>\n{components}\
                     </Exceptions></Visibility>"
                ),
                None => "<Visibility DefaultVisibility=\"true\"/>".to_owned(),
            };
            let xml = format!(
                "<VisualizationInfo Guid=\"{view}\"><Components><Selection>\n{components}\
                 </Selection>{visibility}</Components>{}</VisualizationInfo>",
                point.map(camera).unwrap_or_default()
            );
            add(&format!("{topic}/{VIEWPOINT}"), &xml)?;
        }
    }
    Ok(zip.finish()?.into_inner())
}

/// The rows of a grouped table that has the columns `x`, `y` and `z`, each under its group's title.
fn spots(table: &Table) -> impl Iterator<Item = (Gap, [f64; 3])> {
    table.rows.iter().filter_map(|row| {
        let cells = || table.columns.iter().zip(row);
        let along = |axis: &str| cells().find(|(column, _)| column.id == axis)?.1.as_number();
        let point = [along("x")?, along("y")?, along("z")?];
        let Value::Text(subject) = &row[table.group_by?] else { return None };
        let lines = cells().filter_map(|(column, value)| match value {
            Value::Text(text) if !column.hidden => Some(format!("{}: {text}", column.title)),
            _ => None,
        });
        let guids = BTreeSet::from_iter(screen::guids(table, row));
        let elements = guids.into_iter().map(str::to_owned).collect();
        let message = Vec::from_iter(lines).join("\n");
        Some((Gap { subject: subject.clone(), message, elements, ..Gap::default() }, point))
    })
}

/// It looks down at the point from three metres away.
fn camera([x, y, z]: [f64; 3]) -> String {
    let vector = |name: &str, [x, y, z]: [f64; 3]| {
        format!("<Camera{name}><X>{x:.3}</X><Y>{y:.3}</Y><Z>{z:.3}</Z></Camera{name}>")
    };
    format!(
        "<PerspectiveCamera>{}{}{}<FieldOfView>60</FieldOfView></PerspectiveCamera>",
        vector("ViewPoint", [x + 2.0, y - 2.0, z + 1.0]),
        vector("Direction", [-2.0 / 3.0, 2.0 / 3.0, -1.0 / 3.0]),
        vector("UpVector", [-0.236, 0.236, 0.943]),
    )
}

fn markup(gap: &Gap, index: usize, topic: &str, view: Option<&str>) -> String {
    let unselectable = gap.elements.iter().filter(|element| !is_global_id(element));
    let lines =
        std::iter::once(&gap.message).chain(&gap.hint).map(String::as_str).chain(unselectable);
    let viewpoint = view.map(|view| {
        format!("<Viewpoints Guid=\"{view}\"><Viewpoint>{VIEWPOINT}</Viewpoint></Viewpoints>")
    });
    format!(
        "<Markup><Topic Guid=\"{topic}\" TopicType=\"Issue\" TopicStatus=\"Open\">\
         <Title>{}</Title><Index>{index}</Index><CreationDate>{DATE}</CreationDate>\
         <CreationAuthor>vedomost</CreationAuthor><Description>{}</Description></Topic>{}</Markup>",
        escape(&gap.subject),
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
