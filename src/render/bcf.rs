//! A document's gaps as BCF 2.1 topics, which open in a modeller's own tools.

use std::collections::HashMap;
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::xml::escape;
use crate::document::{Document, Gap};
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
    for (gap, index) in document.gaps.iter().zip(1..) {
        // A topic keeps its GUID from one version of the model to the next.
        let count = namesakes.entry(&gap.subject).and_modify(|count| *count += 1).or_default();
        let topic = guid(&format!("{}\n{count}", gap.subject));
        let components: String = (gap.elements.iter().filter(|element| is_global_id(element)))
            .map(|element| format!("<Component IfcGuid=\"{element}\"/>\n"))
            .collect();
        let view = (!components.is_empty()).then(|| guid(&topic));
        add(&format!("{topic}/{MARKUP}"), &markup(gap, index, &topic, view.as_deref()))?;
        if let Some(view) = view {
            let xml = format!(
                "<VisualizationInfo Guid=\"{view}\"><Components><Selection>\n{components}\
                 </Selection><Visibility DefaultVisibility=\"true\"/></Components>\
                 </VisualizationInfo>"
            );
            add(&format!("{topic}/{VIEWPOINT}"), &xml)?;
        }
    }
    Ok(zip.finish()?.into_inner())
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
