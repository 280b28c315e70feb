//! The model coloured by work, material or any property: which elements go together, and what the
//! bill has for them.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::call::{Nothing, Open};
use super::documents::Subject;
use super::elements::keys;
use super::takeoff::{Amount, Bill, Takeoff};
use crate::document::{Document, Value};
use crate::error::Result;
use crate::glossary::term;
use crate::model::attributes::{Attributes, Row};
use crate::pipeline::column_values;
use crate::project::Project;
use crate::text::{is_blank, natural_key};
use crate::values::number;

/// The rarer values of a property go together.
const MOST_VALUES: usize = 100;
/// More numbers than this go into as many ranges.
const MOST_NUMBERS: usize = 12;
const MOST_AMOUNTS: usize = 3;
const MARKS: [(&str, &str, &str); 3] = [
    ("left_out", "Ни в одной строке ВОР", "#e5484d"),
    ("merged", "Объединено с другим", "#9b59d0"),
    ("deducted", "Вычтен общий объём", "#f2b705"),
];
const UNITS: [(&str, &str); 7] = [
    ("m", "м"),
    ("m2", "м²"),
    ("m3", "м³"),
    ("kg", "кг"),
    ("kg/m3", "кг/м³"),
    ("rad", "рад"),
    ("degC", "°C"),
];
const REST_COLOR: &str = "#d3d7de";

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum ColourBy {
    Work,
    Material,
    /// What the bill leaves out, merges or deducts.
    Marks,
    Trait {
        name: String,
    },
    Property {
        /// With none, the property is meant in whichever set it stands.
        set: Option<String>,
        name: String,
    },
}

#[derive(Serialize, Default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Colouring {
    entries: Vec<LegendEntry>,
    /// Whether the entries are rising numbers.
    is_scale: bool,
    notes: Vec<String>,
}

#[derive(Serialize, Default)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct LegendEntry {
    title: String,
    /// Unless any will do.
    color: Option<&'static str>,
    elements: Vec<u32>,
    /// Those of them that take its colour. An element has many works and layers, and one colour.
    painted: Vec<u32>,
    amounts: Vec<Amount>,
    notes: Vec<String>,
}

impl LegendEntry {
    fn of(title: impl Into<String>, elements: Vec<u32>) -> Self {
        Self { title: title.into(), painted: elements.clone(), elements, ..Self::default() }
    }
}

pub(super) fn colouring(open: &Open, by: ColourBy) -> Result<Colouring> {
    let project = open.project()?;
    match by {
        ColourBy::Work => by_work(project),
        ColourBy::Material => by_material(open),
        ColourBy::Marks => by_marks(project),
        ColourBy::Trait { name } => by_trait(project, &name),
        ColourBy::Property { set, name } => by_property(project, set.as_deref(), &name),
    }
}

fn listed(project: &Project, query: &str) -> Result<Vec<u32>> {
    Ok(keys(&project.engine.named_query(query, &[])?, "element")?.into_iter().flatten().collect())
}

/// Adds an entry for the counted elements that have no colour yet.
fn add_rest(entries: &mut Vec<LegendEntry>, project: &Project, title: &str) -> Result<()> {
    let painted = FxHashSet::from_iter(entries.iter().flat_map(|it| it.painted.iter().copied()));
    let mut rest = listed(project, "counted_elements")?;
    rest.retain(|it| !painted.contains(it));
    if !rest.is_empty() {
        entries.push(LegendEntry { color: Some(REST_COLOR), ..LegendEntry::of(title, rest) });
    }
    Ok(())
}

fn by_work(project: &Project) -> Result<Colouring> {
    let bill = Bill::of(project)?;
    let mut entries = IndexMap::<u32, _>::from_iter(bill.lines.iter().map(|(number, line)| {
        let amount =
            Amount { title: None, quantity: line.quantity, unit: line.unit.clone(), whole: None };
        (*number, LegendEntry { amounts: vec![amount], ..LegendEntry::of(line.title(), vec![]) })
    }));
    for (element, shares) in &bill.shares {
        for (at, (line, _)) in shares.iter().enumerate() {
            let Some(entry) = entries.get_mut(line) else { continue };
            entry.elements.push(*element);
            entry.painted.extend((at == 0).then_some(element));
        }
    }
    let mut entries = Vec::from_iter(entries.into_values());
    add_rest(&mut entries, project, "Не входят в ВОР")?;
    let note = "Строки ВОР всего проекта. Элемент окрашен по своей основной работе.";
    Ok(Colouring { entries, is_scale: false, notes: vec![note.to_owned()] })
}

/// The volumes in the bill's table of materials, as it prints them.
fn material_volumes(bill: &Document) -> Option<FxHashMap<String, f64>> {
    let table = bill.tables.iter().find(|it| it.id == "materials")?;
    let place = |id| table.columns.iter().position(|it| it.id == id);
    let (material, volume) = place("material").zip(place("volume"))?;
    let pair = |row: &Vec<Value>| Some((row[material].display(0), row[volume].as_number()?));
    Some(table.rows.iter().filter_map(pair).collect())
}

fn by_material(open: &Open) -> Result<Colouring> {
    let (project, bill) =
        (open.project()?, Subject { document: "boq".into(), ..Subject::default() });
    let volumes = open.with_document(&bill, |it| Ok(material_volumes(it).unwrap_or_default()))?;
    let frame = project.engine.named_query("material_holders", &[])?;
    let rows =
        column_values(&frame, "material")?.into_iter().zip(column_values(&frame, "is_summed")?);
    let mut holders: IndexMap<String, (IndexMap<u32, bool>, Vec<u32>)> = IndexMap::new();
    let mut seen = FxHashSet::default();
    for (element, (material, is_summed)) in keys(&frame, "element")?.into_iter().zip(rows) {
        let Some(element) = element else { continue };
        let (all, painted) = holders.entry(material.display(0)).or_default();
        *all.entry(element).or_default() |= is_summed == Value::Boolean(true);
        painted.extend(seen.insert(element).then_some(element));
    }
    holders.sort_by_cached_key(|name, _| (!volumes.contains_key(name), natural_key(name)));
    let entry = |(title, (all, painted)): (String, (IndexMap<u32, bool>, Vec<u32>))| {
        let amount = |&quantity| Amount { title: None, quantity, unit: "м3".into(), whole: None };
        let note = match (volumes.get(&title), all.values().filter(|it| !**it).count()) {
            (None, _) => Some("объёма в ВОР нет".to_owned()),
            (_, 0) => None,
            (_, outside) => Some(format!("в объём не вошло элементов: {outside}")),
        };
        LegendEntry {
            amounts: Vec::from_iter(volumes.get(&title).map(amount)),
            notes: Vec::from_iter(note),
            elements: all.into_keys().collect(),
            color: None,
            title,
            painted,
        }
    };
    let mut entries = Vec::from_iter(holders.into_iter().map(entry));
    add_rest(&mut entries, project, "Материал не указан")?;
    let note = "Объёмы всего проекта, из таблицы ВОР «Материалы конструкций»: окон, дверей, сетей и \
                оборудования в ней нет. Элемент окрашен по основному слою.";
    Ok(Colouring { entries, is_scale: false, notes: vec![note.to_owned()] })
}

#[derive(Deserialize)]
struct Mark {
    element: u32,
    mark: String,
}

fn by_marks(project: &Project) -> Result<Colouring> {
    let marks: Vec<Mark> = project.rows("marked_elements", &[])?;
    let entry = |(mark, title, color)| {
        let elements = marks.iter().filter(|it| it.mark == mark).map(|it| it.element);
        LegendEntry { color: Some(color), ..LegendEntry::of(title, elements.collect()) }
    };
    let note = "Остальное учтено как есть. Причина названа в карточке элемента и в таблицах ВОР.";
    Ok(Colouring { entries: MARKS.map(entry).into(), is_scale: false, notes: vec![note.into()] })
}

/// An element's value of a trait or a property.
struct Stated {
    element: u32,
    value: Value,
    unit: String,
}

fn by_trait(project: &Project, name: &str) -> Result<Colouring> {
    let frame = project.engine.named_query("element_traits", &[])?;
    let unit = name.split_once(", ").map_or("", |it| it.1);
    let rows = keys(&frame, "element")?.into_iter().zip(column_values(&frame, name)?);
    let stated = rows.filter(|it| it.1 != Value::Null).filter_map(|(element, value)| {
        Some(Stated { element: element?, value, unit: unit.to_owned() })
    });
    by_values(project, stated.collect(), "Нет значения или не входит в ВОР")
}

fn stated(attributes: &Attributes, row: Row) -> Option<Stated> {
    let own = attributes.value(row);
    let value = match attributes.pool.get(own.text) {
        Some(text) => (!is_blank(text)).then(|| Value::Text(text.trim().to_owned())),
        None => own.boolean.map(Value::Boolean).or(own.number.map(Value::Number)),
    };
    let unit = attributes.pool.get(own.unit).unwrap_or_default();
    let unit = UNITS.iter().find(|it| it.0 == unit).map_or(unit, |it| it.1).to_owned();
    Some(Stated { element: row.element, value: value?, unit })
}

fn by_property(project: &Project, set: Option<&str>, name: &str) -> Result<Colouring> {
    let attributes = &project.engine.model.attributes;
    let is_meant = |row: &&Row| {
        attributes.name(**row) == Some(name) && (set.is_none() || attributes.set_name(**row) == set)
    };
    let own = |element| {
        attributes.rows_of(element).iter().filter(is_meant).find_map(|it| stated(attributes, *it))
    };
    let values = listed(project, "element_tree")?.into_iter().filter_map(own);
    by_values(project, values.collect(), "Нет значения")
}

fn shown(value: &Value) -> String {
    match value.as_number() {
        Some(it) => number::round(it, 6).to_string().replace('.', ","),
        None => value.display(0),
    }
}

/// Rising values, or ranges that hold about as many different values each.
fn scale(mut stated: Vec<Stated>) -> Vec<LegendEntry> {
    let size = |it: &Stated| number::round(it.value.as_number().unwrap_or_default(), 6);
    stated.sort_by(|a, b| size(a).total_cmp(&size(b)));
    let alike = Vec::from_iter(stated.chunk_by(|a, b| size(a) == size(b)));
    let entry = |range: &[&[Stated]]| {
        let (least, most) = (&range[0][0], &range[range.len() - 1][0]);
        let title = match range.len() {
            1 => format!("{} {}", shown(&least.value), least.unit),
            _ => format!("от {} до {} {}", shown(&least.value), shown(&most.value), least.unit),
        };
        LegendEntry::of(
            title.trim(),
            range.iter().copied().flatten().map(|it| it.element).collect(),
        )
    };
    alike.chunks(alike.len().div_ceil(MOST_NUMBERS).max(1)).map(entry).collect()
}

fn kinds(stated: Vec<Stated>) -> Vec<LegendEntry> {
    let mut groups: IndexMap<String, Vec<u32>> = IndexMap::new();
    for it in stated {
        let title = format!("{} {}", shown(&it.value), it.unit);
        groups.entry(title.trim().to_owned()).or_default().push(it.element);
    }
    groups.sort_by_cached_key(|title, all| (usize::MAX - all.len(), natural_key(title)));
    let rare = groups.split_off(groups.len().min(MOST_VALUES));
    groups.sort_by_cached_key(|title, _| natural_key(title));
    let mut entries = Vec::from_iter(groups.into_iter().map(|it| LegendEntry::of(it.0, it.1)));
    if !rare.is_empty() {
        let title = format!("Прочие значения: {}", rare.len());
        entries.push(LegendEntry::of(title, rare.into_values().flatten().collect()));
    }
    entries
}

fn by_values(project: &Project, stated: Vec<Stated>, rest: &str) -> Result<Colouring> {
    let is_scale =
        stated.iter().all(|it| it.value.as_number().is_some() && it.unit == stated[0].unit);
    let counted = FxHashSet::from_iter(listed(project, "counted_elements")?);
    // What only rooms have is not lacking in walls.
    let is_of_rooms = !stated.is_empty() && !stated.iter().any(|it| counted.contains(&it.element));
    let mut entries = if is_scale { scale(stated) } else { kinds(stated) };
    if !is_of_rooms {
        add_rest(&mut entries, project, rest)?;
    }
    let bill = Bill::of(project)?;
    for entry in &mut entries {
        let Takeoff { amounts, more, unbilled } = bill.takeoff(&entry.elements, MOST_AMOUNTS);
        entry.amounts = amounts;
        entry.notes.extend((more > 0).then(|| format!("ещё строк ВОР: {more}")));
        entry.notes.extend((unbilled > 0).then(|| format!("не входят в ВОР: {unbilled}")));
    }
    let note = "Под значением — что его элементы дают в строки ВОР, по всему проекту. Нажмите, чтобы увидеть все строки.";
    Ok(Colouring { entries, is_scale, notes: vec![note.to_owned()] })
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct ColourChoices {
    /// Those that some element has.
    traits: Vec<String>,
    /// The commonest first.
    properties: Vec<PropertyChoice>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PropertyChoice {
    name: String,
    /// In Russian, of a name that we know.
    title: Option<&'static str>,
    /// How many things have it.
    count: usize,
    sets: Vec<String>,
}

pub(super) fn choices(open: &Open, _: Nothing) -> Result<ColourChoices> {
    let project = open.project()?;
    let frame = project.engine.named_query("element_traits", &[])?;
    let traits =
        frame.columns().iter().filter(|it| it.name() != "element" && it.null_count() < it.len());
    let attributes = &project.engine.model.attributes;
    let mut holders = IndexMap::<&str, (Vec<u32>, IndexSet<&str>)>::new();
    for element in listed(project, "element_tree")? {
        for &row in attributes.rows_of(element) {
            let name = attributes.name(row).filter(|_| stated(attributes, row).is_some());
            let Some((elements, sets)) = name.map(|it| holders.entry(it).or_default()) else {
                continue;
            };
            if elements.last() != Some(&element) {
                elements.push(element);
            }
            sets.extend(attributes.set_name(row));
        }
    }
    holders.sort_by(|_, a, _, b| b.0.len().cmp(&a.0.len()));
    let choice = |(name, (elements, sets)): (&str, (Vec<u32>, IndexSet<&str>))| PropertyChoice {
        name: name.to_owned(),
        title: term(name),
        count: elements.len(),
        sets: sets.into_iter().map(str::to_owned).collect(),
    };
    Ok(ColourChoices {
        traits: traits.map(|it| it.name().to_string()).collect(),
        properties: holders.into_iter().map(choice).collect(),
    })
}
