//! Lets go of what no unfinished document can still ask for, which is half of a large run's memory.
//!
//! Who reads what is known from the parsed queries.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Engine, user_rows};
use crate::pipeline::setup::Setup;
use crate::pipeline::sql::Query;
use crate::runtime::threads::lock;

/// Every document reads these.
const ALWAYS: [&str; 4] = ["buildings", "document.subject", "elements", "quantities"];

#[derive(Default)]
pub(super) struct Demand {
    /// The documents that are not finished. With none, all is kept.
    pending: Mutex<Vec<String>>,
    /// The model's own tables will be asked for after them.
    keeps_model: AtomicBool,
    /// By a view's name, a figure's id or a [`document`]: the tables, figures and keys that it reads.
    needs: Mutex<FxHashMap<String, Arc<[String]>>>,
}

fn document(id: &str) -> String {
    format!("{id}/")
}

/// What a view, a figure or a [`document`] reads itself.
fn needs(setup: &Setup, name: &str) -> Vec<String> {
    let definitions = &setup.definitions;
    if let Some(view) = setup.native_view(name) {
        return view.reads().iter().map(|it| (*it).to_owned()).collect();
    }
    if let Some(figure) = definitions.figures.get(name) {
        let queries = figure.it.sources.iter().map(|it| &it.query).chain(&figure.it.left_out);
        return queries
            .flat_map(|it| Query::inline(definitions.file(figure), it).needs())
            .collect();
    }
    if let Some(pipeline) = name.strip_suffix('/').and_then(|id| definitions.pipelines.get(id)) {
        let inline = pipeline.it.queries().map(|it| Query::inline(definitions.file(pipeline), it));
        let files = definitions.library.between(name, ".sql").map(|(_, file)| Query::whole(file));
        let figures = pipeline.it.figures().map(str::to_owned);
        return inline.chain(files).flat_map(Query::needs).chain(figures).collect();
    }
    if let Some(printed) = name.strip_prefix("printed_") {
        let ids =
            definitions.pipelines.keys().filter(|id| printed.starts_with(&id.replace('-', "_")));
        let documents = Vec::from_iter(ids.map(|id| document(id)));
        if !documents.is_empty() {
            return documents;
        }
    }
    match definitions.library.view(name) {
        Some(file) => {
            let files = [file].into_iter().chain(definitions.library.replaced_view(name));
            files.flat_map(|it| Query::whole(it).needs()).collect()
        }
        // With no other model, its table is an empty copy of ours.
        None => ["old_", "surveyed_"]
            .iter()
            .flat_map(|it| name.strip_prefix(it))
            .map(str::to_owned)
            .collect(),
    }
}

impl Engine {
    /// Says that these documents are all that will be asked for, besides the model's own tables.
    pub fn expect_only(&self, ids: &[&str], keeps_model: bool) {
        self.demand.keeps_model.store(keeps_model, Ordering::Relaxed);
        *lock(&self.demand.pending) = ids.iter().map(|id| document(id)).collect();
    }

    /// The tables that the user has given and the document depends on, by their names in SQL.
    pub fn user_tables_of(&self, id: &str) -> Vec<String> {
        let tables = &self.setup.tables;
        let mut given =
            Vec::from_iter(tables.names().filter(|it| tables.user_files(it).next().is_some()));
        let mut ahead = Vec::from_iter((!given.is_empty()).then(|| document(id)));
        let (mut read, mut known) = (FxHashSet::default(), lock(&self.demand.needs));
        while let Some(name) = ahead.pop() {
            if read.insert(name.clone()) {
                ahead.extend(
                    known
                        .entry(name)
                        .or_insert_with_key(|it| needs(&self.setup, it).into())
                        .iter()
                        .cloned(),
                );
            }
        }
        given.retain(|it| read.contains(*it) || user_rows::OF_THE_MODEL.contains(it));
        given.sort_unstable();
        given.into_iter().map(str::to_owned).collect()
    }

    /// Whether anything that is still to run may ask for this table.
    pub fn may_read(&self, name: &str) -> bool {
        self.demand.keeps_model.load(Ordering::Relaxed)
            || self.still_needed().is_none_or(|needed| needed.contains(name))
    }

    /// Says that a document and its exchange files are made.
    pub fn finish(&self, id: &str) {
        lock(&self.demand.pending).retain(|pending| *pending != document(id));
        if let Some(needed) = self.release_tables() {
            self.figures.retain(|(id, _)| needed.contains(id));
            self.answers.retain(|(id, ..)| needed.contains(&document(id)));
        }
    }

    /// Gives the names that are still needed, unless all is kept.
    pub(super) fn release_tables(&self) -> Option<FxHashSet<String>> {
        let needed = self.still_needed()?;
        self.tables.retain(|name| needed.contains(name));
        self.partitions.retain(|name| needed.contains(name));
        self.facts.retain(|key| needed.contains(key));
        Some(needed)
    }

    fn still_needed(&self) -> Option<FxHashSet<String>> {
        let mut ahead = Some(lock(&self.demand.pending).clone()).filter(|it| !it.is_empty())?;
        ahead.extend(ALWAYS.map(str::to_owned));
        let tables = &self.setup.tables;
        let unaccounted = tables
            .names()
            .filter(|it| tables.user_files(it).next().is_some() && !self.row_remarks.knows(*it));
        ahead.extend(
            unaccounted.flat_map(|it| user_rows::queries(&self.setup, it)).flat_map(Query::needs),
        );
        let (mut needed, mut known) = (FxHashSet::default(), lock(&self.demand.needs));
        while let Some(name) = ahead.pop() {
            // A view that is known needs its sources no more.
            if needed.insert(name.clone()) && !self.tables.knows(&name) {
                let own = known.entry(name).or_insert_with_key(|it| needs(&self.setup, it).into());
                ahead.extend(own.iter().filter(|it| !needed.contains(*it)).cloned());
            }
        }
        Some(needed)
    }
}

#[cfg(test)]
mod tests {
    use crate::model::Measuring;
    use crate::project::Options;

    #[test]
    fn a_view_stays_until_the_last_document_that_reads_it() {
        let (options, sample) =
            (Options::default(), concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house"));
        let engine =
            options.engine(options.setup().unwrap(), &[sample.into()], Measuring::All).unwrap();
        engine.expect_only(&["boq", "rooms"], false);
        engine.documents("boq", false).unwrap();
        assert!(engine.tables.knows("bill_lines"));
        engine.finish("boq");
        assert!(engine.tables.knows("rooms") && !engine.tables.knows("bill_lines"));
    }
}
