//! Geometry to quantities. The only place that knows about meshes.

mod advanced;
mod alignment;
pub(crate) mod area;
mod body;
mod boolean;
pub(crate) mod civil;
mod clock;
mod convex;
mod curves;
mod facets;
mod grids;
mod index;
mod lite;
mod product;
mod profiles;
mod quantities;
mod reader;
mod recipe;
mod region;
pub(crate) mod scene;
mod section;
mod shape;
mod shells;
mod solid;
mod splines;
mod stretches;
mod sweeps;
mod vector;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

pub(crate) use self::alignment::measure_alignment;
use self::clock::Clock;
pub(crate) use self::grids::grid_axes;
pub(crate) use self::index::Index;
use self::product::Family;
use self::quantities::Kind;
use self::reader::Reader;
use self::scene::{Placed, Role};
use crate::read::step::{RecordId, StepFile};
use crate::read::units::Units;
use crate::runtime::progress::Progress;

/// The most bodies or pairs that a core takes at once. A few of them take most of the time.
const SHARE: usize = 256;

/// A product to measure.
pub(crate) struct Request {
    pub product: RecordId,
    /// The openings to cut from it: its own, and those of the whole that it is a part of.
    pub openings: Vec<RecordId>,
    /// Whether its [`Placed::outline`] is wanted.
    pub wants_outline: bool,
    /// Whether its solid is kept, whatever its role.
    pub is_drawn: bool,
    /// Whether its solid is kept if it is simple: a proxy may be a wall or a roof.
    pub may_be_sheet: bool,
    pub role: Role,
    /// Named parts of its shape, such as layers, whose [`Measurement::aspects`] are wanted.
    pub aspects: Vec<RecordId>,
}

impl Request {
    /// For the solid alone.
    pub fn drawn(product: RecordId) -> Self {
        Self {
            product,
            openings: Vec::new(),
            wants_outline: false,
            is_drawn: true,
            may_be_sheet: false,
            role: Role::Other,
            aspects: Vec::new(),
        }
    }
}

/// What a product's body shows, in metres. A product with no body has nothing here.
#[derive(Debug, Clone, Default)]
pub(crate) struct Measurement {
    pub has_body: bool,
    pub measures: Arc<[Measure]>,
    /// `None` also for a body placed on a grid or along an alignment.
    pub placed: Option<Box<Placed>>,
    /// Each requested aspect, or none if any could not be measured.
    pub aspects: Vec<Aspect>,
    pub trouble: Option<Trouble>,
}

/// A named part of a shape.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Aspect {
    /// Net of openings.
    pub volume: f64,
    /// Across its largest faces.
    pub thickness: f64,
}

impl Measurement {
    /// Of something that has no body, such as a line.
    pub fn of(measures: Vec<Measure>) -> Self {
        Self { measures: measures.into(), ..Self::default() }
    }

    fn troubled(trouble: Trouble) -> Self {
        Self { has_body: true, trouble: Some(trouble), ..Self::default() }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Measure {
    /// Its IFC4 name, such as `NetVolume`.
    pub name: &'static str,
    pub value: f64,
    /// Whether it may overrule a declared value: the solid is closed, every cut is made, and
    /// the measure has one meaning for this shape.
    pub is_trustworthy: bool,
    /// The values that some meaning of the measure may have. A declared one outside is overruled.
    pub plausible: Option<[f64; 2]>,
    /// What exporters give for it by mistake, such as a side's area for the floor's. A declared value
    /// that equals one of these is overruled.
    pub mistaken: [f64; 2],
}

impl Measure {
    pub fn exact(name: &'static str, value: f64) -> Self {
        Self { name, value, is_trustworthy: true, plausible: None, mistaken: [0.0; 2] }
    }
}

/// Why some or all measures of a body are absent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trouble {
    OpenMesh,
    FailedCut,
    TimedOut,
    /// The body is malformed, or of a kind that cannot be meshed.
    Unreadable,
}

/// The area of a profile, in m².
pub(crate) fn profile_area(file: &StepFile, units: &Units, profile: RecordId) -> Option<f64> {
    Some(Reader::new(file, units)?.profile(&file.record(profile), 0).ok()?.area())
}

/// The level of a product's placement, in the project's coordinates.
pub(crate) fn placement_level(file: &StepFile, units: &Units, product: RecordId) -> Option<f64> {
    let product = Some(file.record(product)).filter(|it| it.get("ObjectPlacement").is_set())?;
    Some(Reader::new(file, units)?.placement(&product).ok()?.transform.origin.z)
}

/// Measures the products on all cores, and answers in their order.
pub(crate) fn measure(
    (file, file_key): (&StepFile, u32),
    units: &Units,
    requests: &[Request],
    progress: &Progress,
) -> Vec<Measurement> {
    // Instances of one map go together, so that its solid is built once and then let go.
    let family_of = |(position, request): (usize, &Request)| {
        let product = file.record(request.product);
        let map = body::first_map(&body::body_of(&product)?);
        Some(((map.unwrap_or(product.id), Kind::of(&product), request.role), position))
    };
    let mut bodies: Vec<_> = requests.par_iter().enumerate().filter_map(family_of).collect();
    bodies.par_sort_unstable();
    let mut measurements = vec![Measurement::default(); requests.len()];
    if bodies.is_empty() {
        return measurements;
    }
    let (reader, clock, done) = (Reader::new(file, units), Clock::default(), AtomicUsize::new(0));
    let recipes = Default::default();
    let measure_one = |family: &mut Family, position: usize| {
        if position.is_multiple_of(1000) {
            let done = done.fetch_add(1000, Ordering::Relaxed).min(bodies.len());
            progress.stage(format!("обмер геометрии: {done} из {}", bodies.len()));
        }
        match reader.filter(|_| progress.go_on().is_ok()) {
            Some(reader) => family.measure(reader, &clock, &requests[position]),
            None => Measurement::troubled(Trouble::Unreadable),
        }
    };
    let families = Vec::from_iter(bodies.chunk_by(|a, b| a.0 == b.0));
    let families = families.into_par_iter().with_max_len(SHARE).flat_map_iter(|members| {
        let mut family = Family::new(&recipes, file_key);
        members.iter().map(move |&(_, position)| (position, measure_one(&mut family, position)))
    });
    for (position, measurement) in families.collect::<Vec<_>>() {
        measurements[position] = measurement;
    }
    measurements
}
