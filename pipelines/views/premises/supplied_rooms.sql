-- One row: a room that the user's table `apartments` lists, with its first fitting row. Linked copies of a floor
-- share GlobalIds, and then the storey tells them apart.
WITH fitting AS (
    SELECT r.element, t.row, filled(t.apartment) AS label, t.kind, filled(t.entrance) AS entrance,
        CASE WHEN fold(t.storey) = fold(s.name) THEN 0 ELSE 1 END AS remoteness
    FROM supplied_apartments AS t
    JOIN room_statements AS r ON r.guid = t.guid
    LEFT JOIN storeys AS s ON s.element = r.storey
)

SELECT element, row, label, kind, entrance
FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY element ORDER BY remoteness, row) AS place FROM fitting) AS ranked
WHERE place = 1
