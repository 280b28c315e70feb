//! The rows of `classifications`.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Flattening;
use super::links::Links;
use crate::model::rows::{Classification, Rows};
use crate::read::step::{MAX_NESTING, Record, RecordId};

/// An element takes its type's code in each system where it has none of its own.
pub(super) fn add_rows(flattening: &Flattening, rows: &mut Rows) {
    let file = flattening.file;
    let links = Links::read(
        file,
        ["IfcRelAssociatesClassification", "RelatingClassification", "RelatedObjects"],
    );
    let mut decoded: FxHashMap<RecordId, Arc<Classification>> = FxHashMap::default();
    for (_, id) in links.pairs() {
        decoded.entry(*id).or_insert_with(|| Arc::new(classification(&file.record(*id))));
    }
    for (id, key) in flattening.elements.iter().zip(flattening.first_key..) {
        let own = || links.of(*id).map(|code| &decoded[&code]);
        let of_type = flattening
            .type_of(*id)
            .into_iter()
            .flat_map(|id| links.of(id))
            .map(|code| &decoded[&code]);
        let inherited = of_type.filter(|code| own().all(|own| own.system != code.system));
        rows.classifications.extend(own().chain(inherited).map(|code| (key, code.clone())));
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
