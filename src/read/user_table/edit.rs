//! Puts records into a user's CSV table, and leaves its title, comments and other columns alone.

use super::header::Names;
use super::{ColumnSpec, locate};
use crate::error::Result;
use crate::read::cell::{Cell, Row, needs_guard};
use crate::read::delimited::Rows;
use crate::read::encoding::decode_text;

/// Values by the ids of their columns.
pub(crate) type Record = Vec<(&'static str, String)>;

/// The table in UTF-8. A record updates the rows that agree with it in the `keys` columns, an empty
/// cell agreeing with anything; if none does, it goes first, since earlier rows win.
pub(crate) fn with_records(
    bytes: &[u8],
    specs: &[ColumnSpec],
    keys: &[&str],
    records: &[Record],
) -> Result<String> {
    let (text, names) = (decode_text(bytes)?, Names::new(specs));
    let (separator, header_line) = match text.trim().is_empty() {
        true => (';', 0),
        false => {
            let grid = locate::in_text(&text, &names, &mut Vec::new())?;
            (grid.separator.unwrap_or(';'), grid.header.line)
        }
    };
    let rows: Vec<Row> = Rows::new(&text, separator).collect::<Result<_>>()?;
    let at = rows.iter().position(|row| row.line == header_line);
    let cells = |row: &Row| row.cells.iter().map(ToString::to_string).collect::<Vec<_>>();
    let mut above: Vec<Vec<String>> = rows.iter().map(cells).collect();
    let mut body = above.split_off(at.map_or(0, |at| at + 1));
    let mut header = above.pop().unwrap_or_default();
    let mut column = |id: &str| {
        let spec = specs.iter().position(|spec| spec.id == id);
        let is_own = |title: &String| names.position(&Cell::Text(title.into())) == spec;
        header.iter().position(is_own).unwrap_or_else(|| {
            header.push(spec.map_or(id, |at| specs[at].heading()).to_owned());
            header.len() - 1
        })
    };
    let mut added = Vec::new();
    for record in records {
        let placed: Vec<(usize, &str, &str)> =
            record.iter().map(|(id, value)| (column(id), *id, value.as_str())).collect();
        let is_same = |row: &&mut Vec<String>| {
            let mut own = keys
                .iter()
                .filter_map(|key| placed.iter().find(|(_, id, _)| id == key))
                .enumerate();
            own.all(|(order, (at, _, value))| {
                let cell = Cell::Text(row.get(*at).map_or("", String::as_str).into());
                cell.text().map_or(order > 0 || value.is_empty(), |text| text == *value)
            })
        };
        let fill = |row: &mut Vec<String>| {
            for (at, _, value) in &placed {
                row.resize(row.len().max(at + 1), String::new());
                row[*at] = format!("{}{value}", if needs_guard(value) { "'" } else { "" });
            }
        };
        if body.iter_mut().filter(is_same).map(fill).count() == 0 {
            fill(added.push_mut(Vec::new()));
        }
    }
    let line = |row: &Vec<String>| {
        let quoted = |cell: &String| match cell.contains([separator, '"', '\r', '\n']) {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell.clone(),
        };
        row.iter().map(quoted).collect::<Vec<_>>().join(&separator.to_string()) + "\r\n"
    };
    let all = above.iter().chain([&header]).chain(&added).chain(&body);
    // Without the mark, Excel reads UTF-8 as the system's code page.
    Ok(std::iter::once('\u{feff}'.to_string()).chain(all.map(line)).collect())
}
