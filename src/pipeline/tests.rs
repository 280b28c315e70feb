//! Built-in queries that only unusual models reach, and the two ways of running a query.

use super::engine::Scope;
use super::sql::Inputs;
use super::{Engine, column_values};
use crate::document::Value;
use crate::frame::Frame;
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

fn sample(folder: &str) -> Engine {
    let (options, path) =
        (Options::default(), format!("{}/samples/{folder}", env!("CARGO_MANIFEST_DIR")));
    options.engine(options.setup().unwrap(), &[path.into()], Measuring::All).unwrap()
}

/// The columns with their types, and then the rows.
fn lines(frame: &Frame) -> Vec<String> {
    let mut rows = vec![String::new(); frame.height];
    for (name, _) in &frame.columns {
        for (row, value) in rows.iter_mut().zip(column_values(frame, name).unwrap()) {
            *row += &format!(
                "{name}={} ",
                if value == Value::Null { "NULL".into() } else { value.display(5) }
            );
        }
    }
    let columns = frame.columns.iter().map(|(name, column)| format!("{name}: {:?}", column.kind));
    columns.chain(rows).collect()
}

/// Says how the two ways differ.
fn difference(engine: &Engine, text: &str, is_ordered: bool) -> Option<String> {
    let [mut ours, mut theirs] = [Query::own(text), Query::typed(text)]
        .map(|query| lines(&engine.at(Scope::Project).run(query).unwrap()));
    if !is_ordered {
        [&mut ours, &mut theirs].into_iter().for_each(|lines| lines.sort());
    }
    let first = ours.iter().zip(&theirs).find(|(a, b)| a != b);
    (ours != theirs).then(|| format!("{} and {} lines: {first:?}", ours.len(), theirs.len()))
}

#[test]
fn every_view_and_source_gives_the_rows_and_types_that_polars_gives() {
    let mut differences = Vec::new();
    for engine in ["house", "road/landxml", "road/ifc"].map(sample) {
        let definitions = &engine.setup.definitions;
        let views = definitions.library.views().into_iter().map(|(name, file)| (name, &file.text));
        let sources = definitions.figures.iter().flat_map(|(id, figure)| {
            figure.it.sources.iter().map(move |source| (id.as_str(), source.query.get_ref()))
        });
        for (name, text) in views.chain(sources) {
            differences.extend(difference(&engine, text, false).map(|it| format!("{name}: {it}")));
        }
    }
    assert!(differences.is_empty(), "{differences:#?}");
}

#[test]
fn nulls_ties_and_empty_tables_go_as_in_polars() {
    const TABLE: &str = "WITH t (k, n, x, s) AS (VALUES (1, 2, 0.5, 'б'), (2, NULL, -1.5, 'а''я'), \
        (3, 2, NULL, NULL), (4, -7, 0.0, 'б'), (5, NULL, 2.25, '')), none AS (SELECT * FROM t WHERE k > 9)";
    let engine = sample("road/landxml");
    for query in [
        "SELECT k FROM t WHERE n NOT IN (SELECT n FROM t WHERE k = 4) ORDER BY k",
        "SELECT k, n IN (2, 3) AS a, NOT n > 0 OR x > 0 AS c, \
            n > 0 AND x > 0 AS d, (n IS DISTINCT FROM 2) AS e, x NOT BETWEEN 0 AND 1 AS f FROM t ORDER BY k",
        "SELECT k, n / k AS a, -n * x AS b, GREATEST(n, x) AS c, LEAST(n, k) AS d, NULLIF(n, 2) AS e, \
            COALESCE(n, x, 9) AS f, CAST(x AS BIGINT) AS g, CASE n WHEN 2 THEN x WHEN -7 THEN 1 END AS h FROM t ORDER BY k",
        "SELECT k, s || n AS a, CONCAT_WS('-', s, n, x) AS b, LEFT(s, 2) AS c, RIGHT(s, 1) AS d, s LIKE 'а_%' AS e, \
            SPLIT_PART(s, 'я', 2) AS f, LENGTH(s) AS g, s < 'б' AS h FROM t ORDER BY k",
        "SELECT n, COUNT(*) AS a, COUNT(DISTINCT s) AS b, SUM(x) AS c, AVG(x) AS d, MEDIAN(x) AS e, MAX(s) AS f, \
            STRING_AGG(s, ',' ORDER BY k DESC) AS g, SUM(n) AS h FROM t GROUP BY n HAVING MIN(k) < 5 ORDER BY n",
        "SELECT filled(s || '') AS s, COUNT(*) AS a FROM t GROUP BY filled(s || '') ORDER BY s",
        "SELECT COUNT(*) AS a, SUM(x) AS b, MIN(s) AS c, STRING_AGG(s, ',') AS d FROM none",
        "SELECT k, ROW_NUMBER() OVER (ORDER BY x, k) AS a, DENSE_RANK() OVER (ORDER BY n DESC) AS b, \
            SUM(x) OVER (ORDER BY k ROWS UNBOUNDED PRECEDING) AS c, LEAD(k) OVER (PARTITION BY n ORDER BY k) AS d, \
            MIN(x) OVER (PARTITION BY s) AS e FROM t ORDER BY k",
        "SELECT a.k, b.k AS other FROM t AS a FULL JOIN t AS b ON b.n = a.n AND b.s = a.s WHERE a.k IS NULL OR a.k > 1 ORDER BY k, other",
        "SELECT a.k, b.s FROM t AS a LEFT JOIN none AS b ON b.k = a.k ANTI JOIN t AS c ON c.n = a.k ORDER BY k",
        "SELECT k FROM t ORDER BY s DESC, x NULLS FIRST LIMIT 4",
        "SELECT n FROM t UNION SELECT x AS n FROM t ORDER BY n",
    ] {
        assert_eq!(difference(&engine, &format!("{TABLE} {query}"), true), None, "{query}");
    }
}
