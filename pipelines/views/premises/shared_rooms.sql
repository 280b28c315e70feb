-- One row: a room outside apartments, with how sure that is. Where living rooms belong to no
-- apartment, neither do their corridors and storerooms.
-- Key: element
WITH strays AS (
    SELECT DISTINCT COALESCE(building, 0) AS place FROM rooms WHERE kind = 'living' AND NOT in_apartment
),

outside AS (
    SELECT element, building, COALESCE(building, 0) AS place, kind, area, unit_status, unit_note
    FROM rooms WHERE NOT in_apartment
)

SELECT r.element, r.building, r.kind, r.area,
    CASE WHEN s.place IS NOT NULL THEN 'estimated' ELSE r.unit_status END AS status,
    CASE WHEN s.place IS NOT NULL AND r.area IS NOT NULL
        THEN 'Есть жилые комнаты вне квартир, поэтому сюда могли попасть коридоры, санузлы и кладовые квартир.'
        WHEN r.area IS NOT NULL THEN r.unit_note
    END AS note
FROM outside AS r
LEFT JOIN strays AS s ON s.place = r.place
