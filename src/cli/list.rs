//! `list`: what the pipelines define, read from the definitions so that no page has to repeat them.

use super::Report;
use super::arguments::List;
use crate::error::{Error, Result};
use crate::model::Measuring;
use crate::pipeline::{Definitions, Setup};
use crate::project::{Options, Project};
use crate::render::Format;
use crate::text::suggestion;

pub(super) fn list(arguments: &List) -> Result<Report> {
    let setup = Options { pipelines: arguments.pipelines.clone(), ..Options::default() }.setup()?;
    match (&arguments.document, &arguments.table, &arguments.view) {
        (Some(id), ..) => document(&setup, id),
        (_, Some(name), _) => table(&setup, name),
        (.., Some(Some(name))) => view(setup, name),
        (.., Some(None)) => Ok(views(&setup)),
        (None, None, None) => Ok(documents_and_tables(&setup)),
    }
}

fn documents_and_tables(setup: &Setup) -> Report {
    let mut report = Report::default();
    report.line("Документы (--documents):");
    for (id, pipeline) in &setup.definitions.pipelines {
        let common = Format::ALL.iter().map(|format| format.extension().to_owned());
        let own = pipeline.it.exchanges.iter().map(|it| format!("{} ({})", it.format, it.title));
        report.line(format!("\n  {id} — {}", pipeline.it.title));
        report.line(format!("    Нужно: {}", pipeline.it.needs));
        report.line(format!("    Форматы: {}", common.chain(own).collect::<Vec<_>>().join(", ")));
    }
    report.line("\nСвои таблицы (--table ИМЯ=ФАЙЛ); подробности покажет list --table ИМЯ:");
    for (name, table) in &setup.definitions.tables {
        let columns: Vec<&str> = table.columns.iter().map(|column| column.id.as_str()).collect();
        report.line(format!("\n  {name} — {}\n    Столбцы: {}", table.title, columns.join(", ")));
    }
    report
}

fn document(setup: &Setup, id: &str) -> Result<Report> {
    let definitions = &setup.definitions;
    let Some(pipeline) = definitions.pipelines.get(id).map(|pipeline| &pipeline.it) else {
        let known = definitions.pipelines.keys().map(String::as_str);
        return Err(Error::new(format!("нет документа «{id}»")).hint(suggestion(id, known)));
    };
    let mut report = Report::default();
    report.line(format!("{id} — {}", pipeline.title));
    for section in &pipeline.sections {
        report.line(format!("\n{}", section.title.as_deref().unwrap_or("Поля")));
        for field in &section.fields {
            let key = field.figure.get_ref();
            let figure = &definitions.figures[key].it;
            let item = field.item.as_ref().map(|item| format!("{item} ")).unwrap_or_default();
            let title = field.title.as_ref().unwrap_or(&figure.title);
            let unruled = if figure.sources.is_empty() {
                "Из файла проекта."
            } else {
                "Из модели."
            };
            let rule = figure.rule.as_deref().unwrap_or(unruled);
            report.line(format!("  {item}{title} — {key}\n    {rule}"));
        }
    }
    for table in &pipeline.tables {
        report.line(format!("\nТаблица {} — {}", table.id.get_ref(), table.title));
        let own = definitions.library.get(&format!("{id}/{}.sql", table.id.get_ref()));
        let comment = own.filter(|_| table.query.is_none()).map(|file| meaning(&file.text));
        for line in comment.iter().chain(&table.note).filter(|it| !it.is_empty()) {
            report.line(format!("    {line}"));
        }
        for column in &table.columns {
            report.line(format!("  {} — {}", column.title, column.id.get_ref()));
        }
    }
    Ok(report)
}

fn table(setup: &Setup, name: &str) -> Result<Report> {
    let Definitions { tables, library, .. } = &setup.definitions;
    let Some(table) = tables.get(name) else {
        let hint = suggestion(name, tables.keys().map(String::as_str));
        return Err(Error::new(format!("нет таблицы «{name}»")).hint(hint));
    };
    let mut report = Report::default();
    report.line(format!("{name} — {}", table.title));
    for column in &table.columns {
        let names = [&column.id].into_iter().chain(&column.aliases).map(String::as_str);
        report.line(format!("  {}", Vec::from_iter(names).join(" | ")));
        column.hint().into_iter().for_each(|hint| report.line(format!("    {hint}")));
    }
    for file in library.table_rows(name) {
        report.line(format!(
            "\nВстроенные строки, {}:\n{}",
            file.path.display(),
            file.text.trim_end()
        ));
    }
    Ok(report)
}

/// A query's opening comment, which says what a row is.
fn meaning(sql: &str) -> String {
    let comment = sql.lines().map_while(|line| line.strip_prefix("--")).map(str::trim);
    comment.collect::<Vec<_>>().join(" ")
}

fn views(setup: &Setup) -> Report {
    let mut report = Report::default();
    report.line("Представления; столбцы покажет --view ИМЯ:");
    for (name, file) in setup.definitions.library.views() {
        report.line(format!("  {name} — {}", meaning(&file.text)));
    }
    report
}

fn view(setup: Setup, name: &str) -> Result<Report> {
    let views = setup.definitions.library.views();
    let Some(file) = views.get(name) else {
        let hint = suggestion(name, views.keys().copied());
        return Err(Error::new(format!("нет представления «{name}»")).hint(hint));
    };
    let mut report = Report::default();
    report.line(format!("{name} — {}\nФайл: {}", meaning(&file.text), file.path.display()));
    // The columns are those of its answer for a project with no model.
    let project = Project::read(&[], &Options::default(), setup, Measuring::All)?;
    for (column, kind) in project.query(&format!("SELECT * FROM \"{name}\""))?.schema().iter() {
        report.line(format!("  {column}: {kind}"));
    }
    Ok(report)
}
