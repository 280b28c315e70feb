//! Росреестр's XML: a техплан, and extracts in the older and the current form.

use std::sync::LazyLock;

use regex::Regex;

use super::{Part, Survey, Use};
use crate::error::{Error, Result};
use crate::read::xml::{self, Element, Reader};
use crate::text::fold;
use crate::values::number;

const ROOTS: [&str; 4] = ["TP", "STD_TP", "KVOKS", "KPOKS"];
const CADASTRAL: &str = "Кадастровый номер дома";
const ROOM_CODE: &str = "205002000000";
const CURRENT_ROOT: &str = "extract_";
/// What lies in these is about people.
const PERSONAL: [&str; 9] = [
    "right_records",
    "restrict_records",
    "Rights",
    "Encumbrances",
    "ReestrExtract",
    "GeneralCadastralWorks",
    "Contractors",
    "Contractor",
    "Clients",
];

struct Node<'a> {
    own: Element<'a>,
    children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    fn read(reader: &mut Reader<'a>, mut own: Element<'a>) -> Result<Self> {
        let mut children = Vec::new();
        while let Some(mut child) = reader.child(&mut own)? {
            match PERSONAL.contains(&child.name) {
                true => reader.finish(&mut child)?,
                false => children.push(Self::read(reader, child)?),
            }
        }
        Ok(Self { own, children })
    }

    /// The outermost descendants with one of these names.
    fn all(&self, names: &[&str]) -> Vec<&Self> {
        let found = self.children.iter().map(|child| match names.contains(&child.own.name) {
            true => vec![child],
            false => child.all(names),
        });
        found.flatten().collect()
    }

    /// The first of the paths, such as `Address/Apartment@Value`, that leads to a text.
    fn text(&self, paths: &[&str]) -> Option<String> {
        paths.iter().find_map(|path| {
            let (steps, attribute) = path.split_once('@').unzip();
            let mut steps = steps.unwrap_or(path).split('/').filter(|it| !it.is_empty());
            let node = steps
                .try_fold(self, |node, step| node.children.iter().find(|it| it.own.name == step))?;
            let text = attribute.map_or(Some(&*node.own.text), |name| node.own.attribute(name))?;
            Some(text.trim().to_owned()).filter(|it| !it.is_empty())
        })
    }

    fn area(&self) -> Result<Option<f64>> {
        let read = |text: String| {
            super::parse_area(&text)
                .map_err(|fault| self.own.error(format!("площадь «{text}» — {fault}")))
        };
        self.text(&["Area", "params/area"]).map(read).transpose()
    }
}

pub(super) fn takes(head: &[u8]) -> bool {
    xml::root_name(head)
        .is_some_and(|root| ROOTS.contains(&&*root) || root.starts_with(CURRENT_ROOT))
}

pub(super) fn read(bytes: &[u8], survey: &mut Survey) -> Result<Vec<Part>> {
    let text = xml::decode(bytes, None)?;
    let (mut reader, root) = Reader::open(&text)?;
    if !takes(bytes) {
        return Err(root.error(format!(
            "это не техплан и не выписка ЕГРН: файл начинается с <{}>",
            root.name
        )));
    }
    let root = Node::read(&mut reader, root)?;
    let houses = root.all(&["NewBuilding", "ExistBuilding", "build_record"]);
    let older = root.all(&["Realty"]).into_iter().flat_map(|it| it.all(&["Building"]));
    for house in houses.into_iter().chain(older) {
        describe(house, survey)?;
    }
    let names = [
        "NewFlat",
        "ExistFlat",
        "NewCarParkingSpace",
        "ExistCarParkingSpace",
        "room_record",
        "car_parking_space_record",
    ];
    let mut premises = root.all(&names);
    // In a plan of premises, `Flat` is only their envelope.
    if premises.is_empty() {
        premises = root.all(&[
            "Flat",
            "CarParkingSpace",
            "room_cad_number",
            "car_parking_space_cad_number",
        ]);
    }
    let is_void = root.text(&["status"]).is_some_and(|status| {
        ["архив", "аннулир", "погаш", "снят"].iter().any(|word| fold(&status).contains(word))
    });
    let mut parts = Vec::new();
    for node in premises {
        let part = premise(node)?;
        let is_removed = node.text(&["record_info/cancel_date", "@DateRemoved"]).is_some()
            || matches!(node.text(&["@State"]).as_deref(), Some("07" | "08"));
        if is_void || is_removed {
            let numbers = [part.premise.as_deref(), part.cadastral_number.as_deref()];
            let numbers = Vec::from_iter(numbers.into_iter().flatten()).join(", ");
            survey.remark(format!("помещение {numbers} снято с кадастрового учёта и не учтено"));
            survey.cancelled.extend(part.cadastral_number);
            continue;
        }
        // The parent of a room that is a premise of its own is its flat.
        let is_room = node.text(&["params/type/code"]).is_some_and(|it| it == ROOM_CODE);
        if let Some(house) =
            node.text(&["cad_links/parent_cad_number/cad_number"]).filter(|_| !is_room)
        {
            state(survey, CADASTRAL, house)?;
        }
        parts.push(part);
    }
    Ok(parts)
}

/// The first file to state a fact of the house is believed, but all must be of one house.
fn state(survey: &mut Survey, name: &'static str, value: String) -> Result<()> {
    let known = survey.house.entry(name).or_insert(value.clone());
    if name == CADASTRAL && *known != value {
        return Err(Error::new(format!("сведения о разных домах: {known} и {value}"))
            .hint("на каждый дом заведите свой проект"));
    }
    Ok(())
}

fn describe(house: &Node, survey: &mut Survey) -> Result<()> {
    house.area()?;
    let facts: [(&str, &[&str]); 8] = [
        (CADASTRAL, &["@CadastralNumber", "object/common_data/cad_number"]),
        ("Площадь здания", &["Area", "params/area"]),
        ("Этажей", &["Floors@Floors", "params/floors"]),
        ("Подземных этажей", &["Floors@UndergroundFloors", "params/underground_floors"]),
        ("Год постройки", &["ExploitationChar@YearBuilt", "params/year_built"]),
        ("Год ввода", &["ExploitationChar@YearUsed", "params/year_commisioning"]),
        ("Участок", &["ParentCadastralNumbers/CadastralNumber"]),
        ("Адрес", &["Address/Note", "address_location/address/readable_address"]),
    ];
    let composed = || {
        let parts = ["City", "Locality", "Street", "Level1", "Level2", "Level3"]
            .into_iter()
            .filter_map(|part| {
                let said = |name| house.text(&[&format!("Address/{part}@{name}")]);
                Some(format!("{}. {}", said("Type")?, said("Name").or(said("Value"))?))
            });
        parts.reduce(|all, part| format!("{all}, {part}"))
    };
    for (name, paths) in facts {
        let Some(value) = house.text(paths).or_else(|| composed().filter(|_| name == "Адрес"))
        else {
            continue;
        };
        state(survey, name, value)?;
    }
    Ok(())
}

fn premise(node: &Node) -> Result<Part> {
    let code = |name| node.text(&[&format!("Assignation/{name}")]);
    let purpose = node.text(&["params/purpose/value"]).map(|it| fold(&it));
    let is_common = node.text(&["Assignation/TotalAssets", "params/common_property"]);
    let usage = match (code("AssignationCode").as_deref(), purpose.as_deref()) {
        _ if node.own.name.to_lowercase().contains("parking") => Some(Use::Parking),
        _ if matches!(is_common.as_deref(), Some("true" | "1")) => Some(Use::Common),
        // A room that is a premise of its own is no flat.
        _ if code("AssignationType").or(node.text(&["params/type/code"])).as_deref()
            == Some(ROOM_CODE) =>
        {
            None
        }
        (Some("206002000000"), _) | (_, Some("жилое" | "жилое помещение")) => {
            Some(Use::Flat)
        }
        (Some("206001000000"), _) | (_, Some("нежилое" | "нежилое помещение")) => {
            Some(Use::NonResidential)
        }
        _ => None,
    };
    let mut part = Part {
        line: node.own.line as u32,
        usage,
        name: node.text(&["Name", "params/name"]),
        area: node.area()?,
        cadastral_number: node.text(&[
            "@CadastralNumber",
            "CadastralNumber",
            "object/common_data/cad_number",
            "cad_number",
        ]),
        ..Part::default()
    };
    let levels = node.all(&["Level", "level"]);
    // A premise stands on the lowest of its storeys.
    let height = |name: &String| {
        let is_low = ["Под", "Пол", "Цок", "Техническое"].iter().any(|it| name.starts_with(it));
        number::parse(name).unwrap_or(if is_low { 0.0 } else { f64::MAX })
    };
    part.storey =
        levels.iter().filter_map(|it| storey(it)).min_by(|a, b| height(a).total_cmp(&height(b)));
    let on_plan = levels
        .iter()
        .filter_map(|it| it.text(&["Position@NumberOnPlan", "position_number_on_plan"]));
    let on_plan = Vec::from_iter(on_plan);
    let in_address = node.text(&[
        "address_room/address/address/readable_address",
        "address_room/address/readable_address",
        "address/readable_address",
    ]);
    let in_address = in_address.as_deref().and_then(label_in);
    let stated = node.text(&["Address/Apartment@Value"]).map(|number| {
        let is_flat = node.text(&["Address/Apartment@Type"]).is_some_and(|it| fold(&it) == "кв");
        if is_flat && usage.is_none() { format!("кв. {number}") } else { number }
    });
    if let Some(label) = stated.or(in_address).or(on_plan.into_iter().next()) {
        part.set_premise(&label);
    }
    Ok(part)
}

/// The premise that an address ends with, with its word: «д. 1 кв. №3», «помещ. 5Н».
fn label_in(address: &str) -> Option<String> {
    static LABEL: LazyLock<Regex> = LazyLock::new(|| {
        let words = "квартира|кв|помещение|помещ|пом|машино-?место|м/м";
        Regex::new(&format!(r"(?i)\b(?:{words})[\s.№]*(?:\pL-?)?[\dIVX][^,]*"))
            .expect("a valid pattern")
    });
    Some(LABEL.find_iter(address).last()?.as_str().trim().to_owned())
}

/// A number, or a name that begins with the kind of storey.
fn storey(level: &Node) -> Option<String> {
    let number = level.text(&["@Number", "floor"]);
    let kind = match level
        .text(&["@Type", "floor_type/code"])
        .as_deref()
        .map(|it| it.trim_start_matches('0'))
    {
        Some("2") => "Мансарда",
        Some("3") => "Мезонин",
        Some("4") => "Подвал",
        Some("5") => "Техническое подполье",
        Some("6") => "Цокольный этаж",
        Some("8") => "Технический этаж",
        Some("9") => "Чердак",
        Some("10") => "Антресоль",
        Some("11") => "Светёлка",
        Some("12") => "Полуподвал",
        Some("13") => "Антресоль подвала",
        Some("14") => "Антресоль цокольного этажа",
        Some("15") => "Чердачная надстройка",
        Some("16") => "Подземный этаж",
        _ => return number,
    };
    Some(
        number
            .filter(|it| number::parse(it).is_some())
            .map_or(kind.to_owned(), |it| format!("{kind} {it}")),
    )
}
