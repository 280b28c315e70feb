-- One row: a room outside apartments, with its entrance, which a zone may give, and its ceiling height.
-- Key: element
WITH zoned AS (
    SELECT m.element, MIN(z.entrance) AS entrance
    FROM zone_members AS m
    JOIN zones AS z ON z.element = m.zone
    GROUP BY m.element
)

SELECT r.element, r.guid, r.building, r.kind, r.unit, r.number, r.name, r.storey, r.storey_number, r.storey_name,
    r.elevation, COALESCE(r.entrance, z.entrance) AS entrance, r.area,
    quantity(r.element, 'FinishCeilingHeight', 'Height') AS ceiling_height
FROM rooms AS r
LEFT JOIN zoned AS z ON z.element = r.element
WHERE NOT r.in_apartment
