-- One row: a room's ceiling finish beside its wall finish; a room with several takes several rows.
WITH sums AS (
    SELECT storey, room, surface,
        CASE WHEN STRPOS(layers, finish) = 1 THEN layers ELSE CONCAT_WS('. ', finish, layers) END AS finish,
        CASE WHEN COUNT(area) > 0 THEN SUM(area) END AS area,
        MAX(CASE WHEN is_by_floor THEN 'Площадь потолка принята по площади пола' END) AS note,
        STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM room_finishes
    WHERE surface <> 'floor'
    GROUP BY storey, room, surface, finish, layers
),

numbered AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY storey, room, surface ORDER BY finish) AS line FROM sums
),

paired AS (
    SELECT storey, room, line, MAX(note) AS note, STRING_AGG(guids, ' ' ORDER BY surface) AS guids,
        MAX(CASE WHEN surface = 'ceiling' THEN finish END) AS ceiling,
        MAX(CASE WHEN surface = 'ceiling' THEN area END) AS ceiling_area,
        MAX(CASE WHEN surface = 'wall' THEN finish END) AS walls,
        MAX(CASE WHEN surface = 'wall' THEN area END) AS walls_area
    FROM numbered
    GROUP BY storey, room, line
)

SELECT COALESCE(s.name, 'Вне этажей') AS storey_name, s.elevation, p.line,
    CASE WHEN p.room IS NULL THEN 'Помещение не указано' ELSE CONCAT_WS(' ', r.number, r.name) END AS room_name,
    p.ceiling, p.ceiling_area, p.walls, p.walls_area, p.note, p.guids
FROM paired AS p
LEFT JOIN rooms AS r ON r.element = p.room
LEFT JOIN storeys AS s ON s.element = p.storey
ORDER BY elevation, storey_name, sort_key(room_name), line, guids
