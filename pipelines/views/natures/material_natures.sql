-- One row: a name of a material, as the model or the user spells it, with its group, its plain Russian `material_kind`,
-- its `grade` and the title to print. `is_blank` marks an exporter's stand-in for no material, which has no title.
-- Key: material
WITH mentions AS (
    SELECT filled(material) AS material, category FROM materials
    UNION
    SELECT filled(material) AS material, CAST(NULL AS TEXT) AS category FROM material_layers
    UNION
    SELECT fact(element, 'material') AS material, CAST(NULL AS TEXT) AS category FROM physical_elements
    UNION
    SELECT material, CAST(NULL AS TEXT) AS category FROM natures
),

-- Tekla files each material under a folder, «STEEL/Neoprene», which says less than the name does.
names AS (
    SELECT
        material, category, COALESCE(regexp_extract(material, '^[A-Z_ ]{4,}/(.+)$'), material) AS own_name,
        lookup('material_blanks', 'row', 'material', material) IS NOT NULL AS is_blank
    FROM (
        SELECT material, MIN(category) AS category FROM mentions
        WHERE material IS NOT NULL
        GROUP BY material
    ) AS distinct_names
),

worded AS (
    SELECT
        *,
        CASE
            WHEN lookup('material_groups', 'is_user', 'material', material)
                AND lookup('grouped_materials', 'material_group', 'material', material) IS NOT NULL THEN material
            WHEN is_blank THEN NULL
            WHEN lookup('grouped_materials', 'material_group', 'material', own_name) IS NOT NULL THEN own_name
            WHEN lookup('grouped_materials', 'material_group', 'material', material) IS NOT NULL THEN material
            WHEN lookup('grouped_materials', 'material_group', 'material', category) IS NOT NULL THEN category
        END AS telling
    FROM names
),

grouped AS (
    SELECT
        *,
        lookup('grouped_materials', 'material_group', 'material', telling) AS material_group,
        CASE WHEN lookup('material_groups', 'is_user', 'material', material) THEN material
            WHEN NOT is_blank THEN COALESCE(telling, material)
        END AS weighed_as
    FROM worded
),

graded AS (
    SELECT
        *,
        CASE WHEN material_group IS NOT NULL
                THEN lookup('titled_materials', 'title', 'material', telling, 'material_group', material_group)
        END AS material_kind,
        CASE WHEN lookup('material_groups', 'is_user', 'material', material)
                THEN lookup('material_groups', 'title', 'material', material)
        END AS own_title,
        CASE
            WHEN material_group IN ('concrete', 'light_concrete')
                THEN regexp_extract(own_name, '(?:^|[^\pL\d])([BВ] ?\d{1,2}(?:[.,]5)?|L?[CС] ?\d{1,2}/\d{2})(?:\D|$)')
            WHEN material_group = 'steel'
                THEN regexp_extract(
                        own_name,
                        '(?:^|[^\pL\d])([SСCQAА] ?\d{3}[A-ZСК]?\d?|A36|В?Ст ?\d{1,2}(?:[спк]{2}\d?)?|\d{2}[ГХ][А-Я\d]+|\d{3} MPa)'
                    )
            WHEN material_group = 'blocks' THEN regexp_extract(own_name, '(?:^|[^\pL\d])(D ?\d{3,4})')
        END AS grade
    FROM grouped
)

SELECT
    material, material_group, material_kind, grade, is_blank AND telling IS NULL AS is_blank,
    COALESCE(telling = category AND telling <> own_name, FALSE) AS is_by_category,
    CASE
        WHEN own_title IS NOT NULL THEN own_title
        WHEN is_blank AND telling IS NULL THEN NULL
        -- A Russian name says more than our word for its kind, unless it is a bare grade.
        WHEN regexp_extract(own_name, '[а-яё]{3}|[А-Я]{5}|^[А-Я]{3}') IS NOT NULL THEN plain_name(own_name)
        WHEN material_kind IS NULL THEN plain_name(own_name)
        WHEN regexp_extract(own_name, '^([BВ] ?\d[\d.,]*(?:[ ,]+[FWП]\d+)+)$') IS NOT NULL
            THEN material_kind || ' ' || own_name
        ELSE CONCAT_WS(' ', material_kind, REPLACE(grade, 'MPa', 'МПа'))
    END AS material_title,
    lookup('material_groups', 'density', 'material', weighed_as) AS density,
    lookup('material_groups', 'source', 'material', weighed_as) AS density_reference,
    COALESCE(lookup('material_groups', 'is_user', 'material', weighed_as), FALSE) AS is_user
FROM graded
