-- One row: a room that the user's table `apartments` lists, with its first fitting row. Linked copies of a floor
-- share GlobalIds, and then the storey tells them apart.
-- Key: element
WITH by_guid AS (
    SELECT r.element, t.row, CASE WHEN fold(t.storey) = fold(s.name) THEN 0 ELSE 1 END AS remoteness
    FROM supplied_apartments AS t
    JOIN room_statements AS r ON r.guid = t.guid
    LEFT JOIN storeys AS s ON s.element = r.storey
),

found_again AS (
    SELECT a.element, a.row, 2 AS remoteness
    FROM anchored_rooms AS a
    SEMI JOIN room_statements AS r ON r.element = a.element
    WHERE a.fact = 'listing' AND a.way <> 'guid'
),

fitting AS (
    SELECT * FROM by_guid
    UNION ALL
    SELECT * FROM found_again
),

ranked AS (
    SELECT element, row, ROW_NUMBER() OVER (PARTITION BY element ORDER BY remoteness, row) AS place FROM fitting
)

SELECT r.element, r.row, filled(t.apartment) AS label, t.kind, filled(t.entrance) AS entrance
FROM ranked AS r
JOIN supplied_apartments AS t ON t.row = r.row
WHERE r.place = 1
