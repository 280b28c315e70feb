//! The shares of layers that have a solid or a declared volume of their own. These come before a
//! share by thickness, which holds only where all layers have one extent.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Flattening;
use crate::measure::Measurement;
use crate::model::attributes::{Attributes, Row};
use crate::model::rows::{Material, Rows};
use crate::read::step::{RecordId, StepFile};
use crate::text::fold_name;

/// What exporters call a layer's volume, in a complex quantity named after the layer.
const VOLUMES: [&str; 6] = [
    "NetVolume",
    "Volume",
    "Skin/Component Volume",
    "Component Volume",
    "Объем",
    "Объем слоя/компонента",
];

/// The named parts of shapes, by the shape or the map that they are parts of.
pub(super) struct Aspects(FxHashMap<RecordId, Vec<RecordId>>);

impl Aspects {
    pub fn read(file: &StepFile) -> Self {
        let mut aspects = FxHashMap::<_, Vec<_>>::default();
        for id in file.select(|class| class.is_a("IfcShapeAspect")) {
            let shape = file.record(id).get("PartOfProductDefinitionShape").reference();
            shape.into_iter().for_each(|shape| aspects.entry(shape).or_default().push(id));
        }
        Self(aspects)
    }

    pub fn of(&self, file: &StepFile, product: RecordId) -> Vec<RecordId> {
        let find = || {
            let shape = file.record(product).get("Representation").record()?;
            let items =
                shape.get("Representations").records().flat_map(|it| it.get("Items").records());
            let maps = items.filter_map(|item| item.get("MappingSource").reference());
            [shape.id].into_iter().chain(maps).find_map(|id| self.0.get(&id))
        };
        (!self.0.is_empty()).then(find).flatten().cloned().unwrap_or_default()
    }
}

pub(super) fn share(
    flattening: &Flattening,
    rows: &mut Rows,
    aspects: &Aspects,
    measurements: &[(u32, Measurement)],
) {
    let (file, endings) = (flattening.file, VOLUMES.map(fold_name));
    let first = rows.materials.partition_point(|(key, _)| *key < flattening.first_key);
    for layers in rows.materials[first..].chunk_by_mut(|a, b| a.0 == b.0).filter(|it| it.len() > 1)
    {
        let key = layers[0].0;
        let measured = measurements.binary_search_by_key(&key, |it| it.0).ok();
        let volumes = measured.map(|at| &measurements[at].1.aspects).filter(|it| !it.is_empty());
        let of_solids = volumes.and_then(|volumes| {
            let name =
                |id: RecordId| file.record(id).get("Name").name().unwrap_or_default().into_owned();
            let names = aspects.of(file, flattening.record_of(key)).into_iter().map(name);
            assign(layers, names.zip(volumes.iter().copied()).collect())
        });
        let own = of_solids.or_else(|| assign(layers, declared(&rows.attributes, key, &endings)));
        let total: f64 = own.iter().flatten().sum();
        for ((_, layer), volume) in layers.iter_mut().zip(own.into_iter().flatten()) {
            let share = Some(volume / total);
            *layer = Arc::new(Material { share, has_own_volume: true, ..Material::clone(layer) });
        }
    }
}

fn declared(attributes: &Attributes, element: u32, endings: &[String]) -> Vec<(String, f64)> {
    let volume = |row: &Row| {
        let value = attributes.value(*row);
        let number = value.number.filter(|_| attributes.pool.get(value.unit) == Some("m3"))?;
        let (layer, name) = attributes.name(*row)?.rsplit_once('.')?;
        Some((endings.iter().position(|it| *it == fold_name(name))?, layer.to_owned(), number))
    };
    let found: Vec<_> = attributes.rows_of(element).iter().filter_map(volume).collect();
    let best = found.iter().map(|it| it.0).min();
    found
        .into_iter()
        .filter(|it| Some(it.0) == best)
        .map(|(_, layer, volume)| (layer, volume))
        .collect()
}

/// Each layer's volume, if all of them are placed and only membranes are left without one. Names may
/// repeat, so each is used once, in order; what is left of a name goes to its first layer.
fn assign(layers: &[(u32, Arc<Material>)], mut volumes: Vec<(String, f64)>) -> Option<Vec<f64>> {
    let is_named = |layer: &Material, name: &str| {
        [&layer.name, &layer.material].iter().any(|it| it.as_deref() == Some(name))
    };
    let mut own = Vec::new();
    for (_, layer) in layers {
        match volumes.iter().position(|(name, _)| is_named(layer, name)) {
            Some(position) => own.push(volumes.remove(position).1),
            None if layer.thickness == Some(0.0) => own.push(0.0),
            None => return None,
        }
    }
    for (name, volume) in volumes {
        own[layers.iter().position(|(_, layer)| is_named(layer, &name))?] += volume;
    }
    (own.iter().all(|volume| *volume >= 0.0) && own.iter().sum::<f64>() > 0.0).then_some(own)
}
