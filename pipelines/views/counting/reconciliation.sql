-- One row: a physical element, with where its `volume` went: into lines of the bill (`billed`), to others (`deducted`),
-- to its own parts (`in_parts`), or out of the bill for a stated reason (`left_out`). What remains is `unexplained`, and
-- an element that `is_lost` is named nowhere at all.
-- Key: element
WITH printed AS (
    SELECT DISTINCT i.element
    FROM bill_items AS i
    JOIN bill_lines AS l ON l.bill = i.bill AND l.line_key = i.line_key
    WHERE i.bill = 0 AND l.quantity > 0
),

-- Formwork and the like are further works on a volume, and hold none of it.
main_works AS (
    SELECT
        w.element, w.layer, COALESCE(w.volume, 0.0) AS volume, w.is_billed AND p.element IS NOT NULL AS is_billed,
        w.factor = 0 AS is_excluded, MIN(w.layer) OVER (PARTITION BY w.element) = 0 AS is_whole
    FROM element_works AS w
    LEFT JOIN printed AS p ON p.element = w.element
    WHERE w.extra = ''
),

works AS (
    SELECT
        element, SUM(CASE WHEN is_billed THEN volume ELSE 0.0 END) AS billed,
        SUM(CASE WHEN is_excluded THEN volume ELSE 0.0 END) AS excluded,
        MAX(CAST(is_whole AS INTEGER)) = 1 AS is_whole
    FROM main_works
    WHERE layer = 0 OR NOT is_whole
    GROUP BY element
),

gaps_of_air AS (
    SELECT element, SUM(volume) AS volume FROM element_materials
    WHERE material_group = 'air'
    GROUP BY element
),

adjusted AS (
    SELECT element, SUM(volume) AS volume, MAX(CAST(cause NOT IN ('overlap', 'no_opening') AS INTEGER)) = 1 AS is_merged
    FROM adjustments
    GROUP BY element
),

parts AS (
    SELECT whole AS element, CASE WHEN COUNT(volume) = COUNT(*) THEN SUM(volume) END AS volume
    FROM physical_elements
    WHERE whole IS NOT NULL
    GROUP BY whole
),

sized AS (
    SELECT
        p.element, p.guid, p.building, p.class, COALESCE(e.volume + e.deducted_volume, p.volume, 0.0) AS volume,
        COALESCE(w.billed, 0.0) AS billed, a.volume AS adjusted, COALESCE(a.is_merged, FALSE) AS is_merged,
        s.element IS NOT NULL AS is_split, t.volume AS parts_volume, l.element IS NOT NULL AS is_left_out,
        i.element IS NOT NULL AS is_printed,
        CASE WHEN w.is_whole THEN COALESCE(g.volume, 0.0) + w.excluded
            ELSE GREATEST(COALESCE(g.volume, 0.0), COALESCE(w.excluded, 0.0))
        END AS unbuilt
    FROM physical_elements AS p
    LEFT JOIN element_quantities AS e ON e.element = p.element
    LEFT JOIN works AS w ON w.element = p.element
    LEFT JOIN gaps_of_air AS g ON g.element = p.element
    LEFT JOIN adjusted AS a ON a.element = p.element
    LEFT JOIN split_assemblies AS s ON s.element = p.element
    LEFT JOIN parts AS t ON t.element = p.element
    LEFT JOIN elements_left_out AS l ON l.element = p.element
    LEFT JOIN printed AS i ON i.element = p.element
),

spent AS (
    SELECT
        element, guid, building, class, volume, billed, is_left_out, unbuilt, is_split,
        NOT(is_printed OR is_left_out) AS is_lost,
        CASE WHEN is_merged THEN volume ELSE COALESCE(adjusted, 0.0) END AS deducted,
        -- A curtain wall's own volume is the room that it takes.
        CASE WHEN NOT is_split THEN 0.0
            WHEN is_a(class, 'IfcCurtainWall|IfcDoor|IfcWindow|IfcRailing') THEN volume
            ELSE LEAST(volume, COALESCE(parts_volume, volume))
        END AS in_parts
    FROM sized
),

closed AS (
    SELECT
        element, guid, building, class, volume, billed, deducted, in_parts, is_lost, is_split,
        CASE WHEN is_left_out AND NOT is_split THEN volume - deducted - billed ELSE unbuilt END AS left_out
    FROM spent
)

SELECT
    element, guid, building, class, volume, billed, deducted, in_parts, left_out,
    ROUND(volume - billed - deducted - in_parts - left_out, 6) AS unexplained, is_lost, is_split
FROM closed
