//! The verdicts as a document: the result, each scenario and specification, and a to-do list.

use indexmap::IndexMap;

use super::Checked;
use super::ids::{Failure, Specification};
use crate::document::{Column, Document, Field, Gap, Input, Status, Table, Value};

/// How many of the different reasons for one requirement a gap spells out.
const SHOWN_REASONS: usize = 3;

pub(super) fn document(checked: &Checked) -> Document {
    let passed = Value::Boolean(checked.passes());
    let mut document = Document {
        id: "check".to_owned(),
        title: "Проверка модели".to_owned(),
        inputs: [checked.models.clone(), checked.requirements.inputs.clone()].concat(),
        fields: vec![field("passed", "Проверка пройдена", passed, "Выполнены все требования.")],
        ..Document::default()
    };
    let mut bases = Vec::new();
    if let Some(readiness) = &checked.readiness {
        bases.push("ПНСТ 909-2024, пункт 5.8");
        let listed = |passes| Value::Text(readiness.listed(passes));
        document.fields.extend([
            field(
                "scenarios_passed",
                "Пройдены сценарии",
                listed(true),
                "Выполнены все требования сценария.",
            ),
            field(
                "scenarios_failed",
                "Не пройдены",
                listed(false),
                "Не выполнено хотя бы одно требование.",
            ),
        ]);
        document.inputs.extend(readiness.scenarios.inputs.iter().cloned());
        document.tables.push(readiness.table());
        if let Some(clashes) = &readiness.scenarios.clashes {
            let count = Value::Integer(clashes.rows.len() as i64);
            let rule =
                "Сети в конструкциях без отверстий, сети друг в друге, перекрытые двери и окна.";
            document.fields.push(field("clashes", "Коллизий", count, rule));
            document.tables.push(clashes.clone());
        }
        document.gaps.extend(readiness.to_do(&checked.models));
    }
    if !checked.verdicts.is_empty() {
        bases.push("правилам buildingSMART IDS 1.0");
        let failed = checked.judged().filter(|(own, verdict)| !verdict.passes(own)).count();
        let [all, failed] =
            [checked.verdicts.len(), failed].map(|count| Value::Integer(count as i64));
        document.fields.extend([
            field("specifications", "Спецификаций", all, "Все проверенные спецификации."),
            field(
                "specifications_failed",
                "Из них не выполнено",
                failed,
                "Есть объект с нарушением, или нет обязательных объектов.",
            ),
        ]);
        document.tables.push(specifications(checked));
        document.gaps.extend(to_do(checked));
    }
    document.gaps = document.gaps.into_iter().map(Gap::of_model).collect();
    Document { basis: Some(format!("По {}", bases.join(", и по "))), ..document }
}

fn field(id: &str, title: &str, value: Value, rule: &str) -> Field {
    Field {
        id: id.to_owned(),
        title: title.to_owned(),
        value,
        status: Status::Computed,
        rule: rule.to_owned(),
        is_headline: true,
        ..Field::default()
    }
}

fn specifications(checked: &Checked) -> Table {
    let rows = checked.judged().zip(&checked.requirements.origins).map(
        |((specification, verdict), origin)| {
            let passes = verdict.passes(specification);
            let result = match (passes, verdict.applicable) {
                (true, 0) => "таких объектов нет",
                (true, _) => "выполнена",
                (false, 0) => "нет обязательных объектов",
                (false, _) => "не выполнена",
            };
            let [applicable, failed] =
                [verdict.applicable, verdict.failed].map(|count| Value::Integer(count as i64));
            let text = |text: &str| Value::Text(text.to_owned());
            vec![
                text(origin),
                text(&specification.name),
                applicable,
                failed,
                text(result),
                Value::Boolean(passes),
            ]
        },
    );
    Table {
        id: "specifications".to_owned(),
        title: "Спецификации".to_owned(),
        columns: vec![
            Column::new("source", "Требования").hidden(),
            Column::new("name", "Спецификация"),
            Column::new("applicable", "Объектов"),
            Column::new("failed", "С нарушениями"),
            Column::new("result", "Итог"),
            Column::new("passed", "Выполнена").hidden(),
        ],
        rows: rows.collect(),
        group_by: Some(0),
        ..Table::default()
    }
}

fn to_do(checked: &Checked) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for (specification, verdict) in checked.judged() {
        if verdict.lacks_objects(specification) {
            gaps.push(Gap {
                subject: specification.name.clone(),
                message: format!(
                    "В модели нет ни одного объекта с условием: {}.",
                    applicability(specification)
                ),
                hint: Some(
                    specification
                        .instructions
                        .clone()
                        .unwrap_or("Добавьте такие объекты в модель.".to_owned()),
                ),
                ..Gap::default()
            });
        }
        let mut by_requirement: std::collections::BTreeMap<_, Vec<&Failure>> = Default::default();
        for failure in &verdict.failures {
            by_requirement.entry(failure.requirement).or_default().push(failure);
        }
        gaps.extend(by_requirement.into_iter().map(|(at, failures)| {
            let requirement = at.map(|at| &specification.requirements[at]);
            let demand = requirement.map_or_else(
                || format!("Запрещено: {}", applicability(specification)),
                ToString::to_string,
            );
            let instructions = requirement.and_then(|required| required.instructions.as_ref());
            Gap {
                subject: specification.name.clone(),
                message: format!(
                    "Нарушений: {} из {}. {}.",
                    failures.len(),
                    verdict.applicable,
                    reasons(&failures)
                ),
                hint: Some(instructions.map_or(format!("{demand}."), |instructions| {
                    format!("{demand}. {instructions}")
                })),
                elements: failures
                    .iter()
                    .map(|failure| reference(&checked.models, failure))
                    .collect(),
                ..Gap::default()
            }
        }));
    }
    gaps
}

fn applicability(specification: &Specification) -> String {
    specification.applicability.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
}

pub(super) fn reasons(failures: &[&Failure]) -> String {
    let mut counts: IndexMap<&str, usize> = IndexMap::new();
    failures.iter().for_each(|failure| *counts.entry(&failure.reason).or_default() += 1);
    counts.sort_by(|_, a, _, b| b.cmp(a));
    let shown =
        counts.iter().take(SHOWN_REASONS).map(|(reason, count)| format!("{reason} ({count})"));
    let rest = (counts.len() > SHOWN_REASONS).then(|| "и другие".to_owned());
    format!("Найдено: {}", shown.chain(rest).collect::<Vec<_>>().join("; "))
}

/// The GlobalId, or where the object is when it has none.
pub(super) fn reference(models: &[Input], failure: &Failure) -> String {
    let object = &failure.object;
    object.guid.clone().unwrap_or_else(|| {
        let name = object.name.as_ref().map(|name| format!(" «{name}»")).unwrap_or_default();
        format!("{}#{} {}{name}", models[object.file].name, object.step_id, object.class)
    })
}
