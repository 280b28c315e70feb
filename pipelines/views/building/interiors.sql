-- One row: a storey or space, except the storeys that only stand for the parts of a road.
-- Key: element
SELECT o.element, o.building
FROM objects AS o
ANTI JOIN road_buildings AS r ON r.element = o.building
WHERE o.class IN ('IfcBuildingStorey', 'IfcSpace')
