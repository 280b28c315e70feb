//! Rooms that the names of their floors tell: «Пол кухни». Such a room counts as one with that name.

use polars::prelude::DataFrame;
use rustc_hash::FxHashMap;

use super::signs::{Fitting, Signs};
use crate::error::Result;
use crate::premises::clues::{keys, texts, usage};
use crate::premises::house::House;
use crate::premises::tally::Use;

#[derive(Clone)]
pub(super) struct Told {
    /// A row of the table `presumptions`.
    pub verdict: String,
    pub reason: String,
    usage: Use,
}

/// The view `floor_names`, by room.
pub(super) struct Floors(FxHashMap<u32, Told>);

impl Floors {
    pub fn read(frame: &DataFrame) -> Result<Self> {
        let [names, verdicts, usages] =
            ["floor_name", "verdict", "usage"].map(|it| texts(frame, it));
        let (names, verdicts, usages) = (names?, verdicts?, usages?);
        let told = |(row, room): (usize, Option<u32>)| {
            let [name, verdict, used] =
                [&names, &verdicts, &usages].map(|it| it[row].clone().unwrap_or_default());
            let reason = format!("Пол этого помещения назван «{name}»");
            Ok((room.unwrap_or_default(), Told { verdict, reason, usage: usage(&used)? }))
        };
        keys(frame, "element")?.into_iter().enumerate().map(told).collect::<Result<_>>().map(Self)
    }

    /// Gives each room whose floor tells its use that use, unless what is seen in it says otherwise.
    pub fn name(&self, house: &mut House, signs: &mut [Signs]) -> Vec<Option<Told>> {
        let of_room = |room: usize| self.0.get(&house.rooms[room].element);
        let mut told = Vec::from_iter(
            house
                .all()
                .map(|room| of_room(room).filter(|it| fits(it.usage, &signs[room])).cloned()),
        );
        // Above its lowest storey a stairwell has no floor to name it.
        let is_stair = |it: &Told| matches!(it.usage, Use::Stair | Use::Stairwell);
        let mut waiting =
            Vec::from_iter(house.all().filter(|it| told[*it].as_ref().is_some_and(is_stair)));
        while let Some(room) = waiting.pop() {
            for &other in &house.stacked[room] {
                let own = &signs[other];
                let is_alike = (own.area - signs[room].area).abs() < 0.1 * own.area;
                if own.is_unnamed && told[other].is_none() && is_alike && fits(Use::Stair, own) {
                    let reason = "Повторяет лестницу соседнего этажа".to_owned();
                    told[other] = told[room].clone().map(|it| Told { reason, ..it });
                    waiting.push(other);
                }
            }
        }
        for (room, told) in told.iter().enumerate().filter_map(|it| Some((it.0, it.1.as_ref()?))) {
            house.rooms[room].usage = told.usage;
            (signs[room].usage, signs[room].is_unnamed) = (told.usage, false);
        }
        told
    }
}

fn fits(usage: Use, own: &Signs) -> bool {
    let is_plain = !(own.is_kitchen() || own.is_sanitary() || own.has(&[Fitting::Bed]));
    !own.is_summer()
        && match usage {
            Use::Living => is_plain && own.may_be_lived_in() && !own.has_stair(),
            Use::Kitchen => is_plain && own.area >= 5.0,
            Use::Trade => is_plain && own.has_street_door,
            _ => is_plain,
        }
}
