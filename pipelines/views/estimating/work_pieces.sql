-- One row: what a rule of `works` can be applied to: a whole element (`layer` 0), under its main material,
-- or one layer of a wall, slab, roof or covering whose layers have known shares.
-- Key: element, layer
WITH ranked_layers AS (
    SELECT
        m.element,
        m.material,
        m.profile,
        m.density,
        m.density_source,
        m.is_mass_declared,
        m.volume,
        m.area,
        m.thickness,
        m.mass,
        CASE WHEN m.position = n.main_position AND m.material_group = 'concrete' AND n.make = 'precast' THEN 'precast'
            ELSE m.material_group
        END AS material_group,
        ROW_NUMBER() OVER (PARTITION BY m.element ORDER BY m.position <> n.main_position, m.position) AS place
    FROM element_materials AS m
    JOIN element_natures AS n ON n.element = m.element
),

totals AS (
    SELECT
        element, COUNT(*) > 1 AS has_layers, COUNT(share) = COUNT(*) AS has_shares,
        CASE WHEN COUNT(mass) = COUNT(*) THEN SUM(mass) END AS mass,
        SUM(CASE WHEN material_group = 'air' THEN COALESCE(volume, 0.0) ELSE 0.0 END) AS air
    FROM element_materials
    GROUP BY element
),

wholes AS (
    SELECT
        e.element,
        e.status,
        CASE WHEN l.work_class = 'IfcBuildingElementProxy' THEN e.class ELSE l.work_class END AS class,
        e.volume - t.air AS volume,
        e.area, e.area_left, e.length, e.width, e.height, e.thickness,
        CASE
            WHEN e.whole_class = 'IfcCurtainWall' AND is_a(e.class, 'IfcMember') THEN 'MULLION'
            WHEN e.whole_class = 'IfcCurtainWall' AND is_a(e.class, 'IfcPlate') THEN 'CURTAIN_PANEL'
            WHEN e.whole_class = 'IfcRoof' AND is_a(e.class, 'IfcSlab') THEN 'ROOF'
            ELSE e.predefined_type
        END AS predefined_type,
        l.type_label, e.type_name, l.plain_name, e.road_kind, e.pieces,
        COALESCE(
            fact(e.element, 'work_code'),
            CASE WHEN NOT is_a(e.class, 'IfcReinforcingElement|IfcFastener|IfcMechanicalFastener|IfcDiscreteAccessory')
                    AND e.class <> 'IfcRailing' THEN fact(e.whole, 'work_code')
            END
        ) AS own_code,
        COALESCE(
            fact_boolean(e.element, 'is_external'), fact_boolean(e.whole, 'is_external'),
            CASE WHEN is_a(l.work_class, 'IfcWall|IfcDoor') THEN p.outer END
        ) AS is_external,
        t.has_layers AND t.has_shares AND is_a(l.work_class, 'IfcWall|IfcSlab|IfcRoof|IfcCovering') AS is_layered,
        t.has_layers,
        COALESCE(e.declared_mass, t.mass) AS mass
    FROM element_quantities AS e
    JOIN element_labels AS l ON l.element = e.element
    JOIN totals AS t ON t.element = e.element
    LEFT JOIN derived_places AS p ON p.element = e.element
),

sizes AS (
    SELECT
        w.element, CAST(0 AS BIGINT) AS layer, TRUE AS is_main_material, m.material, m.material_group, m.profile,
        m.density, m.density_source, m.is_mass_declared, w.volume, w.area, w.thickness, w.mass
    FROM wholes AS w
    JOIN ranked_layers AS m ON m.element = w.element
    WHERE m.place = 1
    UNION ALL
    SELECT
        w.element, CAST(m.place AS BIGINT) AS layer, m.place = 1 AS is_main_material, m.material, m.material_group,
        m.profile, m.density, m.density_source, m.is_mass_declared, m.volume, m.area, m.thickness, m.mass
    FROM wholes AS w
    JOIN ranked_layers AS m ON m.element = w.element
    WHERE w.is_layered
)

SELECT
    s.element, s.layer, w.is_layered, w.has_layers, s.is_main_material, w.status, w.class, w.predefined_type,
    w.type_label, w.type_name, w.plain_name, w.own_code, w.is_external, w.road_kind, w.pieces, s.material, s.profile,
    s.volume, s.area, w.length, w.width, w.height, s.thickness, s.mass, s.material_group,
    CASE WHEN s.density_source = 'typical' AND NOT s.is_mass_declared THEN s.density END AS typical_density,
    quantity(s.element, 'Perimeter') AS perimeter, w.area_left * quantity(s.element, 'OuterSurfaceArea') AS surface,
    b.ratio AS rebar_ratio,
    -- Pieces of one `kind` have the same class, names and material.
    CONCAT_WS(
        '|', w.status, w.class, COALESCE(w.predefined_type, ''), COALESCE(w.type_label, ''), COALESCE(w.plain_name, ''),
        COALESCE(w.type_name, ''), COALESCE(w.own_code, ''), COALESCE(CAST(w.is_external AS TEXT), ''),
        COALESCE(s.material, ''), COALESCE(s.material_group, ''), CAST(s.layer > 0 AS TEXT),
        CAST(w.is_layered AS TEXT), COALESCE(w.road_kind, '')
    ) AS kind
FROM sizes AS s
JOIN wholes AS w ON w.element = s.element
LEFT JOIN rebar_ratios AS b ON b.element = s.element
