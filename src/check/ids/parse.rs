//! An IDS file to its specifications.

use std::collections::HashMap;

use super::constraint::{Limit, XsdPattern};
use super::{Cardinality, Constraint, Entity, Facet, Property, Requirement, Specification};
use crate::error::{Error, Result};
use crate::read::xml::{self, Element, Reader};

struct Node<'a> {
    element: Element<'a>,
    children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    fn read(reader: &mut Reader<'a>, mut element: Element<'a>) -> Result<Self> {
        let mut children = Vec::new();
        while let Some(child) = reader.child(&mut element)? {
            children.push(Self::read(reader, child)?);
        }
        Ok(Self { element, children })
    }

    fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.element.name == name)
    }

    fn required(&self, name: &str) -> Result<&Self> {
        self.child(name)
            .ok_or_else(|| self.element.error(format!("в <{}> нет <{name}>", self.element.name)))
    }

    /// Refuses a child that would otherwise be ignored, and so weaken the check in silence.
    fn only(&self, names: &[&str]) -> Result<()> {
        self.children
            .iter()
            .find(|child| !names.contains(&child.element.name))
            .map_or(Ok(()), |child| Err(child.unknown()))
    }

    fn unknown(&self) -> Error {
        self.element.error(format!("элемента <{}> здесь нет в IDS 1.0", self.element.name))
    }

    fn remark(&self, name: &str) -> Option<String> {
        self.element
            .attribute(name)
            .map(str::trim)
            .filter(|text| !text.is_empty())
            .map(str::to_owned)
    }
}

pub(crate) fn parse(bytes: &[u8]) -> Result<Vec<Specification>> {
    if !xml::is_xml(bytes) {
        return Err(Error::new("это не файл IDS: он пуст или записан не в XML").at("строка 1"));
    }
    let text = xml::decode(bytes, None)?;
    let (mut reader, root) = Reader::open(&text)?;
    if root.name != "ids" {
        return Err(
            root.error(format!("это не файл IDS: корневой элемент <{}>, а не <ids>", root.name))
        );
    }
    let root = Node::read(&mut reader, root)?;
    let list = root.required("specifications")?;
    list.required("specification")?;
    list.only(&["specification"])?;
    let mut parser = Parser::default();
    list.children.iter().map(|node| parser.specification(node)).collect()
}

/// Authorities repeat a few long patterns hundreds of times.
#[derive(Default)]
struct Parser(HashMap<String, XsdPattern>);

impl Parser {
    fn specification(&mut self, node: &Node) -> Result<Specification> {
        node.only(&["applicability", "requirements"])?;
        let applicability = node.required("applicability")?;
        // Drafts of IDS kept these on the specification.
        let occurs = |name| {
            applicability.element.attribute(name).or(node.element.attribute(name)).map(str::trim)
        };
        let required = node.child("requirements").map_or(&[][..], |list| &list.children);
        Ok(Specification {
            name: node
                .remark("name")
                .unwrap_or_else(|| format!("Без названия, строка {}", node.element.line)),
            instructions: node.remark("instructions"),
            cardinality: cardinality_of(occurs("minOccurs"), occurs("maxOccurs")),
            applicability: applicability
                .children
                .iter()
                .map(|facet| self.facet(facet))
                .collect::<Result<_>>()?,
            requirements: required
                .iter()
                .map(|facet| self.requirement(facet))
                .collect::<Result<_>>()?,
        })
    }

    fn requirement(&mut self, node: &Node) -> Result<Requirement> {
        let attribute = |name| node.element.attribute(name).map(str::trim);
        let cardinality = match attribute("cardinality") {
            None => cardinality_of(attribute("minOccurs"), attribute("maxOccurs")),
            Some("required") => Cardinality::Required,
            Some("optional") => Cardinality::Optional,
            Some("prohibited") => Cardinality::Prohibited,
            Some(other) => {
                return Err(node
                    .element
                    .error(format!("неизвестное значение cardinality «{other}»")));
            }
        };
        Ok(Requirement {
            facet: self.facet(node)?,
            cardinality,
            instructions: node.remark("instructions"),
        })
    }

    fn facet(&mut self, node: &Node) -> Result<Facet> {
        Ok(match node.element.name {
            "entity" => Facet::Entity(self.entity(node)?),
            "attribute" => {
                node.only(&["name", "value"])?;
                Facet::Attribute {
                    name: self.constraint(node.required("name")?)?,
                    value: self.optional(node, "value")?,
                }
            }
            "property" => {
                node.only(&["propertySet", "baseName", "value"])?;
                Facet::Property(Box::new(Property {
                    set: self.constraint(node.required("propertySet")?)?,
                    name: self.constraint(node.required("baseName")?)?,
                    data_type: node
                        .remark("dataType")
                        .map(|name| Constraint::one_of([name.to_ascii_uppercase()])),
                    value: self.optional(node, "value")?,
                }))
            }
            "classification" => {
                node.only(&["system", "value"])?;
                Facet::Classification {
                    system: self.optional(node, "system")?,
                    value: self.optional(node, "value")?,
                }
            }
            "material" => {
                node.only(&["value"])?;
                Facet::Material { value: self.optional(node, "value")? }
            }
            "partOf" => {
                let relation = node.remark("relation").map(|name| name.to_ascii_uppercase());
                if let Some(unknown) = relation
                    .as_ref()
                    .filter(|name| super::subject::relation_kinds(Some(name)).is_empty())
                {
                    return Err(node.element.error(format!("связи «{unknown}» нет в IDS 1.0")));
                }
                Facet::PartOf { relation, whole: self.entity(node.required("entity")?)? }
            }
            _ => return Err(node.unknown()),
        })
    }

    fn entity(&mut self, node: &Node) -> Result<Entity> {
        node.only(&["name", "predefinedType"])?;
        Ok(Entity {
            name: self.constraint(node.required("name")?)?,
            predefined_type: self.optional(node, "predefinedType")?,
        })
    }

    fn optional(&mut self, node: &Node, name: &str) -> Result<Option<Constraint>> {
        node.child(name).map(|child| self.constraint(child)).transpose()
    }

    fn constraint(&mut self, node: &Node) -> Result<Constraint> {
        let mut constraint = Constraint::default();
        let Some(restriction) = node.child("restriction") else {
            constraint.values.push(node.required("simpleValue")?.element.text.clone());
            return Ok(constraint);
        };
        for part in restriction
            .children
            .iter()
            .filter(|part| !["annotation", "whiteSpace"].contains(&part.element.name))
        {
            let Element { name, .. } = part.element;
            let value = part
                .element
                .attribute("value")
                .ok_or_else(|| part.element.error(format!("у <{name}> нет value")))?;
            let not_number =
                || part.element.error(format!("в <{name}> ожидалось число, а не «{value}»"));
            let bound = || value.trim().parse::<f64>().map_err(|_| not_number());
            let count = || value.trim().parse::<usize>().map_err(|_| not_number());
            match name {
                "enumeration" => constraint.values.push(value.to_owned()),
                "pattern" => constraint.patterns.push(self.pattern(value, &part.element)?),
                "minInclusive" => constraint.bounds.push((Limit::AtLeast, bound()?)),
                "minExclusive" => constraint.bounds.push((Limit::Above, bound()?)),
                "maxInclusive" => constraint.bounds.push((Limit::AtMost, bound()?)),
                "maxExclusive" => constraint.bounds.push((Limit::Below, bound()?)),
                "minLength" => constraint.lengths.push((Limit::AtLeast, count()?)),
                "maxLength" => constraint.lengths.push((Limit::AtMost, count()?)),
                "length" => constraint
                    .lengths
                    .extend([(Limit::AtLeast, count()?), (Limit::AtMost, count()?)]),
                "totalDigits" => constraint.total_digits = Some(count()?),
                "fractionDigits" => constraint.fraction_digits = Some(count()?),
                _ => return Err(part.unknown()),
            }
        }
        Ok(constraint)
    }

    fn pattern(&mut self, source: &str, element: &Element) -> Result<XsdPattern> {
        if !self.0.contains_key(source) {
            let pattern = XsdPattern::new(source)
                .map_err(|_| element.error(format!("неверное регулярное выражение «{source}»")))?;
            self.0.insert(source.to_owned(), pattern);
        }
        Ok(self.0[source].clone())
    }
}

fn cardinality_of(least: Option<&str>, most: Option<&str>) -> Cardinality {
    match (least, most) {
        (_, Some("0")) => Cardinality::Prohibited,
        (Some("0"), _) => Cardinality::Optional,
        _ => Cardinality::Required,
    }
}
