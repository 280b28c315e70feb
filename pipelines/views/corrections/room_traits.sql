-- One row: an IfcSpace, with all that a correction knows it by in the next export.
-- Key: element
SELECT
    n.element, n.guid, filled(b.name) AS building_name, filled(s.name) AS storey_name, n.number, n.name,
    ROUND(quantity(n.element, 'NetFloorArea'), 2) AS area, ROUND(h.x, 2) AS x, ROUND(h.y, 2) AS y,
    ROUND(h.z_min, 2) AS z
FROM space_names AS n
LEFT JOIN objects AS b ON b.element = n.building
LEFT JOIN objects AS s ON s.element = n.storey
LEFT JOIN shapes AS h ON h.element = n.element
