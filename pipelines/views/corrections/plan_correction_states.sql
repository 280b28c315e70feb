-- One row: a correction of rooms, of units or of outlines, as in `correction_states`, with its place.
-- Key: key
WITH both_kinds AS (
    SELECT key, correction, state, lacks, title, cause, element FROM correction_states
    UNION ALL
    SELECT key, correction, state, CAST(NULL AS TEXT) AS lacks, title, cause, element FROM room_edit_states
)

SELECT c.key, c.correction, c.state, c.lacks, c.title, c.cause, c.element, r.building, r.storey
FROM both_kinds AS c
LEFT JOIN space_names AS r ON r.element = c.element
