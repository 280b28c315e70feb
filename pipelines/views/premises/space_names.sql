-- One row: an IfcSpace or a room that is derived from walls, with its number and its name.
-- Key: element
SELECT
    element, guid, building, storey, predefined_type, object_type, long_name, name AS ifc_name,
    COALESCE(fact(element, 'room_number'), filled(name)) AS number,
    -- COBie has no long name, and keeps the name in the description.
    COALESCE(
        fact(element, 'room_name'), filled(long_name),
        CASE WHEN name ~ '^\S*\d\S*$' THEN fact(element, 'description') END, filled(name)
    ) AS name
FROM objects
WHERE class = 'IfcSpace'
UNION ALL
SELECT
    element, guid, building, storey, CAST(NULL AS TEXT) AS predefined_type, CAST(NULL AS TEXT) AS object_type,
    CAST(NULL AS TEXT) AS long_name, CAST(NULL AS TEXT) AS ifc_name, number, 'Помещение' AS name
FROM derived_rooms
