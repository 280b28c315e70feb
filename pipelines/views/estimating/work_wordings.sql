-- One row: an applied work with its name and the details that its rule wants. `key` is made of the model's own facts,
-- so no change of wording moves it.
-- Key: element, layer, extra
WITH other_layers AS (
    SELECT element, STRING_AGG(title, ', ' ORDER BY title) AS titles
    FROM (
        SELECT DISTINCT m.element, COALESCE(k.material_kind, plain_name(k.material_title)) AS title
        FROM element_materials AS m
        JOIN element_natures AS n ON n.element = m.element
        JOIN material_natures AS k ON k.material = m.material
        WHERE m.position <> n.main_position AND k.material_title <> n.material_title
            AND COALESCE(k.material_group, '') <> 'air'
    ) AS distinct_titles
    GROUP BY element
),

gathered AS (
    SELECT
        a.element, a.layer, a.extra, a.rule, a.name, a.unit, a.wanted, n.role, n.make, n.is_external, n.material_kind,
        COALESCE(
            n.material_title, CASE WHEN a.layer = 0 AND NOT matches(a.wanted, '* тип *|* марка *') THEN t.own_title END
        ) AS material_title,
        p.material,
        p.material_group,
        p.type_label,
        p.profile,
        p.rebar_ratio,
        p.road_kind,
        CASE WHEN a.is_user THEN a.condition END AS own_condition,
        STRPOS(a.name, '[наружных]') > 0 OR matches(a.name, '* наружных *') AS has_side,
        CASE
            WHEN
                matches(a.wanted, '* марка *')
                THEN CASE WHEN regexp_extract(n.mark, '\pL') IS NULL THEN 'марка ' ELSE '' END || n.mark
        END AS mark,
        CASE WHEN matches(a.wanted, '* тип *') THEN t.type_title END AS type_title,
        CASE WHEN matches(a.wanted, '* сечение *') THEN t.section_title END AS section_title,
        CASE WHEN matches(a.wanted, '* система *') THEN n.system_title END AS system_title,
        CASE WHEN matches(a.wanted, '* часть *') AND n.is_underground THEN 'подземная часть' END AS part,
        CASE WHEN matches(a.wanted, '* этаж *') THEN COALESCE(v.name, 'вне этажей') END AS storey_name,
        CASE WHEN matches(a.wanted, '* размеры *')
                THEN number_text(1000 * p.width) || '×' || number_text(1000 * p.height) || ' мм'
        END AS sizes,
        CASE WHEN
                matches(a.wanted, '* марка *') AND n.make = 'precast' AND p.volume > 12
                THEN 'без раскладки на изделия'
            WHEN matches(a.wanted, '* марка *') AND n.mark IS NULL AND (n.make = 'precast' OR n.role = 'pile')
                THEN CONCAT_WS(
                        ', ', t.section_title, CASE WHEN n.role IN ('pile', 'column', 'beam', 'lintel')
                                THEN 'длина ' || number_text(p.length, 1) || ' м'
                        END
                    )
        END AS unit_sizes,
        -- Sheets come in half millimetres.
        CASE WHEN matches(a.wanted, '* толщина *') AND p.thickness >= 0.0005
                THEN CASE WHEN p.thickness < 0.02 THEN ROUND(2000 * p.thickness) / 2 ELSE ROUND(1000 * p.thickness) END
        END AS millimetres,
        CASE WHEN matches(a.wanted, '* материал *') AND a.layer = 0 AND a.extra IN ('', 'штуки')
                AND is_a(p.class, 'IfcWall|IfcSlab|IfcRoof|IfcCovering|IfcFooting') THEN o.titles
        END AS other_layers
    FROM applied_works AS a
    JOIN work_pieces AS p ON p.element = a.element AND p.layer = a.layer
    JOIN piece_natures AS n ON n.element = a.element AND n.layer = a.layer
    JOIN type_wordings AS t ON t.element = a.element
    JOIN (SELECT element, storey FROM element_labels) AS l ON l.element = a.element
    LEFT JOIN (SELECT element, name FROM objects) AS v ON v.element = l.storey
    LEFT JOIN other_layers AS o ON o.element = a.element
),

parted AS (
    SELECT
        *,
        CASE
            WHEN matches(wanted, '* материал *') THEN plain_name(material_title, millimetres)
            WHEN matches(wanted, '* основа *') AND material_group IN ('plastic', 'wood', 'aluminium', 'steel', 'metal')
                THEN material_kind
        END AS material_part,
        CASE WHEN matches(wanted, '* арматура *') THEN filled(CONCAT_WS(
                    ', ', fact(element, 'rebar_class'), 'расход ' || number_text(rebar_ratio, 1) || ' кг/м³'
                ))
        END AS rebar_part,
        CASE WHEN COALESCE(STRPOS(fold(mark), fold(type_title)), 0) = 0 THEN tidy_name(type_title, millimetres) END
            AS type_part
    FROM gathered
),

written AS (
    SELECT
        *,
        -- «Оштукатуривание стен, штукатурка» says one thing twice.
        CASE WHEN COALESCE(STRPOS(fold(type_part), fold(material_part)), 0) = 0 AND NOT COALESCE(
                    material_part IN ('штукатурка', 'стяжка', 'утеплитель', 'каменная кладка', 'каркас', 'грунтовка')
                    AND STRPOS(fold(name), LEFT(REPLACE(material_part, 'каменная ', ''), 4)) > 0, FALSE
                ) THEN material_part
        END AS new_material,
        -- «Труба 32×5» has told its diameter.
        CASE WHEN COALESCE(STRPOS(
                    CONCAT(' ', fold(type_part), ' '),
                    ' '
                    || COALESCE(regexp_extract(section_title, '^диаметр по геометрии (\d+)'), fold(section_title))
                    || ' '
                ), 0) = 0 THEN section_title
        END AS new_section,
        -- A sheet's name may give its own thickness, and the model another for the layer.
        CASE WHEN regexp_extract(material_part, '(?i)толщ|\d мм$') IS NULL THEN 'толщина ' ELSE 'слой ' END
        || REPLACE(number_text(millimetres, 1), ',0', '') || ' мм' AS thickness_part
    FROM parted
)

SELECT
    element, layer, extra, rule,
    regexp_replace(
        name,
        '\[наружных\] ?',
        CASE WHEN is_external THEN 'наружных ' WHEN NOT is_external THEN 'внутренних ' ELSE '' END
    ) AS name,
    filled(CONCAT_WS(
        ', ', system_title, CASE WHEN COALESCE(STRPOS(fold(type_part), fold(mark)), 0) = 0 THEN mark END, type_part,
        new_material, thickness_part, filled(unit_sizes), new_section, sizes, rebar_part,
        'вместе со слоями: ' || other_layers, part, storey_name
    )) AS details,
    filled(CONCAT_WS(', ', system_title, material_part, 'разных типоразмеров', part, storey_name)) AS broad_details,
    new_material, material_title IS NULL AND matches(wanted, '* материал *') AS lacks_material,
    mark IS NOT NULL AND (make = 'precast' OR role = 'pile') AS is_by_mark,
    filled(CONCAT_WS(
        ', ', CASE WHEN matches(wanted, '* тип *|* марка *') THEN type_label END,
        CASE WHEN matches(wanted, '* материал *') THEN material END
    )) AS original,
    LEFT(uuid(CONCAT_WS(
        '|', role, make, extra, unit, own_condition, CASE WHEN has_side THEN CAST(is_external AS TEXT) END,
        CASE
            WHEN matches(wanted, '* материал *|* основа *') THEN COALESCE(material, material_group, type_label) ELSE
                material_group
        END,
        CASE WHEN matches(wanted, '* тип *') OR road_kind IS NOT NULL THEN type_label END, mark,
        CAST(millimetres AS TEXT), CASE WHEN part IS NOT NULL THEN 'below' END, storey_name, system_title,
        CASE WHEN other_layers IS NOT NULL THEN type_label END,
        CASE WHEN material_part IS NOT NULL THEN fact(element, 'concrete_class') END,
        regexp_replace(CONCAT_WS(' ', section_title, sizes, unit_sizes, rebar_part), '\D+', ' ')
    )), 13) AS key
FROM written
