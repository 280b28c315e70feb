//! The views that are written in Rust, where SQL would be contorted.

use std::sync::Arc;

use polars::prelude::DataFrame;

use super::cells::optional_elements;
use super::{Asker, Engine, Scope};
use crate::error::Result;
use crate::pipeline::sql::Inputs;
use crate::{norms, premises};

pub(crate) const VIEWS: [&str; 4] =
    ["billed_contacts", "found_units", "norm_bands", "norm_candidates"];
/// The views that each of them reads.
pub(super) const READS: [&[&str]; 4] = [
    &["moulded_elements"],
    &["room_clues"],
    &["known_norms", "norm_hints", "work_items"],
    &["known_norms", "norm_hints", "bill_items"],
];

type Search = fn(&norms::Index, &DataFrame) -> Result<DataFrame>;

impl Asker<'_> {
    /// One of [`VIEWS`].
    pub(crate) fn native_view(&self, name: &str) -> Result<DataFrame> {
        let model = &self.engine.model;
        match name {
            "billed_contacts" => {
                let moulded = optional_elements(&self.table("moulded_elements")?)?;
                model
                    .contacts
                    .billed(&moulded.into_iter().flatten().collect(), self.engine.is_last_use())
            }
            "found_units" => premises::found_units(
                &self.arrow("room_clues")?,
                &model.table("connections")?,
                &model.attributes,
            ),
            "norm_bands" => self.with_norms(norms::bands, "work_items"),
            _ => self.with_norms(norms::candidates, "bill_items"),
        }
    }

    fn with_norms(&self, search: Search, items: &str) -> Result<DataFrame> {
        let (index, items) = (self.norms()?, self.table(items)?);
        search(&index, &if index.norms.is_empty() { items.head(0) } else { items }.to_arrow()?)
    }

    fn arrow(&self, name: &str) -> Result<DataFrame> {
        Ok(self.table(name)?.to_arrow()?)
    }

    fn norms(&self) -> Result<Arc<norms::Index>> {
        let (known, hints) = (self.arrow("known_norms")?, self.arrow("norm_hints")?);
        self.engine.norms.get_or_init(|| norms::Index::new(&known, &hints).map(Arc::new)).clone()
    }
}

impl Engine {
    pub fn norm_index(&self) -> Result<Arc<norms::Index>> {
        self.at(Scope::Project).norms()
    }
}
