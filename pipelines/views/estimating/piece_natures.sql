-- One row: a row of `work_pieces` with what `element_natures` says of it. A layer other than the main one has the make
-- of its own material. Pieces of one `nature` meet the same rules.
-- Key: element, layer
WITH joined AS (
    SELECT
        p.element, p.layer, p.kind,
        CASE WHEN NOT p.is_main_material AND n.role = 'wall' AND p.material_group IN ('brick', 'blocks')
                AND (p.material <> n.material OR p.thickness <= 0.125) THEN 'facing'
            ELSE n.role
        END AS role,
        n.role_title, n.mark, n.is_underground, n.is_external, s.system,
        s.system_kind, s.system_title,
        CASE WHEN r.element IS NULL THEN p.length ELSE r.length END AS length,
        CASE
            WHEN r.element IS NOT NULL THEN NULL WHEN p.is_main_material THEN n.material_kind ELSE m.material_kind
        END AS material_kind,
        CASE WHEN p.is_main_material THEN n.material_title ELSE m.material_title END AS material_title,
        CASE
            WHEN p.is_main_material THEN n.make
            WHEN p.material_group IN ('brick', 'blocks', 'stone') THEN 'laid'
            WHEN p.material_group = 'light_concrete' AND n.role IN ('wall', 'partition', 'parapet') THEN 'laid'
            WHEN p.material_group IN ('concrete', 'light_concrete')
                THEN CASE WHEN n.make = 'precast' AND is_a(p.class, 'IfcWall') THEN 'precast' ELSE 'cast' END
            WHEN p.material_group = 'wood' THEN 'timber'
            ELSE 'fitted'
        END AS make
    FROM work_pieces AS p
    JOIN element_natures AS n ON n.element = p.element
    LEFT JOIN material_natures AS m ON m.material = p.material
    LEFT JOIN element_systems AS s ON s.element = p.element
    LEFT JOIN railing_lengths AS r ON r.element = p.element
)

SELECT
    element,
    layer,
    role,
    role_title,
    make,
    mark,
    is_underground,
    is_external,
    system,
    system_kind,
    system_title,
    length,
    material_kind, material_title,
    CONCAT_WS(
        '|', kind, role, COALESCE(make, ''), CAST(is_underground AS TEXT), COALESCE(CAST(is_external AS TEXT), ''),
        COALESCE(system, '')
    ) AS nature
FROM joined
