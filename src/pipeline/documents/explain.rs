//! A figure traced to its rule and elements, as text for a terminal.

use super::assembly::Assembly;
use crate::error::{Error, Result};
use crate::pipeline::engine::cells::optional_texts;
use crate::pipeline::engine::{Engine, Scope};
use crate::text::suggestion;

impl Engine {
    /// Explains `document.field`, `document.item` or a figure's own id.
    pub fn explain(&self, name: &str) -> Result<String> {
        let elements = self.model.names()?;
        let columns =
            ["guid", "class", "name", "long_name"].map(|column| optional_texts(&elements, column));
        let columns = columns.into_iter().collect::<Result<Vec<_>>>()?;
        let describe = |element: u32| {
            // Equipment that only the user's table has is in no row.
            let cells = columns.iter().filter(|it| (element as usize) < it.len());
            let cells = cells.filter_map(|column| column.get(element as usize));
            cells.collect::<Vec<_>>().join("  ")
        };
        let mut text = String::new();
        for (id, scope) in self.figures_named(name)? {
            let (figure, outcome) =
                (&self.setup.definitions.figures[&id], self.at(scope).outcome(&id)?);
            let unit = figure.it.unit.as_deref().unwrap_or_default();
            let mut line = |line: String| text.extend([line.trim_end(), "\n"]);
            line(format!(
                "{} ({id}): {} {unit}",
                figure.it.title,
                outcome.value.display(outcome.decimals)
            ));
            line(format!("Здание: {}", self.building_name(scope)?.unwrap_or("весь проект")));
            line(format!("Источник: {}", outcome.status.label()));
            figure.it.rule.iter().for_each(|rule| line(format!("Правило: {rule}")));
            line(format!(
                "Определён в файле: {}",
                self.setup.definitions.file(figure).path.display()
            ));
            outcome.note().iter().for_each(|note| line(format!("Примечание: {note}")));
            if outcome.status >= crate::document::Status::Estimated {
                self.setup
                    .definitions
                    .hint_of(&id)
                    .iter()
                    .for_each(|hint| line(format!("Что сделать: {hint}")));
            }
            line(format!("Элементы ({}):", outcome.parts.len()));
            for (element, value) in &outcome.parts {
                line(format!("  {:>10}  {}", value.display(outcome.decimals), describe(*element)));
                outcome.details.get(element).iter().for_each(|it| line(format!("{:14}{it}", "")));
            }
            for (reason, elements) in &outcome.left_out {
                line(format!("Не учтены {reason} ({}):", elements.len()));
                elements.iter().for_each(|element| line(format!("  {}", describe(*element))));
            }
            line(String::new());
        }
        Ok(text)
    }

    fn figures_named(&self, name: &str) -> Result<Vec<(String, Scope)>> {
        let definitions = &self.setup.definitions;
        let (document, field) = name.split_once('.').unwrap_or((name, ""));
        let mut found = Vec::new();
        if let Some(pipeline) = definitions.pipelines.get(document) {
            let assembly = Assembly::new(self, document, pipeline)?;
            for scope in assembly.scopes()? {
                let slots = assembly.slots(scope)?.into_iter();
                let named = slots.filter(|slot| {
                    [Some(&*slot.id), Some(slot.definition.id()), slot.item.as_deref()]
                        .contains(&Some(field))
                });
                found.extend(named.map(|slot| (slot.figure.clone(), slot.scope)));
            }
        }
        if found.is_empty() && definitions.figures.contains_key(name) {
            found.extend(
                self.building_scopes()?.into_iter().map(|(scope, _)| (name.to_owned(), scope)),
            );
        }
        match found.is_empty() {
            true => Err(Error::new(format!("нет показателя «{name}»"))
                .at("--figure")
                .hint(suggestion(name, definitions.figures.keys().map(String::as_str)))),
            false => Ok(found),
        }
    }
}
