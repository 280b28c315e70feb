-- One row: a type of floor on one storey, with the rooms that have it.
WITH in_rooms AS (
    SELECT f.storey, f.finish, f.layers, COALESCE(r.number, r.name, 'не указано') AS number, SUM(f.area) AS area,
        COUNT(f.area) AS measured, STRING_AGG(f.guid, ' ' ORDER BY f.guid) AS guids
    FROM room_finishes AS f
    LEFT JOIN rooms AS r ON r.element = f.room
    WHERE f.surface = 'floor'
    GROUP BY f.storey, f.finish, f.layers, COALESCE(r.number, r.name, 'не указано')
),

types AS (
    SELECT storey, finish, layers, STRING_AGG(number, ', ' ORDER BY sort_key(number)) AS rooms,
        CASE WHEN SUM(measured) > 0 THEN SUM(area) END AS area, STRING_AGG(guids, ' ' ORDER BY guids) AS guids
    FROM in_rooms
    GROUP BY storey, finish, layers
)

SELECT COALESCE(s.name, 'Вне этажей') AS storey_name, s.elevation, t.rooms, t.finish AS floor_type,
    CAST(NULL AS TEXT) AS diagram, t.layers, t.area, t.guids
FROM types AS t
LEFT JOIN storeys AS s ON s.element = t.storey
ORDER BY elevation, storey_name, floor_type, guids
