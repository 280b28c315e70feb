//! IFC's relationship records as plain pairs.

use rayon::prelude::*;

use crate::read::step::{Flaw, RecordId, StepFile};

/// The `kind` of a row of `relations`, with its class and the attributes of parent and child.
const RELATIONS: [(&str, [&str; 3]); 11] = [
    ("aggregation", ["IfcRelAggregates", "RelatingObject", "RelatedObjects"]),
    ("nesting", ["IfcRelNests", "RelatingObject", "RelatedObjects"]),
    ("containment", ["IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"]),
    ("voiding", ["IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"]),
    ("filling", ["IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement"]),
    ("membership", ["IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects"]),
    ("reference", ["IfcRelReferencedInSpatialStructure", "RelatingStructure", "RelatedElements"]),
    ("service", ["IfcRelServicesBuildings", "RelatingSystem", "RelatedBuildings"]),
    ("covering", ["IfcRelCoversSpaces", "RelatingSpace", "RelatedCoverings"]),
    ("covering", ["IfcRelCoversBldgElements", "RelatingBuildingElement", "RelatedCoverings"]),
    ("port", ["IfcRelConnectsPortToElement", "RelatedElement", "RelatingPort"]),
];

pub(crate) const TYPES: [&str; 3] = ["IfcRelDefinesByType", "RelatingType", "RelatedObjects"];
pub(crate) const PROPERTY_SETS: [&str; 3] =
    ["IfcRelDefinesByProperties", "RelatingPropertyDefinition", "RelatedObjects"];
pub(crate) const MATERIALS: [&str; 3] =
    ["IfcRelAssociatesMaterial", "RelatingMaterial", "RelatedObjects"];
pub(crate) const CLASSIFICATIONS: [&str; 3] =
    ["IfcRelAssociatesClassification", "RelatingClassification", "RelatedObjects"];

/// Pairs of an object and something attached to it, sorted by object.
pub(crate) struct Links(Vec<(RecordId, RecordId)>);

impl Links {
    /// Reads every record of a relationship class. Either side may be one record or a list.
    pub fn read(file: &StepFile, [class, relating, related]: [&'static str; 3]) -> Self {
        let records = file.select(|candidate| candidate.is_a(class));
        let pairs_in = |ids: &[RecordId]| {
            let mut pairs = Vec::new();
            for record in ids.iter().map(|id| file.record(*id)) {
                // IFC2X3 names one attribute of IfcRelCoversSpaces otherwise.
                let relating = match record.class.position("RelatedSpace") {
                    Some(position) => record.at(position),
                    None => record.required(relating),
                };
                for target in relating.references() {
                    for object in record.required(related).references() {
                        match object == target {
                            true => record.note(Flaw::SelfReference),
                            false => pairs.push((object, target)),
                        }
                    }
                }
            }
            pairs
        };
        let mut pairs = Vec::with_capacity(records.len());
        for stage in file.stages(&records) {
            pairs.par_extend(stage.par_chunks(crate::model::CHUNK / 8).flat_map_iter(pairs_in));
        }
        pairs.par_sort_unstable();
        pairs.dedup();
        Self(pairs)
    }

    /// What is attached to an object, in the order of ids.
    pub fn of(&self, object: RecordId) -> impl Iterator<Item = RecordId> {
        let start = self.0.partition_point(|(candidate, _)| *candidate < object);
        self.0[start..]
            .iter()
            .take_while(move |(candidate, _)| *candidate == object)
            .map(|(_, target)| *target)
    }

    pub fn pairs(&self) -> &[(RecordId, RecordId)] {
        &self.0
    }
}

/// The relations between elements, by kind; in each pair the child comes first.
pub(crate) fn between_elements(file: &StepFile) -> Vec<(&'static str, Links)> {
    RELATIONS.par_iter().map(|(kind, relation)| (*kind, Links::read(file, *relation))).collect()
}
