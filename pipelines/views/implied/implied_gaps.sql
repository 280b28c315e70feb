-- One row: a doubt about the works that the user has chosen to add: each is an estimate, and some could not be worked out.
-- Key: none; documents merge the remarks that repeat.
WITH wanted AS (
    SELECT b.building, c.work, k.name, k.absence
    FROM implied_choices AS c
    JOIN implied_kinds AS k ON k.work = c.work
    CROSS JOIN buildings AS b
    WHERE c.fault IS NULL AND c.factor > 0
)

SELECT DISTINCT
    CAST(NULL AS UINTEGER) AS element, building, 'Работы, которых нет в модели' AS subject,
    'Они посчитаны по форме здания и проёмам и являются оценкой.' AS message,
    'Сверьте допущения, названные в позициях, с проектом.' AS hint, 'table:work_sets' AS remedies
FROM implied_works
UNION ALL
SELECT
    CAST(NULL AS UINTEGER) AS element, CAST(NULL AS UINTEGER) AS building,
    'Таблица work_sets, строка ' || CAST(line AS TEXT) AS subject,
    'Работа вне модели не добавлена: ' || fault || '.' AS message,
    'Откройте её в разделе «Работы».' AS hint, 'table:work_sets' AS remedies
FROM implied_choices
WHERE fault IS NOT NULL
UNION ALL
SELECT
    CAST(NULL AS UINTEGER) AS element, w.building, w.name AS subject,
    'Не добавлена: '
    || COALESCE(w.absence, 'оболочка здания не построена, или у него нет таких частей')
    || '.' AS message,
    'Впишите объём сами или уберите эту работу.' AS hint, 'table:manual_works table:work_sets' AS remedies
FROM wanted AS w
ANTI JOIN implied_works AS i ON i.building = w.building AND i.work = w.work
UNION ALL
SELECT
    element, building, 'Перемычки, подоконники и отливы' AS subject,
    'Стена этих окон и дверей не найдена или не говорит, из чего она: работы к ним могли не добавиться.' AS message,
    'Укажите материал стены в её карточке.' AS hint, 'model' AS remedies
FROM implied_openings
CROSS JOIN implied_sizes
WHERE wall IS NULL OR has_lintels AND is_in_wall AND wall_make IS NULL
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
CROSS JOIN implied_sizes AS z
WHERE z.has_waterproofing AND s.buried_area > 0
