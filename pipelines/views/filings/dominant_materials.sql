-- One row: an element of the material that dominates, by volume, a building's outer `walls`, its
-- `frame` or its `floors`. Basement walls are concrete whatever the house is, and are left out.
WITH parts AS (
    SELECT c.element, c.building, COALESCE(c.type_name, c.name) AS type_name,
        CASE
            WHEN is_a(c.class, 'IfcSlab') THEN CASE WHEN COALESCE(c.predefined_type, '') NOT IN ('BASESLAB', 'LANDING', 'ROOF') THEN 'floors' END
            WHEN is_a(c.class, 'IfcColumn') THEN 'frame'
            WHEN NOT COALESCE(s.is_above, TRUE) OR c.predefined_type = 'PARAPET' THEN NULL
            WHEN COALESCE(fact_boolean(c.element, 'is_external'), matches(c.type_name, '* наружн*|* внешн*|* exterior *')) THEN 'walls'
            WHEN c.predefined_type = 'SHEAR' OR matches(c.type_name, '* пилон*|* монолит*') THEN 'frame'
        END AS role
    FROM construction AS c
    LEFT JOIN storeys AS s ON s.element = c.storey
    WHERE is_a(c.class, 'IfcWall|IfcColumn|IfcSlab')
),

layers AS (
    SELECT p.element, p.building, p.role,
        lookup('bearing_materials', 'family', 'material', COALESCE(m.material, p.type_name), 'type', p.type_name) AS family,
        COALESCE(quantity(p.element, 'NetVolume', 'GrossVolume'), 1.0) * COALESCE(m.share, 1.0) AS weight
    FROM parts AS p
    LEFT JOIN materials AS m ON m.element = p.element
    WHERE p.role IS NOT NULL
),

weighed AS (
    SELECT *, -SUM(weight) OVER (PARTITION BY building, role, family) AS lightness
    FROM layers
    WHERE family <> 'other' AND (role <> 'frame' OR family <> 'masonry')
),

ranked AS (
    SELECT *, FIRST_VALUE(family) OVER (PARTITION BY building, role ORDER BY lightness, family) AS dominant FROM weighed
)

SELECT DISTINCT element, building, role, family FROM ranked WHERE family = dominant
