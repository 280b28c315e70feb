-- One row: a norm that a row of `work_sets` gives an element's work, with its `turn` among that row's norms.
-- A work that nobody models has no element.
-- Key: element, rule, wording, unit, turn
WITH listed AS (
    SELECT norms, UNNEST(STRING_TO_ARRAY(norms, ';')) AS code
    FROM (
        SELECT norms FROM set_works
        UNION
        SELECT norms FROM implied_choices
    ) AS cells
    WHERE norms IS NOT NULL
),

codes AS (
    SELECT norms, filled(code) AS work_code, ROW_NUMBER() OVER (PARTITION BY norms) AS turn FROM listed
    WHERE filled(code) IS NOT NULL
),

works AS (
    SELECT element, rule, wording, unit, MIN(norms) AS norms
    FROM (
        SELECT element, CAST(rule AS BIGINT) AS rule, CONCAT_WS(', ', name, details) AS wording, unit, norms
        FROM set_works
        WHERE norms IS NOT NULL
        UNION ALL
        SELECT
            CAST(NULL AS UINTEGER) AS element, w.place + 900000 AS rule, CONCAT_WS(', ', w.name, w.details) AS wording,
            w.unit, c.norms
        FROM implied_works AS w
        JOIN implied_choices AS c ON c.row = w.row
        WHERE c.norms IS NOT NULL
    ) AS worded
    GROUP BY element, rule, wording, unit
)

SELECT w.element, COALESCE(CAST(w.element AS BIGINT), -1) AS element_key, w.rule, w.wording, w.unit, c.turn, c.work_code
FROM works AS w
JOIN codes AS c ON c.norms = w.norms
