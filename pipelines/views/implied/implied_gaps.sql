-- One row: a doubt about the works that the user has chosen to add: each is an estimate, and some could not be worked out.
-- Key: none; documents merge the remarks that repeat.
WITH chosen AS (
    SELECT switch, FIRST(name) AS name
    FROM implied_kinds
    WHERE
        CASE switch
            WHEN 'add_pit' THEN setting('add_pit')
            WHEN 'add_blinding' THEN setting('add_blinding')
            WHEN 'add_waterproofing' THEN setting('add_waterproofing')
            WHEN 'add_blind_area' THEN setting('add_blind_area')
            WHEN 'add_scaffolding' THEN setting('add_scaffolding')
            WHEN 'add_lintels' THEN setting('add_lintels')
            WHEN 'add_sills' THEN setting('add_sills')
            WHEN 'add_abutments' THEN setting('add_abutments')
        END
    GROUP BY switch
),

wanted AS (
    SELECT b.building, c.switch, c.name FROM buildings AS b CROSS JOIN chosen AS c
)

SELECT DISTINCT
    CAST(NULL AS UINTEGER) AS element, building, 'Работы, которых нет в модели' AS subject,
    'Они посчитаны по форме здания и проёмам и являются оценкой.' AS message,
    'Сверьте допущения, названные в позициях, с проектом.' AS hint, 'setting:' || switch AS remedies
FROM implied_works
UNION ALL
SELECT
    CAST(NULL AS UINTEGER) AS element, w.building, w.name AS subject,
    CASE w.switch
        WHEN 'add_blinding' THEN 'Не добавлена: подготовка уже есть в модели, или в ней нет фундаментов.'
        WHEN 'add_lintels' THEN 'Не добавлена: перемычки уже есть в модели, или в ней нет проёмов в кладке.'
        WHEN 'add_sills' THEN 'Не добавлена: в модели нет окон в наружных стенах.'
        WHEN 'add_abutments' THEN 'Не добавлена: не найдено плоской кровли со стенами или парапетами над ней.'
        ELSE 'Не добавлена: оболочка здания не построена, или у него нет таких частей.'
    END AS message,
    'Впишите объём сами или отключите эту работу.' AS hint, 'table:manual_works setting:' || w.switch AS remedies
FROM wanted AS w
ANTI JOIN implied_works AS i ON i.building = w.building AND i.switch = w.switch
UNION ALL
SELECT
    element, building, 'Перемычки, подоконники и отливы' AS subject,
    'Стена этих окон и дверей не найдена или не говорит, из чего она: работы к ним могли не добавиться.' AS message,
    'Укажите материал стены в её карточке.' AS hint, 'model' AS remedies
FROM implied_openings
WHERE wall IS NULL OR setting('add_lintels') AND is_in_wall AND wall_make IS NULL
UNION ALL
SELECT
    s.element, s.building, 'Гидроизоляция' AS subject,
    'У этих элементов в грунте есть свой изоляционный слой, и гидроизоляция к ним не добавлена.' AS message,
    'Если слой служит для другого, впишите работу сами.' AS hint, 'table:manual_works' AS remedies
FROM new_structures AS s
SEMI JOIN (
    SELECT element FROM element_materials
    WHERE material_group = 'membrane'
) AS m
    ON m.element = s.element
WHERE setting('add_waterproofing') AND s.buried_area > 0
