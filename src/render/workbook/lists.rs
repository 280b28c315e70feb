//! A blank's pick-lists, and the entry that stands for a value of ours.

use super::package::Workbook;
use super::references::{self, Reference};
use super::sheet::Sheet;
use crate::document::Value;
use crate::error::Result;
use crate::text::fold;

/// An entry, with the other cells of its row: a code, or another spelling.
type Entry = (String, Vec<String>);

pub(super) enum List {
    Fixed(Vec<Entry>),
    /// By the entry chosen in the cell to its left. Where that has none, any value will do.
    Dependent {
        choices: Vec<Vec<String>>,
        entries: Vec<Vec<String>>,
    },
}

/// Without its remarks in brackets and all after them, so that titles of different versions agree.
pub(super) fn key(title: &str) -> String {
    format!(" {}", fold(title.split('(').next().unwrap_or_default()))
        .replace(" кол во", " количество")
        .trim()
        .to_owned()
}

fn rows_of(sheet: &Sheet) -> Vec<Vec<String>> {
    let cells = Vec::from_iter(&sheet.texts);
    cells
        .chunk_by(|a, b| a.0.0 == b.0.0)
        .map(|row| row.iter().map(|it| it.1.clone()).collect())
        .collect()
}

impl Workbook {
    /// The list of a cell. One that is drawn from the sheets being filled sets no limit.
    pub(super) fn list(
        &self,
        sheet: &Sheet,
        x: u32,
        y: u32,
        filled: &[String],
    ) -> Result<Option<List>> {
        let formula = sheet.tree.all("dataValidation").into_iter().find_map(|rule| {
            let cells = rule.get("sqref").or_else(|| Some(rule.all("sqref").first()?.text()))?;
            let formula = rule.all("formula1").pop()?;
            let is_own = rule.get("type")? == "list"
                && references::all(&cells).iter().any(|it| it.holds(x, y));
            is_own.then(|| formula.all("f").first().unwrap_or(&formula).text())
        });
        let Some(formula) = formula else { return Ok(None) };
        if let Some(listed) = formula.strip_prefix('"') {
            let entries = listed.trim_end_matches('"').split(',');
            return Ok(Some(List::Fixed(
                entries.map(|it| (it.trim().to_owned(), Vec::new())).collect(),
            )));
        }
        let main = self.tree(&self.main)?;
        let named = main
            .all("definedName")
            .into_iter()
            .find(|it| it.get("name").as_ref() == Some(&formula));
        let formula = named.map_or(formula, |it| it.text());
        let sheet_of = |it: &Reference| match &it.sheet {
            Some(name) => {
                self.sheets.iter().find(|own| own.name == *name && !filled.contains(name))
            }
            None => Some(sheet),
        };
        let ranges = references::all(&formula);
        let Some((range, source)) = ranges.first().and_then(|it| Some((it, sheet_of(it)?))) else {
            return Ok(None);
        };
        if formula.contains("MATCH(") || formula.contains("INDIRECT(") {
            let choices = ranges.iter().filter_map(sheet_of).find(|it| it.name != source.name);
            return Ok(choices
                .map(|it| List::Dependent { choices: rows_of(it), entries: rows_of(source) }));
        }
        let entry = |((y, _), text): (&(u32, u32), &String)| {
            (text.clone(), source.texts.range((*y, 0)..(y + 1, 0)).map(|it| it.1.clone()).collect())
        };
        let entries = source.texts.iter().filter(|((y, x), _)| range.holds(*x, *y)).map(entry);
        Ok(Some(Vec::from_iter(entries)).filter(|it| !it.is_empty()).map(List::Fixed))
    }
}

impl List {
    /// `None` when the list has no one entry for it.
    pub fn pick(&self, value: &Value, left: &Value) -> Option<Value> {
        let entries = match self {
            Self::Fixed(entries) => entries.clone(),
            Self::Dependent { choices, entries } => {
                let codes = choices
                    .iter()
                    .find(|row| row.contains(&left.display(0)))
                    .and_then(|row| row.get(1..));
                let own = entries.iter().filter(|row| codes.is_some_and(|it| it.contains(&row[0])));
                own.filter_map(|row| Some((row.last()?.clone(), Vec::new()))).collect()
            }
        };
        let (text, count) = (value.display(0), value.as_number());
        if entries.is_empty() {
            let is_numeric =
                ["(целое", "(вещественное"].iter().any(|it| left.display(0).contains(it));
            return Some(
                crate::values::number::parse(&text)
                    .filter(|_| is_numeric && count.is_none())
                    .map_or(value.clone(), Value::Number),
            );
        }
        // 2 is «2-комнатные», and 9 is «7 и более комнат».
        let is_count = |entry: &str| {
            let own = fold(entry).split(' ').next().and_then(crate::values::number::parse);
            own.zip(count).is_some_and(|(own, count)| {
                own == count || own < count && entry.contains("и более")
            })
        };
        let tests: [&dyn Fn(&Entry) -> bool; 4] = [
            &|it| it.0.trim() == text,
            &|it| count.is_none() && key(&it.0) == key(&text),
            &|it| count.is_none() && it.1.iter().any(|other| fold(other) == fold(&text)),
            &|it| is_count(&it.0),
        ];
        tests.into_iter().find_map(|fits| {
            match Vec::from_iter(entries.iter().filter(|it| fits(it)))[..] {
                [(only, _)] => Some(Value::Text(only.clone())),
                _ => None,
            }
        })
    }
}
