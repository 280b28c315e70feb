-- One row: a physical element with its main material: the user's, else its strongest and thickest layer, else what a
-- property or its name says. `main_position` is that layer's place in `material_layers`.
-- Key: element
WITH layers AS (
    SELECT
        m.element, m.position, n.material, n.material_group, COALESCE(m.share, m.thickness, 0.0) AS share,
        CASE
            WHEN n.is_blank THEN 4
            WHEN n.material_group IN ('concrete', 'light_concrete', 'blocks', 'brick') THEN 0
            WHEN n.material_group = 'air' THEN 3
            WHEN n.material_group IN ('insulation', 'membrane', 'paint', 'plaster') THEN 2
            -- A window is known by its frame.
            WHEN n.material_group = 'glass' THEN 2
            ELSE 1
        END AS weakness,
        matches(n.material, '* зона *|* clearance *') AS is_zone,
        COALESCE(n.material_kind IN ('песок', 'щебень', 'гравий', 'грунт'), FALSE) AS is_bedding
    FROM (SELECT element, position, share, thickness, filled(material) AS material FROM material_layers) AS m
    JOIN material_natures AS n ON n.material = m.material
),

ranked AS (
    SELECT
        element, position, material, weakness,
        ROW_NUMBER() OVER (PARTITION BY element ORDER BY weakness, share DESC, position) AS place,
        MAX(CAST(is_zone AS INTEGER)) OVER (PARTITION BY element) = 1 AS has_zone,
        MIN(CAST(is_zone AS INTEGER)) OVER (PARTITION BY element) = 1 AS is_all_zone,
        MAX(CAST(is_bedding AS INTEGER)) OVER (PARTITION BY element) = 1 AS has_bedding
    FROM layers
),

main AS (
    SELECT element, position, material, weakness, has_zone, is_all_zone, has_bedding FROM ranked
    WHERE place = 1
),

-- Rebar, fittings and railings are not made of their host's material.
hosted AS (
    SELECT
        *,
        CASE WHEN NOT is_a(class, 'IfcReinforcingElement|IfcFastener|IfcMechanicalFastener|IfcDiscreteAccessory')
                AND (class <> 'IfcRailing' OR whole_class = 'IfcRailing') THEN whole
        END AS host,
        is_a(work_class, 'IfcWall|IfcSlab|IfcRoof|IfcColumn|IfcBeam|IfcMember|IfcPlate|IfcFooting|IfcPile|IfcCovering')
        OR is_a(work_class, 'IfcStair|IfcStairFlight|IfcRamp|IfcRampFlight|IfcPipeSegment|IfcDuctSegment|IfcRailing')
            AS is_named_by_material
    FROM element_labels
),

stated AS (
    SELECT
        l.element, l.type_label, l.plain_name, l.is_named_by_material, u.material AS supplied,
        COALESCE(own.position, above.position, 1) AS main_position,
        COALESCE(own.material, above.material) AS modelled,
        COALESCE(own.weakness, above.weakness, 4) < 4 AS is_modelled,
        COALESCE(own.has_zone AND own.weakness = 4, FALSE) AS has_zone,
        COALESCE(own.is_all_zone, FALSE) AS is_zone,
        COALESCE(own.has_bedding, FALSE) AS has_bedding,
        fact(l.element, 'material') AS property,
        COALESCE(fact(l.element, 'concrete_class'), fact(l.host, 'concrete_class')) AS concrete_class
    FROM hosted AS l
    LEFT JOIN main AS own ON own.element = l.element
    LEFT JOIN main AS above ON above.element = l.host
    LEFT JOIN supplied_natures AS u ON u.element = l.element
),

chosen AS (
    SELECT *, COALESCE(supplied, CASE WHEN is_modelled THEN modelled END, property, modelled) AS material FROM stated
),

-- With no telling material, the class of concrete or the name still says what kind it is.
guessed AS (
    SELECT
        c.*,
        n.material_group,
        n.material_kind,
        n.material_title,
        n.grade,
        COALESCE(n.is_by_category, FALSE) AS is_by_category,
        CASE
            WHEN n.material_group IS NOT NULL OR c.supplied IS NOT NULL THEN NULL
            WHEN c.concrete_class IS NOT NULL THEN 'бетон'
            WHEN n.material_title IS NULL AND c.is_named_by_material THEN CONCAT_WS(' ', c.type_label, c.plain_name)
        END AS clue
    FROM chosen AS c
    LEFT JOIN material_natures AS n ON n.material = c.material
),

clued AS (
    SELECT
        *,
        NULLIF(lookup('titled_materials', 'material_group', 'material', clue), 'air') AS clue_group,
        NULLIF(lookup('titled_materials', 'title', 'material', clue), 'воздушный зазор') AS clue_kind
    FROM guessed
),

graded AS (
    SELECT
        *,
        CASE WHEN COALESCE(
                    material_group, clue_group
                ) = 'concrete'
                THEN COALESCE(
                        concrete_class,
                        regexp_extract(type_label, '(?:^|[^\pL\d])([BВ](?:7[.,]5|[1-6][05])|C\d{2}/\d{2})(?:\D|$)')
                    )
            WHEN COALESCE(material_group, clue_group) = 'steel' THEN fact(element, 'steel_grade')
        END AS stated_grade
    FROM clued
)

SELECT
    element, main_position, material, has_zone, is_zone, has_bedding,
    COALESCE(material_group, clue_group) AS material_group,
    COALESCE(material_kind, clue_kind) AS material_kind,
    COALESCE(grade, stated_grade) AS grade,
    filled(CONCAT_WS(' ', COALESCE(material_title, clue_kind), CASE WHEN grade IS NULL THEN stated_grade END))
        AS material_title,
    CASE
        WHEN supplied IS NOT NULL THEN 'user'
        WHEN clue_group IS NOT NULL AND concrete_class IS NOT NULL THEN 'property'
        WHEN clue_group IS NOT NULL THEN 'name'
        WHEN is_modelled THEN 'material'
        WHEN material_title IS NOT NULL THEN 'property'
    END AS material_source,
    CASE
        WHEN supplied IS NOT NULL THEN 'задан вами'
        WHEN clue_group IS NOT NULL AND concrete_class IS NOT NULL THEN 'указан класс бетона ' || concrete_class
        WHEN clue_group IS NOT NULL THEN CONCAT('по названию «', COALESCE(type_label, plain_name), '»')
        WHEN is_by_category THEN CONCAT('по категории материала «', material, '»')
        WHEN is_modelled THEN CONCAT('материал в модели: «', material, '»')
        WHEN material_title IS NOT NULL THEN CONCAT('свойство «Материал»: «', material, '»')
        WHEN material IS NOT NULL THEN CONCAT('«', material, '» не называет материала')
        ELSE 'в модели не указан'
    END AS material_evidence
FROM graded
