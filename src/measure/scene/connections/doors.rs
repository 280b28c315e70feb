//! The rooms on either side of a door, found along a line through its middle.

use super::{Connection, LEVEL, THICKEST_WALL};
use crate::measure::scene::flat::{Line, Span, on_plan};
use crate::measure::scene::{Role, Scene};
use crate::measure::vector::Vector;

/// How far beyond the wall a room may begin, where linings are not modelled.
const LINING: f64 = 0.3;
/// How far from the door it may begin, where the wall itself is not modelled.
const UNSEEN_WALL: f64 = 0.65;
/// A room that runs on this far both ways holds the door inside it, as a storey's area does.
const AROUND: f64 = 0.6;

/// A room that the line meets.
struct Hit {
    room: usize,
    span: Span,
    /// From the door's sill to the room's floor.
    step: f64,
}

impl Scene<'_> {
    pub(super) fn ways_through_door(&self, door: usize, near: &[usize]) -> Vec<Connection> {
        let Some(frame) = self.body(door).frame else { return Vec::new() };
        let Some(normal) = frame.axes[0].across(Vector::Z).unit().filter(|it| {
            // A hatch is no way between rooms.
            it.dot(frame.axes[0]) > 0.7
        }) else {
            return Vec::new();
        };
        let look = |normal: Vector| {
            let sides = [normal, -normal].map(|along| {
                let line = Line { origin: on_plan(frame.centre), along: on_plan(along) };
                self.rooms_ahead(door, line, near)
            });
            (sides, 2.0 * frame.reach(Vector::Z.cross(normal)))
        };
        let found = |(sides, _): &([Vec<usize>; 2], f64)| {
            sides.iter().filter(|rooms| !rooms.is_empty()).count()
        };
        let mut best = look(normal);
        // A leaf that is drawn open turns the largest face across the wall.
        if found(&best) < 2 && frame.sizes[0] > 0.6 * best.1 {
            let turned = look(Vector::Z.cross(normal));
            best = if found(&turned) > found(&best) { turned } else { best };
        }
        let ([mut rooms, mut others], width) = best;
        if rooms.is_empty() {
            std::mem::swap(&mut rooms, &mut others);
        }
        let beyond: Vec<Option<usize>> = match others.is_empty() {
            true => vec![None],
            false => others.into_iter().map(Some).collect(),
        };
        let pairs = rooms.iter().flat_map(|room| beyond.iter().map(|other| (*room, *other)));
        let way = |(room, other): (usize, Option<usize>)| Connection {
            room: self.key(room),
            other: other.map(|other| self.key(other)),
            kind: "door",
            element: Some(self.key(door)),
            width: Some(width),
        };
        pairs.filter(|(room, other)| Some(*room) != *other).map(way).collect()
    }

    /// The first room that the line enters, with any spaces that lie over it.
    fn rooms_ahead(&self, door: usize, line: Line, near: &[usize]) -> Vec<usize> {
        let [sill, head] = self.body(door).levels();
        let reach = self.reach(line, &self.standing(near, Role::Wall, f64::midpoint(sill, head)));
        let mut hits = Vec::new();
        for &room in near.iter().filter(|it| self.body(**it).role == Role::Room) {
            let [floor, top] = self.body(room).levels();
            if floor < head - 0.3 && top > sill + 0.3 {
                let is_ahead =
                    |[from, to]: &Span| from + to > 0.0 && (-AROUND..reach).contains(from);
                let spans = line.inside(&self.body(room).outline, 0.0).into_iter().filter(is_ahead);
                hits.extend(spans.map(|span| Hit { room, span, step: (floor - sill).abs() }));
            }
        }
        // A room from below counts only if it is open to this level, as a stairwell is.
        let least_step = hits.iter().map(|hit| hit.step).fold(f64::MAX, f64::min);
        hits.retain(|hit| hit.step < least_step + LEVEL);
        let first_end = hits.iter().map(|hit| hit.span[1]).fold(f64::MAX, f64::min);
        hits.iter().filter(|hit| hit.span[0] < first_end - 0.01).map(|hit| hit.room).collect()
    }

    /// How far the line may go: through the door's wall and its layers, but into no second wall.
    fn reach(&self, line: Line, walls: &[usize]) -> f64 {
        let crossed = walls.iter().flat_map(|wall| line.inside(&self.body(*wall).outline, 0.0));
        let mut spans: Vec<Span> = crossed.filter(|[_, to]| *to > 0.0).collect();
        spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut end = 0.0;
        for [from, to] in spans {
            if from > end + LINING {
                return from.min(UNSEEN_WALL.max(end + LINING));
            }
            end = to.max(end);
        }
        (end + LINING).clamp(UNSEEN_WALL, THICKEST_WALL)
    }
}
