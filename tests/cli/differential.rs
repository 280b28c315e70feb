//! Seeded random queries over small random tables, answered by our engine and by SQLite. Each must
//! give SQLite's rows or be refused. `VEDOMOST_SQL_SEEDS=20000` looks further.
//!
//! The queries keep off what dialects rightly differ in: `/` of integers and by zero, the place of
//! nulls where `ORDER BY` does not say it, case in `LIKE`, and `GREATEST` of a null.

use fastrand::Rng;
use polars::prelude::AnyValue;
use rusqlite::types::Value as Cell;
use vedomost::{DataFrame, Options, Project};

/// The steps of a `WITH` that give a table. It has a unique unsigned `k`, and with nulls an unsigned
/// `m`, a signed `n`, a float `x`, a text `s` and a boolean `b`. Some are empty, and some columns
/// hold one value or none. The last of each list stands for a null.
fn table(rng: &mut Rng, name: &str) -> String {
    const VALUES: [&[&str]; 5] = [
        &["1", "0", "3", "2", "9"],
        &["2", "-7", "0", "1", "3", "9"],
        &["0.5", "-1.5", "2.0", "0.0", "2.25", "9.0"],
        &["'бб'", "'а''я'", "''", "'в г д'", "'9'"],
        &["1", "0", "9"],
    ];
    let height = rng.choice([0, 1, 2, 5, 7, 7, 7]).unwrap();
    let columns = VALUES.map(|all| {
        (rng.choice([0, 3, 3, 3, 10]).unwrap(), &all[..rng.usize(1..all.len())], all[all.len() - 1])
    });
    let row = |k: u32| {
        let cells =
            columns.map(
                |(nulls, values, null)| {
                    if rng.u8(..10) < nulls { null } else { rng.choice(values).unwrap() }
                },
            );
        format!("({k}, {})", cells.join(", "))
    };
    format!(
        "{name}0 (k, m, n, x, s, b) AS (VALUES {}), {name} AS (SELECT CAST(k AS UINTEGER) AS k, \
         CAST(NULLIF(m, 9) AS UINTEGER) AS m, CAST(NULLIF(n, 9) AS BIGINT) AS n, NULLIF(x, 9.0) AS x, \
         NULLIF(s, '9') AS s, NULLIF(b, 9) = 1 AS b FROM {name}0 WHERE k < {height})",
        Vec::from_iter((0..7).map(row)).join(", ")
    )
}

/// A grammar: a capital letter in braces stands for one of its forms, and `@` for a table's alias.
/// Those before the first empty form end the recursion.
#[rustfmt::skip]
fn forms(symbol: char) -> &'static [&'static str] {
    match symbol {
        'I' => &["@k", "@m", "@n", "@n", "2", "(-3)", "LENGTH(@s)", "",
            "({I} - {I})", "({I} + {I})", "({I} * {I})", "(-{I})", "({I} % 3)", "ABS({I})", "(@m * 2000000000)",
            "COALESCE({I}, {I})", "NULLIF({I}, {I})", "CAST({F} AS BIGINT)", "CAST({B} AS INTEGER)",
            "CASE WHEN {B} THEN {I} END", "CASE WHEN {B} THEN {I} ELSE {I} END", "CASE {I} WHEN 2 THEN {I} ELSE 0 END"],
        'F' => &["@x", "@x", "1.5", "",
            "({F} - {I})", "({F} * {F})", "({I} / 4.0)", "(-{F})", "ROUND({F}, 1)", "COALESCE({F}, {I})", "CASE WHEN {B} THEN {F} ELSE {I} END"],
        'S' => &["@s", "@s", "'бб'", "",
            "({S} || {S})", "({S} || {I})", "SUBSTR({S}, 2)", "SUBSTR({S}, 1, 2)", "RIGHT({S}, 3)", "LEFT({S}, 2)", "REPLACE({S}, 'б', 'я.')",
            "TRIM({S})", "COALESCE({S}, '-')", "NULLIF({S}, '')", "CONCAT({S}, {I})", "CASE WHEN {B} THEN {S} END"],
        'B' => &["@b", "(@n > 0)", "(@x IS NULL)", "(1 = 1.0)", "",
            "({I} < {I})", "({I} = {F})", "({F} >= {F})", "({S} <> {S})", "({S} < {S})", "({B} AND {B})", "({B} OR {B})", "(NOT {B})",
            "({B} IS TRUE)", "({B} IS NOT TRUE)", "({B} IS FALSE)", "({B} IS NOT FALSE)", "({I} IS DISTINCT FROM {I})", "({S} IS NOT NULL)",
            "({I} IN (1, 2))", "({I} NOT IN (2, NULL))", "({S} IN ('бб', ''))", "({I} BETWEEN {I} AND 2)", "({F} NOT BETWEEN 0 AND {I})",
            "({S} LIKE '_б%')", "({S} NOT LIKE '%я')"],
        'V' => &["{I}", "{I}", "{F}", "{S}", "{B}"],
        'A' => &["COUNT(*)", "COUNT({V})", "COUNT(DISTINCT {V})", "SUM({I})", "SUM({F})", "AVG({I})", "MIN({V})", "MAX({V})",
            "(COUNT({V}) - COUNT(*))", "(-COUNT(*))", "(MIN({I}) - MAX({I}))", "COALESCE(SUM({F}), 0)", "SUM({I}) FILTER (WHERE {B})",
            "COUNT(*) FILTER (WHERE {B})", "STRING_AGG({S}, ',' ORDER BY {O}, @k, @s NULLS LAST)"],
        'O' => &["{K} NULLS LAST", "{K} NULLS FIRST", "{K} DESC NULLS LAST", "{K} DESC NULLS FIRST"],
        'K' => &["@m", "@n", "@x", "@s", "@b", "(@m - @k)"],
        'P' => &[" ", "PARTITION BY {K}", "PARTITION BY {K}, {K}"],
        'W' => &["ROW_NUMBER() OVER ({P} ORDER BY {O}, @k)", "RANK() OVER ({P} ORDER BY {O})", "DENSE_RANK() OVER ({P} ORDER BY {O}, {O})",
            "(ROW_NUMBER() OVER (ORDER BY @k) - 3)", "SUM({I}) OVER ({P})", "COUNT(*) OVER ({P})", "MAX({V}) OVER ({P})", "AVG({F}) OVER ({P})",
            "COUNT({V}) OVER ({P})", "LAG({V}) OVER ({P} ORDER BY {O}, @k)", "LEAD({V}, 2) OVER ({P} ORDER BY @k DESC)",
            "FIRST_VALUE({V}) OVER ({P} ORDER BY {O}, @k)", "LAST_VALUE({V}) OVER ({P} ORDER BY {O})",
            "{R} OVER ({P} ORDER BY {O}, @k ROWS UNBOUNDED PRECEDING)", "{R} OVER ({P} ORDER BY {O})", "{R} OVER ({P} ROWS UNBOUNDED PRECEDING)"],
        'R' => &["SUM({I})", "COUNT(*)", "COUNT({V})", "MIN({F})", "MAX({I})", "AVG({I})"],
        'J' => &["JOIN", "JOIN", "LEFT JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN"],
        'E' => &["a.m = c.m", "c.n = a.k", "a.s = c.s AND a.m = c.k", "a.x = c.x", "a.n < c.n", "a.m = c.m AND a.k <> c.k", "a.k - c.k > c.n", "a.m - 1 = c.n"],
        'G' => &["d.k = c.m", "c.n = d.n", "a.m = d.k AND d.s = c.s", "d.n > c.k", "c.n <= d.n AND d.m = a.m", "c.k + a.k = d.k"],
        'U' => &["UNION", "UNION ALL", "EXCEPT", "INTERSECT"],
        'T' => &["t", "u", "v", "(SELECT * FROM u WHERE n IS NOT NULL)"],
        'C' => &["@n IN (SELECT m FROM u)", "@m NOT IN (SELECT n FROM u)", "@k NOT IN (SELECT m FROM u WHERE b)", "(@b OR @m IN (SELECT k FROM v))",
            "EXISTS (SELECT 1 FROM u AS i WHERE i.m = @m)", "NOT EXISTS (SELECT 1 FROM v AS i WHERE i.n = @k AND i.k > 1)", "{B}"],
        _ => unreachable!(),
    }
}

/// Each with the aliases that its expressions may use. Those with `ORDER BY` are compared in order.
#[rustfmt::skip]
const QUERIES: [(&str, &[&str]); 21] = [
    ("SELECT {V} AS p, {V} AS q FROM t AS a WHERE {B}", &["a"]),
    ("SELECT DISTINCT {V} AS p FROM {T} AS a", &["a"]),
    ("SELECT a.k, {V} AS p FROM t AS a ORDER BY {O}, a.k LIMIT 4", &["a"]),
    ("SELECT a.k, -a.n AS n FROM t AS a ORDER BY a.n NULLS LAST, a.k", &["a"]),
    ("SELECT c.n, c.k FROM u AS c JOIN t AS a ON a.m = c.m ORDER BY a.n NULLS LAST, a.k, c.k", &["a"]),
    ("SELECT {A} AS p, {A} AS q FROM t AS a WHERE {B}", &["a"]),
    ("SELECT a.m, {A} AS p, 1 AS q FROM t AS a GROUP BY a.m", &["a"]),
    ("SELECT a.s, a.b, {A} AS n FROM t AS a GROUP BY a.s, a.b HAVING COUNT({V}) - 2 < 0", &["a"]),
    ("WITH w AS (SELECT a.m, COUNT({V}) AS p, COUNT(*) AS q FROM t AS a GROUP BY a.m) SELECT p - q AS p, m FROM w", &["a"]),
    ("SELECT a.k, {W} AS p, {W} AS q FROM t AS a", &["a"]),
    ("SELECT {W} AS p FROM t AS a WHERE {B}", &["a"]),
    ("SELECT k FROM (SELECT a.k, {W} AS p FROM t AS a) AS w WHERE p IS NOT NULL AND k > 1", &["a"]),
    ("SELECT a.k, SUM({I}) OVER w AS p, RANK() OVER w AS q FROM t AS a WINDOW w AS ({P} ORDER BY {O}, a.k ROWS UNBOUNDED PRECEDING)", &["a"]),
    ("SELECT a.k, c.k AS p, {V} AS q FROM t AS a {J} {T} AS c ON {E} WHERE {B}", &["a", "c"]),
    ("SELECT a.k, c.k AS p, d.k AS q, {V} AS r FROM t AS a {J} u AS c ON {E} {J} {T} AS d ON {G}", &["a", "c", "d"]),
    ("SELECT c.m, COUNT(a.k) AS p, SUM({I}) AS q FROM t AS a {J} u AS c ON {E} GROUP BY c.m", &["a", "c"]),
    ("SELECT m, a.k, c.k AS p FROM t AS a {J} u AS c USING (m)", &["a", "c"]),
    ("SELECT u.k, t.k AS p FROM (SELECT * FROM t WHERE b) AS u JOIN u AS t ON t.m = u.m", &["u"]),
    ("SELECT a.k FROM t AS a WHERE {C} AND {C}", &["a"]),
    ("SELECT {I} AS p, {S} AS q FROM t AS a {U} SELECT {I} AS q, {S} AS p FROM u AS a {U} SELECT a.m, a.s FROM v AS a", &["a"]),
    ("SELECT {I} AS p FROM t AS a {U} SELECT a.n FROM u AS a ORDER BY p NULLS LAST LIMIT 3", &["a"]),
];

fn expand(rng: &mut Rng, form: &str, aliases: &[&str], depth: u8) -> String {
    let (mut text, mut letters) = (String::new(), form.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '@' => text += &format!("{}.", rng.choice(aliases).unwrap()),
            '{' => {
                let all = forms(letters.next().unwrap()).iter();
                letters.next();
                let is_leaf = depth > 3 || rng.u8(..3) == 0;
                let fit =
                    all.take_while(|it| !is_leaf || !it.is_empty()).filter(|it| !it.is_empty());
                let form = rng.choice(Vec::from_iter(fit)).unwrap();
                text += &expand(rng, form, aliases, depth + 1);
            }
            other => text.push(other),
        }
    }
    text
}

fn shown(number: f64) -> String {
    format!("{}", (number * 1e6).round() / 1e6 + 0.0)
}

fn by_sqlite(sqlite: &rusqlite::Connection, sql: &str) -> Vec<Vec<String>> {
    let mut statement = sqlite.prepare(sql).unwrap_or_else(|error| panic!("{sql}: {error}"));
    let width = statement.column_count();
    let cell = |cell: Cell| match cell {
        Cell::Integer(it) => shown(it as f64),
        Cell::Real(it) => shown(it),
        Cell::Text(it) => it,
        _ => "NULL".to_owned(),
    };
    let rows = statement.query_map((), |row| (0..width).map(|at| row.get(at).map(cell)).collect());
    rows.unwrap().map(Result::unwrap).collect()
}

fn by_polars(frame: &DataFrame) -> Vec<Vec<String>> {
    let mut rows = vec![Vec::new(); frame.height()];
    for column in frame.columns() {
        for (at, row) in rows.iter_mut().enumerate() {
            row.push(match column.get(at).unwrap() {
                AnyValue::Null => "NULL".to_owned(),
                AnyValue::Boolean(it) => shown(f64::from(u8::from(it))),
                other => other
                    .extract_str()
                    .map_or_else(|| shown(other.extract().unwrap()), str::to_owned),
            });
        }
    }
    rows
}

/// SQLite has neither `LEFT` nor `RIGHT` for texts.
fn in_sqlites_words(sql: &str) -> String {
    let mut sql = sql.to_owned();
    for (name, ours, theirs) in [("RIGHT(", ", 3)", ", -3)"), ("LEFT(", ", 2)", ", 1, 2)")] {
        while let Some(start) = sql.find(name) {
            let mut depth = 0;
            let is_end = |letter| {
                depth += i32::from(letter == '(') - i32::from(letter == ')');
                letter == ')' && depth == 0
            };
            let end = start + sql[start..].find(is_end).unwrap() + 1;
            sql.replace_range(end - ours.len()..end, theirs);
            sql.replace_range(start..start + name.len(), "SUBSTR(");
        }
    }
    sql
}

#[test]
fn a_query_gives_what_sqlite_gives_or_is_refused() {
    let seeds = std::env::var("VEDOMOST_SQL_SEEDS").map_or(1500, |it| it.parse().unwrap());
    let sqlite = rusqlite::Connection::open_in_memory().unwrap();
    let model = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/1/model.ifc");
    let project = Project::open(&[model], &Options::default()).unwrap();
    let (mut faults, mut refusals) = (Vec::new(), Vec::new());
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        let tables = ["t", "u", "v"].map(|name| table(&mut rng, name)).join(", ");
        let (form, aliases) = QUERIES[seed as usize % QUERIES.len()];
        let sql = expand(&mut rng, form, aliases, 0);
        // SQLite binds INTERSECT no tighter than the others, and its integers overflow into floats.
        let is_comparable =
            sql.rfind("INTERSECT").is_none_or(|at| sql[..at].matches("SELECT").count() < 2)
                && sql.matches("2000000000").count() < 2;
        let rest = sql.strip_prefix("WITH").map_or(sql.clone(), |steps| format!(",{steps}"));
        let whole = format!("WITH {tables} {rest}");
        match project.query(&whole) {
            Ok(frame) if is_comparable => {
                let (mut ours, mut theirs) =
                    (by_polars(&frame), by_sqlite(&sqlite, &in_sqlites_words(&whole)));
                if !form.contains(" ORDER BY") || form.contains("WINDOW") {
                    [&mut ours, &mut theirs].into_iter().for_each(|rows| rows.sort());
                }
                faults.extend(
                    (ours != theirs).then(|| format!("{seed}: {sql}\n  {ours:?}\n  {theirs:?}")),
                );
            }
            Ok(_) => {}
            Err(error) => refusals.push(format!("{error} <- {sql}")),
        }
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(25)].join("\n")
    );
    assert!(refusals.len() < seeds as usize / 5, "{}", refusals.join("\n"));
}
