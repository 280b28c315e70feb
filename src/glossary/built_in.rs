//! Every built-in text, read as a user reads it.

use super::*;

/// Names of formats, programs and standards, and the symbols of the standards that we follow.
const NAMES: &str = include_str!("../../tests/foreign_words.txt");

/// The texts of a file that may reach a reader: all of its Russian strings but patterns.
fn texts(path: &str, source: &str) -> Vec<String> {
    fn of_sql(sql: &str) -> Vec<String> {
        let strings = pattern!(r"--.*|'((?:[^']|'')*)'").captures_iter(sql);
        strings.filter_map(|it| Some(it.get(1)?.as_str().to_owned())).collect()
    }
    fn of_toml(key: &str, value: &toml::Value) -> Vec<String> {
        match value {
            toml::Value::String(text) if text.contains("SELECT") => of_sql(text),
            // Only texts that pass through the glossary may have terms.
            toml::Value::String(text) if key == "title" && has_terms(text) => vec![quoted(text)],
            toml::Value::String(text) => vec![text.clone()],
            toml::Value::Array(all) => all.iter().flat_map(|it| of_toml(key, it)).collect(),
            toml::Value::Table(table) => {
                let is_set =
                    |key: &str| table.get(key).is_some_and(|it| it.as_bool() == Some(true));
                let is_guid = table.get("id").and_then(|it| it.as_str()?.find("guid")).is_some();
                let is_unseen =
                    is_guid || ["hidden", "modeller", "exchange_only"].into_iter().any(is_set);
                let seen = table.iter().filter(|(key, _)| {
                    !is_unseen && !["aliases", "to_complete"].contains(&key.as_str())
                });
                seen.flat_map(|(key, it)| of_toml(key, it)).collect()
            }
            _ => Vec::new(),
        }
    }
    let mut all = match path.rsplit('.').next() {
        Some("sql") => of_sql(source),
        Some("toml") => of_toml("", &without_advanced_columns(source.parse().unwrap())),
        _ => Vec::new(),
    };
    all.retain(|it| {
        pattern!("[а-я]{3}").is_match(it) && !pattern!(r"\(\?|\S\|\S|\*\||\|\*|\*$|\\").is_match(it)
    });
    all
}

/// A grid shows these only to the modeller.
fn without_advanced_columns(mut file: toml::Table) -> toml::Value {
    let grid = file.get("grid").cloned().unwrap_or(toml::Table::new().into());
    let advanced =
        grid.get("advanced").and_then(toml::Value::as_array).cloned().unwrap_or_default();
    if let Some(toml::Value::Array(columns)) = file.get_mut("columns") {
        columns.retain(|it| grid.get("is_advanced").is_none() && !advanced.contains(&it["id"]));
    }
    file.into()
}

fn foreign_words(text: &str) -> Vec<&str> {
    let is_foreign = |word: &&str| {
        pattern!("[A-Za-z]{2}").is_match(word) && !NAMES.split_whitespace().any(|it| it == *word)
    };
    let is_file = |word: &&str| [".xlsx", ".xml", ".ifc"].iter().any(|it| word.ends_with(it));
    words()
        .find_iter(text)
        .map(|it| it.as_str())
        .filter(|it| is_foreign(it) && !is_file(it))
        .collect()
}

/// A hint may need a rare model, so every text is read where it is written.
#[test]
fn no_built_in_text_keeps_a_foreign_word() {
    let mut folders = vec![&crate::runtime::embedded::PIPELINES];
    let mut all = Vec::new();
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        for file in folder.files() {
            let path = file.path().to_string_lossy();
            all.extend(
                texts(&path, file.contents_utf8().unwrap())
                    .into_iter()
                    .map(|it| (path.clone(), it)),
            );
        }
    }
    for (path, column) in [("requirements", "title"), ("requirement_subjects", "hint")] {
        let rows = titles::pairs(&format!("tables/{path}.csv"), [column, column]);
        all.extend(rows.into_iter().map(|it| (path.into(), it.0)));
    }
    let problems =
        pattern!(r#""([А-Я][^"]*)""#).captures_iter(include_str!("../model/problems.rs"));
    all.extend(problems.map(|it| ("problems.rs".into(), it[1].to_owned())));
    assert!(all.len() > 2000);
    let mut faults = Vec::new();
    for (path, text) in all {
        let read = plain(&text.replace("{building}", ""));
        if !foreign_words(&read).is_empty() {
            faults.push(format!("{path}: {:?} in {read}", foreign_words(&read)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert_eq!(foreign_words(&plain("Укажите --out и table_x в XLSX")), ["out", "table_x"]);
}
