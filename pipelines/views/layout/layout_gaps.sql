-- One row: something that keeps a layout from being checked, or a doubt about the brief.
-- Key: none; documents merge the remarks that repeat.
WITH brief AS (
    SELECT
        COUNT(share) AS shares, SUM(share) AS total, COUNT(least_area) + COUNT(most_area) AS areas,
        SUM(CAST(COALESCE(least_area > most_area OR share < 0 OR least_area < 0, FALSE) AS INTEGER)) AS faults
    FROM brief_sizes
),

doubts AS (
    SELECT
        b.building,
        CASE
            WHEN f.faults > 0 THEN 'В задании есть отрицательное число, или площадь «от» больше площади «до».'
            WHEN f.total > 100.5 OR f.shares = 5 AND f.total < 99.5
                THEN CONCAT('Доли квартир в задании дают в сумме ', number_text(f.total, 1), ' %.')
        END AS message
    FROM buildings AS b
    CROSS JOIN brief AS f
)

SELECT
    building, element, title AS subject,
    CASE
        WHEN
            rule = 'no_window'
            THEN 'Не проверено: на этаже нет окон с геометрией, или свет даёт только дверь летнего помещения.'
        WHEN measure_unit = 'м' THEN 'Не проверено: у помещения нет высоты.'
        ELSE 'Не проверено: площадь неизвестна.'
    END AS message,
    'Выгрузите помещения, стены и окна с геометрией.' AS hint, 'model' AS remedies
FROM layout_checks
WHERE is_met IS NULL
UNION ALL
SELECT
    building, element, 'Квартиры' AS subject, 'Вид помещения не определён, и нормы к нему не применены.' AS message,
    'Укажите вид помещения.' AS hint, 'room' AS remedies
FROM rooms
WHERE in_apartment AND kind = 'unknown'
UNION ALL
SELECT
    building, CAST(NULL AS UINTEGER) AS element, 'Задание на проектирование' AS subject, message,
    'Исправьте задание.' AS hint, 'fact:brief.share_1' AS remedies
FROM doubts
WHERE message IS NOT NULL
