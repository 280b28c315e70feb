//! Storeys and their plans.

use serde_json::{Value as Json, json};

use super::call::Call;
use crate::document::{Plan, Region};
use crate::error::Result;
use crate::pipeline::regions;
use crate::render::screen;

/// More marks than this would hide the plan.
const MOST_POINTS: usize = 3000;
const POINT_RADIUS: f64 = 0.2;

pub(super) fn storeys(call: &Call) -> Result<Json> {
    let snapshot = call.workspace.current();
    let rows = |sql| snapshot.project()?.rows(sql);
    Ok(json!({
        "storeys": rows("SELECT s.element, s.name, s.elevation, s.building, b.name AS building_name, COALESCE(r.rooms, 0) AS rooms \
            FROM storeys AS s LEFT JOIN buildings AS b ON b.building = s.building \
            LEFT JOIN (SELECT storey, COUNT(*) AS rooms FROM rooms GROUP BY storey) AS r ON r.storey = s.element \
            ORDER BY s.building, s.elevation, s.element")?,
        "units": rows("SELECT element, building, storey, kind, label, entrance, status IS NOT NULL AS is_unconfirmed, \
            is_number_provisional FROM units ORDER BY building, kind, sort_key(label)")?,
        "kinds": rows("SELECT kind, title FROM kinds WHERE kind <> 'demolished' ORDER BY row")?,
    }))
}

/// With `structure`, also its slabs and columns, and a point for each element that has no outline.
pub(super) fn floor(call: &Call) -> Result<Json> {
    let (snapshot, storey) = (call.workspace.current(), call.get::<u32>("storey")?);
    let project = snapshot.project()?;
    let mut drawn = regions(&project.engine.own_query(&format!(
        "SELECT * FROM plan_regions WHERE storey = {storey} ORDER BY layer, guid"
    ))?)?;
    if call.get::<Option<bool>>("structure")? == Some(true) {
        let shapes = format!(
            "FROM objects AS o JOIN shapes AS h ON h.element = o.element WHERE o.storey = {storey}"
        );
        let known: std::collections::HashSet<_> = drawn.iter().map(|it| it.element).collect();
        let outlined = regions(&project.engine.own_query(&format!(
            "SELECT o.element, h.outline, CASE WHEN is_a(o.class, 'IfcSlab|IfcRoof') THEN 'F1F3F6' ELSE '777777' END AS color \
             {shapes} AND h.outline IS NOT NULL AND is_a(o.class, 'IfcElement')"
        ))?)?;
        drawn.extend(outlined.into_iter().filter(|it| !known.contains(&it.element)));
        let lit: std::collections::HashSet<u32> = call.get::<Option<_>>("lit")?.unwrap_or_default();
        let points =
            project.rows(&format!("SELECT o.element, h.x, h.y {shapes} AND h.outline IS NULL"))?;
        let points = points.iter().filter_map(|row| {
            let (key, x, y) =
                (row["element"].as_number()? as u32, row["x"].as_number()?, row["y"].as_number()?);
            let corner = |step: u8| f64::from(step) * std::f64::consts::FRAC_PI_4;
            let ring = (0..8).map(corner).map(|it| {
                format!("{} {}", x + POINT_RADIUS * it.cos(), y + POINT_RADIUS * it.sin())
            });
            // A label, though empty, puts it over the rooms.
            lit.contains(&key).then(|| Region {
                element: Some(key),
                outline: ring.collect::<Vec<_>>().join(","),
                label: vec![" ".to_owned()],
                ..Region::default()
            })
        });
        drawn.extend(points.take(MOST_POINTS));
    }
    let mut plan = screen::plan(&Plan { title: String::new(), regions: drawn });
    plan["rooms"] = json!(project.rows(&format!(
        "SELECT element, number, name, kind, kind_title, number_text(area, setting('area_decimals')) AS area, unit \
         FROM rooms WHERE storey = {storey} ORDER BY sort_key(number), guid"
    ))?);
    Ok(plan)
}
