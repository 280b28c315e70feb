//! The report's table of clashes, from the view `clashes`.

use super::rows::{self, Row};
use crate::document::{Column, Table, Value};
use crate::error::Result;
use crate::pipeline::Engine;
use crate::values::number::round;

/// The scenario that a clash fails.
pub(super) const SCENARIO: u32 = 2;
/// A thin pipe in a partition shares a few cubic centimetres.
const VOLUME_DECIMALS: u8 = 6;

pub(super) fn table(engine: &Engine) -> Result<Table> {
    let number = |id, title, unit: &str, decimals| Column {
        unit: Some(unit.to_owned()),
        decimals,
        ..Column::new(id, title)
    };
    let columns = vec![
        Column::new("reason", "Причина").hidden(),
        Column::new("cause", "Код причины").hidden(),
        Column::new("storey_name", "Этаж"),
        Column::new("name", "Элемент"),
        Column::new("other_name", "С чем пересекается"),
        number("volume", "Общий объём", "м³", VOLUME_DECIMALS),
        number("x", "X", "м", 2),
        number("y", "Y", "м", 2),
        number("z", "Z", "м", 2),
        Column::new("guid", "GlobalId").hidden(),
        Column::new("other_guid", "GlobalId второго элемента").hidden(),
        Column::new("guids", "GlobalId"),
    ];
    let cell = |row: &Row, column: &Column| match (column.id.as_str(), row.filled(&column.id)) {
        ("guids", _) => Value::Text(format!("{} {}", row.get("guid"), row.get("other_guid"))),
        (_, None) => Value::Null,
        (_, Some(text)) => match text.parse().ok().filter(|_| column.unit.is_some()) {
            Some(number) => Value::Number(round(number, column.decimals)),
            None => Value::Text(text.to_owned()),
        },
    };
    let rows = rows::of_frame(&engine.named_query("clash_list", &[])?)?;
    let cells = |row: &Row| columns.iter().map(|column| cell(row, column)).collect();
    Ok(Table {
        id: "clashes".to_owned(),
        title: "Коллизии".to_owned(),
        note: rows.is_empty().then(|| "Коллизий не найдено.".to_owned()),
        rows: rows.iter().map(cells).collect(),
        columns,
        group_by: Some(0),
        ..Table::default()
    })
}
