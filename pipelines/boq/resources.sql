-- One row: a resource of all the lines that have norms.
SELECT
    CASE kind WHEN 1 THEN 'Затраты труда' WHEN 2 THEN 'Машины и механизмы' ELSE 'Материалы' END AS "group",
    code,
    name,
    unit,
    quantity, 'По проекту, в количество не вошло: поз. ' || filled(by_design) AS note
FROM (
    SELECT
        kind, resource AS code, name, unit, CASE WHEN COUNT(quantity) > 0 THEN SUM(quantity) END AS quantity,
        STRING_AGG(CASE WHEN rate IS NULL THEN CAST(number AS TEXT) END, ', ' ORDER BY number) AS by_design
    FROM line_resources
    WHERE bill IN (SELECT MIN(bill) FROM bills)
    GROUP BY kind, resource, name, unit
) AS sums
ORDER BY kind, sort_key(code), name
