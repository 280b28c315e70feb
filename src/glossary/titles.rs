//! The Russian title of each thing that has an id, from the built-in definitions.

use std::collections::HashMap;
use std::sync::LazyLock;

use include_dir::File;

use crate::read::delimited::Rows;
use crate::read::step::{Class, version_of};
use crate::runtime::embedded::PIPELINES;

/// Titles by id.
type Titles = HashMap<String, String>;

fn text_of(path: &str) -> &'static str {
    PIPELINES.get_file(path).and_then(File::contents_utf8).unwrap_or_default()
}

/// Two columns of a built-in CSV file.
pub(super) fn pairs(path: &str, columns: [&str; 2]) -> Vec<(String, String)> {
    let mut rows = Rows::new(text_of(path), ';').flatten().filter(|it| it.cells.len() > 1);
    let header = rows.next().map(|it| it.cells).unwrap_or_default();
    let [key, title] = columns.map(|name| header.iter().position(|it| it.to_string() == name));
    rows.filter_map(|row| Some((row.cell(key?).to_string(), row.cell(title?).to_string())))
        .collect()
}

/// Each TOML file of a folder, under its name.
fn definitions(folder: &str) -> impl Iterator<Item = (&'static str, toml::Table)> {
    PIPELINES.get_dir(folder).into_iter().flat_map(|it| it.files()).filter_map(|file| {
        let name = file.path().file_name()?.to_str()?.strip_suffix(".toml")?;
        Some((name, file.contents_utf8()?.parse().ok()?))
    })
}

/// A definition's title, without the explanation that may follow it.
pub(crate) fn short(title: &str) -> &str {
    let stop =
        title.match_indices(". ").find(|it| title[it.0 + 2..].starts_with(char::is_uppercase));
    let ends =
        [": ", "; ", ", руб", ", кг", " (", " — "].into_iter().filter_map(|it| title.find(it));
    &title[..ends.chain(stop.map(|it| it.0)).min().unwrap_or(title.len())]
}

fn title_in(definition: &toml::Table) -> Option<String> {
    Some(short(definition.get("title")?.as_str()?).to_owned())
}

fn entries<'a>(file: &'a toml::Table, key: &str) -> impl Iterator<Item = (&'a String, String)> {
    let entries = file.get(key).and_then(toml::Value::as_table).into_iter().flatten();
    entries.filter_map(|(id, it)| Some((id, title_in(it.as_table()?)?)))
}

pub(super) static TABLES: LazyLock<Titles> = LazyLock::new(|| {
    definitions("tables").filter_map(|(id, it)| Some((id.to_owned(), title_in(&it)?))).collect()
});

pub(super) static SETTINGS: LazyLock<Titles> = LazyLock::new(|| {
    let mut titles = Titles::new();
    for (_, file) in definitions("settings") {
        titles.extend(entries(&file, "settings").map(|(id, title)| (id.clone(), title)));
    }
    titles
});

/// By `section.key`, and each section by its own name.
pub(super) static FACTS: LazyLock<Titles> = LazyLock::new(|| {
    let mut titles = Titles::new();
    for (section, file) in definitions("figures") {
        titles.extend(title_in(&file).map(|title| (section.to_owned(), title)));
        titles.extend(entries(&file, "figures").map(|(id, it)| (format!("{section}.{id}"), it)));
    }
    titles
});

static ROWS: LazyLock<Vec<(String, String)>> =
    LazyLock::new(|| pairs("glossary.csv", ["term", "title"]));

fn is_word(term: &str) -> bool {
    term.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')
}

/// The rows whose term is several words, each with what is said in its place.
pub(super) fn phrases() -> &'static [(String, String)] {
    static PHRASES: LazyLock<Vec<(String, String)>> =
        LazyLock::new(|| ROWS.iter().filter(|it| !is_word(&it.0)).cloned().collect());
    &PHRASES
}

/// The glossary's own words, and the properties of ПНСТ 909 under the standard's titles.
static TERMS: LazyLock<Titles> = LazyLock::new(|| {
    let mut titles = Titles::from_iter(ROWS.iter().filter(|it| is_word(&it.0)).cloned());
    for (names, title) in pairs("tables/requirements.csv", ["attribute", "title"]) {
        for name in names.split('|').filter(|it| it.is_ascii()) {
            titles.entry(name.trim().to_owned()).or_insert_with(|| title.clone());
        }
    }
    titles
});

/// Of a property, a quantity, a type's keyword or a class. A class with no title takes its nearest ancestor's.
pub(crate) fn term(name: &str) -> Option<&'static str> {
    let own = |name: &str| TERMS.get(name).map(String::as_str);
    own(name).or_else(|| {
        name.strip_prefix("Ifc").or(name.strip_prefix("IFC"))?;
        let lineage = Class::new(name, version_of("IFC4X3")?).lineage;
        lineage.iter().find_map(|it| own(it)).or(own("IfcRoot").filter(|_| !lineage.is_empty()))
    })
}
