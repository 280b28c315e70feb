//! Gaps for what the user's tables say in vain.

use indexmap::IndexMap;

use super::assembly::Assembly;
use crate::document::Gap;
use crate::error::Result;
use crate::read::account::places;
use crate::read::candidates::file_name;
use crate::remedy::Remedy;

/// Past this many, the rows of a file that have one remark share a gap: a price list has thousands.
const MOST_TOLD_APART: usize = 10;
const ADVICE: &str = "Сверьте строку с моделью или удалите её.";

impl Assembly<'_> {
    /// Of each table that the document depends on.
    pub(super) fn user_row_gaps(&self) -> Result<Vec<Gap>> {
        let (setup, mut gaps) = (&self.engine.setup, Vec::new());
        for table in self.engine.user_tables_of(self.id) {
            let files = Vec::from_iter(setup.tables.user_files(&table));
            let declared = setup.definitions.table_read_as(&table);
            let advice = declared.and_then(|(_, it)| it.hint.as_deref()).unwrap_or(ADVICE);
            for remarks in self.engine.row_remarks(&table)?.iter() {
                let file = files[remarks.part];
                let mut add =
                    |place: Option<&str>, line, message: String, advice: Option<String>| {
                        let place = place.map(|it| format!(", {it}")).unwrap_or_default();
                        let remedies = vec![Remedy::Table { name: file.table.clone() }];
                        let subject = format!("Файл {}{place}", file_name(&file.path));
                        gaps.push(
                            Gap { subject, message, line, ..Gap::default() }
                                .mended_by(advice, remedies),
                        );
                    };
                for remark in &file.remarks {
                    let said = remark.details();
                    add(
                        said.place.as_deref(),
                        None,
                        sentence(&said.cause),
                        said.hint.as_deref().map(sentence),
                    );
                }
                let mut alike = IndexMap::<_, Vec<_>>::new();
                for (line, (opening, remark)) in &remarks.rows {
                    alike.entry(remark).or_default().push((*line, opening));
                }
                for (remark, rows) in alike {
                    for rows in
                        rows.chunks(if rows.len() > MOST_TOLD_APART { rows.len() } else { 1 })
                    {
                        let lines = Vec::from_iter(rows.iter().map(|it| it.0));
                        let message = match rows {
                            [(_, opening)] => format!("Строка «{opening}» {remark}."),
                            _ => format!(
                                "Таких строк: {}, первая — «{}». Каждая {remark}.",
                                rows.len(),
                                rows[0].1
                            ),
                        };
                        add(
                            Some(&places(file.sheet.as_deref(), &lines)),
                            lines.first().copied(),
                            message,
                            Some(advice.to_owned()),
                        );
                    }
                }
            }
        }
        Ok(gaps)
    }
}

fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).chain(['.']).collect()
}
