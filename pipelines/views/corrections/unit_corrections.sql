-- One row: a room that a correction speaks of, in the order in which `found_units` makes them. A `kind` has the value
-- that the room ends up with.
-- Key: anchor
SELECT
    a.anchor, a.correction, a.fact, a.role, a.element,
    CASE WHEN a.fact <> 'kind' THEN a.value WHEN s.is_user_kind THEN s.name_kind_in_apartment END AS value
FROM anchored_rooms AS a
LEFT JOIN named_spaces AS s ON s.element = a.element
WHERE a.fact <> 'listing'
ORDER BY a.correction NULLS FIRST, a.role, a.anchor
