-- One row: an amount that a bill takes from an element or from a line of `manual_works`. `line_key` is the same for
-- all the items of a line: the code and unit, or without a code the wording and unit.
WITH items AS (
    SELECT w.element, w.guid, f.name AS file_name, CAST(NULL AS DOUBLE) AS page, CAST(w.building AS BIGINT) AS place,
        w.storey, w.building_section, w.division, CAST(w.rule AS BIGINT) AS rule, w.section, w.work_code, w.name,
        w.details, w.unit, w.formula, w.factor, w.amount, w.typical_density, w.comment
    FROM element_works AS w
    JOIN files AS f ON f.file = w.file
    WHERE w.is_billed
    UNION ALL
    SELECT NULL AS element, NULL AS guid, COALESCE(m.file_name, '—') AS file_name, m.page,
        CAST(b.building AS BIGINT) AS place, NULL AS storey, NULL AS building_section, NULL AS division,
        CAST(m.row AS BIGINT) + 1000000 AS rule, COALESCE(m.section, 'Прочие работы') AS section, m.work_code, m.name,
        NULL AS details, m.unit, m.quantity AS formula, 1.0 AS factor, evaluate(m.quantity) AS amount,
        NULL AS typical_density, m.comment
    FROM (SELECT *, fold(building_name) AS building_key FROM manual_works) AS m
    LEFT JOIN (SELECT fold(name) AS building_key, MIN(building) AS building FROM buildings GROUP BY 1) AS b
        ON b.building_key = m.building_key
),

keyed AS (
    SELECT *, amount * factor AS quantity,
        CONCAT_WS('|', unit, COALESCE(fold(work_code), CONCAT_WS('|', section, name, details))) AS line_key
    FROM items
    WHERE amount IS NOT NULL
)

SELECT b.bill, b.building, k.* FROM keyed AS k CROSS JOIN (SELECT bill, building FROM bills WHERE bill = 0) AS b
UNION ALL
SELECT b.bill, b.building, k.* FROM keyed AS k JOIN bills AS b ON b.building = k.place
