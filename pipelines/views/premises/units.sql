-- One row: an apartment or a commercial unit, placed on its lowest storey.
-- Key: element
WITH lowest AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY unit ORDER BY height_order, element) AS place
    FROM (
        SELECT *, COALESCE(elevation, 1000000.0) AS height_order FROM rooms
        WHERE unit IS NOT NULL
    ) AS r
),

entrances AS (
    SELECT unit, MIN(entrance) AS entrance, MAX(unit_status) AS status, MAX(unit_note) AS note
    FROM rooms
    WHERE unit IS NOT NULL
    GROUP BY unit
)

SELECT
    l.unit AS element, o.guid, l.building, l.unit_kind AS kind, l.unit_number AS number,
    l.unit_name AS name, l.storey, l.storey_number, l.storey_name, l.elevation, e.entrance,
    -- Linked copies of a floor share GlobalIds.
    CASE WHEN COUNT(*) OVER (PARTITION BY o.guid) = 1 AND o.guid IS NOT NULL THEN o.guid
        ELSE CONCAT(o.guid, '#', CAST(l.unit AS TEXT))
    END AS unit_id,
    u.unit_label AS label, u.source, u.method, e.status, e.note,
    u.is_number_provisional, u.is_entrance_inferred, u.is_entrance_provisional
FROM (
    SELECT * FROM lowest
    WHERE place = 1
) AS l
JOIN room_units AS u ON u.element = l.element
JOIN entrances AS e ON e.unit = l.unit
JOIN room_objects AS o ON o.element = l.unit
