//! Fictional documents for the renderers' tests.

use crate::document::{
    Bar, Chart, Column, Document, Field, Gap, Input, Plot, Signature, Span, Status, Table, Task,
    Value,
};

pub fn text(text: &str) -> Value {
    Value::Text(text.to_owned())
}

pub fn column(id: &str, title: &str) -> Column {
    Column { id: id.to_owned(), title: title.to_owned(), ..Column::default() }
}

/// Two storeys, of which the second has no known area.
pub fn rooms() -> Table {
    let area = column("area", "Площадь");
    Table {
        id: "rooms".to_owned(),
        title: "Помещения".to_owned(),
        columns: vec![
            Column { hidden: true, ..column("storey", "Этаж") },
            column("name", "Наименование"),
            Column { unit: Some("м²".to_owned()), decimals: 2, total: true, ..area },
        ],
        rows: vec![
            vec![text("1"), text("Кухня"), Value::Number(10.1)],
            vec![text("1"), text("Спальня"), Value::Number(14.2)],
            vec![text("Чердак"), text("Венткамера"), Value::Null],
        ],
        group_by: Some(0),
        ..Table::default()
    }
}

pub fn building() -> Document {
    let area = Field {
        id: "area.total".to_owned(),
        item: Some("1.1".to_owned()),
        title: "Общая площадь квартир".to_owned(),
        value: Value::Number(1996.83),
        unit: Some("м²".to_owned()),
        status: Status::Computed,
        rule: "Сумма площадей помещений квартир, летние — с понижающими коэффициентами".to_owned(),
        section: Some("Площади".to_owned()),
        decimals: 2,
        ..Field::default()
    };
    let site = Field {
        id: "site_area".to_owned(),
        item: Some("1.2".to_owned()),
        title: "Площадь участка".to_owned(),
        value: Value::Null,
        status: Status::Missing,
        rule: "Заявленная площадь участка".to_owned(),
        note: Some("Укажите площадь участка в модели или в файле проекта".to_owned()),
        ..area.clone()
    };
    Document {
        is_for_modeller: false,
        sheets: Vec::new(),
        id: "tep".to_owned(),
        title: "Технико-экономические показатели".to_owned(),
        basis: Some("СП 54.13330.2022, приложение А".to_owned()),
        subject: Some("Жилой дом (вымышленный)".to_owned()),
        inputs: vec![Input { name: "дом.ifc".to_owned(), sha256: "0123456789abcdef".repeat(4) }],
        fields: vec![area, site],
        tables: vec![rooms()],
        charts: Vec::new(),
        building: None,
        plans: Vec::new(),
        element_names: Default::default(),
        gaps: vec![Gap {
            subject: "Венткамера".to_owned(),
            message: "У помещения нет площади".to_owned(),
            hint: Some("Выгрузите Qto_SpaceBaseQuantities.NetFloorArea".to_owned()),
            elements: (0..5).map(|number| format!("2O2Fr$t4X7Zf8NOew3FL0{number}")).collect(),
            ..Gap::default()
        }],
        notes: vec!["Площади округлены до 0,01 м² по каждому помещению.".to_owned()],
        signatures: vec![Signature {
            role: "Главный инженер проекта".to_owned(), name: None
        }],
    }
}

/// A chart with a negative bar, a label like a formula and an endless one.
pub fn charted() -> Document {
    let bars = [("=Бетон\0".to_owned(), 30.5), ("я".repeat(33_000), -10.0)];
    let chart = Chart {
        id: "materials".to_owned(),
        title: "Материалы!A1".to_owned(),
        unit: Some("т".to_owned()),
        decimals: 1,
        is_printed: true,
        plot: Plot::Bars { bars: bars.map(|(label, value)| Bar { label, value }).to_vec() },
    };
    Document { charts: vec![chart], ..building() }
}

/// Work planned for July that is still going on in August, and work with no fact.
pub fn tasks() -> Vec<Task> {
    let span = |start: &str, end: &str| {
        Some(Span { start: start.parse().unwrap(), end: end.parse().unwrap() })
    };
    let planned = span("2025-07-01", "2025-07-31");
    let actual = span("2025-07-10", "2025-08-20");
    vec![
        Task { label: "=Кладка <1>".to_owned(), planned, actual, is_ongoing: true },
        Task { label: "я".repeat(33_000), planned, actual: None, is_ongoing: false },
    ]
}

pub fn scheduled() -> Document {
    let mut document = charted();
    document.charts[0].plot = Plot::Gantt { tasks: tasks() };
    document
}

/// Text that looks like formulas or markup, lacks glyphs, or is too long for a cell and a page.
pub fn awkward() -> Document {
    let mut table = Table { title: "'Помещения: [1/2] & ?'".to_owned(), ..rooms() };
    table.rows[0][1] = text("=1+1");
    table.rows[1][1] = text(&"я".repeat(33_000));
    table.rows[2][1] = text("<漢字 🏠>\0\u{b}\u{ffff}");
    let empty = Table { id: "empty".to_owned(), rows: Vec::new(), ..table.clone() };
    Document { title: "R&D ".repeat(80), tables: vec![table, empty], ..Document::default() }
}
