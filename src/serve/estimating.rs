//! The estimator's screens: finishes by rooms, and norms by lines.

use serde_json::{Value as Json, json};

use super::call::Call;
use crate::error::Result;

const MOST_FOUND: usize = 40;

/// The rooms by name and kind, and the user's rules for them.
pub(super) fn finishes(call: &Call) -> Result<Json> {
    let snapshot = call.workspace.current();
    let rows = |sql| snapshot.project()?.rows(sql);
    Ok(json!({
        "rooms": rows("SELECT s.kind, k.title, s.name, s.rooms, s.floor, s.wall, s.ceiling, s.reveal, s.skirting FROM (\
            SELECT kind, name, COUNT(*) AS rooms, SUM(floor_area) AS floor, SUM(wall_area) AS wall, SUM(ceiling_area) AS ceiling, \
            SUM(reveal_area) AS reveal, SUM(skirting_length) AS skirting FROM room_sizes GROUP BY kind, name) AS s \
            JOIN kinds AS k ON k.kind = s.kind ORDER BY k.row, sort_key(s.name)")?,
        "rules": rows("SELECT kind, name, surface, works FROM finish_rules ORDER BY row")?,
        "works": rows("SELECT name, unit, SUM(amount) AS amount FROM room_works WHERE NOT is_modelled \
            GROUP BY name, unit, surface ORDER BY surface, name")?,
    }))
}

pub(super) fn lines(call: &Call) -> Result<Json> {
    let snapshot = call.workspace.current();
    let project = snapshot.project()?;
    Ok(json!({
        "norms": project.engine.norm_index()?.norms.len(),
        "lines": project.rows("SELECT l.line_key, l.number, l.section_title, l.name, l.unit, l.quantity, l.work_code, l.norm_name, \
            l.norm_unit, l.norm_quantity, l.lack, c.line_key IS NOT NULL AS is_chosen FROM line_norms AS l \
            LEFT JOIN (SELECT DISTINCT line_key FROM bill_items WHERE is_chosen) AS c ON c.line_key = l.line_key \
            WHERE l.bill = 0 ORDER BY l.number")?,
        "candidates": project.rows("SELECT line_key, code, name, measure FROM norm_candidates ORDER BY place")?,
    }))
}

/// Those in the line's unit. The others are only counted.
pub(super) fn search(call: &Call) -> Result<Json> {
    let (index, unit) =
        (call.workspace.current().project()?.engine.norm_index()?, call.text("unit")?);
    let (found, others): (Vec<_>, Vec<_>) = index
        .search(&call.text("text")?)
        .into_iter()
        .partition(|it| it.unit.as_ref() == Some(&unit));
    let shown = found.iter().take(MOST_FOUND);
    let shown = shown.map(|it| json!({ "code": it.code, "name": it.name, "measure": it.measure }));
    Ok(json!({ "norms": Vec::from_iter(shown), "count": found.len(), "others": others.len() }))
}
