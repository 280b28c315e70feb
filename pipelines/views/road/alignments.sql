-- One row: an alignment. `length` is measured where it can be, and `start` is its first chainage, both in metres.
-- Key: element
WITH lengths AS (
    SELECT element, declared, measured FROM quantities WHERE name = 'Length'
),

-- A referent's place is not read, so it gives the start only when it is the sole one or says zero.
referents AS (
    SELECT parent AS element, MIN(station) AS station
    FROM (
        SELECT parent, fact_number(element, 'station') AS station
        FROM objects WHERE class = 'IfcReferent' AND predefined_type = 'STATION'
    ) AS stations
    GROUP BY parent
    HAVING COUNT(*) = 1 OR MIN(station) = 0
)

SELECT o.element, o.guid, COALESCE(filled(o.name), filled(o.long_name), 'Без имени') AS name,
    ROUND(COALESCE(l.measured, l.declared), 3) AS length, ROUND(l.declared, 3) AS declared_length,
    CASE WHEN ABS(l.measured - l.declared) > 0.01 THEN ROUND(l.measured - l.declared, 3) END AS difference,
    CASE WHEN l.measured IS NULL THEN 'model' ELSE 'measured' END AS status,
    COALESCE(fact_number(o.element, 'start_station'), r.station) AS start,
    COALESCE(fact(o.element, 'road_category'), fact(o.parent, 'road_category')) AS category,
    matches(fact(o.element, 'status'), 'existing|abandoned|destroyed') AS is_existing
FROM objects AS o
LEFT JOIN lengths AS l ON l.element = o.element
LEFT JOIN referents AS r ON r.element = o.element
ANTI JOIN alignment_copies AS c ON c.element = o.element
WHERE o.class IN ('Alignment', 'IfcAlignment')
