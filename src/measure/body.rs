//! A product's body: its representation, and the solid that the items add up to.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clock::{Clock, Deadline};
use super::reader::{Gap, MALFORMED, Read, Reader, check_depth, child, children, refuse_cycle};
use super::solid::{Exact, Face, Solid, Sweep};
use super::vector::Transform;
use super::{Trouble, boolean, lite, shells};
use crate::read::step::{Record, RecordId};

/// Maps of maps can double a body at every level.
const MOST_FACES: usize = 2_000_000;
/// Of booleans in second operands. Chains through first operands may be of any length.
const DEEPEST_OPERAND: usize = 200;

const SOLID_TYPES: &str = "SweptSolid AdvancedSweptSolid Brep AdvancedBrep CSG Clipping \
    SurfaceModel Tessellation SolidModel MappedRepresentation";
const OTHER_PURPOSES: &str = "Axis Box Clearance FootPrint Reference Profile Surface Annotation \
    Lighting CoG Plan";

fn is_among(record: &Record, attribute: &str, words: &str) -> bool {
    let text = record.get(attribute).text().unwrap_or_default();
    words
        .as_bytes()
        .split(|it| *it == b' ')
        .any(|word| word.eq_ignore_ascii_case(text.trim().as_bytes()))
}

fn representations<'a>(product: &Record<'a>) -> impl Iterator<Item = Record<'a>> + use<'a> {
    let shape = product.get("Representation").record();
    shape.into_iter().flat_map(|shape| shape.get("Representations").records())
}

pub(super) fn representation<'a>(product: &Record<'a>, identifier: &str) -> Option<Record<'a>> {
    representations(product).find(|it| is_among(it, "RepresentationIdentifier", identifier))
}

/// The Body; failing that, a solid representation that serves no other purpose.
pub(super) fn body_of<'a>(product: &Record<'a>) -> Option<Record<'a>> {
    let is_unnamed_body = |it: &Record| {
        is_among(it, "RepresentationType", SOLID_TYPES)
            && !is_among(it, "RepresentationIdentifier", OTHER_PURPOSES)
    };
    representation(product, "Body").or_else(|| representations(product).find(is_unnamed_body))
}

/// [`body_of`], and any further representations named Body.
pub(super) fn bodies_of<'a>(product: &Record<'a>) -> Vec<Record<'a>> {
    let is_body = |it: &Record| is_among(it, "RepresentationIdentifier", "Body");
    let named: Vec<Record> = representations(product).filter(is_body).collect();
    if named.is_empty() { body_of(product).into_iter().collect() } else { named }
}

pub(super) fn only_item<'a>(representation: &Record<'a>) -> Option<Record<'a>> {
    let mut items = representation.get("Items").items();
    items.next().filter(|_| items.next().is_none())?.record()
}

/// The map that a body's first item is an instance of.
pub(super) fn first_map(body: &Record) -> Option<RecordId> {
    body.get("Items").records().next()?.get("MappingSource").reference()
}

/// The shape that an opening only refers to. It is cut from a tessellation already, but
/// a swept solid may lack the hole, and cutting it twice does no harm.
pub(super) fn reference_to_cut<'a>(opening: &Record<'a>, host: &Record) -> Option<Record<'a>> {
    let map = host.get("Items").records().next()?.get("MappingSource").record();
    let source = map.and_then(|map| map.get("MappedRepresentation").record());
    let is_swept = is_among(source.as_ref().unwrap_or(host), "RepresentationType", "SweptSolid");
    representation(opening, "Reference").filter(|_| is_swept)
}

/// The solids of representation maps, each built once.
pub(super) type Maps = FxHashMap<RecordId, Read<Arc<Solid>>>;

/// A solid, and the rigid transform into its product's frame.
pub(super) struct Body {
    pub solid: Arc<Solid>,
    pub transform: Transform,
    /// Whether `solid` is that of a map, which other products may share.
    pub is_shared: bool,
}

pub(super) struct Builder<'a> {
    pub reader: Reader<'a>,
    pub clock: &'a Clock,
    pub deadline: Deadline,
    pub maps: &'a mut Maps,
    /// Whether the items are bars of reinforcement, which count in full where they cross.
    pub is_reinforcement: bool,
    /// The booleans being worked out, outermost first.
    pub operands: Vec<RecordId>,
}

impl Builder<'_> {
    /// Further representations are further pieces, unless they show the first again in more or less
    /// detail.
    pub fn body(&mut self, representations: &[Record]) -> Read<Body> {
        let (representation, further) = representations.split_first().ok_or(MALFORMED)?;
        if let Some(item) = &only_item(representation)
            && further.is_empty()
            && item.is_a("IfcMappedItem")
            && let (solid, transform) = self.instance(item, 0)?
            && transform.is_rigid()
        {
            return Ok(Body { solid, transform, is_shared: true });
        }
        let mut pieces = vec![self.whole(representation, 0)?];
        for representation in further {
            let piece = self.whole(representation, 0)?;
            if !pieces.iter().any(|earlier| earlier.bounds.is_like(&piece.bounds)) {
                pieces.push(piece);
            }
        }
        let solid =
            Arc::new(if pieces.len() > 1 { self.joined(pieces)? } else { pieces.remove(0) });
        Ok(Body { solid, transform: Transform::IDENTITY, is_shared: false })
    }

    pub fn parts(&mut self, representation: &Record, depth: usize) -> Read<Vec<Solid>> {
        let (mut parts, mut faces) = (Vec::new(), 0);
        for item in children(representation.get("Items")) {
            let own = self.item(&item?, depth)?;
            faces += own.iter().map(|part| part.faces.len()).sum::<usize>();
            if faces > MOST_FACES {
                return Err(Trouble::TimedOut.into());
            }
            parts.extend(own);
        }
        Ok(parts)
    }

    fn whole(&mut self, representation: &Record, depth: usize) -> Read<Solid> {
        let parts = self.parts(representation, depth)?;
        self.joined(parts)
    }

    fn joined(&self, mut parts: Vec<Solid>) -> Read<Solid> {
        let all_faces = |parts: Vec<Solid>| parts.into_iter().flat_map(|it| it.faces).collect();
        parts.retain(|part| !part.faces.is_empty());
        // Surfaces that are open one by one may close up together.
        if parts.iter().filter(|part| !part.is_closed).count() > 1 {
            let open = parts.extract_if(.., |part| !part.is_closed).collect();
            parts.extend(shells::solids(all_faces(open), self.deadline)?);
        }
        if parts.iter().any(|part| !part.is_closed) {
            return Ok(Solid::open(all_faces(parts)));
        }
        if self.is_reinforcement && parts.len() > 1 {
            let volume = parts.iter().map(Solid::volume).sum();
            let exact = Some(Exact { volume, surface: parts.iter().map(Solid::surface).sum() });
            let length: Option<f64> = parts.iter().map(|part| Some(part.sweep?.length)).sum();
            let sweep = parts[0].sweep.zip(length);
            let sweep = sweep.map(|(first, length)| Sweep { axis: None, length, ..first });
            let bars = parts.iter().map(|part| part.bars).sum();
            return Ok(Solid { sweep, exact, bars, ..Solid::closed(all_faces(parts)) });
        }
        Ok(boolean::union(parts, self.deadline)?)
    }

    fn instance(&mut self, item: &Record, depth: usize) -> Read<(Arc<Solid>, Transform)> {
        check_depth(item, depth)?;
        let map = child(item, "MappingSource")?;
        if !self.maps.contains_key(&map.id) {
            let solid =
                child(&map, "MappedRepresentation").and_then(|it| self.whole(&it, depth + 1));
            self.maps.insert(map.id, solid.map(Arc::new));
        }
        Ok((self.maps[&map.id].clone()?, self.reader.mapping(item, &map)?))
    }

    fn item(&mut self, item: &Record, depth: usize) -> Read<Vec<Solid>> {
        self.deadline.check()?;
        let solids = match self.own_item(item, depth) {
            Err(Gap::Foreign) => {
                self.sorted(lite::faces(self.reader, item, self.clock, self.deadline)?)
            }
            outcome => outcome,
        }?;
        solids.into_iter().map(Solid::within_reach).collect()
    }

    fn own_item(&mut self, item: &Record, depth: usize) -> Read<Vec<Solid>> {
        let reader = self.reader;
        let solid = match item.class.name.as_str() {
            "IfcExtrudedAreaSolid" => reader.extrusion(item)?.solid()?,
            "IfcRevolvedAreaSolid" => reader.revolution(item)?,
            "IfcSweptDiskSolid" | "IfcSweptDiskSolidPolygonal" => reader.swept_disk(item)?,
            "IfcBlock" => reader.block(item)?,
            "IfcRightCircularCylinder" => reader.cylinder(item)?,
            "IfcBooleanResult" | "IfcBooleanClippingResult" => self.boolean(item, depth)?,
            "IfcCsgSolid" => self.operand(&child(item, "TreeRootExpression")?, depth)?,
            "IfcMappedItem" => {
                let (solid, transform) = self.instance(item, depth)?;
                solid.transformed(&transform)
            }
            "IfcFacetedBrep" | "IfcAdvancedBrep" => {
                return self.sorted(reader.shell(&child(item, "Outer")?)?);
            }
            "IfcFacetedBrepWithVoids" | "IfcAdvancedBrepWithVoids" => {
                let shell = |shell: Read<Record>| self.joined(self.sorted(reader.shell(&shell?)?)?);
                let voids = children(item.get("Voids")).map(shell).collect::<Read<_>>()?;
                boolean::difference(&shell(child(item, "Outer"))?, voids, self.deadline)?
            }
            "IfcShellBasedSurfaceModel" | "IfcFaceBasedSurfaceModel" => {
                let shells = children(item.at(0)).map(|shell| self.sorted(reader.shell(&shell?)?));
                return Ok(shells.collect::<Read<Vec<_>>>()?.into_iter().flatten().collect());
            }
            _ if item.is_a("IfcTessellatedFaceSet") => {
                return self.sorted(reader.tessellation(item)?);
            }
            _ if is_drawing(item) => return Ok(Vec::new()),
            _ => return Err(Gap::Foreign),
        };
        Ok(vec![solid])
    }

    fn sorted(&self, faces: Vec<Face>) -> Read<Vec<Solid>> {
        Ok(shells::solids(faces, self.deadline)?)
    }

    fn operand(&mut self, item: &Record, depth: usize) -> Read<Solid> {
        if self.operands.contains(&item.id) {
            return Err(refuse_cycle(item));
        }
        if self.operands.len() > DEEPEST_OPERAND {
            return Err(MALFORMED);
        }
        self.operands.push(item.id);
        let parts = self.item(item, depth);
        self.operands.pop();
        self.joined(parts?)
    }

    fn boolean(&mut self, item: &Record, depth: usize) -> Read<Solid> {
        let (mut steps, mut seen, mut base) = (Vec::new(), FxHashSet::default(), item.clone());
        while base.is_a("IfcBooleanResult") {
            if !seen.insert(base.id) {
                return Err(refuse_cycle(&base));
            }
            let operator = base.get("Operator").enumeration().ok_or(MALFORMED)?;
            steps.push((operator, child(&base, "SecondOperand")?));
            base = child(&base, "FirstOperand")?;
        }
        steps.reverse();
        let mut solid = self.operand(&base, depth)?;
        for run in steps.chunk_by(|a, b| a.0 == b.0) {
            let mut tools = Vec::new();
            for (_, tool) in run {
                if !tool.is_a("IfcHalfSpaceSolid") {
                    tools.push(self.operand(tool, depth)?);
                } else if !solid.faces.is_empty() {
                    tools.push(self.reader.half_space(tool, &solid.bounds, self.deadline)?);
                }
            }
            solid = match run[0].0 {
                "DIFFERENCE" => boolean::difference(&solid, tools, self.deadline)?,
                "UNION" => self.joined([solid].into_iter().chain(tools).collect())?,
                "INTERSECTION" => tools.iter().try_fold(solid, |solid, tool| {
                    boolean::intersection(&solid, tool, self.deadline)
                })?,
                _ => return Err(MALFORMED),
            };
        }
        Ok(solid)
    }
}

/// Lines, labels and boxes, which some exporters put among the solids.
fn is_drawing(item: &Record) -> bool {
    let classes = ["IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcTextLiteral", "IfcBoundingBox"];
    classes.iter().any(|class| item.is_a(class))
}
