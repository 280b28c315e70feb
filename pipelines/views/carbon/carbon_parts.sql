-- One row: a material or layer of a new element, with the row of the user's table that names it. Air and what is not built are left out.
-- A name as typed comes before a pattern; an element with no material can be named by its type.
-- Key: element, position
WITH parts AS (
    SELECT
        m.element, m.guid, m.building, m.storey, m.position, k.material, m.material_group, m.is_bulk,
        m.area, COALESCE(m.volume, k.rough_volume) AS volume, m.element_volume,
        COALESCE(m.mass, k.rough_volume * m.density) AS mass, m.is_mass_declared, m.density, m.density_source, e.length,
        COALESCE(e.type_name, e.name) AS product, fold(COALESCE(m.material, e.type_name, e.name)) AS folded,
        -- IFC2X3 tells a pipe from a duct only by its type.
        CASE WHEN m.class IN ('IfcFlowSegment', 'IfcFlowFitting') THEN COALESCE(e.type_class, m.class) ELSE m.class END
            AS class
    FROM element_materials AS m
    JOIN element_quantities AS e ON e.element = m.element
    JOIN carbon_kinds AS k ON k.element = m.element AND k.position = m.position
    WHERE m.status = 'new' AND COALESCE(m.material_group, '') <> 'air'
        AND COALESCE(e.road_kind, '') NOT IN ('cut', 'ground', 'design_surface')
),

names AS (
    SELECT folded, MIN(user_row) AS user_row FROM carbon_user_factors
    GROUP BY folded
)

SELECT
    p.element, p.guid, p.building, p.storey, p.class, p.position, p.material, p.material_group, p.product,
    p.is_bulk, p.volume, p.area, p.length, p.mass, p.is_mass_declared, p.density, p.density_source,
    COALESCE(n.user_row, lookup('carbon_factors', 'row', 'material', p.material)) AS user_row,
    -- For the covered share only: materials with unknown shares weigh alike.
    CASE WHEN p.is_bulk THEN COALESCE(p.volume, p.element_volume / COUNT(*) OVER (PARTITION BY p.element)) END AS bulk
FROM parts AS p
LEFT JOIN names AS n ON n.folded = p.folded
