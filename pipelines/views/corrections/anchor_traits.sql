-- One row: an element or a space, a copy too, with all that a correction knows it by in the next export. `namesakes`
-- counts those of its class and name, itself among them.
-- Key: element
WITH volumes AS (
    SELECT element, COALESCE(measured, value) AS volume FROM quantities
    WHERE name = 'NetVolume'
),

named AS (
    SELECT
        element, guid, file, storey, filled(name) AS name, filled(type_name) AS type_name,
        REPLACE(class, 'StandardCase', '') AS class
    FROM elements
    WHERE guid IS NOT NULL AND is_a(class, 'IfcElement|IfcSpace')
)

SELECT
    e.element, e.guid, e.storey, f.name AS file_name, filled(s.name) AS storey_name, e.class, e.name, e.type_name,
    COUNT(*) OVER (PARTITION BY e.class, e.name) AS namesakes, v.volume, h.x, h.y, h.z_min AS z
FROM named AS e
JOIN files AS f ON f.file = e.file
LEFT JOIN elements AS s ON s.element = e.storey
LEFT JOIN shapes AS h ON h.element = e.element
LEFT JOIN volumes AS v ON v.element = e.element
