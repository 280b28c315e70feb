//! Fills a portal's blank, which has no placeholders, by the titles of its sheets and columns.

use indexmap::IndexSet;

use super::Filled;
use super::lists::key;
use super::package::Workbook;
use super::references;
use super::sheet::Sheet;
use crate::document::{Table, Value};
use crate::error::Result;

const MOST_HEADER_ROWS: u32 = 5;
/// A table with this column has a row for each entry of a list, so a row that is not in it is left out.
const PARAMETER: &str = "parameter";

impl Sheet {
    /// The first row beneath the header and anything that the user has typed.
    fn first_free_row(&self) -> u32 {
        let frozen = self
            .tree
            .all("pane")
            .into_iter()
            .filter(|it| it.get("state").is_some())
            .filter_map(|it| it.number("ySplit"));
        let merges = self
            .tree
            .all("mergeCell")
            .into_iter()
            .flat_map(|it| references::all(&it.get("ref").unwrap_or_default()));
        let header = frozen
            .chain(merges.filter_map(|it| Some(it.to?.row)))
            .filter(|row| *row <= MOST_HEADER_ROWS);
        header.chain(self.texts.keys().map(|(row, _)| *row)).max().unwrap_or(0) + 1
    }

    /// The lowest title of each column.
    fn titles(&self) -> std::collections::BTreeMap<u32, &str> {
        let cells = self.texts.range(..(MOST_HEADER_ROWS + 1, 0));
        let frozen = self
            .tree
            .all("pane")
            .into_iter()
            .find_map(|it| it.number("ySplit"))
            .unwrap_or(MOST_HEADER_ROWS);
        let titles = cells
            .filter(|((row, _), text)| *row <= frozen.max(2) && text.contains(char::is_alphabetic));
        titles.map(|((_, column), text)| (*column, text.as_str())).collect()
    }

    /// The column with this title, or the only one whose title begins as it does.
    fn column(&self, title: &str) -> Option<u32> {
        let (wanted, titles) = (format!("{} ", key(title)), self.titles());
        let keys = Vec::from_iter(titles.iter().map(|(at, text)| (*at, format!("{} ", key(text)))));
        let alike = Vec::from_iter(
            keys.iter().filter(|(_, own)| own.starts_with(&wanted) || wanted.starts_with(own)),
        );
        alike
            .iter()
            .find(|(_, own)| *own == wanted)
            .or(alike.first().filter(|_| alike.len() == 1))
            .map(|it| it.0)
    }
}

impl Workbook {
    fn sheet_for(&self, title: &str) -> Option<usize> {
        self.sheets.iter().position(|it| it.is_visible && key(&it.name) == key(title))
    }

    pub fn has_sheet(&self, title: &str) -> bool {
        self.sheet_for(title).is_some()
    }

    pub fn fill_by_titles(mut self, tables: &[&Table]) -> Result<Filled> {
        let own = |table: &Table| self.sheet_for(table.sheet.as_ref().unwrap_or(&table.title));
        let places = Vec::from_iter(tables.iter().map(|it| own(it)));
        let filled =
            Vec::from_iter(places.iter().flatten().map(|at| self.sheets[*at].name.clone()));
        let mut remarks = IndexSet::new();
        for (table, at) in tables.iter().zip(places).filter(|(table, _)| !table.rows.is_empty()) {
            match at {
                Some(at) => self.fill_sheet(at, table, &filled, &mut remarks)?,
                None => {
                    _ = remarks.insert(format!(
                        "нет листа «{}»: не размещено строк: {}",
                        table.title,
                        table.rows.len()
                    ))
                }
            }
        }
        self.forget_results()?;
        Ok(Filled { bytes: self.bytes()?, remarks: remarks.into_iter().collect() })
    }

    fn fill_sheet(
        &mut self,
        at: usize,
        table: &Table,
        filled: &[String],
        remarks: &mut IndexSet<String>,
    ) -> Result<()> {
        let sheet = &self.sheets[at];
        let (name, mut y, mut columns) = (sheet.name.clone(), sheet.first_free_row(), Vec::new());
        let mut remark = |text: String| _ = remarks.insert(format!("лист «{name}»: {text}"));
        for (position, column) in table.columns.iter().enumerate().filter(|it| !it.1.hidden) {
            let empty = table.rows.iter().filter(|row| row[position] == Value::Null).count();
            match sheet.column(&column.title).filter(|x| columns.iter().all(|(_, own, _)| own != x))
            {
                Some(x) => {
                    columns.push((position, x, self.list(sheet, x, y, filled)?));
                    if empty > 0 {
                        remark(format!(
                            "в столбце «{}» нет значений: {empty} из {}",
                            column.title,
                            table.rows.len()
                        ));
                    }
                }
                None if empty < table.rows.len() => {
                    remark(format!("нет столбца «{}», его значения не размещены", column.title))
                }
                None => {}
            }
        }
        for (_, title) in
            sheet.titles().into_iter().filter(|(x, _)| columns.iter().all(|it| it.1 != *x))
        {
            remark(format!(
                "столбец «{}» заполните сами",
                title.split_whitespace().collect::<Vec<_>>().join(" ")
            ));
        }
        let is_of_parameters = table.columns.iter().any(|it| it.id == PARAMETER);
        for row in &table.rows {
            let (mut cells, mut is_whole) = (Vec::<(u32, Value)>::new(), true);
            for (position, x, list) in columns.iter().filter(|it| row[it.0] != Value::Null) {
                let (value, left) =
                    (&row[*position], cells.last().map_or(&Value::Null, |it| &it.1));
                match list.as_ref().map_or(Some(value.clone()), |list| list.pick(value, left)) {
                    Some(value) => cells.push((*x, value)),
                    None => {
                        let title = &table.columns[*position].title;
                        remark(format!(
                            "«{}» нет в списке столбца «{title}», выберите сами",
                            value.display(0)
                        ));
                        is_whole = false;
                    }
                }
            }
            if is_whole || !is_of_parameters {
                cells.iter().for_each(|(x, value)| self.sheets[at].put(*x, y, value));
                y += 1;
            }
        }
        Ok(())
    }
}
