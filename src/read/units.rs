//! The units of an IFC file, resolved for each dimension.

use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use super::step::{Flaw, Record, StepFile};

/// A conversion to SI.
#[derive(Debug, Clone)]
pub(crate) struct Unit {
    factor: f64,
    /// A power of ten, kept apart so that 2800 mm is 2.8 m and not 2.8000000000000003.
    exponent: i32,
    offset: f64,
    /// Of the SI unit.
    pub symbol: String,
}

impl Unit {
    fn si(symbol: &str) -> Self {
        Self { factor: 1.0, exponent: 0, offset: 0.0, symbol: symbol.to_owned() }
    }

    /// The value in SI; `None` when the unit is one that cannot be converted.
    pub fn convert(&self, value: f64) -> Option<f64> {
        let (scaled, power) =
            ((value - self.offset) * self.factor, 10f64.powi(self.exponent.abs()));
        Some(if self.exponent < 0 { scaled / power } else { scaled * power })
            .filter(|si| si.is_finite())
    }

    fn power(&self, power: i32, symbol: &str) -> Self {
        Self {
            factor: self.factor.powi(power),
            exponent: self.exponent.saturating_mul(power),
            ..Self::si(symbol)
        }
    }
}

/// The default units of a file's project.
pub(crate) struct Units {
    /// By unit type without its suffix: `LENGTH`, `MASSDENSITY`.
    defaults: FxHashMap<String, DefaultUnit>,
}

struct DefaultUnit {
    unit: Unit,
    /// What to tell the user, when the file declares no such unit.
    assumption: Option<&'static str>,
    is_used: AtomicBool,
}

/// IFC takes SI where a unit is not declared.
const SI_DEFAULTS: [(&str, &str); 16] = [
    ("MASS", "kg"),
    ("MASSDENSITY", "kg/m3"),
    ("MASSPERLENGTH", "kg/m"),
    ("AREADENSITY", "kg/m2"),
    ("PLANEANGLE", "rad"),
    ("TIME", "s"),
    ("POWER", "W"),
    ("ENERGY", "J"),
    ("FORCE", "N"),
    ("PRESSURE", "Pa"),
    ("ELECTRICVOLTAGE", "V"),
    ("ELECTRICCURRENT", "A"),
    ("FREQUENCY", "Hz"),
    ("LINEARVELOCITY", "m/s"),
    ("VOLUMETRICFLOWRATE", "m3/s"),
    ("THERMODYNAMICTEMPERATURE", "K"),
];

impl Units {
    /// Only `IfcProject.UnitsInContext` counts: a file may hold other units for single values.
    pub fn read(file: &StepFile) -> Self {
        let mut units = Self { defaults: FxHashMap::default() };
        let projects = file.select(|class| class.is_a("IfcProject"));
        let assignment =
            projects.iter().find_map(|id| file.record(*id).get("UnitsInContext").record());
        for record in assignment.iter().flat_map(|assignment| assignment.get("Units").records()) {
            let kind =
                record.get("UnitType").enumeration().unwrap_or("MONETARY").to_ascii_uppercase();
            units.add(kind.trim_end_matches("UNIT"), resolve(&record), None);
        }
        units.add("LENGTH", Unit::si("m"), Some("единица длины не объявлена; приняты метры"));
        let length = units.defaults["LENGTH"].unit.clone();
        let (area, volume) = (length.power(2, "m2"), length.power(3, "m3"));
        units.add("AREA", area, Some("единица площади не объявлена; принят квадрат единицы длины"));
        units.add("VOLUME", volume, Some("единица объёма не объявлена; принят куб единицы длины"));
        for (kind, symbol) in SI_DEFAULTS {
            units.add(kind, Unit::si(symbol), None);
        }
        units
    }

    fn add(&mut self, kind: &str, unit: Unit, assumption: Option<&'static str>) {
        let default = DefaultUnit { unit, assumption, is_used: AtomicBool::new(false) };
        self.defaults.entry(kind.to_owned()).or_insert(default);
    }

    /// The default unit of a measure type, given in upper case: `IFCAREAMEASURE`.
    pub fn of_measure(&self, measure: &str) -> Option<&Unit> {
        let kind = measure.strip_prefix("IFC")?.strip_suffix("MEASURE")?;
        let kind = match kind.trim_start_matches("POSITIVE").trim_start_matches("NONNEGATIVE") {
            "THERMALCONDUCTIVITY" => "THERMALCONDUCTANCE",
            "SECTIONALAREAINTEGRAL" => "SECTIONAREAINTEGRAL",
            kind => kind,
        };
        let default = self.defaults.get(kind)?;
        if default.assumption.is_some() {
            default.is_used.store(true, Ordering::Relaxed);
        }
        Some(&default.unit)
    }

    /// A length of the file in metres.
    pub fn metres(&self, length: f64) -> Option<f64> {
        self.of_measure("IFCLENGTHMEASURE")?.convert(length)
    }

    /// The assumptions that some value has relied on.
    pub fn assumptions(&self) -> Vec<&'static str> {
        let used = self.defaults.values().filter(|default| default.is_used.load(Ordering::Relaxed));
        let mut assumptions: Vec<_> = used.filter_map(|default| default.assumption).collect();
        assumptions.sort_unstable();
        assumptions
    }
}

/// The unit of a record. One that cannot be converted is noted, and converts nothing.
pub(crate) fn resolve(record: &Record) -> Unit {
    // Real units are made of a handful of others.
    let mut budget = super::step::MAX_NESTING;
    resolve_within(record, &mut budget).unwrap_or_else(|| {
        record.note(Flaw::BadUnit);
        Unit { factor: f64::NAN, ..Unit::si("") }
    })
}

fn resolve_within(record: &Record, budget: &mut usize) -> Option<Unit> {
    let Some(left) = budget.checked_sub(1) else {
        record.refuse(
            "единица измерения определена через саму себя или слишком длинную цепочку".to_owned(),
        );
        return None;
    };
    *budget = left;
    if record.is_a("IfcSIUnit") {
        si_unit(record.get("Prefix").enumeration(), record.get("Name").enumeration()?)
    } else if record.is_a("IfcConversionBasedUnit") {
        let conversion = record.get("ConversionFactor").record()?;
        let base = resolve_within(&conversion.get("UnitComponent").record()?, budget)?;
        let factor = conversion.get("ValueComponent").number().filter(|factor| *factor > 0.0)?;
        let offset = record.get("ConversionOffset").number().unwrap_or_default();
        // IFC's own example gives Fahrenheit as 1.8 and -459.67 of a kelvin.
        let factor =
            if offset != 0.0 && (factor - 1.8).abs() < 1e-6 { 1.0 / factor } else { factor };
        Some(Unit { factor: base.factor * factor, offset, ..base })
    } else if record.is_a("IfcDerivedUnit") {
        derived_unit(record, budget)
    } else if record.is_a("IfcMonetaryUnit") {
        let currency = record.get("Currency");
        Some(Unit::si(currency.text().as_deref().or(currency.enumeration()).unwrap_or_default()))
    } else {
        let is_physical = ["LENGTHUNIT", "AREAUNIT", "VOLUMEUNIT", "MASSUNIT"]
            .contains(&record.get("UnitType").enumeration()?);
        record.get("Name").text().filter(|_| !is_physical).map(|name| Unit::si(&name))
    }
}

fn derived_unit(record: &Record, budget: &mut usize) -> Option<Unit> {
    let mut unit = Unit::si("");
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for element in record.get("Elements").records() {
        let part = resolve_within(&element.get("Unit").record()?, budget)?;
        let power = element.get("Exponent").number()?.clamp(-16.0, 16.0) as i32;
        let raised = part.power(power, "");
        unit.factor *= raised.factor;
        unit.exponent = unit.exponent.saturating_add(raised.exponent).clamp(-400, 400);
        let side = if power < 0 { &mut below } else { &mut above };
        side.push(if power.abs() == 1 {
            part.symbol
        } else {
            format!("{}{}", part.symbol, power.abs())
        });
    }
    let above = if above.is_empty() { "1".to_owned() } else { above.join("*") };
    unit.symbol = std::iter::once(above).chain(below).collect::<Vec<_>>().join("/");
    Some(unit)
}

fn si_unit(prefix: Option<&str>, name: &str) -> Option<Unit> {
    const PREFIXES: [(&str, i32); 16] = [
        ("EXA", 18),
        ("PETA", 15),
        ("TERA", 12),
        ("GIGA", 9),
        ("MEGA", 6),
        ("KILO", 3),
        ("HECTO", 2),
        ("DECA", 1),
        ("DECI", -1),
        ("CENTI", -2),
        ("MILLI", -3),
        ("MICRO", -6),
        ("NANO", -9),
        ("PICO", -12),
        ("FEMTO", -15),
        ("ATTO", -18),
    ];
    const SYMBOLS: &str = "METRE m SQUARE_METRE m2 CUBIC_METRE m3 GRAM kg SECOND s RADIAN rad STERADIAN sr \
        AMPERE A BECQUEREL Bq CANDELA cd COULOMB C DEGREE_CELSIUS degC FARAD F GRAY Gy HENRY H HERTZ Hz JOULE J \
        KELVIN K LUMEN lm LUX lx MOLE mol NEWTON N OHM Ohm PASCAL Pa SIEMENS S SIEVERT Sv TESLA T VOLT V WATT W WEBER Wb";
    let symbol = SYMBOLS.split(' ').skip_while(|word| !word.eq_ignore_ascii_case(name)).nth(1)?;
    let prefix = match prefix {
        Some(prefix) => PREFIXES.iter().find(|(known, _)| known.eq_ignore_ascii_case(prefix))?.1,
        None => 0,
    };
    let exponent = match symbol {
        "m2" => prefix * 2,
        "m3" => prefix * 3,
        "kg" => prefix - 3,
        _ => prefix,
    };
    Some(Unit { exponent, ..Unit::si(symbol) })
}
