-- One row: a part of an assembly that stands wholly on another storey than the model gives it, with that storey. A
-- stair or a curtain wall is tied to one storey, however many it passes.
-- Key: element
WITH placed AS (
    SELECT p.element, p.building, p.storey, p.class, p.whole, s.elevation, h.z_min, h.z_max
    FROM physical_elements AS p
    JOIN shapes AS h ON h.element = p.element
    JOIN storeys AS s ON s.element = p.storey
    WHERE h.z_min IS NOT NULL AND s.elevation IS NOT NULL AND p.road_kind IS NULL AND p.whole IS NOT NULL
),

parts AS (
    SELECT
        p.element, p.building, p.storey, p.elevation, p.z_max - COALESCE(d.datum, 0.0) AS top,
        p.z_min - COALESCE(d.datum, 0.0) AS bottom
    FROM placed AS p
    LEFT JOIN storey_datums AS d ON d.building = p.building
    WHERE NOT is_a(p.class, 'IfcFooting|IfcPile')
),

levels AS (
    SELECT element, building, elevation FROM storeys
    WHERE kind <> 'level' AND elevation IS NOT NULL
),

-- Half levels and the levels of other sections are passed over.
candidates AS (
    SELECT
        p.element, p.storey, p.elevation AS own_elevation, p.top, p.bottom, l.element AS level, l.elevation,
        ROW_NUMBER() OVER (PARTITION BY p.element ORDER BY l.elevation DESC, l.element) AS place
    FROM parts AS p
    JOIN levels AS l ON l.building = p.building
    WHERE
        l.elevation < p.bottom + 0.3 AND l.elevation < p.top
        AND (ABS(l.elevation - p.elevation) > 2 OR l.element = p.storey)
)

SELECT element, level AS storey FROM candidates
WHERE place = 1
    AND level <> storey
    AND (
        elevation > own_elevation
        OR top < own_elevation - 0.6
        OR bottom < own_elevation - 1.5 AND top < own_elevation + 0.05
    )
