//! Built-in queries that only unusual models reach.

use super::engine::Scope;
use super::sql::Inputs;
use crate::model::Measuring;
use crate::pipeline::sql::Query;
use crate::project::Options;

#[test]
fn every_view_and_every_fallback_source_runs_with_and_without_data() {
    let sample = [concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house").into()];
    for models in [&sample[..], &[]] {
        let options = Options::default();
        let engine = options.engine(options.setup().unwrap(), models, Measuring::All).unwrap();
        let (asker, definitions) = (engine.at(Scope::Project), &engine.setup.definitions);
        let mut failures = Vec::new();
        failures
            .extend(definitions.library.views().keys().filter_map(|name| asker.table(name).err()));
        for figure in definitions.figures.values() {
            let queries = figure
                .it
                .sources
                .iter()
                .map(|source| Query::inline(definitions.file(figure), &source.query));
            failures.extend(queries.filter_map(|query| asker.run(query).err()));
        }
        failures.extend(
            definitions.pipelines.keys().filter_map(|id| engine.documents(id, false).err()),
        );
        let failures: Vec<String> = failures.iter().map(ToString::to_string).collect();
        assert!(failures.is_empty(), "{failures:#?}");
    }
}

/// A gap may need a rare model, so its remedies are checked where they are written.
#[test]
fn every_remedy_in_a_built_in_query_names_something() {
    let (setup, mut count) = (Options::default().setup().unwrap(), 0);
    let words = regex::Regex::new(r"'((?:[a-z]+ )*(?:fact|setting|table):[^']*)'").unwrap();
    for (_, file) in setup.definitions.library.between("", "") {
        // One that ends in its colon takes the name from a column.
        for found in words.captures_iter(&file.text).filter(|it| !it[1].ends_with(':')) {
            setup.definitions.remedies(Some(&found[1])).unwrap();
            count += 1;
        }
    }
    assert!(count > 30);
}

/// Of two in different folders, one would hide the other.
#[test]
fn no_two_built_in_views_share_a_name() {
    let library = Options::default().setup().unwrap().definitions.library;
    assert_eq!(library.between("views/", ".sql").count(), library.views().len());
}
