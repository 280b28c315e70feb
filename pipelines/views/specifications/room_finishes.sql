-- One row: a finish of a floor, wall or ceiling: a covering, else what a room's properties say of a surface that has
-- none. `room` is null for a covering that the model ties to no room.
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

covered AS (
    SELECT c.child AS element, MIN(c.parent) AS room
    FROM relations AS c
    JOIN rooms AS r ON r.element = c.parent
    WHERE c.kind = 'covering'
    GROUP BY c.child
),

coverings AS (
    SELECT i.element, i.guid, i.building, i.storey, COALESCE(r.element, c.room) AS room, i.name AS finish, l.layers,
        i.area,
        CASE WHEN i.predefined_type = 'FLOORING' THEN 'floor'
            WHEN i.predefined_type = 'CEILING' THEN 'ceiling'
            WHEN i.predefined_type = 'CLADDING' THEN 'wall'
            WHEN COALESCE(i.predefined_type, 'NOTDEFINED') NOT IN ('NOTDEFINED', 'USERDEFINED') THEN NULL
            WHEN matches(i.name, '* потол*|* ceiling*') THEN 'ceiling'
            WHEN matches(i.name, '* пол *|* пола *|* полы *|* floor*') THEN 'floor'
            WHEN matches(i.name, '* стен*|* штукатур*|* обои *|* wall *') THEN 'wall'
        END AS surface,
        FALSE AS is_by_floor
    FROM specified_items AS i
    LEFT JOIN rooms AS r ON r.element = i.space
    LEFT JOIN covered AS c ON c.element = i.element
    LEFT JOIN layers AS l ON l.element = i.element
    WHERE i.class = 'IfcCovering'
        AND (COALESCE(r.element, c.room) IS NOT NULL OR NOT COALESCE(fact_boolean(i.element, 'is_external'), FALSE))
),

stated AS (
    SELECT element, guid, building, storey, 'floor' AS surface, area, FALSE AS is_by_floor,
        fact(element, 'floor_finish') AS finish
    FROM rooms
    UNION ALL
    SELECT element, guid, building, storey, 'wall' AS surface, quantity(element, 'NetWallArea') AS area,
        FALSE AS is_by_floor, fact(element, 'wall_finish') AS finish
    FROM rooms
    UNION ALL
    SELECT element, guid, building, storey, 'ceiling' AS surface,
        COALESCE(quantity(element, 'NetCeilingArea'), area) AS area,
        quantity(element, 'NetCeilingArea') IS NULL AS is_by_floor,
        fact(element, 'ceiling_finish') AS finish
    FROM rooms
),

-- A covering in no room may be this room's, so on its storey the rooms' words would count the area twice.
unplaced AS (
    SELECT DISTINCT storey, surface FROM coverings WHERE room IS NULL
)

SELECT element, guid, building, storey, room, surface, finish, layers, ROUND(area, 2) AS area, is_by_floor
FROM coverings
WHERE surface IS NOT NULL
UNION ALL
SELECT s.element, s.guid, s.building, s.storey, s.element AS room, s.surface, s.finish, CAST(NULL AS TEXT) AS layers,
    ROUND(s.area, 2) AS area, s.is_by_floor
FROM stated AS s
ANTI JOIN coverings AS c ON c.room = s.element AND c.surface = s.surface
ANTI JOIN unplaced AS u ON u.storey = s.storey AND u.surface = s.surface
WHERE s.finish IS NOT NULL
