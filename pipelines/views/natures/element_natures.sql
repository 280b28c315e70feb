-- One row: a physical element with its role, how it is made and of what, and the evidence for each. Every document
-- takes these from here. `is_inferred` marks a verdict that neither the user nor the model's class or property gave.
-- Key: element
WITH grounds AS (
    SELECT building, MIN(zero + ground) AS ground FROM derived_envelopes
    GROUP BY building
),

gathered AS (
    SELECT
        l.element,
        l.guid,
        l.building,
        l.class,
        l.work_class,
        l.type_label, l.own_name, l.whole, r.role,
        r.role_source,
        r.role_evidence,
        r.is_on_ground,
        t.title AS role_title,
        t.substance,
        s.material,
        s.main_position,
        s.material_group,
        s.material_kind,
        s.material_title, s.grade, s.material_source, s.material_evidence, k.mark AS catalogue_mark,
        u.make AS supplied_make, u.element IS NOT NULL AS is_supplied,
        COALESCE(fact(l.element, 'casting_method'), fact(l.whole, 'casting_method')) AS method,
        COALESCE(fact_boolean(l.element, 'is_precast'), fact_boolean(l.whole, 'is_precast')) AS is_precast,
        fact(l.element, 'precast_mark') AS precast_mark,
        CONCAT_WS(' ', s.material, l.type_label, l.plain_name, l.whole_name) AS words, l.class_name,
        CASE WHEN r.role = 'pile' THEN l.subtype END AS pile_kind,
        t.substance = 'structure'
        AND COALESCE(s.material_group, 'concrete') IN ('concrete', 'light_concrete', 'precast')
        OR t.substance = 'layer' AND COALESCE(s.material_group = 'concrete', FALSE) AS may_be_concrete,
        -- A plank at most 1.6 m wide whose body is a quarter air is a hollow-core unit.
        r.role IN ('slab', 'roof_slab') AND s.material_group = 'concrete' AND COALESCE(
            quantity(l.element, 'NetArea', 'GrossArea') < 1.6 * quantity(l.element, 'Length')
            AND h.z_max - h.z_min BETWEEN 0.15 AND 0.42 AND quantity(l.element, 'Length') > 2
            AND ABS(h.z_max - h.z_min - quantity(l.element, 'Width')) < 0.01
            AND quantity(l.element, 'NetVolume') < 0.75 * quantity(l.element, 'NetArea') * (h.z_max - h.z_min), FALSE
        ) AS is_hollow,
        COALESCE(
            u.is_external, CASE WHEN r.role IN ('wall', 'partition', 'parapet', 'door') THEN p.outer
                WHEN r.role = 'cladding' THEN p.outer AND p.exposed_area + p.buried_area > 0
            END,
            fact_boolean(l.element, 'is_external'), fact_boolean(l.whole, 'is_external'),
            CASE WHEN matches(l.type_label, '* наружн*|* внешн*|* exterior *|* external *|* außen*|* aussen*|* buiten*')
                    THEN TRUE
                WHEN matches(l.type_label, '* внутренн*|* interior *|* internal *|* innen*|* binnen*') THEN FALSE
            END
        ) AS is_external,
        -- The ground floor's slab and finishes may lie a little under the ground, and are no basement for that.
        COALESCE(
            u.is_underground,
            p.below_ground AND (
                h.z_min < g.ground - 0.9
                OR r.role IN ('wall', 'column') AND s.material_group IN ('concrete', 'blocks', 'brick', 'stone')
            ) IS TRUE,
            v.elevation < -1.5 AND v.elevation > -30 AND COALESCE(h.z_max - h.z_min, 0.0) < 1.5 - v.elevation,
            FALSE
        ) AS is_underground
    FROM element_labels AS l
    JOIN element_roles AS r ON r.element = l.element
    JOIN roles AS t ON t.role = r.role
    JOIN element_substances AS s ON s.element = l.element
    LEFT JOIN supplied_natures AS u ON u.element = l.element
    LEFT JOIN catalogue_finds AS k ON k.element = l.element
    LEFT JOIN derived_places AS p ON p.element = l.element
    LEFT JOIN shapes AS h ON h.element = l.element
    LEFT JOIN grounds AS g ON g.building = l.building
    LEFT JOIN (SELECT element, elevation FROM objects) AS v ON v.element = l.storey
),

clued AS (
    SELECT
        *,
        lookup('make_words', 'make', 'words', method) AS by_method,
        lookup('make_words', 'make', 'words', CASE WHEN may_be_concrete THEN CONCAT_WS(' ', pile_kind, words) END)
            AS by_words,
        lookup('make_words', 'make', 'words', class_name) AS by_classifier
    FROM gathered
),

-- A verdict is a make and its source.
judged AS (
    SELECT
        *,
        CASE
            WHEN supplied_make IS NOT NULL THEN supplied_make || ' user'
            WHEN substance = 'none' THEN NULL
            WHEN may_be_concrete AND by_method IS NOT NULL THEN by_method || ' property'
            WHEN may_be_concrete AND (is_precast OR precast_mark IS NOT NULL) THEN 'precast property'
            WHEN may_be_concrete AND NOT is_precast AND material_group = 'concrete' THEN 'cast property'
            WHEN by_words = 'cast' THEN 'cast name'
            WHEN substance = 'structure' AND catalogue_mark IS NOT NULL THEN 'precast mark'
            -- Revit calls any stair of separate runs «Сборная лестница».
            WHEN by_words IS NOT NULL AND (material_group IS NOT NULL OR role NOT IN ('stair', 'landing', 'stringer'))
                THEN by_words || ' name'
            WHEN may_be_concrete AND material_group IS NOT NULL AND by_classifier IS NOT NULL
                THEN by_classifier || ' classification'
            WHEN material_group = 'precast' THEN 'precast material'
            WHEN is_hollow THEN 'precast shape'
            WHEN substance IN ('product', 'service') THEN 'fitted class'
            WHEN material_group = 'light_concrete' AND role IN ('wall', 'partition', 'parapet') THEN 'laid assumed'
            WHEN material_group IN ('concrete', 'light_concrete') THEN 'cast assumed'
            WHEN material_group IN ('brick', 'blocks', 'stone') THEN 'laid material'
            WHEN material_group IN ('steel', 'aluminium', 'copper', 'metal') THEN 'steel material'
            WHEN material_group = 'wood' THEN 'timber material'
            WHEN material_group IS NOT NULL THEN 'fitted material'
        END AS verdict
    FROM clued
),

split AS (
    SELECT
        *, SPLIT_PART(verdict, ' ', 1) AS make, SPLIT_PART(verdict, ' ', 2) AS make_source,
        material_group IS NULL AND SPLIT_PART(verdict, ' ', 1) IN ('cast', 'precast') AS is_concrete_by_make
    FROM judged
)

SELECT
    s.element,
    s.guid,
    s.building,
    s.class,
    s.type_label,
    s.role,
    s.role_title,
    s.make,
    m.title AS make_title,
    s.material,
    s.main_position,
    CASE WHEN
            s.make IN ('cast', 'precast') AND COALESCE(s.material_group, 'blocks') IN ('blocks', 'precast')
            THEN 'concrete'
        ELSE s.material_group
    END AS material_group,
    COALESCE(s.material_kind, CASE WHEN s.is_concrete_by_make THEN 'железобетон' END) AS material_kind,
    COALESCE(s.material_title, CASE WHEN s.is_concrete_by_make THEN 'железобетон' END) AS material_title,
    s.grade,
    COALESCE(
        s.catalogue_mark, s.precast_mark, fact(s.element, 'unit_mark'), fact(s.whole, 'unit_mark'),
        regexp_extract(fact(s.element, 'item_position'), '^(?:.*\d.*|.{1,4})$'),
        regexp_extract(fact(s.element, 'item_model'), '^.*\d.*$'),
        -- A mark of its own on every instance is a serial number, so only one that reads as a position counts.
        regexp_extract(
            CONCAT_WS(' ', fact(s.element, 'item_mark'), s.type_label, s.own_name),
            '(?:^|[\s:_(«])((?:(?:ОК|Ок|OK|ДВ|Дв|ДН|Дн|ДБ|ДП|БД|ВР|Д|О|ОГ|Ог|ПР|Пр)[- ]?|[ВDW]-)\d{1,2}(?:\.\d{1,2})?[а-я]?)(?:$|[\s:_,)»])'
        )
    ) AS mark,
    s.is_external, s.is_underground, s.is_on_ground, s.substance <> 'none' AS is_built,
    s.role_source, s.make_source, s.material_source, s.role_evidence,
    CASE s.make_source
        WHEN 'user' THEN 'задано вами'
        WHEN 'property' THEN COALESCE('по свойству: «' || s.method || '»', 'по свойствам сборного изделия')
        WHEN 'mark' THEN 'по каталожной марке ' || s.catalogue_mark
        WHEN 'name' THEN 'по словам в названии элемента или материала'
        WHEN 'classification' THEN CONCAT('по классификатору: «', s.class_name, '»')
        WHEN 'shape' THEN 'по форме: узкая плита с пустотами'
        WHEN 'assumed'
            THEN CASE s.make WHEN 'cast' THEN 'бетон без признаков сборного принят монолитным'
                    ELSE 'стена из лёгкого бетона принята кладкой'
                END
        WHEN 'material' THEN 'по материалу'
        WHEN 'class' THEN 'по роли'
        ELSE 'по модели не определить'
    END AS make_evidence,
    s.material_evidence, s.is_supplied,
    s.role_source NOT IN ('user', 'class', 'assembly')
    OR COALESCE(s.make_source IN ('mark', 'name', 'shape', 'assumed', 'classification'), FALSE)
    OR COALESCE(s.material_source = 'name', FALSE) AS is_inferred
FROM split AS s
LEFT JOIN makes AS m ON m.make = s.make
