//! Fills the caches ahead of work whose first steps would otherwise keep one thread busy.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};

use super::assembly::Assembly;
use crate::error::Result;
use crate::pipeline::engine::{Engine, Scope};
use crate::pipeline::sql::{Inputs, Query};
use crate::runtime::threads;

impl Assembly<'_> {
    /// One thread builds the views that the sections' conditions read. Meanwhile another lists the
    /// buildings, and spends what time is left on the figures of exchange files.
    ///
    /// Errors are dropped: the document meets again those that concern it, in its own order.
    pub fn take_head_start(&self) {
        if threads::allowed() < 2 {
            return;
        }
        let (sections, is_over) = (&self.pipeline.sections, AtomicBool::new(false));
        let mut conditions = || {
            for section in sections {
                _ = self.holds(section.when.as_ref(), Scope::Project);
            }
            is_over.store(true, Ordering::Relaxed);
            Ok(())
        };
        let mut exchange_figures = || -> Result<()> {
            let sections = sections.iter().filter(|section| section.exchange_only);
            for scope in self.scopes()? {
                let fields = sections.clone().flat_map(|section| &section.fields);
                for field in fields.take_while(|_| !is_over.load(Ordering::Relaxed)) {
                    self.engine.at(scope).outcome(field.figure.get_ref())?;
                }
            }
            Ok(())
        };
        _ = threads::run(&mut [&mut conditions, &mut exchange_figures]);
    }
}

impl Engine {
    /// Builds what the views read of both versions, each version on a thread of its own. A query
    /// would ask for one after the other. Errors are dropped, as in [`Assembly::take_head_start`].
    pub fn take_head_start_on_versions(&self) {
        let views = self.setup.definitions.library.views();
        let read = Vec::from_iter(views.values().flat_map(|file| Query::whole(file).needs()));
        let is_derived = |name: &&str| views.contains_key(name) || name.starts_with("printed_");
        let compared: BTreeSet<&str> =
            read.iter().filter_map(|name| name.strip_prefix("old_")).filter(is_derived).collect();
        _ = threads::map(&[false, true], |is_older| {
            let version = if *is_older { self.design()? } else { Some(self) };
            let Some(version) = version else { return Ok(()) };
            compared.iter().try_for_each(|name| version.at(Scope::Project).table(name).map(drop))
        });
    }
}
