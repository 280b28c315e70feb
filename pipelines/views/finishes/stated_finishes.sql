-- One row: what is said of one surface of a room: by the user's row for its name, else by the room's own property, else
-- by the user's row for its kind or for all rooms. `works` is null where it says that there are none.
-- Key: room, surface
WITH fitting AS (
    SELECT k.kind, k.name_key, f.surface, f.works, f.row, f.line,
        CASE WHEN f.name IS NOT NULL THEN 1 WHEN f.kind IS NOT NULL THEN 3 ELSE 4 END AS way
    FROM (SELECT DISTINCT kind, COALESCE(name, '') AS name_key FROM rooms) AS k
    CROSS JOIN finish_rules AS f
    WHERE COALESCE(f.kind = k.kind, TRUE) AND (f.name IS NULL OR matches(k.name_key, f.name))
),

said AS (
    SELECT r.element AS room, f.surface, f.works, f.way, f.row, f.line
    FROM (SELECT element, kind, COALESCE(name, '') AS name_key FROM rooms) AS r
    JOIN fitting AS f ON f.kind = r.kind AND f.name_key = r.name_key
    UNION ALL
    SELECT room, surface, works, 2 AS way, NULL AS row, NULL AS line FROM (
        SELECT element AS room, 'floor' AS surface, fact(element, 'floor_finish') AS works FROM rooms
        UNION ALL SELECT element AS room, 'wall' AS surface, fact(element, 'wall_finish') AS works FROM rooms
        UNION ALL SELECT element AS room, 'ceiling' AS surface, fact(element, 'ceiling_finish') AS works FROM rooms
        UNION ALL SELECT element AS room, 'skirting' AS surface, fact(element, 'skirting_finish') AS works FROM rooms
    ) AS properties
    WHERE works IS NOT NULL
)

SELECT room, surface, line, CASE WHEN NOT matches(works, 'нет|без отделки|не требуется|none|n a|0') THEN works END AS works
FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY room, surface ORDER BY way, row) AS place FROM said) AS ranked
WHERE place = 1
