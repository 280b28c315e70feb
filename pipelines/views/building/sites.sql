-- One row: a site with a declared area, for each building on it. A site's area covers its plots.
-- Key: element, building
WITH declared AS (
    SELECT element, parent, ROUND(quantity(element, 'GrossArea'), 2) AS area
    FROM objects
    WHERE class = 'IfcSite' AND quantity_status(element, 'GrossArea') = 'model'
),

outermost AS (
    SELECT s.element, s.area
    FROM declared AS s
    LEFT JOIN declared AS whole ON whole.element = s.parent
    WHERE whole.element IS NULL
),

standing AS (
    SELECT building, site FROM buildings
    UNION
    SELECT b.building, plot.parent AS site
    FROM buildings AS b
    JOIN objects AS plot ON plot.element = b.site
)

SELECT s.element, b.building, s.area
FROM outermost AS s
LEFT JOIN standing AS b ON b.site = s.element
