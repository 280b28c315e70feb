//! Loose faces to solids: which of them close up, which way they look, and which are cavities.

use i_overlay::core::overlay_rule::OverlayRule;
use rustc_hash::FxHashMap;

use super::clock::Deadline;
use super::solid::{Face, Solid, TOUCH};
use super::vector::{Transform, Vector, edges};
use super::{Trouble, boolean, region};

/// Corners nearer to each other than this are one.
const WELD: f64 = 1e-6;
/// Cracks narrower than this do not make a surface open.
const CRACK: f64 = 1e-4;
/// A surface with more unmatched edges is taken as open without a search.
const MOST_LOOSE_EDGES: usize = 5000;

/// One face's use of an edge.
#[derive(Clone, Copy)]
struct Use {
    /// The lesser corner first.
    corners: [u32; 2],
    face: u32,
    is_forward: bool,
}

/// The closed shells among the faces, each looking outward, and one open solid of the rest.
pub(super) fn solids(mut faces: Vec<Face>, deadline: Deadline) -> Result<Vec<Solid>, Trouble> {
    let (corners, uses) = edge_uses(&faces);
    let patches = Patches::grow(&faces, &uses);
    let mut is_open = vec![false; patches.count];
    let mut loose = Vec::new();
    for edge in uses.chunk_by(|a, b| a.corners == b.corners) {
        let patch = |it: &Use| patches.of_face[it.face as usize];
        let turn = |it: &Use| {
            if it.is_forward == patches.is_flipped[it.face as usize] { -1 } else { 1 }
        };
        // Two uses have made their faces one patch.
        if let [a, b] = edge
            && turn(a) != turn(b)
        {
            continue;
        }
        for own in edge {
            let same_patch = edge.iter().filter(|other| patch(other) == patch(own));
            is_open[patch(own)] |= same_patch.map(turn).sum::<i32>() != 0;
        }
        let excess: i32 = edge.iter().map(turn).sum();
        if excess != 0 {
            loose.push((edge[0].corners.map(|corner| corners[corner as usize]), excess));
        }
    }
    let (mut closed, mut rest) = (vec![Vec::new(); patches.count], Vec::new());
    faces.iter_mut().zip(&patches.is_flipped).filter(|it| *it.1).for_each(|(face, _)| face.flip());
    // Nearly always there is one shell, whose faces need not be moved.
    if is_open == [false] {
        closed[0] = std::mem::take(&mut faces);
    }
    for (face, &patch) in faces.into_iter().zip(&patches.of_face) {
        if is_open[patch] { rest.push(face) } else { closed[patch].push(face) }
    }
    if cancel_out(&loose) {
        closed.push(std::mem::take(&mut rest));
    }
    let shells = closed.into_iter().filter(|faces| !faces.is_empty()).map(Solid::closed);
    // A sheet with a face on either side is closed, but holds nothing.
    let (shells, sheets): (Vec<_>, Vec<_>) =
        shells.partition(|shell| shell.signed_volume().abs() > WELD * shell.surface());
    if shells.is_empty() {
        rest.extend(sheets.into_iter().flat_map(|sheet| sheet.faces));
    }
    let mut solids = hollowed(shells, deadline)?;
    solids.extend((!rest.is_empty()).then(|| Solid::open(rest)));
    Ok(solids)
}

/// The welded corners, and the uses of edges sorted by edge.
fn edge_uses(faces: &[Face]) -> (Vec<Vector>, Vec<Use>) {
    let mut numbers = FxHashMap::with_capacity_and_hasher(2 * faces.len(), Default::default());
    let (mut corners, mut ring) = (Vec::with_capacity(2 * faces.len()), Vec::new());
    let mut uses = Vec::with_capacity(4 * faces.len());
    for (face, own) in (0..).zip(faces) {
        for points in &own.loops {
            ring.clear();
            ring.extend(points.iter().map(|point| {
                let node = point.on_grid(WELD);
                numbers.get(&node).copied().unwrap_or_else(|| {
                    numbers.insert(node, corners.len() as u32);
                    corners.push(*point);
                    corners.len() as u32 - 1
                })
            }));
            uses.extend(edges(&ring).filter(|(from, to)| from != to).map(|(from, to)| Use {
                corners: [from.min(to), from.max(to)],
                face,
                is_forward: from < to,
            }));
        }
    }
    let sorted = by_edge(&uses, corners.len());
    (corners, sorted)
}

/// Counting puts each use with its lesser corner, which has only a few to sort.
fn by_edge(uses: &[Use], corners: usize) -> Vec<Use> {
    let mut ends = vec![0; corners + 1];
    uses.iter().for_each(|it| ends[it.corners[0] as usize + 1] += 1);
    (1..=corners).for_each(|at| ends[at] += ends[at - 1]);
    let mut sorted = uses.to_vec();
    for own in uses {
        sorted[ends[own.corners[0] as usize]] = *own;
        ends[own.corners[0] as usize] += 1;
    }
    let of_corners = sorted.chunk_by_mut(|a, b| a.corners[0] == b.corners[0]);
    of_corners.for_each(|own| own.sort_unstable_by_key(|it| it.corners[1]));
    sorted
}

/// Faces joined across edges that exactly two of them share, and turned to agree.
struct Patches {
    count: usize,
    of_face: Vec<usize>,
    is_flipped: Vec<bool>,
}

impl Patches {
    fn grow(faces: &[Face], uses: &[Use]) -> Self {
        let mut neighbours = vec![smallvec::SmallVec::<[(u32, bool); 4]>::new(); faces.len()];
        for edge in uses.chunk_by(|a, b| a.corners == b.corners) {
            if let [a, b] = edge {
                let disagree = a.is_forward == b.is_forward;
                neighbours[a.face as usize].push((b.face, disagree));
                neighbours[b.face as usize].push((a.face, disagree));
            }
        }
        let (mut of_face, mut is_flipped) =
            (vec![usize::MAX; faces.len()], vec![false; faces.len()]);
        let mut count = 0;
        for seed in 0..faces.len() {
            if of_face[seed] != usize::MAX {
                continue;
            }
            of_face[seed] = count;
            let (mut members, mut visited) = (vec![seed], 0);
            while let Some(&face) = members.get(visited) {
                visited += 1;
                for &(other, disagree) in &neighbours[face] {
                    let other = other as usize;
                    if of_face[other] == usize::MAX {
                        (of_face[other], is_flipped[other]) = (count, is_flipped[face] != disagree);
                        members.push(other);
                    }
                }
            }
            // The majority keeps its direction, which tells a cavity from a solid.
            if members.iter().filter(|face| is_flipped[**face]).count() * 2 > members.len() {
                members.iter().for_each(|face| is_flipped[*face] ^= true);
            }
            count += 1;
        }
        Self { count, of_face, is_flipped }
    }
}

/// Whether unmatched edges still cover each other, as when a long one meets two short ones.
fn cancel_out(loose: &[([Vector; 2], i32)]) -> bool {
    let is_covered = |([from, to], _): &([Vector; 2], i32)| {
        let Some(axis) = (*to - *from).unit() else { return true };
        let length = (*to - *from).length();
        let is_in_line = |point: &Vector| (*point - *from).across(axis).length() < CRACK;
        let along = |point: Vector| (point - *from).dot(axis).clamp(0.0, length);
        let middle = (*from + *to) * 0.5;
        let on_line = loose.iter().filter(|([a, b], _)| {
            // A longer edge is judged by its own line, which the shorter one gives less exactly.
            let carries = |axis| [*from, *to].map(|it| (it - *a).across(axis).length() < CRACK);
            (middle - *a).length() <= length + (*b - *a).length()
                && ([*a, *b].iter().all(is_in_line)
                    || (*b - *a).unit().map(carries) == Some([true; 2]))
        });
        let runs = on_line.map(|([a, b], excess)| (along(*b) - along(*a)) * f64::from(*excess));
        runs.sum::<f64>().abs() < 4.0 * CRACK
    };
    loose.len() <= MOST_LOOSE_EDGES && loose.iter().all(is_covered)
}

/// A shell inside another that looks the other way is its cavity.
fn hollowed(shells: Vec<Solid>, deadline: Deadline) -> Result<Vec<Solid>, Trouble> {
    let mut shells: Vec<_> = shells.into_iter().map(|it| (it.signed_volume(), it)).collect();
    shells.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
    let mut hosts: Vec<(f64, Solid, Vec<Solid>)> = Vec::new();
    for (volume, shell) in shells {
        deadline.check()?;
        let shell = shell.outward();
        let is_around = |(own, host, _): &&mut (f64, Solid, _)| {
            own * volume < 0.0
                && host.bounds.contains(&shell.bounds)
                && holds(host, &shell.faces[0])
        };
        match hosts.iter_mut().rev().find(is_around) {
            Some((_, _, cavities)) => cavities.push(shell),
            None => hosts.push((volume, shell, Vec::new())),
        }
    }
    let hollow = |(_, host, cavities): (f64, Solid, Vec<Solid>)| {
        if cavities.is_empty() { Ok(host) } else { boolean::difference(&host, cavities, deadline) }
    };
    hosts.into_iter().map(hollow).collect()
}

fn holds(solid: &Solid, face: &Face) -> bool {
    let plane = Transform::frame(face.centre(), face.normal, Vector::X);
    let own: Vec<_> = face.flattened(&plane).collect();
    let outside = region::overlay(&own, &solid.section(&plane, -TOUCH), OverlayRule::Difference);
    region::area(&outside) < 1e-3 * face.area
}
