//! The verdicts as a document: the result, each scenario and specification, and a to-do list.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::Checked;
use super::ids::{Constraint, Facet, Failure, Requirement, Specification};
use super::review::{Goal, Property, Review, Stake, rank};
use crate::document::{Column, Document, Field, Gap, Input, Status, Table, Value};

/// How many of the different reasons for one requirement a gap spells out.
const SHOWN_REASONS: usize = 3;

pub(super) fn review(checked: &Checked) -> Review {
    let passed = Value::Boolean(checked.passes());
    let mut document = Document {
        id: "check".to_owned(),
        title: "Проверка модели".to_owned(),
        inputs: [checked.models.clone(), checked.requirements.inputs.clone()].concat(),
        fields: vec![field("passed", "Проверка пройдена", passed, "Выполнены все требования.")],
        ..Document::default()
    };
    let (mut bases, mut changes, mut goals) = (Vec::new(), Vec::new(), BTreeMap::new());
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
        changes.extend(readiness.to_do(&checked.models));
        goals.extend(readiness.scenarios.goals());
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
        changes.extend(to_do(checked));
        let files = checked.requirements.origins.iter();
        goals.extend(
            files.map(|it| (Goal::File(it.clone()), format!("Требования из файла «{it}»"))),
        );
    }
    rank(&mut changes, |(gap, stake)| (&stake.goals, stake.property.is_some(), gap.elements.len()));
    let (gaps, stakes) = changes.into_iter().map(|(gap, stake)| (gap.of_model(), stake)).unzip();
    let document =
        Document { basis: Some(format!("По {}", bases.join(", и по "))), gaps, ..document };
    let failures = checked.verdicts.iter().flat_map(|it| &it.failures);
    let objects = failures.map(|it| (reference(&checked.models, it), it.object.clone())).collect();
    Review { documents: Arc::new(vec![document]), stakes, goals, objects }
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

fn to_do(checked: &Checked) -> Vec<(Gap, Stake)> {
    let mut changes = Vec::new();
    for ((specification, verdict), origin) in checked.judged().zip(&checked.requirements.origins) {
        let change = |gap: Gap, title: String, summary: String, property| {
            let (goals, finding) = ([Goal::File(origin.clone())].into(), gap.message.clone());
            (
                Gap { subject: specification.name.clone(), ..gap },
                Stake { goals, title, summary, finding, property },
            )
        };
        let name = &specification.name;
        if verdict.lacks_objects(specification) {
            let message = format!(
                "В модели нет ни одного объекта с условием: {}.",
                applicability(specification)
            );
            let hint =
                specification.instructions.as_deref().unwrap_or("Добавьте такие объекты в модель.");
            let gap = Gap { message, hint: Some(hint.to_owned()), ..Gap::default() };
            changes.push(change(
                gap,
                name.clone(),
                "В модели нет нужных объектов.".to_owned(),
                None,
            ));
        }
        let mut by_requirement: BTreeMap<_, Vec<&Failure>> = BTreeMap::new();
        for failure in &verdict.failures {
            by_requirement.entry(failure.requirement).or_default().push(failure);
        }
        changes.extend(by_requirement.into_iter().map(|(at, failures)| {
            let requirement = at.map(|at| &specification.requirements[at]);
            let demand = requirement.map_or_else(
                || format!("Запрещено: {}", applicability(specification)),
                ToString::to_string,
            );
            let instructions = requirement.and_then(|required| required.instructions.as_ref());
            let count = format!("Нарушений: {} из {}.", failures.len(), verdict.applicable);
            let gap = Gap {
                message: format!("{count} Найдено: {}.", reasons(&failures)),
                hint: Some(
                    instructions.map_or(format!("{demand}."), |it| format!("{demand}. {it}")),
                ),
                elements: failures.iter().map(|it| reference(&checked.models, it)).collect(),
                ..Gap::default()
            };
            let property = requirement.map(|_| Property {
                place: specification.name.clone(),
                name: demand,
                wanted: instructions.cloned().unwrap_or_default(),
                found: reasons(&failures),
            });
            change(
                gap,
                format!("{name}: {}", in_plain_words(requirement, at.unwrap_or_default())),
                count,
                property,
            )
        }));
    }
    changes
}

/// What tells it from the other requirements of its specification.
fn in_plain_words(requirement: Option<&Requirement>, position: usize) -> String {
    const LONGEST: usize = 80;
    let is_plain = |text: &&str| {
        !text.contains(|c: char| c.is_ascii_alphabetic() || c == '_')
            && text.chars().count() <= LONGEST
    };
    // Where a property has an id for a name, its instructions tend to open with its title.
    let named = |name: &Constraint| {
        let instructions =
            requirement.and_then(|it| it.instructions.as_deref()?.split(['.', '\n']).next());
        let own = name.values.first().and_then(|it| it.split('#').next());
        match own.into_iter().chain(instructions).find(is_plain) {
            Some(title) => format!("свойство «{}»", title.trim()),
            None => format!("требование № {}", position + 1),
        }
    };
    match requirement.map(|it| &it.facet) {
        None => "таких объектов быть не должно".to_owned(),
        Some(Facet::Property(property)) => named(&property.name),
        Some(Facet::Attribute { name, .. }) => named(name),
        Some(Facet::Entity(_)) => "вид объекта".to_owned(),
        Some(Facet::Classification { .. }) => "код по классификатору".to_owned(),
        Some(Facet::Material { .. }) => "материал".to_owned(),
        Some(Facet::PartOf { .. }) => "место в структуре модели".to_owned(),
    }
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
    shown.chain(rest).collect::<Vec<_>>().join("; ")
}

/// The GlobalId, or where the object is when it has none.
pub(super) fn reference(models: &[Input], failure: &Failure) -> String {
    let object = &failure.object;
    object.guid.clone().unwrap_or_else(|| {
        let name = object.name.as_ref().map(|name| format!(" «{name}»")).unwrap_or_default();
        format!("{}#{} {}{name}", models[object.file].name, object.step_id, object.class)
    })
}
