//! Rows of `requirement_subjects` and `requirements` as IDS facets.

use std::collections::BTreeSet;

use super::data_types::DataType;
use super::rows::Row;
use crate::check::ids::{Constraint, Entity, Facet, Property};
use crate::error::{Error, Result};

/// What a subject's objects are, in the order that IDS prescribes.
pub(super) fn applicability(subject: &Row) -> Result<Vec<Facet>> {
    let excluded: Vec<&str> =
        subject.words("types").filter_map(|it| it.strip_prefix('-')).collect();
    let included: Vec<&str> = subject.words("types").filter(|it| !it.starts_with('-')).collect();
    let types = match (included.is_empty(), excluded.is_empty()) {
        (true, true) => None,
        (false, true) => Some(Constraint::one_of(included)),
        (true, false) => Some(any_type_but(&excluded)?),
        (false, false) => return Err(Error::new("в types смешаны нужные и исключённые типы")),
    };
    let mut facets = vec![Facet::Entity(entity(subject.words("classes"), types))];
    facets.extend(subject.filled("part_of").map(part_of));
    facets.extend(subject.filled("where").map(condition).transpose()?);
    let material = subject.filled("material").map(Constraint::pattern).transpose()?;
    facets.extend(material.map(|value| Facet::Material { value: Some(value) }));
    Ok(facets)
}

/// What a row asks of a subject, and the same as a sentence for the modeller.
pub(super) fn demand(row: &Row, subject: &Row) -> Result<(Facet, String)> {
    let DataType { title, ifc_types, value } =
        DataType::named(row.get("type"), row.is("optional"))?;
    let (names, sets) = (row.spellings("attribute"), sets(row, subject));
    let name = *names.first().ok_or_else(|| Error::new("не указан атрибут"))?;
    Ok(match (row.get("type"), sets.first()) {
        ("material", _) => (Facet::Material { value: None }, "Назначьте материал.".to_owned()),
        ("part_of", _) => (part_of(name), format!("Включите объект в {name}.")),
        // Unlike the attribute, the entity facet sees a type that is set on the object's type.
        (kind, None) if name == "PredefinedType" => {
            let types = any_type_but(if kind == "text" { &["NOTDEFINED"] } else { &[] })?;
            (
                Facet::Entity(entity(subject.words("classes"), Some(types))),
                "Задайте PredefinedType, а при USERDEFINED — и ObjectType.".to_owned(),
            )
        }
        (_, None) => (
            Facet::Attribute { name: Constraint::one_of(names), value },
            format!("Заполните атрибут {name}."),
        ),
        (_, Some(set)) => {
            let hint = format!("Заполните {name} в наборе {set}; значение — {title}.");
            let (set, name) = (Constraint::one_of(sets), Constraint::one_of(names));
            (Facet::Property(Box::new(Property { set, name, data_type: ifc_types, value })), hint)
        }
    })
}

/// The spellings of a row's set, where `*` stands for the subject's class without `Ifc`.
pub(super) fn sets(row: &Row, subject: &Row) -> Vec<String> {
    let class = subject.words("classes").next().unwrap_or_default().trim_start_matches("Ifc");
    row.spellings("set").iter().map(|set| set.replace('*', class)).collect()
}

fn entity<'a>(classes: impl Iterator<Item = &'a str>, types: Option<Constraint>) -> Entity {
    Entity { name: Constraint::one_of(classes.map(str::to_uppercase)), predefined_type: types }
}

fn part_of(class: &str) -> Facet {
    let whole = entity(std::iter::once(class), None);
    Facet::PartOf { relation: Some("IFCRELAGGREGATES".to_owned()), whole }
}

/// `Attribute=pattern` or `Set.Property=pattern`.
fn condition(text: &str) -> Result<Facet> {
    let (name, value) = text.split_once('=').ok_or_else(|| {
        Error::new(format!("в условии «{text}» нет знака ="))
            .hint("запишите его как Атрибут=шаблон или Набор.Свойство=шаблон")
    })?;
    let value = Some(match value.trim() {
        boolean @ ("true" | "false") => Constraint::one_of([boolean]),
        pattern => Constraint::pattern(pattern)?,
    });
    let exactly = |name: &str| Constraint::one_of([name.trim()]);
    Ok(match name.split_once('.') {
        Some((set, name)) => {
            let (set, name) = (exactly(set), exactly(name));
            Facet::Property(Box::new(Property { set, name, data_type: None, value }))
        }
        None => Facet::Attribute { name: exactly(name), value },
    })
}

/// A user-defined type is judged by its own name. IfcTester would also take a pattern that admits
/// USERDEFINED for a demand of it.
fn any_type_but(types: &[&str]) -> Result<Constraint> {
    Constraint::pattern(&other_than(&[types, &["USERDEFINED"]].concat()))
}

/// A pattern for any text but these words. IDS has no negation and XSD no lookahead, so it spells
/// out every place where a text may part from them.
fn other_than(words: &[&str]) -> String {
    let initials: BTreeSet<char> = words.iter().filter_map(|word| word.chars().next()).collect();
    if initials.is_empty() {
        return ".+".to_owned();
    }
    let mut pattern = format!("[^{}].*", String::from_iter(&initials));
    for initial in initials {
        let rests: Vec<&str> = words.iter().filter_map(|word| word.strip_prefix(initial)).collect();
        let may_end = if rests.contains(&"") { "" } else { "?" };
        pattern.push_str(&format!("|{initial}({}){may_end}", other_than(&rests)));
    }
    pattern
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_negation_refuses_only_its_own_words() {
        let pattern = format!("^(?:{})$", super::other_than(&["GFA", "GF", "PARKING"]));
        let regex = regex::Regex::new(&pattern).unwrap();
        assert!(["G", "GFAX", "PARK", "SPACE", "Кухня"].iter().all(|text| regex.is_match(text)));
        assert!(!["GFA", "GF", "PARKING", ""].iter().any(|text| regex.is_match(text)));
    }
}
