//! A survey as a model with no geometry, so that the same views count it.

use std::collections::HashMap;

use super::attributes::{Origin, Row};
use super::dialect::Dialect;
use super::pool::Value;
use super::problems::SURVEY_REMARK;
use super::quantities;
use super::rows::{Element, File, Place, Relation, Rows};
use crate::read::survey::{Part, Survey, Use, house_named};
use crate::text::pattern::{Pattern, Subject};
use crate::text::{fold, natural_key};
use crate::values::number;

/// In the table `files`, and the set of all properties.
pub(super) const SCHEMA: &str = "Обмер";

struct Builder {
    rows: Rows,
    /// How many elements have asked for each identifier.
    uses: HashMap<String, u32>,
    /// Of the building that is being added, with its name if there are several.
    first_file: u32,
    house: Option<String>,
}

impl Builder {
    /// The identifier is made of names and numbers, so corrections survive a new survey.
    fn add(&mut self, class: &str, guid: String, element: Element) -> u32 {
        let guid = self.house.as_ref().map_or(guid.clone(), |house| format!("{house}/{guid}"));
        let uses = self.uses.entry(guid.clone()).and_modify(|it| *it += 1).or_insert(1);
        let guid = if *uses == 1 { guid } else { format!("{guid}#{uses}") };
        let key = self.rows.elements.len() as u32;
        self.rows.relations.extend(element.parent.map(|parent| Relation {
            kind: "aggregation",
            parent,
            child: key,
        }));
        self.rows.elements.push(Element {
            class: class.to_owned(),
            file: self.first_file + element.file,
            guid: Some(guid.replace(' ', "_")),
            ..element
        });
        key
    }

    /// Of the last element.
    fn put(&mut self, name: &str, text: Option<&str>, number: Option<f64>, unit: Option<&str>) {
        if text.is_some() || number.is_some() {
            let (element, attributes) =
                (self.rows.elements.len() as u32 - 1, &mut self.rows.attributes);
            let group = attributes.add_group(Some(SCHEMA), Origin::Occurrence, None);
            let [name, text, unit] =
                [Some(name), text, unit].map(|it| attributes.pool.intern_some(it));
            let value =
                attributes.pool.push(Value { name, text, number, unit, ..Value::default() });
            attributes.rows.push(Row { element, group, value });
        }
    }

    fn text(&mut self, name: &str, text: Option<&str>) {
        self.put(name, text, text.and_then(number::parse), None);
    }

    /// Summer rooms become rooms of their own, so that the project's factors apply to them. An area
    /// with factors that the survey states itself stands.
    fn part(&mut self, part: &Part, place: Place) {
        if part.summer_rooms.is_empty() || part.total_area.is_some() || part.premise.is_none() {
            return self.space(part, place);
        }
        let inner = part.area.filter(|_| !part.is_room);
        self.space(&Part { total_area: inner, gross_area: inner, ..part.clone() }, place);
        for (name, area) in &part.summer_rooms {
            let room = Part {
                is_room: true,
                room: Some(name.to_lowercase()),
                name: Some((*name).to_owned()),
                area: Some(*area),
                living_area: None,
                gross_area: None,
                rooms: None,
                ..part.clone()
            };
            self.space(&room, place);
        }
    }

    fn space(&mut self, part: &Part, place: Place) {
        let word = part.usage.map(|usage| match usage {
            Use::Flat => "Квартира",
            Use::NonResidential => "Нежилое помещение",
            Use::Common => "Помещение общего пользования",
            Use::Parking => "Машино-место",
        });
        let is_flat = part.usage == Some(Use::Flat);
        let numbers = [part.premise.as_deref(), part.room.as_deref()];
        let number =
            numbers.into_iter().flatten().map(str::to_owned).reduce(|a, b| format!("{a}.{b}"));
        let prefix = if is_flat { "кв" } else { "пом" };
        let guid = format!(
            "{prefix}:{}",
            number.as_ref().or(part.cadastral_number.as_ref()).map_or("", |it| it)
        );
        let name = part.name.as_deref().or(word.filter(|_| !part.is_room)).unwrap_or("Помещение");
        let element = Element {
            file: part.file,
            step_id: part.line.into(),
            name: number,
            long_name: Some(name.to_owned()),
            parent: place.storey.or(place.building),
            place: Place { space: Some(self.rows.elements.len() as u32), ..place },
            ..Element::default()
        };
        self.add("IfcSpace", guid, element);
        let is_unit = is_flat
            || part.usage == Some(Use::NonResidential)
            || part.is_room && part.usage.is_none();
        self.text("Номер помещения", part.premise.as_deref().filter(|_| is_unit));
        self.text("Вид помещения", word.filter(|_| is_flat));
        self.text("Назначение", word.filter(|_| !is_flat));
        self.text("Общее имущество", (part.usage == Some(Use::Common)).then_some("общее"));
        self.text("Состав", Some(if part.is_room { "комната" } else { "помещение целиком" }));
        self.text("Номер по проекту", part.design_number.as_deref());
        self.put("Повтор номера", None, (part.namesake > 0).then_some(part.namesake.into()), None);
        self.text("Корпус", part.section.as_deref());
        self.text("Подъезд", part.entrance.as_deref());
        self.text("Кадастровый номер", part.cadastral_number.as_deref());
        self.put("Комнат", None, part.rooms, None);
        self.put("Высота", None, part.height, Some("m"));
        for (name, area) in [
            ("Площадь", part.area),
            ("Жилая площадь", part.living_area),
            ("Площадь с коэффициентами", part.total_area),
            ("Площадь с летними помещениями", part.gross_area),
        ] {
            self.put(name, None, area, Some("m2"));
        }
    }
}

/// A bare number becomes «Этаж 2».
fn storey_name(said: &str) -> String {
    if number::parse(said).is_some() { format!("Этаж {said}") } else { said.to_owned() }
}

pub(super) fn rows(survey: &Survey, dialect: &Dialect) -> Rows {
    let mut builder =
        Builder { rows: Rows::default(), uses: HashMap::new(), first_file: 0, house: None };
    if survey.houses.is_empty() {
        add_house(&mut builder, survey, None);
    }
    survey.houses.iter().for_each(|(name, own)| add_house(&mut builder, own, Some(name)));
    let mut rows = builder.rows;
    quantities::add_declared(&mut rows, dialect, 0, 0);
    rows
}

/// `name` is its own, if it is one of several.
fn add_house(builder: &mut Builder, survey: &Survey, name: Option<&String>) {
    (builder.first_file, builder.house) = (builder.rows.files.len() as u32, name.cloned());
    let key = builder.rows.elements.len() as u32;
    let file = |(name, sha256): &(String, String)| File {
        name: name.clone(),
        schema: SCHEMA.to_owned(),
        exporter: None,
        sha256: sha256.clone(),
    };
    builder.rows.files.extend(survey.files.iter().map(file));
    let house = Place { building: Some(key), ..Place::default() };
    let name = Some(name.or(survey.house.get("Адрес")).map_or("Дом", |it| it).to_owned());
    builder.add(
        "IfcBuilding",
        "дом".to_owned(),
        Element { name, place: house, ..Element::default() },
    );
    let named = survey.files.iter().find_map(|(name, _)| house_named(name));
    builder.text("Корпус", named.as_deref());
    survey.house.iter().for_each(|(name, value)| builder.text(name, Some(value)));
    let address_part = |pattern: &str| {
        let pattern = Pattern::new(pattern);
        survey
            .house
            .get("Адрес")?
            .split(',')
            .map(str::trim)
            .find(|it| pattern.matches(&Subject::new(it)))
    };
    builder.text(
        "Регион",
        address_part("* край|* область|* обл|* республика *|* респ *|* автономный округ *"),
    );
    builder
        .text("Город", address_part("г *|город *|с *|село *|пгт *|п *|пос *|поселок *|деревня *"));

    let mut parts =
        Vec::from_iter(survey.parts.iter().map(|it| (it.storey.as_deref().map(storey_name), it)));
    // From the bottom up, since a premise stands on the first of its storeys.
    let order = |storey: &Option<String>| {
        let name = storey.as_deref().unwrap_or_default();
        let low = ["под", "полупод", "цокол", "техпод", "техническое под"];
        let is_low = name.contains(" -") || low.iter().any(|it| fold(name).starts_with(it));
        (!is_low, !name.starts_with("Этаж "), natural_key(name))
    };
    parts.sort_by_cached_key(|(storey, _)| order(storey));
    for parts in parts.chunk_by(|a, b| a.0 == b.0 || order(&a.0) == order(&b.0)) {
        let mut place = house;
        if let Some(name) = &parts[0].0 {
            place.storey = Some(builder.rows.elements.len() as u32);
            let storey = Element {
                name: Some(name.clone()),
                parent: Some(key),
                place,
                ..Element::default()
            };
            builder.add("IfcBuildingStorey", name.clone(), storey);
            // With no elevations to count by, an attic would be numbered as the first storey.
            let is_numbered = name.starts_with("Этаж ") || fold(name).starts_with("под");
            builder.text("Обозначение этажа", Some(name.as_str()).filter(|_| !is_numbered));
        }
        parts.iter().for_each(|(_, part)| builder.part(part, place));
    }
    let remark = |(file, text): &(u32, String)| {
        SURVEY_REMARK.at(builder.first_file + file, None, text.clone())
    };
    let remarks = Vec::from_iter(survey.remarks.iter().map(remark));
    builder.rows.problems.extend(remarks);
}
