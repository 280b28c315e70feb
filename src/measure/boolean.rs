//! Unions, differences and intersections of closed solids.
//!
//! Each face is trimmed in its own plane by the sections of the other solids, taken just in front
//! of it and just behind it. So faces that coincide need no special case, and nothing is meshed.

use std::borrow::Cow;

use i_overlay::core::overlay_rule::OverlayRule;

use super::Trouble;
use super::clock::Deadline;
use super::section::{Segment, Standing};
use super::solid::{Face, Solid, TOUCH};
use super::vector::{Transform, Vector, range};
use super::{convex, region};
use crate::values::plan::Ring;

/// How far off a face the sections are taken. Surfaces just that far apart leave a gap in the
/// result, and then the next distance is tried.
const SHIFTS: [f64; 3] = [TOUCH, 7.3 * TOUCH, TOUCH / 31.0];

/// An overlay cannot be stopped, and its time grows faster than the square of the sections that
/// cross each other. So they are taken from a face a few at a time.
const SECTIONS_AT_ONCE: usize = 16;

fn at_any_shift(work: impl Fn(f64) -> Result<Solid, Trouble>) -> Result<Solid, Trouble> {
    let mut outcomes = SHIFTS.into_iter().map(work);
    outcomes.find(|it| !matches!(it, Err(Trouble::FailedCut))).unwrap_or(Err(Trouble::FailedCut))
}

/// Solids to trim a face by, each with how far in front of the face it is looked for.
type Cutters<'a> = [(&'a Solid, f64)];

/// The part of a face outside the cutters (`Difference`) or inside them (`Intersect`).
fn trim(
    face: Cow<Face>,
    cutters: &Cutters,
    rule: OverlayRule,
    deadline: Deadline,
) -> Result<Option<Face>, Trouble> {
    let whole_if = |face: Cow<Face>, wanted| Ok((rule == wanted).then(|| face.into_owned()));
    let near =
        cutters.iter().filter(|(it, shift)| it.bounds.meets(&face.bounds, 2.0 * shift.abs()));
    if near.clone().next().is_none() {
        return whole_if(face, OverlayRule::Difference);
    }
    let plane = Transform::frame(face.centre(), face.normal, Vector::X);
    let ranges =
        [plane.x, plane.y].map(|axis| range(face.points().map(|it| (it - plane.origin).dot(axis))));
    let mut crossing = Vec::new();
    for (cutter, side) in near {
        match cutter.standing(&plane, *side, ranges) {
            Standing::Outside => {}
            Standing::Inside => return whole_if(face, OverlayRule::Intersect),
            Standing::Crossed => crossing.push((cutter, *side)),
        }
    }
    if crossing.is_empty() {
        return whole_if(face, OverlayRule::Difference);
    }
    let mut left = Vec::from_iter(face.flattened(&plane));
    let at_once = if rule == OverlayRule::Difference { SECTIONS_AT_ONCE } else { crossing.len() };
    for (count, some) in crossing.chunks(at_once).enumerate() {
        if count > 0 {
            deadline.check()?;
        }
        let sections = some.iter().map(|(cutter, side)| cutter.section_edges(&plane, *side));
        left = overlay(&left, sections.collect(), rule);
        if left.is_empty() {
            break;
        }
    }
    if (region::area(&left) - face.area).abs() < 1e-8 * face.area.sqrt() {
        return Ok(Some(face.into_owned()));
    }
    Ok(Face::new(left.iter().map(|ring| ring.iter().map(|it| plane.lift(*it)).collect()).collect()))
}

/// Of an outline with sections, each given by its edges.
fn overlay(outline: &[Ring], sections: Vec<Vec<Segment>>, rule: OverlayRule) -> Vec<Ring> {
    if let [ring] = outline
        && let Some(left) = convex::trim(ring, &sections, rule == OverlayRule::Intersect)
    {
        return left;
    }
    let ranges = region::ranges(outline);
    let mut clip = Vec::from_iter(sections.into_iter().flat_map(region::chain));
    clip.iter_mut().for_each(|ring| region::shorten_beyond(ring, ranges));
    clip.retain(|ring| {
        let mut pairs = region::ranges(std::slice::from_ref(ring)).into_iter().zip(ranges);
        pairs.all(|(a, b)| a[1].min(b[1]) - a[0].max(b[0]) > 1e-9)
    });
    match rule {
        OverlayRule::Difference if clip.is_empty() => outline.to_vec(),
        _ => region::overlay(outline, &clip, rule),
    }
}

fn trim_all<'a>(
    faces: impl IntoIterator<Item = Cow<'a, Face>>,
    cutters: &Cutters,
    rule: OverlayRule,
    deadline: Deadline,
) -> Result<Vec<Face>, Trouble> {
    let faces = faces.into_iter();
    let mut left = Vec::with_capacity(faces.size_hint().0);
    for (count, face) in faces.enumerate() {
        // Reading the clock costs more than most faces do.
        if count % 16 == 0 {
            deadline.check()?;
        }
        left.extend(trim(face, cutters, rule, deadline)?);
    }
    Ok(left)
}

fn faces_of(solid: &Solid) -> impl Iterator<Item = Cow<'_, Face>> {
    solid.faces.iter().map(Cow::Borrowed)
}

/// The faces that no other part covers. Of two that coincide, the earlier stays.
fn outer_faces(parts: &[Solid], shift: f64, deadline: Deadline) -> Result<Vec<Face>, Trouble> {
    let mut faces = Vec::with_capacity(parts.iter().map(|part| part.faces.len()).sum());
    for (position, part) in parts.iter().enumerate() {
        let mut cutters = Vec::new();
        for (other_position, other) in parts.iter().enumerate() {
            if other_position != position && other.bounds.meets(&part.bounds, 2.0 * shift) {
                cutters.push((other, shift));
                cutters.extend((other_position < position).then_some((other, -shift)));
            }
        }
        faces.extend(trim_all(faces_of(part), &cutters, OverlayRule::Difference, deadline)?);
    }
    Ok(faces)
}

/// The parts of faces that have the solid on both sides.
fn within<'a>(
    faces: impl IntoIterator<Item = Cow<'a, Face>>,
    solid: &Solid,
    shift: f64,
    deadline: Deadline,
) -> Result<Vec<Face>, Trouble> {
    let faces = trim_all(faces, &[(solid, shift)], OverlayRule::Intersect, deadline)?;
    trim_all(
        faces.into_iter().map(Cow::Owned),
        &[(solid, -shift)],
        OverlayRule::Intersect,
        deadline,
    )
}

/// A result counts only if its faces close up, and its volume is one that the operands allow.
fn verified(mut faces: Vec<Face>, [least, most]: [f64; 2]) -> Result<Solid, Trouble> {
    faces.shrink_to_fit();
    let solid = Solid::closed(faces);
    if solid.faces.is_empty() && least <= 1e-3 * most {
        return Ok(solid);
    }
    let gap = solid.faces.iter().fold(Vector::ZERO, |sum, face| sum + face.normal * face.area);
    let slack = 1e-3 * most + TOUCH * solid.surface();
    let is_closed = gap.length() * solid.bounds.diagonal() / 3.0 <= slack;
    let is_possible = (least - slack..=most + slack).contains(&solid.signed_volume());
    if is_closed && is_possible { Ok(solid) } else { Err(Trouble::FailedCut) }
}

pub(super) fn union(mut parts: Vec<Solid>, deadline: Deadline) -> Result<Solid, Trouble> {
    if parts.len() == 1 {
        return Ok(parts.remove(0));
    }
    let volumes = parts.iter().map(Solid::signed_volume);
    let limits = [volumes.clone().fold(0.0, f64::max), volumes.sum()];
    at_any_shift(|shift| verified(outer_faces(&parts, shift, deadline)?, limits))
}

pub(super) fn difference(
    host: &Solid,
    mut tools: Vec<Solid>,
    deadline: Deadline,
) -> Result<Solid, Trouble> {
    tools.retain(|tool| tool.bounds.meets(&host.bounds, 0.0));
    if tools.is_empty() {
        return Ok(host.clone());
    }
    if !host.is_closed || tools.iter().any(|tool| !tool.is_closed) {
        return Err(Trouble::FailedCut);
    }
    let whole = host.signed_volume();
    let least = whole - tools.iter().map(Solid::signed_volume).sum::<f64>();
    let left = at_any_shift(|shift| {
        let mut faces = within(
            outer_faces(&tools, shift, deadline)?.into_iter().map(Cow::Owned),
            host,
            shift,
            deadline,
        )?;
        faces.iter_mut().for_each(Face::flip);
        let cutters: Vec<_> = tools.iter().map(|tool| (tool, -shift)).collect();
        faces.extend(trim_all(faces_of(host), &cutters, OverlayRule::Difference, deadline)?);
        verified(faces, [least.max(0.0), whole])
    })?;
    let is_untouched = (whole - left.signed_volume()).abs() < 1e-9 * whole;
    Ok(if is_untouched { host.clone() } else { Solid { sweep: host.sweep, ..left } })
}

pub(super) fn intersection(a: &Solid, b: &Solid, deadline: Deadline) -> Result<Solid, Trouble> {
    if !a.is_closed || !b.is_closed {
        return Err(Trouble::FailedCut);
    }
    at_any_shift(|shift| {
        let mut faces = within(faces_of(b), a, shift, deadline)?;
        faces.extend(trim_all(faces_of(a), &[(b, -shift)], OverlayRule::Intersect, deadline)?);
        verified(faces, [0.0, a.signed_volume().min(b.signed_volume())])
    })
}
