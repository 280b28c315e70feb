//! A correction made again in each place that is like its own.

use std::collections::HashSet;

use serde::Serialize;

use super::Correction;
use super::alike::Alike;
use super::log::Log;
use super::plans::Plans;
use crate::error::Result;
use crate::project::Project;

/// Where else a correction could be made.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct AlikePlaces {
    count: usize,
    storeys: usize,
}

impl Correction {
    /// The rooms that it is about, and the unit that they join. With none, it is about no one place.
    fn subject(&self) -> (&[u32], Option<u32>) {
        match self {
            Self::Kind { rooms, namesakes: false, .. } | Self::NewUnit { rooms, .. } => {
                (rooms, None)
            }
            Self::Join { rooms } | Self::Erase { rooms } => (rooms, None),
            Self::Split { room, .. } => (std::slice::from_ref(room), None),
            Self::Move { rooms, unit } => (rooms, *unit),
            _ => (&[], None),
        }
    }

    fn alike<'a>(&self, plans: &'a Plans) -> Result<Vec<Alike<'a>>> {
        match self.subject() {
            ([], _) => Ok(Vec::new()),
            (rooms, unit) => plans.alike(rooms, unit),
        }
    }

    pub fn count_alike(&self, project: &Project) -> Result<AlikePlaces> {
        let plans = Plans::of(project)?;
        let (places, first) = (self.alike(&plans)?, self.subject().0.first());
        let storeys = places.iter().filter_map(|it| Some(&it.room(*first?)?.storey_name));
        Ok(AlikePlaces { count: places.len(), storeys: HashSet::<_>::from_iter(storeys).len() })
    }

    /// Says in how many places. New units get no numbers there.
    pub(super) fn repeat(&self, plans: &Plans, log: &mut Log) -> Result<usize> {
        let (places, (own, unit)) = (self.alike(plans)?, self.subject());
        for place in &places {
            let rooms = Vec::from_iter(own.iter().filter_map(|it| Some(place.room(*it)?.element)));
            match self {
                Self::Kind { kind, .. } => plans.set_kind(log, &rooms, kind, false)?,
                Self::NewUnit { .. } => plans.add_unnumbered_unit(log, &rooms)?,
                Self::Split { line, .. } => {
                    _ = plans.split(log, rooms[0], line.map(|it| place.point(it)))?
                }
                Self::Join { .. } => _ = plans.join(log, &rooms)?,
                Self::Erase { .. } => _ = plans.erase(log, &rooms)?,
                _ => {
                    _ = plans.move_rooms(
                        log,
                        &rooms,
                        unit.and_then(|it| plans.unit_in(place, it)),
                    )?
                }
            }
        }
        Ok(places.len())
    }
}
