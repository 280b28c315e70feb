-- One row: a doubt about the user's table of factors.
WITH used AS (
    SELECT DISTINCT user_row FROM carbon_parts
),

factors AS (
    SELECT
        f.*, u.user_row IS NOT NULL AS is_used,
        MIN(f.user_row) OVER (PARTITION BY f.folded) < f.user_row AS is_repeat,
        CONCAT('Таблица carbon_factors, строка ', CAST(f.line AS TEXT)) AS place
    FROM carbon_user_factors AS f
    LEFT JOIN used AS u ON u.user_row = f.user_row
),

idle AS (
    SELECT COUNT(*) AS unused, MIN(material) AS example FROM factors
    WHERE NOT is_used AND NOT is_repeat
)

SELECT
    place AS subject, CONCAT('Единица «', typed_unit, '» не распознана: «', material, '» не учтён.') AS message,
    'Напишите м3, м2, м, кг, т или шт; можно с целым множителем: 1000 кг.' AS hint, 'table:carbon_factors' AS remedies
FROM factors
WHERE unit IS NULL
UNION ALL
SELECT
    place AS subject, CONCAT('«', material, '» уже задан выше; действует первая строка.') AS message,
    'Оставьте одну строку на материал.' AS hint, 'table:carbon_factors' AS remedies
FROM factors
WHERE is_repeat
UNION ALL
SELECT
    'Таблица carbon_factors' AS subject,
    CONCAT('Строк, не подошедших ни к одному материалу: ', CAST(unused AS TEXT), ', например «', example, '».')
        AS message,
    'Пишите название так же, как в модели, или шаблоном: бетон B25 *.' AS hint, 'table:carbon_factors' AS remedies
FROM idle
WHERE unused > 0
