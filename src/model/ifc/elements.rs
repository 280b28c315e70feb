//! The rows of `elements`, from each record and its type.

use std::borrow::Cow;

use rayon::prelude::*;

use super::Flattening;
use super::links::Links;
use crate::model::rows::{Element, make_room};
use crate::read::step::{Record, RecordId, StepFile};

/// The records that are elements: products, groups and the project, and whatever of an unknown
/// class the file places among them.
pub(super) fn select(file: &StepFile, relations: &[(&str, Links)]) -> Vec<RecordId> {
    let mut ids = file.select(|class| {
        ["IfcProduct", "IfcGroup", "IfcProject"].iter().any(|name| class.is_a(name))
    });
    let related = relations
        .iter()
        .flat_map(|(_, links)| links.pairs())
        .flat_map(|(child, parent)| [*child, *parent]);
    ids.extend(related.filter(|id| file.class(*id).lineage.is_empty()));
    ids.sort();
    ids.dedup();
    ids
}

pub(super) fn add_rows(flattening: &Flattening, rows: &mut Vec<Element>) {
    make_room(rows, flattening.elements.len());
    for stage in flattening.file.stages(&flattening.elements) {
        rows.par_extend(stage.par_iter().with_min_len(256).map(|id| row(flattening, *id)));
    }
}

fn row(flattening: &Flattening, id: RecordId) -> Element {
    let file = flattening.file;
    let record = file.record(id);
    let of_type = flattening.type_of(id).map(|id| file.record(id));
    let owned = |text: Option<Cow<str>>| text.map(Cow::into_owned);
    let guid = record.at(0).name();
    if guid.is_none() {
        record.note(crate::read::step::Flaw::MissingValue("GlobalId"));
    }
    let own_kind = predefined_type(&record);
    let type_kind = of_type.as_ref().and_then(predefined_type).filter(|kind| *kind != "NOTDEFINED");
    let type_label =
        || of_type.as_ref()?.get("ElementType").name().filter(|_| type_kind == Some("USERDEFINED"));
    Element {
        file: flattening.file_key,
        step_id: file.step_id(id),
        guid: owned(guid),
        class: record.class.name.clone(),
        predefined_type: own_kind
            .filter(|kind| *kind != "NOTDEFINED")
            .or(type_kind)
            .or(own_kind)
            .map(str::to_owned),
        object_type: owned(record.at(4).name().or_else(type_label)),
        name: owned(record.at(2).name()),
        long_name: owned(record.get("LongName").name()),
        type_name: owned(of_type.as_ref().and_then(|of_type| of_type.at(2).name())),
        type_class: of_type.as_ref().map(|of_type| of_type.class.name.clone()),
        tag: owned(record.get("Tag").name()),
        elevation: elevation(&record).and_then(|elevation| flattening.units.metres(elevation)),
        ..Element::default()
    }
}

fn predefined_type<'a>(record: &Record<'a>) -> Option<&'a str> {
    // IFC2X3 has other names for it on stairs, ramps, roofs and lifts.
    let older = if record.is_a("IfcTransportElement") { "OperationType" } else { "ShapeType" };
    record.get("PredefinedType").enumeration().or_else(|| record.get(older).enumeration())
}

/// A storey's elevation; IFC4.3 exporters leave it to the placement.
fn elevation(record: &Record) -> Option<f64> {
    record.is_a("IfcBuildingStorey").then_some(())?;
    record.get("Elevation").number().or_else(|| {
        let axes = record.get("ObjectPlacement").record()?.get("RelativePlacement").record()?;
        axes.get("Location").record()?.get("Coordinates").items().nth(2)?.number()
    })
}
