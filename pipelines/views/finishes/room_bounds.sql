-- One row: an element that a room may meet, with the `base` that it offers to a finish, and the finish that it carries
-- already on a wall, a floor and a ceiling: 0 none, 1 an undercoat (plaster, screed), 2 a top coat, 3 a ceiling that hangs.
-- Key: element
WITH placed AS (
    SELECT
        *,
        -- What lies beyond a wall's insulation is its facade.
        is_a(class, 'IfcWall')
        AND COALESCE((position - insulation_at) * (insulation_at - core_at) > 0, FALSE) AS is_facade
    FROM (
        SELECT
            element, class, position, material, material_group,
            MIN(CASE WHEN material_group = 'insulation' THEN position END) OVER (PARTITION BY element) AS insulation_at,
            MIN(CASE WHEN material_group IN ('concrete', 'light_concrete', 'blocks', 'brick') THEN position END)
                OVER (PARTITION BY element) AS core_at
        FROM element_materials
    ) AS ordered
),

coats AS (
    SELECT
        element,
        MAX(
            CASE WHEN is_facade THEN 0 WHEN
                    material_group IN ('paint', 'tile') OR matches(material, '* декоративн*')
                    THEN 2
                WHEN material_group IN ('plaster', 'mortar') THEN 1 ELSE 0
            END
        ) AS on_wall,
        MAX(CASE WHEN material_group IN ('tile', 'flooring') THEN 2 WHEN material_group = 'mortar' THEN 1 ELSE 0 END)
            AS on_floor,
        MAX(CASE WHEN material_group = 'paint' THEN 2 WHEN material_group = 'plaster' THEN 1 ELSE 0 END) AS on_ceiling
    FROM placed
    GROUP BY element
),

known AS (
    SELECT
        p.element,
        p.class,
        p.predefined_type,
        p.material_group,
        c.on_wall,
        c.on_floor,
        c.on_ceiling,
        p.status = 'new' AS is_new,
        -- A covering is a top coat unless its material says otherwise.
        p.class = 'IfcCovering'
        AND COALESCE(p.material_group, '') NOT IN ('plaster', 'mortar', 'insulation', 'membrane', 'concrete')
        AND COALESCE(p.predefined_type, '') NOT IN ('INSULATION', 'MEMBRANE', 'ROOFING', 'SKIRTINGBOARD', 'MOLDING')
            AS is_top,
        -- Ceilings are also drawn as thin slabs and as proxies, and their tiles may be of mineral wool.
        COALESCE(p.material_group, '') NOT IN ('paint', 'plaster', 'mortar', 'concrete', 'precast', 'light_concrete')
        AND COALESCE(
            p.predefined_type = 'CEILING'
            OR matches(p.type_label, '* потол*|* ceiling*|* unterdecke*|* abhangdecke*|* plafond*')
            OR p.material_group = 'drywall' AND p.thickness < 0.15, FALSE
        ) AS is_hung
    FROM work_pieces AS p JOIN coats AS c ON c.element = p.element
    WHERE p.layer = 0 AND p.status <> 'demolish'
)

SELECT
    element,
    CASE WHEN material_group IS NOT NULL THEN lookup('finish_bases', 'base', 'material_group', material_group) END
        AS base,
    COALESCE(
        CASE WHEN material_group IS NOT NULL THEN lookup('finish_bases', 'row', 'material_group', material_group) END,
        99
    )
        AS base_order,
    COALESCE(material_group = 'glass', FALSE) OR is_a(class, 'IfcCurtainWall|IfcPlate|IfcMember') AS is_glazing,
    CASE WHEN NOT is_new OR is_a(class, 'IfcSlab|IfcRoof') THEN 0 WHEN is_top THEN 2 ELSE on_wall END AS on_wall,
    CASE WHEN NOT is_new OR predefined_type = 'CEILING' THEN 0 WHEN is_top THEN 2 ELSE on_floor END AS on_floor,
    CASE
        WHEN NOT is_new OR predefined_type = 'FLOORING' THEN 0 WHEN is_hung THEN 3 WHEN is_top THEN 2 ELSE on_ceiling
    END AS on_ceiling
FROM known
