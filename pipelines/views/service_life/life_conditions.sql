-- One row: a factor, grade, utilisation or starting date that holds for an element with a stated life: its own,
-- else that of the nearest of its assembly, space, storey, building, site and project.
-- Key: element, key
WITH given AS (
    SELECT element AS holder, key, is_own, text, number, low, high, mean
    FROM facts_service_life
    WHERE entry = 1 AND key NOT IN ('service_life', 'service_life_duration', 'service_life_kind')
),

projects AS (
    SELECT file, MIN(element) AS project FROM elements WHERE class = 'IfcProject' GROUP BY file
),

placed AS (
    SELECT o.element, o.parent, o.space, o.storey, o.building, o.site, p.project
    FROM objects AS o
    SEMI JOIN stated_lives AS l ON l.element = o.element
    LEFT JOIN projects AS p ON p.file = o.file
),

holders AS (
    SELECT element, element AS holder, 0 AS distance FROM placed
    UNION ALL SELECT element, parent AS holder, 1 AS distance FROM placed
    UNION ALL SELECT element, space AS holder, 2 AS distance FROM placed
    UNION ALL SELECT element, storey AS holder, 3 AS distance FROM placed
    UNION ALL SELECT element, building AS holder, 4 AS distance FROM placed
    UNION ALL SELECT element, site AS holder, 5 AS distance FROM placed
    UNION ALL SELECT element, project AS holder, 6 AS distance FROM placed
),

ranked AS (
    SELECT h.element, g.key, g.is_own, g.text, g.number, g.low, g.high, g.mean,
        ROW_NUMBER() OVER (PARTITION BY h.element, g.key ORDER BY h.distance) AS place
    FROM holders AS h
    JOIN given AS g ON g.holder = h.holder
    -- The utilisation that a life was tested at belongs to the product, not to its place.
    WHERE h.distance = 0 OR g.key <> 'service_life_use'
)

SELECT element, key, is_own, text, number, low, high, mean FROM ranked WHERE place = 1
