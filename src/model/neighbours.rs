//! How the bodies of all files stand to each other.

use rustc_hash::FxHashSet;

use super::ReadOptions;
use super::contacts::Contacts;
use super::copies::standing;
use super::derived::{Derived, Evidence};
use super::rooms::Basis;
use super::rows::Rows;
use super::sites::Sites;
use crate::measure::scene::{Member, Role, Scene};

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
    let ((derived, ways), (overlaps, pieces)) =
        rayon::join(derive, || (scene.overlaps(), scene.pieces(|key| standing(rows, key))));
    (rows.connections, rows.windows) = ways;
    (rows.derived, rows.overlaps) = (derived, overlaps);
    let shapes = &mut rows.shapes;
    let place =
        |shapes: &[super::rows::Shape], key: u32| shapes.partition_point(|it| it.element < key);
    for (piece, whole) in pieces {
        let at = place(shapes, piece);
        shapes[at].within = Some(whole);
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
