-- One row: a work that nobody models and that the user has chosen to add to a building, with its `formula` and what was
-- assumed. All are estimates.
-- Key: building, work, details
WITH lines AS (
    SELECT
        building, work, details, regexp_replace(STRING_AGG(term, ' + ' ORDER BY term), '\.0\b', '') AS formula,
        STRING_AGG(guids, ' ' ORDER BY guids) AS guids, MIN(assumption) AS assumption
    FROM implied_terms
    GROUP BY building, work, details
),

chosen AS (
    SELECT
        l.building, l.work, c.row, CAST(k.row AS BIGINT) AS place, COALESCE(c.section, k.section) AS section,
        COALESCE(c.name, k.name) AS name, l.details, k.unit, l.guids,
        CASE
            WHEN c.factor = 1 THEN l.formula ELSE
                CONCAT('(', l.formula, ')*', regexp_replace(CAST(c.factor AS TEXT), '\.0$', ''))
        END AS formula,
        regexp_replace(CONCAT_WS('. ', k.assumption, l.assumption), '\.$', '') AS assumption
    FROM lines AS l
    JOIN implied_kinds AS k ON k.work = l.work
    JOIN implied_choices AS c ON c.work = l.work
    WHERE c.fault IS NULL
)

SELECT
    building, work, row, place, section, name, details, unit, formula, evaluate(formula) AS amount, guids,
    'estimated' AS status, assumption
FROM chosen
WHERE evaluate(formula) > 0
