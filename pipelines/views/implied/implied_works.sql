-- One row: a work that nobody models and that the user has chosen to add to a building, with its `formula` and what was
-- assumed. All are estimates.
-- Key: building, work, details
WITH lines AS (
    SELECT
        building, work, details, regexp_replace(STRING_AGG(term, ' + ' ORDER BY term), '\.0\b', '') AS formula,
        STRING_AGG(guids, ' ' ORDER BY guids) AS guids, MIN(assumption) AS assumption
    FROM implied_terms
    GROUP BY building, work, details
)

SELECT
    l.building, l.work, k.switch, CAST(k.row AS BIGINT) AS place, k.section, k.name, l.details, k.unit, l.formula,
    evaluate(l.formula) AS amount, l.guids, 'estimated' AS status,
    regexp_replace(CONCAT_WS('. ', k.assumption, l.assumption), '\.$', '') AS assumption
FROM lines AS l
JOIN implied_kinds AS k ON k.work = l.work
WHERE evaluate(l.formula) > 0
