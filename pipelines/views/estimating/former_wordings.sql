-- One row: an applied work under the name that version 0.2 gave it, by which users' stored norms and prices know it.
-- Until they have such a table, only the works of rules that keep their wording are here.
-- Casting that proved to be none has no row.
-- Key: element, layer, extra
WITH stored AS (
    SELECT COUNT(
        *) AS stored_rows FROM (
        SELECT name FROM prices
        UNION ALL
        SELECT name FROM norm_choices
    ) AS names
),

wanted_works AS (
    SELECT a.* FROM applied_works AS a CROSS JOIN stored AS s
    WHERE a.keeps_wording OR s.stored_rows > 0
),

pieces AS (
    SELECT
        p.*, a.extra, a.rule, a.unit, a.name AS own_name, a.wanted AS own_wanted,
        -- A slab that only now proves to lie on the ground has kept the formwork of its edges.
        CASE WHEN a.extra = 'опалубка' AND n.role IN ('ground_slab', 'raft') AND is_a(p.class, 'IfcSlab')
                AND COALESCE(p.predefined_type, '') <> 'BASESLAB'
                AND NOT matches(CONCAT_WS(' ', p.type_label, p.plain_name), '* по грунту *|* on grade *|* bodenplatte*')
                THEN 'опалубка торцов'
            ELSE a.extra
        END AS former_extra, n.make,
        a.is_user OR a.keeps_wording AS has_own_rule,
        fact(p.element, 'concrete_class') AS concrete_class,
        ROUND(1000 * fact_number(p.element, 'diameter')) AS diameter,
        COALESCE(
            CASE WHEN lookup('material_groups', 'is_user', 'material', p.material) THEN p.material_group END,
            lookup('former_groups', 'material_group', 'material', p.material),
            CASE WHEN p.layer = 0 AND p.material IS NULL THEN COALESCE(
                        CASE WHEN fact(p.element, 'concrete_class') IS NOT NULL THEN 'concrete' END,
                        lookup('former_groups', 'material_group', 'material', p.type_label)
                    )
            END
        ) AS known_group,
        matches(
            CONCAT_WS(' ', fact(p.element, 'former_method'), p.type_label, p.material),
            '* сборн*|* precast*|* prefab*|*fertigteil*'
        ) AS was_precast,
        f.sides, f.underside
    FROM wanted_works AS a
    JOIN work_pieces AS p ON p.element = a.element AND p.layer = a.layer
    JOIN piece_natures AS n ON n.element = a.element AND n.layer = a.layer
    LEFT JOIN formwork_faces AS f ON f.element = a.element
),

class_rules AS (
    SELECT c.piece_class, r.*, COALESCE(fold(r.extra), '') AS extra_key
    FROM (SELECT DISTINCT class AS piece_class FROM pieces) AS c
    CROSS JOIN former_works AS r
    WHERE is_a(c.piece_class, r.class)
),

chosen AS (
    SELECT p.element, p.layer, p.extra, MIN(r.row) AS row
    FROM pieces AS p
    JOIN class_rules AS r ON r.piece_class = p.class AND r.extra_key = p.former_extra
    WHERE NOT p.has_own_rule
        AND (r.predefined_type IS NULL OR matches(p.predefined_type, r.predefined_type))
        AND (
            r.type IS NULL
            OR matches(p.type_label, r.type)
            OR matches(p.type_name, r.type)
            OR matches(p.plain_name, r.type)
        )
        AND (r.material_group IS NULL OR matches(
            CASE WHEN p.known_group = 'concrete' AND p.was_precast THEN 'precast' ELSE p.known_group END,
            r.material_group
        ))
        AND (r.external IS NULL OR (CAST(r.external AS TEXT) IN ('да', 'true')) = p.is_external)
        AND evaluate(
            COALESCE(r.condition, '1'), 'объем', p.volume, 'площадь', p.area, 'длина', p.length, 'толщина', p.thickness,
            'поверхность', p.surface, 'масса', p.mass, 'бока', p.sides, 'низ', p.underside
        ) <> 0
    GROUP BY p.element, p.layer, p.extra
),

applied AS (
    SELECT
        p.*, COALESCE(r.name, p.own_name) AS name,
        CASE WHEN p.has_own_rule THEN p.own_wanted ELSE COALESCE(r.details, '') END AS wanted
    FROM pieces AS p
    LEFT JOIN chosen AS c ON c.element = p.element AND c.layer = p.layer AND c.extra = p.extra
    LEFT JOIN former_works AS r ON r.row = c.row
    WHERE p.has_own_rule OR r.unit = p.unit AND (p.make = 'cast' OR NOT matches(r.name, 'бетонирование *'))
),

parted AS (
    SELECT
        *,
        CASE WHEN matches(wanted, '* тип *') THEN type_label END AS type_part,
        CASE WHEN matches(wanted, '* материал *') THEN COALESCE(
                    material, CASE WHEN layer = 0 AND NOT matches(wanted, '* тип *|* сечение *') THEN type_label END
                )
        END AS material_part,
        CASE WHEN matches(wanted, '* материал *') AND known_group = 'concrete'
                AND STRPOS(fold(COALESCE(material, '')), fold(concrete_class)) = 0 THEN 'класс ' || concrete_class
        END AS class_part,
        CASE WHEN matches(wanted, '* толщина *') AND thickness >= 0.0005 THEN 1000 * thickness END AS millimetres,
        filled(CONCAT_WS(
            ', ',
            CASE WHEN matches(wanted, '* материал *') AND layer = 0 AND has_layers AND unit <> 'шт'
                    THEN 'вместе с другими слоями'
            END,
            CASE WHEN matches(wanted, '* сечение *') THEN COALESCE(
                        fact(element, 'nominal_size'),
                        CASE
                            WHEN diameter > 0 AND diameter < 5000 THEN 'диаметр ' || number_text(diameter) || ' мм'
                        END,
                        CASE WHEN is_a(class, 'IfcPipeSegment')
                                THEN 'диаметр по геометрии ' || number_text(1000 * surface / length / PI()) || ' мм'
                        END,
                        CASE WHEN NOT matches(wanted, '* тип *') THEN COALESCE(filled(profile), type_label) END
                    )
            END,
            CASE WHEN matches(wanted, '* арматура *') THEN fact(element, 'rebar_class') END,
            CASE WHEN matches(wanted, '* арматура *') THEN 'расход ' || number_text(rebar_ratio, 1) || ' кг/м³' END
        )) AS rest
    FROM applied
),

-- Version 0.1 wrote the `original` details, in the model's own spelling.
described AS (
    SELECT
        element, layer, extra, name, unit,
        filled(CONCAT_WS(
            ', ', tidy_name(type_part, millimetres), tidy_name(material_part, millimetres), class_part,
            'толщина ' || number_text(millimetres) || ' мм', rest
        )) AS details,
        filled(CONCAT_WS(', ', type_part, material_part, class_part, CASE WHEN NOT COALESCE(
                    layer > 0 AND regexp_extract(material, '(?i)толщ\D*(\d+) ?мм') = number_text(millimetres), FALSE
                ) THEN 'толщина ' || number_text(millimetres) || ' мм'
        END, rest)) AS original
    FROM parted
),

variants AS (
    SELECT name, unit, details, elements = 1 AND COUNT(*) OVER (PARTITION BY name, unit, elements) > 20 AS is_rare
    FROM (
        SELECT name, unit, details, COUNT(*) AS elements FROM described
        GROUP BY name, unit, details
    ) AS counted
)

SELECT
    d.element, d.layer, d.extra, d.name,
    CASE WHEN v.is_rare THEN 'единичные типоразмеры' ELSE d.details END AS details, d.original
FROM described AS d
LEFT JOIN variants AS v ON v.name = d.name AND v.unit = d.unit AND v.details = d.details
