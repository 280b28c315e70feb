//! Geometry to quantities. The only place that knows about meshes.

use crate::progress::Progress;
use crate::read::step::{RecordId, StepFile};
use crate::read::units::Units;

/// A product to measure.
pub(crate) struct Request {
    pub product: RecordId,
    /// The openings to cut from it: its own, and those of the whole that it is a part of.
    pub openings: Vec<RecordId>,
    /// Whether its [`Measurement::outline`] is wanted.
    pub wants_outline: bool,
}

/// What a product's body shows, in metres. A product with no body has nothing here.
#[derive(Debug, Clone, Default)]
pub(crate) struct Measurement {
    pub has_body: bool,
    pub measures: Vec<Measure>,
    /// The lowest and the highest point, in the project's coordinates.
    pub levels: Option<[f64; 2]>,
    /// The body's projection on the plan without its openings cut, in the project's coordinates:
    /// outer rings counter-clockwise and holes clockwise.
    pub outline: Vec<Vec<[f64; 2]>>,
    pub trouble: Option<Trouble>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Measure {
    /// Its IFC4 name, such as `NetVolume`.
    pub name: &'static str,
    pub value: f64,
    /// Whether it may overrule a declared value: the solid is closed, every cut is made, and
    /// the measure has one meaning for this shape.
    pub is_trustworthy: bool,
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

/// Measures the products on all cores, and answers in their order.
pub(crate) fn measure(
    _file: &StepFile,
    _units: &Units,
    requests: &[Request],
    _progress: &Progress,
) -> Vec<Measurement> {
    vec![Measurement::default(); requests.len()]
}
