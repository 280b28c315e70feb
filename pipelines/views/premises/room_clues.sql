-- One row: a room, with all that tells which unit it is in. The engine makes `found_units` from this view, the
-- table `connections` and the rooms' attributes, and labels new units in the order of these rows.
-- Key: element
SELECT
    r.element, r.building, r.file, r.storey, r.storey_number, r.elevation, r.is_above,
    -- The numbers that we give to derived rooms mark nothing.
    CASE WHEN d.element IS NULL THEN r.number END AS number,
    COALESCE(p.usage, r.usage) AS usage, r.outline, r.zones, r.entrance, r.unit, r.unit_kind, r.unit_number,
    r.unit_name, r.source, r.is_supplied, r.supplied_label, r.supplied_kind, r.supplied_entrance, p.home
FROM named_rooms AS r
LEFT JOIN presumed_rooms AS p ON p.element = r.element
LEFT JOIN derived_rooms AS d ON d.element = r.element
