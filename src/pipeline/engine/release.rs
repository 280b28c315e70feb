//! Lets go of what no unfinished document can still ask for, which is half of a large run's memory.
//!
//! Who reads what is judged from the text of the queries. A reading that this misses costs time
//! and nothing else, since what was let go is worked out again.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Engine, native};
use crate::pipeline::setup::definitions::Definitions;
use crate::runtime::threads::lock;

/// Every document reads these.
const ALWAYS: [&str; 4] = ["buildings", "document.subject", "elements", "quantities"];

#[derive(Default)]
pub(super) struct Demand {
    /// The documents that are not finished. With none, all is kept.
    pending: Mutex<Vec<String>>,
    /// The model's own tables will be asked for after them.
    keeps_model: AtomicBool,
    /// By a view's name, a figure's id or a [`document`]: the tables, figures and keys that it names.
    named: OnceLock<FxHashMap<String, Vec<String>>>,
}

fn document(id: &str) -> String {
    format!("{id}/")
}

/// The words that follow FROM or JOIN, and those in quotes.
fn names(text: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.');
    let words = text.split(move |c| !is_in_word(c)).filter(|word| !word.is_empty());
    let is_source = |word: &str| ["from", "join"].iter().any(|it| word.eq_ignore_ascii_case(it));
    let sources = words.clone().zip(words.skip(1)).filter(move |it| is_source(it.0));
    let quoted = text.split(['\'', '"']).filter(move |it| it.chars().all(is_in_word));
    sources.map(|it| it.1).chain(quoted)
}

fn named(definitions: &Definitions) -> FxHashMap<String, Vec<String>> {
    let Definitions { library, figures, pipelines, .. } = definitions;
    let mut named = FxHashMap::<String, Vec<String>>::default();
    let mut add = |reader: &str, names: &mut dyn Iterator<Item = &str>| {
        let own = named.entry(reader.to_owned()).or_default();
        for name in FxHashSet::from_iter(names) {
            // With no other model, its table is an empty copy of ours.
            let ours = ["old_", "surveyed_"].iter().find_map(|it| name.strip_prefix(it));
            let printed = ours.unwrap_or(name).strip_prefix("printed_");
            let is_printed =
                |id: &&String| printed.is_some_and(|it| it.starts_with(&id.replace('-', "_")));
            own.extend([name].into_iter().chain(ours).map(str::to_owned));
            own.extend(pipelines.keys().filter(is_printed).map(|id| document(id)));
        }
    };
    for (name, file) in library.views() {
        add(name, &mut names(&file.text));
    }
    for (name, reads) in native::VIEWS.iter().zip(native::READS) {
        add(name, &mut reads.iter().copied());
    }
    for (id, figure) in figures {
        let queries = figure.it.sources.iter().map(|it| &it.query).chain(&figure.it.left_out);
        add(id, &mut queries.flat_map(|query| names(query.get_ref())));
    }
    for id in pipelines.keys().map(|id| document(id)) {
        add(&id, &mut library.between(&id, "").flat_map(|(_, file)| names(&file.text)));
    }
    named
}

impl Engine {
    /// Says that these documents are all that will be asked for, besides the model's own tables.
    pub fn expect_only(&self, ids: &[&str], keeps_model: bool) {
        self.demand.keeps_model.store(keeps_model, Ordering::Relaxed);
        *lock(&self.demand.pending) = ids.iter().map(|id| document(id)).collect();
    }

    /// Whether only built-in queries are left to run, and only those of the expected documents.
    pub(super) fn is_last_use(&self) -> bool {
        !lock(&self.demand.pending).is_empty()
            && !self.demand.keeps_model.load(Ordering::Relaxed)
            && self.setup.definitions.library.user_files().all(|(_, file)| file.is_as_shipped)
    }

    /// Says that a document and its exchange files are made.
    pub fn finish(&self, id: &str) {
        lock(&self.demand.pending).retain(|pending| *pending != document(id));
        if let Some(needed) = self.release_tables() {
            self.figures.retain(|(id, _)| needed.contains(id.as_str()));
            self.answers.retain(|(id, ..)| needed.contains(document(id).as_str()));
        }
    }

    /// Gives the names that are still needed, unless all is kept.
    pub(super) fn release_tables(&self) -> Option<FxHashSet<&str>> {
        let pending = Some(lock(&self.demand.pending).clone()).filter(|it| !it.is_empty())?;
        let named = self.demand.named.get_or_init(|| named(&self.setup.definitions));
        let documents = pending.iter().filter_map(|id| Some(named.get_key_value(id)?.0.as_str()));
        let (mut ahead, mut needed) =
            (Vec::from_iter(documents.chain(ALWAYS)), FxHashSet::default());
        while let Some(name) = ahead.pop() {
            // A view that is known needs its sources no more.
            if needed.insert(name) && !self.tables.knows(name) {
                ahead.extend(named.get(name).into_iter().flatten().map(String::as_str));
            }
        }
        self.tables.retain(|name| needed.contains(name.as_str()));
        self.partitions.retain(|name| needed.contains(name.as_str()));
        self.facts.retain(|key| needed.contains(key.as_str()));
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
