-- One row: what a rule of `works` can be applied to: a whole element (`layer` 0), under its main material,
-- or one layer of a wall, slab, roof or covering whose layers have known shares.
-- Key: element, layer
WITH weighed_layers AS (
    SELECT
        element, position, share, material, material_group, profile, density, density_source, is_mass_declared,
        volume, area, thickness, mass,
        CASE
            WHEN material_group IN ('concrete', 'light_concrete', 'blocks', 'brick') THEN 0
            WHEN material IS NULL OR material_group = 'air' THEN 3
            WHEN material_group IN ('framing', 'paint', 'plaster', 'membrane') THEN 2
            ELSE 1
        END AS weakness
    FROM element_materials
),

-- The main material is the strongest, and among equals the one that there is most of.
ranked_layers AS (
    SELECT *, ROW_NUMBER() OVER (PARTITION BY element ORDER BY weakness, COALESCE(share, 0.0) DESC, position) AS place
    FROM weighed_layers
),

totals AS (
    SELECT
        element, COUNT(*) > 1 AS has_layers, COUNT(share) = COUNT(*) AS has_shares,
        CASE WHEN COUNT(mass) = COUNT(*) THEN SUM(mass) END AS mass,
        SUM(CASE WHEN material_group = 'air' THEN COALESCE(volume, 0.0) ELSE 0.0 END) AS air
    FROM element_materials
    GROUP BY element
),

-- A part is worked like its wall or slab; a generic IFC2X3 class is narrowed by its type.
classed AS (
    SELECT
        *,
        CASE
            WHEN class = 'IfcBuildingElementPart' THEN COALESCE(whole_class, class)
            WHEN is_a(regexp_extract(type_class, '^(.+)Type$'), class) THEN regexp_extract(type_class, '^(.+)Type$')
            ELSE class
        END AS work_class,
        -- Exporters end a name with the element's own number.
        COALESCE(regexp_extract(name, '^(.*?\pL.*?)(?::\d{5,}(?::\d+)?|\s*[-#_]\s*\d+)?$'), filled(object_type))
            AS plain_name,
        NOT is_a(class, 'IfcReinforcingElement|IfcFastener|IfcMechanicalFastener|IfcDiscreteAccessory|IfcRailing')
            AS follows_whole
    FROM element_quantities
),

-- Revit names an element Family:Type, which says more than the type's name alone.
named AS (
    SELECT
        *,
        CASE
            WHEN regexp_extract(plain_name, ':([^:]+)$') = type_name THEN plain_name
            ELSE COALESCE(filled(type_name), plain_name)
        END AS label
    FROM classed
),

-- It often repeats the last part.
labelled AS (
    SELECT
        *,
        CASE
            WHEN regexp_extract(label, '([^:]+):[^:]+$') = regexp_extract(label, ':([^:]+)$')
                THEN regexp_extract(label, '^(.+):[^:]+$')
            ELSE label
        END AS type_label
    FROM named
),

wholes AS (
    SELECT
        e.element, e.status, e.work_class AS class, e.volume - t.air AS volume,
        e.area, e.area_left, e.length, e.width, e.height, e.thickness,
        CASE
            WHEN e.whole_class = 'IfcCurtainWall' AND is_a(e.class, 'IfcMember') THEN 'MULLION'
            WHEN e.whole_class = 'IfcCurtainWall' AND is_a(e.class, 'IfcPlate') THEN 'CURTAIN_PANEL'
            WHEN e.whole_class = 'IfcRoof' AND is_a(e.class, 'IfcSlab') THEN 'ROOF'
            ELSE e.predefined_type
        END AS predefined_type,
        e.type_label, e.type_name, e.plain_name, e.road_kind, e.pieces,
        COALESCE(fact(e.element, 'work_code'), CASE WHEN e.follows_whole THEN fact(e.whole, 'work_code') END)
            AS own_code,
        COALESCE(
            fact_boolean(e.element, 'is_external'), fact_boolean(e.whole, 'is_external'),
            CASE WHEN is_a(e.work_class, 'IfcWall|IfcDoor') THEN p.outer END
        ) AS is_external,
        t.has_layers AND t.has_shares AND is_a(e.work_class, 'IfcWall|IfcSlab|IfcRoof|IfcCovering') AS is_layered,
        t.has_layers,
        COALESCE(e.declared_mass, t.mass) AS mass
    FROM labelled AS e
    JOIN totals AS t ON t.element = e.element
    LEFT JOIN derived_places AS p ON p.element = e.element
),

whole_sizes AS (
    SELECT
        w.element, CAST(0 AS BIGINT) AS layer, TRUE AS is_main_material, m.material, m.material_group, m.profile,
        m.density, m.density_source, m.is_mass_declared, w.volume, w.area, w.thickness, w.mass
    FROM wholes AS w
    JOIN ranked_layers AS m ON m.element = w.element
    WHERE m.place = 1
),

layer_sizes AS (
    SELECT
        w.element, CAST(m.place AS BIGINT) AS layer, m.place = 1 AS is_main_material, m.material, m.material_group,
        m.profile, m.density, m.density_source, m.is_mass_declared, m.volume, m.area, m.thickness, m.mass
    FROM wholes AS w
    JOIN ranked_layers AS m ON m.element = w.element
    WHERE w.is_layered
),

sizes AS (
    SELECT * FROM whole_sizes
    UNION ALL
    SELECT * FROM layer_sizes
),

-- With no material, the concrete class or the type's name still says what kind of work it is.
pieces AS (
    SELECT
        s.*, w.status, w.class, w.predefined_type, w.type_label, w.type_name, w.plain_name, w.own_code,
        w.is_external, w.is_layered, w.has_layers, w.area_left, w.length, w.width, w.height, w.road_kind, w.pieces,
        b.ratio AS rebar_ratio,
        COALESCE(s.material_group, CASE WHEN s.layer = 0 AND s.material IS NULL THEN COALESCE(
                    CASE WHEN fact(s.element, 'concrete_class') IS NOT NULL THEN 'concrete' END,
                    lookup('grouped_materials', 'material_group', 'material', w.type_label)
                )
        END) AS known_group,
        CONCAT_WS(' ', fact(s.element, 'casting_method'), w.type_label, s.material) AS wording
    FROM sizes AS s
    JOIN wholes AS w ON w.element = s.element
    LEFT JOIN rebar_ratios AS b ON b.element = s.element
)

SELECT
    element, layer, is_layered, has_layers, is_main_material, status, class, predefined_type, type_label,
    type_name, plain_name, own_code, is_external, road_kind, pieces,
    material, profile, volume, area, length, width, height, thickness, mass,
    CASE WHEN known_group = 'concrete' AND matches(wording, '* сборн*|* precast*|* prefab*|*fertigteil*')
            THEN 'precast'
        ELSE known_group
    END AS material_group,
    CASE WHEN density_source = 'typical' AND NOT is_mass_declared THEN density END AS typical_density,
    quantity(element, 'Perimeter') AS perimeter, area_left * quantity(element, 'OuterSurfaceArea') AS surface,
    rebar_ratio,
    -- Pieces of one `kind` meet the same rules.
    CONCAT_WS(
        '|', status, class, COALESCE(predefined_type, ''), COALESCE(type_label, ''), COALESCE(plain_name, ''),
        COALESCE(type_name, ''), COALESCE(own_code, ''), COALESCE(CAST(is_external AS TEXT), ''),
        COALESCE(material, ''), COALESCE(known_group, ''), wording, CAST(layer > 0 AS TEXT),
        CAST(is_layered AS TEXT), COALESCE(road_kind, '')
    ) AS kind
FROM pieces
