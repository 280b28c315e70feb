//! Specifications to an IDS 1.0 file.

use super::{Cardinality, Constraint, Entity, Facet, Limit, Requirement, Specification};

const NAMESPACES: &str = "xmlns=\"http://standards.buildingsmart.org/IDS\" \
    xmlns:xs=\"http://www.w3.org/2001/XMLSchema\" \
    xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" \
    xsi:schemaLocation=\"http://standards.buildingsmart.org/IDS \
    http://standards.buildingsmart.org/IDS/1.0/ids.xsd\"";

/// IDS names at most one data type for a property, so a choice of them is left out.
pub(crate) fn export(title: &str, specifications: impl Iterator<Item = Specification>) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ids {NAMESPACES}>\n\
         <info><title>{}</title></info>\n<specifications>\n{}</specifications>\n</ids>\n",
        escape(title),
        specifications.map(|it| specification(&it)).collect::<String>()
    )
}

fn specification(specification: &Specification) -> String {
    let (least, most) = match specification.cardinality {
        Cardinality::Required => (1, "unbounded"),
        Cardinality::Optional => (0, "unbounded"),
        Cardinality::Prohibited => (0, "0"),
    };
    let applicability: String =
        specification.applicability.iter().map(|it| facet(it, "")).collect();
    let requirements: String = specification.requirements.iter().map(requirement).collect();
    format!(
        "<specification{} ifcVersion=\"IFC2X3 IFC4 IFC4X3_ADD2\"{}>\n  \
         <applicability minOccurs=\"{least}\" maxOccurs=\"{most}\">\n{applicability}  \
         </applicability>\n  <requirements>\n{requirements}  </requirements>\n</specification>\n",
        attribute("name", Some(&specification.name)),
        attribute("instructions", specification.instructions.as_deref()),
    )
}

fn requirement(requirement: &Requirement) -> String {
    let cardinality = match requirement.cardinality {
        Cardinality::Required => None,
        Cardinality::Optional => Some("optional"),
        Cardinality::Prohibited => Some("prohibited"),
    };
    let attributes = attribute("cardinality", cardinality)
        + &attribute("instructions", requirement.instructions.as_deref());
    facet(&requirement.facet, &attributes)
}

fn facet(facet: &Facet, attributes: &str) -> String {
    let valued = |value: &Option<Constraint>| part("value", value.as_ref());
    let (tag, own, content) = match facet {
        Facet::Entity(own) => ("entity", String::new(), entity(own)),
        Facet::Attribute { name, value } => {
            ("attribute", String::new(), part("name", Some(name)) + &valued(value))
        }
        Facet::Property(property) => (
            "property",
            attribute("dataType", property.data_type.as_ref().and_then(simple_value)),
            part("propertySet", Some(&property.set))
                + &part("baseName", Some(&property.name))
                + &valued(&property.value),
        ),
        Facet::Classification { system, value } => {
            ("classification", String::new(), valued(value) + &part("system", system.as_ref()))
        }
        Facet::Material { value } => ("material", String::new(), valued(value)),
        Facet::PartOf { relation, whole } => (
            "partOf",
            attribute("relation", relation.as_deref()),
            format!("<entity>{}</entity>", entity(whole)),
        ),
    };
    format!("    <{tag}{own}{attributes}>{content}</{tag}>\n")
}

fn entity(entity: &Entity) -> String {
    part("name", Some(&entity.name)) + &part("predefinedType", entity.predefined_type.as_ref())
}

fn simple_value(constraint: &Constraint) -> Option<&str> {
    match (&constraint.values[..], restrictions(constraint).len()) {
        ([only], 1) => Some(only),
        _ => None,
    }
}

fn part(tag: &str, constraint: Option<&Constraint>) -> String {
    let Some(constraint) = constraint else { return String::new() };
    if let Some(value) = simple_value(constraint) {
        return format!("<{tag}><simpleValue>{}</simpleValue></{tag}>", escape(value));
    }
    let base = if constraint.bounds.is_empty() { "string" } else { "double" };
    let parts: String = restrictions(constraint)
        .iter()
        .map(|(name, value)| format!("<xs:{name}{}/>", attribute("value", Some(value))))
        .collect();
    format!("<{tag}><xs:restriction base=\"xs:{base}\">{parts}</xs:restriction></{tag}>")
}

fn restrictions(constraint: &Constraint) -> Vec<(&'static str, String)> {
    let Constraint { values, patterns, bounds, lengths, total_digits, fraction_digits } =
        constraint;
    let bounds = bounds.iter().map(|(limit, bound)| {
        let name = match limit {
            Limit::AtLeast => "minInclusive",
            Limit::Above => "minExclusive",
            Limit::AtMost => "maxInclusive",
            Limit::Below => "maxExclusive",
        };
        (name, bound.to_string())
    });
    let lengths = lengths.iter().map(|(limit, length)| match limit {
        Limit::AtLeast | Limit::Above => ("minLength", length.to_string()),
        Limit::AtMost | Limit::Below => ("maxLength", length.to_string()),
    });
    let values = values.iter().map(|value| ("enumeration", value.clone()));
    values
        .chain(patterns.iter().map(|pattern| ("pattern", pattern.source.clone())))
        .chain(bounds)
        .chain(lengths)
        .chain(total_digits.map(|most| ("totalDigits", most.to_string())))
        .chain(fraction_digits.map(|most| ("fractionDigits", most.to_string())))
        .collect()
}

fn attribute(name: &str, value: Option<&str>) -> String {
    value.map(|value| format!(" {name}=\"{}\"", escape(value))).unwrap_or_default()
}

fn escape(text: &str) -> String {
    quick_xml::escape::escape(text.replace(char::is_control, " ")).into_owned()
}
