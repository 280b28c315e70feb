//! Corrections of the outlines of rooms that were derived from walls. They are recorded as points
//! on the plan, since the rooms that they make have no names of their own.

use indexmap::IndexMap;

use super::log::{Log, POINT, Room, TABLE};
use super::plans::Plans;
use crate::error::{Error, Result};
use crate::measure::area::Point;
use crate::model::rooms::{RoomAction, RoomEdit};
use crate::pipeline::Setup;
use crate::values::plan;

/// The page draws to a centimetre, and an alike room is a little off.
const CORNER_REACH: f64 = 0.05;

fn outline(room: &Room) -> Result<Vec<plan::Ring>> {
    let refusal = "это помещение нарисовал архитектор, и его границы меняются только в модели";
    Ok(plan::from_text(room.outline.as_ref().ok_or_else(|| Error::new(refusal))?))
}

fn inner_point(room: &Room) -> Result<(&Room, Point)> {
    let point = plan::widest_span(&outline(room)?);
    Ok((room, point.ok_or_else(|| Error::new("у помещения нет контура"))?.0))
}

/// A line that just misses a corner would cut a sliver along the wall beyond it.
fn through_corners(line: [Point; 2], rings: &[plan::Ring]) -> [Point; 2] {
    let shifts = line.map(|[x, y]| {
        let mut to_corners = rings.iter().flatten().map(|it| [it[0] - x, it[1] - y]);
        to_corners.find(|it| it[0].hypot(it[1]) < CORNER_REACH)
    });
    [0, 1].map(|end| {
        let shift = shifts[end].or(shifts[1 - end]).unwrap_or_default();
        [line[end][0] + shift[0], line[end][1] + shift[1]]
    })
}

impl Plans {
    pub fn split(&self, log: &mut Log, key: u32, line: [Point; 2]) -> Result<String> {
        let room = self.chosen(&[key])?[0];
        let rings = outline(room)?;
        let line = through_corners(line, &rings);
        let middle = [0, 1].map(|axis| f64::midpoint(line[0][axis], line[1][axis]));
        if line[0] == line[1] || !plan::contains(&rings, middle) {
            return Err(Error::new("линия должна пересекать выбранное помещение"));
        }
        log.add_points("split", &line.map(|it| (room, it)));
        Ok("Разделение помещения".to_owned())
    }

    pub fn join(&self, log: &mut Log, keys: &[u32]) -> Result<String> {
        let points: Vec<_> =
            self.chosen(keys)?.into_iter().map(inner_point).collect::<Result<_>>()?;
        if points.len() < 2 {
            return Err(Error::new("выберите с клавишей Shift два соседних помещения"));
        }
        log.add_points("join", &points);
        Ok("Объединение помещений".to_owned())
    }

    pub fn erase(&self, log: &mut Log, keys: &[u32]) -> Result<String> {
        for room in self.chosen(keys)? {
            log.add_points("erase", &[inner_point(room)?]);
        }
        Ok("Удаление помещения с плана".to_owned())
    }
}

/// Those that the user has stored, in order. One that lacks a point is left out, and so is lost.
pub(in crate::project) fn room_edits(setup: &Setup) -> Result<Vec<RoomEdit>> {
    let mut edits = IndexMap::<u32, (RoomEdit, &str, Vec<Point>)>::new();
    for rows in setup.tables.user_parts(TABLE) {
        for row in 0..rows.height() {
            let text = |name| rows.column(name).ok()?.str().ok()?.get(row);
            let number = |name| rows.column(name).ok()?.f64().ok()?.get(row);
            let read = || {
                let (id, point) = (number("correction")? as u32, [number("x")?, number("y")?]);
                let [building, storey] =
                    ["building", "storey"].map(|it| text(it).map(str::to_owned));
                let (level, area, action) = (number("z")?, number("area"), RoomAction::Drop(point));
                Some((RoomEdit { id, building, storey, level, area, action }, text("fact")?, point))
            };
            if let Some((edit, fact, point)) = (text("role") == Some(POINT)).then(read).flatten() {
                edits.entry(edit.id).or_insert((edit, fact, Vec::new())).2.push(point);
            }
        }
    }
    edits.sort_keys();
    let whole = |(edit, fact, points): (RoomEdit, &str, Vec<Point>)| {
        let action = match (fact, &points[..]) {
            ("split", &[from, to]) => RoomAction::Split([from, to]),
            ("join", [_, _, ..]) => RoomAction::Join(points),
            ("erase", &[point]) => RoomAction::Drop(point),
            _ => return None,
        };
        Some(RoomEdit { action, ..edit })
    };
    Ok(edits.into_values().filter_map(whole).collect())
}
