//! An envelope as derived things and their figures.

use super::{Block, Found};
use crate::derive::buildings::Building;
use crate::derive::register::Register;
use crate::measure::area::Area;
use crate::model::derived::{Envelope, Floor, Thing};

const ORIGIN: &str = "envelope";

pub(in crate::derive) fn record(building: &Building, found: Found, register: &mut Register) {
    register.derived.places.extend(found.places);
    match found.blocks {
        Ok(mut blocks) => {
            // By size and not by place, which a new export may shift.
            blocks.sort_by_cached_key(|it| -(it.volume([f64::MIN, f64::MAX]) as i64));
            blocks
                .iter()
                .zip(1..)
                .for_each(|(block, number)| block.record(building, number, register));
        }
        Err(state) => {
            let thing = Thing {
                kind: "envelope",
                origin: ORIGIN,
                building: Some(building.key),
                ..Thing::default()
            };
            let element = register.add(thing, "1");
            let envelope = Envelope {
                element,
                building: building.key,
                block: 1,
                state,
                ..Envelope::default()
            };
            register.derived.envelopes.push(envelope);
        }
    }
}

impl Block {
    fn volume(&self, [low, high]: [f64; 2]) -> f64 {
        let prism = |([bottom, top], plan): &([f64; 2], Area)| {
            plan.size() * (top.min(high) - bottom.max(low)).max(0.0)
        };
        self.body.iter().map(prism).sum()
    }

    fn record(&self, building: &Building, number: u32, register: &mut Register) {
        let storey_at = |level: f64| {
            let distance =
                |it: &(u32, f64)| (building.datum.unwrap_or_default() + it.1 - level).abs();
            building
                .storeys
                .iter()
                .filter(|it| distance(it) < 1.0)
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .map(|it| it.0)
        };
        let flat = |kind, parent: u32, plan: &Area, levels: [f64; 2]| {
            let outline = self.grid.text(plan);
            Thing {
                kind,
                origin: ORIGIN,
                building: Some(building.key),
                storey: storey_at(levels[0]),
                parent: Some(parent),
                body: Vec::from_iter(outline.clone().map(|it| (levels, it))),
                outline,
                levels: Some(levels),
                area: Some(plan.size()),
                ..Thing::default()
            }
        };
        let prisms = self.body.chunk_by(|a, b| a.1.digest() == b.1.digest());
        let body = Vec::from_iter(prisms.filter_map(|it| {
            Some(([it[0].0[0], it[it.len() - 1].0[1]], self.grid.text(&it[0].1)?))
        }));
        let (above, below) =
            (self.volume([self.zero, f64::MAX]), self.volume([f64::MIN, self.zero]));
        let whole = Thing {
            kind: "envelope",
            origin: ORIGIN,
            building: Some(building.key),
            levels: body.first().zip(body.last()).map(|(first, last)| [first.0[0], last.0[1]]),
            outline: self.grid.text(&Area::union(self.body.iter().map(|it| &it.1))),
            volume: Some(above + below),
            body,
            ..Thing::default()
        };
        let envelope = register.add(whole, &number.to_string());
        register.derived.envelopes.push(Envelope {
            element: envelope,
            building: building.key,
            block: number,
            state: if self.leaks.is_empty() { "closed" } else { "mended" },
            zero: Some(self.zero),
            datum: building.datum,
            ground: Some(self.ground.0 - self.zero),
            ground_source: Some(self.ground.1),
            top: Some(self.top - self.zero),
            footprint_area: Some(self.footprint.plan.size()),
            volume_above: Some(above),
            volume_below: Some(below),
            walls_within: Some(self.walls_within),
            roof_shape: self.roof_shape,
        });
        let on_ground = [self.zero, self.zero + 0.1];
        let footprint =
            register.add(flat("footprint", envelope, &self.footprint.plan, on_ground), "");
        for (kind, plan) in &self.footprint.parts {
            register.add(flat(kind, footprint, plan, on_ground), "");
        }
        let mark = |level: f64| format!("{:.0}", ((level - self.zero) * 2.0).round() + 0.0);
        let mut floors = Vec::new();
        for (storey, decks) in &self.storeys {
            let on_floor = [storey.level, storey.level + 0.1];
            let element =
                register.add(flat("floor", envelope, &storey.plan, on_floor), &mark(storey.level));
            for (kind, plan) in [("balcony", decks), ("void", &storey.voids)]
                .into_iter()
                .filter(|it| !it.1.is_empty())
            {
                register.add(flat(kind, element, plan, on_floor), "");
            }
            floors.push((storey.level, element));
            register.derived.floors.push(Floor {
                element,
                envelope,
                building: building.key,
                kind: storey.kind,
                elevation: storey.level - self.zero,
                levels: storey.levels.map(|it| it - self.zero),
                top: storey.top - self.zero,
                inner_area: storey.plan.size(),
                open_area: decks.size(),
                void_area: storey.voids.size(),
                is_mended: self
                    .leaks
                    .iter()
                    .any(|it| it.levels[0] < storey.top - 0.3 && it.levels[1] > storey.level + 0.3),
            });
        }
        for leak in &self.leaks {
            let kind = if leak.is_in_roof { "roof_leak" } else { "wall_leak" };
            let floor = floors.iter().rfind(|it| it.0 < leak.levels[1]);
            let (level, parent) = floor.copied().unwrap_or((leak.levels[0], footprint));
            let thing =
                Thing { storey: storey_at(level), ..flat(kind, parent, &leak.hole, leak.levels) };
            register.add(thing, &mark(leak.levels[0]));
        }
    }
}
