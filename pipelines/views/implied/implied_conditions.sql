-- One row: a condition of a row of `work_sets` that asks for a work which nobody models: «Вне модели = Котлован; Откос = 0,67».
-- `work` is null when the row names none that we know. `value` is null unless it is a number that this `size` may have.
-- Key: none; a row may give one size twice.
WITH asked AS (
    SELECT row, pick, fold(regexp_extract(pick, '(?i)^\s*вне модели\s*=([^;]*)')) AS title_key FROM work_sets
    WHERE regexp_extract(pick, '(?i)^\s*(вне модели)\s*=') IS NOT NULL
),

listed AS (
    SELECT a.row, k.work, UNNEST(STRING_TO_ARRAY(a.pick, ';')) AS condition
    FROM asked AS a
    LEFT JOIN (SELECT work, fold(title) AS title_key FROM implied_kinds) AS k ON k.title_key = a.title_key
),

parted AS (
    SELECT
        row, work, filled(condition) AS condition, fold(regexp_extract(condition, '^([^=]*)=')) AS title_key,
        to_number(filled(regexp_extract(condition, '=(.*)$'))) AS typed
    FROM listed
    WHERE filled(condition) IS NOT NULL
),

sizes AS (
    SELECT
        size, work, fold(title) AS title_key, to_number(CAST(least AS TEXT)) AS lowest,
        to_number(CAST(most AS TEXT)) AS highest
    FROM implied_defaults
)

SELECT
    p.row, p.work, p.condition, s.size, COALESCE(p.title_key = 'вне модели', FALSE) AS is_title,
    CASE WHEN p.typed >= s.lowest AND p.typed <= s.highest THEN p.typed END AS value
FROM parted AS p
LEFT JOIN sizes AS s ON s.work = p.work AND s.title_key = p.title_key
