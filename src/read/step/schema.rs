//! IFC classes of each schema version: spelling, ancestors and attribute names.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ifc_lite_core::{IfcType, SchemaVersion};

use crate::runtime::threads::lock;

/// An IFC class as one schema version defines it.
#[derive(Debug)]
pub(crate) struct Class {
    /// As the schema spells it; as the file does, when no schema knows it.
    pub name: String,
    /// The class and its ancestors, nearest first. Empty when no schema knows it.
    pub lineage: Vec<String>,
    pub attributes: &'static [&'static str],
}

/// Classes of IFC4.3's release candidates and of IFC2X, with the released class nearest to each.
const RETIRED: [(&str, &str); 10] = [
    ("IfcControlElement", "IfcDistributionControlElement"),
    ("IfcDiscreteElement", "IfcDiscreteAccessory"),
    ("IfcElectricalAppliance", "IfcElectricAppliance"),
    ("IfcInclinedReferenceSweptAreaSolid", "IfcFixedReferenceSweptAreaSolid"),
    ("IfcLinearPlacementWithInclination", "IfcLinearPlacement"),
    ("IfcPlant", "IfcGeographicElement"),
    ("IfcSolidStratum", "IfcGeotechnicalStratum"),
    ("IfcTreatmentDevice", "IfcFlowTreatmentDevice"),
    ("IfcVoidStratum", "IfcGeotechnicalStratum"),
    ("IfcWaterStratum", "IfcGeotechnicalStratum"),
];

/// The version for a `FILE_SCHEMA` label. Candidates and older 2X versions take the nearest one.
pub(crate) fn version_of(label: &str) -> Option<SchemaVersion> {
    use SchemaVersion::*;
    let label = label.trim().to_ascii_uppercase();
    let families = [
        ("IFC4X1", Ifc4x1),
        ("IFC4X2", Ifc4x2),
        ("IFC4X", Ifc4x3),
        ("IFC4.3", Ifc4x3),
        ("IFC4", Ifc4),
        ("IFC2X4", Ifc4),
        ("IFC2X", Ifc2x3),
    ];
    families.iter().find(|(prefix, _)| label.starts_with(prefix)).map(|(_, version)| *version)
}

/// Whether any version makes `class` the class `ancestor` or a subclass of it. So one rule
/// serves `IfcBuildingElement` of IFC4 and `IfcBuiltElement` of IFC4.3.
pub(crate) fn is_subclass(class: &str, ancestor: &str) -> bool {
    use SchemaVersion::*;
    // Only classes of the schemas are kept, so it stays small.
    static ANCESTORS: Mutex<BTreeMap<String, Vec<String>>> = Mutex::new(BTreeMap::new());
    let is_among = |names: &[String]| names.iter().any(|name| name.eq_ignore_ascii_case(ancestor));
    if class.eq_ignore_ascii_case(ancestor) {
        return true;
    }
    if let Some(known) = lock(&ANCESTORS).get(class) {
        return is_among(known);
    }
    let all = [Ifc4x3, Ifc4, Ifc2x3].map(|version| Class::new(class, version).lineage).concat();
    let found = is_among(&all);
    lock(&ANCESTORS).extend((!all.is_empty()).then(|| (class.to_owned(), all)));
    found
}

fn spelling(keyword: &str) -> String {
    IfcType::from_str(keyword).name().to_owned()
}

impl Class {
    /// Looks a keyword up in the file's version, then in the others: exporters mix them.
    pub fn new(keyword: &str, version: SchemaVersion) -> Self {
        use SchemaVersion::*;
        let known = |name: &str| {
            [version, Ifc4x3, Ifc4x2, Ifc4, Ifc2x3].into_iter().find_map(|version| {
                let first = version.entity_info(name)?;
                let chain = std::iter::successors(Some(first), |c| version.entity_info(c.parent?));
                Some(Self {
                    name: spelling(first.name),
                    lineage: chain.map(|class| spelling(class.name)).collect(),
                    attributes: version.attribute_names(name)?,
                })
            })
        };
        let retired = || {
            let (name, nearest) =
                RETIRED.iter().find(|(name, _)| name.eq_ignore_ascii_case(keyword))?;
            Some(Self { name: (*name).to_owned(), ..known(nearest)? })
        };
        known(keyword).or_else(retired).unwrap_or_else(|| Self {
            name: keyword.to_owned(),
            lineage: Vec::new(),
            attributes: &[],
        })
    }

    /// Whether this is the class `name` or a subclass of it.
    #[inline]
    pub fn is_a(&self, name: &str) -> bool {
        self.lineage.iter().any(|own| own == name)
    }

    #[inline]
    pub fn position(&self, attribute: &str) -> Option<usize> {
        self.attributes.iter().position(|name| *name == attribute)
    }
}
