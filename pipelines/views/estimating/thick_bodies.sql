-- One row: a layer of a wall or slab whose body is thicker than its layers together, as when one is laid to falls.
-- `share` is its share of the volume where the excess goes to the fill, screed or insulation of a slab; else null.
-- Key: element, position
WITH layers AS (
    SELECT e.element, e.building, e.class, e.volume, e.volume / e.area AS mean_thickness, m.position, m.thickness,
        SUM(m.thickness) OVER (PARTITION BY e.element) AS set_thickness, COUNT(*) OVER (PARTITION BY e.element) AS layers,
        CASE lookup('grouped_materials', 'material_group', 'material', m.material)
            WHEN 'fill' THEN 1 WHEN 'light_concrete' THEN 1 WHEN 'mortar' THEN 2 WHEN 'insulation' THEN 3
        END AS aptness
    FROM element_quantities AS e
    JOIN material_layers AS m ON m.element = e.element
    WHERE is_a(e.class, 'IfcWall|IfcSlab|IfcRoof|IfcCovering') AND e.area > 0 AND m.thickness > 0 AND NOT m.has_own_volume
),

thick AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY element ORDER BY inaptness, position) AS place,
        MIN(aptness) OVER (PARTITION BY element) IS NOT NULL AND NOT is_a(class, 'IfcWall') AS has_falls
    FROM (SELECT *, COALESCE(aptness, 9) AS inaptness FROM layers) AS weighed
    WHERE layers > 1 AND mean_thickness > 1.05 * set_thickness + 0.002
)

SELECT element, building, position, has_falls, volume * (1 - set_thickness / mean_thickness) AS excess,
    CASE WHEN has_falls THEN (thickness + CASE WHEN place = 1 THEN mean_thickness - set_thickness ELSE 0.0 END) / mean_thickness END AS share
FROM thick
