-- One row: a stored row of a correction, with the state of that correction and the room that the row means now.
SELECT c.key, c.state, c.lacks, a.source, a.correction, a.fact, a.value, a.role, a.guid, a.element
FROM anchored_rooms AS a
JOIN correction_states AS c ON c.key = COALESCE(CAST(a.correction AS TEXT), CONCAT(a.source, ' ', a.guid))
ORDER BY a.anchor
