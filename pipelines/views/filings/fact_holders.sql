-- One row: a building, its site or the project, any of which may hold what the title block says.
-- Key: element, building
SELECT element, building FROM buildings
UNION
SELECT site AS element, building FROM buildings WHERE site IS NOT NULL
UNION
SELECT p.element, b.building
FROM (SELECT element FROM objects WHERE class = 'IfcProject') AS p
CROSS JOIN buildings AS b
