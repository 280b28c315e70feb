//! Facets and values in Russian words, for reports.

use std::fmt::{Display, Formatter, Result};

use super::constraint::{Found, Limit};
use super::{Cardinality, Constraint, Entity, Facet, Requirement};

/// A list of allowed values may run to hundreds, and a pattern to a page.
const SHOWN_VALUES: usize = 6;
const SHOWN_CHARACTERS: usize = 80;

impl Display for Found<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Number(number) => {
                f.write_str(&crate::values::number::round(*number, 6).to_string().replace('.', ","))
            }
            Self::Boolean(boolean) => write!(f, "{boolean}"),
            Self::Object => f.write_str("ссылка или список"),
        }
    }
}

impl Display for Limit {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(match self {
            Self::AtLeast => "≥",
            Self::Above => ">",
            Self::AtMost => "≤",
            Self::Below => "<",
        })
    }
}

impl Display for Constraint {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let shown = self
            .values
            .iter()
            .take(SHOWN_VALUES)
            .cloned()
            .reduce(|all, value| format!("{all} или {value}"));
        let rest = self.values.len().saturating_sub(SHOWN_VALUES);
        let mut parts = Vec::from_iter(
            shown.map(|shown| if rest > 0 { format!("{shown} и ещё {rest}") } else { shown }),
        );
        parts.extend(self.patterns.iter().map(|pattern| {
            match pattern.source.char_indices().nth(SHOWN_CHARACTERS) {
                Some((end, _)) => format!("по шаблону {}…", &pattern.source[..end]),
                None => format!("по шаблону {}", pattern.source),
            }
        }));
        parts.extend(
            self.bounds.iter().map(|(limit, bound)| format!("{limit} {}", Found::Number(*bound))),
        );
        parts.extend(self.lengths.iter().map(|(limit, length)| format!("длина {limit} {length}")));
        parts.extend(self.total_digits.map(|most| format!("цифр ≤ {most}")));
        parts.extend(self.fraction_digits.map(|most| format!("знаков после запятой ≤ {most}")));
        f.write_str(&parts.join(", "))
    }
}

fn labelled(label: &str, part: Option<&impl Display>) -> String {
    part.map(|part| format!(", {label} «{part}»")).unwrap_or_default()
}

impl Display for Entity {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}{}", self.name, labelled("тип", self.predefined_type.as_ref()))
    }
}

impl Display for Facet {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let valued = |value: &Option<Constraint>| labelled("значение", value.as_ref());
        match self {
            Self::Entity(entity) => write!(f, "Класс {entity}"),
            Self::Attribute { name, value } => write!(f, "Атрибут «{name}»{}", valued(value)),
            Self::Property(property) => {
                let data_type = labelled("тип данных", property.data_type.as_ref());
                write!(
                    f,
                    "Свойство «{}» в наборе «{}»{data_type}{}",
                    property.name,
                    property.set,
                    valued(&property.value)
                )
            }
            Self::Classification { system, value } => {
                write!(f, "Классификация{}{}", labelled("система", system.as_ref()), valued(value))
            }
            Self::Material { value } => write!(f, "Материал{}", valued(value)),
            Self::PartOf { relation, whole } => {
                write!(f, "Входит в {whole}{}", labelled("связь", relation.as_ref()))
            }
        }
    }
}

impl Display for Requirement {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let manner = match self.cardinality {
            Cardinality::Required => "",
            Cardinality::Optional => " (если есть)",
            Cardinality::Prohibited => " (запрещено)",
        };
        write!(f, "{}{manner}", self.facet)
    }
}
