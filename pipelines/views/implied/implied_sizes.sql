-- One row: the sizes that the works which nobody models go by. There is no row until one of those works is chosen, and
-- then nothing is worked out.
-- Key: none; there is one row at most.
WITH chosen AS (
    SELECT row, work FROM implied_choices
    WHERE fault IS NULL
),

given AS (
    SELECT c.size, LAST(c.value) AS value
    FROM implied_conditions AS c
    SEMI JOIN chosen AS w ON w.row = c.row
    GROUP BY c.size
),

sizes AS (
    SELECT d.size, COALESCE(g.value, to_number(CAST(d.usual AS TEXT))) AS value
    FROM implied_defaults AS d
    LEFT JOIN given AS g ON g.size = d.size
),

turned AS (
    SELECT
        MAX(CASE WHEN size = 'pit_slope' THEN value END) AS pit_slope,
        MAX(CASE WHEN size = 'pit_clearance' THEN value END) AS pit_clearance,
        MAX(CASE WHEN size = 'blinding_thickness' THEN value END) AS blinding_thickness,
        MAX(CASE WHEN size = 'blind_area_width' THEN value END) AS blind_area_width,
        MAX(CASE WHEN size = 'lintel_bearing' THEN value END) AS lintel_bearing
    FROM sizes
),

counted AS (
    SELECT
        COUNT(*) AS works, MAX(CAST(work = 'blinding' AS INTEGER)) = 1 AS has_blinding,
        MAX(CAST(work = 'lintels' AS INTEGER)) = 1 AS has_lintels,
        MAX(CAST(work IN ('lintels', 'sills', 'flashings') AS INTEGER)) = 1 AS has_openings,
        MAX(CAST(work IN ('side_waterproofing', 'level_waterproofing') AS INTEGER)) = 1 AS has_waterproofing
    FROM chosen
)

SELECT
    t.pit_slope, t.pit_clearance, t.blinding_thickness, t.blind_area_width, t.lintel_bearing, c.has_blinding,
    c.has_lintels, c.has_openings, c.has_waterproofing
FROM turned AS t
CROSS JOIN counted AS c
WHERE c.works > 0
