//! A project file to fill in: the settings, and the figures that nothing gives yet.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use polars::prelude::DataFrame;

use super::assembly::Assembly;
use crate::document::Status;
use crate::error::Result;
use crate::pipeline::engine::{Engine, Scope};
use crate::pipeline::setup::definitions::{Across, Figure, FigureSection};
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::setup::library::FORMAT_VERSION;
use crate::pipeline::sql::Query;

const OPENING: &str = "\
# Файл проекта vedomost: то, чего нет в модели, и настройки расчёта.
# Передайте его командам так: --project <этот файл>.
# Впишите значения между кавычками; пустое значение ничего не задаёт.
# Если в тексте есть прямые кавычки, возьмите его в одинарные: 'ООО \"Пример\"'.
";

/// By the building, where that matters, and the figure's position: its scope and its id.
type Askable<'a> = BTreeMap<(Option<&'a str>, usize), (Scope, &'a str)>;

impl Engine {
    pub fn project_file_template(&self, documents: &[String]) -> Result<String> {
        let definitions = &self.setup.definitions;
        let mut text = format!(
            "{OPENING}version = {FORMAT_VERSION}\n\n# Настройки. Чтобы изменить, уберите # в начале строки.\n[settings]\n"
        );
        for (name, setting) in &definitions.settings {
            let default = setting.default.as_ref().map_or("\"\"".to_owned(), ToString::to_string);
            let unit = setting.unit.as_ref().map(|it| format!(", {it}")).unwrap_or_default();
            let titles = setting.titles.iter().map(|(value, title)| format!("'{value}' — {title}"));
            let choices = match setting.titles.is_empty() {
                true => listed(&setting.choices),
                false => titles.map(|it| format!("\n#   {it}")).collect(),
            };
            let example = setting.example.iter().map(|it| it.replace('\n', " "));
            let example = String::from_iter(example.map(|it| format!("# {it}\n")));
            let _ =
                writeln!(text, "# {}{unit}{choices}\n{example}# {name} = {default}", setting.title);
        }
        let mut heading = None;
        for (building, position) in self.lacking_figures(documents)? {
            let Some((id, figure)) = definitions.figures.get_index(position) else { continue };
            let (section, key) = id.split_once('.').unwrap_or_default();
            if heading.replace((building, section)) != Some((building, section)) {
                let FigureSection { title, is_repeated } = &definitions.sections[section];
                let _ = match building {
                    Some(name) => writeln!(
                        text,
                        "\n# {title}\n[buildings.{}.{section}]",
                        toml::Value::from(name)
                    ),
                    None if *is_repeated => writeln!(
                        text,
                        "\n# {title}. Если их несколько, повторите раздел\n[[{section}]]"
                    ),
                    None => writeln!(text, "\n# {title}\n[{section}]"),
                };
            }
            let _ = writeln!(text, "# {}\n{key} = \"\"", prompt(&figure.it));
        }
        Ok(text)
    }

    /// Each figure by its position, with the building that lacks it when that matters.
    fn lacking_figures(&self, documents: &[String]) -> Result<BTreeSet<(Option<&str>, usize)>> {
        let mut lacking = BTreeSet::new();
        for (place, (scope, id)) in self.askable_figures(documents)? {
            if self.at(scope).outcome(id)?.status >= Status::Estimated {
                lacking.insert(place);
            }
        }
        Ok(lacking)
    }

    /// The figures that have a field in the document's form.
    pub fn asked_for(&self, document: &str) -> Result<BTreeSet<&str>> {
        Ok(self.askable_figures(&[document.to_owned()])?.into_values().map(|it| it.1).collect())
    }

    /// The figures that the user may supply for these documents, in the order of the project file.
    pub(super) fn askable_figures(&self, documents: &[String]) -> Result<Askable<'_>> {
        let definitions = &self.setup.definitions;
        let is_empty = self.model.table("files")?.height() == 0;
        let mut askable = BTreeMap::new();
        for (id, pipeline) in definitions
            .pipelines
            .iter()
            .filter(|(id, _)| documents.is_empty() || documents.contains(id))
        {
            let assembly = Assembly::new(self, id, pipeline)?;
            let mut wanted = Vec::new();
            for scope in assembly.scopes()? {
                if is_empty || !documents.is_empty() || assembly.has_data(scope)? {
                    for slot in assembly.slots(scope)? {
                        let id = slot.definition.figure.get_ref();
                        let is_optional =
                            slot.is_optional.unwrap_or(definitions.figures[id].it.optional);
                        let fields = self.fields_for(id, slot.scope, is_optional)?;
                        wanted.extend(fields.into_iter().map(|it| (it, slot.scope)));
                    }
                    wanted.retain(|(_, scope)| !matches!(scope, Scope::Entry(_)));
                    let signatures = pipeline
                        .it
                        .signatures
                        .iter()
                        .filter_map(|signature| signature.figure.as_ref());
                    wanted.extend(signatures.map(|figure| (figure.get_ref().as_str(), scope)));
                }
            }
            for (id, scope) in wanted {
                let Some((position, _, figure)) = definitions.figures.get_full(id) else {
                    continue;
                };
                let is_own = figure.it.across != Across::Project;
                let scopes =
                    if is_own { assembly.buildings_in(scope)? } else { vec![(scope, None)] };
                for (scope, name) in scopes {
                    askable
                        .insert((name.filter(|_| scope != Scope::Project), position), (scope, id));
                }
            }
        }
        Ok(askable)
    }

    /// The user's tables that have rows to complete, each with those rows.
    pub fn tables_to_complete(&self) -> Result<Vec<(&str, DataFrame)>> {
        let mut tables = Vec::new();
        for (name, _) in self.setup.definitions.tables.iter().filter(|it| !it.1.is_optional) {
            tables.extend(self.rows_to_complete(name)?.map(|rows| (name.as_str(), rows)));
        }
        Ok(tables)
    }

    pub fn rows_to_complete(&self, name: &str) -> Result<Option<DataFrame>> {
        let definitions = &self.setup.definitions;
        let query = definitions.tables.get(name).and_then(|table| table.to_complete.as_ref());
        let rows = query.zip(definitions.library.get(&format!("tables/{name}.toml")));
        let rows =
            rows.map(|(query, file)| self.at(Scope::Project).run(Query::inline(file, query)));
        Ok(rows.transpose()?.filter(|rows| rows.height() > 0))
    }
}

fn prompt(figure: &Figure) -> String {
    let form = match figure.kind {
        Kind::Date => Some("ДД.ММ.ГГГГ"),
        Kind::Boolean => Some("да или нет"),
        _ => None,
    };
    let expected = figure.domains.expected(figure.kind);
    let choices = figure.domains.choices().filter(|_| figure.domains.is_list());
    let parts = [
        Some(figure.title.as_str()),
        figure.unit.as_deref(),
        form.or(expected.as_deref()),
        figure.optional.then_some("если есть"),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ").replace('\n', " ")
        + &listed(&Vec::from_iter(figure.choices.iter().chain(choices).cloned()))
}

fn listed(choices: &[String]) -> String {
    if choices.is_empty() {
        String::new()
    } else {
        format!(". Одно из: {}", choices.join("; "))
    }
}
