//! A body's solids and measures, apart from where it stands.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::curves::Path;
use super::quantities::{Kind, Subject};
use super::reader::{Gap, Read, Reader};
use super::recipe::{self, Spelling};
use super::scene::{Placed, Traits};
use super::solid::Solid;
use super::vector::{Transform, Vector, vector};
use super::{Measure, Request, Trouble, body};
use crate::read::step::Record;
use crate::values::plan::Ring;

const SHEET_FACES: usize = 200;

/// All that is measured of a body in its own frame, which bodies of one shape and pose share.
pub(super) struct Shape {
    gross: Arc<Solid>,
    /// The gross solid, if the openings could not be cut.
    net: Arc<Solid>,
    pub measures: Arc<[Measure]>,
    traits: Traits,
    /// See [`Placed::shape`].
    digest: Option<u64>,
    pub trouble: Option<Trouble>,
}

/// By the spelling of the pose, and of the recipe or the map.
pub(super) type Shapes = FxHashMap<Spelling, Arc<Shape>>;

/// What bears on a body's measures besides its solids.
pub(super) struct Pose {
    kind: Kind,
    is_layer: bool,
    up: Vector,
    axis: Option<Vector>,
    axis_length: Option<f64>,
}

impl Pose {
    /// `transform` leads from the solid's frame into the product's, and `world` on from there.
    pub fn of(reader: Reader, product: &Record, transform: &Transform, world: &Transform) -> Self {
        let kind = Kind::of(product);
        let axis = kind.has_axis().then(|| axis_of(reader, product)).flatten();
        let line = axis.as_ref().and_then(line_of).map(|it| transform.inverse().direction(it));
        Self {
            kind,
            is_layer: matches!(kind, Kind::Wall | Kind::Slab | Kind::Covering)
                || product.is_a("IfcBuildingElementPart"),
            up: recipe::grained((*world * *transform).inverse().direction(Vector::Z)),
            axis: line,
            axis_length: axis.map(|path| path.length),
        }
    }

    pub fn spelled(&self, request: &Request, mut words: Spelling) -> Spelling {
        let length = vector(self.axis_length.unwrap_or_default(), 0.0, 0.0);
        recipe::spell(&[self.up, self.axis.unwrap_or_default(), length], &mut words);
        words.extend([self.kind as u64, request.role as u64, self.is_layer.into()]);
        words
    }

    pub fn shape(
        &self,
        request: &Request,
        gross: Arc<Solid>,
        cut: Read<Option<Solid>>,
        digest: Option<u64>,
    ) -> Arc<Shape> {
        let subject = Subject {
            kind: self.kind,
            gross: &gross,
            net: cut.as_ref().ok().map(|cut| cut.as_ref().unwrap_or(&gross)),
            is_precut: matches!(cut, Ok(None)) && !request.openings.is_empty(),
            up: self.up,
            axis: self.axis,
            axis_length: self.axis_length,
        };
        let measures = subject.measures().into();
        let trouble = match cut {
            _ if !gross.is_closed => Some(Trouble::OpenMesh),
            Err(Gap::Trouble(Trouble::TimedOut)) => Some(Trouble::TimedOut),
            Err(_) => Some(Trouble::FailedCut),
            Ok(_) => None,
        };
        let net = cut.ok().flatten().map_or_else(|| gross.clone(), Arc::new);
        let traits = Traits::of(&net, request.role, self.is_layer, self.up);
        Arc::new(Shape { gross, net, measures, traits, digest, trouble })
    }
}

impl Shape {
    pub fn placed(&self, world: Transform, product: &Record, request: &Request) -> Box<Placed> {
        let outline = if request.wants_outline { outline(&self.gross, &world) } else { Vec::new() };
        let up = world.inverse().direction(Vector::Z);
        let levels = self.gross.range(up).map(|level| level + world.origin.z);
        let mut placed =
            Placed::new(request.role, self.net.clone(), world, self.traits, levels, outline);
        placed.shape = self.digest;
        if request.is_drawn || request.may_be_sheet && self.net.faces.len() <= SHEET_FACES {
            placed.keep(self.net.clone());
        }
        // A curtain wall in one body is mullions and panes all the same.
        placed.is_compared &= !product.is_a("IfcCurtainWall");
        // A body that still has its openings would take what stands in them.
        placed.is_compared &= self.trouble.is_none_or(|it| it == Trouble::OpenMesh);
        Box::new(placed)
    }
}

/// The Axis representation, when it is one curve.
fn axis_of(reader: Reader, product: &Record) -> Option<Path> {
    let mut item = body::only_item(&body::representation(product, "Axis")?)?;
    let mut transform = Transform::IDENTITY;
    if let Some(map) = item.get("MappingSource").record() {
        transform = reader.mapping(&item, &map).ok().filter(Transform::is_rigid)?;
        item = body::only_item(&map.get("MappedRepresentation").record()?)?;
    }
    let mut path = reader.curve(&item, 0).ok().filter(|path| path.length > 0.0)?;
    path.points.iter_mut().for_each(|point| *point = transform.point(*point));
    Some(path)
}

/// The direction of a path that is straight.
fn line_of(path: &Path) -> Option<Vector> {
    let chord = *path.points.last()? - *path.points.first()?;
    chord.unit().filter(|_| chord.length() > (1.0 - 1e-6) * path.length)
}

pub(super) fn outline(solid: &Solid, world: &Transform) -> Vec<Ring> {
    // The project's axes in the solid's frame, about a point near it so that no digits are lost.
    let (centre, back) = (solid.bounds.centre(), world.inverse());
    let plane = Transform { z: back.x.cross(back.y), origin: centre, ..back };
    let shift = world.point(centre);
    let mut rings = solid.shadow(&plane);
    rings.iter_mut().flatten().for_each(|[x, y]| (*x, *y) = (*x + shift.x, *y + shift.y));
    rings
}
