-- One row: a room with the quantities of its finishes, whether or not any work is stated for them.
-- Key: element
WITH sums AS (
    SELECT room, surface, CASE WHEN COUNT(amount) > 0 THEN ROUND(SUM(amount), 2) END AS amount, MIN(source) AS source
    FROM room_surfaces
    GROUP BY room, surface
),

sizes AS (
    SELECT room, MAX(CASE WHEN surface = 'floor' THEN amount END) AS floor_area,
        MAX(CASE WHEN surface = 'ceiling' THEN amount END) AS ceiling_area,
        MAX(CASE WHEN surface = 'wall' THEN amount END) AS wall_area,
        MAX(CASE WHEN surface = 'reveal' THEN amount END) AS reveal_area,
        MAX(CASE WHEN surface = 'skirting' THEN amount END) AS skirting_length,
        MAX(CASE WHEN source = 'floor' AND amount > 0 THEN 'Потолок принят по полу' END) AS ceiling_note,
        MAX(CASE WHEN source = 'declared' AND surface = 'wall' AND amount > 0 THEN 'Площадь стен заявлена в модели' END) AS wall_note
    FROM sums
    GROUP BY room
)

SELECT r.element, r.guid, r.building, r.storey, r.storey_name, r.elevation, r.number, r.name, r.kind, r.kind_title,
    s.floor_area, s.ceiling_area, s.wall_area, s.reveal_area, s.skirting_length,
    filled(CONCAT_WS('. ', s.ceiling_note, s.wall_note)) AS note
FROM rooms AS r JOIN sizes AS s ON s.room = r.element
