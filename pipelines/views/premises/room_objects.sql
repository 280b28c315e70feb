-- One row: an element, or a room that is derived from walls, which counts as a space of its building's file.
-- Key: element
SELECT element, file, guid, class, name, long_name, type_name, building, storey FROM objects
UNION ALL
SELECT
    d.element, b.file, d.guid, 'IfcSpace' AS class, d.number AS name, 'Помещение' AS long_name,
    CAST(NULL AS TEXT) AS type_name, d.building, d.storey
FROM derived_rooms AS d
JOIN objects AS b ON b.element = d.building
