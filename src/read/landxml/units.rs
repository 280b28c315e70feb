//! The `Units` of a LandXML file, and the dimension of each attribute.

use super::Node;
use crate::error::Result;
use crate::read::xml::error_at;

const FOOT: f64 = 0.3048;
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dimension {
    Length,
    Elevation,
    Diameter,
    Width,
    Height,
    Area,
    Volume,
}

impl Dimension {
    /// That of an attribute of the element `tag`, which the file does not state.
    pub fn of(tag: &str, attribute: &str) -> Option<Self> {
        Some(match attribute {
            "length" | "thickness" | "radius" | "staStart" | "staEnd" | "staAhead" | "staBack"
            | "staInternal" | "station" | "setbackFront" | "setbackRear" | "setbackSide" => {
                Self::Length
            }
            "elev" | "elevRim" | "elevSump" | "elevMin" | "elevMax" => Self::Elevation,
            "diameter" => Self::Diameter,
            "width" | "span" | "widthTop" | "widthBottom" if tag != "RectStruct" => Self::Width,
            "width" => Self::Length,
            "height" => Self::Height,
            "area" | "area2DSurf" | "area3DSurf" => Self::Area,
            "volume" => Self::Volume,
            _ => return None,
        })
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Area => "m2",
            Self::Volume => "m3",
            _ => "m",
        }
    }
}

/// The size of each unit in SI.
pub(crate) struct Units {
    /// Whether the file states its unit of length. If not, metres are taken.
    pub is_declared: bool,
    pub length: f64,
    pub elevation: f64,
    /// Millimetres, inches and metres are all usual, so there is no default.
    diameter: Option<f64>,
    width: f64,
    height: f64,
    area: f64,
    volume: f64,
}

impl Units {
    pub(super) fn read(root: &Node) -> Result<Self> {
        let (units, none) = (root.child("Units"), Node::default());
        let system = units.and_then(|it| it.child("Metric").or(it.child("Imperial")));
        let system = system.unwrap_or(&none);
        // The schema has no square or cubic survey foot: they go by the name of the common one.
        let is_survey = system
            .attribute("linearUnit")
            .is_some_and(|it| it.eq_ignore_ascii_case("USSurveyFoot"));
        let foot = if is_survey { SURVEY_FOOT } else { FOOT };
        let unit = |attribute: &str, size: fn(&str, f64) -> Option<f64>| {
            let known = |name: &str| {
                size(&name.to_ascii_lowercase(), foot).ok_or_else(|| {
                    error_at(system.line, format!("неизвестная единица {attribute}=\"{name}\""))
                        .hint("выгрузите файл в метрах")
                })
            };
            system.attribute(attribute).map(known).transpose()
        };
        let declared = unit("linearUnit", metres)?;
        let length = declared.unwrap_or(if system.tag == "Imperial" { FOOT } else { 1.0 });
        Ok(Self {
            is_declared: declared.is_some(),
            length,
            elevation: unit("elevationUnit", metres)?.unwrap_or(length),
            diameter: unit("diameterUnit", metres)?,
            width: unit("widthUnit", metres)?.unwrap_or(length),
            height: unit("heightUnit", metres)?.unwrap_or(length),
            area: unit("areaUnit", square_metres)?.unwrap_or(length.powi(2)),
            volume: unit("volumeUnit", cubic_metres)?.unwrap_or(length.powi(3)),
        })
    }

    pub fn size(&self, dimension: Dimension) -> Option<f64> {
        match dimension {
            Dimension::Length => Some(self.length),
            Dimension::Elevation => Some(self.elevation),
            Dimension::Diameter => self.diameter,
            Dimension::Width => Some(self.width),
            Dimension::Height => Some(self.height),
            Dimension::Area => Some(self.area),
            Dimension::Volume => Some(self.volume),
        }
    }
}

fn metres(name: &str, foot: f64) -> Option<f64> {
    Some(match name {
        "millimeter" => 0.001,
        "centimeter" => 0.01,
        "meter" => 1.0,
        "kilometer" => 1000.0,
        "inch" => FOOT / 12.0,
        "foot" | "feet" => foot,
        "ussurveyfoot" => SURVEY_FOOT,
        "mile" | "miles" => 5280.0 * foot,
        _ => return None,
    })
}

fn square_metres(name: &str, foot: f64) -> Option<f64> {
    match name {
        "hectare" => Some(10_000.0),
        "acre" => Some(43_560.0 * foot * foot),
        _ => Some(metres(name.strip_prefix("square")?, foot)?.powi(2)),
    }
}

fn cubic_metres(name: &str, foot: f64) -> Option<f64> {
    match name {
        "liter" => Some(0.001),
        "us_gallon" => Some(0.003_785_411_784),
        "imp_gallon" => Some(0.004_546_09),
        "acrefeet" => Some(43_560.0 * foot.powi(3)),
        "cubicyard" => Some((3.0 * foot).powi(3)),
        _ => Some(metres(name.strip_prefix("cubic")?, foot)?.powi(3)),
    }
}
