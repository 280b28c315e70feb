-- One row: a space.
SELECT r.name, r.created_by, r.created_on, r.category, f.name AS floor_name,
    COALESCE(s.name, fact(s.element, 'description')) AS description, r.ext_system, r.ext_object, r.ext_identifier,
    fact(s.element, 'room_tag') AS room_tag,
    COALESCE(quantity(s.element, 'FinishCeilingHeight'), s.height) AS usable_height,
    quantity(s.element, 'GrossFloorArea') AS gross_area, ROUND(s.exact_area, setting('area_decimals')) AS net_area
FROM spaces AS s
JOIN cobie_rows AS r ON r.element = s.element
LEFT JOIN cobie_rows AS f ON f.element = s.storey
ORDER BY sort_key(name), name
