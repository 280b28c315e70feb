//! Elements in the viewer: their bodies, which are lit, and what is known of one.

use std::collections::HashSet;

use serde_json::{Value as Json, json};

use super::call::{Call, Reply};
use crate::document::{Document, Value};
use crate::error::{Error, Result};
use crate::pipeline::column_values;
use crate::project::Project;
use crate::render::screen;

const BILL: &str = "boq";
const MOST_LINES: usize = 40;

/// Little-endian: the counts of points, corners and boxed bodies; then the points, keys and corners.
pub(super) fn mesh(call: &Call) -> Result<Reply> {
    call.workspace.progress.set_cancelled(false);
    let mesh = call.workspace.current().project()?.mesh()?;
    let counts = [mesh.points.len() as u32, mesh.corners.len() as u32, mesh.boxed];
    let words = counts
        .into_iter()
        .chain(mesh.points.iter().flatten().map(|it| it.to_bits()))
        .chain(mesh.keys)
        .chain(mesh.corners);
    Ok(Reply::File("mesh".to_owned(), words.flat_map(u32::to_le_bytes).collect()))
}

/// Columns, by key, and the bodies that only stand for a building's volume.
pub(super) fn all(call: &Call) -> Result<Json> {
    let snapshot = call.workspace.current();
    let project = snapshot.project()?;
    let frame =
        project.engine.own_query("SELECT class, storey, same_as FROM elements ORDER BY element")?;
    let column = |name| column_values(&frame, name);
    let volumes =
        column_values(&project.engine.own_query("SELECT element FROM bodies")?, "element")?;
    Ok(json!({
        "classes": column("class")?, "storeys": column("storey")?, "same_as": column("same_as")?,
        "volumes": volumes,
    }))
}

fn keys(project: &Project, sql: &str, columns: [&str; 2]) -> Result<Vec<(u32, u32)>> {
    let frame = project.engine.own_query(sql)?;
    let [first, second] = columns.map(|name| column_values(&frame, name));
    let pair = |(a, b): (Value, Value)| Some((a.as_number()? as u32, b.as_number()? as u32));
    Ok(first?.into_iter().zip(second?).filter_map(pair).collect())
}

/// The keys behind a figure, a row or a gap, with the rooms of units and the parts of assemblies.
pub(super) fn selection(call: &Call) -> Result<Json> {
    let snapshot = call.workspace.current();
    let project = snapshot.project()?;
    call.with_document(|document| {
        let absent = || Error::new("в документе нет такой строки");
        let at = |name| call.get::<Option<usize>>(name);
        let guids: HashSet<&str> = match (call.get::<Option<String>>("figure")?, at("gap")?) {
            (Some(figure), _) => {
                let fields = document.fields.iter().filter(|it| it.figure == figure);
                let chosen = at("field")?.and_then(|at| document.fields.get(at)).or(fields.into_iter().next());
                chosen.ok_or_else(absent)?.elements.iter().collect()
            }
            (_, Some(gap)) => document.gaps.get(gap).ok_or_else(absent)?.elements.iter().collect(),
            _ => {
                let table = call.table(document)?;
                screen::guids(table, table.rows.get(call.get::<usize>("row")?).ok_or_else(absent)?).collect()
            }
        };
        let elements = project.engine.model.table("elements")?;
        let found = elements.column("guid")?.str()?.iter().zip(0..);
        let mut lit: HashSet<u32> = found.filter(|(guid, _)| guid.is_some_and(|it| guids.contains(it))).map(|(_, key)| key).collect();
        let mut members = keys(project, "SELECT r.parent, r.child FROM relations AS r JOIN elements AS e ON e.element = r.parent \
             WHERE r.kind = 'aggregation' AND is_a(e.class, 'IfcElement')", ["parent", "child"])?;
        // A unit that we inferred is known by one of its rooms, which a list of rooms means alone.
        let is_of_rooms = document.id() == "rooms" || at("gap")?.is_some();
        let is_of_units = |table: &crate::document::Table| !table.id.contains("rooms");
        if !is_of_rooms && (at("row")?.is_none() || is_of_units(call.table(document)?)) {
            let units = keys(project, "SELECT unit, element FROM rooms", ["unit", "element"])?;
            let (wholes, rooms): (HashSet<u32>, HashSet<u32>) = units.iter().copied().unzip();
            if !lit.iter().any(|key| rooms.contains(key) && !wholes.contains(key)) {
                members.extend(units);
            }
        }
        let count = guids.len();
        while members.iter().filter(|(whole, part)| lit.contains(whole) && lit.insert(*part)).count() > 0 {}
        Ok(json!({ "keys": lit, "count": count }))
    })
}

/// What the bill leaves out, merges or deducts.
pub(super) fn marks(call: &Call) -> Result<Json> {
    let snapshot = call.workspace.current();
    let marks = snapshot.project()?.engine.own_query("SELECT element, mark FROM element_marks")?;
    Ok(
        json!({ "keys": column_values(&marks, "element")?, "marks": column_values(&marks, "mark")? }),
    )
}

pub(super) fn card(call: &Call) -> Result<Json> {
    let (snapshot, key) = (call.workspace.current(), call.get::<u32>("element")?);
    let project = snapshot.project()?;
    let rows = |sql: &str| project.rows(&sql.replace("KEY", &key.to_string()));
    let element = rows(
        "SELECT e.guid, e.class, e.name, e.long_name, e.type_name, f.name AS file, s.name AS storey, p.guid AS whole \
         FROM (SELECT * FROM elements WHERE element = KEY) AS e JOIN files AS f ON f.file = e.file \
         LEFT JOIN elements AS s ON s.element = e.storey \
         LEFT JOIN (SELECT element, guid FROM elements WHERE is_a(class, 'IfcElement')) AS p ON p.element = e.parent",
    )?;
    let element = element.first().ok_or_else(|| Error::new("в модели нет такого элемента"))?;
    let attributes = &project.engine.model.attributes;
    let properties = attributes.rows_of(key).iter().map(|row| {
        let (value, text) = (attributes.value(*row), |it| attributes.pool.get(it));
        let number = value.number.map(|it| {
            format!(
                "{} {}",
                crate::values::number::round(it, 6),
                text(value.unit).unwrap_or_default()
            )
            .replace('.', ",")
        });
        let flag = value.boolean.map(|it| Value::Boolean(it).display(0));
        json!([
            attributes.set_name(*row),
            attributes.name(*row),
            flag.or(number).or(text(value.text).map(str::to_owned))
        ])
    });
    let own = element["guid"].display(0);
    let mut lines = Vec::new();
    for id in indexmap::IndexSet::from([call.text("document")?, BILL.to_owned()]) {
        let documents = call.documents(&id)?;
        let found =
            |guid: &str| documents.iter().flat_map(|it| lines_of(it, guid)).collect::<Vec<_>>();
        lines.extend(
            Some(found(&own))
                .filter(|it| !it.is_empty())
                .unwrap_or_else(|| found(&element["whole"].display(0))),
        );
    }
    let lines: indexmap::IndexSet<_> = lines.into_iter().take(MOST_LINES).collect();
    Ok(json!({
        "element": element,
        "properties": Vec::from_iter(properties),
        "quantities": rows("SELECT name, number_text(value, 3) AS value, source, number_text(declared, 3) AS declared, \
            number_text(measured, 3) AS measured FROM quantities WHERE element = KEY AND value IS NOT NULL")?,
        "materials": rows("SELECT material, number_text(thickness * 1000, 0) AS thickness FROM materials WHERE element = KEY")?,
        "adjustments": rows("SELECT reason, other_name, number_text(volume, 3) AS volume FROM adjustments WHERE element = KEY")?,
        "lines": Vec::from_iter(lines),
    }))
}

/// The title of each table that counts the element, with the row's first cells.
fn lines_of<'a>(document: &'a Document, guid: &'a str) -> impl Iterator<Item = (String, String)> {
    let tables = document.tables.iter().filter(|table| !table.is_unprinted);
    tables.flat_map(move |table| {
        let rows =
            table.rows.iter().filter(move |row| screen::guids(table, row).any(|own| own == guid));
        rows.map(move |row| {
            let cells = table
                .columns
                .iter()
                .zip(row)
                .filter(|(column, value)| !column.hidden && **value != Value::Null);
            let cells: Vec<String> =
                cells.take(4).map(|(column, value)| value.display(column.decimals)).collect();
            (table.title.clone(), cells.join(" · "))
        })
    })
}
