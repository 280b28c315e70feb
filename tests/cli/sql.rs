//! Where Polars SQL would go wrong in silence, the answer is right or the query is refused.

use crate::support::{Model, assert_mentions};

/// Walls `a`, `b` and `c`, whose `x` are 1, 1 and 2.
const WALLS: &str = "WITH w AS (
    SELECT name, CASE WHEN name = 'c' THEN 2 ELSE 1 END AS x, elevation AS nothing
    FROM elements WHERE class = 'IfcWall')";

fn model() -> Model {
    let mut model = Model::new();
    for name in ["a", "b", "c"] {
        model.wall(name);
    }
    model
}

fn answer(sql: &str) -> Vec<String> {
    model().query(&format!("{WALLS} {sql}"))
}

fn refusal(sql: &str) -> String {
    model().saved().refuse(&["query", "model.ifc", "--sql", &format!("{WALLS} {sql}")])
}

#[test]
fn round_goes_half_away_from_zero() {
    let sql = "SELECT ROUND(x * 0.125, 2) AS a, ROUND(x * -2.5) AS b, ROUND(x * 1.005, 2) AS c
        FROM w WHERE name = 'a'";
    assert_eq!(answer(sql), ["0.13|-3|1.01"]);
}

#[test]
fn a_sum_of_nulls_is_null() {
    assert_eq!(answer("SELECT COUNT(*) AS n, SUM(nothing) AS s FROM w"), ["3|"]);
    assert_eq!(answer("SELECT x, SUM(nothing) AS s FROM w GROUP BY x ORDER BY x"), ["1|", "2|"]);
    assert_eq!(
        answer("SELECT x, SUM(nothing) OVER (PARTITION BY x) AS s FROM w WHERE x = 2"),
        ["2|"]
    );
}

#[test]
fn strpos_counts_characters() {
    let sql = "SELECT STRPOS(name, 'м') AS a, POSITION('м' IN name) AS b FROM elements WHERE name = 'Дом'";
    assert_eq!(answer(sql), ["3|3"]);
}

#[test]
fn an_outer_join_on_an_inequality_is_refused() {
    let message = refusal("SELECT a.name FROM w AS a LEFT JOIN w AS b ON a.x < b.x");
    assert_mentions(&message, &["по равенству"]);
}

#[test]
fn a_window_beside_group_by_is_refused() {
    let message = refusal("SELECT x, ROW_NUMBER() OVER (ORDER BY x) AS n FROM w GROUP BY x");
    assert_mentions(&message, &["GROUP BY"]);
}

#[test]
fn a_running_sum_must_say_that_it_goes_by_rows() {
    assert_mentions(
        &refusal("SELECT SUM(x) OVER (ORDER BY x) FROM w"),
        &["ROWS UNBOUNDED PRECEDING"],
    );
    let sql = "SELECT SUM(x) OVER (ORDER BY name ROWS UNBOUNDED PRECEDING) AS s FROM w ORDER BY s";
    assert_eq!(answer(sql), ["1", "2", "4"]);
}

#[test]
fn a_query_cannot_read_files() {
    assert_mentions(&refusal("SELECT * FROM read_csv('model.ifc')"), &["--table"]);
}

#[test]
fn a_join_to_a_table_in_the_middle_uses_the_named_columns() {
    let from = "SELECT DISTINCT s.name FROM quantities q JOIN elements e ON e.element = q.element";
    for condition in ["s.element = e.storey", "e.storey = s.element"] {
        let rows = crate::support::flat().query(&format!("{from} JOIN elements s ON {condition}"));
        assert_eq!(rows, ["Этаж 1"], "{condition}");
    }
}

#[test]
fn a_select_of_constants_gives_one_row() {
    let sql =
        "SELECT CASE WHEN 'a' = 'b' THEN 1 ELSE 2 END AS a, CASE WHEN 'a' = 'b' THEN 3 END AS b";
    assert_eq!(answer(sql), ["2|"]);
}

#[test]
fn uuid_is_cut_from_the_sha256_of_its_text() {
    assert_eq!(answer("SELECT uuid(name) FROM w")[0], "ca978112-ca1b-8dca-8ac2-31b39a23dc4d");
}

#[test]
fn to_cadastral_keeps_only_numbers_of_the_right_shape() {
    let sql = "SELECT to_cadastral('77:01: 0004012:15') AS a, to_cadastral(name) AS b FROM w";
    assert_eq!(answer(sql)[0], "77:01:0004012:15|");
}

#[test]
fn built_in_queries_read_a_users_view_of_any_types() {
    let folder = crate::support::flat().saved();
    let own = folder.document("tep", &["model.ifc"]);
    let built_in = concat!(env!("CARGO_MANIFEST_DIR"), "/pipelines/views/premises/apartments.sql");
    let built_in = std::fs::read_to_string(built_in).unwrap();
    let view = format!(
        "SELECT *, DATE('2026-01-31', '%F') AS day, CAST(0.5 AS REAL) AS half FROM (\n{built_in}\n) AS a"
    );
    folder.write("own/views/apartments.sql", view);
    let inputs = ["model.ifc", "--pipelines", "own"];
    assert_eq!(folder.document("tep", &inputs).content(), own.content());
    let typed = "SELECT date_text(day) AS day, ROUND(half) AS whole FROM apartments";
    assert_eq!(folder.query(&inputs, typed), ["31.01.2026|1"]);
}
