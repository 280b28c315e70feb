-- One row: a new element's volume that no named material accounts for.
-- Key: element
SELECT element, building, has_material, volume
FROM (
    SELECT element, building, COUNT(material) > 0 AS has_material,
        MAX(element_volume) - SUM(CASE WHEN material IS NULL THEN 0.0 ELSE COALESCE(volume, 0.0) END) AS volume
    FROM element_materials
    WHERE status = 'new' AND is_bulk
    GROUP BY element, building
) AS remainders
WHERE volume > 0.000001
