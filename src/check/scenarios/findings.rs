//! Faults that IDS cannot express, found by the view `check_findings`.

use std::collections::BTreeMap;

use super::numbers::{self, Numbers};
use super::{Scenarios, clashes, rows};
use crate::document::Gap;
use crate::error::Result;
use crate::pipeline::Engine;
use crate::text::natural_key;

/// The limit of the 2022 draft, in its larger reading.
const MOST_MEGABYTES: usize = 500;
const MEGABYTE: usize = 1 << 20;

pub(super) struct Finding {
    pub rule: String,
    /// The chosen scenarios that it fails. With none it is advice.
    pub scenarios: Numbers,
    pub gap: Gap,
    /// The gap's message less the scenarios.
    pub message: String,
}

impl Finding {
    fn new(rule: &str, scenarios: Numbers, subject: &str, message: &str, hint: &str) -> Self {
        let weight = match scenarios.is_empty() {
            true => "На итог проверки не влияет.".to_owned(),
            false => format!("Мешает {}.", numbers::list(&scenarios)),
        };
        let gap = Gap {
            subject: subject.to_owned(),
            message: format!("{message} {weight}"),
            hint: Some(hint.to_owned()),
            ..Gap::default()
        };
        Self { rule: rule.to_owned(), scenarios, gap, message: message.to_owned() }
    }
}

impl Scenarios {
    /// Rows that say the same thing become one finding with all their elements.
    pub fn examine(&mut self, engine: &Engine) -> Result<()> {
        let rows = rows::of_frame(&engine.named_query("scenario_findings", &[])?)?;
        let mut grouped: BTreeMap<_, Vec<&str>> = BTreeMap::new();
        for row in &rows {
            let cells = ["rule", "scenarios", "subject", "message", "hint"].map(|id| row.get(id));
            grouped.entry((natural_key(cells[2]), cells)).or_default().extend(row.filled("guid"));
        }
        for ((_, [rule, listed, subject, message, hint]), mut guids) in grouped {
            let scenarios =
                self.chosen_among(listed).map_err(|error| error.at("check_findings"))?;
            if scenarios.is_empty() && !listed.is_empty() {
                continue;
            }
            guids.sort_unstable();
            guids.dedup();
            let mut finding = Finding::new(rule, scenarios, subject, message, hint);
            finding.gap.elements = guids.into_iter().map(str::to_owned).collect();
            self.findings.push(finding);
        }
        self.clashes = self.seeks_clashes().then(|| clashes::table(engine)).transpose()?;
        Ok(())
    }

    /// The model tables do not hold the sizes of files.
    pub(in crate::check) fn weigh(&mut self, file: &str, bytes: usize) {
        self.findings.extend(too_large(file, bytes));
    }
}

fn too_large(file: &str, bytes: usize) -> Option<Finding> {
    (bytes > MOST_MEGABYTES * MEGABYTE).then(|| {
        let message = format!(
            "Размер — {} МБ, а проект стандарта 2022 года допускает {MOST_MEGABYTES} МБ.",
            bytes.div_ceil(MEGABYTE)
        );
        let hint = "Разделите модель по секциям или разделам.";
        Finding::new("file_size", Numbers::new(), &format!("Файл {file}"), &message, hint)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_over_the_limit_gets_advice_and_fails_nothing() {
        assert!(too_large("a.ifc", 500 * MEGABYTE).is_none());
        let finding = too_large("a.ifc", 500 * MEGABYTE + 1).unwrap();
        assert!(finding.gap.message.contains("501 МБ") && finding.scenarios.is_empty());
    }
}
