-- One row: a norm that a row of `work_sets` gives an element's work, with its `turn` among that row's norms.
-- Key: element, rule, wording, unit, turn
WITH listed AS (
    SELECT norms, UNNEST(STRING_TO_ARRAY(norms, ';')) AS code
    FROM (
        SELECT DISTINCT norms FROM set_works
        WHERE norms IS NOT NULL
    ) AS cells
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
    ) AS worded
    GROUP BY element, rule, wording, unit
)

SELECT w.element, w.rule, w.wording, w.unit, c.turn, c.work_code
FROM works AS w
JOIN codes AS c ON c.norms = w.norms
