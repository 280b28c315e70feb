-- One row: a row of the user's `work_sets`, with what it finds in this model.
WITH found AS (
    SELECT
        row,
        CAST(COUNT(DISTINCT element) AS BIGINT) AS elements,
        SUM(amount * factor) AS found_quantity,
        MIN(unit) AS found_unit,
        MIN(name) AS found_name
    FROM set_works
    GROUP BY row
    UNION ALL
    SELECT
        row,
        CAST(0 AS BIGINT) AS elements,
        SUM(amount) AS found_quantity,
        MIN(unit) AS found_unit,
        MIN(name) AS found_name
    FROM implied_works
    GROUP BY row
)

SELECT
    s.row,
    s.set_name,
    s.pick,
    COALESCE(s.added, FALSE) AS added,
    s.split,
    s.name,
    s.section,
    s.unit,
    s.formula,
    s.factor,
    s.quantity, s.norms, COALESCE(f.elements, 0) AS elements, f.found_quantity, f.found_unit, f.found_name
FROM work_sets AS s
LEFT JOIN found AS f ON f.row = s.row
ORDER BY s.row
