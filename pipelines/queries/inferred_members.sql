-- One row: a room of a unit that we inferred, or whose entrance, rooms or kinds we did.
WITH presumed AS (
    SELECT element, presumed_name FROM room_origins
    WHERE origin = 'walls' OR is_kind_inferred
)

SELECT r.unit, CONCAT_WS(' ', r.guid, u.kind, u.entrance, p.presumed_name, ';') AS mark
FROM rooms AS r
JOIN units AS u ON u.element = r.unit
LEFT JOIN presumed AS p ON p.element = r.element
WHERE u.method IS NOT NULL OR u.is_entrance_inferred OR p.element IS NOT NULL
ORDER BY mark
