//! What is measured for each class of LandXML element.

use rustc_hash::FxHashMap;

use super::Object;
use super::values::Values;
use crate::error::{Error, Result};
use crate::measure::civil::distance;
use crate::measure::civil::line::{self, Kind};
use crate::measure::civil::profile::{self, Curve, Vertex};
use crate::measure::civil::tin::Tin;
use crate::measure::{Measure, Measurement};
use crate::model::problems::{BROKEN_LINE, UNREADABLE_GEOMETRY};
use crate::read::landxml::{Node, Units};
use crate::values::number;

pub(super) enum Failure {
    /// The file is refused.
    Refusal(Error),
    /// One element goes unmeasured, for this reason.
    Broken(String),
}

pub(super) type Reading<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refusal(error)
    }
}

pub(super) fn broken(node: &Node, cause: &str) -> Failure {
    Failure::Broken(format!("строка {}, <{}>: {cause}", node.line, node.tag))
}

/// Makes a problem row of broken geometry.
fn tolerate<T>(reading: Reading<T>, values: &mut Values) -> Result<Option<T>> {
    match reading {
        Ok(it) => Ok(Some(it)),
        Err(Failure::Refusal(error)) => Err(error),
        Err(Failure::Broken(message)) => {
            values.report(&UNREADABLE_GEOMETRY, message);
            Ok(None)
        }
    }
}

/// A file's units, and what its geometry may refer to by name.
pub(super) struct Survey<'a> {
    pub units: &'a Units,
    /// `None` for a name that different points share.
    pub points: FxHashMap<&'a str, Option<&'a Node<'a>>>,
    /// By the key of their network, and their name.
    structures: FxHashMap<(Option<u32>, &'a str), &'a Node<'a>>,
}

impl<'a> Survey<'a> {
    pub fn new(units: &'a Units, objects: &[Object<'a>]) -> Self {
        let mut survey =
            Self { units, points: FxHashMap::default(), structures: FxHashMap::default() };
        for object in objects {
            let node = object.node;
            match (node.tag, node.attribute("name")) {
                ("CgPoint", Some(name)) if node.attribute("pntRef") != Some(name) => {
                    let known = survey.points.entry(name).or_insert(Some(node));
                    *known = known.filter(|known| known.text == node.text);
                }
                ("Struct", Some(name)) => {
                    survey.structures.insert((object.network, name), node);
                }
                _ => {}
            }
        }
        survey
    }

    pub fn add_position(&self, node: &Node, values: &mut Values) -> Result<()> {
        let point = match node.tag {
            "CgPoint" => Some(node),
            "Struct" => node.child("Center"),
            _ => None,
        };
        let Some(point) = point else { return Ok(()) };
        if let Some(([east, north], elevation)) = tolerate(self.position(point), values)? {
            values.add_derived("northing", north, Some("m"));
            values.add_derived("easting", east, Some("m"));
            elevation.into_iter().for_each(|it| values.add_derived("elevation", it, Some("m")));
        }
        Ok(())
    }

    /// The measures, and for a surface its triangles.
    pub fn measure(
        &self,
        object: &Object,
        values: &mut Values,
    ) -> Result<(Measurement, Option<Tin>)> {
        let (node, mut tin) = (object.node, None);
        let measures = match node.tag {
            "Alignment" => self.alignment(node, values),
            "Parcel" | "PlanFeature" => self.figure(node, values),
            "Pipe" => self.pipe(object),
            "Surface" => {
                tin = tolerate(self.tin(node), values)?.flatten();
                let areas = tin.iter().flat_map(|tin| {
                    [("ProjectedArea", tin.plan_area()), ("NetArea", tin.surface_area())]
                });
                Ok(areas.map(|(name, area)| Measure::exact(name, area)).collect())
            }
            _ => Ok(Vec::new()),
        };
        Ok((Measurement::of(tolerate(measures, values)?.unwrap_or_default()), tin))
    }

    /// The counts of segments, radii and grades. Broken segments are reported when measured.
    pub fn describe_alignment(&self, node: &Node, values: &mut Values) -> Result<()> {
        if let Some(segments) = self.segments(node).ok().filter(|it| !it.is_empty()) {
            for (name, kind) in [
                ("lineCount", Kind::Straight),
                ("arcCount", Kind::Arc),
                ("spiralCount", Kind::Spiral),
            ] {
                let count = segments.iter().filter(|segment| segment.kind == kind).count();
                values.add_derived(name, count as f64, None);
            }
            let radius = segments.iter().map(|it| it.radius).fold(f64::INFINITY, f64::min);
            values.add_derived("leastRadius", radius, Some("m"));
        }
        tolerate(self.add_profile(node, values), values).map(drop)
    }

    fn alignment(&self, node: &Node, values: &mut Values) -> Reading<Vec<Measure>> {
        let segments = self.segments(node)?;
        let gap = line::widest_gap(&segments);
        if gap > line::JOINT {
            let message = format!("между участками трассы разрыв {} м", number::format(gap, 3));
            values.report(&BROKEN_LINE, message);
        }
        let length = Measure::exact("Length", line::length(&segments));
        Ok(vec![Measure { is_trustworthy: gap <= line::JOINT, ..length }])
    }

    /// Of several design profiles, the others being ditches, that named as the alignment is taken.
    fn add_profile(&self, alignment: &Node, values: &mut Values) -> Reading<()> {
        let designs = || alignment.all("Profile").flat_map(|profile| profile.all("ProfAlign"));
        let named = designs().find(|it| it.attribute("name") == alignment.attribute("name"));
        let Some(design) = named.or(designs().next()) else { return Ok(()) };
        let points = design.children.iter().filter(|child| child.tag != "Feature");
        let vertices = points.map(|node| self.vertex(node)).collect::<Reading<Vec<_>>>()?;
        let profile = profile::measure(&vertices).ok_or_else(|| {
            broken(design, "в профиле меньше двух точек или пикеты не возрастают")
        })?;
        values.add_derived("steepestGrade", profile.steepest_grade, None);
        for (name, length) in [
            ("profileStart", vertices[0].station),
            ("profileEnd", vertices[vertices.len() - 1].station),
            ("length3D", profile.length),
            ("leastVerticalRadius", profile.least_radius),
        ] {
            values.add_derived(name, length, Some("m"));
        }
        Ok(())
    }

    fn vertex(&self, node: &Node) -> Reading<Vertex> {
        let [station, elevation] = node.numbers()?[..] else {
            return Err(broken(node, "у точки профиля должны быть пикет и отметка"));
        };
        let length = |name| self.length(node, name);
        let curve = match node.tag {
            "ParaCurve" => length("length").map(|length| Curve::Parabola([length / 2.0; 2])),
            "UnsymParaCurve" => {
                length("lengthIn").zip(length("lengthOut")).map(|it| Curve::Parabola(it.into()))
            }
            "CircCurve" => length("radius").map(Curve::Circle),
            _ => None,
        };
        let (station, elevation) = (station * self.units.length, elevation * self.units.elevation);
        Ok(Vertex { station, elevation, curve })
    }

    /// A parcel, or a plan feature, which has an area too when it closes.
    fn figure(&self, node: &Node, values: &mut Values) -> Reading<Vec<Measure>> {
        let (segments, is_parcel) = (self.segments(node)?, node.tag == "Parcel");
        let length = line::length(&segments);
        let area = line::enclosed_area(segments).map(|area| Measure::exact("Area", area));
        if is_parcel && area.is_none() {
            if length > 0.0 {
                values
                    .report(&BROKEN_LINE, "контур участка не замкнут, площадь не измерена".into());
            }
            return Ok(Vec::new());
        }
        let length = Measure::exact(if is_parcel { "Perimeter" } else { "Length" }, length);
        Ok(std::iter::once(length).chain(area).collect())
    }

    /// From centre to centre, which does not overrule a length declared from wall to wall.
    fn pipe(&self, object: &Object) -> Reading<Vec<Measure>> {
        let pipe = object.node;
        // A pipe with a centre of its own is curved, in a way that exporters do not agree on.
        if pipe.child("Center").is_some() {
            return Ok(Vec::new());
        }
        let end = |attribute: &str| {
            let name = pipe.attribute(attribute).unwrap_or_default();
            let structure = self.structures.get(&(object.network, name));
            let structure =
                structure.ok_or_else(|| broken(pipe, &format!("в сети нет колодца «{name}»")))?;
            let mut inverts = structure.all("Invert");
            let invert = inverts.find(|it| it.attribute("refPipe") == pipe.attribute("name"));
            Ok::<_, Failure>((
                self.point(structure, "Center")?,
                invert.and_then(|it| it.number("elev")),
            ))
        };
        let ((start, high), (end, low)) = (end("refStart")?, end("refEnd")?);
        let fall = high.zip(low).map_or(0.0, |(high, low)| (high - low) * self.units.elevation);
        let length = Measure::exact("Length", distance(start, end).hypot(fall));
        Ok(vec![Measure { is_trustworthy: false, ..length }])
    }

    fn tin(&self, surface: &Node) -> Reading<Option<Tin>> {
        let mesh = surface.child("Definition").and_then(|definition| definition.mesh.as_deref());
        let Some(mesh) = mesh.filter(|mesh| !mesh.triangles.is_empty()) else { return Ok(None) };
        let mut positions: FxHashMap<u64, u32> = FxHashMap::default();
        for ((id, point), position) in mesh.points.iter().zip(0..) {
            if mesh.points[*positions.entry(*id).or_insert(position) as usize].1 != *point {
                return Err(broken(surface, &format!("у разных точек один номер {id}")));
            }
        }
        let corner = |id: u64| {
            let cause = || format!("грань ссылается на точку {id}, которой нет");
            positions.get(&id).copied().ok_or_else(|| broken(surface, &cause()))
        };
        let faces =
            mesh.triangles.iter().map(|&[a, b, c]| Ok([corner(a)?, corner(b)?, corner(c)?]));
        let points = mesh.points.iter().map(|&(_, [north, east, elevation])| {
            let [x, y] = self.on_plan(north, east);
            [x, y, elevation * self.units.elevation]
        });
        Ok(Some(Tin { points: points.collect(), faces: faces.collect::<Reading<_>>()? }))
    }
}
