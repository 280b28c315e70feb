//! The data types of the `requirements` table.
//!
//! An IDS file can name only one IFC type, so each kind also has a condition on the value that
//! tells it from the other kinds as far as a value can.

use crate::check::ids::{Constraint, Limit};
use crate::error::Result;

const TEXT_TYPES: &str = "IFCLABEL|IFCTEXT|IFCIDENTIFIER";
const BLANK: &str = r"\s\-–—−";
/// Below any real value: a bound that only says "a number".
const FLOOR: f64 = -1e15;

pub(super) struct DataType {
    /// In the words of a hint.
    pub title: &'static str,
    pub ifc_types: Option<Constraint>,
    pub value: Option<Constraint>,
}

impl DataType {
    /// A dash is no value, so only an optional text or date may hold one.
    pub fn named(name: &str, is_optional: bool) -> Result<Self> {
        let pattern = |source: &str| Constraint::pattern(source).map(Some);
        let bound = |limit, bound| {
            Some(Constraint { bounds: vec![(limit, bound)], ..Constraint::default() })
        };
        let (title, ifc_types, value) = match name {
            "text" if is_optional => ("текст", pattern(TEXT_TYPES)?, pattern(r"[\s\S]*")?),
            "text" => (
                "текст, но не прочерк",
                pattern(TEXT_TYPES)?,
                pattern(&format!(r"[{BLANK}]*[^{BLANK}][\s\S]*"))?,
            ),
            "date" if is_optional => (
                "дата (IfcDate)",
                pattern(&format!("IFCDATE|{TEXT_TYPES}"))?,
                pattern(&format!(r"\d{{4}}-\d\d-\d\d|[{BLANK}]+"))?,
            ),
            "date" => (
                "дата (IfcDate)",
                Some(Constraint::one_of(["IFCDATE"])),
                pattern(r"\d{4}-\d\d-\d\d")?,
            ),
            "boolean" => (
                "да или нет (IfcBoolean)",
                pattern("IFCBOOLEAN|IFCLOGICAL")?,
                Some(Constraint::one_of(["true", "false"])),
            ),
            "integer" => (
                "целое число (IfcInteger)",
                pattern("IFC(POSITIVE)?INTEGER|IFCCOUNTMEASURE")?,
                bound(Limit::AtLeast, FLOOR),
            ),
            "number" => {
                ("число", pattern("IFC(REAL|.*INTEGER|.*MEASURE)")?, bound(Limit::AtLeast, FLOOR))
            }
            "length" => {
                ("длина", pattern("IFCREAL|IFC.*LENGTHMEASURE")?, bound(Limit::AtLeast, FLOOR))
            }
            "area" => (
                "площадь больше нуля",
                pattern("IFCREAL|IFCAREAMEASURE")?,
                bound(Limit::Above, 0.0),
            ),
            "volume" => (
                "объём больше нуля",
                pattern("IFCREAL|IFCVOLUMEMEASURE")?,
                bound(Limit::Above, 0.0),
            ),
            "duration" => (
                "срок (IfcTimeMeasure или IfcDuration)",
                pattern("IFC(TIMEMEASURE|DURATION|REAL|INTEGER)")?,
                None,
            ),
            _ => ("любое", None, None),
        };
        Ok(Self { title, ifc_types, value })
    }
}
