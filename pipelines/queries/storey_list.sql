-- One row: a storey, with the count of its rooms.
WITH room_counts AS (
    SELECT storey, COUNT(*) AS rooms FROM rooms
    GROUP BY storey
)

SELECT s.element, s.name, s.elevation, s.building, b.name AS building_name, COALESCE(r.rooms, 0) AS rooms
FROM storeys AS s
LEFT JOIN buildings AS b ON b.building = s.building
LEFT JOIN room_counts AS r ON r.storey = s.element
ORDER BY s.building, s.elevation, s.element
