-- One row: an amount of work, from an element, a room, `implied_works` or `manual_works`, with the sizes that norms go by.
-- One with no code takes that of the user's `norm_choices` for its wording, else for its key or its former wording;
-- a row with a condition first.
-- Key: item
WITH room_bases AS (
    SELECT name, COALESCE(base, '') AS base, SUM(amount) AS amount
    FROM room_works
    WHERE NOT is_modelled
    GROUP BY name, COALESCE(base, '')
),

-- The end of a beam in a plastered wall is plastered with the wall, and is no line of its own.
billed_bases AS (
    SELECT
        name, base, CASE WHEN amount < 0.5 AND amount < 0.01 * SUM(amount) OVER (PARTITION BY name)
                THEN FIRST_VALUE(base) OVER (PARTITION BY name ORDER BY amount DESC, base)
            ELSE base
        END AS billed_base
    FROM room_bases
),

gathered AS (
    SELECT
        w.element, w.guid, f.name AS file_name, CAST(NULL AS DOUBLE) AS page, CAST(w.building AS BIGINT) AS place,
        w.storey,
        w.building_section,
        w.division,
        CAST(w.rule AS BIGINT) AS rule,
        w.section,
        w.work_code AS own_code,
        w.name,
        w.details AS own_details, w.original, w.unit, w.formula, w.factor, w.amount, w.typical_density, w.comment,
        w.thickness, w.height, w.length, w.perimeter, w.area, w.volume, w.mass
    FROM element_works AS w
    JOIN files AS f ON f.file = w.file
    WHERE w.is_billed
    UNION ALL
    SELECT
        w.room AS element, w.guid, f.name AS file_name, NULL AS page, CAST(w.building AS BIGINT) AS place, w.storey,
        COALESCE(fact(w.room, 'section', 'entrance'), fact(w.storey, 'section')) AS building_section,
        fact(w.room, 'division') AS division, w.place + 500000 AS rule, w.section, NULL AS own_code, w.name,
        filled(b.billed_base) AS own_details,
        NULL AS original,
        w.unit,
        CASE WHEN w.unit = 'м' THEN 'длина' ELSE 'площадь' END AS formula,
        1.0 AS factor, w.amount, NULL AS typical_density,
        CASE WHEN w.line IS NULL THEN 'По помещениям, из их свойств' ELSE 'По помещениям, из таблицы отделки' END
            AS comment,
        NULL AS thickness, r.height, NULL AS length, NULL AS perimeter, r.area, NULL AS volume, NULL AS mass
    FROM (SELECT *, COALESCE(base, '') AS base_key FROM room_works) AS w
    JOIN billed_bases AS b ON b.name = w.name AND b.base = w.base_key
    JOIN rooms AS r ON r.element = w.room
    JOIN room_objects AS e ON e.element = w.room
    JOIN files AS f ON f.file = e.file
    WHERE NOT w.is_modelled
    UNION ALL
    SELECT
        NULL AS element, NULL AS guid, f.name AS file_name, NULL AS page, CAST(w.building AS BIGINT) AS place,
        NULL AS storey,
        NULL AS building_section,
        NULL AS division,
        w.place + 900000 AS rule,
        w.section,
        NULL AS own_code,
        w.name, w.details AS own_details, NULL AS original, w.unit, w.formula, 1.0 AS factor, w.amount,
        NULL AS typical_density, 'Оценка: в модели этой работы нет. ' || w.assumption AS comment,
        NULL AS thickness, NULL AS height, NULL AS length, NULL AS perimeter, NULL AS area, NULL AS volume, NULL AS mass
    FROM implied_works AS w
    JOIN objects AS b ON b.element = w.building
    JOIN files AS f ON f.file = b.file
    UNION ALL
    SELECT
        NULL AS element, NULL AS guid, COALESCE(m.file_name, '—') AS file_name, m.page,
        CAST(b.building AS BIGINT) AS place, NULL AS storey, NULL AS building_section, NULL AS division,
        CAST(m.row AS BIGINT) + 1000000 AS rule,
        COALESCE(m.section, 'Прочие работы') AS section,
        m.work_code AS own_code,
        m.name,
        NULL AS own_details,
        NULL AS original,
        m.unit,
        m.quantity AS formula,
        1.0 AS factor,
        evaluate(m.quantity) AS amount,
        NULL AS typical_density, m.comment,
        NULL AS thickness, NULL AS height, NULL AS length, NULL AS perimeter, NULL AS area, NULL AS volume, NULL AS mass
    FROM (SELECT *, fold(building_name) AS building_key FROM manual_works) AS m
    LEFT JOIN (
        SELECT fold(name) AS building_key, MIN(building) AS building FROM buildings
        GROUP BY 1
    ) AS b
        ON b.building_key = m.building_key
),

items AS (
    SELECT
        *, ROW_NUMBER() OVER () AS item, CONCAT_WS(', ', name, own_details) AS wording,
        COALESCE(CAST(element AS BIGINT), -1) AS element_key
    FROM gathered
    WHERE amount IS NOT NULL
),

offered AS (
    SELECT w.wording, w.unit, c.row
    FROM (SELECT wording, unit, fold(wording) AS name_key FROM (SELECT DISTINCT wording, unit FROM items) AS own) AS w
    JOIN (SELECT *, fold(name) AS name_key FROM norm_choices) AS c ON c.name_key = w.name_key
    WHERE COALESCE(fold(c.unit) = fold(w.unit), TRUE)
),

offers AS (
    SELECT i.item, o.row, FALSE AS is_alias
    FROM items AS i
    JOIN offered AS o ON o.wording = i.wording AND o.unit = i.unit
    UNION ALL
    SELECT i.item, a.row, TRUE AS is_alias
    FROM items AS i JOIN choice_aliases AS a ON a.element = i.element AND a.rule = i.rule AND a.wording = i.wording
),

chosen AS (
    SELECT item, work_code, condition, ROW_NUMBER() OVER (PARTITION BY item ORDER BY is_alias, is_general, row) AS turn
    FROM (
        SELECT
            i.item, c.work_code, c.condition, c.condition IS NULL AS is_general, o.row, o.is_alias,
            evaluate(
                COALESCE(c.condition, '1'), 'толщина', i.thickness, 'высота', i.height, 'длина', i.length,
                'периметр', i.perimeter, 'площадь', i.area, 'объем', i.volume, 'масса', i.mass
            ) AS result
        FROM items AS i JOIN offers AS o ON o.item = i.item JOIN norm_choices AS c ON c.row = o.row
        WHERE i.own_code IS NULL
    ) AS tried
    WHERE result <> 0
)

SELECT
    i.*, COALESCE(i.own_code, s.code, c.code) AS work_code, COALESCE(s.code, c.code) IS NOT NULL AS is_chosen,
    CASE WHEN s.code IS NULL THEN c.condition END AS choice_condition
FROM items AS i
LEFT JOIN (
    SELECT element_key, rule, wording, unit, work_code AS code FROM set_norms
    WHERE turn = 1
) AS s
    ON s.element_key = i.element_key AND s.rule = i.rule AND s.wording = i.wording AND s.unit = i.unit
LEFT JOIN (
    SELECT item, work_code AS code, condition FROM chosen
    WHERE turn = 1
) AS c
    ON c.item = i.item
