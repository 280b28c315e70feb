-- One row: an IFC alignment that a LandXML file has too, under its name or with its length. The LandXML one counts,
-- since it has the chainage and the profile.
-- Key: element
WITH listed AS (
    SELECT element, class, fold(name) AS name, quantity(element, 'Length') AS length
    FROM objects WHERE class IN ('Alignment', 'IfcAlignment')
)

SELECT i.element, MIN(x.element) AS other
FROM (SELECT * FROM listed WHERE class = 'IfcAlignment') AS i
CROSS JOIN (SELECT * FROM listed WHERE class = 'Alignment') AS x
WHERE i.name = x.name OR ABS(i.length - x.length) < 0.01
GROUP BY i.element
