-- One row: the rooms of one kind and name, with the sizes of their surfaces.
WITH sums AS (
    SELECT
        kind, name, COUNT(*) AS rooms, SUM(floor_area) AS floor, SUM(wall_area) AS wall,
        SUM(ceiling_area) AS ceiling, SUM(reveal_area) AS reveal, SUM(skirting_length) AS skirting
    FROM room_sizes
    GROUP BY kind, name
)

SELECT s.kind, k.title, s.name, s.rooms, s.floor, s.wall, s.ceiling, s.reveal, s.skirting
FROM sums AS s
JOIN kinds AS k ON k.kind = s.kind
ORDER BY k.row, sort_key(s.name)
