//! The views that are written in Rust, where SQL would be contorted.

use std::sync::{Arc, Mutex};

use polars::prelude::DataFrame;

use crate::error::Result;
use crate::pipeline::{Engine, NativeView, optional_elements};
use crate::runtime::threads::lock;
use crate::{norms, premises, sets};

pub(super) const BILLED_CONTACTS: &str = "billed_contacts";

pub(super) static ALL: [&dyn NativeView; 7] = [
    &SetFinds,
    &BilledContacts,
    &FoundRooms,
    &FoundUnits,
    &RoomVerdicts,
    &NormSearch("norm_bands", &["known_norms", "norm_hints", "work_items"], norms::bands),
    &NormSearch("norm_candidates", &["known_norms", "norm_hints", "bill_items"], norms::candidates),
];

struct BilledContacts;

impl NativeView for BilledContacts {
    fn name(&self) -> &'static str {
        BILLED_CONTACTS
    }

    fn reads(&self) -> &'static [&'static str] {
        &["moulded_elements"]
    }

    fn make(&self, tables: &[DataFrame], engine: &Engine) -> Result<DataFrame> {
        let moulded = optional_elements(&tables[0])?.into_iter().flatten().collect();
        engine.model.contacts.billed(&moulded, !engine.may_read("contacts"))
    }
}

struct SetFinds;

impl NativeView for SetFinds {
    fn name(&self) -> &'static str {
        "set_finds"
    }

    fn reads(&self) -> &'static [&'static str] {
        &["work_sets", "work_traits"]
    }

    fn make(&self, tables: &[DataFrame], engine: &Engine) -> Result<DataFrame> {
        sets::found(&tables[0], &sets::Works::new(&tables[1], &engine.model.attributes)?)
    }
}

struct FoundRooms;

impl NativeView for FoundRooms {
    fn name(&self) -> &'static str {
        "found_rooms"
    }

    fn reads(&self) -> &'static [&'static str] {
        &["room_anchors", "room_traits"]
    }

    fn make(&self, tables: &[DataFrame], _: &Engine) -> Result<DataFrame> {
        premises::found_rooms(&tables[0], &tables[1])
    }
}

struct FoundUnits;

impl NativeView for FoundUnits {
    fn name(&self) -> &'static str {
        "found_units"
    }

    fn reads(&self) -> &'static [&'static str] {
        &["room_clues", "connections", "unit_corrections"]
    }

    fn make(&self, tables: &[DataFrame], engine: &Engine) -> Result<DataFrame> {
        premises::found_units(&tables[0], &tables[1], &tables[2], &engine.model.attributes)
    }
}

struct RoomVerdicts;

impl NativeView for RoomVerdicts {
    fn name(&self) -> &'static str {
        "room_verdicts"
    }

    fn reads(&self) -> &'static [&'static str] {
        &["named_rooms", "connections", "room_windows", "fittings", "floor_names"]
    }

    fn make(&self, tables: &[DataFrame], _: &Engine) -> Result<DataFrame> {
        premises::room_verdicts(&tables[0], &tables[1], &tables[2], &tables[3], &tables[4])
    }
}

/// Its name; the norms, their hints and the items that it reads; and what it looks for.
struct NormSearch(
    &'static str,
    &'static [&'static str; 3],
    fn(&norms::Index, &DataFrame) -> Result<DataFrame>,
);

impl NativeView for NormSearch {
    fn name(&self) -> &'static str {
        self.0
    }

    fn reads(&self) -> &'static [&'static str] {
        self.1
    }

    fn make(&self, tables: &[DataFrame], _: &Engine) -> Result<DataFrame> {
        let (index, items) = (norm_index(&tables[0], &tables[1])?, &tables[2]);
        self.2(&index, &if index.norms.is_empty() { items.clear() } else { items.clone() })
    }
}

/// The latest one is kept, since it takes long to build and outlives most changes of a project.
fn norm_index(known: &DataFrame, hints: &DataFrame) -> Result<Arc<norms::Index>> {
    static LATEST: Mutex<Option<(DataFrame, DataFrame, Arc<norms::Index>)>> = Mutex::new(None);
    let latest = lock(&LATEST).clone();
    if let Some((.., index)) = latest.filter(|it| it.0 == *known && it.1 == *hints) {
        return Ok(index);
    }
    let index = Arc::new(norms::Index::new(known, hints)?);
    *lock(&LATEST) = Some((known.clone(), hints.clone(), index.clone()));
    Ok(index)
}

impl Engine {
    pub fn norm_index(&self) -> Result<Arc<norms::Index>> {
        norm_index(&self.table("known_norms")?, &self.table("norm_hints")?)
    }
}
