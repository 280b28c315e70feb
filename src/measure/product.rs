//! One product: its body, its openings, and where it stands.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::body::{self, Body, Builder, Maps};
use super::clock::{Clock, Deadline};
use super::curves::Path;
use super::quantities::{Kind, Subject};
use super::reader::{Gap, Placement, Read, Reader};
use super::scene::{Placed, Traits};
use super::solid::Solid;
use super::vector::{Transform, Vector, vector};
use super::{Measure, Measurement, Request, Trouble, boolean};
use crate::read::step::Record;
use crate::values::plan::Ring;

/// What makes two instances of one map measure alike: the way up, the axis and its length.
type Pose = [[i64; 3]; 3];

/// Products of one kind whose bodies start with one map, and what they share.
#[derive(Default)]
pub(super) struct Family {
    maps: Maps,
    measures: FxHashMap<Pose, Vec<Measure>>,
    traits: Option<Traits>,
}

impl Family {
    pub fn measure(&mut self, reader: Reader, clock: &Clock, request: &Request) -> Measurement {
        let attempt = || clock.limit(|deadline| self.attempt(reader, clock, deadline, request));
        match crate::runtime::panics::catch(attempt) {
            Ok(Ok(measurement)) => measurement,
            Ok(Err(Gap::Trouble(trouble))) => Measurement::troubled(trouble),
            Ok(Err(Gap::Foreign)) | Err(_) => Measurement::troubled(Trouble::Unreadable),
        }
    }

    fn attempt(
        &mut self,
        reader: Reader,
        clock: &Clock,
        deadline: Deadline,
        request: &Request,
    ) -> Read<Measurement> {
        let product = reader.file.record(request.product);
        let bodies = body::bodies_of(&product);
        let Some(representation) = bodies.first() else {
            return Ok(Measurement::default());
        };
        let (kind, placement) = (Kind::of(&product), reader.placement(&product)?);
        let is_reinforcement = kind == Kind::Reinforcement;
        let mut builder = Builder {
            reader,
            clock,
            deadline,
            maps: &mut self.maps,
            is_reinforcement,
            operands: Vec::new(),
        };
        let Body { solid, transform, is_shared } = builder.body(&bodies)?;
        if solid.faces.is_empty() {
            return Ok(Measurement::troubled(Trouble::Unreadable));
        }
        let placement = Placement { transform: placement.transform * transform, ..placement };
        let cut = cut_openings(&mut builder, representation, &solid, &placement, request);
        let net = cut.as_ref().ok().map(|cut| cut.as_ref().unwrap_or(&solid));
        let is_uncut = matches!(cut, Ok(None));

        let axis = axis_of(reader, &product);
        let up = placement.transform.inverse().direction(Vector::Z);
        let subject = Subject {
            kind,
            gross: &solid,
            net,
            is_precut: is_uncut && !request.openings.is_empty(),
            up,
            axis: axis.as_ref().and_then(line_of).map(|it| transform.inverse().direction(it)),
            axis_length: axis.map(|path| path.length),
        };
        let is_like_others = is_shared && request.openings.is_empty();
        let measures = if is_like_others {
            let length = vector(subject.axis_length.unwrap_or_default(), 0.0, 0.0);
            let pose = [up, subject.axis.unwrap_or_default(), length].map(|it| it.on_grid(1e-9));
            self.measures.entry(pose).or_insert_with(|| subject.measures()).clone()
        } else {
            subject.measures()
        };
        let trouble = match cut {
            _ if !solid.is_closed => Some(Trouble::OpenMesh),
            Err(Gap::Trouble(Trouble::TimedOut)) => Some(Trouble::TimedOut),
            Err(_) => Some(Trouble::FailedCut),
            Ok(_) => None,
        };
        let world = placement.anchor.is_none().then_some(placement.transform);
        let aspects = request.aspects.iter().map(|aspect| {
            aspect_volume(&mut builder, &reader.file.record(*aspect), &product, request)
        });
        let aspects = aspects.collect::<Read<_>>().unwrap_or_default();
        let placed = world.map(|world| {
            let net = cut.ok().flatten().map_or_else(|| solid.clone(), Arc::new);
            let is_layer = matches!(kind, Kind::Wall | Kind::Slab | Kind::Covering)
                || product.is_a("IfcBuildingElementPart");
            let find = || Traits::of(&net, request.role, is_layer, up);
            let traits =
                if is_like_others { *self.traits.get_or_insert_with(find) } else { find() };
            let outline = if request.wants_outline { outline(&solid, &world) } else { Vec::new() };
            let levels = solid.range(up).map(|level| level + world.origin.z);
            let mut placed = Placed::new(request.role, net.clone(), world, traits, levels, outline);
            if request.is_drawn {
                placed.keep(net);
            }
            // A curtain wall in one body is mullions and panes all the same.
            placed.is_compared &= !product.is_a("IfcCurtainWall");
            // A body that still has its openings would take what stands in them.
            placed.is_compared &= trouble.is_none_or(|it| it == Trouble::OpenMesh);
            Box::new(placed)
        });
        Ok(Measurement { has_body: true, measures, placed, aspects, trouble })
    }
}

/// An aspect of a type's map is in the map's frame, where the openings are not.
fn aspect_volume(
    builder: &mut Builder,
    aspect: &Record,
    product: &Record,
    request: &Request,
) -> Read<f64> {
    let shapes: Vec<Record> = aspect.get("ShapeRepresentations").records().collect();
    let Body { solid, transform, .. } = builder.body(&shapes)?;
    if !solid.is_closed {
        return Err(Trouble::OpenMesh.into());
    }
    if aspect.get("PartOfProductDefinitionShape").reference()
        != product.get("Representation").reference()
    {
        return Ok(solid.volume());
    }
    let placement = builder.reader.placement(product)?;
    let placement = Placement { transform: placement.transform * transform, ..placement };
    Ok(cut_openings(builder, &shapes[0], &solid, &placement, request)?
        .as_ref()
        .unwrap_or(&solid)
        .volume())
}

/// What the openings leave of a solid; `None` when they take nothing from it.
fn cut_openings(
    builder: &mut Builder,
    body: &Record,
    solid: &Solid,
    host: &Placement,
    request: &Request,
) -> Read<Option<Solid>> {
    let mut tools = Vec::new();
    for opening in request.openings.iter().map(|id| builder.reader.file.record(*id)) {
        let shape = body::body_of(&opening).or_else(|| body::reference_to_cut(&opening, body));
        let Some(representation) = shape else { continue };
        let placement = builder.reader.placement(&opening)?;
        if placement.anchor != host.anchor {
            return Err(Trouble::FailedCut.into());
        }
        let transform = host.transform.inverse() * placement.transform;
        tools
            .extend(builder.parts(&representation, 0)?.iter().map(|it| it.transformed(&transform)));
    }
    if tools.is_empty() {
        return Ok(None);
    }
    let net = boolean::difference(solid, tools, builder.deadline)?;
    Ok((net.volume() != solid.volume()).then_some(net))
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

fn outline(solid: &Solid, world: &Transform) -> Vec<Ring> {
    // The project's axes in the solid's frame, about a point near it so that no digits are lost.
    let (centre, back) = (solid.bounds.centre(), world.inverse());
    let plane = Transform { z: back.x.cross(back.y), origin: centre, ..back };
    let shift = world.point(centre);
    let mut rings = solid.shadow(&plane);
    rings.iter_mut().flatten().for_each(|[x, y]| (*x, *y) = (*x + shift.x, *y + shift.y));
    rings
}
