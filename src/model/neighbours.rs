//! How the bodies of all files stand to each other.

use rustc_hash::FxHashSet;

use super::contacts::Contacts;
use super::copies::standing;
use super::derived::{Derived, Evidence};
use super::problems::KNOT_OF_BODIES;
use super::rooms::Basis;
use super::rows::Rows;
use super::sites::Sites;
use super::{Measuring, ReadOptions};
use crate::measure::scene::{Crossing, Member, Role, Scene};
use crate::read::step::is_subclass;

pub(super) fn relate(rows: &mut Rows, options: &ReadOptions) {
    let mut members = std::mem::take(&mut rows.bodies);
    members.retain(|member| rows.elements[member.key as usize].same_as.is_none());
    let sites = Sites::new(rows);
    let together = |a, b| sites.are_together(a, b);
    let scene = Scene::new(&members, &together);
    // Side by side, since each has a part that only one core can do.
    let evidence = Evidence {
        elements: &rows.elements,
        attributes: &rows.attributes,
        bodies: &members,
        terrains: &rows.terrains,
        together: &together,
    };
    let is_whole = options.measuring.has_envelope();
    let glazing = glazing(rows, &members);
    let derive = || {
        let derived = if is_whole { (options.stage)(&evidence) } else { Derived::default() };
        // Derived rooms take part in these, and then `rooms` works them out.
        let ways = derived.room_source.is_none().then(|| {
            rayon::join(|| scene.connections(), || scene.windows(&|key| glazing.contains(&key)))
        });
        (derived, ways.unwrap_or_default())
    };
    let compare = || (scene.overlaps(), pieces(&scene, rows), crossings(&scene, rows, options));
    let ((derived, ways), ((overlaps, knotted), pieces, crossings)) = rayon::join(derive, compare);
    (rows.connections, rows.windows) = ways;
    (rows.derived, rows.overlaps, rows.crossings) = (derived, overlaps, crossings);
    let shapes = &mut rows.shapes;
    let place =
        |shapes: &[super::rows::Shape], key: u32| shapes.partition_point(|it| it.element < key);
    for (piece, whole) in pieces {
        let at = place(shapes, piece);
        shapes[at].within = Some(whole);
    }
    for member in &mut members {
        if knotted.binary_search(&member.key).is_ok() {
            member.body.is_compared = false;
            let message = "в одном месте стоит слишком много тел, их общий объём не вычтен";
            let file = rows.elements[member.key as usize].file;
            rows.problems.push(KNOT_OF_BODIES.at(file, Some(member.key), message.to_owned()));
        }
    }
    for member in members.iter().filter(|member| member.body.is_compared) {
        let at = place(shapes, member.key);
        shapes[at].is_compared = true;
    }
    members.retain(|member| member.body.role != Role::Other);
    match rows.derived.room_source.take() {
        Some(source) => {
            rows.basis = Some(Basis { source, members, sites, glazing, frames: Vec::new() })
        }
        None => rows.contacts = Contacts::among(members, sites),
    }
}

/// The curtain walls in one body, and the panes of the others.
fn glazing(rows: &Rows, members: &[Member]) -> FxHashSet<u32> {
    let is_curtain = |key: u32| rows.elements[key as usize].class == "IfcCurtainWall";
    let is_pane = |key: u32| {
        let element = &rows.elements[key as usize];
        element.class.starts_with("IfcPlate") && element.parent.is_some_and(is_curtain)
    };
    members.iter().map(|it| it.key).filter(|key| is_curtain(*key) || is_pane(*key)).collect()
}

/// Each with the door, window or bar that it lies within.
fn pieces(scene: &Scene, rows: &Rows) -> Vec<(u32, u32)> {
    let is_bar = |key: u32| {
        let class = &rows.elements[key as usize].class;
        ["IfcBeam", "IfcColumn", "IfcMember"].iter().any(|it| is_subclass(class, it))
    };
    [scene.pieces(|key| standing(rows, key)), scene.cut_bars(is_bar)].concat()
}

fn crossings(scene: &Scene, rows: &Rows, options: &ReadOptions) -> Vec<Crossing> {
    let stated = |key: u32| {
        let sizes = rows.quantities_of(key).iter();
        ["Width", "Height"].map(|name| {
            let size = sizes.clone().find(|it| it.name == name)?;
            if size.is_discrepant { size.measured } else { size.declared }
        })
    };
    let mut crossings = [scene.in_doorways(stated), scene.in_rooms()].concat();
    if options.measuring == Measuring::Clashing {
        let is_service = Vec::from_iter(rows.elements.iter().map(|it| it.is_service()));
        crossings.extend(scene.of_services(|key| is_service[key as usize]));
    }
    crossings
}
