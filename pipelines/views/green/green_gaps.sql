-- One row: something missing or doubtful in the assessment by ГОСТ Р 70346.
-- Key: none; documents merge the remarks that repeat.
WITH named AS (
    SELECT criterion FROM green_scoring
    UNION
    SELECT criterion FROM green_ratings
    WHERE criterion IS NOT NULL
),

-- A spreadsheet turns the number 1.10 into 1.1.
doubtful AS (
    SELECT criterion FROM named
    WHERE REPLACE(criterion, ',', '.') NOT IN (SELECT criterion FROM green_criteria)
    UNION
    SELECT criterion FROM green_scoring
    GROUP BY criterion
    HAVING COUNT(*) > 1
),

assessed_buildings AS (
    SELECT DISTINCT building FROM green_points
),

own AS (
    SELECT
        building, 'Критерии без баллов' AS subject,
        CONCAT('В модели нет баллов по критериям: ', STRING_AGG(criterion, ', ' ORDER BY place), '.') AS message,
        'Заполните у здания свойства RUS_GOST70346_… набора RPset_GOST70346; 0 — критерий не выполнен.' AS hint,
        'model' AS remedies
    FROM green_points
    WHERE NOT is_claimed
    GROUP BY building
    UNION ALL
    SELECT
        building, CONCAT('Критерий ', criterion) AS subject,
        CASE WHEN counted IS NULL THEN 'Значение не прочитано как число баллов и не учтено.'
            ELSE 'Баллов больше, чем допускает таблица green_scoring; учтён максимум.'
        END AS message,
        'Исправьте свойство здания.' AS hint, 'model' AS remedies
    FROM green_points
    WHERE is_claimed AND (counted IS NULL OR counted < points)
    UNION ALL
    SELECT
        p.building, CONCAT('Критерий ', p.criterion) AS subject,
        'Баллы заявлены, а подтверждающих элементов в модели нет.' AS message,
        CONCAT(
            'Добавьте элементы по пункту 6.2.55 ПНСТ 909-2024: ', SPLIT_PART(k.class, '|', 1), ' с типом ',
            SPLIT_PART(k.type, '|', 1), '.'
        ) AS hint, 'model' AS remedies
    FROM green_points AS p
    JOIN green_evidence_kinds AS k ON k.criterion = p.criterion
    ANTI JOIN green_evidence AS e ON e.building = p.building AND e.criterion = p.criterion
    WHERE p.counted > 0
    UNION ALL
    SELECT
        b.building, 'Таблицы баллов и рейтингов' AS subject,
        CONCAT('Критерий «', d.criterion, '» повторяется или его нет в стандарте.') AS message,
        'Задайте столбцу номеров текстовый формат: иначе Excel превращает 1.10 в 1,1 или в дату.' AS hint,
        'table:green_scoring table:green_ratings' AS remedies
    FROM doubtful AS d CROSS JOIN assessed_buildings AS b
)

SELECT building AS element, building, subject, message, hint, remedies FROM own
