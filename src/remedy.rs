//! Where a gap is mended. Whatever finds the gap says so, and each front end has its own words.

use serde::Serialize;

/// A place where a gap can be mended.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Remedy {
    /// Give a value in the project file.
    #[non_exhaustive]
    Fact {
        /// As `section.key`.
        figure: String,
        /// The building whose own value it is, if the project has several.
        building: Option<String>,
    },
    /// Change a setting of the project file.
    #[non_exhaustive]
    Setting {
        /// Such as `quantities`.
        name: String,
    },
    /// Add to one of the user's tables, or put it right.
    #[non_exhaustive]
    Table {
        /// Such as `prices`.
        name: String,
    },
    /// Correct the rooms that are the gap's elements.
    Room,
    /// Change the model, or export it in another way.
    Model,
}

impl Remedy {
    /// As queries and figures write it: `fact:SECTION.KEY`, `setting:NAME`, `table:NAME`, `room` or `model`.
    pub(crate) fn parse(word: &str) -> Option<Self> {
        Some(match word.split_once(':').unwrap_or((word, "")) {
            ("fact", figure) => Self::Fact { figure: figure.to_owned(), building: None },
            ("setting", name) => Self::Setting { name: name.to_owned() },
            ("table", name) => Self::Table { name: name.to_owned() },
            ("room", "") => Self::Room,
            ("model", "") => Self::Model,
            _ => return None,
        })
    }
}

/// The advice as files and the command line give it, with the names that the project file and
/// `--table` take.
pub(crate) fn printed(advice: Option<&str>, remedies: &[Remedy]) -> Option<String> {
    let mut sections: indexmap::IndexMap<String, Vec<&str>> = Default::default();
    let mut places = Vec::new();
    for remedy in remedies {
        match remedy {
            Remedy::Fact { figure, building } => {
                let (section, key) = figure.split_once('.').unwrap_or_default();
                let owner = building.as_deref().map(toml::Value::from);
                let owner = owner.map(|name| format!("buildings.{name}.")).unwrap_or_default();
                sections.entry(format!("{owner}{section}")).or_default().push(key);
            }
            Remedy::Setting { name } => places.push(format!("настройка {name}")),
            Remedy::Table { name } => places.push(format!("таблица {name}")),
            Remedy::Room => places.push("«Планы» на странице".to_owned()),
            Remedy::Model => {}
        }
    }
    let places = (!places.is_empty()).then(|| format!("Где: {}.", places.join(", ")));
    let opening = if advice.is_some() { "Либо задайте" } else { "Задайте" };
    let facts = sections.iter().map(|(section, keys)| {
        format!("{opening} в файле проекта: [{section}] {}.", keys.join(", "))
    });
    let sentences = advice.map(str::to_owned).into_iter().chain(places).chain(facts);
    sentences.reduce(|all, next| format!("{all} {next}"))
}
