-- One row: a finish of a floor, wall or ceiling: a covering, or the works that the bill takes from the room.
-- `room` is null for a covering that the model ties to no room.
-- Key: none; the parts of a surface that take the same work are rows of their own.
WITH distinct_layers AS (
    SELECT element, material, thickness, MIN(position) AS position
    FROM element_materials
    WHERE class = 'IfcCovering' AND material IS NOT NULL
    -- A list of materials without thicknesses names one for each solid of the body.
    GROUP BY element, material, thickness, CASE WHEN thickness IS NOT NULL THEN position END
),

layers AS (
    SELECT element,
        STRING_AGG(CONCAT(material, ' — ' || REPLACE(number_text(1000 * thickness, 1), ',0', '')),
            '; ' ORDER BY position)
            AS layers
    FROM distinct_layers
    GROUP BY element
),

works AS (
    SELECT room, guid, building, storey, surface, finish, place, MIN(source) AS source,
        CASE WHEN COUNT(amount) > 0 THEN ROUND(SUM(amount), 2) END AS area
    FROM room_works
    WHERE NOT is_modelled AND surface IN ('floor', 'wall', 'ceiling')
    GROUP BY room, guid, building, storey, surface, finish, place
)

SELECT c.element, c.guid, c.building, c.storey, c.room, c.surface, c.finish, l.layers, ROUND(c.area, 2) AS area,
    FALSE AS is_by_floor
FROM coverings AS c LEFT JOIN layers AS l ON l.element = c.element
WHERE c.surface IN ('floor', 'wall', 'ceiling')
UNION ALL
SELECT room AS element, guid, building, storey, room, surface, STRING_AGG(finish, '; ' ORDER BY place) AS finish,
    CAST(NULL AS TEXT) AS layers, area, source = 'floor' AS is_by_floor
FROM works
GROUP BY room, guid, building, storey, surface, area, source
