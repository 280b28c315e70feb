//! The rooms as the walls give them, and the user's edits, which are made anew on a copy each time.

use rayon::prelude::*;

use super::level::Cell;
use crate::derive::grid::Grid;
use crate::derive::register::Identities;
use crate::measure::area::{Area, Point};
use crate::measure::scene::{Panel, Placed, Slope};
use crate::model::rooms::{Outcome, Room, RoomAction, RoomEdit, RoomSource};
use crate::text::fold;

/// The thickest wall between two rooms that may be joined.
const THICKEST_WALL: f64 = 0.8;
/// A line must leave this much on each side, in m².
const LEAST_PART: f64 = 0.2;

#[derive(Clone)]
pub(super) struct Sketch {
    /// Each with its folded name.
    pub building: (u32, String),
    pub storey: (Option<u32>, String),
    /// What tells it from the storey's other rooms in any export.
    pub mark: String,
    pub number: String,
    pub grid: Grid,
    pub cell: Cell,
    pub is_edited: bool,
}

#[derive(Default)]
pub(super) struct Draft(pub Vec<Sketch>);

impl RoomSource for Draft {
    fn rooms(&self, edits: &[RoomEdit]) -> (Vec<Room>, Vec<Outcome>) {
        let mut sketches = self.0.clone();
        let results = Vec::from_iter(edits.iter().map(|edit| apply(&mut sketches, edit)));
        let mut identities = Identities::default();
        let guids = Vec::from_iter(sketches.iter().map(|it| {
            identities.guid(format!("{}/room/{}/{}", it.building.1, it.storey.1, it.mark))
        }));
        let rooms = sketches.par_iter().zip(guids).map(|(it, guid)| it.room(guid));
        let rooms: Vec<Option<Room>> = rooms.collect();
        let outcome = |(edit, result): (&RoomEdit, Result<Option<usize>, &'static str>)| {
            let left = result.ok().flatten().filter(|at| rooms[*at].is_some());
            let room = left.map(|at| rooms[..at].iter().flatten().count());
            Outcome { edit: edit.id, state: result.err().unwrap_or("applied"), room }
        };
        let outcomes = edits.iter().zip(results).map(outcome).collect();
        (rooms.into_iter().flatten().collect(), outcomes)
    }
}

fn room_at(sketches: &[Sketch], edit: &RoomEdit, point: Point) -> Option<usize> {
    let [building, storey] = [&edit.building, &edit.storey].map(|it| it.as_deref().map(fold));
    let is_known = sketches.iter().any(|it| Some(&it.building.1) == building.as_ref());
    let own = |it: &&Sketch| !is_known || Some(&it.building.1) == building.as_ref();
    let is_named = |it: &Sketch| Some(&it.storey.1) == storey.as_ref();
    let has_storey = sketches.iter().filter(own).any(is_named);
    let rise = |it: &Sketch| (it.cell.floor - edit.level).abs();
    let holding = sketches.iter().enumerate().filter(|(_, it)| {
        own(it)
            && if has_storey { is_named(it) } else { rise(it) < 1.0 }
            && it.cell.plan.contains(it.grid.point(point))
    });
    holding.min_by(|a, b| rise(a.1).total_cmp(&rise(b.1))).map(|it| it.0)
}

/// Gives the room that is left. One that is gone keeps its place in the list, with no plan.
fn apply(sketches: &mut Vec<Sketch>, edit: &RoomEdit) -> Result<Option<usize>, &'static str> {
    let points = match &edit.action {
        RoomAction::Split([a, b]) => vec![[f64::midpoint(a[0], b[0]), f64::midpoint(a[1], b[1])]],
        RoomAction::Join(points) => points.clone(),
        RoomAction::Drop(point) => vec![*point],
    };
    let rooms = points.iter().map(|it| room_at(sketches, edit, *it));
    let mut rooms = rooms.collect::<Option<Vec<_>>>().ok_or("no_room")?;
    let first = *rooms.first().ok_or("no_room")?;
    let size = |at: usize| sketches[at].cell.plan.size();
    if edit.area.is_some_and(|it| (size(first) - it).abs() > 0.2 * it) {
        return Err("other_room");
    }
    rooms.sort_by(|a, b| size(*b).total_cmp(&size(*a)).then(a.cmp(b)));
    rooms.dedup();
    let (kept, plan) = match &edit.action {
        RoomAction::Drop(_) => (first, Area::default()),
        RoomAction::Split(line) => {
            let whole = sketches[first].clone();
            let [larger, smaller] =
                split(&whole.cell.plan, line.map(|it| whole.grid.point(it))).ok_or("no_effect")?;
            let prefix = format!("{}.", whole.number);
            let is_kin =
                |it: &&Sketch| it.building.0 == whole.building.0 && it.number.starts_with(&prefix);
            let count = sketches.iter().filter(is_kin).count() + 1;
            sketches.push(Sketch {
                mark: format!("{}/{count}", whole.mark),
                number: format!("{prefix}{count}"),
                cell: Cell { plan: smaller, ..whole.cell.clone() },
                is_edited: true,
                ..whole
            });
            (first, larger)
        }
        RoomAction::Join(_) => {
            (rooms.len() > 1).then_some(()).ok_or("no_effect")?;
            // A wall that stands between them is no floor, so only a dividing line is closed up.
            let plan = Area::union(rooms.iter().map(|it| &sketches[*it].cell.plan));
            let is_one =
                rooms.iter().all(|it| sketches[*it].building.0 == sketches[first].building.0)
                    && plan.grown(THICKEST_WALL / 2.0).parts().len() == 1;
            is_one.then_some(()).ok_or("apart")?;
            for other in &rooms[1..] {
                let Cell { plan, slopes, .. } = &mut sketches[*other].cell;
                let slopes = Vec::from_iter(slopes.iter().map(|it| (it.0.and(plan), it.1)));
                *plan = Area::default();
                sketches[rooms[0]].cell.slopes.extend(slopes);
            }
            let closed = plan.closed(0.004);
            (rooms[0], if closed.parts().len() < plan.parts().len() { closed } else { plan })
        }
    };
    sketches[kept].is_edited = true;
    sketches[kept].cell.plan = plan;
    Ok(Some(kept))
}

/// The larger part and the smaller, by the line drawn on to the walls that it meets.
fn split(plan: &Area, [a, b]: [Point; 2]) -> Option<[Area; 2]> {
    let length = Some((b[0] - a[0]).hypot(b[1] - a[1])).filter(|it| *it > 0.01)?;
    let along = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
    let line = Panel { centre: a, normal: [along[1], -along[0]], width: 0.0, depth: 0.0 };
    // Beside the line too, since it is often drawn on from the face of a wall.
    let spans = [-0.002, 0.002].map(|it| plan.spans(line.point([0.0, it]), along));
    let reach = |spans: &[[f64; 2]], [from, to]: [f64; 2]| {
        let met = spans.iter().filter(|it| it[0] < to && it[1] > from);
        met.copied().reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    };
    let by = |drawn: [f64; 2]| {
        let [left, right] = [0, 1].map(|at| reach(&spans[at], drawn));
        let ([a, b], [c, d]) = left.zip(right)?;
        let strip =
            |across| Area::of([&line.spanning([a.max(c) - 0.01, b.min(d) + 0.01], across).ring()]);
        let rest = plan.less(&strip([-0.002, 0.002]));
        let is_left = |it: &Area| {
            !it.and(&strip([-0.02, 0.0])).is_empty()
                && it.and(&strip([0.0, 0.02])).size() < 0.5 * it.and(&strip([-0.02, 0.0])).size()
        };
        let one = Some(rest.keep(is_left)).filter(|it| it.size() > LEAST_PART)?;
        let one = one.or(&strip([-0.004, 0.0])).and(plan);
        let other = plan.less(&one).keep(|it| it.size() > 0.01);
        let parts = if one.size() < other.size() { [other, one] } else { [one, other] };
        (parts[1].size() > LEAST_PART).then_some(parts)
    };
    // A line that ends on a column goes on past it.
    by([length / 2.0; 2]).or_else(|| by([0.0, length]))
}

impl Sketch {
    fn room(&self, guid: String) -> Option<Room> {
        let (Cell { plan, floor, top, slopes, .. }, grid) = (&self.cell, &self.grid);
        let mut parts = Vec::from_iter(slopes.iter().map(|it| (it.0.and(plan), it.1)));
        parts.push((Area::apart(plan, slopes.iter().map(|it| &it.0)), Slope::flat(*top)));
        parts.retain(|it| !it.0.is_empty());
        let volume: f64 =
            parts.iter().map(|(part, it)| part.size() * (it.at(part.centroid()) - floor)).sum();
        let back = |(part, slope): &(Area, Slope)| {
            let origin = grid.back(slope.origin);
            let [x, y] = grid
                .back([slope.origin[0] + slope.gradient[0], slope.origin[1] + slope.gradient[1]]);
            (
                grid.rings_back(part),
                Slope { origin, gradient: [x - origin[0], y - origin[1]], ..*slope },
            )
        };
        let ceiling = Vec::from_iter(parts.iter().map(back));
        Some(Room {
            body: Box::new(Placed::room(grid.rings_back(plan), *floor, &ceiling)?),
            guid,
            building: self.building.0,
            storey: self.storey.0,
            number: self.number.clone(),
            area: plan.size(),
            height: volume / plan.size(),
            exposure: self.cell.exposure,
            is_edited: self.is_edited,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// An L of 18 m², and beyond a wall a room of 6 m².
    fn draft() -> Draft {
        let sketch = |ring: &[Point], number: &str| Sketch {
            building: (0, "дом".to_owned()),
            storey: (Some(1), "этаж 1".to_owned()),
            mark: number.to_owned(),
            number: number.to_owned(),
            grid: Grid::of(std::iter::empty()),
            cell: Cell { plan: Area::of([&ring.to_vec()]), top: 2.7, ..Cell::default() },
            is_edited: false,
        };
        let bent = [[0.0, 0.0], [6.0, 0.0], [6.0, 2.0], [2.0, 2.0], [2.0, 5.0], [0.0, 5.0]];
        Draft(vec![
            sketch(&bent, "1"),
            sketch(&[[6.2, 0.0], [9.2, 0.0], [9.2, 2.0], [6.2, 2.0]], "2"),
        ])
    }

    fn edited(actions: &[RoomAction]) -> (Vec<String>, Vec<&'static str>) {
        let edit = |action: &RoomAction| {
            let action = action.clone();
            RoomEdit { id: 0, building: None, storey: None, level: 0.0, area: None, action }
        };
        let (rooms, outcomes) = draft().rooms(&Vec::from_iter(actions.iter().map(edit)));
        let rooms = rooms.iter().map(|it| format!("{} {:.3}", it.number, it.area));
        (rooms.collect(), outcomes.iter().map(|it| it.state).collect())
    }

    #[test]
    fn a_short_line_runs_on_to_the_walls_and_a_join_takes_it_back() {
        let split = RoomAction::Split([[0.5, 2.0], [1.5, 2.0]]);
        assert_eq!(edited(std::slice::from_ref(&split)).0, ["1 12.000", "2 6.000", "1.1 6.000"]);
        let join = RoomAction::Join(vec![[1.0, 1.0], [1.0, 4.0]]);
        assert_eq!(edited(&[split, join]).0, ["1 18.000", "2 6.000"]);
    }

    #[test]
    fn a_wall_between_joined_rooms_is_no_floor_and_a_miss_is_told() {
        let join = RoomAction::Join(vec![[7.0, 1.0], [1.0, 1.0]]);
        let (rooms, states) = edited(&[join.clone(), join, RoomAction::Drop([4.0, 4.0])]);
        assert_eq!(
            (rooms, states),
            (vec!["1 24.000".to_owned()], vec!["applied", "no_effect", "no_room"])
        );
        assert_eq!(edited(&[RoomAction::Drop([1.0, 1.0])]).0, ["2 6.000"]);
    }
}
