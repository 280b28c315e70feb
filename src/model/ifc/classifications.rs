//! The rows of `classifications`.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Flattening;
use super::links::{self, Links};
use crate::model::rows::{Classification, Rows};
use crate::read::step::{MAX_NESTING, Record, RecordId};

/// In each system where an element has no code, it takes its type's, or else its assembly's.
pub(super) fn add_rows(flattening: &Flattening, rows: &mut Rows) {
    let file = flattening.file;
    let links = Links::read(file, links::CLASSIFICATIONS);
    let mut decoded: FxHashMap<RecordId, Arc<Classification>> = FxHashMap::default();
    for (_, id) in file.stages(links.pairs()).flatten() {
        decoded.entry(*id).or_insert_with(|| Arc::new(classification(&file.record(*id))));
    }
    for (id, key) in flattening.elements.iter().zip(flattening.first_key..) {
        let whole = rows.elements[key as usize].parent.map(|key| flattening.record_of(key));
        let whole = whole.filter(|whole| {
            file.class(*whole).is_a("IfcElement")
                && !file.class(*whole).is_a("IfcFeatureElement")
                && !file.class(*id).is_a("IfcFeatureElement")
        });
        let holders = [Some(*id), whole]
            .into_iter()
            .flatten()
            .flat_map(|id| [Some(id), flattening.type_of(id)]);
        let first = rows.classifications.len();
        for holder in holders.flatten() {
            let nearer = &rows.classifications[first..];
            let codes = links.of(holder).map(|code| &decoded[&code]);
            let new = codes.filter(|code| nearer.iter().all(|(_, own)| own.system != code.system));
            let new: Vec<_> = new.map(|code| (key, code.clone())).collect();
            rows.classifications.extend(new);
        }
    }
}

fn classification(record: &Record) -> Classification {
    let text = |record: &Record, attribute: &str| record.get(attribute).name().map(Cow::into_owned);
    let sources = std::iter::successors(Some(record.clone()), |record| {
        record.get("ReferencedSource").record()
    });
    let system = sources.take(MAX_NESTING).find(|source| source.is_a("IfcClassification"));
    let facets =
        record.get("NotationFacets").records().filter_map(|facet| text(&facet, "NotationValue"));
    let notation = facets.reduce(|code, facet| format!("{code} {facet}"));
    Classification {
        system: system.and_then(|system| text(&system, "Name")),
        code: text(record, "Identification").or_else(|| text(record, "ItemReference")).or(notation),
        name: text(record, "Name").filter(|_| !record.is_a("IfcClassification")),
    }
}
