-- One row: a room of a unit that we inferred, or whose entrance we did.
SELECT r.unit, CONCAT_WS(' ', r.guid, u.kind, u.entrance, ';') AS mark
FROM rooms AS r
JOIN units AS u ON u.element = r.unit
WHERE u.method IS NOT NULL OR u.is_entrance_inferred
ORDER BY mark
