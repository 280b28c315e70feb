-- One row: a resource of a line's norm. `rate` is null where the norm leaves it to the design.
-- Key: bill, number, row
WITH kinds_of AS (
    SELECT l.bill, l.building, l.number, l.norm_quantity, r.row, r.resource, r.rate,
        CASE WHEN r.resource ~ '^[1-4](-|$)' THEN 1 WHEN r.resource ~ '^91\.' THEN 2 ELSE 3 END AS kind
    FROM line_norms AS l JOIN norm_rates AS r ON r.norm = l.rates_code
),

-- The same base given twice repeats its rates.
once AS (
    SELECT * FROM (SELECT *, MIN(row) OVER (PARTITION BY bill, number, resource) AS first_row FROM kinds_of) AS counted
    WHERE row = first_row
),

names AS (
    SELECT code, MIN(name) AS name, MIN(unit) AS unit FROM norm_resources GROUP BY code
)

SELECT k.bill, k.building, k.number, k.row, k.resource, k.kind, k.rate, k.rate * k.norm_quantity AS quantity,
    CASE WHEN k.resource = '2' THEN 'Затраты труда машинистов' WHEN k.resource = '1' THEN 'Затраты труда рабочих'
        ELSE COALESCE(n.name, k.resource) END AS name,
    COALESCE(n.unit, CASE k.kind WHEN 1 THEN 'чел.-ч' WHEN 2 THEN 'маш.-ч' END) AS unit
FROM once AS k LEFT JOIN names AS n ON n.code = k.resource
