-- One row: a premise that only the model or only the survey has, one that differs much, or a fault of the survey.
-- Key: none; documents merge the remarks that repeat.
WITH unmatched AS (
    SELECT *, COALESCE(building, 0) AS place, element IS NULL AS is_theirs, sort_key(number) AS number_key
    FROM survey_comparison
    WHERE element IS NULL OR surveyed_area IS NULL
),

lists AS (
    SELECT
        place,
        is_theirs,
        group_title,
        STRING_AGG(COALESCE(number, cadastral_number, 'без номера'), '; ' ORDER BY number_key) AS numbers
    FROM unmatched
    GROUP BY place, is_theirs, group_title
),

surveyed_building AS (
    SELECT MIN(building) AS building FROM building_of_survey
)

SELECT
    u.element, u.building, CONCAT('Обмер: ', LOWER(u.group_title)) AS subject,
    CONCAT(CASE WHEN u.is_theirs THEN 'Есть в обмере, но не найдены в модели и в итоги не вошли: '
        ELSE 'Не найдены в обмере, взята площадь по модели: '
    END, l.numbers, '.') AS message,
    'Сверьте номера в модели и в обмере. Если зданий несколько, назовите обмеренное.' AS hint,
    'table:premises setting:surveyed_building' AS remedies
FROM unmatched AS u JOIN lists AS l ON l.place = u.place AND l.is_theirs = u.is_theirs AND l.group_title = u.group_title
UNION ALL
SELECT
    element,
    building,
    CONCAT(CASE WHEN category = 'apartment' THEN 'Квартира ' ELSE 'Помещение ' END, number) AS subject,
    CONCAT('Площадь по обмеру отличается от проектной на ', number_text(percent, 1), ' %.') AS message,
    'Проверьте обмер и условия договора.' AS hint, 'table:premises' AS remedies
FROM survey_comparison
WHERE flagged
UNION ALL
SELECT NULL AS element, b.building, g.subject, g.message, g.hint, 'table:premises' AS remedies
FROM surveyed_model_gaps AS g CROSS JOIN surveyed_building AS b
