-- One row: the measured outline of a wall, slab, roof or room that shapes a building.
-- Key: element
SELECT o.element, o.building, o.storey, h.z_min, h.z_max, h.outline,
    CASE WHEN is_a(o.class, 'IfcSlab|IfcRoof') THEN 'slab' WHEN o.class = 'IfcSpace' THEN 'room' ELSE 'wall' END AS kind,
    COALESCE(r.is_summer, FALSE) AS is_summer
FROM objects AS o
JOIN shapes AS h ON h.element = o.element
LEFT JOIN rooms AS r ON r.element = o.element
WHERE h.outline IS NOT NULL AND (is_a(o.class, 'IfcWall|IfcCurtainWall|IfcSlab|IfcRoof') OR r.element IS NOT NULL)
