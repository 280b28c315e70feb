-- One row: a work on an element or on one of its layers. `is_billed` is false where a rule excludes it (a factor of 0)
-- or gives no amount. An element is billed whole when it has a code or a user's rule that names no material, and then
-- only its finishing layers are works of their own; otherwise each layer is.
-- Key: element, layer, extra
WITH billed_whole AS (
    SELECT m.element, NOT p.is_layered OR p.own_code IS NOT NULL OR NOT r.takes_layers AS is_whole
    FROM work_matches AS m
    JOIN work_pieces AS p ON p.element = m.element AND p.layer = m.layer
    JOIN work_rules AS r ON r.rule = m.rule
    WHERE m.layer = 0 AND m.extra = ''
),

applied AS (
    SELECT p.*, m.amount, r.rule, r.extra, r.section, r.name, r.unit, r.formula, r.factor, r.comment,
        COALESCE(r.details, '') AS wanted,
        COALESCE(CASE WHEN m.layer = 0 AND m.extra = '' THEN p.own_code END, r.work_code) AS work_code,
        fact(p.element, 'concrete_class') AS concrete_class,
        ROUND(1000 * fact_number(p.element, 'diameter')) AS diameter
    FROM work_matches AS m
    JOIN work_pieces AS p ON p.element = m.element AND p.layer = m.layer
    JOIN work_rules AS r ON r.rule = m.rule
    LEFT JOIN billed_whole AS b ON b.element = m.element
    WHERE m.extra <> '' OR (m.layer = 0) = COALESCE(b.is_whole, FALSE)
        OR m.layer > 0 AND p.own_code IS NOT NULL AND NOT p.is_main_material
            AND p.material_group IN ('plaster', 'paint', 'tile', 'flooring')
),

parted AS (
    SELECT *,
        CASE WHEN matches(wanted, '* тип *') THEN type_label END AS type_part,
        CASE WHEN matches(wanted, '* материал *') THEN COALESCE(
            material, CASE WHEN layer = 0 AND NOT matches(wanted, '* тип *|* сечение *') THEN type_label END
        ) END AS material_part,
        CASE WHEN matches(wanted, '* материал *') AND material_group IN ('concrete', 'precast')
            AND STRPOS(fold(COALESCE(material, '')), fold(concrete_class)) = 0 THEN 'класс ' || concrete_class END AS class_part,
        CASE WHEN matches(wanted, '* толщина *') AND thickness >= 0.0005 THEN 1000 * thickness END AS millimetres,
        filled(CONCAT_WS(', ',
            CASE WHEN matches(wanted, '* материал *') AND layer = 0 AND has_layers AND unit <> 'шт'
                THEN 'вместе с другими слоями' END,
            CASE WHEN matches(wanted, '* сечение *') THEN COALESCE(
                fact(element, 'nominal_size'),
                CASE WHEN diameter > 0 AND diameter < 5000 THEN 'диаметр ' || number_text(diameter) || ' мм' END,
                CASE WHEN is_a(class, 'IfcPipeSegment')
                    THEN 'диаметр по геометрии ' || number_text(1000 * surface / length / PI()) || ' мм' END,
                CASE WHEN NOT matches(wanted, '* тип *') THEN COALESCE(filled(profile), type_label) END
            ) END,
            CASE WHEN matches(wanted, '* арматура *') THEN fact(element, 'rebar_class') END,
            CASE WHEN matches(wanted, '* арматура *') THEN 'расход ' || number_text(rebar_ratio, 1) || ' кг/м³' END
        )) AS rest
    FROM applied
),

-- Users' prices may name a line by its `original` details, in the model's own spelling.
described AS (
    SELECT *,
        filled(CONCAT_WS(', ', tidy_name(type_part, millimetres), tidy_name(material_part, millimetres), class_part,
            'толщина ' || number_text(millimetres) || ' мм', rest)) AS own_details,
        filled(CONCAT_WS(', ', type_part, material_part, class_part, CASE WHEN NOT COALESCE(
            layer > 0 AND regexp_extract(material, '(?i)толщ\D*(\d+) ?мм') = number_text(millimetres), FALSE
        ) THEN 'толщина ' || number_text(millimetres) || ' мм' END, rest)) AS original
    FROM parted
),

-- Where nearly every element is a type of its own, the unique ones share a line.
variants AS (
    SELECT rule, own_details, elements = 1 AND COUNT(*) OVER (PARTITION BY rule, elements) > 20 AS is_rare
    FROM (SELECT rule, own_details, COUNT(*) AS elements FROM described GROUP BY rule, own_details) AS counted
)

SELECT d.element, e.guid, e.file, e.building, e.storey, d.layer, d.class, d.rule, d.extra, d.section, d.work_code,
    d.name, d.unit, d.formula, d.factor, d.amount, d.comment,
    CASE WHEN v.is_rare THEN 'единичные типоразмеры' ELSE d.own_details END AS details,
    CASE WHEN NOT COALESCE(v.is_rare, FALSE) AND d.original <> COALESCE(d.own_details, '') THEN d.original END AS original,
    d.thickness, d.height, d.length, d.width, d.perimeter, d.area, d.volume, d.mass,
    CASE WHEN matches(d.formula, '* масса *') THEN d.typical_density END AS typical_density,
    COALESCE(d.amount > 0 AND d.factor > 0, FALSE) AS is_billed,
    COALESCE(fact(d.element, 'section', 'entrance'), fact(e.whole, 'section', 'entrance'), fact(e.storey, 'section'))
        AS building_section,
    COALESCE(fact(d.element, 'division'), fact(e.whole, 'division')) AS division
FROM described AS d
JOIN element_quantities AS e ON e.element = d.element
LEFT JOIN variants AS v ON v.rule = d.rule AND v.own_details = d.own_details
