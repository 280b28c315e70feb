//! Ways without a door: the stretches of a room's edge where nothing stands in a person's way.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::{Connection, LEVEL, THICKEST_WALL};
use crate::measure::scene::flat::{Line, Span, on_plan, without};
use crate::measure::scene::{Role, Scene};
use crate::measure::vector::{Vector, edges, vector};
use crate::values::plan::{Ring, contains};

/// A way is clear at both heights: above any threshold, and under any lintel.
const CLEAR_AT: [f64; 2] = [0.47, 1.53];
/// A wall that begins higher than this belongs to the next storey.
const HIGHEST_LINTEL: f64 = 2.45;
const NARROWEST_WAY: f64 = 0.5;
/// Narrower gaps are joints, or the spaces between balusters.
const NARROWEST_GAP: f64 = 0.25;
/// Rooms nearer than this have no wall between them.
const TOUCHING: f64 = 0.03;

/// The sections of each wall, kept for the first level that asks for them.
pub(super) struct Sections<'a> {
    scene: &'a Scene<'a>,
    known: Vec<OnceLock<(f64, [Vec<Ring>; 2])>>,
}

/// A stretch of a room's edge, with what lies within `depth` to its right, which is outward.
struct Strip {
    line: Line,
    span: Span,
    depth: f64,
    level: f64,
    other: Option<usize>,
}

impl<'a> Sections<'a> {
    pub fn new(scene: &'a Scene<'a>) -> Self {
        Self { scene, known: scene.members.iter().map(|_| OnceLock::new()).collect() }
    }

    /// A way between two rooms is given by the one that comes first.
    pub fn ways_out_of(&self, room: usize, near: &[usize]) -> Vec<Connection> {
        let (scene, mut ways) = (self.scene, Vec::<Connection>::new());
        let outline = scene.body(room).outline.iter().flat_map(|ring| edges(ring));
        for (line, length) in outline.filter_map(|(from, to)| Line::through(from, to)) {
            let strips = self.strips(room, line, length, near);
            for strip in strips.iter().filter(|it| it.other.is_none_or(|other| other > room)) {
                for span in self.clear_spans(strip, near) {
                    let Some((kind, element)) = self.kind_of(strip, span, near) else { continue };
                    let (other, width) = (strip.other.map(|it| scene.key(it)), span[1] - span[0]);
                    let is_same = |it: &&mut Connection| {
                        (it.other, it.kind, it.element) == (other, kind, element)
                    };
                    match ways.iter_mut().find(is_same) {
                        Some(way) => way.width = way.width.map(|sum| sum + width),
                        None => {
                            let (room, width) = (scene.key(room), Some(width));
                            ways.push(Connection { room, other, kind, element, width });
                        }
                    }
                }
            }
        }
        ways.retain(|way| way.width >= Some(NARROWEST_WAY));
        ways
    }

    /// The panes that stand along a room's edges.
    pub fn glazing_of(
        &self,
        room: usize,
        near: &[usize],
        is_glazing: &dyn Fn(u32) -> bool,
    ) -> Vec<Connection> {
        let (scene, mut found) = (self.scene, Vec::new());
        let panes = Vec::from_iter(near.iter().copied().filter(|it| is_glazing(scene.key(*it))));
        let outline = scene.body(room).outline.iter().flat_map(|ring| edges(ring));
        let lines =
            outline.filter(|_| !panes.is_empty()).filter_map(|(from, to)| Line::through(from, to));
        for strip in lines.flat_map(|(line, length)| self.strips(room, line, length, near)) {
            for &pane in &panes {
                let (body, band) = (scene.body(pane), [-LINING, strip.depth.max(0.0) + 0.01]);
                let [bottom, top] = body.levels().map(|level| level - strip.level);
                if bottom > CLEAR_AT[1] || top < CLEAR_AT[1] {
                    continue;
                }
                let covered = strip.line.covered(&self.sections(pane, strip.level)[1], band);
                let left: f64 =
                    without(strip.span, covered).iter().map(|[from, to]| to - from).sum();
                let width = strip.span[1] - strip.span[0] - left;
                found.extend((width > NARROWEST_GAP).then(|| Connection {
                    room: scene.key(room),
                    other: strip.other.map(|it| scene.key(it)),
                    kind: "window",
                    element: Some(scene.key(pane)),
                    width: Some(width),
                }));
            }
        }
        found
    }

    /// The stretches of an edge that face other rooms, and then those that face none.
    fn strips(&self, room: usize, line: Line, length: f64, near: &[usize]) -> Vec<Strip> {
        let (scene, mut strips) = (self.scene, Vec::new());
        let [floor, top] = scene.body(room).levels();
        for &other in near.iter().filter(|it| scene.body(**it).role == Role::Room) {
            let [other_floor, other_top] = scene.body(other).levels();
            let (level, is_level) = (floor.max(other_floor), (floor - other_floor).abs() < LEVEL);
            if !is_level && top.min(other_top) < level + CLEAR_AT[1] {
                continue;
            }
            for (from, to) in scene.body(other).outline.iter().flat_map(|ring| edges(ring)) {
                let (from, to) = (line.place(from), line.place(to));
                let (span, run) = ([to[0].max(0.0), from[0].min(length)], from[0] - to[0]);
                if span[1] - span[0] < 0.01 || (from[1] - to[1]).abs() > 0.09 * run {
                    continue;
                }
                let share = (f64::midpoint(span[0], span[1]) - to[0]) / run;
                let depth = to[1] + (from[1] - to[1]) * share;
                let strip = Strip { line, span, depth, level, other: Some(other) };
                if (-TOUCHING..THICKEST_WALL).contains(&depth)
                    && (is_level || !self.has_floor_on_both_sides(&strip, near))
                {
                    strips.push(strip);
                }
            }
        }
        let unfaced = without([0.0, length], strips.iter().map(|strip| strip.span).collect());
        let outward = |span| Strip { line, span, depth: LEVEL, level: floor, other: None };
        strips.extend(unfaced.into_iter().filter(|[a, b]| b - a >= NARROWEST_WAY).map(outward));
        strips
    }

    /// Rooms are often drawn taller than their storey. Such a room is not open to the level above,
    /// which has a room of its own in that place.
    fn has_floor_on_both_sides(&self, strip: &Strip, near: &[usize]) -> bool {
        let middle = f64::midpoint(strip.span[0], strip.span[1]);
        let sides = [-0.1, strip.depth + 0.1].map(|right| strip.line.point([middle, right]));
        let is_rival = |other: &usize| {
            let body = self.scene.body(*other);
            body.role == Role::Room
                && Some(*other) != strip.other
                && (body.levels()[0] - strip.level).abs() < LEVEL
                && contains(&body.outline, sides[0]) != contains(&body.outline, sides[1])
        };
        near.iter().any(is_rival)
    }

    fn clear_spans(&self, strip: &Strip, near: &[usize]) -> Vec<Span> {
        let (band, mut blocked) = (strip.band(), Vec::new());
        for &position in near {
            let body = self.scene.body(position);
            let [bottom, top] = body.levels().map(|level| level - strip.level);
            if matches!(body.role, Role::Wall | Role::Screen)
                && bottom < CLEAR_AT[1]
                && top > CLEAR_AT[0]
                && strip.may_meet(body.bounds.low, body.bounds.high)
            {
                // Most walls have no opening, and are the same at every level.
                if body.is_prism && bottom < CLEAR_AT[0] && top > CLEAR_AT[1] {
                    blocked.extend(strip.line.covered(&body.outline, band));
                    continue;
                }
                for rings in self.sections(position, strip.level).iter() {
                    blocked.extend(strip.line.covered(rings, band));
                }
            }
        }
        let mut clear = without(strip.span, blocked);
        // A curved edge comes in short chords.
        clear.retain(|span| span[1] - span[0] >= NARROWEST_GAP || *span == strip.span);
        clear
    }

    fn sections(&self, position: usize, level: f64) -> Cow<'_, [Vec<Ring>; 2]> {
        let cut = || CLEAR_AT.map(|height| self.scene.body(position).section(level + height));
        match self.known[position].get_or_init(|| (level, cut())) {
            (known, sections) if *known == level => Cow::Borrowed(sections),
            _ => Cow::Owned(cut()),
        }
    }

    /// `None` for a door's own opening, and for a gap where a wall may simply not be modelled.
    fn kind_of(
        &self,
        strip: &Strip,
        span: Span,
        near: &[usize],
    ) -> Option<(&'static str, Option<u32>)> {
        let scene = self.scene;
        let filling = |role: Role| {
            let standing = scene.standing(near, role, strip.level + 1.2);
            standing.into_iter().find(|it| self.fills(*it, strip, span))
        };
        if filling(Role::Door).is_some() {
            return None;
        }
        if let Some(window) = filling(Role::Window) {
            return strip.other.map(|_| ("window", Some(scene.key(window))));
        }
        let middle = f64::midpoint(span[0], span[1]);
        let is_lintel = |wall: &usize| {
            let body = scene.body(*wall);
            let [bottom, top] = body.levels().map(|level| level - strip.level);
            let is_over = |[from, to]: &Span| *from < middle && middle < *to;
            body.role == Role::Wall
                && bottom < HIGHEST_LINTEL
                && top > CLEAR_AT[1]
                && strip.line.covered(&body.outline, strip.band()).iter().any(is_over)
        };
        let is_derived = strip.other.is_some_and(|it| scene.body(it).is_derived);
        if near.iter().any(is_lintel) || is_derived && (TOUCHING..LEVEL).contains(&strip.depth) {
            return Some(("opening", None));
        }
        // Without any walls, all rooms that touch would seem open to each other.
        let has_walls = || !scene.standing(near, Role::Wall, strip.level + 1.0).is_empty();
        (strip.depth < TOUCHING && has_walls()).then_some(("open", None))
    }

    fn fills(&self, filling: usize, strip: &Strip, [from, to]: Span) -> bool {
        self.scene.body(filling).frame.is_some_and(|frame| {
            let [along, right] = strip.line.place(on_plan(frame.centre));
            let reach = frame.reach(vector(strip.line.along[0], strip.line.along[1], 0.0));
            let common = (along + reach).min(to) - (along - reach).max(from);
            common > (NARROWEST_GAP.max(reach)).min((to - from) / 2.0)
                && (-LINING..strip.depth + LINING).contains(&right)
        })
    }
}

/// How far a frame may stand out of its wall.
const LINING: f64 = 0.2;

impl Strip {
    /// The depths at which a wall would stand.
    fn band(&self) -> Span {
        match self.depth < TOUCHING {
            true => [self.depth.min(0.0) - 0.01, self.depth.max(0.0) + 0.01],
            false => [0.005, self.depth - 0.005],
        }
    }

    fn may_meet(&self, low: Vector, high: Vector) -> bool {
        let [along, right] = self.line.place(on_plan((low + high) * 0.5));
        let (half, [dx, dy]) = ((high - low) * 0.5, self.line.along.map(f64::abs));
        let meets = |centre: f64, reach: f64, [from, to]: Span| {
            centre + reach > from && centre - reach < to
        };
        meets(along, half.x * dx + half.y * dy, self.span)
            && meets(right, half.x * dy + half.y * dx, self.band())
    }
}
