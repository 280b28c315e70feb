//! The shares of layers that have a solid or a declared volume of their own. These come before a
//! share by thickness, which holds only where all layers have one extent.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Flattening;
use crate::measure::{Aspect, Measurement};
use crate::model::attributes::{Attributes, Row};
use crate::model::checking::TOLERANCE;
use crate::model::problems::LAYERS_DISAGREE;
use crate::model::rows::{Material, Quantity, Rows};
use crate::read::step::{RecordId, StepFile};
use crate::text::fold_name;

const NET: &str = "NetVolume";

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
    let mut materials = std::mem::take(&mut rows.materials);
    let first = materials.partition_point(|(key, _)| *key < flattening.first_key);
    let mut sums = Vec::new();
    for layers in materials[first..].chunk_by_mut(|a, b| a.0 == b.0).filter(|it| it.len() > 1) {
        let key = layers[0].0;
        let at = measurements.binary_search_by_key(&key, |it| it.0).ok();
        let measurement = at.map(|at| &measurements[at].1);
        let body = measurement.and_then(|it| it.measures.iter().find(|it| it.name == NET));
        let body = body.map(|it| it.value);
        let of_solids = measurement.filter(|it| !it.aspects.is_empty()).and_then(|it| {
            let name =
                |id: RecordId| file.record(id).get("Name").name().unwrap_or_default().into_owned();
            let names = aspects.of(file, flattening.record_of(key)).into_iter().map(name);
            of_solids(layers, names.zip(it.aspects.iter().copied()).collect())
        });
        let (volumes, whole, doubt) = if let Some((volumes, doubt)) = of_solids {
            let body = body.filter(|_| volumes.contains(&None)).unwrap_or_default();
            let whole = body.max(volumes.iter().flatten().sum());
            (volumes, whole, doubt)
        } else if let Some(volumes) = assign(layers, declared(&rows.attributes, key, &endings)) {
            let mut own = rows.quantities_of(key).iter();
            let own = own.find(|it| it.name == NET).and_then(|it| it.declared);
            let sum: f64 = volumes.iter().flatten().sum();
            let is_all = volumes.iter().all(Option::is_some);
            let stated = own.or((is_all || body.is_none()).then_some(sum));
            let used = match stated.zip(body) {
                Some((stated, body)) if (stated / body - 1.0).abs() > TOLERANCE => body,
                _ => stated.or(body).unwrap_or(sum),
            };
            if own.is_none() && used == sum {
                sums.push(Quantity {
                    element: key,
                    name: NET,
                    declared: Some(sum),
                    ..Quantity::default()
                });
            }
            let (whole, doubt) = whole_of_declared(sum, used, is_all);
            (volumes, whole, doubt)
        } else {
            continue;
        };
        rows.problems.extend(
            doubt.map(|it| LAYERS_DISAGREE.at(flattening.file_key, Some(key), it.to_owned())),
        );
        set_shares(layers, &volumes, whole);
    }
    rows.materials = materials;
    if !sums.is_empty() {
        rows.quantities.extend(sums);
        rows.quantities.sort_by_key(|it| it.element);
    }
}

type Layers = [(u32, Arc<Material>)];
type Doubt = Option<&'static str>;

/// What the declared volumes are shares of. They stand as they are, unless the element cannot hold
/// them, or they are so small a part of it that their unit must be wrong.
fn whole_of_declared(sum: f64, element: f64, is_all: bool) -> (f64, Doubt) {
    match sum / element {
        share if share > 1.0 + TOLERANCE => {
            (sum, Some("заявленные объёмы слоёв вместе больше объёма элемента и уменьшены до него"))
        }
        share if is_all && share < 0.1 => (
            sum,
            Some("заявленные объёмы слоёв во много раз меньше объёма элемента и приняты за доли"),
        ),
        share if is_all && share < 1.0 - TOLERANCE => (
            element,
            Some("заявленные объёмы слоёв вместе меньше объёма элемента; приняты заявленные"),
        ),
        share if is_all && share > 0.999 => (sum, None),
        _ => (element.max(sum), None),
    }
}

/// Layers with no volume of their own, such as an air gap, share what is left by thickness.
fn set_shares(layers: &mut Layers, volumes: &[Option<f64>], whole: f64) {
    let left = whole - volumes.iter().flatten().sum::<f64>();
    let bare = layers.iter().zip(volumes).filter(|(_, volume)| volume.is_none());
    let thickness: Option<f64> = bare.map(|((_, layer), _)| layer.thickness).sum();
    for ((_, layer), volume) in layers.iter_mut().zip(volumes) {
        let volume = volume.or_else(|| Some(left * layer.thickness? / thickness?));
        let (share, has_own_volume) = (volume.map(|it| it / whole), volume.is_some());
        *layer = Arc::new(Material { share, has_own_volume, ..Material::clone(layer) });
    }
}

/// The solids go by their names, unless they then contradict the layers' thicknesses and fit them in
/// another order. A curved solid shows no thickness, but a share of the volume.
fn of_solids(layers: &Layers, solids: Vec<(String, Aspect)>) -> Option<(Vec<Option<f64>>, Doubt)> {
    let named = assign(layers, solids.iter().map(|(name, it)| (name.clone(), it.volume)).collect());
    let stated: Option<Vec<f64>> = layers.iter().map(|(_, layer)| layer.thickness).collect();
    let Some(stated) = stated else {
        return Some((named.filter(|it| !it.contains(&None))?, None));
    };
    let agree = |a: f64, b: f64| (a - b).abs() <= TOLERANCE * b + 0.001;
    let per_volume = stated.iter().sum::<f64>() / solids.iter().map(|it| it.1.volume).sum::<f64>();
    let readings: [&dyn Fn(&Aspect) -> f64; 2] = [&|it| it.thickness, &|it| it.volume * per_volume];
    let strays = |reading: &dyn Fn(&Aspect) -> f64| {
        let fits = |(name, solid): &&(String, Aspect)| {
            let mut own = layers.iter().zip(&stated).filter(|(it, _)| is_named(&it.1, name));
            own.any(|(_, thickness)| agree(reading(solid), *thickness))
        };
        solids.len() - solids.iter().filter(fits).count()
    };
    if named.is_some() && readings.iter().any(|reading| strays(reading) == 0) {
        return Some((named?, None));
    }
    let reordered = |reading: &&dyn Fn(&Aspect) -> f64| {
        let mut left = Vec::from_iter(solids.iter().map(|it| it.1));
        let take = |thickness: &f64| {
            let at = left.iter().position(|it| agree(reading(it), *thickness));
            at.map(|at| left.remove(at).volume).or((*thickness == 0.0).then_some(0.0))
        };
        let volumes = Vec::from_iter(stated.iter().map(take));
        left.is_empty().then_some(volumes)
    };
    match (readings.iter().find_map(reordered), named) {
        (Some(volumes), Some(_)) => Some((
            volumes,
            Some("тела слоёв названы не по своим толщинам и отнесены к слоям по толщине"),
        )),
        // Nothing but a thickness ties these to the layers.
        (_, None) => None,
        (None, Some(named)) => {
            // A layer laid to falls, or one that turns a corner, is thicker than it is declared.
            let is_thinner = |(name, solid): &(String, Aspect)| {
                let mut own = layers.iter().zip(&stated).filter(|(it, _)| is_named(&it.1, name));
                own.all(|(_, it)| solid.thickness < *it && !agree(solid.thickness, *it))
            };
            let doubt = "тело слоя тоньше, чем заявлено; объём взят по телу";
            Some((named, solids.iter().any(is_thinner).then_some(doubt)))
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

fn is_named(layer: &Material, name: &str) -> bool {
    [&layer.name, &layer.material].iter().any(|it| it.as_deref() == Some(name))
}

/// Each layer's volume, if all of them find a layer. Names may repeat, so each is used once, in
/// order; what is left of a name goes to its first layer. A membrane has none.
fn assign(layers: &Layers, mut volumes: Vec<(String, f64)>) -> Option<Vec<Option<f64>>> {
    volumes.iter().all(|(_, volume)| *volume >= 0.0).then_some(())?;
    (volumes.iter().map(|(_, volume)| volume).sum::<f64>() > 0.0).then_some(())?;
    let mut own = Vec::new();
    for (_, layer) in layers {
        let position = volumes.iter().position(|(name, _)| is_named(layer, name));
        let volume = position.map(|position| volumes.remove(position).1);
        own.push(volume.or((layer.thickness == Some(0.0)).then_some(0.0)));
    }
    for (name, volume) in volumes {
        *own[layers.iter().position(|(_, layer)| is_named(layer, &name))?].as_mut()? += volume;
    }
    Some(own)
}
