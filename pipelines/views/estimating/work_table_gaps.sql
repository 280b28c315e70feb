-- One row: a row of the user's `manual_works` that did not do what it was meant to.
-- Key: none; documents merge the remarks that repeat.
WITH keyed_works AS (
    SELECT *, fold(building_name) AS building_key FROM manual_works
),

known_buildings AS (
    SELECT DISTINCT fold(name) AS known_key, TRUE AS is_known FROM buildings
)

SELECT
    'Таблица manual_works, строка ' || CAST(line AS TEXT) AS subject,
    CONCAT('Формула «', quantity, '» не даёт числа; работа не вошла в ведомость.') AS message,
    'Уберите деление на ноль.' AS hint, 'table:manual_works' AS remedies
FROM manual_works
WHERE evaluate(quantity) IS NULL
UNION ALL
SELECT
    'Таблица manual_works, строка ' || CAST(line AS TEXT) AS subject,
    CONCAT('Здания «', building_name, '» нет в модели; работа отнесена к проекту в целом.') AS message,
    'Исправьте столбец building_name.' AS hint, 'table:manual_works' AS remedies
FROM keyed_works AS m
LEFT JOIN known_buildings AS b
    ON b.known_key = m.building_key
WHERE building_name IS NOT NULL AND is_known IS NULL
UNION ALL
SELECT
    'Таблица manual_works, строка ' || CAST(line AS TEXT) AS subject,
    CONCAT('У работы «', name, '» нет ссылки на проектную документацию.') AS message,
    'Заполните столбцы file_name и page.' AS hint, 'table:manual_works' AS remedies
FROM manual_works
WHERE file_name IS NULL OR page IS NULL
