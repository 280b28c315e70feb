-- One row: a row of `norm_choices` whose line is gone, carried over to an element's work that differs from it only in the name of
-- its material. The material must be of the same kind, the line must have no choice of its own, and each must have no other match.
-- Key: element, rule, wording, row
WITH choices AS (
    SELECT row, name, unit, fold(name) AS name_key FROM norm_choices
),

works AS (
    SELECT DISTINCT
        w.element, CAST(w.rule AS BIGINT) AS rule, w.unit, CONCAT_WS(', ', w.name, w.details) AS wording,
        k.new_material AS material
    FROM element_works AS w
    JOIN work_wordings AS k ON k.element = w.element AND k.layer = w.layer AND k.extra = w.extra
    CROSS JOIN (SELECT row FROM choices LIMIT 1) AS any_choice
    WHERE w.is_billed AND w.work_code IS NULL AND k.new_material IS NOT NULL
),

lines AS (
    SELECT wording, unit, fold(wording) AS name_key, ' ' || fold(material) || ' ' AS material_key, material
    FROM (SELECT DISTINCT wording, unit, material FROM works) AS distinct_lines
),

bare_lines AS (
    SELECT l.*, STRPOS(l.name_key || ' ', l.material_key) AS start
    FROM lines AS l
    ANTI JOIN choices AS c ON c.name_key = l.name_key
    ANTI JOIN named_choices AS n ON n.wording = l.wording
),

framed AS (
    SELECT
        wording,
        unit,
        material,
        LEFT(name_key, start) AS head,
        SUBSTR(name_key, start + LENGTH(material_key) - 1) AS tail
    FROM bare_lines
    WHERE start > 0
),

orphans AS (
    SELECT c.*
    FROM choices AS c
    ANTI JOIN (SELECT DISTINCT fold(wording) AS name_key FROM work_keys) AS l ON l.name_key = c.name_key
    ANTI JOIN named_choices AS n ON n.row = c.row
),

alike AS (
    SELECT
        l.wording, l.unit, l.material, o.row, o.name, o.name_key,
        SUBSTR(LEFT(o.name_key, LENGTH(o.name_key) - LENGTH(l.tail)), LENGTH(l.head) + 1) AS former_material
    FROM framed AS l
    CROSS JOIN orphans AS o
    WHERE LENGTH(o.name_key) > LENGTH(l.head) + LENGTH(l.tail) AND COALESCE(fold(o.unit) = fold(l.unit), TRUE)
        AND LEFT(o.name_key, LENGTH(l.head)) = l.head AND RIGHT(o.name_key, LENGTH(l.tail)) = l.tail
),

-- Other details, such as a thickness or a storey, make another work.
kindred AS (
    SELECT * FROM alike
    WHERE lookup('titled_materials', 'title', 'material', former_material)
        = lookup('titled_materials', 'title', 'material', material)
        AND NOT matches(former_material, '* толщина *|* слой *|* этаж *|* часть *|* слоями *|* расход *')
),

names_of_lines AS (
    SELECT wording, unit FROM kindred
    GROUP BY wording, unit
    HAVING COUNT(DISTINCT name_key) = 1
),

lines_of_names AS (
    SELECT name_key FROM kindred
    GROUP BY name_key
    HAVING COUNT(DISTINCT wording) = 1
),

matched AS (
    SELECT k.*
    FROM kindred AS k
    SEMI JOIN names_of_lines AS l ON l.wording = k.wording AND l.unit = k.unit
    SEMI JOIN lines_of_names AS n ON n.name_key = k.name_key
)

SELECT DISTINCT w.element, w.rule, w.wording, m.row, m.name AS former_wording
FROM works AS w
JOIN matched AS m ON m.wording = w.wording AND m.unit = w.unit
