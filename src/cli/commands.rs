//! The short commands: `tables`, `query`, `explain` and `init`.

use std::path::{Path, PathBuf};

use super::Report;
use super::arguments::{Explain, Init, Query, Tables};
use crate::error::{Error, Result};
use crate::model::Measuring;
use crate::pipeline::Setup;
use crate::project::{Options, PROJECT_FILE, Project};
use crate::runtime::progress::Progress;
use crate::store::staging::Staging;
use crate::store::{Locale, TableFormat, write_csv, write_table};

/// Reads the inputs. `plan` may refuse them before any long work, and says what to measure.
pub(super) fn open(
    models: &[PathBuf],
    options: &Options,
    plan: impl FnOnce(&Setup) -> Result<Measuring>,
) -> Result<(Project, Report)> {
    open_even_empty(models, options, |setup| {
        match models.is_empty() && setup.tables.survey.files.is_empty() {
            true => Err(Error::new("не указано ни одной модели")
                .hint("укажите модель или обмер: --table premises=ФАЙЛ")),
            false => plan(setup),
        }
    })
}

fn open_even_empty(
    models: &[PathBuf],
    options: &Options,
    plan: impl FnOnce(&Setup) -> Result<Measuring>,
) -> Result<(Project, Report)> {
    let setup = options.setup()?;
    let measuring = plan(&setup)?;
    let report = Report { warnings: setup.tables.warnings.clone(), ..Report::default() };
    Ok((Project::read(models, options, setup, measuring)?, report))
}

pub(super) fn describe_model(project: &Project, report: &mut Report) -> Result<()> {
    let count = |table: &str| project.engine.model.table(table).map(|frame| frame.height());
    report.line(format!(
        "Прочитано файлов: {}, элементов: {}.",
        count("files")?,
        count("elements")?
    ));
    let problems = count("problems")?;
    if problems > 0 {
        report.line(format!("Замечаний к модели: {problems} (таблица problems команды tables)."));
    }
    Ok(())
}

pub(super) fn tables(arguments: &Tables, progress: &Progress) -> Result<Report> {
    let format = match (arguments.format, arguments.csv.locale()) {
        (TableFormat::Csv(_), locale) => TableFormat::Csv(locale),
        (format, Locale::Plain) => format,
        _ => {
            return Err(Error::new("относится только к CSV")
                .at("--excel")
                .hint("добавьте --format csv"));
        }
    };
    let (project, mut report) =
        open(&arguments.inputs.models, &arguments.inputs.options(progress), |setup| {
            setup.plan(&[]).map(|_| arguments.measure.clone())
        })?;
    let staging = Staging::new(&arguments.out)?;
    let heights =
        project.engine.model.store(format, &staging, &|table| format.file_of(table), progress)?;
    staging.commit()?;
    describe_model(&project, &mut report)?;
    for (name, height) in heights {
        report.line(format!("  {name}.{}: строк {height}", arguments.format.extension()));
    }
    if arguments.measure == Measuring::None {
        report.line("Геометрия не измерялась; чтобы дополнить и проверить количества, добавьте --measure all.");
    }
    report.line(format!("Таблицы записаны в {}", arguments.out.display()));
    Ok(report)
}

pub(super) fn query(arguments: &Query, progress: &Progress) -> Result<Report> {
    let (project, mut report) =
        open(&arguments.inputs.models, &arguments.inputs.options(progress), |setup| {
            Ok(arguments
                .measure
                .clone()
                .unwrap_or_else(|| setup.measuring_for_query(&arguments.sql)))
        })?;
    write_csv(&project.query(&arguments.sql)?, arguments.csv.locale(), &mut report.text)?;
    Ok(report)
}

pub(super) fn explain(arguments: &Explain, progress: &Progress) -> Result<Report> {
    let (project, mut report) =
        open(&arguments.inputs.models, &arguments.inputs.options(progress), |setup| {
            let document =
                arguments.figure.split('.').take(1).filter(|id| setup.pipeline(id).is_ok());
            setup.plan(&document.map(str::to_owned).collect::<Vec<_>>())
        })?;
    report.line(project.explain(&arguments.figure)?.trim_end());
    Ok(report)
}

pub(super) fn init(arguments: &Init, progress: &Progress) -> Result<Report> {
    let (project, mut report) =
        open_even_empty(&arguments.inputs.models, &arguments.inputs.options(progress), |setup| {
            setup.plan(&arguments.documents)
        })?;
    let staging = Staging::new(&arguments.out)?;
    // What the user has filled in is never overwritten.
    let is_free = |name: &Path, report: &mut Report| {
        let path = arguments.out.join(name);
        path.exists()
            .then(|| {
                report.warnings.push(format!("{} уже есть и оставлен как был", path.display()))
            })
            .is_none()
    };
    let needs_template = is_free(Path::new(PROJECT_FILE), &mut report);
    let (engine, mut template, mut tables) = (&project.engine, None, Vec::new());
    crate::runtime::threads::run(&mut [
        &mut || {
            let made = needs_template.then(|| engine.project_file_template(&arguments.documents));
            made.transpose().map(|it| template = it)
        },
        &mut || engine.tables_to_complete().map(|it| tables = it),
    ])?;
    if let Some(template) = template {
        staging.write(Path::new(PROJECT_FILE), template.as_bytes())?;
        report.line(format!(
            "Заполните файл проекта и передайте его так: --project {}",
            arguments.out.join(PROJECT_FILE).display()
        ));
    }
    for (name, rows) in tables {
        let file = PathBuf::from(format!("{name}.xlsx"));
        if is_free(&file, &mut report) {
            write_table(&staging, &file, TableFormat::Xlsx, name, 1, &|_| Ok(rows.clone()))?;
            let path = arguments.out.join(&file);
            report.line(format!(
                "Заполните таблицу (строк: {}) и передайте её так: --table {name}={}",
                rows.height(),
                path.display()
            ));
        }
    }
    if report.text.is_empty() {
        let error = Error::new("файл уже есть").in_file(arguments.out.join(PROJECT_FILE));
        return Err(error.hint("переименуйте его или укажите другую папку в --out"));
    }
    staging.commit()?;
    Ok(report)
}
