//! The measures of a solid, as IFC4's base quantities define them for its class.

mod bars;
mod sheets;

use rustc_hash::FxHashMap;

use super::solid::Solid;
use super::vector::{Transform, Vector};
use super::{Measure, region};
use crate::read::step::Record;

/// Two readings of a measure that differ by less than this share are one.
const SAME: f64 = 0.02;

fn agree(a: f64, b: f64) -> bool {
    (a - b).abs() <= SAME * a.max(b)
}

/// Classes that are measured alike.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
    Space,
    Wall,
    /// Lies flat or slopes.
    Slab,
    /// May face any way, as may a plate.
    Covering,
    Plate,
    Column,
    Beam,
    Reinforcement,
    Railing,
    Footing,
    /// A door or a window that states its size.
    Filling,
    UnsizedFilling,
    Other,
}

impl Kind {
    /// Whether the Axis representation bears on its measures.
    pub fn has_axis(self) -> bool {
        !matches!(
            self,
            Self::Space | Self::Footing | Self::Filling | Self::UnsizedFilling | Self::Other
        )
    }

    pub fn of(product: &Record) -> Self {
        let states_size = || {
            let sizes = ["OverallWidth", "OverallHeight"].map(|name| product.get(name).number());
            sizes.iter().all(|size| size.is_some_and(|size| size > 0.0))
        };
        let kind = product.class.lineage.iter().find_map(|class| match class.as_str() {
            "IfcSpace" | "IfcSpatialZone" => Some(Self::Space),
            "IfcWall" => Some(Self::Wall),
            "IfcSlab" | "IfcRoof" | "IfcRampFlight" | "IfcRamp" => Some(Self::Slab),
            "IfcPavement" | "IfcCourse" => Some(Self::Slab),
            "IfcCovering" => Some(Self::Covering),
            "IfcPlate" => Some(Self::Plate),
            "IfcColumn" | "IfcPile" => Some(Self::Column),
            "IfcBeam" | "IfcMember" | "IfcFlowSegment" | "IfcRail" => Some(Self::Beam),
            "IfcReinforcingBar" | "IfcReinforcingMesh" | "IfcTendon" => Some(Self::Reinforcement),
            "IfcRailing" => Some(Self::Railing),
            "IfcFooting" => Some(Self::Footing),
            "IfcDoor" | "IfcWindow" if states_size() => Some(Self::Filling),
            "IfcDoor" | "IfcWindow" => Some(Self::UnsizedFilling),
            _ => None,
        });
        kind.unwrap_or(Self::Other)
    }
}

/// A body, and what is known of it. Directions are in the frame of its solids.
pub(super) struct Subject<'a> {
    pub kind: Kind,
    pub gross: &'a Solid,
    /// `None` when the openings could not be cut.
    pub net: Option<&'a Solid>,
    /// Whether the body came with openings already cut, so that `gross` is not the whole.
    pub is_precut: bool,
    pub up: Vector,
    /// The direction of a straight Axis representation.
    pub axis: Option<Vector>,
    /// The length of the Axis representation.
    pub axis_length: Option<f64>,
}

struct Measures(Vec<Measure>);

impl Measures {
    fn add(&mut self, name: &'static str, value: f64, is_trustworthy: bool) {
        // Revit declares both sides as one, and gross volumes in the wrong unit.
        let plausible = match name {
            "NetSideArea" | "NetArea" => Some([0.0, 1.5 * value]),
            "GrossVolume" => Some([0.0, 50.0 * value]),
            _ => None,
        };
        self.0.push(Measure { is_trustworthy, plausible, ..Measure::exact(name, value) });
    }

    /// For a regular body, where the meanings of the last measure differ only in what they make of
    /// its ends and edges. No reading is then off by half, as a swapped axis is.
    fn bound_last(&mut self, is_regular: bool) {
        if let Some(last) = self.0.last_mut().filter(|_| is_regular) {
            last.plausible = Some([last.value / 1.5, last.value * 1.5]);
        }
    }

    fn mistake_last_for(&mut self, values: [f64; 2]) {
        self.0.last_mut().into_iter().for_each(|last| last.mistaken = values);
    }
}

impl Subject<'_> {
    pub fn measures(&self) -> Vec<Measure> {
        let mut measures = Measures(Vec::with_capacity(9));
        // Each tells whether the body is surely whole, with no opening modelled into it.
        let is_whole = match self.kind {
            Kind::Space => self.space(&mut measures),
            Kind::Wall => self.wall(&mut measures),
            Kind::Slab | Kind::Covering | Kind::Plate => self.slab(&mut measures),
            Kind::Column | Kind::Beam | Kind::Reinforcement => self.bar(&mut measures),
            Kind::Railing => self.railing(&mut measures),
            Kind::Footing => self.footing(&mut measures),
            Kind::Filling | Kind::UnsizedFilling => self.filling(&mut measures),
            Kind::Other => self.gross.exact.is_some(),
        };
        if !self.gross.is_closed {
            // A frame's extents need no closed surface.
            let doubted = |measure: Measure| match self.kind {
                Kind::Filling => measure,
                _ => {
                    Measure { is_trustworthy: false, ..Measure::exact(measure.name, measure.value) }
                }
            };
            return measures.0.into_iter().map(doubted).collect();
        }
        // The volume of a door or a railing may mean the room it takes or its material.
        let is_material =
            !matches!(self.kind, Kind::Filling | Kind::UnsizedFilling | Kind::Railing);
        let (gross, first) = (self.gross.volume(), measures.0.len());
        measures.add("GrossVolume", gross, is_material && is_whole && !self.is_precut);
        measures.0[first].plausible.take_if(|_| !is_material);
        if let Some(net) = self.net {
            measures.add("NetVolume", net.volume(), is_material);
            if !matches!(
                self.kind,
                Kind::Space | Kind::Wall | Kind::Slab | Kind::Covering | Kind::Plate
            ) {
                measures.add("NetSurfaceArea", net.surface(), false);
            }
        }
        measures.0
    }

    fn space(&self, measures: &mut Measures) -> bool {
        let (solid, up) = (self.gross, self.up);
        let plan = solid.shadow(&solid.plane(up));
        let (area, height) = (region::area(&plan), solid.extent(up));
        let floors = solid.faces.iter().filter(|face| face.normal.dot(up) < -0.5);
        // Under a leaning wall, or with one floor over another, the floor is not the shadow.
        let is_floor = agree(floors.map(|face| face.area).sum(), area);
        let is_upright = agree(solid.volume(), area * height);
        if let Some(net) = self.net {
            let cut =
                (!std::ptr::eq(net, solid)).then(|| region::area(&net.shadow(&net.plane(up))));
            measures.add("NetFloorArea", cut.unwrap_or(area), is_floor);
            if let Some([length, width, _]) = self.upright_box().filter(|_| is_upright) {
                measures.mistake_last_for([length * height, width * height]);
            }
        }
        measures.add("Height", height, is_upright);
        let is_simple = is_floor && !region::has_holes(&plan);
        measures.add("GrossPerimeter", outer_perimeter(solid, up, &plan), is_simple);
        is_upright && is_simple
    }

    fn footing(&self, measures: &mut Measures) -> bool {
        let Some([length, width, height]) = self.upright_box() else { return false };
        let is_box = agree(self.gross.volume(), length * width * height);
        measures.add("Height", height, is_box);
        if is_box {
            measures.add("Length", length.max(width), true);
            measures.add("Width", length.min(width), true);
        }
        is_box
    }

    /// Sizes over the frame and its trims, which are not the nominal ones.
    fn filling(&self, measures: &mut Measures) -> bool {
        let solid = self.gross;
        if let Some([normal, ..]) = panel_axes(solid) {
            let across = self.up.cross(normal).unit().unwrap_or_else(|| solid.plane(normal).x);
            let (width, height) = (solid.extent(across), solid.extent(normal.cross(across)));
            // A leaf that is drawn open, or a bay, has extents that are no size of it.
            let is_panel = solid.extent(normal) < 0.45 * width.min(height).max(0.8);
            let tilt = normal.dot(self.up).abs();
            let is_upright = tilt < 0.1;
            // A surround may make the body far larger than the block, and a leaf drawn without its
            // frame a little smaller.
            let plausible = |size: f64| match is_upright {
                true => [0.0, 1.05 * size + 0.2],
                false => [size / 1.5, 1.5 * size + 0.2],
            };
            let projection = [height * (1.0 - tilt * tilt).sqrt(), solid.extent(self.up)];
            for (name, size, other) in [("Width", width, height), ("Height", height, width)] {
                let mut measure = Measure { is_trustworthy: false, ..Measure::exact(name, size) };
                if is_panel && (tilt < 0.99 || name == "Height") {
                    measure.plausible = Some(plausible(size));
                    measure.mistaken =
                        if is_upright || name == "Width" { [other; 2] } else { projection };
                }
                measures.0.push(measure);
            }
            if self.kind == Kind::UnsizedFilling {
                measures.add("Area", width * height, false);
            }
        }
        self.kind == Kind::Filling && solid.exact.is_some()
    }

    /// Whether the Axis representation, if there is one, is of this length.
    fn is_as_drawn(&self, length: f64) -> bool {
        self.axis_length.is_none_or(|drawn| agree(drawn, length))
    }

    /// The level direction that most of the upright faces look in.
    fn side_normal(&self) -> Option<Vector> {
        main_normal(self.gross, |normal| normal.dot(self.up).abs() < 0.5)?.across(self.up).unit()
    }

    /// The extents along the main side, across it and upward.
    fn upright_box(&self) -> Option<[f64; 3]> {
        let normal = self.side_normal()?;
        Some([self.up.cross(normal), normal, self.up].map(|axis| self.gross.extent(axis)))
    }
}

/// Around the shadow along `axis`, with true arcs where the solid is a prism.
fn outer_perimeter(solid: &Solid, axis: Vector, shadow: &[crate::values::plan::Ring]) -> f64 {
    solid.prism_along(axis).map_or_else(|| region::outer_perimeter(shadow), |it| it.outer_perimeter)
}

/// The axes of a door or a window, its normal first. That is the normal of its largest faces, unless
/// it is a bare frame, whose largest faces are its jambs.
pub(super) fn panel_axes(solid: &Solid) -> Option<[Vector; 3]> {
    let normal = main_normal(solid, |_| true)?;
    let edge = main_normal(solid, |other| other.dot(normal).abs() < 0.02);
    let Transform { x, y, z, .. } =
        Transform::frame(Vector::ZERO, normal, edge.unwrap_or(Vector::X));
    let [depth, along, across] = [z, x, y].map(|axis| solid.extent(axis));
    Some(match () {
        () if along.min(across) > 0.7 * depth => [z, x, y],
        () if along < across => [x, y, z],
        () => [y, z, x],
    })
}

pub(super) fn main_normal(solid: &Solid, is_allowed: impl Fn(Vector) -> bool) -> Option<Vector> {
    let faces = solid.faces.iter().filter(|face| is_allowed(face.normal));
    main_direction(faces.map(|face| (face.normal, face.area)))
}

/// The line with the greatest total weight, as its heaviest member gives it.
fn main_direction(weighted: impl Iterator<Item = (Vector, f64)>) -> Option<Vector> {
    let mut lines: FxHashMap<[i64; 3], (f64, f64, Vector)> = FxHashMap::default();
    for (direction, weight) in weighted {
        let key = direction.on_grid(0.002).max((-direction).on_grid(0.002));
        let (total, heaviest, own) = lines.entry(key).or_default();
        *total += weight;
        if weight > *heaviest {
            (*heaviest, *own) = (weight, direction);
        }
    }
    lines.into_values().max_by(|a, b| a.0.total_cmp(&b.0)).map(|line| line.2)
}
