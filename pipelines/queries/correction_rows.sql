-- One row: a stored row of a correction, with the state of that correction and the room that the row means now. An edit
-- of outlines has one row for all its points.
WITH stored AS (
    SELECT c.key, c.state, c.lacks, a.source, a.correction, a.fact, a.value, a.role, a.guid, a.element, a.anchor
    FROM anchored_rooms AS a
    JOIN correction_states AS c ON c.key = COALESCE(CAST(a.correction AS TEXT), CONCAT(a.source, ' ', a.guid))
    UNION ALL
    SELECT
        key, state, CAST(NULL AS TEXT) AS lacks, 'plan_corrections' AS source, correction, fact,
        CAST(NULL AS TEXT) AS value, 'point' AS role, CAST(NULL AS TEXT) AS guid, element, 0 AS anchor
    FROM room_edit_states
)

SELECT key, state, lacks, source, correction, fact, value, role, guid, element FROM stored
ORDER BY anchor
