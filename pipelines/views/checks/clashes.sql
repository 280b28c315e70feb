-- One row: a clash: a service through the structure or through another, or a door or window that a wall blocks.
-- Key: element, other
SELECT
    c.element, c.other, c.cause, k.title AS reason, k.row AS cause_order, c.guid, c.other_guid, c.building, c.storey,
    s.name AS storey_name, s.elevation, c.volume, c.x, c.y, c.z,
    CONCAT_WS(' ', c.role_title, '«' || tidy_name(c.label) || '»') AS name,
    CONCAT_WS(' ', c.other_role_title, '«' || tidy_name(c.other_label) || '»') AS other_name
FROM clash_candidates AS c
JOIN clash_causes AS k ON k.cause = c.cause
LEFT JOIN storeys AS s ON s.element = c.storey
WHERE c.volume IS NOT NULL
