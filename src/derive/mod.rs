//! What a model implies and does not hold. The stage runs once, while the bodies are at hand, and
//! fills the tables of [`crate::model::derived`].
//!
//! To derive a new kind of thing, make its [`Thing`]s from the [`Evidence`] and [`Register`] them.

mod buildings;
mod drawing;
mod envelope;
mod grid;
mod register;
mod rooms;

use rayon::prelude::*;

use self::register::Register;
use crate::model::derived::{Derived, Evidence};
use crate::runtime::timings::timed;

/// What the user has said.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Options {
    /// From ±0.000, in metres.
    pub ground_level: Option<f64>,
}

pub(crate) fn derive(evidence: &Evidence, options: Options) -> Derived {
    let buildings = buildings::gather(evidence);
    let mut derived = timed("envelope", || {
        let find = |building| envelope::find(building, options);
        let found: Vec<_> = buildings.par_iter().map(find).collect();
        let mut register = Register::new(evidence);
        for (building, found) in buildings.iter().zip(found) {
            envelope::record(building, found, &mut register);
        }
        register.derived.marks =
            timed("drawing", || buildings.iter().flat_map(drawing::marks).collect());
        register.derived.places.sort_by_key(|place| place.element);
        register.derived
    });
    timed("rooms from walls", || rooms::add(&buildings, &mut derived));
    derived
}
