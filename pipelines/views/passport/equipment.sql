-- One row: an element of the engineering systems, whether or not the model puts it in one.
-- Key: element
WITH placed AS (
    SELECT element, MIN(system) AS system FROM system_members GROUP BY element
)

SELECT c.element, c.building, COALESCE(p.system, 'Вне систем') AS system, c.class,
    COALESCE(filled(c.type_name), regexp_extract(c.name, '^(.+):\d+$'), filled(c.name)) AS name,
    COALESCE(fact(c.element, 'element_code'), fact(c.whole, 'element_code')) AS code
FROM construction AS c
LEFT JOIN placed AS p ON p.element = c.element
WHERE is_a(c.class, 'IfcDistributionElement|IfcVibrationIsolator|IfcMechanicalFastener|IfcChimney')
