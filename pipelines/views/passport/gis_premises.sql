-- One row: a premise for ГИС ЖКХ, whose request has no place for parking spaces. Common property has
-- no cadastral number of its own, though models give it the building's.
-- Key: element
SELECT p.element, p.guid, p.building, p.category, p.group_title, p.number, p.entrance, p.storey_number, p.area,
    p.living_area, p.rooms, p.category = 'common' AS is_common,
    CASE WHEN p.category <> 'common' THEN p.cadastral_number END AS cadastral_number,
    uuid(CONCAT_WS(' ', p.category, p.guid, p.number)) AS transport_guid
FROM premises AS p
WHERE p.category NOT IN ('parking', 'unknown')
