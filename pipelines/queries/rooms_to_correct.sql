-- One row: a room, with what a correction records of it. `rests_on_label` marks one that a row of the table
-- `apartments` adds to a unit by a provisional label.
WITH given_kinds AS (
    SELECT DISTINCT element FROM anchored_rooms
    WHERE fact = 'kind' AND role = 'room'
)

SELECT
    t.element,
    t.guid,
    t.building_name,
    t.storey_name,
    t.number,
    t.name,
    v.name AS presumed_name,
    t.area,
    t.x,
    t.y,
    t.z,
    d.outline,
    s.building,
    f.unit,
    CASE WHEN s.is_user_kind AND k.element IS NOT NULL THEN s.name_kind_in_apartment END AS own_kind,
    (f.source <> 'supplied' AND f.is_number_provisional AND p.label IS NOT NULL AND f.moved_by IS NULL) IS TRUE
        AS rests_on_label
FROM room_traits AS t
JOIN named_spaces AS s ON s.element = t.element
LEFT JOIN found_units AS f ON f.element = t.element
LEFT JOIN supplied_rooms AS p ON p.element = t.element
LEFT JOIN derived_elements AS d ON d.element = t.element
LEFT JOIN presumed_rooms AS v ON v.element = t.element
LEFT JOIN given_kinds AS k ON k.element = t.element
ORDER BY t.area DESC NULLS LAST, t.guid
