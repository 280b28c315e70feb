//! The profiles that solids are swept from.

use i_overlay::core::overlay_rule::OverlayRule;

use super::curves::Path;
use super::reader::{Gap, MALFORMED, Read, Reader, check_depth, child, children};
use super::region;
use super::solid::area_vector;
use super::vector::{Bounds, Transform, Vector, edges, vector};
use crate::read::step::Record;
use crate::values::plan::Ring;

/// Closed paths in the XY plane: counter-clockwise, and clockwise around holes.
#[derive(Debug, Clone)]
pub(super) struct Profile(pub Vec<Path>);

/// X, Y and the radius of rounding.
type Corner = (f64, f64, f64);

impl Profile {
    /// The first path is the outer one, whichever way each runs.
    pub fn new(paths: impl IntoIterator<Item = Path>) -> Self {
        let oriented = paths.into_iter().enumerate().map(|(position, path)| {
            let mut path = path.closed();
            if is_hole(&path) != (position > 0) {
                path.points.reverse();
            }
            path
        });
        Self(oriented.filter(|path| path.points.len() > 2).collect())
    }

    pub fn rectangle(x: f64, y: f64) -> Self {
        Self::new([rectangle(x, y, 0.0)])
    }

    pub fn area(&self) -> f64 {
        self.0.iter().map(|path| area_vector(&path.points).z).sum()
    }

    pub fn perimeter(&self) -> f64 {
        self.0.iter().map(|path| path.length).sum()
    }

    pub fn outer_perimeter(&self) -> f64 {
        self.0.iter().filter(|path| !is_hole(path)).map(|path| path.length).sum()
    }

    pub fn has_holes(&self) -> bool {
        self.0.iter().any(is_hole)
    }

    fn transformed(mut self, transform: &Transform) -> Self {
        let chords = |path: &Path| edges(&path.points).map(|(a, b)| (a - b).length()).sum::<f64>();
        for path in &mut self.0 {
            let before = chords(path);
            path.points.iter_mut().for_each(|point| *point = transform.point(*point));
            path.length *= chords(path) / before;
            if transform.x.cross(transform.y).z < 0.0 {
                path.points.reverse();
            }
        }
        self
    }

    /// The same profile, unless its paths cross or its holes stray outside it.
    fn untangled(self) -> Self {
        let Some(first) = self.0.first().filter(|it| self.0.len() > 1 || !is_simple(&it.points))
        else {
            return self;
        };
        let plane = Transform { origin: first.points[0], ..Transform::IDENTITY };
        let rings = |holes: bool| -> Vec<Ring> {
            let paths = self.0.iter().filter(|path| is_hole(path) == holes);
            paths.map(|path| path.points.iter().map(|it| plane.flatten(*it)).collect()).collect()
        };
        let clean = region::overlay(&rings(false), &rings(true), OverlayRule::Difference);
        if (region::area(&clean) - self.area()).abs() < 1e-8 * self.perimeter() {
            return self;
        }
        let path = |ring: &Ring| Path::through(ring.iter().map(|it| plane.lift(*it))).closed();
        Self(clean.iter().map(path).collect())
    }
}

/// Whether a ring of a few corners plainly never meets itself.
fn is_simple(ring: &[Vector]) -> bool {
    let is_beside = |(a, b): (Vector, Vector), (c, d): (Vector, Vector)| {
        let [first, second] = [c, d].map(|point| (b - a).cross(point - a).z);
        first.min(second) > 1e-9 || first.max(second) < -1e-9
    };
    let is_clear = |(at, own): (usize, (Vector, Vector))| {
        let mut others = edges(ring).take(ring.len() - usize::from(at == 0)).skip(at + 2);
        others.all(|other| {
            is_beside(own, other)
                || is_beside(other, own)
                || !Bounds::of([own.0, own.1]).meets(&Bounds::of([other.0, other.1]), 1e-6)
        })
    };
    ring.len() <= 24 && edges(ring).enumerate().all(is_clear)
}

fn is_hole(path: &Path) -> bool {
    area_vector(&path.points).z < 0.0
}

fn polygon(corners: &[Corner]) -> Path {
    let mut corners: Vec<_> = corners.iter().map(|&(x, y, it)| (vector(x, y, 0.0), it)).collect();
    if corners.iter().all(|corner| corner.1 <= 0.0) {
        return Path::through(corners.into_iter().map(|corner| corner.0));
    }
    let start = ((corners[0].0 + corners[corners.len() - 1].0) * 0.5, 0.0);
    corners.insert(0, start);
    corners.push(start);
    Path::rounded(&corners)
}

/// A polygon from one half, and the signs that X and Y take in the other.
fn mirrored(half: &[Corner], [sign_x, sign_y]: [f64; 2]) -> Path {
    let other = half.iter().rev().map(|&(x, y, radius)| (x * sign_x, y * sign_y, radius));
    polygon(&half.iter().copied().chain(other).collect::<Vec<_>>())
}

const LEFT_AND_RIGHT: [f64; 2] = [-1.0, 1.0];
const TOP_AND_BOTTOM: [f64; 2] = [1.0, -1.0];

fn rectangle(width: f64, depth: f64, radius: f64) -> Path {
    let (x, y) = (width / 2.0, depth / 2.0);
    let radius = radius.min(x).min(y);
    mirrored(&[(x, -y, radius), (x, y, radius)], LEFT_AND_RIGHT)
}

impl Reader<'_> {
    pub fn profile(&self, record: &Record, depth: usize) -> Read<Profile> {
        check_depth(record, depth)?;
        if record.is_a("IfcParameterizedProfileDef") {
            let position = self.position(record.get("Position"))?;
            Ok(Profile::new(self.parametric(record)?).transformed(&position))
        } else if record.is_a("IfcArbitraryClosedProfileDef") {
            let curves = [child(record, "OuterCurve")]
                .into_iter()
                .chain(children(record.get("InnerCurves")));
            let paths: Vec<_> = curves.map(|it| self.curve(&it?, 0)).collect::<Read<_>>()?;
            Ok(Profile::new(paths).untangled())
        } else if record.is_a("IfcDerivedProfileDef") {
            let operator = if record.is_a("IfcMirroredProfileDef") {
                Transform { x: -Vector::X, ..Transform::IDENTITY }
            } else {
                self.operator(&child(record, "Operator")?)?
            };
            Ok(self.profile(&child(record, "ParentProfile")?, depth + 1)?.transformed(&operator))
        } else if record.is_a("IfcCompositeProfileDef") {
            self.composite_profile(record, depth)
        } else {
            Err(Gap::Foreign)
        }
    }

    fn composite_profile(&self, record: &Record, depth: usize) -> Read<Profile> {
        let mut paths = Vec::new();
        for part in children(record.get("Profiles")) {
            let own = self.profile(&part?, depth + 1)?.0;
            // The schema forbids composites of composites, which could double at every level.
            if depth > 2 {
                return Err(MALFORMED);
            }
            paths.extend(own);
        }
        let whole = Profile(paths);
        let ring = |path: &Path| path.points.iter().map(|it| [it.x, it.y]).collect();
        let merged = region::merged(&whole.0.iter().map(ring).collect::<Vec<_>>());
        if merged.len() == whole.0.len() {
            return Ok(whole);
        }
        let path =
            |ring: &Ring| Path::through(ring.iter().map(|&[x, y]| vector(x, y, 0.0))).closed();
        Ok(Profile(merged.iter().map(path).collect()))
    }

    /// The outer path, then any hole, about the centre of their box.
    fn parametric(&self, record: &Record) -> Read<Vec<Path>> {
        let size = |name| self.size(record, name);
        let optional = |name| self.size_or_zero(record, name);
        Ok(match record.class.name.as_str() {
            "IfcRectangleProfileDef" | "IfcRoundedRectangleProfileDef" => {
                vec![rectangle(size("XDim")?, size("YDim")?, optional("RoundingRadius"))]
            }
            "IfcRectangleHollowProfileDef" => {
                let (x, y, walls) = (size("XDim")?, size("YDim")?, 2.0 * size("WallThickness")?);
                let hole = (walls < x.min(y))
                    .then(|| rectangle(x - walls, y - walls, optional("InnerFilletRadius")));
                [rectangle(x, y, optional("OuterFilletRadius"))].into_iter().chain(hole).collect()
            }
            "IfcCircleProfileDef" => vec![Path::ellipse(size("Radius")?, size("Radius")?)],
            "IfcCircleHollowProfileDef" => {
                let radii = [size("Radius")?, size("Radius")? - size("WallThickness")?];
                radii.into_iter().filter(|it| *it > 0.0).map(|it| Path::ellipse(it, it)).collect()
            }
            "IfcEllipseProfileDef" => vec![Path::ellipse(size("SemiAxis1")?, size("SemiAxis2")?)],
            "IfcTrapeziumProfileDef" => {
                let (x, y) = (size("BottomXDim")? / 2.0, size("YDim")? / 2.0);
                let left = self.length(record, "TopXOffset")? - x;
                let right = left + size("TopXDim")?;
                vec![polygon(&[(-x, -y, 0.0), (x, -y, 0.0), (right, y, 0.0), (left, y, 0.0)])]
            }
            _ => vec![self.rolled(record)?],
        })
    }

    /// Steel sections. A sloped flange has its nominal thickness halfway along.
    fn rolled(&self, record: &Record) -> Read<Path> {
        let first = |names: &[&str]| names.iter().find_map(|name| self.size(record, name).ok());
        let size = |names: &[&str]| first(names).ok_or(MALFORMED);
        let radius = |names: &[&str]| first(names).unwrap_or_default();
        let slope = |name| (record.get(name).number().unwrap_or_default() * self.radians).tan();
        let half_depth = || size(&["Depth", "OverallDepth"]).map(|depth| depth / 2.0);
        let fillet = radius(&["FilletRadius", "BottomFlangeFilletRadius", "InternalFilletRadius"]);
        let edge = radius(&["EdgeRadius", "FlangeEdgeRadius", "BottomFlangeEdgeRadius"]);
        // From the outer corner of a flange at the height `y`, by its tip, to its root at the web.
        let flange = |[web, tip]: [f64; 2], y: f64, thickness: f64, slope: f64, radii: [f64; 2]| {
            let inner =
                |change: f64| y - y.signum() * (thickness + change * slope * (tip - web) / 2.0);
            [(tip, y, 0.0), (tip, inner(-1.0), radii[0]), (web, inner(1.0), radii[1])]
        };
        match record.class.name.as_str() {
            "IfcIShapeProfileDef" | "IfcAsymmetricIShapeProfileDef" => {
                let (y, web) = (half_depth()?, size(&["WebThickness"])? / 2.0);
                let width = size(&["OverallWidth", "BottomFlangeWidth"])?;
                let thickness = size(&["FlangeThickness", "BottomFlangeThickness"])?;
                let bottom_slope = slope("FlangeSlope") + slope("BottomFlangeSlope");
                let bottom =
                    flange([web, width / 2.0], -y, thickness, bottom_slope, [edge, fillet]);
                let top = match first(&["TopFlangeWidth"]) {
                    Some(width) => {
                        let thickness = first(&["TopFlangeThickness"]).unwrap_or(thickness);
                        let radii =
                            [radius(&["TopFlangeEdgeRadius"]), radius(&["TopFlangeFilletRadius"])];
                        flange([web, width / 2.0], y, thickness, slope("TopFlangeSlope"), radii)
                    }
                    None => bottom.map(|(x, y, radius)| (x, -y, radius)),
                };
                let half: Vec<_> = bottom.into_iter().chain(top.into_iter().rev()).collect();
                Ok(mirrored(&half, LEFT_AND_RIGHT))
            }
            "IfcTShapeProfileDef" => {
                let (y, web) = (half_depth()?, size(&["WebThickness"])? / 2.0);
                let (x, thickness) = (size(&["FlangeWidth"])? / 2.0, size(&["FlangeThickness"])?);
                let taper = slope("WebSlope") * (y - thickness / 2.0);
                let [outer, tip, root] =
                    flange([web + taper, x], y, thickness, slope("FlangeSlope"), [edge, fillet]);
                Ok(mirrored(
                    &[outer, tip, root, (web - taper, -y, radius(&["WebEdgeRadius"]))],
                    LEFT_AND_RIGHT,
                ))
            }
            "IfcUShapeProfileDef" => {
                let (x, y) = (size(&["FlangeWidth"])? / 2.0, half_depth()?);
                let (web, thickness) = (size(&["WebThickness"])? - x, size(&["FlangeThickness"])?);
                let [outer, tip, root] =
                    flange([web, x], y, thickness, slope("FlangeSlope"), [edge, fillet]);
                Ok(mirrored(&[(-x, y, 0.0), outer, tip, root], TOP_AND_BOTTOM))
            }
            "IfcZShapeProfileDef" => {
                let (y, web) = (half_depth()?, size(&["WebThickness"])? / 2.0);
                let (x, thickness) = (size(&["FlangeWidth"])? - web, size(&["FlangeThickness"])?);
                let [outer, tip, root] = flange([web, x], y, thickness, 0.0, [edge, fillet]);
                let half = [(-web, y, 0.0), outer, tip, root];
                Ok(polygon(&[half, half.map(|(x, y, radius)| (-x, -y, radius))].concat()))
            }
            "IfcLShapeProfileDef" => {
                let (x, y) = (size(&["Width", "Depth"])? / 2.0, half_depth()?);
                let thickness = size(&["Thickness"])?;
                let web = thickness - x;
                let [outer, tip, root] = flange([web, x], -y, thickness, 0.0, [edge, fillet]);
                Ok(polygon(&[(-x, -y, 0.0), outer, tip, root, (web, y, edge), (-x, y, 0.0)]))
            }
            "IfcCShapeProfileDef" => {
                let (x, y) = (size(&["Width"])? / 2.0, half_depth()?);
                let (wall, lip) = (size(&["WallThickness"])?, y - size(&["Girth"])?);
                let bend = if fillet > 0.0 { fillet + wall } else { 0.0 };
                let outside = [(-x, y, bend), (x, y, bend), (x, lip, 0.0)];
                let inside = [
                    (x - wall, lip, 0.0),
                    (x - wall, y - wall, fillet),
                    (wall - x, y - wall, fillet),
                ];
                Ok(mirrored(&[outside, inside].concat(), TOP_AND_BOTTOM))
            }
            _ => Err(Gap::Foreign),
        }
    }
}
