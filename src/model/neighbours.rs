//! How the bodies of all files stand to each other.

use super::ReadOptions;
use super::contacts::Contacts;
use super::copies::standing;
use super::derived::Evidence;
use super::rows::Rows;
use super::sites::Sites;
use crate::measure::scene::{Role, Scene};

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
    let ((derived, connections), (overlaps, pieces)) = rayon::join(
        || rayon::join(|| is_whole.then(|| (options.stage)(&evidence)), || scene.connections()),
        || (scene.overlaps(), scene.pieces(|key| standing(rows, key))),
    );
    (rows.connections, rows.overlaps) = (connections, overlaps);
    rows.derived = derived.unwrap_or_default();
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
    rows.contacts = Contacts::among(members, sites);
}
