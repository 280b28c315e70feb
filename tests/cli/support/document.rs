//! A document as its JSON gives it.

use serde_json::Value;

#[derive(Debug, PartialEq)]
pub struct Document(pub Value);

impl Document {
    #[track_caller]
    pub fn field(&self, id: &str) -> &Value {
        self.item("fields", id)
    }

    #[track_caller]
    pub fn number(&self, id: &str) -> Option<f64> {
        self.field(id)["value"].as_f64()
    }

    #[track_caller]
    pub fn assert_numbers(&self, expected: &[(&str, f64)]) {
        let found: Vec<_> = expected.iter().map(|&(id, _)| (id, self.number(id))).collect();
        let expected: Vec<_> = expected.iter().map(|&(id, value)| (id, Some(value))).collect();
        assert_eq!(found, expected);
    }

    /// The fields that a form numbers so: one, or one for each building.
    pub fn numbered(&self, item: &str) -> Vec<&Value> {
        self.0["fields"].as_array().unwrap().iter().filter(|field| field["item"] == item).collect()
    }

    /// Compares the numbers under a form's items.
    #[track_caller]
    pub fn assert_items(&self, expected: &[(&str, f64)]) {
        for &(item, value) in expected {
            let found = self.numbered(item).first().expect(item)["value"].as_f64();
            assert!(
                found.is_some_and(|it| (it - value).abs() < 1e-6),
                "{item}: {found:?}, not {value}"
            );
        }
    }

    /// The sum of a column's filled cells.
    #[track_caller]
    pub fn total(&self, table: &str, column: &str) -> f64 {
        self.rows(table, &[column]).iter().filter_map(|cell| cell.parse::<f64>().ok()).sum()
    }

    /// The rows of a table, each as the given columns joined by `|`. Null is empty.
    #[track_caller]
    pub fn rows(&self, table: &str, columns: &[&str]) -> Vec<String> {
        let rows = self.item("tables", table)["rows"].as_array().unwrap();
        rows.iter().map(|row| line(row, columns)).collect()
    }

    /// Compares a ТЭП with the right answers that come with a generated house.
    #[track_caller]
    pub fn assert_answers(&self, answers: &str) {
        let answers: Value = serde_json::from_str(answers).unwrap();
        let figures = answers["tep"].as_object().unwrap().iter();
        let figures: Vec<_> = figures.map(|(id, it)| (&**id, it.as_f64().unwrap())).collect();
        self.assert_numbers(&figures);

        let columns = [
            "number",
            "storey",
            "entrance",
            "studio",
            "rooms",
            "living_area",
            "area",
            "total_area",
        ];
        let apartments = answers["apartments"].as_array().unwrap().iter();
        let apartments: Vec<_> = apartments.map(|row| line(row, &columns)).collect();
        assert_eq!(self.rows("apartments", &columns), apartments);
    }

    /// Fields and tables, without the names and hashes of the inputs.
    pub fn content(&self) -> [&Value; 2] {
        [&self.0["fields"], &self.0["tables"]]
    }

    #[track_caller]
    fn item(&self, list: &str, id: &str) -> &Value {
        let found = self.0[list].as_array().unwrap().iter().find(|item| item["id"] == id);
        found.unwrap_or_else(|| panic!("no {id} among the {list}"))
    }
}

fn line(row: &Value, columns: &[&str]) -> String {
    let cells = columns.iter().map(|column| match row.get(column).expect(column) {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Number(number) => number.as_f64().unwrap().to_string(),
        other => other.to_string(),
    });
    cells.collect::<Vec<_>>().join("|")
}
