-- One row: a building whose walls, columns, doors and windows show how far its storeys' elevations are from the
-- project's coordinates. They are the same, unless most of those stand elsewhere.
-- Key: building
WITH upright AS (
    SELECT p.building, h.z_min - s.elevation AS rise
    FROM physical_elements AS p
    JOIN shapes AS h ON h.element = p.element
    JOIN storeys AS s ON s.element = p.storey
    WHERE
        h.z_min IS NOT NULL AND s.elevation IS NOT NULL AND p.road_kind IS NULL AND p.whole IS NULL
        AND is_a(p.class, 'IfcWall|IfcColumn|IfcDoor|IfcWindow')
)

SELECT building, CASE WHEN AVG(CAST(ABS(rise) < 1.5 AS DOUBLE)) >= 0.5 THEN 0.0 ELSE MEDIAN(rise) END AS datum
FROM upright
GROUP BY building
