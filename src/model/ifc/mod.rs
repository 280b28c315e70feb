//! One IFC file to rows of the model tables.

mod classifications;
mod elements;
mod filling_sizes;
mod flaws;
mod geometry;
mod inheritance;
mod layer_volumes;
pub(crate) mod links;
mod materials;
pub(crate) mod sets;
mod tree;
pub(crate) mod values;

use self::links::Links;
use self::materials::Materials;
use self::sets::Sets;
use super::rows::{Relation, Rows};
use super::{ReadOptions, checking, quantities, sense};
use crate::error::Result;
use crate::read::step::{RecordId, StepFile};
use crate::read::units::Units;

/// What every step of the flattening needs to know of the file.
struct Flattening<'a> {
    file: &'a StepFile,
    file_key: u32,
    units: Units,
    /// In the order of their keys, which start at `first_key`.
    elements: Vec<RecordId>,
    first_key: u32,
    types: Links,
}

impl Flattening<'_> {
    fn key_of(&self, id: RecordId) -> Option<u32> {
        self.elements.binary_search(&id).ok().map(|position| self.first_key + position as u32)
    }

    fn record_of(&self, key: u32) -> RecordId {
        self.elements[(key - self.first_key) as usize]
    }

    fn type_of(&self, element: RecordId) -> Option<RecordId> {
        self.types.of(element).next()
    }
}

pub(super) fn flatten(file: &StepFile, rows: &mut Rows, options: &ReadOptions) -> Result<()> {
    let (first_value, first_quantity) = (rows.attributes.pool.value_count(), rows.quantities.len());
    let links = links::between_elements(file);
    let flattening = Flattening {
        file,
        file_key: rows.files.len() as u32,
        units: Units::read(file),
        elements: elements::select(file, &links),
        first_key: rows.elements.len() as u32,
        types: Links::read(file, links::TYPES),
    };
    let mut relations = Vec::new();
    for (kind, links) in links {
        relations.extend(links.pairs().iter().filter_map(|(child, parent)| {
            Some(Relation {
                kind,
                parent: flattening.key_of(*parent)?,
                child: flattening.key_of(*child)?,
            })
        }));
    }
    elements::add_rows(&flattening, &mut rows.elements);
    tree::place_elements(&flattening, &relations, rows);
    rows.relations.extend(relations);

    let sets = Sets::read(file, &flattening.units, &mut rows.attributes);
    let materials = Materials::read(&flattening, &sets, &mut rows.attributes);
    inheritance::add_rows(&flattening, &sets, &materials, rows);
    materials.add_rows(&flattening, rows);
    classifications::add_rows(&flattening, rows);

    // Measuring climbs the tree, which must have no cycle by now.
    file.check()?;
    drop((sets, materials));
    file.release_pages();

    quantities::add_declared(rows, options.dialect, flattening.first_key as usize, first_value);
    let aspects = layer_volumes::Aspects::read(file);
    let mut measurements = geometry::measure(&flattening, rows, &aspects, options);
    filling_sizes::check(&flattening, rows, &mut measurements, options);
    layer_volumes::share(&flattening, rows, &aspects, &measurements);
    checking::add_measured(rows, first_quantity, measurements);
    if options.measuring.has_envelope() {
        geometry::add_levels(&flattening, rows, options);
    }
    sense::drop_weights_of_types(rows, first_quantity);
    sense::check_sense(rows, first_quantity);

    file.check()?;
    rows.problems.extend(flaws::problems(&flattening));
    Ok(())
}
