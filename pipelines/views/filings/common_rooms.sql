-- One row: a room that is common property: a common or technical room, or a parking aisle.
-- Key: element
SELECT element, guid, building, kind, number, name, storey_number, storey_name, elevation, entrance, area,
    CASE kind WHEN 'technical' THEN 'Техническое' ELSE 'Общественное' END AS purpose,
    CONCAT_WS(', ', storey_name, 'подъезд ' || entrance, 'помещение ' || number) AS place
FROM placed_rooms
WHERE kind IN ('common', 'technical', 'aisle')
