//! Properties, quantities and direct attributes to named values in SI units.

use std::borrow::Cow;

use crate::model::pool::{Pool, Text, Value};
use crate::read::step::{self, Flaw, MAX_NESTING, Record, Spellings};
use crate::read::units::{self, Unit, Units};
use crate::text;
use crate::values::number;

/// The most properties that one complex property may unfold to.
const MAX_UNFOLDED: usize = 100_000;

/// Direct attributes that are columns of `elements`, or say nothing of the object.
const NOT_ATTRIBUTES: [&str; 7] = [
    "GlobalId",
    "Name",
    "LongName",
    "ObjectType",
    "PredefinedType",
    "ElementType",
    "ApplicableOccurrence",
];

pub(super) struct Decoder<'a> {
    units: &'a Units,
    pub pool: Pool,
    names: Spellings<'a, Text>,
    /// Each string, with the number or the yes or no that it reads as.
    strings: Spellings<'a, (Text, Option<f64>, Option<bool>)>,
}

impl<'a> Decoder<'a> {
    pub fn new(units: &'a Units) -> Self {
        Self {
            units,
            pool: Pool::default(),
            names: Spellings::default(),
            strings: Spellings::default(),
        }
    }

    /// Adds the values of a property or quantity of any kind.
    pub fn property(&mut self, record: &Record<'a>) {
        let mut budget = MAX_UNFOLDED;
        self.nested_property(record, None, 0, &mut budget);
    }

    fn nested_property(
        &mut self,
        record: &Record<'a>,
        path: Option<Text>,
        depth: usize,
        budget: &mut usize,
    ) {
        let own = record.at(0).text_once(&mut self.names, |name| self.pool.intern(name));
        let own = own.unwrap_or_else(|| {
            record.note(Flaw::MissingValue("Name"));
            self.pool.intern("")
        });
        let name = path.map_or(own, |path| {
            let parts = [path, own].map(|part| self.pool.get(part).unwrap_or_default());
            self.pool.intern(&parts.join("."))
        });
        let blank = Value { name, ..Value::default() };
        let first = self.pool.value_count();
        match record.class.name.as_str() {
            "IfcPropertySingleValue" => {
                self.value(blank, record.at(2), own_unit(record.at(3)).as_ref())
            }
            "IfcPropertyListValue" => self.list(blank, None, record.at(2), record.at(3)),
            "IfcPropertyEnumeratedValue" => {
                let unit =
                    record.at(3).record().map_or(record.at(3), |choices| choices.get("Unit"));
                self.list(blank, None, record.at(2), unit);
            }
            "IfcPropertyBoundedValue" => {
                let unit = own_unit(record.at(4));
                for (position, part) in [(5, "setpoint"), (3, "lower"), (2, "upper")] {
                    if record.at(position).is_set() {
                        let part = self.pool.intern(part);
                        self.value(Value { part, ..blank }, record.at(position), unit.as_ref());
                    }
                }
            }
            "IfcPropertyTableValue" => {
                self.list(blank, Some("defining"), record.at(2), record.at(5));
                self.list(blank, Some("defined"), record.at(3), record.at(6));
            }
            "IfcPropertyReferenceValue" => {
                let target = record.at(3).record().and_then(|target| target.get("Name").text());
                let text = self.pool.intern_some(target);
                self.pool.push(Value { text, ..blank });
            }
            "IfcComplexProperty" | "IfcPhysicalComplexQuantity" => {
                let members = record.at(if record.is_a("IfcProperty") { 3 } else { 2 });
                for member in members.records() {
                    if depth == MAX_NESTING || *budget == 0 {
                        *budget = 0;
                        return record.refuse(format!(
                            "составное свойство содержит само себя, вложено глубже {MAX_NESTING} уровней \
                             или раскрывается более чем в {MAX_UNFOLDED} свойств"
                        ));
                    }
                    *budget -= 1;
                    self.nested_property(&member, Some(name), depth + 1, budget);
                }
            }
            _ if record.is_a("IfcPhysicalSimpleQuantity") => self.quantity(blank, record),
            _ => return record.note(Flaw::Skipped),
        }
        // A property with no value still exists, which a check of requirements must see.
        if self.pool.value_count() == first {
            self.pool.push(blank);
        }
    }

    fn list(
        &mut self,
        blank: Value,
        part: Option<&str>,
        items: step::Value<'a>,
        unit: step::Value<'a>,
    ) {
        let (part, unit) = (self.pool.intern_some(part), own_unit(unit));
        for (item, position) in items.items().zip(1..) {
            self.value(Value { part, position, ..blank }, item, unit.as_ref());
        }
    }

    fn quantity(&mut self, blank: Value, record: &Record<'a>) {
        let measure = match record.class.name.as_str() {
            "IfcQuantityLength" => "IFCLENGTHMEASURE",
            "IfcQuantityArea" => "IFCAREAMEASURE",
            "IfcQuantityVolume" => "IFCVOLUMEMEASURE",
            "IfcQuantityWeight" => "IFCMASSMEASURE",
            "IfcQuantityTime" => "IFCTIMEMEASURE",
            "IfcQuantityCount" => "IFCCOUNTMEASURE",
            _ => "IFCNUMERICMEASURE",
        };
        let blank = Value { is_quantity: true, ..blank };
        if !record.at(3).is_set() {
            record.note(Flaw::MissingValue("Value"));
        } else if record.at(4).number().is_some() {
            // A decimal comma has split the number in two.
            return record.note(Flaw::BadValue);
        }
        self.scalar(blank, record.at(3), Some(measure), own_unit(record.at(2)).as_ref());
    }

    fn value(&mut self, blank: Value, typed: step::Value<'a>, unit: Option<&Unit>) {
        let keyword = typed.type_keyword().map(|keyword| {
            match keyword.bytes().any(|c| c.is_ascii_lowercase()) {
                true => Cow::Owned(keyword.to_ascii_uppercase()),
                false => Cow::Borrowed(keyword),
            }
        });
        let inner = typed.untyped();
        if inner.is_set() && !inner.is_list() {
            return self.scalar(blank, inner, keyword.as_deref(), unit);
        }
        // Complex numbers and compound angles are lists inside one value.
        let is_list = typed.items().nth(1).is_some();
        for (item, position) in typed.items().zip(1..) {
            let position = if is_list { position } else { blank.position };
            self.scalar(Value { position, ..blank }, item, keyword.as_deref(), unit);
        }
    }

    fn scalar(
        &mut self,
        blank: Value,
        raw: step::Value<'a>,
        measure: Option<&str>,
        own_unit: Option<&Unit>,
    ) {
        let raw = raw.untyped();
        let mut value = Value { data_type: self.pool.intern_some(measure), ..blank };
        let read =
            |text: &str| (self.pool.intern(text), number::parse(text), text::parse_boolean(text));
        if let Some(readings) = raw.text_once(&mut self.strings, read) {
            (value.text, value.number, value.boolean) = readings;
        } else if let Some(word) = raw.enumeration().or(raw.binary()) {
            value.boolean = raw.boolean();
            if value.boolean.is_none() && word != "U" {
                value.text = self.pool.intern(word);
            }
        } else {
            value.number = raw.number();
        }
        if let Some(number) = value.number
            && let Some(unit) = own_unit.or_else(|| self.units.of_measure(measure?))
        {
            value.number = unit.convert(number);
            value.unit =
                self.pool.intern_some(Some(&unit.symbol).filter(|symbol| !symbol.is_empty()));
        }
        self.pool.push(value);
    }

    /// Adds a record's own plain attributes, such as a door's `OverallWidth`.
    pub fn direct_attributes(&mut self, record: &Record<'a>, part: Option<&str>) {
        for (position, name) in record.class.attributes.iter().enumerate() {
            let argument = record.at(position);
            if !argument.is_set() || NOT_ATTRIBUTES.contains(name) {
                continue;
            }
            for (item, position) in argument.items().zip(1..) {
                if item.is_reference() {
                    break;
                }
                let position = if argument.is_list() { position } else { 0 };
                let part = self.pool.intern_some(part);
                let blank =
                    Value { name: self.pool.intern(name), part, position, ..Value::default() };
                match item.type_keyword() {
                    Some(_) => self.value(blank, item, None),
                    None if item.text().is_some_and(|text| text.is_empty()) => {}
                    None => self.scalar(blank, item, measure_of_attribute(name), None),
                }
            }
        }
    }
}

fn own_unit(reference: step::Value) -> Option<Unit> {
    reference.record().map(|record| units::resolve(&record))
}

/// The dimension of a direct attribute, which the file does not state.
pub(crate) fn measure_of_attribute(name: &str) -> Option<&'static str> {
    const RATIOS: [&str; 5] = [
        "PanelWidth",
        "FirstTransomOffset",
        "SecondTransomOffset",
        "FirstMullionOffset",
        "SecondMullionOffset",
    ];
    const LENGTHS: [&str; 10] = [
        "Length",
        "Width",
        "Height",
        "Depth",
        "Thickness",
        "Diameter",
        "Radius",
        "Offset",
        "Spacing",
        "Perimeter",
    ];
    match name {
        _ if RATIOS.contains(&name) => None,
        "MassDensity" => Some("IFCMASSDENSITYMEASURE"),
        "PhysicalWeight" => Some("IFCMASSPERLENGTHMEASURE"),
        "CapacityByWeight" => Some("IFCMASSMEASURE"),
        _ if name.ends_with("Area") => Some("IFCAREAMEASURE"),
        _ if name.contains("Elevation")
            || LENGTHS.iter().any(|word| name.trim_end_matches(['X', 'Y']).ends_with(word)) =>
        {
            Some("IFCLENGTHMEASURE")
        }
        _ => None,
    }
}
