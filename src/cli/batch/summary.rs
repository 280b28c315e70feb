//! The portfolio's own document: how each project fared, and their headline figures side by side.

use std::path::Path;

use indexmap::IndexMap;

use super::projects::Project;
use super::schedule::Outcome;
use super::worker::Receipt;
use crate::document::{Column, Document, Field, Gap, Status, Table, Value};

pub(super) const ID: &str = "portfolio";

pub(super) fn document(projects: &[Project], outcomes: &[Outcome], out: &Path) -> Document {
    let receipt = |(project, outcome): (&Project, &Outcome)| {
        outcome.as_ref().ok().and_then(|_| Receipt::of(project, out))
    };
    let receipts: Vec<Option<Receipt>> = projects.iter().zip(outcomes).map(receipt).collect();
    let gaps: Vec<Gap> = projects
        .iter()
        .zip(outcomes)
        .filter_map(|(project, outcome)| {
            let hint = Some(
                "Исправьте проект и повторите команду: остальные пересчитываться не будут."
                    .to_owned(),
            );
            Some(Gap {
                subject: project.name.clone(),
                message: outcome.clone().err()?,
                hint,
                ..Gap::default()
            })
        })
        .collect();
    let count = |id: &str, title: &str, rule: &str, count: usize| Field {
        id: id.to_owned(),
        title: title.to_owned(),
        value: Value::Integer(count as i64),
        status: Status::Computed,
        rule: rule.to_owned(),
        is_headline: true,
        ..Field::default()
    };
    Document {
        id: ID.to_owned(),
        title: "Сводка по проектам".to_owned(),
        fields: vec![
            count("projects", "Проектов", "Файлы моделей и папки с моделями.", projects.len()),
            count(
                "projects_failed",
                "Из них с ошибкой",
                "Проекты, по которым документы не составлены.",
                gaps.len(),
            ),
        ],
        tables: vec![results(projects, &receipts), figures(projects, &receipts)],
        notes: vec!["Исходные файлы и их хеши названы в документах каждого проекта.".to_owned()],
        gaps,
        ..Document::default()
    }
}

fn results(projects: &[Project], receipts: &[Option<Receipt>]) -> Table {
    let row = |(project, receipt): (&Project, &Option<Receipt>)| {
        let count = |pick: fn(&Receipt) -> usize| {
            receipt.as_ref().map_or(Value::Null, |own| Value::Integer(pick(own) as i64))
        };
        vec![
            Value::Text(project.name.clone()),
            Value::Boolean(receipt.is_some()),
            count(|own| own.documents),
            count(|own| own.gaps),
        ]
    };
    let columns = [
        ("project", "Проект"),
        ("done", "Готов"),
        ("documents", "Документов"),
        ("gaps", "Замечаний"),
    ];
    Table {
        id: "projects".to_owned(),
        title: "Проекты".to_owned(),
        columns: columns.map(|(id, title)| Column::new(id, title)).to_vec(),
        rows: projects.iter().zip(receipts).map(row).collect(),
        ..Table::default()
    }
}

fn figures(projects: &[Project], receipts: &[Option<Receipt>]) -> Table {
    let mut by_figure: IndexMap<String, Vec<Vec<Value>>> = IndexMap::new();
    for (project, receipt) in projects.iter().zip(receipts) {
        for headline in receipt.iter().flat_map(|receipt| &receipt.headlines) {
            let (id, text) = (format!("{}.{}", headline.document, headline.id), |text: &str| {
                Value::Text(text.to_owned())
            });
            let value = if headline.decimals == 0 {
                Value::Integer(headline.value as i64)
            } else {
                Value::Number(headline.value)
            };
            let unit = headline.unit.as_deref().map_or(Value::Null, text);
            let row = vec![
                text(&id),
                text(&headline.title),
                text(&project.name),
                value,
                unit,
                text(headline.status.label()),
            ];
            by_figure.entry(id).or_default().push(row);
        }
    }
    let decimals = receipts
        .iter()
        .flatten()
        .flat_map(|receipt| &receipt.headlines)
        .map(|headline| headline.decimals)
        .max();
    Table {
        id: "figures".to_owned(),
        title: "Главные показатели".to_owned(),
        columns: vec![
            Column::new("figure", "Показатель").hidden(),
            Column::new("title", "Показатель").hidden(),
            Column::new("project", "Проект"),
            Column {
                decimals: decimals.unwrap_or_default(), ..Column::new("value", "Значение")
            },
            Column::new("unit", "Ед. изм."),
            Column::new("status", "Статус"),
        ],
        rows: by_figure.into_values().flatten().collect(),
        group_by: Some(1),
        ..Table::default()
    }
}
