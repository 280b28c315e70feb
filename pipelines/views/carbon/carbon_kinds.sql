-- One row: a material or layer of a counted element that is built, with what it is whatever the model's language.
-- `words` are what the built-in factors are matched by. Layers with no shares get a `rough_volume` by typical thicknesses.
-- Key: element, position
WITH told AS (
    SELECT
        m.element, m.position, m.material, n.role, n.main_position = m.position AS is_main, n.make, n.type_label,
        CASE WHEN n.main_position = m.position THEN n.material_kind ELSE k.material_kind END AS kind,
        CASE WHEN n.main_position = m.position THEN n.grade ELSE k.grade END AS grade,
        CASE WHEN n.main_position = m.position THEN n.material_title END AS title,
        m.element_volume, g.thickness, m.is_bulk AND m.share IS NULL AND g.thickness IS NOT NULL
        AND is_a(m.class, 'IfcWall|IfcSlab|IfcRoof|IfcCovering|IfcFooting') AS is_typical,
        m.material_group = 'concrete' AND n.main_position = m.position AND n.make = 'precast' AS is_precast
    FROM element_materials AS m
    JOIN element_natures AS n ON n.element = m.element
    LEFT JOIN material_natures AS k ON k.material = m.material
    LEFT JOIN carbon_densities AS g ON g.material_group = m.material_group
    WHERE n.is_built
)

SELECT
    element,
    position,
    role,
    kind,
    grade,
    COALESCE(material, title) AS material,
    COALESCE(is_precast, FALSE) AS is_precast,
    filled(CONCAT_WS(' ', material, kind, CASE WHEN is_precast THEN 'сборный' END)) AS words,
    CASE WHEN MIN(CAST(is_typical AS INTEGER)) OVER (PARTITION BY element) = 1
            THEN element_volume * thickness / SUM(thickness) OVER (PARTITION BY element)
    END AS rough_volume
FROM told
