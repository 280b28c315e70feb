-- One row: a site or a plot of it, for each building on it. A site with no building serves them all.
-- Key: element, building
WITH all_sites AS (
    SELECT element, parent FROM objects WHERE class = 'IfcSite'
)

SELECT site AS element, building FROM buildings WHERE site IS NOT NULL
UNION
SELECT s.element, b.building
FROM (SELECT element FROM all_sites WHERE element NOT IN (SELECT site FROM buildings WHERE site IS NOT NULL)) AS s
CROSS JOIN buildings AS b
