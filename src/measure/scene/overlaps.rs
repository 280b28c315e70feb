//! The volumes that bodies share. Each region is given once with all the bodies that hold it, so
//! whichever of them it is awarded to, it counts once.

use std::borrow::Cow;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::{Placed, Scene};
use crate::measure::clock::{Clock, Deadline};
use crate::measure::solid::Solid;
use crate::measure::vector::{Bounds, Transform, Vector, range};
use crate::measure::{SHARE, Trouble, boolean};

/// Bodies that enter each other by less only touch, in metres.
const TOUCHING: f64 = 0.001;
/// For a whole project. What is not done by then is reported as not compared.
pub(super) const TIME_LIMIT: Duration = Duration::from_secs(90);
/// How many directions of a body's faces are tried as planes between it and another.
const MOST_PLANES: usize = 8;
/// The regions of bodies that all enter each other grow with the cube of their number. No joint
/// of a building has more than this, even with each discipline's copy.
const MOST_IN_KNOT: usize = 16;
/// What a pair's shared volume may be cut into, besides a few parts for each third body.
const MOST_PARTS: usize = 200;

#[derive(Debug, Clone)]
pub(crate) struct Overlap {
    pub elements: Vec<u32>,
    /// `None` for two bodies that may overlap, and could not be intersected.
    pub volume: Option<f64>,
}

/// A solid with the frame that it is given in.
pub(super) struct Region<'a> {
    pub solid: Cow<'a, Solid>,
    pub world: Transform,
}

impl Scene<'_> {
    /// With the keys of the bodies that stand in a knot, and are compared with nothing.
    pub fn overlaps(&self) -> (Vec<Overlap>, Vec<u32>) {
        let (clock, started) = (Clock::default(), Instant::now());
        let later: Vec<Option<Vec<usize>>> =
            (0..self.members.len()).into_par_iter().map(|it| self.may_overlap(it)).collect();
        let is_knotted = Vec::from_iter(later.iter().map(Option::is_none));
        let mut later = Vec::from_iter(later.into_iter().map(Option::unwrap_or_default));
        later.iter_mut().for_each(|others| others.retain(|other| !is_knotted[*other]));
        let mut candidates = vec![Vec::new(); later.len()];
        for (first, others) in later.iter().enumerate() {
            candidates[first].extend(others);
            others.iter().for_each(|second| candidates[*second].push(first));
        }
        let pairs = later
            .iter()
            .enumerate()
            .flat_map(|(first, others)| others.iter().map(move |second| [first, *second]));
        let of_pair = |pair: [usize; 2]| {
            let is_third = |other: &&usize| candidates[pair[1]].binary_search(other).is_ok();
            let thirds: Vec<usize> = candidates[pair[0]].iter().filter(is_third).copied().collect();
            let attempt = || clock.limit(|deadline| self.regions(pair, &thirds, deadline));
            let outcome =
                (started.elapsed() < TIME_LIMIT).then(|| crate::runtime::panics::catch(attempt));
            let elements = || pair.map(|member| self.key(member)).to_vec();
            match outcome {
                Some(Ok(Ok(regions))) => regions,
                _ => vec![Overlap { elements: elements(), volume: None }],
            }
        };
        let pairs = pairs.collect::<Vec<_>>().into_par_iter().with_max_len(SHARE / 8);
        let knotted = (0..later.len()).filter(|it| is_knotted[*it]).map(|it| self.key(it));
        (pairs.flat_map_iter(of_pair).collect(), knotted.collect())
    }

    /// Of the members that come after this one. `None` for one in a knot.
    fn may_overlap(&self, position: usize) -> Option<Vec<usize>> {
        let body = self.body(position);
        let Some(own) = body.region() else { return Some(Vec::new()) };
        let mut near = self.near(position, 0.0, -TOUCHING / 2.0);
        near.retain(|other| self.body(*other).is_compared);
        let entered = |other: &usize| self.body(*other).region().filter(|it| !own.is_apart(it));
        let deep = near.iter().filter(|it| self.body(**it).bounds.meets(&body.bounds, -TOUCHING));
        if deep.clone().count() >= MOST_IN_KNOT && has_knot(deep.filter_map(entered)) {
            return None;
        }
        near.retain(|other| *other > position && entered(other).is_some());
        Some(near)
    }

    /// The regions whose first two bodies are the pair. One that an earlier third body shares is
    /// given by another pair.
    fn regions(
        &self,
        pair: [usize; 2],
        thirds: &[usize],
        deadline: Deadline,
    ) -> Result<Vec<Overlap>, Trouble> {
        let region = |member: usize| self.body(member).region().ok_or(Trouble::Unreadable);
        let Some(shared) = region(pair[0])?.common(&region(pair[1])?, deadline)? else {
            return Ok(Vec::new());
        };
        let mut parts = vec![(shared, pair.to_vec())];
        for &third in thirds {
            if parts.len() > MOST_PARTS + 8 * thirds.len() {
                return Err(Trouble::TimedOut);
            }
            let body = region(third)?;
            for (part, members) in std::mem::take(&mut parts) {
                // An open body has its own report, and must not undo what the closed ones share.
                let inside =
                    body.solid.is_closed.then(|| part.common(&body, deadline)).transpose()?;
                let Some(inside) = inside.flatten() else {
                    parts.push((part, members));
                    continue;
                };
                if inside.volume() < (1.0 - 1e-6) * part.volume() {
                    parts.push((part.without(&body, deadline)?, members.clone()));
                }
                if third > pair[1] {
                    parts.push((inside, [members, vec![third]].concat()));
                }
            }
        }
        let overlap = |(part, members): (Region, Vec<usize>)| Overlap {
            elements: members.into_iter().map(|member| self.key(member)).collect(),
            volume: Some(part.volume()),
        };
        Ok(parts.into_iter().filter(|(part, _)| part.is_substantial()).map(overlap).collect())
    }
}

impl Placed {
    pub(super) fn region(&self) -> Option<Region<'_>> {
        let solid = self.solid.as_deref().filter(|_| self.is_compared)?;
        Some(Region { solid: Cow::Borrowed(solid), world: self.world })
    }
}

impl Region<'_> {
    pub fn volume(&self) -> f64 {
        self.solid.signed_volume()
    }

    fn is_substantial(&self) -> bool {
        !self.solid.faces.is_empty() && 2.0 * self.volume() > TOUCHING / 2.0 * self.solid.surface()
    }

    /// Whether a plane parts the two. It settles nearly all neighbours without a boolean.
    pub fn is_apart(&self, other: &Region) -> bool {
        let into_own = self.world.inverse() * other.world;
        let into_other = into_own.inverse();
        let misses = |own: &Solid, other: &Solid, into_own: &Transform| {
            let corners = other.bounds.corners().map(|corner| into_own.point(corner));
            !own.bounds.meets(&Bounds::of(corners), -TOUCHING)
        };
        let has_plane = |own: &Solid, other: &Solid, into_own: &Transform| {
            main_normals(own).into_iter().any(|normal| {
                let (axis, shift) =
                    (into_own.inverse().direction(normal), into_own.origin.dot(normal));
                let both = growing_range(own, normal, 0.0).zip(growing_range(other, axis, shift));
                let mut both = both.take(own.faces.len().max(other.faces.len()));
                both.all(|(ours, theirs)| {
                    ours[1].min(theirs[1]) - ours[0].max(theirs[0]) < TOUCHING
                })
            })
        };
        let (ours, theirs) = (&*self.solid, &*other.solid);
        misses(ours, theirs, &into_own)
            || misses(theirs, ours, &into_other)
            || has_plane(ours, theirs, &into_own)
            || has_plane(theirs, ours, &into_other)
    }

    /// The two in one frame, that of the one with more faces.
    fn beside<'a>(&'a self, other: &'a Region) -> ([Cow<'a, Solid>; 2], Transform) {
        let moved = |it: &Region, frame: &Transform| {
            Cow::Owned(it.solid.transformed(&(frame.inverse() * it.world)))
        };
        match self.solid.faces.len() > other.solid.faces.len() {
            true => ([Cow::Borrowed(&*self.solid), moved(other, &self.world)], self.world),
            false => ([moved(self, &other.world), Cow::Borrowed(&*other.solid)], other.world),
        }
    }

    pub fn common(
        &self,
        other: &Region,
        deadline: Deadline,
    ) -> Result<Option<Region<'static>>, Trouble> {
        if self.solid.faces.is_empty() || self.is_apart(other) {
            return Ok(None);
        }
        let ([ours, theirs], world) = self.beside(other);
        let solid = Cow::Owned(boolean::intersection(&ours, &theirs, deadline)?);
        Ok(Some(Region { solid, world }).filter(Region::is_substantial))
    }

    fn without(&self, other: &Region, deadline: Deadline) -> Result<Region<'static>, Trouble> {
        let ([ours, theirs], world) = self.beside(other);
        let solid = Cow::Owned(boolean::difference(&ours, vec![theirs.into_owned()], deadline)?);
        Ok(Region { solid, world })
    }
}

/// Whether too many of a body's neighbours enter each other as well. The first of them may lie
/// elsewhere along it, so several sets are grown side by side.
fn has_knot<'a>(neighbours: impl Iterator<Item = Region<'a>>) -> bool {
    let mut knots: Vec<Vec<Region>> = Vec::new();
    for region in neighbours {
        let is_joined = |knot: &Vec<Region>| knot.iter().all(|it| !it.is_apart(&region));
        let mut knot = knots.iter().position(is_joined).map_or(Vec::new(), |at| knots.remove(at));
        knot.push(region);
        if knot.len() >= MOST_IN_KNOT {
            return true;
        }
        knots.insert(0, knot);
        knots.truncate(MOST_IN_KNOT);
    }
    false
}

/// The range along an axis of the first face, of the first two, and so on; then that of all, without
/// end. Bodies that enter each other mostly show it within a few faces.
fn growing_range(solid: &Solid, axis: Vector, shift: f64) -> impl Iterator<Item = [f64; 2]> {
    let (mut faces, mut known) = (solid.faces.iter(), [f64::MAX, f64::MIN]);
    std::iter::repeat_with(move || {
        if let Some(face) = faces.next() {
            let [low, high] = range(face.points().map(|point| point.dot(axis)));
            known = [known[0].min(low + shift), known[1].max(high + shift)];
        }
        known
    })
}

/// The directions of the first faces that are not small.
fn main_normals(solid: &Solid) -> Vec<Vector> {
    let least = solid.faces.iter().map(|face| face.area).fold(0.0, f64::max) / 200.0;
    let mut normals: Vec<Vector> = Vec::new();
    for face in solid.faces.iter().filter(|face| face.area >= least) {
        if normals.len() < MOST_PLANES && normals.iter().all(|it| !it.is_parallel(face.normal)) {
            normals.push(face.normal);
        }
    }
    normals
}
