//! One product: its body, its openings, and where it stands.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::body::{self, Body, Builder, Maps};
use super::clock::{Clock, Deadline};
use super::curves::Path;
use super::quantities::{Kind, Subject};
use super::reader::{Gap, Placement, Read, Reader};
use super::recipe::{self, Recipe, Spelling};
use super::scene::{Placed, Traits};
use super::solid::Solid;
use super::vector::{Transform, Vector, vector};
use super::{Measure, Measurement, Request, Trouble, boolean};
use crate::read::step::Record;
use crate::runtime::threads::lock;
use crate::values::plan::Ring;

/// The most recipes that a file keeps. It bounds the memory that is lost where none is repeated.
const MOST_RECIPES: usize = 20_000;

/// All that is measured of a body in its own frame, which bodies of one shape and pose share.
pub(super) struct Shape {
    gross: Arc<Solid>,
    /// The gross solid, if the openings could not be cut.
    net: Arc<Solid>,
    measures: Arc<[Measure]>,
    traits: Traits,
    trouble: Option<Trouble>,
}

/// By the spelling of the pose, and of the recipe or the map.
pub(super) type Shapes = FxHashMap<Spelling, Arc<Shape>>;

/// What bears on a body's measures besides its solids.
struct Pose {
    kind: Kind,
    is_layer: bool,
    up: Vector,
    axis: Option<Vector>,
    axis_length: Option<f64>,
}

impl Pose {
    /// `transform` leads from the solid's frame into the product's, and `world` on from there.
    fn of(reader: Reader, product: &Record, transform: &Transform, world: &Transform) -> Self {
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

    fn spelled(&self, request: &Request, mut words: Spelling) -> Spelling {
        let length = vector(self.axis_length.unwrap_or_default(), 0.0, 0.0);
        recipe::spell(&[self.up, self.axis.unwrap_or_default(), length], &mut words);
        words.extend([self.kind as u64, request.role as u64, self.is_layer.into()]);
        words
    }

    fn shape(&self, request: &Request, gross: Arc<Solid>, cut: Read<Option<Solid>>) -> Arc<Shape> {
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
        Arc::new(Shape { gross, net, measures, traits, trouble })
    }
}

/// Products of one kind whose bodies start with one map, and what they share.
pub(super) struct Family<'a> {
    maps: Maps,
    of_map: Shapes,
    /// Of the whole file.
    of_recipes: &'a Mutex<Shapes>,
}

impl<'a> Family<'a> {
    pub fn new(of_recipes: &'a Mutex<Shapes>) -> Self {
        Self { maps: Maps::default(), of_map: Shapes::default(), of_recipes }
    }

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
        let own = reader.placement(&product)?;
        let mut builder = Builder {
            reader,
            clock,
            deadline,
            maps: &mut self.maps,
            is_reinforcement: Kind::of(&product) == Kind::Reinforcement,
            operands: Vec::new(),
        };
        let repeated = Recipe::read(reader, &bodies, &own, request).and_then(|recipe| {
            let pose = Pose::of(reader, &product, &Transform::IDENTITY, &own.transform);
            shape_of_recipe(&recipe, &pose, request, self.of_recipes, deadline)
        });
        let (shape, placement) = match repeated {
            Some(shape) => (shape, own),
            None => {
                let Body { solid, transform, is_shared } = builder.body(&bodies)?;
                if solid.faces.is_empty() {
                    return Ok(Measurement::troubled(Trouble::Unreadable));
                }
                let placement = Placement { transform: own.transform * transform, ..own };
                let pose = Pose::of(reader, &product, &transform, &own.transform);
                let cut = cut_openings(&mut builder, representation, &solid, &placement, request);
                let shape = || pose.shape(request, solid, cut);
                match is_shared && request.openings.is_empty() {
                    true => (
                        self.of_map
                            .entry(pose.spelled(request, Vec::new()))
                            .or_insert_with(shape)
                            .clone(),
                        placement,
                    ),
                    false => (shape(), placement),
                }
            }
        };
        let aspects = request.aspects.iter().map(|aspect| {
            aspect_volume(&mut builder, &reader.file.record(*aspect), &product, request)
        });
        let aspects = aspects.collect::<Read<_>>().unwrap_or_default();
        let placed = placement
            .anchor
            .is_none()
            .then(|| shape.placed(placement.transform, &product, request));
        Ok(Measurement {
            has_body: true,
            measures: shape.measures.clone(),
            placed,
            aspects,
            trouble: shape.trouble,
        })
    }
}

/// `None` if an extrusion has no solid.
fn shape_of_recipe(
    recipe: &Recipe,
    pose: &Pose,
    request: &Request,
    known: &Mutex<Shapes>,
    deadline: Deadline,
) -> Option<Arc<Shape>> {
    let spelling = pose.spelled(request, recipe.spelling());
    if let Some(shape) = lock(known).get(&spelling) {
        return Some(shape.clone());
    }
    let solid = recipe.body.solid().ok().filter(|solid| !solid.faces.is_empty())?;
    let tools =
        recipe.openings.iter().map(|(it, transform)| Some(it.solid().ok()?.transformed(transform)));
    let cut = without(&solid, tools.collect::<Option<_>>()?, deadline);
    let (shape, mut known) = (pose.shape(request, solid.into(), cut), lock(known));
    if known.len() < MOST_RECIPES && shape.trouble != Some(Trouble::TimedOut) {
        known.insert(spelling, shape.clone());
    }
    Some(shape)
}

impl Shape {
    fn placed(&self, world: Transform, product: &Record, request: &Request) -> Box<Placed> {
        let outline = if request.wants_outline { outline(&self.gross, &world) } else { Vec::new() };
        let up = world.inverse().direction(Vector::Z);
        let levels = self.gross.range(up).map(|level| level + world.origin.z);
        let mut placed =
            Placed::new(request.role, self.net.clone(), world, self.traits, levels, outline);
        if request.is_drawn {
            placed.keep(self.net.clone());
        }
        // A curtain wall in one body is mullions and panes all the same.
        placed.is_compared &= !product.is_a("IfcCurtainWall");
        // A body that still has its openings would take what stands in them.
        placed.is_compared &= self.trouble.is_none_or(|it| it == Trouble::OpenMesh);
        Box::new(placed)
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
    without(solid, tools, builder.deadline)
}

fn without(solid: &Solid, tools: Vec<Solid>, deadline: Deadline) -> Read<Option<Solid>> {
    if tools.is_empty() {
        return Ok(None);
    }
    let net = boolean::difference(solid, tools, deadline)?;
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
