-- One row: a room of a non-residential premise. `premise` is its commercial unit, or else the room itself.
-- Key: element
SELECT *, CASE WHEN kind = 'commercial' THEN COALESCE(unit, element) ELSE element END AS premise
FROM placed_rooms
WHERE kind IN ('commercial', 'storeroom', 'parking')
