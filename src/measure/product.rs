//! One product: its body, its openings, and where it stands.

use std::sync::{Arc, Mutex};

use super::body::{self, Body, Builder, Maps};
use super::clock::{Clock, Deadline};
use super::quantities::{Kind, main_normal};
use super::reader::{Gap, Placement, Read, Reader};
use super::recipe::{self, Recipe};
use super::shape::{Pose, Shape, Shapes};
use super::solid::Solid;
use super::vector::Transform;
use super::{Aspect, Measurement, Request, Trouble, boolean};
use crate::read::step::Record;
use crate::runtime::threads::lock;

/// The most recipes that a file keeps. It bounds the memory that is lost where none is repeated.
const MOST_RECIPES: usize = 20_000;

/// Products of one kind whose bodies start with one map, and what they share.
pub(super) struct Family<'a> {
    maps: Maps,
    of_map: Shapes,
    /// Of the whole file.
    of_recipes: &'a Mutex<Shapes>,
    /// Tells its maps from those of other files.
    file: u32,
}

impl<'a> Family<'a> {
    pub fn new(of_recipes: &'a Mutex<Shapes>, file: u32) -> Self {
        Self { maps: Maps::default(), of_map: Shapes::default(), of_recipes, file }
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
                let shape = match is_shared && request.openings.is_empty() {
                    true => {
                        let spelling = pose.spelled(request, Vec::new());
                        let mark = recipe::digest(&(
                            &spelling,
                            body::first_map(representation),
                            self.file,
                        ));
                        let shape = || pose.shape(request, solid, cut, Some(mark));
                        self.of_map.entry(spelling).or_insert_with(shape).clone()
                    }
                    false => pose.shape(request, solid, cut, None),
                };
                (shape, placement)
            }
        };
        let aspects = request.aspects.iter().map(|aspect| {
            measure_aspect(&mut builder, &reader.file.record(*aspect), &product, request)
        });
        let aspects = aspects.collect::<Read<_>>().unwrap_or_default();
        let placed = placement.anchor.is_none().then(|| {
            let mut placed = shape.placed(placement.transform, &product, request);
            placed.heading = [own.transform.x.x, own.transform.x.y];
            placed
        });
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
    let mark = cut.is_ok().then(|| recipe::digest(&spelling));
    let (shape, mut known) = (pose.shape(request, solid.into(), cut, mark), lock(known));
    if known.len() < MOST_RECIPES && shape.trouble != Some(Trouble::TimedOut) {
        known.insert(spelling, shape.clone());
    }
    Some(shape)
}

/// An aspect of a type's map is in the map's frame, where the openings are not.
fn measure_aspect(
    builder: &mut Builder,
    aspect: &Record,
    product: &Record,
    request: &Request,
) -> Read<Aspect> {
    let shapes: Vec<Record> = aspect.get("ShapeRepresentations").records().collect();
    let Body { solid, transform, .. } = builder.body(&shapes)?;
    if !solid.is_closed {
        return Err(Trouble::OpenMesh.into());
    }
    let thickness = main_normal(&solid, |_| true).map_or(0.0, |normal| solid.extent(normal));
    if aspect.get("PartOfProductDefinitionShape").reference()
        != product.get("Representation").reference()
    {
        return Ok(Aspect { volume: solid.volume(), thickness });
    }
    let placement = builder.reader.placement(product)?;
    let placement = Placement { transform: placement.transform * transform, ..placement };
    let net = cut_openings(builder, &shapes[0], &solid, &placement, request)?;
    Ok(Aspect { volume: net.as_ref().unwrap_or(&solid).volume(), thickness })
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
