-- One row: a room whose kind the user set on a plan, or in a row of `room_kinds` whose GlobalId it no longer has.
-- Key: element
WITH ranked AS (
    SELECT
        a.element, a.value AS kind, a.anchor,
        ROW_NUMBER() OVER (PARTITION BY a.element ORDER BY a.correction DESC NULLS LAST, a.row) AS place
    FROM anchored_rooms AS a
    SEMI JOIN kinds AS k ON k.kind = a.value
    WHERE a.fact = 'kind' AND a.role = 'room' AND a.element IS NOT NULL
        AND (a.correction IS NOT NULL OR a.way <> 'guid')
)

SELECT element, kind, anchor FROM ranked
WHERE place = 1
