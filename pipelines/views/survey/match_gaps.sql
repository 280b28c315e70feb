-- One row: a premise that only the model or only the survey has, a pair that wants confirming, or a fault of the survey.
-- Key: none; documents merge the remarks that repeat.
WITH unmatched AS (
    SELECT *, COALESCE(building, 0) AS place, element IS NULL AS is_theirs, sort_key(number) AS number_key
    FROM area_comparison
    WHERE element IS NULL OR surveyed_area IS NULL
),

lists AS (
    SELECT
        place, is_theirs, group_title,
        STRING_AGG(COALESCE(number, cadastral_number, 'без номера'), '; ' ORDER BY number_key) AS numbers
    FROM unmatched
    GROUP BY place, is_theirs, group_title
),

guessed AS (
    SELECT *, COALESCE(building, 0) AS place, sort_key(design_number) AS number_key FROM area_comparison
    WHERE is_unconfirmed
),

guesses AS (
    SELECT place, group_title, STRING_AGG(CONCAT(design_number, ' → ', number), '; ' ORDER BY number_key) AS numbers
    FROM guessed
    GROUP BY place, group_title
),

surveyed_building AS (
    SELECT CASE WHEN COUNT(*) = 1 THEN MIN(building) END AS building FROM building_of_survey
)

SELECT
    u.element, u.building, CONCAT('Обмер: ', LOWER(u.group_title)) AS subject,
    CONCAT(CASE WHEN u.is_theirs THEN 'Есть в обмере, но не найдены в модели и в итоги не вошли: '
        ELSE 'Не найдены в обмере, взята площадь по модели: '
    END, l.numbers, '.') AS message,
    'Сверьте номера в модели и в обмере. Если зданий несколько, назовите каждый файл обмера по зданию («Корпус 2.xlsx») или укажите обмеренное.'
        AS hint,
    'table:premises setting:surveyed_building' AS remedies
FROM unmatched AS u JOIN lists AS l ON l.place = u.place AND l.is_theirs = u.is_theirs AND l.group_title = u.group_title
UNION ALL
SELECT
    g.element, g.building, CONCAT('Обмер: ', LOWER(g.group_title)) AS subject,
    CONCAT('Номера в обмере другие и сопоставлены с условными по подъезду, этажу и площади: ', l.numbers, '.')
        AS message,
    'Проверьте пары и подтвердите их либо добавьте в обмер столбец «Условный номер».' AS hint,
    'setting:confirm_survey_numbers table:premises' AS remedies
FROM guessed AS g JOIN guesses AS l ON l.place = g.place AND l.group_title = g.group_title
UNION ALL
SELECT NULL AS element, b.building, g.subject, g.message, g.hint, 'table:premises' AS remedies
FROM surveyed_model_gaps AS g CROSS JOIN surveyed_building AS b
