-- One row: a resource of a row of `norm_positions`. A norm may list one code twice, under two names. `rate` is null where the norm
-- leaves it to the design.
-- Key: bill, number, turn, row
WITH listed AS (
    SELECT
        l.bill, l.building, l.number, l.turn, l.norm_quantity, r.row, r.resource, r.name, r.unit, r.rate, r.position,
        r.row - r.position AS delivery,
        CASE WHEN r.resource ~ '^[1-4](-|$)' THEN 1 WHEN r.resource ~ '^91\.' THEN 2 ELSE 3 END AS kind
    FROM norm_positions AS l
    JOIN norm_rates AS r ON r.norm = l.rates_code
),

compared AS (
    SELECT
        *, MIN(delivery) OVER (PARTITION BY bill, number, turn) AS first_delivery,
        MIN(row) OVER (PARTITION BY bill, number, turn, resource, name) AS first_namesake,
        COUNT(*) OVER (PARTITION BY bill, number, turn, resource)
        - COUNT(position) OVER (PARTITION BY bill, number, turn, resource) AS typed_rows
    FROM listed
),

-- The same base given twice repeats its rates, and a sheet's rate stands for the base's.
once AS (
    SELECT
        *,
        MAX(CAST(resource ~ '^[1-3]-' AS INTEGER)) OVER (PARTITION BY bill, number, turn) = 1 AS has_graded_labour
    FROM compared
    WHERE CASE WHEN position IS NULL THEN row = first_namesake ELSE delivery = first_delivery AND typed_rows = 0 END
),

names AS (
    SELECT code, MIN(name) AS name, MIN(unit) AS unit FROM norm_resources
    GROUP BY code
)

SELECT
    k.bill, k.building, k.number, k.turn, k.row, k.resource, k.kind, k.rate, k.rate * k.norm_quantity AS quantity,
    CASE k.resource
        WHEN '1' THEN 'Затраты труда рабочих'
        WHEN '2' THEN 'Затраты труда машинистов'
        ELSE COALESCE(k.name, n.name, k.resource)
    END AS name,
    COALESCE(k.unit, n.unit, CASE k.kind WHEN 1 THEN 'чел.-ч' WHEN 2 THEN 'маш.-ч' END) AS unit
FROM once AS k
LEFT JOIN names AS n ON n.code = k.resource
-- The code 1 is the total of the labour that is listed by grades.
WHERE k.resource <> '1' OR NOT k.has_graded_labour
