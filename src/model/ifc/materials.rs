//! The rows of `materials`: layers, constituents, profiles and lists, with their properties.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Flattening;
use super::links::{self, Links};
use super::sets::{Set, Sets};
use crate::measure::profile_area;
use crate::model::attributes::{Attributes, Origin, Row, Shared};
use crate::model::rows::{Material, Rows};
use crate::read::step::{Flaw, Record, RecordId, StepFile};
use crate::text::fold_name;

const DENSITY_NAMES: [&str; 3] = ["MassDensity", "Density", "Плотность"];

/// What an element is made of.
#[derive(Default)]
struct Makeup {
    parts: Vec<Arc<Material>>,
    properties: Vec<Shared>,
}

pub(super) struct Materials {
    links: Links,
    /// By what a link points to. The usages of one set share its makeup.
    makeups: FxHashMap<RecordId, Arc<Makeup>>,
}

impl Materials {
    pub fn read(flattening: &Flattening, sets: &Sets, attributes: &mut Attributes) -> Self {
        let file = flattening.file;
        let links = Links::read(file, links::MATERIALS);
        let mut described: FxHashMap<RecordId, Vec<&Set>> = FxHashMap::default();
        for set in sets.all() {
            if let Some(subject) = set.subject {
                described.entry(subject).or_default().push(set);
            }
        }
        let mut reader = Reader { flattening, sets, described, attributes };
        let mut makeups = FxHashMap::default();
        for (_, id) in file.stages(links.pairs()).flatten() {
            if !makeups.contains_key(id) {
                let set = definition(file, *id);
                let read = || Arc::new(reader.makeup(&file.record(set)));
                let makeup = Arc::clone(makeups.entry(set).or_insert_with(read));
                makeups.insert(*id, makeup);
            }
        }
        Self { links, makeups }
    }

    /// The element's own makeup, else its type's; of several, the most detailed.
    fn of(&self, flattening: &Flattening, element: RecordId) -> Option<&Makeup> {
        let of_object = |object: RecordId| {
            let makeups = self.links.of(object).map(|id| &*self.makeups[&id]);
            makeups
                .filter(|makeup| !makeup.parts.is_empty())
                .min_by_key(|makeup| usize::MAX - makeup.parts.len())
        };
        of_object(element).or_else(|| of_object(flattening.type_of(element)?))
    }

    pub fn properties_of(&self, flattening: &Flattening, element: RecordId) -> &[Shared] {
        self.of(flattening, element).map_or(&[], |makeup| &makeup.properties)
    }

    pub fn add_rows(&self, flattening: &Flattening, rows: &mut Rows) {
        for (id, key) in flattening.elements.iter().zip(flattening.first_key..) {
            let Some(Makeup { parts, .. }) = self.of(flattening, *id) else { continue };
            let is_unallocated = parts.iter().all(|part| part.share.is_none());
            let by_width =
                is_unallocated.then(|| with_widths(parts, &rows.attributes, key)).flatten();
            rows.materials
                .extend(by_width.as_ref().unwrap_or(parts).iter().map(|part| (key, part.clone())));
        }
    }
}

/// The set behind a usage, of which a file has one for each wall.
fn definition(file: &StepFile, id: RecordId) -> RecordId {
    let set = file.class(id).name.contains("SetUsage").then(|| file.record(id).at(0).reference());
    set.flatten().unwrap_or(id)
}

/// Revit's reference view gives constituents no fraction, but a complex quantity each, with the
/// constituent's name and its width. Names may repeat, so each width is used once, in order.
fn with_widths(
    parts: &[Arc<Material>],
    attributes: &Attributes,
    element: u32,
) -> Option<Vec<Arc<Material>>> {
    let width = |row: &Row| {
        let value = Some(attributes.value(*row)).filter(|value| value.is_quantity)?;
        Some((attributes.name(*row)?.strip_suffix(".Width")?, value.number?))
    };
    let mut widths: Vec<(&str, f64)> =
        attributes.rows_of(element).iter().filter_map(width).collect();
    let mut layers = Vec::new();
    for part in parts {
        let named = |name: &Option<String>| {
            widths.iter().position(|(own, _)| Some(*own) == name.as_deref())
        };
        let position = named(&part.name).or_else(|| named(&part.material))?;
        layers
            .push(Material { thickness: Some(widths.remove(position).1), ..Material::clone(part) });
    }
    share_by_thickness(&mut layers);
    Some(layers.into_iter().map(Arc::new).collect())
}

fn share_by_thickness(layers: &mut [Material]) {
    let total: Option<f64> = layers.iter().map(|layer| layer.thickness.filter(|t| *t >= 0.0)).sum();
    if let Some(total) = total.filter(|total| *total > 0.0) {
        layers
            .iter_mut()
            .for_each(|layer| layer.share = layer.thickness.map(|thickness| thickness / total));
    }
}

struct Reader<'r, 'a> {
    flattening: &'r Flattening<'a>,
    sets: &'r Sets<'a>,
    described: FxHashMap<RecordId, Vec<&'r Set<'a>>>,
    attributes: &'r mut Attributes,
}

impl Reader<'_, '_> {
    fn makeup(&mut self, record: &Record) -> Makeup {
        let lists = ["MaterialLayers", "MaterialConstituents", "MaterialProfiles", "Materials"];
        let members: Vec<Record> = match lists.iter().find_map(|name| record.class.position(name)) {
            Some(position) => record.at(position).records().collect(),
            None if record.class.name.starts_with("IfcMaterial") => vec![record.clone()],
            None => {
                record.note(Flaw::Skipped);
                Vec::new()
            }
        };
        let mut properties = Vec::new();
        let mut parts: Vec<Material> = members
            .iter()
            .zip(1..)
            .map(|(member, position)| self.part(member, position, &mut properties))
            .collect();
        share_by_thickness(&mut parts);
        self.share_by_section(&members, &mut parts);
        if let [only] = parts.as_mut_slice() {
            only.share = Some(1.0);
        }
        let mut seen = rustc_hash::FxHashSet::default();
        properties.retain(|shared| seen.insert(*shared));
        Makeup { parts: parts.into_iter().map(Arc::new).collect(), properties }
    }

    /// The profiles of one set are swept along one path.
    fn share_by_section(&self, members: &[Record], parts: &mut [Material]) {
        let Flattening { file, units, .. } = self.flattening;
        let area = |member: &Record| profile_area(file, units, member.get("Profile").reference()?);
        let areas: Option<Vec<f64>> =
            members.iter().filter(|_| members.len() > 1).map(area).collect();
        let total: f64 = areas.iter().flatten().sum();
        for (part, area) in
            parts.iter_mut().zip(areas.into_iter().flatten()).filter(|_| total > 0.0)
        {
            part.share = Some(area / total);
        }
    }

    fn part(&mut self, member: &Record, position: u32, properties: &mut Vec<Shared>) -> Material {
        let text =
            |record: &Record, attribute: &str| record.get(attribute).name().map(Cow::into_owned);
        let is_bare = member.is_a("IfcMaterial");
        let material = if is_bare { Some(member.clone()) } else { member.get("Material").record() };
        let profile = member.get("Profile").record();
        let mut part = Material {
            material: material.as_ref().and_then(|material| text(material, "Name")),
            thickness: member
                .get("LayerThickness")
                .number()
                .and_then(|t| self.flattening.units.metres(t)),
            share: member.get("Fraction").number().filter(|share| (0.0..=1.0).contains(share)),
            position,
            name: text(member, "Name").filter(|_| !is_bare),
            category: text(member, "Category").or_else(|| text(material.as_ref()?, "Category")),
            profile: profile.as_ref().and_then(|profile| text(profile, "ProfileName")),
            // IFC marks a closed air gap with UNKNOWN.
            is_ventilated: matches!(member.get("IsVentilated").enumeration(), Some("T" | "U")),
            ..Material::default()
        };
        let first = properties.len();
        let subjects = [
            (material, Origin::Material, &part.material),
            (profile, Origin::Profile, &part.profile),
        ];
        for (subject, origin, name) in subjects {
            for set in
                subject.and_then(|subject| self.described.get(&subject.id)).into_iter().flatten()
            {
                let group = self.attributes.add_group(set.name.as_deref(), origin, name.as_deref());
                properties.extend(self.sets.values(set).map(|value| (group, value)));
            }
        }
        let pool = &self.attributes.pool;
        let density_names = DENSITY_NAMES.map(fold_name);
        let values = properties[first..].iter().map(|(_, value)| pool.value(*value));
        let mut densities = values.filter(|value| {
            density_names.contains(&fold_name(pool.get(value.name).unwrap_or_default()))
        });
        part.density = densities.find_map(|value| value.number.filter(|density| *density > 0.0));
        part
    }
}
