//! Storeys, their plans, and the corrections that are made on them.

use std::collections::HashSet;
use std::f64::consts::FRAC_PI_4;

use serde::{Deserialize, Serialize};

use super::call::{Nothing, Open};
use crate::document::{Look, Plan, Region, Value};
use crate::error::Result;
use crate::pipeline::{column_values, regions};
use crate::project::corrections::{AlikePlaces, Correction, CorrectionRequest};
use crate::project::workspace::Done;
use crate::read::bytes::sha256;
use crate::render::screen;

/// More marks than this would hide the plan.
const MOST_POINTS: usize = 3000;
const POINT_RADIUS: f64 = 0.2;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Storeys {
    storeys: Vec<Storey>,
    units: Vec<Unit>,
    kinds: Vec<RoomKind>,
    /// Differs whenever the derived rooms were edited, which changes their keys and bodies.
    outlines: String,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Storey {
    element: u32,
    name: Option<String>,
    elevation: Option<f64>,
    building: Option<u32>,
    building_name: Option<String>,
    rooms: u32,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Unit {
    element: u32,
    building: Option<u32>,
    storey: Option<u32>,
    kind: String,
    label: Option<String>,
    entrance: Option<String>,
    is_unconfirmed: bool,
    is_number_provisional: bool,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct RoomKind {
    kind: String,
    title: String,
}

pub(super) fn storeys(open: &Open, _: Nothing) -> Result<Storeys> {
    let project = open.project()?;
    Ok(Storeys {
        storeys: project.rows("storey_list", &[])?,
        units: project.rows("unit_list", &[])?,
        kinds: project.rows("kind_list", &[])?,
        outlines: sha256(format!("{:?}", project.engine.model.room_edits()).as_bytes()),
    })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(super) struct FloorRequest {
    storey: u32,
    /// With these, the plan has its slabs and columns too, and a point for each of them that has
    /// no outline.
    lit: Option<HashSet<u32>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Floor {
    #[serde(flatten)]
    plan: screen::DrawnPlan,
    rooms: Vec<Room>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Room {
    element: u32,
    number: Option<String>,
    name: Option<String>,
    kind: String,
    kind_title: Option<String>,
    area: Option<String>,
    unit: Option<u32>,
    origin: Option<String>,
    evidence: Option<String>,
}

#[derive(Deserialize)]
struct Point {
    element: u32,
    x: f64,
    y: f64,
}

impl Point {
    fn region(self) -> Region {
        let corner = |step: u8| {
            let (sin, cos) = (f64::from(step) * FRAC_PI_4).sin_cos();
            format!("{} {}", self.x + POINT_RADIUS * cos, self.y + POINT_RADIUS * sin)
        };
        Region {
            element: Some(self.element),
            outline: Vec::from_iter((0..8).map(corner)).join(","),
            look: Look::Hidden,
            ..Region::default()
        }
    }
}

pub(super) fn floor(open: &Open, request: FloorRequest) -> Result<Floor> {
    let (project, storey) = (open.project()?, [("storey", Value::Integer(request.storey.into()))]);
    let mut drawn = regions(&project.engine.named_query("storey_regions", &storey)?)?;
    let elements = project.engine.model.table("elements")?.height() as u32;
    let only_derived = request.lit.as_ref().filter(|lit| lit.iter().all(|key| *key >= elements));
    let derived = only_derived.map(|lit| derived_regions(open, &storey, lit)).transpose()?;
    if let Some(derived) = derived.filter(|it| !it.is_empty()) {
        // Rooms would hide the outlines, and walls help to read them.
        drawn = regions(&project.engine.named_query("storey_walls", &storey)?)?;
        drawn.extend(derived);
    } else if let Some(lit) = request.lit {
        let known: HashSet<_> = drawn.iter().map(|it| it.element).collect();
        let outlined = regions(&project.engine.named_query("storey_outlines", &storey)?)?;
        drawn.extend(outlined.into_iter().filter(|it| !known.contains(&it.element)));
        let points = project.rows::<Point>("storey_points", &storey)?.into_iter();
        let points = points.filter(|it| lit.contains(&it.element)).take(MOST_POINTS);
        drawn.extend(points.map(Point::region));
    }
    Ok(Floor {
        plan: screen::plan(&Plan { title: String::new(), regions: drawn }),
        rooms: project.rows("storey_rooms", &storey)?,
    })
}

/// The derived outlines on the plans of the storey that have a lit one.
fn derived_regions(
    open: &Open,
    storey: &[(&str, Value)],
    lit: &HashSet<u32>,
) -> Result<Vec<Region>> {
    let frame = open.project()?.engine.named_query("storey_envelope", storey)?;
    let (all, owners) = (regions(&frame)?, column_values(&frame, "owner")?);
    let is_lit = |region: &Region| region.element.is_some_and(|it| lit.contains(&it));
    let shown = Vec::from_iter(all.iter().zip(&owners).filter(|it| is_lit(it.0)).map(|it| it.1));
    Ok(all.iter().zip(&owners).filter(|it| shown.contains(&it.1)).map(|it| it.0.clone()).collect())
}

pub(super) fn alike(open: &Open, correction: Correction) -> Result<AlikePlaces> {
    correction.count_alike(open.project()?)
}

pub(super) fn correct(open: &Open, request: CorrectionRequest) -> Result<Done> {
    open.workspace.correct(&open.revision, &request)
}

pub(super) fn confirm(open: &Open, _: Nothing) -> Result<Done> {
    open.workspace.confirm_apartments(&open.revision)
}
