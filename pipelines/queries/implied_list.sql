-- One row: a work that nobody models, with the `row` of `work_sets` that has chosen it.
WITH chosen AS (
    SELECT work, MIN(row) AS row FROM implied_choices
    GROUP BY work
)

SELECT k.work, k.set_name, k.title, k.section, k.name, k.unit, k.assumption, c.row
FROM implied_kinds AS k
LEFT JOIN chosen AS c ON c.work = k.work
ORDER BY k.row
